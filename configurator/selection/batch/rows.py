"""A sheet's row to and from a link, which is then read as the wizard reads any other."""

import re
from collections.abc import Mapping

from django.utils.translation import gettext_lazy as _

from common.spreadsheets import header_key
from configurator.selection.axis.model import Axis
from configurator.selection.batch.columns import in_any_language
from configurator.selection.forms.moves import MOVE_FIELDS, join_moves, split_moves, way_of
from configurator.selection.forms.segment_table import COLUMNS
from configurator.selection.forms.servo import OwnMotorForm
from configurator.selection.forms.source_entry import LOADS_ONLY, ORIGIN_INPUTS, TAB_INPUTS
from configurator.selection.links.link import Link
from configurator.selection.links.parameters import ANY, GEARMOTOR, OWN, POWER_MODE
from configurator.selection.links.writing import link_of
from configurator.selection.move_names import WAYS

# The columns that choose what is read, and that no form reads.
CHOICES = {
    "motor",
    "maker",
    "ratio",
    "series",
    "frame",
    "mechanism",
    "segments",
    "trace",
    "quantity",
}
_LIMITS = ("maker", "series", "ratio")


def drive_named(values: Mapping[str, str]) -> str:
    """ANY, OWN or GEARMOTOR, or else nothing: the row names a motor of the catalog."""
    motor = header_key(values.get("motor", ""))
    if motor in (GEARMOTOR, *in_any_language(_("Gearmotor"))):
        return GEARMOTOR
    if motor in ("", OWN) and values.keys() & OwnMotorForm.inputs:
        return OWN
    return "" if motor else ANY


def link_of_row(values: Mapping[str, str], names: Mapping[str, str]) -> Link:
    """`names` has the catalog's own for the row's motor, maker and series."""
    link, drive = _source_link(values), drive_named(values)
    if drive == GEARMOTOR:
        return link.changed(motor=drive)
    if motor := names.get("motor") or (drive == OWN and OWN):
        chosen = {"ratio": values.get("ratio", ANY), "frame": values.get("frame", "")}
        return link.changed(motor=motor, maker=names.get("maker", ""), **chosen)
    limits = {**names, "ratio": values.get("ratio", "")}
    return link.changed(motor=ANY, **{f"only_{n}": value for n, value in limits.items() if value})


def _source_link(values: Mapping[str, str]) -> Link:
    texts = {name: text for name, text in values.items() if name not in CHOICES}
    tab = "trace" if "trace" in values else POWER_MODE if "load_power_kw" in values else "simple"
    opened = {"mode": tab, "trace": values.get("trace", "")}
    if "mechanism" in values:
        tab, opened = values["mechanism"], {"mode": "mechanism", "mechanism": values["mechanism"]}
        texts = _with_its_moves(texts, tab)
    if "segments" not in values:
        return Link(texts | opened)
    rows = tuple(map(_cells, filter(str.strip, re.split(r"[;\n]", values["segments"]))))
    link = Link({**texts, "mode": "segments"}, rows)
    if not values.keys() & {"mechanism", "trace"}:
        return link
    copied = set(ORIGIN_INPUTS.get(tab, ())) - set(TAB_INPUTS["segments"])
    origin = {name: text for name, text in (texts | opened).items() if name in copied}
    return link.without(*origin).changed(copy_of=tab).with_aside("copy", origin)


def _cells(segment: str) -> tuple[str, ...]:
    """Whatever is too much stays in the last, which is then no number."""
    cells = segment.split(maxsplit=len(COLUMNS) - 1)
    return (*(cell.replace(" ", " / ") for cell in cells), *[""] * (len(COLUMNS) - len(cells)))


def _with_its_moves(texts: dict[str, str], kind: str) -> dict[str, str]:
    """Where the row has no move of its own, the first of its further moves is that."""
    further = split_moves(texts.pop("further_moves", ""))
    if further and not texts.keys() & {*MOVE_FIELDS, "profile"}:
        texts |= further.pop(0)
    if "cam" in texts:
        texts["cam"] = re.sub(r" *; *", "\n", texts["cam"])
    moves = join_moves(_with_its_way(move, kind) for move in further)
    return _with_its_way(texts, kind) | ({"further_moves": moves} if moves else {})


def _with_its_way(texts: dict[str, str], kind: str) -> dict[str, str]:
    """A law that contradicts `move_by` stays, to be refused."""
    way = texts.get("move_by") or way_of(texts, texts.get("profile", ""))
    if kind == "crank" and way == "speed" and not texts.keys() & {"move_by", "accel_s", "brake_s"}:
        way = "steady"
    agrees = way not in WAYS or texts.get("profile") == WAYS[way].law
    return {n: text for n, text in texts.items() if n != "profile" or not agrees} | {"move_by": way}


def row_of(axis: Axis) -> dict[str, str]:
    """By column. A copy whose mechanism is no longer known has no row: that raises ValueError."""
    link = link_of(axis)
    if (origin := link["copy_of"]) == LOADS_ONLY:
        raise ValueError("A sheet cannot hold loads that were copied from an unknown mechanism.")
    row = {n: text for n, text in link.values.items() if "." not in n} | link.aside("copy")
    row |= {name: row.pop(f"only_{name}") for name in _LIMITS if f"only_{name}" in row}
    if origin not in ("", "trace"):
        row["mechanism"] = origin
    if "cam" in row:
        row["cam"] = row["cam"].replace("\t", " ").replace("\n", "; ")
    if link.rows:
        row["segments"] = "; ".join(map(" ".join, link.rows))
    unsaid = [name for name in ("motor", "ratio") if row.get(name) == ANY]
    return {n: text for n, text in row.items() if n not in ("mode", "copy_of", *unsaid)}
