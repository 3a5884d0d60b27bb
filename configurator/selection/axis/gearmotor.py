"""An induction gearmotor as the drive, which brings its own motor."""

from dataclasses import MISSING, dataclass

from configurator.selection.axis.declaring import (
    Json,
    Use,
    _,
    choice,
    number,
    prefilled,
    required,
    text,
)
from configurator.sizing import bounds
from configurator.sizing.gearmotor.job import USUAL_LOAD_POSITION_MM

_IN_A_CYCLE = _("In one cycle.")


@dataclass(frozen=True, kw_only=True)
class StartsAndStops:
    run_s: float = required(_("Time running"), "s", bounds.TIME_S, _IN_A_CYCLE, link="on_s")
    rest_s: float = required(
        _("Time at rest"), "s", bounds.OPTIONAL_TIME_S, _IN_A_CYCLE, link="off_s"
    )
    starts: int = number(
        _("Starts"), "", bounds.COUNT, _("In one cycle. 1 if empty."), default=1, whole=True
    )
    inchings: int = number(
        _("Inchings"),
        "",
        bounds.OPTIONAL_COUNT,
        _("Short jogs in one cycle."),
        default=0,
        whole=True,
        use=Use.CONTINUOUS,
        demand=True,
    )


@dataclass(frozen=True, kw_only=True)
class Starting:
    starting_torque_nm: float = required(
        _("Starting torque Ts"), "N·m", bounds.MOTOR_TORQUE_NM, _("From the motor's data sheet.")
    )
    breakdown_torque_nm: float = required(
        _("Breakdown torque Tm"), "N·m", bounds.MOTOR_TORQUE_NM, _("The motor's highest torque.")
    )
    square_law: bool = choice(
        _("Load torque"),
        {
            "constant": (False, _("Constant, as a conveyor's")),
            "square": (True, _("Square law, as a fan's")),
        },
        link="torque_curve",
    )
    longest_s: float | None = number(
        _("Longest starting time"),
        "s",
        bounds.TIME_S,
        _("Optional."),
        link="longest_start_s",
        use=Use.CONTINUOUS,
        demand=True,
    )


@dataclass(frozen=True, kw_only=True)
class Brake:
    model: str = text(_("Motor brake"), default=MISSING, link="brake")
    torque_nm: float = required(
        _("Brake torque"),
        "N·m",
        bounds.MOTOR_TORQUE_NM,
        _("From the maker's brake table."),
        link="brake_torque_nm",
    )
    overhauling: bool = choice(
        _("At a stop, the load"),
        {
            "resists": (False, _("Helps to stop")),
            "drives": (True, _("Drives on, as when lowering")),
        },
        link="at_stop",
        json=Json(note="The load keeps driving during a stop, as when lowering."),
    )


@dataclass(frozen=True, kw_only=True)
class RatedUnit:
    """A motor size and a ratio of your choice, with any ratings from the maker's table."""

    power_kw: float | None = number(
        _("Motor power"),
        "kW",
        bounds.POWER_KW,
        _("If empty, it is chosen to suit the load."),
        link="unit_power_kw",
    )
    ratio: float | None = number(
        _("Ratio"),
        "",
        bounds.GEAR_RATIO,
        _("If empty, it is chosen to suit the speed."),
        link="unit_ratio",
    )
    torque_nm: float | None = number(
        _("Output torque"),
        "N·m",
        bounds.RATING_NM,
        link="unit_torque_nm",
        question=_("Output torque in the maker's table?"),
    )
    service_factor: float | None = number(
        _("Service factor"),
        "",
        bounds.SERVICE_FACTOR,
        link="unit_service_factor",
        use=Use.CONTINUOUS,
        question=_("Service factor in the maker's table?"),
    )
    peak_torque_nm: float | None = number(
        _("Peak torque"),
        "N·m",
        bounds.RATING_NM,
        link="unit_peak_torque_nm",
        use=Use.INVERTER,
        question=_("Peak torque in the maker's table?"),
    )
    max_input_rpm: float | None = number(
        _("Highest input speed"),
        "r/min",
        bounds.MOTOR_SPEED_RPM,
        link="unit_max_input_rpm",
        use=Use.INVERTER,
        question=_("Highest input speed in the maker's table?"),
    )
    radial_n: float | None = number(
        _("Radial load"),
        "N",
        bounds.RATING_N,
        link="unit_radial_n",
        question=_("Allowed radial load in the maker's table?"),
    )

    @property
    def ratings(self) -> dict[str, float]:
        chosen = ("power_kw", "ratio")
        return {name: value for name, value in vars(self).items() if value and name not in chosen}


@dataclass(frozen=True, kw_only=True)
class Gearmotor:
    # It gives the load class, in place of the conditions' shock.
    driven_machine: str | None = text(
        _("Driven machine"),
        link="machine",
        json=Json("machine", "The code of a driven machine, such as b9-020."),
    )
    frequency_hz: int = choice(
        _("Mains frequency"),
        {"50": (50, "50 Hz (1450 r/min)"), "60": (60, "60 Hz (1750 r/min)")},
        panel="service",
    )
    input_rpm: float | None = number(
        _("Highest motor speed"),
        "r/min",
        bounds.MOTOR_SPEED_RPM,
        _("If empty, the speed on the mains is used."),
        json=Json("input_speed_rpm", "With a duty only."),
        panel="service",
        use=Use.INVERTER,
    )
    high_efficiency: bool = choice(
        _("Motor below 0.75 kW"),
        {"standard": (False, _("Three-phase motor")), "high": (True, _("High-efficiency motor"))},
        link="motor_efficiency",
        json=Json(note="For a motor below 0.75 kW."),
        panel="service",
        use=Use.CONTINUOUS,
    )
    shaft_mounted: bool = choice(
        _("Mounting"),
        {
            "shaft": (True, _("On the machine's shaft, output level")),
            "other": (False, _("Another way")),
        },
        link="installation",
        json=Json(note="Mounted on the machine's shaft, with a horizontal output shaft."),
        panel="service",
        use=Use.CONTINUOUS,
        demand=True,
    )
    radial_at_mm: float = prefilled(
        _("Load position"),
        "mm",
        bounds.OFFSET_MM,
        _("From the shaft end."),
        USUAL_LOAD_POSITION_MM,
        json=Json(note="From the shaft end."),
        panel="loads",
    )
    radial_factor: float = prefilled(
        _("Coupling factor Cf"),
        "",
        bounds.RADIAL_FACTOR,
        _("The catalog's example uses 1. For a gear or a belt, enter the maker's figure."),
        1,
        json=Json(note="Cf."),
        panel="loads",
    )
    reducer_inertia_kgm2: float | None = number(
        _("Reducer inertia"),
        "kg·m²",
        bounds.LOAD_INERTIA_KGM2,
        _("At the motor shaft. Optional."),
        json=Json(note="At the motor."),
        panel="starting",
    )
    # These two are for continuous running.
    cycle: StartsAndStops | None = None
    start: Starting | None = None
    brake: Brake | None = None
    unit: RatedUnit = RatedUnit()
