"""What a gearmotor selection is asked for."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace

from django.utils.translation import gettext as _

from catalog.models import DrivenMachine, Operation, Shock
from configurator.selection.axis.errors import InputError
from configurator.selection.axis.gearmotor import Gearmotor
from configurator.selection.axis.model import Axis, entries
from configurator.selection.axis.sources import Source, SteadyPower
from configurator.selection.resolving.deriving import Derived
from configurator.selection.resolving.refusals import not_one_of
from configurator.selection.stock.gearmotor_stock import GearmotorTables
from configurator.sizing.conditions import Drive
from configurator.sizing.duty.segments import Duty
from configurator.sizing.gearmotor.job import MOTOR_RPM, Braking, Job, SteadyLoad
from configurator.sizing.gearmotor.starting import Cycle, Start


@dataclass(frozen=True)
class GearmotorRequest:
    job: Job
    # In place of those that the load gives.
    power_kw: float | None = None
    ratio: float | None = None
    # Fields of sizing's `Gearmotor`, which the user read in the maker's table.
    typed_ratings: Mapping[str, float] = field(default_factory=dict)
    # These four are as in a servo's `Request`.
    remarks: Callable[[], list[str]] = list
    on_own_bearings: Job | None = None
    unconfirmed: frozenset[str] = frozenset()
    cautions: Callable[[], list[str]] = list

    def heavier_by(self, factor: float) -> "GearmotorRequest":
        """With the load's torques, power, inertia and shaft loads multiplied."""
        if factor == 1:
            return self
        spared = self.on_own_bearings and _heavier(self.on_own_bearings, factor)
        return replace(self, job=_heavier(self.job, factor), on_own_bearings=spared)


def _heavier(job: Job, factor: float) -> Job:
    load, inertia = job.load, job.load_inertia_kgm2
    return replace(
        job,
        load=load.scaled_by(factor)
        if isinstance(load, Duty)
        else load._replace(power_kw=load.power_kw * factor),
        radial_n=job.radial_n * factor,
        thrust_n=job.thrust_n * factor,
        load_inertia_kgm2=inertia and inertia * factor,
        conditions=job.conditions.heavier_by(factor),
    )


def shock_of(machine: DrivenMachine) -> str | None:
    return machine.load_class if machine.load_class in Shock.values else None


def gearmotor_request(
    tables: GearmotorTables,
    drive: Gearmotor,
    source: Source,
    derived: Derived,
    remarks: Callable[[], list[str]],
) -> GearmotorRequest:
    unit, spared = drive.unit, derived.on_own_bearings
    if derived.load.at_motor:
        message = _(
            "These speeds were entered for the motor shaft. Change them to output shaft speeds."
        )
        raise InputError("speed_at", message)
    if unit.ratings and not (unit.power_kw and unit.ratio):
        raise InputError(
            "unit", _("Enter the motor power and the ratio that these ratings are for.")
        )
    return GearmotorRequest(
        _job(tables, drive, source, derived),
        unit.power_kw,
        unit.ratio,
        unit.ratings,
        remarks,
        _job(tables, drive, source, spared) if spared else None,
        derived.unconfirmed,
        lambda: list(derived.cautions(braked=drive.brake is not None)),
    )


def _job(tables: GearmotorTables, drive: Gearmotor, source: Source, derived: Derived) -> Job:
    conditions, machine = derived.conditions, _driven_machine(tables, drive)
    steady, base_rpm = isinstance(source, SteadyPower), MOTOR_RPM[drive.frequency_hz]
    load: SteadyLoad | Duty | None = derived.duty
    if isinstance(source, SteadyPower):
        load = SteadyLoad(source.load_power_kw, source.speed_rpm)
    elif conditions.only_lowers:  # the motor is sized by the mean torque, so it must lift too
        load = conditions.round_trip and conditions.round_trip.with_load_inertia(
            derived.inertia_kgm2
        )
    assert load
    # A gear or a belt has a factor above 1, which our data lacks.
    factor_unknown = conditions.drive is not Drive.DIRECT and drive.radial_factor == 1
    return Job(
        load=load,
        input_rpm=base_rpm if steady else drive.input_rpm or base_rpm,
        shock=shock_of(machine) if machine else conditions.shock,
        hours_per_day=conditions.hours_per_day,
        radial_n=conditions.radial_n,
        radial_factor=None if factor_unknown else drive.radial_factor,
        radial_at_mm=drive.radial_at_mm,
        thrust_n=conditions.thrust_n,
        shaft_mounted=steady and drive.shaft_mounted,
        high_efficiency=steady and drive.high_efficiency,
        cycle=Cycle(**vars(drive.cycle)) if steady and drive.cycle else None,
        load_inertia_kgm2=derived.inertia_kgm2,
        reducer_inertia_kgm2=drive.reducer_inertia_kgm2,
        braking=_braking(tables, drive, derived),
        base_rpm=base_rpm,
        conditions=conditions,
        start=Start(**vars(drive.start)) if steady and drive.start else None,
    )


def _driven_machine(tables: GearmotorTables, drive: Gearmotor) -> DrivenMachine | None:
    code = drive.driven_machine
    if code and code not in tables.machines:
        raise InputError("machine", _("“%s” is not in the catalog.") % code)
    return tables.machines[code] if code else None


def _braking(tables: GearmotorTables, drive: Gearmotor, derived: Derived) -> Braking | None:
    if (brake := drive.brake) is None:
        return None
    if brake.model not in tables.brakes:
        raise InputError("brake", not_one_of(brake.model, list(tables.brakes)))
    allowed = tables.brakes[brake.model].work_j_per_min
    return Braking(
        brake.torque_nm,
        allowed,
        brake.overhauling or derived.hangs,
        derived.assumed.brake_safety_factor,
    )


def gearmotor_warnings(tables: GearmotorTables, axis: Axis) -> Iterator[str]:
    if not isinstance(axis.drive, Gearmotor):
        return
    unchecked = [
        _(spec.label)
        for part in (axis.conditions, axis.drive)
        for spec, value in entries(part)
        if spec.demand and value != spec.default and axis.use not in spec.use
    ]
    if unchecked:
        yield _("This procedure has no check for: %s. Ask the maker.") % ", ".join(unchecked)
    machine = tables.machines.get(axis.drive.driven_machine or "")
    steady = isinstance(axis.source, SteadyPower)
    if machine and (machine.operation == Operation.CONTINUOUS) != steady:
        yield (
            _(
                "“%s” is from the maker's list for inverter duty (table B7), used instead of the "
                "list for continuous running (table B9). Check its load class in table B9."
            )
            if steady
            else _(
                "“%s” is from the maker's list for continuous running (table B9), used instead of "
                "the list for inverter duty (table B7). Check its load class in table B7."
            )
        ) % machine
