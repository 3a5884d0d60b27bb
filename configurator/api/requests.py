"""Turns what the API was sent into a selection request."""

from collections.abc import Callable
from typing import TypeVar

from django.utils.translation import gettext as _

from configurator.api.duties import read_duty
from configurator.api.schemas import SelectionIn
from configurator.selection.axis.request import InputError, Request
from configurator.selection.stock.snapshot import Catalog
from configurator.sizing.conditions import Conditions

Found = TypeVar("Found")


def looked_up(field: str, find: Callable[[str], Found], name: str) -> Found:
    try:
        return find(name)
    except LookupError as error:
        raise InputError(field, str(error)) from error


def read_selection(catalog: Catalog, sent: SelectionIn) -> Request:
    motor = looked_up("motor", catalog.motor_index.exactly, sent.motor) if sent.motor else None
    maker = looked_up("maker", catalog.maker_code, sent.maker) if sent.maker else None
    if motor and maker not in (None, motor.maker.code):
        message = _("%(motor)s is made by %(maker)s.") % {"motor": motor, "maker": motor.maker}
        raise InputError("maker", message)
    sheet = sent.motor_data_sheet.model_dump(exclude_none=True) if sent.motor_data_sheet else {}
    if sheet and not motor:
        raise InputError("motor_data_sheet", _("Data sheet figures need a motor."))
    if sent.ratio is not None and sent.ratio not in catalog.ratios:
        known = {"value": f"{sent.ratio:g}", "known": ", ".join(map(str, catalog.ratios))}
        raise InputError("ratio", _("“%(value)s” is not one of: %(known)s") % known)
    if sent.speeds_at == "motor" and sent.duty.segments is None:
        raise InputError("speeds_at", _("Only segments can have their speeds at the motor."))
    return Request(
        duty=read_duty(sent.duty, "duty.")[0],
        conditions=Conditions(**sent.conditions.model_dump()),
        speeds_at_motor=sent.speeds_at == "motor",
        motor=motor,
        data_sheet=sheet,
        ratio=None if sent.ratio is None else int(sent.ratio),
        series=[looked_up("series", catalog.series_code, code) for code in sent.series or ()],
        maker=maker,
        max_price_jpy=sent.max_price_jpy,
        max_length_mm=sent.max_length_mm,
        max_mass_kg=sent.max_mass_kg,
    )
