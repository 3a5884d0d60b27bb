"""Cam tables: their derivatives, and the forms in which people have them."""

import math

import numpy as np
import pytest

import gearfit as g
from configurator.selection.axis.errors import InputError
from configurator.selection.forms.cam_table import cam_table, columns_in
from configurator.sizing.faults import Fault, FaultError
from configurator.sizing.gearmotor.job import cycle_of
from configurator.sizing.motion.cycle import Motion
from tests.motion.reference import LAWS, STEPS, cam_rows, ramps, stroke
from tests.support import delimited, xlsx

LOAD = g.Rotary(inertia_kgm2=2)


def duty_of(mechanism=LOAD, dwell_s=0, **table):
    return Motion(mechanism, g.Move(cam=g.CamTable(**table), dwell_s=dwell_s)).duty


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize(
    ("count", "digits", "within"), [(360, 6, 0.005), (2000, 3, 0.01), (360, 2, 0.08)]
)
def test_a_table_of_a_law_gives_that_laws_figures(law, count, digits, within):
    times, positions = cam_rows(law, count, digits)
    duty, (cv, ca, _shape) = duty_of(time_s=times, position_deg=positions), LAWS[law]
    rate = stroke(law, math.pi / 2, 0.5)[2]
    expected = cv * 30, 2 * ca * 2 * math.pi, 2 * math.sqrt((rate**2).mean() / 2)
    found = duty.max_speed_rpm, duty.peak_torque_nm, duty.rms_torque_nm
    assert found == pytest.approx(expected, rel=within)
    assert (duty.cycle_s, duty.running_s) == (pytest.approx(2), pytest.approx(1, rel=0.05))


SHARP_LAWS = {
    "triangle": ramps(1 / 2, 1 / 2),
    "trapezoid": ramps(1 / 3, 1 / 3),
    "unequal ramps": ramps(0.2, 0.4),
    "brief jerk": ramps(0.3, 0.3, 0.1),
    "jerk throughout": ramps(0.4, 0.4, 0.5),
}


def against_exact(rate, times, digits, start_s=0):
    """The table's top speed, peak and RMS torque, each over its exact figure, for 90° in 1 s."""
    speed = np.cumsum(rate) / STEPS
    position = np.interp(times - start_s, np.linspace(0, 1, STEPS), 90 * np.cumsum(speed) / STEPS)
    duty = duty_of(time_s=times.tolist(), position_deg=position.round(digits).tolist())
    torque = 2 * rate * math.pi / 2
    exact = 15 * speed.max(), abs(torque).max(), math.sqrt((torque**2).mean() / times[-1])
    return np.array([duty.max_speed_rpm, duty.peak_torque_nm, duty.rms_torque_nm]) / exact


@pytest.mark.parametrize("law", [*SHARP_LAWS, *LAWS])
@pytest.mark.parametrize("digits", [6, 3, 2, 1])
def test_a_table_never_gives_less_than_the_exact_figures(law, digits):
    rate = SHARP_LAWS[law] if law in SHARP_LAWS else stroke(law, 1, 1)[2]
    for rows, start_s in ((20, 0), (24, 0.07), (41, 0.03), (90, 0), (361, 0.11), (2000, 0)):
        try:
            found = against_exact(rate, np.linspace(0, 1.25, rows + 1), digits, start_s)
        except FaultError:
            assert rows < 41
            continue
        assert found.min() > 0.99, rows
        assert (found < (1.1, 1.6, 1.15)).all(), rows


@pytest.mark.parametrize("law", SHARP_LAWS)
def test_unevenly_spaced_rows_never_give_less_either(law):
    times = np.cumsum(np.r_[0, np.full(60, 0.01), np.full(18, 0.04)])
    assert against_exact(SHARP_LAWS[law], times, 6).min() > 0.99


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize(("rows", "digits"), [(60, 6), (120, 3), (2000, 3)])
def test_a_smooth_law_is_hardly_raised(law, rows, digits):
    found = against_exact(stroke(law, 1, 1)[2], np.linspace(0, 1.25, rows + 1), digits)
    assert (found < (1.005, 1.02, 1.005)).all()


def test_a_dwell_counts_the_same_however_it_is_written():
    times, positions = cam_rows("modified_sine", 400, 6)
    rise = {"position_deg": positions[:101]}
    for duty in (
        duty_of(time_s=times[:101], dwell_s=1.5, **rise),
        duty_of(time_s=[*times[:101], 2], position_deg=[*positions[:101], 90]),
        duty_of(master_deg=[time * 180 for time in times[:101]], cycles_per_min=30, **rise),
    ):
        found = duty.max_speed_rpm, duty.peak_torque_nm, duty.rms_torque_nm, duty.cycle_s
        assert found == pytest.approx((52.79, 69.47, 24.56, 2), rel=0.005)
        assert cycle_of(duty).starts == 1


@pytest.mark.parametrize("last", [350, 360])
def test_a_master_angle_may_leave_out_its_closing_row(last):
    angles = list(range(0, last + 1, 10))
    lift = [round(25 * math.sin(math.radians(angle)), 6) for angle in angles]
    rack = g.RackPinion(mass_kg=10, pinion_diameter_mm=100)
    duty = duty_of(rack, master_deg=angles, position_mm=lift, cycles_per_min=120)
    peak = 10 * 0.025 * (4 * math.pi) ** 2 * 0.05
    assert (duty.peak_torque_nm, duty.rms_torque_nm) == pytest.approx(
        (peak, peak / 2**0.5), rel=0.005
    )


def test_a_table_drives_an_arm_against_gravity():
    times, positions = cam_rows("cycloidal", 400, 5)
    arm = g.SwingArm(mass_kg=10, arm_length_mm=500, arm_mass_kg=4)
    angle, _speed, rate = stroke("cycloidal", math.pi / 2, 0.5)
    moving = 17 / 6 * rate + 58.8 * np.sin(angle)
    duty = duty_of(arm, time_s=times, position_deg=positions)
    rms = math.sqrt((moving**2).mean() / 2 + 58.8**2 / 4)
    assert (duty.peak_torque_nm, duty.rms_torque_nm) == pytest.approx(
        (abs(moving).max(), rms), rel=0.005
    )


CORNERS = [min(max(n - 20, 0), 40) for n in range(100)]


@pytest.mark.parametrize(
    ("times", "positions", "fault"),
    [
        ([0, 1, 2, 3, 4], [0, 90, 90, 0, 0], Fault.CAM_TOO_COARSE),
        (*cam_rows("modified_sine", 16, 6), Fault.CAM_TOO_COARSE),
        # Many rows, but the speed jumps between two of them.
        (list(range(100)), CORNERS, Fault.CAM_TOO_COARSE),
        # It stops in mid-move.
        (*(column[:50] for column in cam_rows("cycloidal", 400, 6)), Fault.CAM_TOO_COARSE),
        ([0, 1, 0.5, 2], [0, 1, 2, 3], Fault.CAM_BACKWARD),
        ([0, 1, 1, 2], [0, 1, 2, 3], Fault.CAM_BACKWARD),
        ([0, 1, 2], [5, 5, 5], Fault.CAM_STILL),
        ([0, 1, 2], [5, 6], Fault.CAM_COLUMNS),
    ],
)
def test_a_table_that_gives_no_acceleration_is_questioned(times, positions, fault):
    with pytest.raises(FaultError) as raised:
        duty_of(time_s=times, position_deg=positions)
    assert (raised.value.field, raised.value.fault) == ("cam", fault)


ROWS = [(0, 0), (0.25, 1.5), (0.5, 12.125)]
SAME = g.CamTable(time_s=(0, 0.25, 0.5), position_mm=(0, 1.5, 12.125))


@pytest.mark.parametrize(
    "text",
    [
        "time [s]\tposition [mm]\n0\t0\n0.25\t1.5\n0.5\t12.125",
        "time_s,position_mm\n0,0\n0.25,1.5\n0.5,12.125\n",
        "Zeit (s);Position (mm)\n0;0\n0,25;1,5\n0,5;12,125",
        "Cam 3\n時間\t変位\n[ms]\t[mm]\n0\t0\n250\t1.5\n５００\t12.125",
        "position [m]\ttime [s]\n0\t0\n0.0015\t0.25\n0.012125\t0.5",
        "No,time (s),position (mm),v\n1,0,0,0\n2,0.25,1.5,9\n3,0.5,12.125,9\nmax,0.5,12.125,9",
        "time [s]  position [mm]\n0  0\n0.25 1.5\n0.5 12.125",
    ],
)
def test_a_table_is_read_as_people_have_it(text):
    assert cam_table(text, "header", None, linear=True) == SAME


def test_a_file_gives_the_text_of_the_same_table():
    rows = [("時間 [s]", "位置 [mm]"), *ROWS]
    for content in (
        xlsx(rows),
        delimited(rows).encode("cp932"),
        delimited(rows, "\t").encode("utf-16"),
    ):
        assert cam_table(columns_in(content).text, "header", None, linear=True) == SAME


@pytest.mark.parametrize(
    ("text", "clock", "field", "says"),
    [
        ("0\t0\n180\t5\n360\t0", "header", "cam_by", "No header says"),
        ("master [deg]\tx\n0\t0\n180\t5", "s", "cam_by", "a different unit"),
        ("t [s]\tx [counts]\n0\t0\n1\t5", "header", "cam", "B1: This column cannot be read"),
        ("0\t0\n1\toops\n2\t0", "s", "cam", "B2: “oops” is not a number"),
        ("1\t0\t0\n2\t1\t5", "s", "cam", "The table has 3 columns"),
        ("hello", "s", "cam", "No table was found"),
    ],
)
def test_what_is_in_doubt_is_asked(text, clock, field, says):
    with pytest.raises(InputError, match=says) as raised:
        cam_table(text, clock, None, linear=True)
    assert raised.value.field == field


def exported(count, position=lambda x: round(x, 6), time=lambda t: t):
    """The reference index table: a modified sine of 90° in 0.5 s, and 1.5 s at rest."""
    times = np.linspace(0, 2, count + 1)
    rise = stroke("modified_sine", 90, 0.5)[0]
    positions = np.interp(times, np.linspace(0, 0.5, len(rise)), rise)
    return {"time_s": [time(t) for t in times], "position_deg": [position(x) for x in positions]}


NOISE = np.random.default_rng(1)


@pytest.mark.parametrize(
    "table",
    [
        exported(360, time=lambda t: round(t, 4)),
        exported(90, time=lambda t: round(t, 3)),
        exported(4000, lambda x: round(x, 2)),
        exported(200, lambda x: round(x / 360 * 2**14) * 360 / 2**14),
        exported(1000, lambda x: math.degrees(round(math.radians(x), 4))),
        exported(1000, lambda x: x + NOISE.normal(0, 0.002)),
    ],
)
def test_rounded_times_counts_and_noise_are_no_acceleration(table):
    duty = duty_of(**table)
    assert (duty.peak_torque_nm, duty.rms_torque_nm) == pytest.approx((69.47, 24.56), rel=0.025)


def short_ramps(travel, move_s, ramp_s, row_s, digits):
    times, speed = np.arange(0, move_s + row_s / 2, row_s), travel / (move_s - ramp_s)
    rising, falling = np.minimum(times, ramp_s), np.maximum(times - move_s + ramp_s, 0)
    covered = times - rising + (rising**2 - falling**2) / (2 * ramp_s)
    return {
        "time_s": times.tolist(),
        "position_deg": (speed * covered).round(digits).tolist(),
        "dwell_s": 1,
    }


@pytest.mark.parametrize(
    "table",
    [
        short_ramps(2500, 5, 0.02, 0.01, 0),
        short_ramps(300, 1, 0.01, 0.005, 1),
        short_ramps(300, 1, 0.01, 0.01, 0),
        {"time_s": [0, 0.1], "position_deg": [0, 90]},
        {"time_s": list(range(50)), "position_deg": list(range(50))},
    ],
)
def test_a_ramp_that_the_table_cannot_show_is_not_smoothed_away(table):
    with pytest.raises(FaultError, match="too_coarse"):
        duty_of(**table)


@pytest.mark.parametrize(
    ("header", "degrees"), [("Radians", 57.29578), ("position_rev", 360), ("s", 1)]
)
def test_a_unit_may_be_any_word_of_the_header(header, degrees):
    table = cam_table(f"master [deg],{header}\n0,0\n90,1", "header", 60, linear=False)
    assert table.position_deg == pytest.approx((0, degrees))


@pytest.mark.parametrize("header", ["Stroke %", "Speed", "position in pulses", "従動軸速度"])
def test_a_column_that_is_no_position_is_refused(header):
    with pytest.raises(InputError, match="cannot be read in"):
        cam_table(f"Time [s],{header}\n0,0\n1,1", "header", None, linear=False)
