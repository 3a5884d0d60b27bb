"""A declared input that changes no answer would be dropped in silence."""

from dataclasses import replace

import numpy as np
import pytest

import gearfit as g
from configurator.selection.axis.declaring import inputs_of
from configurator.selection.resolving.deriving import sized_conditions
from configurator.sizing.mechanisms import MECHANISMS
from tests.axis.axes import EXTRAS, NEEDED

MOVE = g.Move(speed_rpm=29, accel_s=0.2, run_s=1, decel_s=0.3, dwell_s=1, return_stroke=True)
LIFT = g.MovingMechanism(g.Hoist(mass_kg=30, drum_diameter_mm=100), MOVE)
TABLE = g.MovingMechanism(g.Turntable(mass_kg=20, diameter_mm=300), MOVE)
# At a high speed, and for some seconds at nearly three times the motor's rated torque.
HARD = g.KnownTorques(
    speed_rpm=400, accel_s=4, accel_nm=36, run_s=1, run_nm=2, brake_s=1, brake_nm=2, dwell_s=90
)
STEADY = g.SteadyPower(load_power_kw=1.3, speed_rpm=22, load_inertia_kgm2=5)
SERVO = g.Servo("HK-KT43W", 15)
GEARMOTOR = g.Gearmotor(
    brake=g.Brake(model="FB-3E", torque_nm=22), unit=g.RatedUnit(power_kw=2.2, ratio=50)
)
LOADED = g.Conditions(shock=g.Shock.HEAVY, radial_n=300, brake=True, support=g.Support.SHAFT)
AXES = [
    g.Axis(SERVO, LIFT, LOADED),
    g.Axis(SERVO, LIFT),
    g.Axis(SERVO, TABLE, g.Conditions(support=g.Support.SHAFT)),
    g.Axis(SERVO, HARD),
    g.Axis(SERVO, HARD, g.Conditions(ambient_c=45)),
    g.Axis(SERVO, HARD, g.Conditions(altitude_m=1500)),
    g.Axis(
        replace(GEARMOTOR, cycle=g.StartsAndStops(run_s=20, rest_s=40)),
        STEADY,
        g.Conditions(radial_n=300),
    ),
    g.Axis(g.Gearmotor(start=g.Starting(starting_torque_nm=30, breakdown_torque_nm=45)), STEADY),
    g.Axis(g.Gearmotor(), replace(STEADY, load_power_kw=0.3)),
    g.Axis(g.Gearmotor(), STEADY, g.Conditions(radial_n=300)),
    g.Axis(GEARMOTOR, replace(LIFT, move=replace(MOVE, return_stroke=False))),
    g.Axis(g.Gearmotor(), LIFT),
]
PARTS = {
    g.Conditions: ("conditions",),
    g.DataSheet: ("drive", "data_sheet"),
    g.KnownTorques: ("source",),
    g.SteadyPower: ("source",),
    g.Gearmotor: ("drive",),
    g.StartsAndStops: ("drive", "cycle"),
    g.Starting: ("drive", "start"),
    g.Brake: ("drive", "brake"),
    g.RatedUnit: ("drive", "unit"),
}
TEXTS = {"driven_machine": "b9-021", "model": "FB-5E"}


def answer(axis):
    """Its figures and statuses. Texts are left out, as they may only repeat the input."""
    try:
        found = g.select(axis)
    except g.InputError:
        return None
    units = [*found.candidates, *filter(None, [getattr(found, "requirement", None)])]
    return [
        (
            unit.order_code,
            getattr(unit, "motor_kind", ""),
            check.id,
            check.status,
            check.required,
            check.allowed,
            check.details,
        )
        for unit in units
        for check in unit.checks
    ]


def values_of(spec, now):
    if not spec.bounds:
        return [option.value for option in spec.options.values()] or [TEXTS[spec.name]]
    tried = [3.7, (now or 1) * 1.4, (now or 1) * 0.7, *np.geomspace(0.5, 5000, 9).tolist()]
    within = (value for value in tried if spec.bounds.lowest <= value <= spec.bounds.highest)
    return [round(value) if spec.whole else value for value in within]


def changed(whole, path, name, value):
    if not path:
        return replace(whole, **{name: value})
    return replace(whole, **{path[0]: changed(getattr(whole, path[0]), path[1:], name, value)})


def has_an_effect(axis, path, kind, spec):
    part = axis
    for step in path:
        part = getattr(part, step, None)
    if type(part) is not kind or axis.use not in spec.use:
        return False
    before = answer(axis)
    assert before
    others = (changed(axis, path, spec.name, v) for v in values_of(spec, getattr(part, spec.name)))
    return any(answer(other) not in (None, before) for other in others)


@pytest.mark.parametrize("kind", PARTS, ids=lambda kind: kind.__name__)
def test_each_input_changes_an_answer(db, kind):
    idle = [
        spec.name
        for spec in inputs_of(kind)
        if not any(has_an_effect(axis, PARTS[kind], kind, spec) for axis in AXES)
    ]
    assert idle == []


@pytest.mark.parametrize("name", MECHANISMS)
def test_each_input_of_a_mechanism_changes_an_answer(db, name):
    kind, given = MECHANISMS[name], {}
    for group in (NEEDED[name], *EXTRAS[name]):
        given |= {field: (low * high) ** 0.5 for field, (low, high) in group.items()}
    given |= {"axle_diameter_mm": 20, "friction": 0.1} if name == "cart" else {}
    plain = {field: value for field, value in given.items() if field != "rolling_resistance"}
    move = replace(MOVE, return_stroke=False)
    move = replace(move, speed_rpm=None, speed_m_s=0.3) if name == "winder" else move
    axes = [
        g.Axis(
            SERVO, g.MovingMechanism(kind(**figures), move), g.Conditions(support=g.Support.SHAFT)
        )
        for figures in (given, plain, {field: given[field] for field in NEEDED[name]})
    ]
    path = ("source", "mechanism")
    idle = [
        s.name for s in inputs_of(kind) if not any(has_an_effect(a, path, kind, s) for a in axes)
    ]
    assert idle == []


def test_sizing_refuses_an_input_that_it_has_no_field_for():
    with pytest.raises(TypeError, match="humidity_percent"):
        sized_conditions({"humidity_percent": 90})
