"""Where each of a motor's data sheet figures came from.

The shipped source applies only to the shipped figures. Each figure is compared with the shipped one
whenever its origin is needed. So no edit, import, undo or SQL statement can leave a maker's name on
someone else's figure.
"""

import csv
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from django.conf import settings
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from catalog.models.base import Source

if TYPE_CHECKING:
    from catalog.models.motors import Motor

FIGURES = (
    "peak_torque_nm",
    "max_speed_rpm",
    "rotor_inertia_kgcm2",
    "rotor_inertia_with_brake_kgcm2",
    "allowed_inertia_ratio",
    "brake_torque_nm",
    "peak_holds_to_rpm",
    "peak_at_max_speed_nm",
    "continuous_at_max_speed_nm",
    "ambient_max_c",
    "altitude_max_m",
)
BODY_FIGURES = ("model_with_brake", "mass_kg", "mass_with_brake_kg", "shaft_length_mm", "flange_mm")
# These columns come from other documents than `FIGURES`. Each has a column that names its source.
SOURCE_COLUMNS = {"amplifier": "amplifier_source", **dict.fromkeys(BODY_FIGURES, "body_source")}


def by_figure(motor: "Motor") -> dict[str, str]:
    """Returns a line for each known figure, which says where it came from."""
    if motor._state.adding:  # a visitor's own motor
        return {}
    return _of_the_row(motor) | {
        name: _("Entered by this site's staff. Their source: %s.") % document
        for name, document in motor.cited.items()
        if name in FIGURES
    }


def _of_the_row(motor: "Motor") -> dict[str, str]:
    shipped = _shipped(settings.CATALOG_FIXTURE_DIR).get(motor.model, {})
    known = [name for name in FIGURES if getattr(motor, name) is not None]
    cited = (motor.figures_read_in, motor.figures_source)
    if any(cited) and cited != (shipped.get("figures_read_in"), shipped.get("figures_source")):
        return dict.fromkeys(known, _as_staff_cite(motor, shipped))
    return {
        name: _as_shipped(shipped)
        if shipped.get(name) and float(shipped[name]) == getattr(motor, name)
        else _("Entered by this site's staff.")
        for name in known
    }


def of_separately_sourced(motor: "Motor", name: str) -> str:
    """Where one of the `SOURCE_COLUMNS` came from. Empty if its value is unknown."""
    value = getattr(motor, name)
    source: Source | None = getattr(motor, SOURCE_COLUMNS[name])
    if not value:
        return ""
    shipped = _shipped(settings.CATALOG_FIXTURE_DIR).get(motor.model, {})
    if source and source.code != shipped.get(SOURCE_COLUMNS[name]):
        return _("Entered by this site's staff. Their source: %s.") % source.title
    was = shipped.get(name) or ""
    unchanged = float(was or 0) == value if isinstance(value, float) else was == str(value)
    return source.title if source and unchanged else _("Entered by this site's staff.")


def in_one_line(motor: "Motor") -> str:
    origins = by_figure(motor)
    if len(set(origins.values())) < 2:
        return next(iter(origins.values()), "")
    if motor.cited.keys() & origins.keys():
        labels = {field.name: str(field.verbose_name) for field in motor._meta.fields}
        return " ".join(
            f"{', '.join(labels[name] for name in origins if origins[name] == origin)}: {origin}"
            for origin in dict.fromkeys(origins.values())
        )
    ours = _as_shipped(_shipped(settings.CATALOG_FIXTURE_DIR)[motor.model])
    edited = (field for field in motor._meta.fields if origins.get(field.name, ours) != ours)
    return _("Entered by this site's staff: %(figures)s. The other figures: %(origin)s") % {
        "figures": ", ".join(str(field.verbose_name) for field in edited),
        "origin": ours,
    }


@cache
def _shipped(folder: Path) -> dict[str, dict[str, str]]:
    with (folder / "motors.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["model"]: row for row in csv.DictReader(file)}


def _in_language(english: str, japanese: str) -> str:
    return (japanese or english) if get_language() == "ja" else english


def _as_shipped(row: dict[str, str]) -> str:
    source = _in_language(row["figures_source"], row["figures_source_ja"])
    if row["figures_read_in"] == "maker":
        return _("Taken from the maker's own document (%s).") % source
    return _("Taken from a third party's copy, not from the maker's own document (%s).") % source


def _as_staff_cite(motor: "Motor", shipped: dict[str, str]) -> str:
    # If the staff left the Japanese title as shipped, it names the old source, so it is not used.
    stale = motor.figures_source_ja == shipped.get("figures_source_ja")
    source = _in_language(motor.figures_source, "" if stale else motor.figures_source_ja)
    if motor.figures_read_in == "maker":
        return _("Entered by this site's staff. Their source: %s.") % source
    return _("Entered by this site's staff from a third party's copy (%s).") % source


def curves_end_rpm(motor: "Motor") -> float | None:
    """Returns the speed at which the shipped torque curves end.

    Returns None unless the maximum speed was edited and the curves were not.
    """
    shipped = _shipped(settings.CATALOG_FIXTURE_DIR).get(motor.model, {})
    ends = [n for n in ("peak_at_max_speed_nm", "continuous_at_max_speed_nm") if shipped.get(n)]
    if motor._state.adding or not any(float(shipped[n]) == getattr(motor, n) for n in ends):
        return None
    speed = float(shipped.get("max_speed_rpm") or 0)
    return speed if speed and speed != motor.max_speed_rpm else None
