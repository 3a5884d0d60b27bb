"""Asking only whether a pair fails, against making its whole candidate."""

import random

from configurator.selection.advice.trials import Trials
from configurator.selection.engine.candidates import select
from configurator.selection.resolving.resolve import resolve
from configurator.sizing.conditions import Conditions
from configurator.sizing.duty.segments import Duty, trapezoid
from configurator.sizing.servo.screen import MotorScreen
from tests.axis.axes import DUTIES, Axes


def test_a_trial_holds_where_its_candidate_does_not_fail(catalog):
    seen = set()
    for seed, kind in enumerate([kind for kind in DUTIES if "trace" not in kind] * 4):
        axis = Axes(seed, "").axis("unlisted" if seed % 3 == 0 else "listed", kind)
        resolved = resolve(catalog, axis)
        for candidate in select(catalog, resolved.request):
            assert Trials(resolved, candidate).holds(resolved.axis) == (not candidate.fails)
            seen.add(candidate.fails)
    assert seen == {True, False}


def test_every_rule_that_can_fail_a_motor_does_so_in_a_trial(catalog):
    chance, alone = random.Random(1), set()
    for pair in chance.choices(catalog.pairs, k=1500):
        ratio, motor = pair.reducer.ratio, pair.motor_figures
        speed = chance.uniform(0.1, 2.2) * motor.rated_speed_rpm / ratio
        torques = [
            chance.uniform(0, most) * motor.rated_torque_nm * ratio for most in (3, 1.3, -2, 0.6)
        ]
        times = (0.3, chance.choice([0.3, 5, 700]), 0.3, chance.choice([0.1, 5, 3000]))
        inertia = chance.choice([None, 10 ** chance.uniform(-3, 1)])
        duty = Duty(trapezoid(speed, times, torques), inertia)
        amplifier = {"capacitor_j": 10, "resistor_w": 5} if chance.random() < 0.3 else {}
        held = chance.uniform(0, 2) * motor.rated_torque_nm * ratio
        conditions = Conditions(brake=chance.random() < 0.4, held_torque_nm=held, **amplifier)
        screen = MotorScreen([(pair.reducer, motor)], catalog.motor_assumptions)
        checks = screen.assess(duty, conditions).checks(0)
        failed = [check.id for check in checks if check.status == "fail"]
        assert screen.fails(duty, conditions).tolist() == [bool(failed)]
        alone.update(failed if len(failed) == 1 else ())
    # An RMS torque that fails is an overload too.
    assert alone == {
        "motor_peak_torque",
        "motor_speed",
        "inertia_ratio",
        "motor_overload",
        "holding_brake",
        "regeneration",
    }
