"""From a link's typed inputs to a gearmotor selection."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _

from catalog.models import DrivenMachine, Shock
from configurator.selection.engine.gearmotor_candidates import (
    GearmotorRequest,
    GearmotorSelection,
    select_gearmotors,
)
from configurator.selection.entry import gearmotor_forms as forms
from configurator.selection.entry.forms import DutyOptionsForm
from configurator.selection.links.choices import POWER_MODE, Choices
from configurator.selection.links.inputs import MODES, Inputs
from configurator.selection.links.link import DEFAULTS, FIELDS
from configurator.sizing.conditions import Drive
from configurator.sizing.duty import Duty
from configurator.sizing.gearmotor.job import MOTOR_RPM, Braking, Job, SteadyLoad, drives_on

_SERVO_ONLY = ("emergency_torque_nm", "bearing_life_h", "ambient_c", "radial_offset_mm")
_CONTINUOUS_ONLY = ("inchings", "installation", "longest_start_s")


def shock_of(machine: DrivenMachine) -> str | None:
    return machine.load_class if machine.load_class in Shock.values else None


class GearmotorInputs(Inputs):
    """The power tab is procedure 1. Every other tab gives a duty, for procedure 2."""

    modes = (*MODES, POWER_MODE)
    selection: GearmotorSelection | None = None

    @property
    def on_inverter(self) -> bool:
        return self.mode != POWER_MODE

    @cached_property
    def driven_machine(self) -> DrivenMachine | None:
        return self.catalog.gearmotors.machines.get(self.link["machine"])

    def _pattern(self, demand_all: bool) -> Any:
        return (
            super()._pattern(demand_all) if self.on_inverter else self._bound(forms.SteadyLoadForm)
        )

    def _bind_conditions(self) -> None:
        inverter = self.on_inverter
        own_inertia = ("load_inertia_kgm2",) if self.mode == "mechanism" else ()
        self.options = self._bound(DutyOptionsForm, without=("speed_at", *own_inertia))
        if inertia := self.options.fields.get("load_inertia_kgm2"):
            inertia.help_text = _("At the output shaft. Needed for starts and brakes.")
        unused = ("motor_efficiency", "installation") if inverter else ("input_rpm",)
        self.service = self._bound(
            forms.ServiceForm, without=(*unused, *["shock"] * bool(self.driven_machine))
        )
        self.cycle = None if inverter else self._bound(forms.CycleForm)
        self.start = None if inverter else self._bound(forms.StartForm)
        self.brake = self._bound(forms.BrakeForm, list(self.catalog.gearmotors.brakes))
        unrated = (
            ("unit_service_factor",) if inverter else ("unit_peak_torque_nm", "unit_max_input_rpm")
        )
        self.typed_unit = self._bound(forms.TypedUnitForm, without=unrated)
        self.conditions = self.service  # type: ignore[assignment]
        if self.link["machine"] and not self.driven_machine:
            self._unreadable.append("machine")

    def _link_problems(self) -> Iterator[str]:
        yield from super()._link_problems()
        if self.link["speed_at"] == "motor" and self.mode in ("simple", "segments"):
            yield _("These speeds were the motor's. Change them to the output shaft's.")

    def _overlooked_loads(self) -> list[str]:
        foreign = (*_SERVO_ONLY, *(_CONTINUOUS_ONLY if self.on_inverter else ()))
        came_along = (name for name in foreign if self.link[name] != DEFAULTS[name])
        names = ", ".join(str(FIELDS[name].label) for name in came_along)
        note = _("This procedure has no check for: %s. Ask the maker.") % names
        return [*super()._overlooked_loads(), *([note] if names else [])]

    def _read_duty(self) -> Duty | None:
        return super()._read_duty() if self.on_inverter else None

    def _complete(self) -> None:
        if self.on_inverter and self.duty is None:
            return
        typed = self.typed_unit.cleaned_data
        self.gearmotor_request = GearmotorRequest(
            self._job(), typed["unit_power_kw"], typed["unit_ratio"], self.typed_unit.ratings()
        )
        self.selection = select_gearmotors(self.catalog.gearmotors, self.gearmotor_request)

    def _job(self) -> Job:
        service, brake = {**self.service.cleaned_data, **self.proposals()}, self.brake.cleaned_data
        braking = None
        if chosen := self.catalog.gearmotors.brakes.get(brake["brake"]):
            drives = brake["at_stop"] == "drives" or bool(
                self.duty and drives_on(self.duty, self.machine)
            )
            braking = Braking(brake["brake_torque_nm"], chosen.work_j_per_min, drives)
        steady = getattr(self.pattern, "cleaned_data", {})
        machine, inertia = self.driven_machine, self.options.cleaned_data.get("load_inertia_kgm2")
        loads = self.proposed_loads
        geared = (loads.drive if loads else self.link["drive"]) != Drive.DIRECT
        return Job(
            load=self.duty or SteadyLoad(steady["load_power_kw"], steady["speed_rpm"]),
            input_rpm=service.get("input_rpm") or MOTOR_RPM[int(service["frequency_hz"])],
            shock=shock_of(machine) if machine else service["shock"],
            hours_per_day=service["hours_per_day"],
            radial_n=service["radial_n"] or 0,
            # A gear or a belt has a factor above 1, which our data lacks.
            radial_factor=None
            if geared and service["radial_factor"] == 1
            else service["radial_factor"],
            radial_at_mm=service["radial_at_mm"],
            thrust_n=service["thrust_n"] or 0,
            shaft_mounted=service.get("installation") == "shaft",
            high_efficiency=service.get("motor_efficiency") == "high",
            cycle=self.cycle.cycle() if self.cycle else None,
            load_inertia_kgm2=self.duty.load_inertia_kgm2 if self.duty else inertia,
            reducer_inertia_kgm2=brake["reducer_inertia_kgm2"],
            braking=braking,
            base_rpm=MOTOR_RPM[int(service["frequency_hz"])],
            start=self.start.start() if self.start else None,
        )


def read_inputs(choices: Choices, *, demand_all: bool = True) -> Inputs:
    return (GearmotorInputs if choices.gearmotor else Inputs)(choices, demand_all=demand_all)
