"""Compares amplifiers and braking resistors with each other and with their motors."""

from collections.abc import Iterable, Iterator

from django.utils.translation import gettext as _

from catalog.audit.findings import Finding, Level, field_label, unusual
from catalog.models import Amplifier, Motor, Resistor

# Each figure's usual range, per watt of the amplifier's power. The shipped ones lie inside.
USUAL_PER_WATT = {"built_in_resistor_w": (0.002, 0.1), "capacitor_j": (0.004, 0.8)}
# The lowest resistance × the power. The range includes the 100 V and 400 V classes.
USUAL_OHM_WATTS = (1000, 150_000)
# An amplifier's power, as a multiple of its motor's.
USUAL_POWER_MULTIPLES = (1, 3)
# A resistor's power, per watt of an amplifier that it is offered for.
USUAL_RESISTOR_PER_WATT = (0.015, 0.8)


def findings(motors: Iterable[Motor]) -> Iterator[Finding]:
    amplifiers = {row.model: row for row in Amplifier.objects.all()}
    for amplifier in amplifiers.values():
        yield from (Finding.about(amplifier, message) for message in _of_amplifier(amplifier))
    for resistor in Resistor.objects.all():
        yield from _of_resistor(resistor, amplifiers)
    for motor in motors:
        yield from (Finding.about(motor, message) for message in _of_motor(motor))


def _of_amplifier(amplifier: Amplifier) -> Iterator[str]:
    power_w = amplifier.power_w
    usual = {name: (low * power_w, high * power_w) for name, (low, high) in USUAL_PER_WATT.items()}
    usual["min_external_ohm"] = USUAL_OHM_WATTS[0] / power_w, USUAL_OHM_WATTS[1] / power_w
    for name, (low, high) in usual.items():
        yield from unusual(field_label(Amplifier, name), getattr(amplifier, name), low, high)


def _of_resistor(resistor: Resistor, amplifiers: dict[str, Amplifier]) -> Iterator[Finding]:
    powers_w = []
    for name in resistor.amplifier_models:
        if (amplifier := amplifiers.get(name)) is None:
            yield Finding.about(resistor, _("“%s” is not in the catalog.") % name, Level.ERROR)
            continue
        powers_w.append(amplifier.power_w)
        if resistor.ohm < (lowest := amplifier.min_external_ohm or 0):
            message = _(
                "Its resistance is %(ohm)s Ω, but %(amplifier)s needs at least %(lowest)s Ω."
            )
            figures = {"ohm": f"{resistor.ohm:g}", "amplifier": name, "lowest": f"{lowest:g}"}
            yield Finding.about(resistor, message % figures, Level.ERROR)
    if powers_w:
        low, high = USUAL_RESISTOR_PER_WATT
        label, usual = (
            field_label(Resistor, "continuous_w"),
            (low * max(powers_w), high * min(powers_w)),
        )
        for text in unusual(label, resistor.continuous_w, *usual):
            yield Finding.about(resistor, text)


def _of_motor(motor: Motor) -> Iterator[str]:
    if amplifier := motor.amplifier:
        if amplifier.maker_id != motor.maker_id:
            yield _("Its amplifier, %s, is from another maker.") % amplifier
        low, high = (multiple * motor.power_w for multiple in USUAL_POWER_MULTIPLES)
        yield from unusual(_("The amplifier's power (W)"), amplifier.power_w, low, high)
