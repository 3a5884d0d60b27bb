"""A source's load and the typed conditions together: what counts, and what must be said of it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _

from configurator.selection.axis.conditions import Conditions, Support
from configurator.selection.axis.declaring import input_of, inputs_of
from configurator.selection.axis.sources import Source, WithInertia
from configurator.selection.resolving import motion_notes, recordings
from configurator.selection.resolving.loads import INERTIA, NOISE_SHARE, SHAFT_LOADS, Load, load_of
from configurator.selection.resolving.worst_cases import weighs_on_the_shaft, worst_case_figures
from configurator.selection.units import unit_in
from configurator.sizing import conditions as sizing
from configurator.sizing.duty.segments import Duty
from configurator.sizing.equipment import CAUTIOUS, MotorAssumptions
from configurator.sizing.figures import figure, plain
from configurator.sizing.gearmotor.job import drives_on
from configurator.sizing.mechanisms import Crank, Hoist

# An estimate that was typed over as it was shown has lost digits.
SHOWN_PRECISION = 0.005
# Sizing does not read these inputs. `Derived` turns them into figures that it does read.
_READ_HERE = ("support", "lost_motion_radius_mm", "safety_factor")


def in_sizing_terms(part: Any) -> dict[str, Any]:
    """What is given of a part, under the API's names and in its units, which are sizing's too."""
    return {
        spec.json.name: value if spec.json.scale == 1 else float(f"{value * spec.json.scale:.15g}")
        for spec in inputs_of(type(part))
        if (value := getattr(part, spec.name)) is not None
    }


def sized_conditions(given: dict[str, Any]) -> sizing.Conditions:
    """Raises `TypeError` for a declared input that sizing has no field for."""
    return sizing.Conditions(**{n: value for n, value in given.items() if n not in _READ_HERE})


def speed_jump_warnings(duty: Duty) -> list[str]:
    if not duty.speed_jumps:
        return []
    text = _(
        "The speed jumps between segments, or from the cycle's end to its start. "
        "The torque for that acceleration is not checked. Add segments for the ramps."
    )
    return [text]


@dataclass(frozen=True)
class Derived:
    """Its texts are in the language that is active when they are asked for."""

    load: Load
    typed: Conditions
    typed_inertia_kgm2: float | None = None
    units: str = "si"
    assumed: MotorAssumptions = CAUTIOUS

    @classmethod
    def of(
        cls,
        source: Source,
        typed: Conditions,
        units: str = "si",
        assumed: MotorAssumptions = CAUTIOUS,
    ) -> "Derived":
        return cls(load_of(source, assumed), typed, getattr(source, INERTIA, None), units, assumed)

    @cached_property
    def estimates(self) -> dict[str, float]:
        """All that the source implies, bar shaft loads that its own bearings take."""
        spared = SHAFT_LOADS if self.typed.support is Support.OWN else ()
        return {name: value for name, value in self.load.estimates.items() if name not in spared}

    @cached_property
    def used(self) -> dict[str, float]:
        """The estimates that count. A typed figure, even 0, goes before its estimate."""
        return {name: v for name, v in self.estimates.items() if self._typed(name) is None}

    @property
    def drive(self) -> sizing.Drive:
        """The same under a typed load as under an estimated one."""
        said = self.typed.drive is not sizing.Drive.DIRECT or self.typed.support is Support.OWN
        return self.typed.drive if said else self.load.drive

    @property
    def inertia_kgm2(self) -> float | None:
        return self.used.get(INERTIA, self.typed_inertia_kgm2)

    @cached_property
    def duty(self) -> Duty | None:
        duty = self.load.duty
        same = duty is None or duty.load_inertia_kgm2 == self.inertia_kgm2
        return duty if same or duty is None else duty.with_load_inertia(self.inertia_kgm2)

    @property
    def hangs(self) -> bool:
        load = self.load
        return load.hangs or bool(load.duty and drives_on(load.duty, load.motion))

    @cached_property
    def may_fall(self) -> bool:
        """Whether gravity or any other steady force acts on the load."""
        load = self.load
        if load.hangs or (load.motion and isinstance(load.motion.mechanism, Hoist)) or load.held_nm:
            return True
        noise = NOISE_SHARE if load.recording else 0
        return bool(load.duty and load.duty.held_torque_nm > noise * load.duty.peak_torque_nm)

    @property
    def would_fall(self) -> bool:
        """By its weight. Typed or recorded torques do not tell weight from another steady force."""
        if (motion := self.load.motion) is None:
            return self.may_fall
        return any(weighs_on_the_shaft(stroke.mechanism) for stroke in motion.strokes)

    @cached_property
    def conditions(self) -> sizing.Conditions:
        """Without the safety factor, which `resolve` applies to the whole request."""
        loads = {name: value for name, value in self.used.items() if name in SHAFT_LOADS}
        derived = {**loads, "drive": self.drive, "held_torque_nm": self.load.held_nm}
        worst_cases = {
            "would_fall": self.would_fall,
            "inertia_typed": self.typed_inertia_kgm2 is not None and not self.load.recording,
            **worst_case_figures(self.load, self.used.keys()),
        }
        return sized_conditions(
            {**in_sizing_terms(self.typed), **derived, **self._gearing, **worst_cases}
        )

    @property
    def _gearing(self) -> dict[str, float | None]:
        """From the output shaft to the load. A typed radius is for a load that only turns."""
        motion, radius = self.load.motion, self.typed.lost_motion_radius_mm
        if motion is None:
            return {"lever_mm": radius}
        turns = motion.model.radius_m is None and not isinstance(motion.mechanism, Crank)
        own = (motion.lever_m or 0) * 1000 or None
        lever = radius / motion.ratio if radius and turns else own
        return {"lever_mm": lever, "load_ratio": motion.ratio}

    @property
    def on_own_bearings(self) -> "Derived | None":
        """The other possibility, where nobody has said what carries the mechanism."""
        if self.typed.support is not None or not self._loads_the_shaft:
            return None
        return replace(self, typed=replace(self.typed, support=Support.OWN))

    @property
    def unconfirmed(self) -> frozenset[str]:
        """Estimates that came with torques which have been edited since."""
        return frozenset(self.used if self.load.unconfirmed else ())

    def support_note(self) -> str:
        if self.typed.support is not Support.OWN or not self._loads_the_shaft:
            return ""
        return _(
            "The mechanism is carried by its own bearings, so its loads on the output shaft are "
            "not checked."
        )

    def notes(self) -> list[str]:
        """The assumptions that stand beside the verdict."""
        losses = motion_notes.losses(self.load.motion) if self.load.motion else ()
        return [*losses, *filter(None, [self.support_note(), self.factor_note()])]

    def factor_note(self) -> str:
        if (self.typed.safety_factor or 1) == 1:
            return ""
        text = _(
            "Your safety factor of %s multiplies the load's torques, inertia and shaft loads. "
            "The checks show the multiplied figures."
        )
        return text % plain(self.typed.safety_factor or 1)

    def marked_notes(self) -> list[tuple[str, bool]]:
        """Each with whether it understates the load, and so must stand out."""
        return [(note, note == motion_notes.no_friction()) for note in self.notes()]

    def cautions(self, *, braked: bool) -> Iterator[str]:
        if not self.may_fall:
            return
        if not (braked or self.typed.held_otherwise or self.would_fall):  # else a check says it
            yield _(
                "Gravity or an external force acts on the load, and the motor has no brake. "
                "If the power fails, the load will fall or run away."
            )
        yield _(
            "If a falling load could injure people or seriously damage equipment, the machine "
            "needs its own protective device, such as a safety catch."
        )

    def assumptions(self) -> Iterator[str]:
        if recording := self.load.recording:
            yield from recordings.readings(recording.assumed)
        if self.used.keys() & SHAFT_LOADS:
            yield _(
                "The shaft load is estimated from the mechanism. The estimate does not include "
                "any overhang that you did not enter."
            )
        if motion := self.load.motion:
            yield from (motion_notes.losses if self.load.copied else motion_notes.assumptions)(
                motion
            )
        if self.conditions.only_lowers:
            yield _("The cycle only lowers the load. The way back up is also checked.")
        elif self.load.round_trip:
            yield _(
                "The cycle does not return to its starting height. The way back at the same speed "
                "is also checked, for the peak torques and the regenerated power."
            )
        yield from filter(None, [self.support_note(), self.factor_note()])

    def warnings(self) -> Iterator[str]:
        """What the duty as given leaves out, or may understate."""
        load = self.load
        if load.duty:
            yield from speed_jump_warnings(load.duty)
        if load.recording:
            yield from recordings.gap_warnings(load.recording.assumed)
        mechanism = load.motion.mechanism if load.motion else None
        if mechanism and mechanism.external_ratio != 1 and self.typed.radial_n is None:
            yield _(
                "An external gear or belt stage loads the output shaft, and that load is not "
                "checked. Enter its radial load, or 0 if there is none."
            )
        if load.motion:
            yield from motion_notes.warnings(load.motion, self.units)
        if self.typed.brake_holds_dwells and not self.typed.brake:
            yield _(
                "You chose that the brake holds the load in each dwell, but the motor has no "
                "brake. The motor is checked as if it holds the load itself."
            )
        elif self.typed.brake_holds_dwells and load.duty and not load.recording:
            time, start, end, _torque = load.duty.table.T
            needed_s = 2 * self.assumed.brake_delay_s
            if (time[(start == 0) & (end == 0)] < needed_s).any():
                text = _(
                    "A brake needs about %s s to engage and release, and a dwell is "
                    "shorter than that. "
                    "The motor must hold the load in that dwell."
                )
                yield text % plain(needed_s)
        if self.unconfirmed:
            yield _(
                "The torques were edited after they were copied from a mechanism. The copied shaft "
                "loads and inertia are increased with the torques, but never reduced. Accept them, "
                "or enter your own."
            )
        yield from filter(None, map(self._understated, (*SHAFT_LOADS, INERTIA)))

    @property
    def _loads_the_shaft(self) -> bool:
        return bool(self.load.implied.keys() & SHAFT_LOADS)

    def _typed(self, name: str) -> float | None:
        return self.typed_inertia_kgm2 if name == INERTIA else getattr(self.typed, name)

    def _understated(self, name: str) -> str:
        typed, estimate = self._typed(name), self.estimates.get(name, 0)
        if typed is None or typed >= estimate * (1 - SHOWN_PRECISION):
            return ""
        spec = input_of(WithInertia if name == INERTIA else Conditions, name)
        unit = unit_in(self.units, spec.unit)
        return _(
            "%(load)s: the check uses your %(typed)s, but the estimate from the mechanism is "
            "%(estimate)s."
        ) % {
            "load": _(spec.label),
            "typed": f"{figure(unit.shown(typed))} {unit.label}",
            "estimate": f"{figure(unit.shown(estimate))} {unit.label}",
        }
