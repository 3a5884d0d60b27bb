"""A whole series as one sheet, with a row for each frame and ratio: its columns, and its export."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from django.db import transaction
from django.db.models import Field
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog import models
from catalog.combinations import Combinations
from catalog.files.exporting import as_cell
from catalog.models.reducers import CLAMP_FIGURES
from catalog.revision import lock_catalog
from catalog.tables import FORMER_LABELS
from common.languages import by_language
from common.spreadsheets import (
    Header,
    Sheet,
    Value,
    find_header,
    header_key,
    header_rows,
    write_csv,
    write_xlsx,
)

KEY = ("maker", "series", "frame", "ratio")
REQUIRED = (
    *KEY,
    *("rated_torque_nm", "peak_torque_nm"),
    *("rated_input_speed_rpm", "max_input_speed_rpm", "shaft_max_mm"),
)
# These map each column of the sheet to the field that stores it.
OF_RATING = {
    "rated_input_speed_rpm": "input_speed_rpm",
    **{name: name for name in ("rated_torque_nm", "peak_torque_nm", "inertia_kgcm2")},
    **{name: name for name in ("emergency_torque_nm", "radial_n", "thrust_n")},
}
OF_UNIT = (
    *("order_code", "stages", "max_input_speed_rpm", "efficiency", "no_load_torque_nm"),
    *("tilting_moment_nm", "backlash_arcmin", "stiffness_nm_per_arcmin"),
    *(*CLAMP_FIGURES, "length_mm", "mass_kg"),
)
COLUMNS = tuple(dict.fromkeys((*REQUIRED, *OF_UNIT[:2], *OF_RATING, *OF_UNIT, "price_jpy")))


def field_of(model: Any, name: str) -> "Field[Any, Any]":
    field: Field[Any, Any] = model._meta.get_field(name)
    return field


FIELDS = {
    **{name: field_of(models.Unit, name) for name in OF_UNIT},
    **{column: field_of(models.Rating, name) for column, name in OF_RATING.items()},
    "price_jpy": field_of(models.Price, "price_jpy"),
}


def labels() -> dict[str, str]:
    return {
        **dict.fromkeys(COLUMNS, ""),  # This sets the order of the columns.
        "maker": _("maker"),
        "series": _("Series"),
        "frame": _("frame"),
        "ratio": _("ratio"),
        **{column: str(field.verbose_name) for column, field in FIELDS.items()},
        "rated_input_speed_rpm": _("rated input speed (r/min)"),
    }


@cache
def _columns_by_label() -> dict[str, str]:
    named = {header_key(text): c for own in by_language(labels).values() for c, text in own.items()}
    named |= {header_key(text): c for c, text in FORMER_LABELS.items() if c in COLUMNS}
    return named | {header_key(column): column for column in COLUMNS}


def header_in(sheet: Sheet) -> Header | None:
    """Returns a series sheet's header, or None for any other sheet.

    No table has both a ratio column and a maker or series column.
    """
    known = _columns_by_label()
    for _number, cells in header_rows(sheet):
        names = {known.get(header_key(cell)) for cell in cells}
        if "ratio" in names and names & {"maker", "series"} and names & set(REQUIRED[len(KEY) :]):
            return find_header([sheet], lambda text: known.get(header_key(text)))
    return None


@transaction.atomic
def rows_of(series: models.Series) -> list[Sequence[Value]]:
    """The rows have today's price for any motor, and each unit's rating at the highest speed."""
    lock_catalog()
    found = Combinations(timezone.localdate())
    rows: list[Sequence[Value]] = [COLUMNS]
    for unit in (unit for unit in found.units.values() if unit.frame.series_id == series.pk):
        *_slower, rating = None, *found.general_ratings(unit)
        price = found.prices.get((unit.pk, None, None))
        cells = {
            **dict(
                zip(KEY, (series.maker.code, series.code, unit.frame.code, unit.ratio), strict=True)
            ),
            **{name: getattr(unit, name) for name in OF_UNIT},
            **{column: getattr(rating, name, None) for column, name in OF_RATING.items()},
            "price_jpy": price.price_jpy if price else None,
        }
        rows.append([as_cell(cells[column]) for column in COLUMNS])
    return rows


def template() -> list[Sequence[Value]]:
    examples = (("ZP60", 5, 40, 80, 3000, 6000, 14), ("ZP90", 10, 100, 200, 3000, 5000, 19))
    return [COLUMNS, *(("Imaginary Gears", "Fictional-ZP", *example) for example in examples)]


def file_of(rows: list[Sequence[Value]], suffix: str) -> bytes:
    return write_xlsx({"series sheet": rows}) if suffix == "xlsx" else write_csv(rows)
