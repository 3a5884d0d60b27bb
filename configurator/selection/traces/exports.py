"""Recognises the files of known programs by their content, and lists their usual units."""

import re
from typing import NamedTuple

from django.utils.translation import gettext as _

from common.spreadsheets import Row, header_key
from configurator.selection.traces.columns import POSITION, Column, read_column

TWINCAT, SYSMAC, G5 = "TwinCAT Scope", "Omron Sysmac Studio", "Omron G5"
# In these programs the unit depends on the axis's settings, so these units are only proposed.
USUAL_UNITS = {
    TWINCAT: {"speed": "mm/s", POSITION: "mm", "torque": "percent"},
    SYSMAC: {"speed": "deg/s", POSITION: "deg", "torque": "percent"},
    G5: {"speed": "rpm", POSITION: "counts", "torque": "percent"},
}
# TwinCAT can write Windows file times, which count 100 ns from the year 1601.
_FILE_TIME = re.compile(r"1\d{17}")


class Export(NamedTuple):
    program: str
    columns: list[Column]


def twincat(above: list[Row], first: list[str]) -> Export | None:
    """TwinCAT lists a channel's properties above it, with their names in its time column."""
    listed = {cells[0].strip(): cells for _number, cells in above}
    names = listed.get("Name", [])
    if not names or ("SampleTime[ms]" not in listed and names.count("Name") < 2):
        return None

    def setting(name: str, position: int, default: str) -> str:
        return "".join(listed.get(name, [])[position:][:1]).strip().replace(",", ".") or default

    columns = []
    for at, name in enumerate(names):
        if name.strip() == "Name":
            unit = "100ns" if _FILE_TIME.fullmatch(first[0].strip()) else "ms"
            columns.append(Column(at, _("Time"), "time", unit))
            continue
        # The quantity follows the unit, as in "Nm (Torque)". Without a unit the cell is "(None)".
        stated = re.sub(r"\s*\([^()]*\)$", "", setting("Unit", at, ""))
        column = read_column(at, [name, f"[{stated}]" if stated else ""])
        if column.role == "time":  # this is a timer in the machine, not the scope's clock
            column = column._replace(role="")
        scale, offset = setting("ScaleFactor", at, "1"), setting("Offset", at, "0")
        if not re.fullmatch(r"1(\.0*)? 0(\.0*)?", f"{scale} {offset}"):
            # The file does not say whether its values are already scaled.
            column = column._replace(title=f"{column.title} × {scale} + {offset}", unit="")
        columns.append(column)
    return Export(TWINCAT, columns)


def omron(above: list[Row], columns: list[Column], samples: list[Row]) -> Export | None:
    keys = [header_key(column.title) for column in columns]
    settings = {header_key(cells[0]): cells[1] for _number, cells in above if len(cells) > 1}
    if "rawtime" in keys and {"tracesampid", "clocktime"} & {*keys}:
        return Export(SYSMAC, _with_clock(columns, keys.index("rawtime"), "ns"))
    if keys[:2] == ["index", "offset"] and "samplinginterval" in settings:
        # The interval is in µs. The offset is taken as ms only if its step agrees with the
        # interval.
        try:
            first, second = (float(cells[1].replace(",", ".")) for _number, cells in samples[:2])
            in_ms = abs((second - first) * 1000 / float(settings["samplinginterval"]) - 1) < 0.01
        except (ValueError, IndexError, ZeroDivisionError):
            in_ms = False
        return Export(G5, _with_clock(columns, 1, "ms" if in_ms else ""))
    return None


def _with_clock(columns: list[Column], position: int, unit: str) -> list[Column]:
    others = [c._replace(role="") if c.role == "time" else c for c in columns]
    return [c._replace(role="time", unit=unit) if c.position == position else c for c in others]
