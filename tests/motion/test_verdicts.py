"""What cycles, overhangs, backlash and winders do to a selection, through the API."""

import math
import random
from dataclasses import replace

import pytest

import gearfit as g
from catalog.models import Rating, Unit
from configurator.selection.advice.shortest_cycle import retimed
from tests.everyday import everyday_axes
from tests.motion.reference import LAWS, cam_rows
from tests.motion.test_figures import ARM, CRANK, DOWN, LIFT, UP, WINDER
from tests.support import PE_CODE

OWN = g.Conditions(support=g.Support.OWN)
SWING = g.Move(angle_deg=90, move_s=0.8, dwell_s=1, profile="cycloidal", return_stroke=True)
MOVE = {"angle_deg": 90, "move_s": 1, "profile": "cycloidal"}
ROTARY = {"type": "rotary", "inertia_kgm2": 1}


def checks(mechanism, move, **conditions):
    given = g.Conditions(**{"support": g.Support.SHAFT, **conditions})
    answer = g.select(g.Axis(g.Servo("HK-KT153W", 15), g.MovingMechanism(mechanism, move), given))
    (found,) = [c for c in answer.candidates if c.order_code == PE_CODE]
    return {check.id: check for check in found.checks}


def post(client, route, body):
    return client.post(f"/api/v1/{route}", body, content_type="application/json")


def test_lost_motion_is_shown_at_the_load_and_judged_against_a_tolerance(db):
    shown = checks(ARM, SWING)["lost_motion"]
    assert (shown.required, shown.unit, shown.judged) == (
        pytest.approx(2.1817, rel=1e-4),
        "mm",
        False,
    )
    verdicts = [
        checks(ARM, SWING, max_lost_motion_mm=mm)["lost_motion"].status for mm in (2.2, 2.1)
    ]
    assert verdicts == ["pass", "fail"]
    assert checks(LIFT, (UP, DOWN))["lost_motion"].required == pytest.approx(20 / 1440)
    geared = checks(replace(ARM, external_ratio=5), SWING, max_lost_motion_deg=0.04)["lost_motion"]
    assert (geared.required, geared.unit, geared.status) == (pytest.approx(0.05), "°", "fail")


def test_a_tolerance_in_mm_asks_for_its_radius(db):
    rotary = g.Rotary(inertia_kgm2=0.1)
    asked = checks(rotary, SWING, max_lost_motion_mm=1)["lost_motion"]
    assert (asked.status, "radius" in asked.reason) == ("confirm", True)
    given = checks(rotary, SWING, max_lost_motion_mm=1, lost_motion_radius_mm=200)["lost_motion"]
    assert (given.status, given.required) == ("pass", pytest.approx(0.8727, rel=1e-4))


def test_a_units_own_backlash_stiffness_and_tilting_rating(db):
    level = replace(ARM, plane="level")
    before = checks(level, SWING)
    assert (before["tilting_moment"].status, "58.8 N·m" in before["tilting_moment"].reason) == (
        "confirm",
        True,
    )
    assert not before.keys() & {"twist", "resonance"}
    assert "tilting_moment" not in checks(level, SWING, support=g.Support.OWN)

    Unit.objects.update(backlash_arcmin=3, stiffness_nm_per_arcmin=10, tilting_moment_nm=58)
    after = checks(level, SWING)
    # WITTENSTEIN's glossary prints 0.4 mm for 3 arcmin at 500 mm.
    assert after["lost_motion"].required == pytest.approx(0.436, rel=1e-3)
    # 43.69 N·m twists it by 4.369 arcmin; 10 N·m/arcmin is 34,377 N·m/rad.
    assert after["twist"].required == pytest.approx(0.6355, rel=1e-3)
    assert after["resonance"].required == pytest.approx(17.53, rel=1e-3)
    assert after["tilting_moment"].status == "fail"
    assert checks(level, SWING, tilting_moment_nm=50)["tilting_moment"].status == "pass"

    Unit.objects.update(backlash_arcmin=None)
    unknown = checks(level, SWING, max_lost_motion_mm=0.436332)["lost_motion"]
    assert (unknown.status, "3 arcmin or less" in unknown.reason) == ("confirm", True)


def test_a_gearmotor_has_no_figure_for_either(db):
    source = g.MovingMechanism(replace(ARM, plane="level"), SWING)
    axis = g.Axis(
        g.Gearmotor(), source, g.Conditions(support=g.Support.SHAFT, max_lost_motion_mm=9)
    )
    found = {check.id: check.status for check in g.select(axis).requirement.checks}
    assert (found["tilting_moment"], found["lost_motion"]) == ("confirm", "confirm")


def test_a_brake_must_hold_an_arm_wherever_it_passes(db):
    over_the_top = replace(SWING, angle_deg=180)
    assert checks(ARM, over_the_top, brake=True)["holding_brake"].required == pytest.approx(
        1.5 * 58.8 / 15, rel=1e-3
    )
    free = replace(CRANK, external_force_n=0)
    axis = g.Axis(g.Servo("HK-KT153W", 15), g.MovingMechanism(free, g.Move(speed_rpm=60)), OWN)
    assert not any("falls" in text for text in g.select(axis).candidates[0].cautions)


def test_a_winder_is_judged_at_each_diameter_and_not_on_their_average(db):
    found = checks(WINDER, g.Move(speed_m_s=1, accel_s=2, decel_s=2), support=g.Support.OWN)
    assert found["mean_torque"].required == pytest.approx(60, rel=0.002)
    assert found["mean_input_speed"].required == pytest.approx(15 * 191, rel=0.002)
    assert found["inertia_ratio"].details["at_motor"] == pytest.approx(6.357 / 225 * 1e4, rel=0.002)
    assert found["motor_rms_torque"].required > 60 / 15


def test_a_winder_is_judged_where_the_rating_drops(db):
    """At the full roll the input turns at 1,990 r/min, and a little before it at 2,001."""
    unit = Unit.objects.get(frame__code="PE30", ratio=15)
    Rating.objects.filter(unit=unit).update(rated_torque_nm=50)
    Rating.objects.filter(unit=unit, input_speed_rpm__lte=2000).update(rated_torque_nm=70)
    winder = replace(WINDER, core_diameter_mm=450)
    move = g.Move(speed_m_s=1990 / 15 / 60 * math.pi * 0.6, accel_s=2, decel_s=2)
    found = checks(winder, move, support=g.Support.OWN)["mean_torque"]
    assert (found.status, found.required, found.allowed) == (
        "fail",
        pytest.approx(59.7, rel=0.003),
        50,
    )


@pytest.mark.parametrize(
    ("mechanism", "move", "questioned"),
    [
        (LIFT, (UP, DOWN), False),
        (LIFT, (UP, replace(DOWN, distance_mm=200)), "100 mm"),
        (LIFT, DOWN, "300 mm"),
        (LIFT, (UP,), "300 mm"),
        (replace(LIFT, incline_deg=0), UP, False),
        (g.BeltConveyor(mass_kg=5, pulley_diameter_mm=100), (UP, UP), False),
        (g.Turntable(mass_kg=5, diameter_mm=100), (g.Move(**MOVE),) * 3, False),
        (ARM, g.Move(**MOVE), "90.0°"),
        (ARM, (g.Move(**MOVE),) * 4, False),
        (CRANK, (g.Move(**MOVE),) * 2, "180°"),
    ],
)
def test_an_open_cycle_is_questioned_where_it_makes_no_sense(db, mechanism, move, questioned):
    warnings = g.select(g.Axis(g.Servo(), g.MovingMechanism(mechanism, move), OWN), 1).warnings
    assert [f"ends {questioned} from" in text for text in warnings] == [True] * bool(questioned)


@pytest.mark.parametrize(
    ("duty", "field"),
    [
        (
            {
                "mechanism": {
                    "type": "crank",
                    "mass_kg": 1,
                    "crank_radius_mm": 50,
                    "rod_length_mm": 40,
                },
                "move": MOVE,
            },
            "mechanism.rod_length_mm",
        ),
        (
            {
                "mechanism": {"type": "winder", **vars(WINDER), "core_diameter_mm": 700},
                "move": {"speed_m_s": 1, "accel_s": 1, "decel_s": 1},
            },
            "mechanism.core_diameter_mm",
        ),
        (
            {
                "mechanism": {
                    "type": "cart",
                    "mass_kg": 1,
                    "wheel_diameter_mm": 50,
                    "driven_wheels": 5,
                },
                "move": MOVE,
            },
            "mechanism.driven_wheels",
        ),
        (
            {
                "moves": [
                    MOVE,
                    {**MOVE, "profile": "s_curve", "accel_s": 0.2, "decel_s": 0.4, "jerk_s": 0.11},
                ]
            },
            "moves.1.jerk_s",
        ),
        ({"moves": [{**MOVE, "jerk_s": 0.1}]}, "moves.0.jerk_s"),
        ({"move": {**MOVE, "accel_s": 0.1}}, "move.accel_s"),
        (
            {"move": {"speed_rpm": 10, "accel_s": 1, "decel_s": 1, "profile": "cycloidal"}},
            "move.profile",
        ),
        ({"move": {**MOVE, "payload_kg": 3}}, "move.payload_radius_mm"),
        (
            {
                "mechanism": {"type": "turntable", "mass_kg": 1, "diameter_mm": 50},
                "move": {**MOVE, "payload_kg": 3},
            },
            "move.payload_radius_mm",
        ),
        ({"move": {**MOVE, "process_force_n": 3}}, "move.process_force_n"),
        ({"move": {"speed_rpm": 10, "profile": "steady"}}, "move.profile"),
        ({"move": {"cam": {"time_s": [0, 2, 1], "position_deg": [0, 1, 0]}}}, "move.cam"),
        (
            {"move": {"cam": {"master_deg": [0, 1, 2], "position_deg": [0, 1, 0]}}},
            "move.cam.cycles_per_min",
        ),
        ({"move": MOVE, "moves": [MOVE]}, "moves"),
        ({"moves": [MOVE] * 201}, "moves"),
        ({"moves": []}, "moves"),
    ],
)
def test_bad_input_names_its_field(client, db, duty, field):
    answer = post(client, "selections", {"duty": {"mechanism": ROTARY, **duty}})
    assert (answer.status_code, answer.json()["detail"][0]["field"]) == (422, f"duty.{field}")


def test_a_duty_lists_its_strokes_and_takes_the_payloads_radius_from_the_table(client, db):
    table = {"type": "turntable", "mass_kg": 8, "diameter_mm": 1000, "payload_radius_mm": 500}
    answer = post(
        client, "duties", {"mechanism": table, "moves": [{**MOVE, "payload_kg": 4}] + [MOVE] * 199}
    ).json()
    peaks = [stroke["peak_torque_nm"] for stroke in answer["strokes"]]
    assert (len(peaks), peaks[:2]) == (200, pytest.approx([2 * math.pi**2, math.pi**2], rel=1e-4))
    assert answer["shaft_loads"]["tilting_moment_nm"] == pytest.approx(19.6)


def faster_axes():
    chance = random.Random(5)
    yield from list(everyday_axes())[:12]
    times, positions = cam_rows("cycloidal", 200, 5)
    turns = [
        *(replace(SWING, profile=law) for law in LAWS),
        replace(SWING, profile="s_curve", accel_s=0.4, decel_s=0.3, jerk_s=0.15),
        (SWING, replace(SWING, angle_deg=30, move_s=0.3, payload_kg=2)),
        g.Move(cam=g.CamTable(time_s=times, position_deg=positions)),
        g.Move(
            cam=g.CamTable(
                master_deg=[t * 180 for t in times], position_deg=positions, cycles_per_min=20
            )
        ),
    ]
    for move in turns:
        arm = g.SwingArm(mass_kg=chance.uniform(1, 4), arm_length_mm=300)
        yield g.Axis(g.Servo(), g.MovingMechanism(arm, move), replace(OWN, held_otherwise=True))
    yield g.Axis(
        g.Servo(), g.MovingMechanism(replace(CRANK, external_force_n=50), g.Move(speed_rpm=30)), OWN
    )
    small = replace(WINDER, full_diameter_mm=200, tension_n=50)
    yield g.Axis(
        g.Servo(), g.MovingMechanism(small, g.Move(speed_m_s=0.3, accel_s=1, decel_s=1)), OWN
    )


def by_exactly(move, factor):
    """With no rounding."""
    times = {
        n: t * factor
        for n in ("move_s", "accel_s", "run_s", "decel_s", "jerk_s")
        if (t := getattr(move, n))
    }
    speeds = {n: v / factor for n in ("speed_rpm", "speed_m_s") if (v := getattr(move, n))}
    cam = move.cam
    if cam and cam.cycles_per_min:
        cam = replace(cam, cycles_per_min=cam.cycles_per_min / factor)
    return replace(move, cam=cam, **times, **speeds)


@pytest.mark.parametrize("too_fast", [False, True])
@pytest.mark.parametrize("axis", list(faster_axes()))
def test_the_shortest_cycle_passes_and_one_2_percent_faster_does_not(db, axis, too_fast):
    first = g.select(axis, 1).candidates[0]
    source = axis.source.making(retimed(m, 0.2 if too_fast else 1) for m in axis.source.moves)
    axis = replace(axis, drive=g.Servo(first.motor, first.ratio), source=source)

    def outcome(source):
        found = g.select(replace(axis, source=source)).candidates
        (ours,) = [c for c in found if c.order_code == first.order_code]
        return {check.id for check in ours.checks if check.status != "pass"}

    shortest = g.shortest_cycle(axis, first.order_code).shortest
    fastest = g.from_json({"duty": shortest.duty}).source
    assert outcome(fastest) == set()
    assert shortest.limited_by.id in outcome(
        fastest.making(by_exactly(m, 0.98) for m in fastest.moves)
    )
    assert [m.dwell_s for m in fastest.moves] == [m.dwell_s for m in source.moves]


def test_no_shortest_cycle_where_no_speed_holds(client, db):
    body = g.to_json(
        g.Axis(g.Servo("HK-KT153W", 15), g.MovingMechanism(replace(ARM, mass_kg=90), SWING), OWN)
    )
    answer = post(client, "shortest-cycles", {**body, "order_code": PE_CODE}).json()
    assert answer == {"order_code": PE_CODE, "motor": "HK-KT153W", "shortest": None}
    assert (
        post(client, "shortest-cycles", {**body, "order_code": "X"}).json()["detail"][0]["field"]
        == "order_code"
    )


@pytest.mark.parametrize(("driven", "warned"), [(1, True), (4, False)])
def test_a_wheel_that_would_slip_is_warned_of(db, driven, warned):
    cart = g.Cart(mass_kg=200, wheel_diameter_mm=150, rolling_resistance=0.02, driven_wheels=driven)
    source = g.MovingMechanism(cart, g.Move(speed_m_s=1, accel_s=0.25, run_s=3, decel_s=0.25))
    # 200 kg × (4 + 0.196) m/s² on one wheel, which has 490 N on it.
    warnings = g.select(g.Axis(g.Servo(), source, OWN), 1).warnings
    assert ["with the floor is at least 1.7" in text for text in warnings] == [True] * warned


def test_a_rough_table_is_warned_of_in_either_language(client, db):
    times, positions = cam_rows("modified_constant_velocity", 360, 1)
    body = {"mechanism": ROTARY, "move": {"cam": {"time_s": times, "position_deg": positions}}}
    for language, says in (("en", "uncertain by about"), ("ja", "% の不確かさ")):
        answer = client.post(
            "/api/v1/duties",
            body,
            content_type="application/json",
            headers={"Accept-Language": language},
        )
        assert says in answer.json()["warnings"][0]
