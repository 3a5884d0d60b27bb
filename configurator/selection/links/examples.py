"""Worked examples, as link parameters."""

from typing import Any, NamedTuple

from django.utils.translation import gettext_lazy as _

from configurator.selection.links.link import Link

# From "IB Series PE Type".
PE_EXAMPLE_DUTY = {
    "mode": "simple",
    "speed_at": "output",
    "speed_rpm": "200",
    "accel_s": "0.2",
    "accel_nm": "100",
    "run_s": "5",
    "run_nm": "30",
    "brake_s": "0.2",
    "brake_nm": "80",
    "brake_acts": "against",
    "dwell_s": "3",
    "dwell_nm": "",
    "shock": "uniform",
    "shock_factor": "",
}
PE_EXAMPLE = Link({"motor": "HK-KT153W", "ratio": "15", **PE_EXAMPLE_DUTY})

# The two of "Bevel Buddybox".
BUDDYBOX_CONVEYOR = Link(
    {
        "motor": "gearmotor",
        "mode": "power",
        "machine": "b9-020",
        "load_power_kw": "1.3",
        "speed_rpm": "21.6",
        "hours_per_day": "24",
        "radial_n": "5000",
    }
)
BUDDYBOX_CART = Link(
    {
        "motor": "gearmotor",
        "speed_rpm": "29.5",
        "accel_s": "0.5",
        "accel_nm": "600",
        "run_s": "6.5",
        "run_nm": "400",
        "brake_s": "1",
        "brake_nm": "500",
        "dwell_s": "8",
        "frequency_hz": "60",
        "hours_per_day": "10",
        "radial_n": "3000",
    }
)


class Example(NamedTuple):
    title: Any
    values: dict[str, str]


def _example(title: Any, mechanism: str, **values: float | str) -> Example:
    texts = {name: str(value) for name, value in values.items()}
    return Example(title, {"mechanism": mechanism, "support": "shaft", **texts})


def _sa(title: Any, mechanism: str, move: tuple[float, ...], **values: float) -> Example:
    """From Makishinko's SA catalog, whose examples leave shaft loads aside."""
    timing = dict(zip(("speed_rpm", "accel_s", "run_s", "brake_s"), move, strict=True))
    return _example(title, mechanism, support="own", **timing, **values)


_FROM_SA = _("the SA catalog's example")
_MADE_UP = _("an example")
MECHANISM_EXAMPLES = {
    "sa_screw": _sa(
        _("the SA catalog's horizontal screw"),
        "ball_screw",
        (60, 2, 30, 3),
        mass_kg=1200,
        lead_mm=20,
        efficiency=0.9,
        friction=0.1,
    ),
    # The guide drags with 0.02 of the weight.
    "sa_lift": _sa(
        _("the SA catalog's lifting screw"),
        "ball_screw",
        (100, 2.5, 30, 3),
        mass_kg=150,
        lead_mm=20,
        efficiency=0.9,
        incline_deg=90,
        guide_force_n=29.4,
    ),
    "incline": _example(
        _("an inclined screw"),
        "ball_screw",
        mass_kg=200,
        lead_mm=20,
        screw_diameter_mm=25,
        screw_length_mm=900,
        friction=0.05,
        incline_deg=30,
        efficiency=0.9,
        move_by="trapezoid",
        distance_mm=500,
        move_s=3,
        accel_s=0.3,
        brake_s=0.3,
        dwell_s=1,
        stroke="return",
        support="own",
    ),
    "lift_cycle": _example(
        _("a lift that returns empty"),
        "ball_screw",
        mass_kg=20,
        lead_mm=20,
        efficiency=0.9,
        incline_deg=90,
        move_by="trapezoid",
        distance_mm=300,
        move_s=1.8,
        accel_s=0.15,
        brake_s=0.15,
        dwell_s=1,
        payload_kg=40,
        further_moves="move_by=trapezoid stroke=reverse distance_mm=300 move_s=1.8 accel_s=0.15 "
        "brake_s=0.15 dwell_s=1",
        support="own",
    ),
    "sa_conveyor": _sa(
        _FROM_SA,
        "belt_conveyor",
        (60, 3, 3600, 2),
        mass_kg=50,
        belt_mass_kg=20,
        pulley_mass_kg=5,
        pulley_diameter_mm=500,
        friction=0.1,
    ),
    "rack": _example(
        _MADE_UP,
        "rack_pinion",
        mass_kg=120,
        pinion_diameter_mm=60,
        pinion_mass_kg=0.8,
        friction=0.05,
        efficiency=0.95,
        move_by="trapezoid",
        distance_mm=1200,
        move_s=2,
        accel_s=0.3,
        brake_s=0.3,
        dwell_s=1,
        stroke="return",
    ),
    "sa_turntable": _sa(
        _FROM_SA,
        "turntable",
        (120, 0.3, 1, 0.15),
        mass_kg=70,
        diameter_mm=400,
        friction=0.1,
        friction_radius_mm=150,
    ),
    "indexer": _example(
        _("an index table with workpieces"),
        "turntable",
        mass_kg=15,
        diameter_mm=500,
        workpiece_mass_kg=2,
        workpiece_count=4,
        workpiece_radius_mm=200,
        workpiece_diameter_mm=60,
        move_by="triangle",
        angle_deg=90,
        move_s=0.5,
        dwell_s=1,
    ),
    "sa_hoist": _sa(
        _FROM_SA, "hoist", (85, 1, 30, 1.5), mass_kg=35, drum_mass_kg=20, drum_diameter_mm=200
    ),
    "sa_cart": _sa(
        _FROM_SA,
        "cart",
        (35, 2, 30, 3),
        mass_kg=100,
        wheel_diameter_mm=500,
        axle_diameter_mm=50,
        friction=0.05,
        rolling_resistance=0.05,
    ),
    "feed": _example(
        _MADE_UP,
        "roll_feed",
        mass_kg=5,
        roll_diameter_mm=80,
        roll_mass_kg=6,
        second_roll_mass_kg=6,
        tension_n=100,
        nip_force_n=400,
        nip_friction=0.05,
        move_by="triangle",
        distance_mm=200,
        move_s=0.4,
        dwell_s=0.6,
        support="own",
    ),
    "arm": _example(
        _MADE_UP,
        "swing_arm",
        mass_kg=10,
        arm_length_mm=500,
        arm_mass_kg=4,
        move_by="cycloidal",
        angle_deg=90,
        move_s=0.8,
        dwell_s=1,
        stroke="return",
    ),
    "press": _example(
        _MADE_UP,
        "crank",
        mass_kg=20,
        crank_radius_mm=100,
        rod_length_mm=400,
        external_force_n=500,
        move_by="modified_sine",
        angle_deg=360,
        move_s=1,
        dwell_s=0.5,
    ),
    "reel": _example(
        _MADE_UP,
        "winder",
        core_diameter_mm=100,
        full_diameter_mm=400,
        width_mm=500,
        density_kg_m3=1000,
        tension_n=100,
        move_by="load_speed",
        speed_m_s=1,
        accel_s=2,
        brake_s=2,
        support="own",
    ),
    "rotary": _example(
        _MADE_UP,
        "rotary",
        inertia_kgm2=0.2,
        load_torque_nm=5,
        speed_rpm=120,
        accel_s=0.2,
        run_s=1,
        brake_s=0.2,
        dwell_s=1,
    ),
}
