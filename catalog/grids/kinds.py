"""The kinds of grid: the figures that each can have, and the makers' words for them."""

import re
from enum import StrEnum, auto
from typing import Any, NamedTuple

from django.utils.translation import gettext_lazy as _

from catalog import models
from catalog.files.series_sheet import FIELDS, field_of
from catalog.grids import units
from catalog.grids.cells import wording


class Role(StrEnum):
    """What a row or a column contains."""

    CELLS = auto()
    FRAME = auto()
    RATIO = auto()
    STAGES = auto()
    MODEL = auto()
    POWER = auto()
    SPEED = auto()
    FIGURE = auto()
    UNIT = auto()
    UNREAD = auto()


ROLE_NAMES = {
    Role.CELLS: _("Values"),
    Role.FRAME: _("Frames"),
    Role.RATIO: _("Ratios"),
    Role.STAGES: _("Stages"),
    Role.MODEL: _("Models"),
    Role.POWER: _("Motor powers"),
    Role.SPEED: _("Motor speeds"),
    Role.FIGURE: _("Names of figures"),
    Role.UNIT: _("Units of measure"),
    Role.UNREAD: _("Not read"),
}


class Figure(NamedTuple):
    name: str
    label: Any
    quantity: units.Quantity
    words: str
    # Its cells may be ranges, for the columns `<name>_min_mm` and `<name>_max_mm`.
    is_range: bool = False

    @property
    def title(self) -> str:
        """The figure's label without the catalog's unit."""
        text = re.sub(r" ?[(（][^()（）]*[)）]$", "", str(self.label))
        return text[:1].upper() + text[1:]


class Kind(NamedTuple):
    name: str
    title: Any
    keys: tuple[Role, ...]  # The headings of the first role are names.
    figures: tuple[Figure, ...]  # A heading means the first figure whose words it contains.

    @property
    def roles(self) -> tuple[Role, ...]:
        return (Role.CELLS, *self.keys, Role.FIGURE, Role.UNIT, Role.UNREAD)

    def figure_in(self, heading: str) -> Figure | None:
        text = wording(heading)
        return next((figure for figure in self.figures if re.search(figure.words, text)), None)


_TORQUE, _SPEED = "(?:torque|トルク)", "(?:speed|回転)"
_INERTIA = "(?:inertia|慣性|イナーシャ|gd2)"
_MOST = "(?:max|最高|最大)"
_PEAK = rf"(?:peak|accel|{_MOST}|ピーク|加速|起動|瞬時).*{_TORQUE}"
# A maximum for continuous running is a rated figure.
_BRIEF = "^(?!.*(?:continuous|mean|average|連続|平均)).*"
_RADIAL, _PRICE = "radial|overhung|ラジアル", "price|価格|定価|単価"
_INPUT_SIDE = "^(?!.*(?:output|出力)).*"
_CIRCLE, _PILOT = "(?:bolt circle|pcd|ピッチ円)", "(?:pilot|spigot|インロー)"
_SHAFT = "(?:clamp|bore|shaft(?!.*length)|クランプ|軸径|穴径)"
_POWER = "power|rated output(?!.*torque)|容量|定格出力(?!トルク)"


def _of_series(name: str, quantity: units.Quantity, words: str) -> Figure:
    return Figure(name, FIELDS[name].verbose_name, quantity, words)


def _of(model: Any, *figures: tuple[str, units.Quantity, str]) -> tuple[Figure, ...]:
    return tuple(Figure(name, field_of(model, name).verbose_name, *rest) for name, *rest in figures)  # type: ignore[arg-type]


SERIES = Kind(
    "series",
    _("A series"),
    (Role.FRAME, Role.RATIO, Role.STAGES),
    (
        # Most makers mean the emergency torque by 瞬時最大トルク.
        _of_series("emergency_torque_nm", units.TORQUE, "emergency|e-stop|非常|瞬時"),
        _of_series("no_load_torque_nm", units.TORQUE, "no.?load|idl(?:e|ing)|無負荷"),
        _of_series("stiffness_nm_per_arcmin", units.STIFFNESS, "stiffness|rigidity|剛性"),
        _of_series("inertia_kgcm2", units.INERTIA, _INERTIA),
        _of_series("tilting_moment_nm", units.TORQUE, "tilt|moment|モーメント"),
        _of_series("peak_torque_nm", units.TORQUE, _BRIEF + _PEAK),
        _of_series("rated_torque_nm", units.TORQUE, _TORQUE),
        _of_series("radial_n", units.FORCE, _RADIAL),
        _of_series("thrust_n", units.FORCE, "thrust|axial|スラスト|アキシ"),
        _of_series(
            "max_input_speed_rpm",
            units.SPEED,
            f"(?={_BRIEF}){_INPUT_SIDE}{_MOST}.*{_SPEED}",
        ),
        Figure(
            "rated_input_speed_rpm",
            _("rated input speed (r/min)"),
            units.SPEED,
            _INPUT_SIDE + _SPEED,
        ),
        _of_series("backlash_arcmin", units.ANGLE, "backlash|バックラッシ"),
        _of_series("efficiency", units.SHARE, "efficiency|効率"),
        Figure(
            "bolt_circle", _("motor bolt circles taken"), units.LENGTH, _INPUT_SIDE + _CIRCLE, True
        ),
        Figure("pilot", _("motor pilots taken"), units.LENGTH, _INPUT_SIDE + _PILOT, True),
        Figure("shaft", _("motor shafts taken"), units.LENGTH, _INPUT_SIDE + _SHAFT, True),
        _of_series("length_mm", units.LENGTH, "^(?:overall |total )?length|全長"),
        _of_series("mass_kg", units.MASS, "mass|weight|質量|重量"),
        _of_series("price_jpy", units.YEN, _PRICE),
    ),
)
PRICES = Kind(
    "prices",
    _("Prices"),
    (Role.FRAME, Role.RATIO, Role.POWER, Role.SPEED),
    (_of_series("price_jpy", units.YEN, _PRICE),),
)
MOTORS = Kind(
    "motors",
    _("A motor data sheet"),
    (Role.MODEL,),
    _of(
        models.Motor,
        ("allowed_inertia_ratio", units.COUNT, f"{_INERTIA}.*(?:ratio|比|倍)"),
        (
            "rotor_inertia_with_brake_kgcm2",
            units.INERTIA,
            f"^(?!.*(?:load|負荷))(?=.*{_INERTIA}).*(?:(?:with |w/ ).*brake|ブレーキ[付あ有])",
        ),
        (
            "rotor_inertia_kgcm2",
            units.INERTIA,
            f"^(?!.*(?:load|負荷|^brake|^ブレーキ)).*{_INERTIA}",
        ),
        ("brake_torque_nm", units.TORQUE, f"(?:brake|holding|ブレーキ|保持|静摩擦).*{_TORQUE}"),
        ("peak_torque_nm", units.TORQUE, _PEAK),
        (
            "rated_torque_nm",
            units.TORQUE,
            f"(?:rated|nominal|定格).*{_TORQUE}(?! ?(?:constant|定数))",
        ),
        ("max_speed_rpm", units.SPEED, f"^(?!.*(?:instant|瞬時)).*{_MOST}.*{_SPEED}"),
        ("rated_speed_rpm", units.SPEED, f"(?:rated|nominal|定格).*{_SPEED}"),
        ("power_w", units.WATTS, f"^(?!.*(?:rate$|rate |supply|電源|レー[トシ])).*(?:{_POWER})"),
        ("bolt_circle_mm", units.LENGTH, _CIRCLE),
        ("pilot_mm", units.LENGTH, _PILOT),
        ("shaft_mm", units.LENGTH, "shaft dia|軸径"),
    ),
)
GEARMOTORS = Kind(
    "gearmotors",
    _("Buddybox ratings"),
    (Role.MODEL, Role.SPEED, Role.POWER, Role.RATIO),
    _of(
        models.GearmotorRating,
        ("inertia_kgcm2", units.INERTIA, _INERTIA),
        ("peak_torque_nm", units.TORQUE, _PEAK),
        ("output_torque_nm", units.TORQUE, _TORQUE),
        ("service_factor", units.COUNT, r"service|\bs\.?f\b|サービス"),
        ("radial_at_mm", units.LENGTH, "position|位置"),
        ("radial_n", units.FORCE, _RADIAL),
        ("max_input_speed_rpm", units.SPEED, f"{_INPUT_SIDE}{_MOST}.*{_SPEED}"),
        ("power_kw", units.KILOWATTS, _POWER),
        ("ratio", units.COUNT, "ratio|減速比"),
    ),
)
KINDS = {kind.name: kind for kind in (SERIES, PRICES, MOTORS, GEARMOTORS)}
