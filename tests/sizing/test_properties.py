"""What must hold for every duty. The runs are seeded, in conftest.py."""

import math
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from configurator.sizing.conditions import Conditions
from configurator.sizing.duty.segments import Duty, Segment, trapezoid
from configurator.sizing.equipment import Motor
from configurator.sizing.reducers import makishinko_sa, sumitomo_ib
from configurator.sizing.servo.screen import check_motor
from tests.sizing.parts import ASSUMED, PE30_15, SA24_25, SGM7J_08, by_id


def tenths(lowest, highest):
    return st.integers(lowest * 10, highest * 10).map(lambda value: value / 10)


def or_zero(values):
    return st.one_of(st.just(0.0), values)


times = st.integers(1, 500).map(lambda value: value / 100)
speeds = or_zero(tenths(-250, 250))
duties = st.lists(st.builds(Segment, times, speeds, speeds, tenths(-150, 150)), max_size=12).filter(
    lambda segments: any(segment.start_rpm or segment.end_rpm for segment in segments)
)
conditions = st.builds(
    Conditions,
    shock=st.sampled_from(["uniform", "heavy"]),
    radial_n=or_zero(tenths(0, 3000)),
    radial_offset_mm=or_zero(tenths(0, 20)),
    drive=st.sampled_from(["direct", "belt"]),
    thrust_n=or_zero(tenths(0, 1500)),
    emergency_torque_nm=st.none() | tenths(0, 300),
    bearing_life_h=st.none() | tenths(1, 50_000),
)
units = st.sampled_from([(sumitomo_ib, PE30_15), (makishinko_sa, SA24_25)])
motors = st.sampled_from([SGM7J_08, Motor(3000, 4.77)])
growth = st.floats(1, 3)


def all_checks(segments, conditions, unit, motor):
    (procedure, reducer), duty = unit, Duty(segments)
    return [
        *procedure.check_reducer(duty, conditions, reducer),
        *check_motor(duty, conditions, reducer, motor, ASSUMED),
    ]


def assert_same(first, second):
    assert [(c.id, c.status) for c in first] == [(c.id, c.status) for c in second]
    for one, other in zip(first, second, strict=True):
        assert (one.required or 0, one.allowed or 0) == pytest.approx(
            (other.required or 0, other.allowed or 0), rel=1e-9, abs=1e-6
        )


def assert_none_improves(light, heavy):
    heavy = by_id(heavy)
    for check in light:
        assert heavy[check.id].status.severity >= check.status.severity, check.id


@given(duties, conditions, units, st.data())
def test_more_load_never_improves_a_reducer_check(segments, conditions, unit, data):
    procedure, reducer = unit
    heavier = [s._replace(torque_nm=s.torque_nm * data.draw(growth)) for s in segments]
    more = {
        name: (getattr(conditions, name) or 0) + data.draw(or_zero(tenths(0, 500)))
        for name in ("radial_n", "thrust_n", "emergency_torque_nm", "radial_offset_mm")
    }
    assert_none_improves(
        procedure.check_reducer(Duty(segments), conditions, reducer),
        procedure.check_reducer(Duty(heavier), replace(conditions, **more), reducer),
    )


@given(tenths(1, 250), times, times, times, tenths(0, 5), tenths(0, 40), growth, units, motors)
def test_a_heavier_machine_never_improves_a_motor_check(
    speed, accel_s, run_s, brake_s, inertia, friction, growth, unit, motor
):
    # A whole machine is scaled: one torque alone can truly relieve a motor, by helping it brake.
    def checks(scale):
        momentum = inertia * speed * math.pi / 30
        torques = (friction + momentum / accel_s, friction, friction - momentum / brake_s, 0)
        segments = trapezoid(speed, (accel_s, run_s, brake_s, 1), [t * scale for t in torques])
        return check_motor(Duty(segments), Conditions(), unit[1], motor, ASSUMED)

    assert_none_improves(checks(1), checks(growth))


@given(duties, conditions, units, motors, st.data())
def test_splitting_a_segment_changes_nothing(segments, conditions, unit, motor, data):
    index = data.draw(st.integers(0, len(segments) - 1))
    share = data.draw(st.integers(1, 99)) / 100
    time, start, end, torque = segments[index]
    middle = start + (end - start) * share
    halves = [(time * share, start, middle, torque), (time * (1 - share), middle, end, torque)]
    split = [*segments[:index], *halves, *segments[index + 1 :]]
    assert_same(
        all_checks(segments, conditions, unit, motor), all_checks(split, conditions, unit, motor)
    )


@given(duties, conditions, units, motors)
def test_reversing_the_direction_changes_nothing(segments, conditions, unit, motor):
    mirrored = [(time, -start, -end, -torque) for time, start, end, torque in segments]
    assert_same(
        all_checks(segments, conditions, unit, motor), all_checks(mirrored, conditions, unit, motor)
    )


@given(duties)
def test_motor_torque_agrees_with_a_segment_by_segment_calculation(segments):
    pieces = []
    for time, start, end, torque in segments:
        rotor = (1.59e-4 + 2.8e-4) * 15 * (end - start) * math.pi / 30 / time
        if start * end < 0:
            spans = [(time * abs(speed) / abs(end - start), speed) for speed in (start, end)]
        else:
            spans = [(time, start + end)]
        for span, speed in spans:
            load = torque / 15
            if speed:
                load = load / 0.81 if torque * speed > 0 else load * 0.81
                load += math.copysign(0.4, speed)
            pieces.append((span, load + rotor))

    found = by_id(check_motor(Duty(segments), Conditions(), PE30_15, SGM7J_08, ASSUMED))
    mean_square = sum(t * torque**2 for t, torque in pieces) / sum(t for t, _ in pieces)
    assert found["motor_rms_torque"].required == pytest.approx(mean_square**0.5, abs=1e-6)
    highest = found["motor_peak_torque"].details["highest"]
    assert highest == pytest.approx(max(abs(t) for _, t in pieces))
