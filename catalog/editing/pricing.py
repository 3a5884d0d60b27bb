"""A change to many list prices at once."""

from datetime import date
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Decimal

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog.combinations import prices_on
from catalog.models import Price, Unit
from catalog.models.base import notes_in_each_language
from catalog.problems import Problem, RefusedError

ROUNDINGS = {
    ROUND_HALF_UP: gettext_lazy("Round to nearest"),
    ROUND_CEILING: gettext_lazy("Round up"),
    ROUND_FLOOR: gettext_lazy("Round down"),
}
_CHANGED = gettext_lazy("%(percent)s on %(old)s.")


def repriced(
    units: QuerySet[Unit], percent: Decimal, step: int, rounding: str, valid_from: date
) -> list[tuple[Price, Decimal]]:
    """Returns each price that applies on `valid_from`, with its new amount."""
    chosen = set(units.values_list("pk", flat=True))
    return [
        (price, (price.price_jpy * (100 + percent) / 100 / step).quantize(1, rounding) * step)
        for price in prices_on(valid_from).values()
        if price.unit_id in chosen
    ]


def change_prices(
    units: QuerySet[Unit], percent: Decimal, step: int, rounding: str, valid_from: date
) -> None:
    """Adds dated prices. The old prices apply until that day, and remain as history."""
    prices = repriced(units, percent, step, rounding, valid_from)
    if not prices:
        raise RefusedError(Problem(_("These units have no list price to change.")))
    # A later price would not include this change, and a form sent twice must not apply it twice.
    if later := Price.objects.filter(unit__in=units, valid_from__gte=valid_from).first():
        message = _("A price already starts on or after this date. Undo that change first.")
        raise RefusedError(Problem(message, str(later)))
    for old, amount in prices:
        new = Price(
            unit=old.unit,
            motor_speed_rpm=old.motor_speed_rpm,
            motor_power_w=old.motor_power_w,
            valid_from=valid_from,
            price_jpy=amount,
            **notes_in_each_language(
                _CHANGED, percent=f"{percent.normalize():+f} %", old=f"¥{old.price_jpy:,}"
            ),
        )
        try:
            new.clean_fields(exclude=["unit"])
        except ValidationError as error:
            raise RefusedError(Problem(error.messages[0], str(old))) from error
        new.save()
