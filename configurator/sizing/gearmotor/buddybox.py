"""Sumitomo's Bevel Buddybox procedures: 1 for continuous running, 2 for an inverter duty."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from configurator.sizing import any_drive
from configurator.sizing import check_kinds as kinds
from configurator.sizing.checks import Check, Status, within
from configurator.sizing.duty.segments import Duty
from configurator.sizing.duty.working import running_terms, written_sum
from configurator.sizing.figures import figure, plain
from configurator.sizing.gearmotor import buddybox_factors, starting
from configurator.sizing.gearmotor.buddybox_factors import Factor
from configurator.sizing.gearmotor.job import NM_RPM_PER_KW, Factors, Gearmotor, Job, cycle_of
from configurator.sizing.reasons import Reason
from configurator.sizing.reducers.accuracy import lost_motion
from configurator.sizing.reducers.shared_checks import tilting_moment

# The catalog says only to choose a nearby speed. This limit is our assumption.
NEAR_SPEED_PERCENT = 5
LONGEST_ED_CYCLE_S = 600
# The usual conditions for the rating of an induction motor (IEC 60034-1).
RATED_UP_TO_C, RATED_UP_TO_M = 40, 1000


class Outcome(NamedTuple):
    reducer: list[Check]
    motor: list[Check]


def check_gearmotor(factors: Factors, job: Job, unit: Gearmotor) -> Outcome:
    gears_kgm2 = unit.inertia_kgm2 if job.reducer_inertia_kgm2 is None else job.reducer_inertia_kgm2
    outcome = _Procedure(factors, job, unit, gears_kgm2 or 0).outcome()
    if gears_kgm2 is not None or unit.motor is None:
        return outcome
    # The gears' inertia is unknown. A check must also pass if it equals the rotor's inertia.
    heavy = _Procedure(factors, job, unit, unit.motor.inertia_kgm2).outcome()
    return Outcome(*([*map(_unless_tipped, *both)] for both in zip(outcome, heavy, strict=True)))


def _unless_tipped(check: Check, heavy: Check) -> Check:
    return check if heavy.status is Status.PASS else check.at_best_confirm(Reason.GEARS_COULD_TIP)


def speed_error_percent(job: Job, unit: Gearmotor) -> float:
    return 100 * abs(unit.input_rpm / unit.ratio / job.speed_rpm - 1)


def _doubted(check: Check, *factors: Factor) -> Check:
    """Makes the check "confirm" if a factor is uncertain, unless the check fails.

    The uncertain factor is given as the reason even if the rating is also missing.
    """
    doubt = next((factor.doubt for factor in factors if factor.doubt), None)
    if doubt is None or check.status is Status.FAIL:
        return check
    return check._replace(status=Status.CONFIRM, reason=doubt)


class _Procedure:
    def __init__(self, factors: Factors, job: Job, unit: Gearmotor, gears_kgm2: float) -> None:
        self.factors, self.job, self.unit = factors, job, unit
        self.cycle = cycle_of(job.load) if isinstance(job.load, Duty) else job.cycle
        self.driven_kgm2 = gears_kgm2 + (job.load_inertia_kgm2 or 0) / unit.ratio**2
        motor = unit.motor
        self.motor_kgm2 = motor and (
            motor.braked_inertia_kgm2 if job.braking else motor.inertia_kgm2
        )
        self.power_kw = job.power_kw(unit.ratio)
        # The load torque at the motor's shaft.
        self.load_nm = NM_RPM_PER_KW * self.power_kw / unit.input_rpm

    def outcome(self) -> Outcome:
        load = self.job.load
        own = self._inverter(load) if isinstance(load, Duty) else self._continuous()
        reducer = [*own, self._output_speed(), *self._shaft_loads()]
        reducer += (
            any_drive.inputs_agree(load, self.job.conditions) if isinstance(load, Duty) else []
        )
        motor = [*self._motor(), *self._surroundings()]
        largest_kw = max((row.up_to_kw for row in self.factors.by_starts), default=math.inf)
        if not within(self.unit.power_kw, largest_kw):
            for side in (reducer, motor):
                side[0] = _doubted(side[0], Factor(0, "", Reason.BEYOND_RANGE))
                side[0] = side[0]._replace(details={"largest": largest_kw})
        return Outcome(reducer, motor)

    def _continuous(self) -> Iterator[Check]:
        job, unit = self.job, self.unit
        torque = self.load_nm * unit.ratio
        line = (
            f"TL = 9550 × P / n × i = 9550 × {plain(self.power_kw)} / {plain(unit.input_rpm)}"
            f" × {plain(unit.ratio)} = {figure(torque)} N·m"
        )
        check = kinds.OUTPUT_TORQUE.compare(torque, unit.torque_nm, lambda: [line])
        # The machine needs the same torque even if the unit runs slightly faster than requested.
        if unit.torque_nm and not within(
            NM_RPM_PER_KW * self.power_kw / job.speed_rpm, unit.torque_nm
        ):
            check = check.at_best_confirm(Reason.OVER_AT_ASKED_SPEED)
        yield check

        factors = [buddybox_factors.by_hours(self.factors, job)]
        if self.cycle or job.load_inertia_kgm2 is not None:  # every machine has some starts
            per_hour = (
                60 * self.cycle.stops_per_min * (2 if job.braking else 1) if self.cycle else 1
            )
            known = job.load_inertia_kgm2 is not None and self.motor_kgm2
            ratio = self.driven_kgm2 / known if known else None
            factors.append(buddybox_factors.by_starts(self.factors, job, unit, per_hour, ratio))
        larger, lines = max(f.value for f in factors), [factor.working for factor in factors]
        yield _doubted(
            kinds.SERVICE_FACTOR.compare(larger, unit.service_factor, lambda: lines), *factors
        )

        if job.shaft_mounted and unit.shaft_mounted:
            yield kinds.INSTALLATION.check(Status.PASS, Reason.STANDARD_COMBINATION)
        else:
            yield kinds.INSTALLATION.check(Status.CONFIRM, Reason.MOUNTING_NOT_KNOWN)

    def _inverter(self, duty: Duty) -> Iterator[Check]:
        unit, cycle, mean = self.unit, cycle_of(duty), duty.revolution_mean_torque_nm
        service = buddybox_factors.by_hours(self.factors, self.job)
        frequency = buddybox_factors.by_frequency(self.factors, cycle.stops_per_min)

        def mean_working() -> list[str]:
            hardest = max(duty.cases, key=lambda case: case.revolution_mean_torque_nm)
            time, speed, torque = running_terms(hardest, 10 / 3, by_turns=True)
            top = written_sum("{}×{}×{}^(10/3)".format, time, speed, torque)
            bottom = written_sum("{}×{}".format, time, speed)
            return [
                "TE = (Σ t·n·T^(10/3) / Σ t·n)^0.3",
                f"= (({top}) / ({bottom}))^0.3 = {figure(mean, 4)} N·m",
            ]

        check = kinds.MEAN_TORQUE.compare(mean, unit.torque_nm, mean_working)
        if unit.torque_nm and not within(mean * service.value, unit.torque_nm):
            check = check.at_best_confirm(Reason.OVER_WITH_FACTOR)
        yield check

        trip = self.job.conditions.round_trip
        highest = max(duty.peak_torque_nm, trip.peak_torque_nm if trip else 0)
        peak = highest * frequency.value * service.value
        product = f"{plain(highest)} × {plain(frequency.value)} × {plain(service.value)}"
        lines = [
            frequency.working,
            service.working,
            f"T × Fn × F_SF = {product} = {figure(peak)} N·m",
        ]
        check = kinds.PEAK_TORQUE.compare(peak, unit.peak_torque_nm, lambda: lines)
        yield _doubted(check, service, frequency)

        counted_s = min(cycle.time_s, LONGEST_ED_CYCLE_S)
        rate = min(100 * cycle.run_s / counted_s, 100)
        running = plain(min(cycle.run_s, counted_s))
        rate_line = f"%ED = {running} / {plain(counted_s)} × 100 = {figure(rate)}"
        yield kinds.DUTY_RATE.check(Status.PASS, Reason.NOT_JUDGED, rate, None, lambda: [rate_line])

        fastest = duty.max_speed_rpm * unit.ratio
        speed_line = (
            f"n × i = {plain(duty.max_speed_rpm)} × {plain(unit.ratio)} = {figure(fastest)} r/min"
        )
        yield kinds.INPUT_SPEED.compare(fastest, unit.max_input_rpm, lambda: [speed_line])

    def _output_speed(self) -> Check:
        job, unit, rpm = self.job, self.unit, self.unit.input_rpm
        lines = [
            f"i = {plain(rpm)} / {plain(job.speed_rpm)} = {figure(rpm / job.speed_rpm)}",
            f"n = {plain(rpm)} / {plain(unit.ratio)} = {figure(rpm / unit.ratio)} r/min",
        ]
        error, beyond = speed_error_percent(job, unit), (Status.CONFIRM, Reason.SPEED_DIFFERS)
        lines.append(
            f"|{plain(rpm / unit.ratio)} / {plain(job.speed_rpm)} − 1| = {figure(error)} %"
        )
        return kinds.OUTPUT_SPEED.compare(
            round(error, 9), NEAR_SPEED_PERCENT, lambda: lines, beyond=beyond
        )

    def _shaft_loads(self) -> Iterator[Check]:
        job, unit = self.job, self.unit
        if job.radial_n:
            load, factor = job.radial_n * (job.radial_factor or 1), job.radial_factor
            shown = plain(factor) if factor else "?"
            line = f"Pr × Cf = {plain(job.radial_n)} × {shown} = {figure(load)} N"
            if pull := job.conditions.belt_pull_n:
                load = job.conditions.factored_radial_n(factor or 1)
                line = f"max({plain(pull)} × {shown}, {plain(job.radial_n)}) = {figure(load)} N"
            check = kinds.RADIAL_LOAD.compare(load, unit.radial_n, lambda: [line])
            check = check if factor else check.at_best_confirm(Reason.NO_FACTOR)
            elsewhere = unit.radial_at_mm is None or abs(job.radial_at_mm - unit.radial_at_mm) > 0.1
            yield check.at_best_confirm(Reason.OTHER_LOAD_POSITION) if elsewhere else check
        if job.thrust_n:
            yield kinds.THRUST_LOAD.compare(job.thrust_n, None)
        yield from tilting_moment(job.conditions.tilting_moment_nm, None)
        yield from lost_motion(job.conditions, None)

    def _motor(self) -> Iterator[Check]:
        job, unit, cycle = self.job, self.unit, self.cycle
        yield kinds.MOTOR_POWER.compare(self.power_kw, unit.power_kw, self._power_working)
        inertial = []
        total = (self.motor_kgm2 or 0) + self.driven_kgm2
        if cycle and cycle.starts + cycle.inchings:
            if unit.motor and self.motor_kgm2:
                limits = unit.motor.thermal_limits
                inertial.append(
                    starting.thermal_capacity(cycle, self.motor_kgm2, self.driven_kgm2, limits)
                )
            else:
                yield kinds.MOTOR_THERMAL.check(Status.CONFIRM, Reason.NO_FIGURE)
        if job.braking:
            torque, allowed = job.braking.torque_nm, job.braking.allowed_j_per_min
            speed = max(unit.input_rpm, job.speed_rpm * unit.ratio if job.on_inverter else 0)
            stops = cycle.stops_per_min if cycle else 0
            inertial.append(
                starting.brake_work(total, speed, torque, self._stopping_nm(), stops, allowed)
            )
        if job.start and not job.on_inverter:
            full_load_nm = NM_RPM_PER_KW * unit.power_kw / unit.input_rpm
            inertial.append(
                starting.starting_time(job.start, total, unit.input_rpm, self.load_nm, full_load_nm)
            )
        for check in inertial:
            if not self.motor_kgm2:
                yield check.at_best_confirm(Reason.NO_FIGURE)
            elif job.load_inertia_kgm2 is None:
                yield check.at_best_confirm(Reason.NO_LOAD_INERTIA)
            else:
                yield check

    def _surroundings(self) -> Iterator[Check]:
        """The checks for a power failure, for the ambient temperature and for the altitude."""
        given = self.job.conditions
        if not self.job.braking and (held := any_drive.without_a_brake(given)):
            yield held
        yield from self._holding_brake()
        yield from any_drive.traction(given)
        doubt = Status.CONFIRM, Reason.GEARMOTOR_NOT_DERATED
        if given.ambient_c > RATED_UP_TO_C:
            yield kinds.MOTOR_AMBIENT.check(*doubt, given.ambient_c, RATED_UP_TO_C)
        elif given.altitude_m > RATED_UP_TO_M:
            yield kinds.MOTOR_AMBIENT.check(*doubt, given.altitude_m, RATED_UP_TO_M, unit="m")

    def _holding_brake(self) -> Iterator[Check]:
        """S × T / i against the brake's torque, with no credit for the gears' losses."""
        job, ratio, brake = self.job, self.unit.ratio, self.job.braking
        if not (brake and brake.overhauling):
            return
        held = self.load_nm * ratio
        if isinstance(job.load, Duty):
            held = max(job.load.held_torque_nm, job.conditions.held_torque_nm or 0)
        needed = brake.safety_factor * held / ratio
        product = f"{plain(brake.safety_factor)} × {plain(held)} / {plain(ratio)}"
        lines = [f"S × T / i = {product} = {figure(needed)} N·m"]
        yield kinds.HOLDING_BRAKE.compare(needed, brake.torque_nm, lambda: lines)

    def _power_working(self) -> list[str]:
        if not isinstance(self.job.load, Duty):
            return []
        torque = self.job.load.revolution_mean_torque_nm
        speed = plain(NM_RPM_PER_KW * self.power_kw / torque) if torque else "n"
        return [
            f"P = TE × n / 9550 = {plain(torque)} × {speed} / 9550 = {figure(self.power_kw)} kW"
        ]

    def _stopping_nm(self) -> float:
        """The load torque at the motor during a stop. It is negative if the load drives on.

        A duty does not give this torque, so the worst case is assumed.
        """
        load, overhauling = self.job.load, self.job.braking and self.job.braking.overhauling
        if isinstance(load, Duty):
            return -load.peak_torque_nm / self.unit.ratio if overhauling else 0
        return -self.load_nm if overhauling else self.load_nm
