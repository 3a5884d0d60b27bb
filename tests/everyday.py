"""Seeded axes such as a machine builder sizes every day, with no motor chosen."""

import random
from dataclasses import replace

import gearfit as g


def everyday_axes(count=100, seed=1):
    """Each moves at a top speed of 20 to 400 r/min at the reducer's output."""
    chance = random.Random(seed)

    def between(low, high):
        return float(f"{low * (high / low) ** chance.random():.3g}")

    def slide():
        return {"friction": between(0.005, 0.1), "efficiency": 0.9}

    def screw():
        size = {
            "screw_diameter_mm": chance.choice((16, 20, 25, 32)),
            "screw_length_mm": between(400, 1500),
        }
        lead, incline = chance.choice((5, 10, 20)), chance.choice((0, 0, 90))
        return g.BallScrew(
            mass_kg=between(10, 400), lead_mm=lead, incline_deg=incline, **size, **slide()
        )

    def belt():
        pulleys = {"pulley_diameter_mm": between(40, 160), "pulley_mass_kg": between(0.3, 4)}
        return g.BeltConveyor(
            mass_kg=between(5, 150), belt_mass_kg=between(1, 8), **pulleys, **slide()
        )

    def rack():
        return g.RackPinion(
            mass_kg=between(20, 400), pinion_diameter_mm=between(30, 100), **slide()
        )

    def table():
        return g.Turntable(mass_kg=between(5, 80), diameter_mm=between(200, 700))

    def hoist():
        return g.Hoist(mass_kg=between(5, 100), drum_diameter_mm=between(60, 200), efficiency=0.9)

    for number in range(count):
        make = (screw, belt, rack, table, hoist)[number % 5]
        speed = between(
            *{screw: (100, 400), table: (20, 90), hoist: (20, 100)}.get(make, (40, 250))
        )
        ramp = between(0.1, 0.6)
        times = {
            "accel_s": ramp,
            "decel_s": ramp,
            "run_s": between(0.3, 4),
            "dwell_s": between(0.3, 4),
        }
        move = g.Move(speed_rpm=speed, return_stroke=make in (screw, rack, hoist), **times)
        support = g.Support.OWN if make is screw else chance.choice(list(g.Support))
        mechanism = make()
        # A designer gives every lift a brake.
        lifts = make is hoist or bool(getattr(mechanism, "incline_deg", 0))
        conditions = g.Conditions(support=support, brake=lifts)
        yield g.Axis(g.Servo(), g.MovingMechanism(mechanism, move), conditions)


def with_more_mass(axis, first):
    """The axis with 20 % more mass, on the motor and ratio of its first answer."""
    mechanism = replace(axis.source.mechanism, mass_kg=axis.source.mechanism.mass_kg * 1.2)
    source = replace(axis.source, mechanism=mechanism)
    return replace(axis, drive=g.Servo(first["motor"], first["ratio"]), source=source)


def passes(candidate):
    return candidate["verdict"] == candidate["motor_verdict"] == "pass"


def usefulness(candidates_for):
    """How many first answers pass on both sides, and how many of those do with 20 % more mass."""
    firsts = ((axis, next(iter(candidates_for(axis)), None)) for axis in everyday_axes())
    passing = [(axis, first) for axis, first in firsts if first and passes(first)]
    heavier = (
        next(
            c
            for c in candidates_for(with_more_mass(axis, first))
            if c["order_code"] == first["order_code"]
        )
        for axis, first in passing
    )
    return len(passing), sum(map(passes, heavier))


def tally(first_answers):
    """Of the API's candidates: how many are proven, and how many far over in inertia."""
    found = [first for first in first_answers if first]
    proven = sum(map(passes, found))
    ratios = [
        check for first in found for check in first["checks"] if check["id"] == "inertia_ratio"
    ]
    return proven, sum(check["details"]["usual_share"] > 2 for check in ratios)
