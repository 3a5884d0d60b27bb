"""Turns what the API was sent into a selection request."""

from collections.abc import Collection

from django.utils.translation import gettext as _

from catalog.models import Motor
from configurator.api.schemas import DutyIn, SelectionIn
from configurator.selection.candidates import InputError, Request, never_moves_message
from configurator.selection.motor_search import Fit, search_key
from configurator.selection.snapshot import Catalog
from configurator.sizing.conditions import Conditions
from configurator.sizing.duty import Duty, NeverMovesError, Segment

SUGGESTIONS = 5


def read_duty(sent: DutyIn, path: str = "") -> Duty:
    segments = (Segment(s.time_s, s.start_rpm, s.end_rpm, s.torque_nm) for s in sent.segments)
    try:
        return Duty(segments, sent.load_inertia_kgm2)
    except NeverMovesError as error:
        raise InputError(f"{path}segments", never_moves_message()) from error


def read_selection(catalog: Catalog, sent: SelectionIn) -> Request:
    motor = _read_motor(catalog, sent.motor) if sent.motor else None
    maker = read_maker(catalog, sent.maker) if sent.maker else None
    if motor and maker not in (None, motor.maker.code):
        raise InputError(
            "maker", _("%(motor)s is made by %(maker)s.") % {"motor": motor, "maker": motor.maker}
        )
    sheet = sent.motor_data_sheet.model_dump(exclude_none=True) if sent.motor_data_sheet else {}
    if sheet and not motor:
        raise InputError("motor_data_sheet", _("Data sheet figures need a motor."))
    if sent.ratio is not None and sent.ratio not in catalog.ratios:
        raise _not_among("ratio", f"{sent.ratio:g}", [str(ratio) for ratio in catalog.ratios])
    return Request(
        duty=read_duty(sent.duty, "duty."),
        conditions=Conditions(**sent.conditions.model_dump()),
        speeds_at_motor=sent.speeds_at == "motor",
        motor=motor,
        data_sheet=sheet,
        ratio=None if sent.ratio is None else int(sent.ratio),
        series=[_read_series(catalog, code) for code in sent.series or ()],
        maker=maker,
    )


def read_maker(catalog: Catalog, name: str) -> str:
    for code, maker in catalog.makers.items():
        if search_key(name) in (search_key(code), search_key(maker.name_ja or code)):
            return code
    raise _not_among("maker", name, catalog.makers)


def _read_series(catalog: Catalog, name: str) -> str:
    for code in catalog.series:
        if search_key(name) == search_key(code):
            return code
    raise _not_among("series", name, catalog.series)


def _read_motor(catalog: Catalog, name: str) -> Motor:
    if name in catalog.motors:
        return catalog.motors[name]
    matches = catalog.motor_index.search(name)
    if [match.fit for match in matches].count(Fit.EXACT) == 1:
        return matches[0].motor
    message = _("“%s” is not in the catalog.") % name
    if matches:
        close = ", ".join(match.motor.model for match in matches[:SUGGESTIONS])
        message += " " + _("Do you mean %s?") % close
    raise InputError("motor", message)


def _not_among(field: str, value: str, known: Collection[str]) -> InputError:
    message = _("“%(value)s” is not one of: %(known)s")
    return InputError(field, message % {"value": value, "known": ", ".join(known)})
