"""Seeded axes such as a machine builder sizes every day, with no motor chosen."""

import random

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
        yield g.Axis(g.Servo(), g.MovingMechanism(make(), move), g.Conditions(support=support))


def tally(first_answers):
    """Of the API's candidates: how many are proven, and how many far over in inertia."""
    found = [first for first in first_answers if first]
    proven = sum(first["verdict"] == first["motor_verdict"] == "pass" for first in found)
    ratios = [
        check for first in found for check in first["checks"] if check["id"] == "inertia_ratio"
    ]
    return proven, sum(check["details"]["usual_share"] > 2 for check in ratios)
