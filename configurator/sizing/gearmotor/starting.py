"""An induction motor's starting time, heating and braking. All figures are at the motor shaft."""

from collections.abc import Sequence
from typing import NamedTuple

from configurator.sizing import check_kinds as kinds
from configurator.sizing.checks import Check, Status, within
from configurator.sizing.duty.segments import RAD_S_PER_RPM
from configurator.sizing.figures import figure, plain
from configurator.sizing.reasons import Reason

# 9.55 is the catalog's rounding of 30/π. 375 replaces it for GD² in kgf·m² and torque in kgf·m.
RPM_PER_RAD_S, GD2_CONSTANT, G_M_S2 = 9.55, 375, 9.80665
MEAN_MOTOR_SHARE, SQUARE_LAW_SHARE = 0.8, 0.34


class Cycle(NamedTuple):
    run_s: float
    rest_s: float
    starts: float = 1
    inchings: float = 0

    @property
    def time_s(self) -> float:
        return self.run_s + self.rest_s

    @property
    def ed_percent(self) -> float:
        return 100 * self.run_s / self.time_s

    @property
    def stops_per_min(self) -> float:
        return 60 * (self.starts + self.inchings) / self.time_s


class Start(NamedTuple):
    starting_torque_nm: float
    breakdown_torque_nm: float
    square_law: bool = False
    longest_s: float | None = None


def starting_time(
    start: Start, inertia_kgm2: float, speed_rpm: float, load_nm: float, full_load_nm: float = 0
) -> Check:
    """The starting time at full voltage, from Sumitomo's Cyclo catalog.

    ts = ΣJ·n / (9.55·Ta) in s, with ΣJ in kg·m² and n in r/min. In N·m, Ta = 0.8·(Ts + Tm) / 2 −
    TL, with the starting torque Ts and the breakdown torque Tm. TL is the motor's full-load torque,
    or the load torque if that is larger. A square-law load uses 0.34·TL.
    """
    locked, breakdown = start.starting_torque_nm, start.breakdown_torque_nm
    mean_load = max(load_nm, full_load_nm) * (SQUARE_LAW_SHARE if start.square_law else 1)
    spare = MEAN_MOTOR_SHARE * (locked + breakdown) / 2 - mean_load
    lines = [
        f"Ta = 0.8 × (Ts + Tm) / 2 − {'0.34 × ' * start.square_law}TL"
        f" = 0.8 × ({plain(locked)} + {plain(breakdown)}) / 2 − {figure(mean_load)}"
        f" = {figure(spare)} N·m"
    ]
    # Even with enough mean torque, the motor may fail to start, or may stall below full speed.
    stuck = not start.square_law and locked <= load_nm
    if spare <= 0 or stuck or breakdown <= load_nm:
        return kinds.STARTING_TIME.check(Status.FAIL, Reason.CANNOT_START, working=lambda: lines)
    time_s = inertia_kgm2 * speed_rpm / (RPM_PER_RAD_S * spare)
    gd2, spare_kgfm = 4 * inertia_kgm2, spare / G_M_S2
    by_gd2 = gd2 * speed_rpm / (GD2_CONSTANT * spare_kgfm)
    lines += [
        f"ts = ΣJ × n / (9.55 × Ta) = {figure(inertia_kgm2, 4)} × {plain(speed_rpm)}"
        f" / (9.55 × {figure(spare)}) = {figure(time_s)} s",
        f"ts = ΣGD² × n / (375 × Ta) = {figure(gd2, 4)} × {plain(speed_rpm)}"
        f" / (375 × {figure(spare_kgfm)}) = {figure(by_gd2)} s",
    ]
    if start.longest_s is None:
        return kinds.STARTING_TIME.check(
            Status.PASS, Reason.NOT_JUDGED, time_s, None, lambda: lines
        )
    return kinds.STARTING_TIME.compare(time_s, start.longest_s, lambda: lines)


def thermal_capacity(
    cycle: Cycle, motor_kgm2: float, driven_kgm2: float, limits: Sequence[tuple[float, float]]
) -> Check:
    """The motor's heating by starts, C × Z, from the Bevel Buddybox catalog (table B11).

    C = (JM + JL) / JM, with both inertias in kg·m². Z = 3600·(starts + inchings / 2) / cycle time
    in s, in starts an hour. `limits` lists each band's highest %ED and its allowed C × Z, in rising
    order.
    """
    c = (motor_kgm2 + driven_kgm2) / motor_kgm2
    z = 3600 * (cycle.starts + cycle.inchings / 2) / cycle.time_s
    allowed = next((cz for highest, cz in limits if within(cycle.ed_percent, highest)), None)
    lines = [
        f"C = (JM + JL) / JM = ({plain(motor_kgm2)} + {figure(driven_kgm2)}) / {plain(motor_kgm2)}"
        f" = {figure(c)}",
        f"Z = 3600 × (nr + ni / 2) / (ta + tb) = 3600 × ({plain(cycle.starts)}"
        f" + {plain(cycle.inchings)} / 2) / {plain(cycle.time_s)} = {figure(z)}",
        f"C × Z = {figure(c * z)}; %ED = {figure(cycle.ed_percent)}",
    ]
    return kinds.MOTOR_THERMAL.compare(c * z, allowed, lambda: lines)


def brake_work(
    inertia_kgm2: float,
    speed_rpm: float,
    brake_nm: float,
    load_nm: float,
    stops_per_min: float,
    allowed_j_per_min: float,
) -> Check:
    """The work of the brake, in J a minute.

    One stop gives E = ΣJ·ω² / 2 × TB / (TB + TL) in J, with ΣJ in kg·m², ω in rad/s and the torques
    in N·m. Our copy of the catalog lacks this formula. It follows from the brake torque TB and the
    load torque TL acting over the same angle. TL is positive if the load helps to stop, and
    negative if it drives on.
    """
    if brake_nm + load_nm <= 0:
        return kinds.BRAKE_WORK.check(Status.FAIL, Reason.CANNOT_STOP)
    omega = speed_rpm * RAD_S_PER_RPM
    each = inertia_kgm2 * omega**2 / 2 * brake_nm / (brake_nm + load_nm)
    stops = max(stops_per_min, 1)  # the work of a rare stop is not averaged over several minutes
    lines = [
        f"E = ΣJ × ω² / 2 × TB / (TB + TL) = {figure(inertia_kgm2, 4)} × {figure(omega, 4)}² / 2"
        f" × {plain(brake_nm)} / {figure(brake_nm + load_nm)} = {figure(each)} J",
        f"E × {figure(stops)}/min = {figure(each * stops)} J/min",
    ]
    return kinds.BRAKE_WORK.compare(each * stops, allowed_j_per_min, lambda: lines)
