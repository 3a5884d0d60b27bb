"""A servo drive: its motor, if that is chosen, and what narrows the reducers."""

from dataclasses import dataclass

from configurator.selection.axis.declaring import Json, _, choice, number, required, text
from configurator.sizing import bounds

PRICE_JPY = bounds.Bounds(1, 1e10)


@dataclass(frozen=True, kw_only=True)
class UnlistedMotor:
    """A motor that the catalog does not list, by its ratings and its flange."""

    name: str | None = text(_("Model"), _("Optional."), link="own_name")
    power_w: int = required(
        _("Rated power"), "W", bounds.Bounds(1, 1e6), whole=True, link="own_power_w"
    )
    speed_rpm: int = required(
        _("Rated speed"), "r/min", bounds.MOTOR_SPEED_RPM, whole=True, link="own_speed_rpm"
    )
    torque_nm: float | None = number(
        _("Rated torque"),
        "N·m",
        bounds.MOTOR_TORQUE_NM,
        _("If empty, calculated from the power and speed."),
        link="own_torque_nm",
    )
    bolt_circle_mm: float = required(
        _("Bolt circle"),
        "mm",
        bounds.SIZE_MM,
        _("LA, across opposite holes."),
        link="own_bolt_circle_mm",
    )
    pilot_mm: float = required(
        _("Pilot"),
        "mm",
        bounds.SIZE_MM,
        _("LB, the diameter that centres the motor."),
        link="own_pilot_mm",
    )
    shaft_mm: float = required(_("Shaft diameter"), "mm", bounds.SIZE_MM, link="own_shaft_mm")
    shaft_length_mm: float | None = number(
        _("Shaft length"),
        "mm",
        bounds.SIZE_MM,
        _("LR, from the flange face. Optional."),
        link="own_shaft_length_mm",
    )
    bolt: str = choice(
        _("Mounting bolt"),
        {
            "any": ("any", _("unknown")),
            **{f"M{size}": (f"M{size}", f"M{size}") for size in (3, 4, 5, 6, 8, 10, 12)},
        },
        link="own_bolt",
    )


@dataclass(frozen=True, kw_only=True)
class DataSheet:
    """Figures from the motor's data sheet, which replace the catalog's.

    Each is passed on to the field of sizing's `Motor` or `Flange` that has its name in the API.
    """

    rated_torque_nm: float | None = number(
        _("Rated torque"),
        "N·m",
        bounds.MOTOR_TORQUE_NM,
        _("Continuous, at rated speed."),
        link="motor_rated_torque_nm",
        question=_("Rated torque of your motor?"),
    )
    peak_torque_nm: float | None = number(
        _("Momentary peak torque"),
        "N·m",
        bounds.MOTOR_TORQUE_NM,
        _("The highest torque, at low speed."),
        link="motor_peak_torque_nm",
        question=_("Peak torque of your motor?"),
    )
    max_speed_rpm: float | None = number(
        _("Maximum speed"),
        "r/min",
        bounds.MOTOR_SPEED_RPM,
        _("The motor's highest speed."),
        link="motor_max_speed_rpm",
        question=_("Maximum speed of your motor?"),
    )
    rotor_inertia_kgcm2: float | None = number(
        _("Rotor inertia"),
        "10⁻⁴ kg·m²",
        bounds.ROTOR_INERTIA_KGCM2,
        _("With the brake, if it has one."),
        link="motor_rotor_inertia_kgcm2",
        json=Json("rotor_inertia_kgm2", scale=bounds.KGM2_PER_KGCM2),
        question=_("Rotor inertia of your motor?"),
    )
    allowed_inertia_ratio: float | None = number(
        _("Allowed inertia ratio"),
        "",
        bounds.INERTIA_RATIO,
        _("The motor maker's recommended limit."),
        link="motor_allowed_inertia_ratio",
        panel="more",
        question=_("Allowed inertia ratio on your motor's data sheet?"),
    )
    brake_torque_nm: float | None = number(
        _("Holding brake torque"),
        "N·m",
        bounds.MOTOR_TORQUE_NM,
        _("The brake's static friction torque."),
        link="motor_brake_torque_nm",
        panel="more",
        question=_("Holding brake torque of your motor?"),
    )
    peak_holds_to_rpm: float | None = number(
        _("Highest speed at peak torque"),
        "r/min",
        bounds.MOTOR_SPEED_RPM,
        _("Where the torque-speed curve starts to fall."),
        link="motor_peak_holds_to_rpm",
        panel="more",
        question=_("Up to what speed can your motor deliver its peak torque?"),
    )
    peak_at_max_speed_nm: float | None = number(
        _("Peak torque at maximum speed"),
        "N·m",
        bounds.MOTOR_TORQUE_NM,
        _("The end of the upper curve."),
        link="motor_peak_at_max_speed_nm",
        panel="more",
        question=_("Peak torque of your motor at maximum speed?"),
    )
    continuous_at_max_speed_nm: float | None = number(
        _("Continuous torque at maximum speed"),
        "N·m",
        bounds.Bounds(0, bounds.MOTOR_TORQUE_NM.highest),
        _("The end of the lower curve."),
        link="motor_continuous_at_max_speed_nm",
        panel="more",
        question=_("Continuous torque of your motor at maximum speed?"),
    )
    ambient_max_c: float | None = number(
        _("Highest ambient with derating"),
        "°C",
        bounds.Bounds(1, 150),
        _("Up to this temperature its maker allows the motor at a reduced torque."),
        link="motor_ambient_max_c",
        panel="more",
        question=_("Up to what ambient temperature may your motor run?"),
    )
    altitude_max_m: float | None = number(
        _("Highest altitude that the maker allows with derating"),
        "m",
        bounds.Bounds(1, bounds.ALTITUDE_M.highest),
        _("Up to this altitude its maker allows the motor at a reduced torque."),
        link="motor_altitude_max_m",
        panel="more",
        question=_("Up to what altitude may your motor run?"),
    )
    pilot_mm: float | None = number(
        _("Pilot"),
        "mm",
        bounds.SIZE_MM,
        _("LB, the diameter that centres the motor."),
        link="motor_pilot_mm",
        panel="more",
        question=_("Pilot diameter of your motor?"),
    )
    shaft_mm: float | None = number(
        _("Shaft diameter"),
        "mm",
        bounds.SIZE_MM,
        link="motor_shaft_mm",
        panel="more",
        question=_("Shaft diameter of your motor?"),
    )


@dataclass(frozen=True, kw_only=True)
class Limits:
    """They leave candidates out, and change no verdict."""

    maker: str | None = None
    series: tuple[str, ...] = ()
    max_price_jpy: float | None = number(_("Price up to"), "¥", PRICE_JPY)
    max_length_mm: float | None = number(_("Length up to"), "mm", bounds.SIZE_MM)
    max_mass_kg: float | None = number(_("Mass up to"), "kg", bounds.MASS_KG)


@dataclass(frozen=True)
class Servo:
    # A model in the catalog. With none, the whole catalog is searched.
    motor: str | UnlistedMotor | None = None
    ratio: float | None = None
    # A larger frame than the standard one, to be checked beside it.
    frame: str = ""
    data_sheet: DataSheet = DataSheet()
    limits: Limits = Limits()
