"""Axes for the cases that nobody types, and short ways to read their checks."""

import gearfit as g

LIFT_UP = g.Move(speed_rpm=100, accel_s=0.3, run_s=5, decel_s=0.3, dwell_s=2)
HOIST = g.Hoist(mass_kg=80, drum_diameter_mm=100, efficiency=0.9)
LIGHT = g.KnownTorques(
    speed_rpm=300, accel_s=0.2, accel_nm=3, run_s=1, run_nm=1, brake_s=0.2, brake_nm=2, dwell_s=1
)


def lift(motor="HK-KT7M3W", move=LIFT_UP, mechanism=HOIST, **conditions):
    given = g.Conditions(**{"support": g.Support.OWN, "brake": True, **conditions})
    return g.Axis(g.Servo(motor, 25), g.MovingMechanism(mechanism, move), given)


def on_400_w(source, ratio=5, sheet=None, **conditions):
    servo = g.Servo("HK-KT43W", ratio, data_sheet=g.DataSheet(**sheet or {}))
    return g.Axis(servo, source, g.Conditions(**conditions))


def steady(*rows, inertia=None):
    """Each row is a time, a constant speed and a torque."""
    segments = tuple(g.Segment(time, rpm, rpm, nm) for time, rpm, nm in rows)
    return g.Segments(segments, load_inertia_kgm2=inertia)


def unit(axis, series="PE"):
    return next(one for one in g.select(axis).candidates if one.series == series)


def checks(axis, series="PE"):
    return {check.id: check for check in unit(axis, series).checks}


def figures(check):
    return check.status, check.required, check.allowed
