"""Seeded axes of every drive, source and mechanism."""

import math
from dataclasses import replace

import gearfit as g
from configurator.sizing.mechanisms import MECHANISMS, TURNING_ONLY
from configurator.sizing.motion.cycle import Motion
from configurator.sizing.motion.laws import CAM_LAWS
from tests.compatibility import cases
from tests.compatibility.cases import MOTORS, Cases

NEEDED = {
    **cases.MECHANISMS,
    "swing_arm": {"mass_kg": (1, 8), "arm_length_mm": (100, 400)},
    "crank": {"mass_kg": (2, 20), "crank_radius_mm": (20, 80), "rod_length_mm": (150, 400)},
    "winder": {
        "core_diameter_mm": (150, 200),
        "full_diameter_mm": (300, 500),
        "width_mm": (100, 400),
        "density_kg_m3": (700, 1400),
        "tension_n": (20, 150),
    },
}
EXTRAS = {
    **cases.EXTRAS,
    "swing_arm": [
        {"arm_mass_kg": (1, 4)},
        {"start_deg": (5, 170)},
        {"counterweight_kg": (1, 5), "counterweight_radius_mm": (50, 150)},
    ],
    "crank": [{"external_force_n": (50, 400)}, {"friction": (0.01, 0.2)}],
    "winder": [{"core_mass_kg": (0.5, 3)}],
}

SERVOS = ("listed", "unlisted", "any")
DUTIES = (
    "torques",
    "segments",
    "trace",
    "copy",
    "edited copy",
    "copied trace",
    "cycle",
    "cam",
    *MECHANISMS,
)
EVERY_KIND = [
    *((drive, source) for drive in (*SERVOS, "gearmotor") for source in DUTIES),
    ("gearmotor", "power"),
]
TRACE = "time_s,speed_rpm,torque_nm\n0,0,60\n0.5,29,30\n5,29,-40\n5.5,0,0\n8,0,0\n"


class Axes(Cases):
    def __init__(self, seed, trace):
        super().__init__(str(seed))
        self.trace = trace

    def axis(self, drive, source):
        self.ranges = {"speed": (27, 31)} if drive == "gearmotor" else {}
        self.at_either = ("output",) if drive == "gearmotor" else ("output", "output", "motor")
        made = self.source(source)
        mechanical = isinstance(getattr(made, "copied_from", made), g.MovingMechanism)
        support = self.choice((g.Support.SHAFT, g.Support.OWN, None)) if mechanical else None
        given = self.conditions() | self.some([{"efficiency_percent": (70, 95)}], 0.2)
        given |= {
            n: kind(given[n]) for n, kind in (("shock", g.Shock), ("drive", g.Drive)) if n in given
        }
        if drive != "gearmotor":
            given |= self.maybe(0.3, brake=(True,))
            given |= self.some([{"capacitor_j": (5, 40), "resistor_w": (1, 50)}], 0.3)
        chosen = self.gearmotor(source == "power") if drive == "gearmotor" else self.servo(drive)
        if drive == "gearmotor":
            # The form has no field for it, and a driven machine has its own load class.
            for name in ("efficiency_percent", *["shock"] * bool(chosen.driven_machine)):
                given.pop(name, None)
        return g.Axis(chosen, made, g.Conditions(support=support, **given))

    def servo(self, kind):
        if kind == "any":
            limits = self.some([{"max_price_jpy": (6e4, 3e5)}, {"max_mass_kg": (3, 20)}], 0.2)
            limits |= self.maybe(0.3, maker=("Yaskawa",), series=(("PE",), ("PE", "SA")))
            return g.Servo(None, self.choice((None, None, 15)), limits=g.Limits(**limits))
        flange = {"bolt_circle_mm": 100, "pilot_mm": 80, "shaft_mm": 19}
        unlisted = g.UnlistedMotor(
            power_w=1500, speed_rpm=3000, **flange, **self.maybe(0.5, name=("試作 A",))
        )
        sheet = [{"rotor_inertia_kgcm2": (0.3, 5)}, {"peak_torque_nm": (12, 20)}]
        return g.Servo(
            unlisted if kind == "unlisted" else self.choice(MOTORS),
            self.choice((None, 5, 15)),
            data_sheet=g.DataSheet(**self.some(sheet, 0.4)),
        )

    def gearmotor(self, steady):
        given = self.maybe(0.5, frequency_hz=(60,), driven_machine=("b9-020",))
        given |= self.some(
            [{"radial_factor": (1, 1.5)}, {"reducer_inertia_kgm2": (1e-4, 1e-3)}], 0.3
        )
        if self.random() < 0.5:
            given["brake"] = g.Brake(model="FB-3E", torque_nm=22, overhauling=self.random() < 0.3)
        if self.random() < 0.5:
            rated = self.figures({"torque_nm": (200, 900), "radial_n": (1000, 7000)})
            given["unit"] = g.RatedUnit(power_kw=2.2, ratio=50, **rated)
        if steady:
            given |= self.maybe(0.3, high_efficiency=(True,), shaft_mounted=(False,))
            given |= self.maybe(0.6, cycle=[g.StartsAndStops(run_s=20, rest_s=40, inchings=1)])
            given |= self.maybe(
                0.6, start=[g.Starting(starting_torque_nm=30, breakdown_torque_nm=45)]
            )
        return g.Gearmotor(**given)

    def source(self, kind):
        inertia = self.some([{"load_inertia_kgm2": (0.01, 3)}], 0.4)
        basis = {"speed_at": self.choice(self.at_either)}
        if kind == "power":
            return g.SteadyPower(
                **self.figures({"load_power_kw": (0.3, 2), "speed_rpm": (19, 25)}), **inertia
            )
        if kind == "torques":
            return g.KnownTorques(**self.torques(**self.ranges), **basis, **inertia)
        if kind == "trace":
            return g.RecordedTrace(self.trace, **inertia)
        if kind in ("cycle", "cam"):
            return getattr(self, kind)()
        if kind in MECHANISMS:
            return self.moving(kind)
        rows = tuple(g.Segment(*row) for row in self.segments(**self.ranges))
        if kind == "segments":
            return g.Segments(rows, **basis, **inertia)
        if kind == "copied trace":
            return g.Segments(rows, g.RecordedTrace(self.trace), **inertia)
        origin = self.moving(self.choice(list(cases.MECHANISMS)))
        factor = 1 if kind == "copy" else self.choice((0.5, 1.7))
        rows = Motion(origin.mechanism, origin.move).duty.heavier_by(factor).segments
        return g.Segments(tuple(rows), origin, factor != 1 and self.random() < 0.3)

    def moving(self, kind):
        given = self.figures(NEEDED[kind]) | self.some(EXTRAS[kind], 0.5)
        given |= self.some([{"efficiency": (0.6, 0.98)}], 0.4)
        given |= self.some([{"external_ratio": (1.5, 4)}], 0.15)
        if kind == "turntable" and self.random() < 0.5:
            piece = self.figures({"mass_kg": (1, 5), "radius_mm": (50, 200)})
            given["workpieces"] = (g.Workpiece(count=4, **piece),)
        move = {n.replace("brake", "decel"): v for n, v in self.times(**self.ranges).items()}
        if not self.ranges and self.random() < 0.3:
            far = {"angle_deg": (45, 360)} if kind in TURNING_ONLY else {"distance_mm": (20, 60)}
            move = self.figures({**far, "move_s": (1, 3)}) | {"profile": "triangle"}
        if kind == "winder" and "speed_rpm" in move:
            move["speed_m_s"] = round(move.pop("speed_rpm") / 100, 6)
        way = self.choice(({}, {"return_stroke": True}, {"reverse": True}))
        return g.MovingMechanism(MECHANISMS[kind](**given), g.Move(**move, **way))

    def cycle(self):
        kind = self.choice(("rack_pinion", "turntable", "swing_arm", "crank"))
        far = {"angle_deg": (30, 120)} if kind in TURNING_ONLY else {"distance_mm": (50, 200)}
        moves = []
        for _move in range(self.choice((2, 3, 25))):
            given = self.figures({**far, "move_s": (0.8, 1.5), "dwell_s": (0.1, 1)})
            given |= self.some([{"process_torque_nm": (1, 5)}], 0.3)
            radius = {"payload_radius_mm": (50, 150)} if kind == "turntable" else {}
            given |= self.some([{"payload_kg": (1, 5), **radius}], 0.5)
            if (law := self.choice(("s_curve", *CAM_LAWS))) == "s_curve":
                given |= {"accel_s": 0.2, "decel_s": 0.3, "jerk_s": 0.05}
            ways = {"reverse": self.random() < 0.5, "return_stroke": self.random() < 0.3}
            moves.append(g.Move(profile=law, **given, **ways))
        return replace(self.moving(kind), move=tuple(moves))

    def cam(self):
        kind, rows = self.choice(("rack_pinion", "swing_arm")), self.choice((40, 400))
        wave = tuple(round(30 - 30 * math.cos(math.tau * n / rows), 4) for n in range(rows + 1))
        clock = self.choice(
            (
                {"time_s": tuple(2 * n / rows for n in range(rows + 1))},
                {
                    "master_deg": tuple(360 * n / rows for n in range(rows + 1)),
                    "cycles_per_min": 30,
                },
            )
        )
        table = g.CamTable(
            **clock, **{"position_deg" if kind == "swing_arm" else "position_mm": wave}
        )
        return replace(
            self.moving(kind), move=g.Move(cam=table, **self.maybe(0.5, payload_kg=(2,)))
        )
