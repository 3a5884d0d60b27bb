"""Seeded links, API bodies and sheet rows, as varied as what people send."""

import random
from urllib.parse import urlencode

MOTORS = ("HK-KT153W", "HG-KR43", "HG-KR73", "HK-KT7M3W", "HK-KT43W")
MECHANISMS = {
    "ball_screw": {"mass_kg": (10, 900), "lead_mm": (5, 40)},
    "belt_conveyor": {"mass_kg": (5, 250), "pulley_diameter_mm": (40, 200)},
    "rack_pinion": {"mass_kg": (10, 300), "pinion_diameter_mm": (30, 120)},
    "turntable": {"mass_kg": (5, 150), "diameter_mm": (150, 600)},
    "hoist": {"mass_kg": (5, 400), "drum_diameter_mm": (60, 200)},
    "cart": {"mass_kg": (20, 600), "wheel_diameter_mm": (80, 300)},
    "roll_feed": {"mass_kg": (1, 30), "roll_diameter_mm": (50, 150)},
    "rotary": {"inertia_kgm2": (0.01, 2)},
}
_SLIDE = [{"friction": (0.01, 0.3)}, {"incline_deg": (5, 90)}, {"external_force_n": (10, 500)}]
EXTRAS = {
    "ball_screw": [*_SLIDE, {"screw_diameter_mm": (12, 32), "screw_length_mm": (300, 1200)}],
    "belt_conveyor": [*_SLIDE, {"belt_mass_kg": (1, 20), "pulley_mass_kg": (1, 8)}],
    "rack_pinion": [*_SLIDE, {"guide_force_n": (5, 50), "pinion_mass_kg": (0.3, 3)}],
    "turntable": [{"friction": (0.01, 0.1), "friction_radius_mm": (40, 150)}],
    "hoist": [{"drum_mass_kg": (2, 30)}, {"counterweight_kg": (2, 100)}],
    "cart": [{"rolling_resistance": (0.01, 0.08)}, {"incline_deg": (1, 10)}],
    "roll_feed": [{"tension_n": (20, 300)}, {"nip_force_n": (100, 900), "roll_mass_kg": (2, 9)}],
    "rotary": [{"load_torque_nm": (1, 20)}, {"steady_torque_nm": (1, 20)}],
}
SERVO_CONDITIONS = [
    {"radial_n": (100, 2500)},
    {"thrust_n": (100, 1800)},
    {"hours_per_day": (2, 24)},
    {"ambient_c": (5, 50)},
    {"radial_offset_mm": (2, 14)},
    {"emergency_torque_nm": (20, 400)},
    {"bearing_life_h": (2000, 40000)},
    {"max_inertia_ratio": (5, 60)},
]
OWN = {"motor": "own", "own_power_w": 1500, "own_speed_rpm": 3000}
OWN |= {"own_bolt_circle_mm": 100, "own_pilot_mm": 80, "own_shaft_mm": 19}


class Cases(random.Random):
    def figures(self, ranges):
        return {
            name: float(f"{low * (high / low) ** self.random():.3g}")
            for name, (low, high) in ranges.items()
        }

    def some(self, groups, chance):
        chosen = (group for group in groups if self.random() < chance)
        return {name: value for group in chosen for name, value in self.figures(group).items()}

    def maybe(self, chance, **options):
        return {name: self.choice(of) for name, of in options.items() if self.random() < chance}

    def times(self, speed=(20, 220)):
        ramp = (0.08, 2)
        timing = {"speed_rpm": speed, "accel_s": ramp, "run_s": (0.3, 9), "brake_s": ramp}
        return self.figures(timing) | self.some([{"dwell_s": (0.3, 9)}], 0.7)

    def torques(self, speed=(20, 220), size=(2, 60)):
        run = self.figures({"nm": size})["nm"]
        ramps = self.figures({"accel_nm": (run, 3 * run), "brake_nm": (run / 2, 3 * run)})
        return self.times(speed) | ramps | {"run_nm": run}

    def segments(self, **ranges):
        given = self.torques(**ranges)
        top = given["speed_rpm"]
        rows = [
            (given["accel_s"], 0, top, given["accel_nm"]),
            (given["run_s"], top, top, given["run_nm"]),
            (given["brake_s"], top, 0, -given["brake_nm"]),
            (1, 0, 0, self.choice((0, given["run_nm"]))),
        ]
        back = [(t, -start, -end, -nm / 2) for t, start, end, nm in rows]
        return rows + back * self.choice((0, 1))

    def mechanism(self, speed=(20, 220)):
        kind = self.choice(list(MECHANISMS))
        common = [{"efficiency": (0.6, 0.98)}, {"extra_inertia_kgm2": (0.001, 0.1)}]
        parameters = self.figures(MECHANISMS[kind]) | self.some(EXTRAS[kind], 0.5)
        parameters |= self.some(common, 0.3) | self.some([{"external_ratio": (1.5, 4)}], 0.12)
        if self.random() < 0.7:
            return kind, parameters, self.times(speed)
        amount = {"angle_deg": (45, 360)} if kind in ("turntable", "rotary") else {}
        far = {"distance_mm": (10, 60) if kind == "ball_screw" else (100, 900)}
        return kind, parameters, self.figures({**(amount or far), "move_s": (1, 4)})

    def conditions(self):
        named = self.maybe(0.2, shock=("moderate", "heavy"), drive=("gear", "belt", "timing_belt"))
        return self.some(SERVO_CONDITIONS, 0.15) | named

    def gearmotor_conditions(self):
        loads = [{"radial_n": (500, 9000)}, {"hours_per_day": (2, 24)}, {"thrust_n": (50, 900)}]
        return self.some(loads, 0.25) | self.maybe(0.5, frequency_hz=(50, 60))

    def flat_mechanism(self, **ranges):
        kind, parameters, move = self.mechanism(**ranges)
        way = {"move_by": "triangle"} if "move_s" in move else {}
        chosen = self.maybe(0.35, stroke=("return", "reverse"), support=("own",))
        return {"mechanism": kind, **parameters, **move, **way, **chosen}

    def source(self, trace, **ranges):
        mode = self.choice(["simple"] * 2 + ["segments"] * 2 + ["mechanism"] * 5 + ["trace"])
        inertia = self.some([{"load_inertia_kgm2": (0.01, 3)}], 0.3)
        if mode == "mechanism":
            speed = {"speed": ranges["speed"]} if ranges else {}
            return {"mode": mode, **self.flat_mechanism(**speed)}
        if mode == "trace":
            return {"mode": mode, "trace": trace, **inertia}
        if mode == "segments":
            columns = map(list, zip(*self.segments(**ranges), strict=True))
            return {"mode": mode, **dict(zip(("t", "n0", "n1", "nm"), columns, strict=True))}
        return self.torques(**ranges) | inertia | self.maybe(0.15, brake_acts=("with",))

    def link(self, trace):
        drive = self.choice(["listed"] * 6 + ["any", "own", "inverter", "inverter", "power"])
        if drive == "power":
            values = self.figures({"load_power_kw": (0.3, 3), "speed_rpm": (19, 25)})
            values |= self.some([{"on_s": (5, 60), "off_s": (5, 60)}], 0.4)
            values |= self.some([{"load_inertia_kgm2": (1, 50)}], 0.5)
            values |= self.some(
                [{"starting_torque_nm": (25, 40), "breakdown_torque_nm": (40, 60)}], 0.2
            )
            values |= self.maybe(0.3, machine=("b9-020",), installation=("other",))
            values |= {"mode": "power"}
        elif drive == "inverter":
            values = self.source(trace, speed=(27, 31), size=(100, 600))
        if drive in ("power", "inverter"):
            brake = {"brake": "FB-3E", "brake_torque_nm": 22} if self.random() < 0.3 else {}
            values |= {"motor": "gearmotor", **self.gearmotor_conditions(), **brake}
            return urlencode(values, doseq=True)
        ratio = {"ratio": self.choice(("5", "9", "15", "15", "any"))}
        chosen = {
            "listed": {"motor": self.choice(MOTORS), **ratio},
            "own": {**OWN, **ratio},
            "any": {"motor": "any", **self.maybe(0.3, only_series=("PE",), only_ratio=("15",))},
        }[drive]
        sheet = [{"motor_rotor_inertia_kgcm2": (0.3, 5)}, {"efficiency_percent": (70, 95)}]
        values = chosen | self.source(trace) | self.conditions() | self.some(sheet, 0.15)
        if values.get("mode") in (None, "segments") and self.random() < 0.1:
            values["speed_at"] = "motor"
        return urlencode(values | self.maybe(0.1, units=("inch", "gravimetric")), doseq=True)

    def duty(self, trace, **ranges):
        form = self.choice(["segments"] * 4 + ["mechanism"] * 5 + ["trace"])
        if form == "trace":
            return {"trace": trace}
        if form == "segments":
            names = ("time_s", "start_rpm", "end_rpm", "torque_nm")
            rows = [dict(zip(names, row, strict=True)) for row in self.segments(**ranges)]
            return {"segments": rows, **self.some([{"load_inertia_kgm2": (0.01, 3)}], 0.3)}
        kind, parameters, move = self.mechanism(**({"speed": ranges["speed"]} if ranges else {}))
        move = {name.replace("brake", "decel"): value for name, value in move.items()}
        move |= {"profile": "triangle"} if "move_s" in move else {}
        move |= self.maybe(0.25, return_stroke=(True,), reverse=(True,))
        return {"mechanism": {"type": kind, **parameters}, "move": move}

    def body(self, trace):
        """With its route."""
        kind = self.choice(["servo"] * 7 + ["inverter", "inverter", "power", "duty"])
        if kind == "duty":
            return "duties", self.duty(trace)
        if kind == "servo":
            body = {"duty": self.duty(trace), "conditions": self.conditions(), "limit": 4}
            body["conditions"] |= self.some([{"efficiency": (0.7, 0.95)}], 0.1)
            if self.random() < 0.8:
                body |= {"motor": self.choice(MOTORS), **self.maybe(0.8, ratio=(5, 9, 15))}
                if sheet := self.some([{"rotor_inertia_kgm2": (3e-5, 5e-4)}], 0.2):
                    body["motor_data_sheet"] = sheet
            return "selections", body | self.maybe(0.15, series=(["PE"], ["SA"]))
        body = self.gearmotor_conditions()
        if self.random() < 0.3:
            body["brake"] = {"model": "FB-3E", "torque_nm": 22}
        if kind == "inverter":
            body["duty"] = self.duty(trace, speed=(27, 31), size=(100, 600))
        else:
            body |= self.figures({"load_power_kw": (0.3, 3), "output_speed_rpm": (19, 25)})
            body |= self.some([{"load_inertia_kgm2": (1, 50)}], 0.5)
            if cycle := self.some([{"run_s": (5, 60), "rest_s": (5, 60)}], 0.4):
                body["cycle"] = cycle
        return "gearmotor-selections", body

    def row(self):
        values = self.flat_mechanism() if self.random() < 0.55 else self.torques()
        chosen = {"motor": self.choice(MOTORS)} if self.random() < 0.8 else {}
        limits = self.maybe(0.6, ratio=(5, 9, 15)) | self.maybe(0.15, series=("PE", "SA"))
        return values | chosen | limits | self.conditions()
