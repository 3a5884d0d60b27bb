"""A duty given as a mechanism and its move."""

import math
from dataclasses import fields, replace
from typing import Any, ClassVar

from django import forms
from django.utils.translation import gettext_lazy as _

from configurator.selection.axis.declaring import inputs_of, part_from, texts_of
from configurator.selection.axis.errors import InputError
from configurator.selection.axis.mechanism_inputs import NAMES
from configurator.selection.axis.sources import MovingMechanism
from configurator.selection.entry.declared import DeclaredForm, declares
from configurator.selection.entry.fields import choice_field
from configurator.selection.entry.forms import SUPPORT
from configurator.selection.resolving.loads import motion_of
from configurator.sizing.duty import Duty
from configurator.sizing.mechanisms import MECHANISMS, TURNING_ONLY, Workpiece
from configurator.sizing.motion import Motion
from configurator.sizing.moves import Move

MECHANISM_NAMES = {kind: _(name) for kind, name in NAMES.items()}
_MOVE_FIELDS = [spec.link for spec in inputs_of(Move)]
# The fields that each way of giving a move needs. A mechanism has a distance or an angle.
MOVES = {
    "speed": ("speed_rpm", "accel_s", "run_s", "brake_s"),
    "load_speed": ("speed_m_s", "accel_s", "run_s", "brake_s"),
    "trapezoid": ("distance_mm", "angle_deg", "move_s", "accel_s", "brake_s"),
    "triangle": ("distance_mm", "angle_deg", "move_s"),
}
_MOVE_NAMES = {
    "speed": _("Output speed and times"),
    "load_speed": _("Load speed and times"),
    "trapezoid": _("Distance and time, trapezoid"),
    "triangle": _("Distance and time, triangle"),
}
_STROKES = [
    ("forward", _("Forward or up")),
    ("reverse", _("Backward or down")),
    ("return", _("There and back")),
]


class MechanismForm(DeclaredForm):
    kind: ClassVar[str]
    parameter_names: ClassVar[list[str]]
    source: MovingMechanism

    def __init__(self, data: dict[str, str]) -> None:
        super().__init__(data)
        needed = MOVES.get(data["move_by"], ())
        # Shown again as typed if the visitor switches back, but not read now.
        self.unused = {name for name in _MOVE_FIELDS if name not in (*needed, "dwell_s")}
        for name in self.fields.keys() & _MOVE_FIELDS:
            self.fields[name].required = name in needed

    @property
    def machine(self) -> Motion:
        return motion_of(self.source)

    @property
    def can_load_the_shaft(self) -> bool:
        return "shaft_loads" in vars(MECHANISMS[self.kind])

    def parameter_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.parameter_names]

    def move_fields(self) -> list[tuple[forms.BoundField, str]]:
        """Each with the ways of giving a move that it belongs to."""
        return [
            (self[name], " ".join(way for way in MOVES if name in (*MOVES[way], "dwell_s")))
            for name in _MOVE_FIELDS
            if name in self.fields
        ]

    def clean(self) -> None:
        for name in self.unused:
            self.errors.pop(name, None)
            self.cleaned_data.pop(name, None)
        data, more = self.cleaned_data, {}
        if data.get("workpiece_mass_kg") and not self.data["workpiece_radius_mm"].strip():
            self.add_error(
                "workpiece_radius_mm", self.fields["workpiece_radius_mm"].error_messages["required"]
            )
        if self.errors:
            return
        if data.get("workpiece_mass_kg"):
            more["workpieces"] = (part_from(Workpiece, data),)
        move = part_from(
            Move,
            data,
            profile="triangle" if data["move_by"] == "triangle" else "trapezoid",
            return_stroke=data["stroke"] == "return",
            reverse=data["stroke"] == "reverse",
        )
        self.source = MovingMechanism(part_from(MECHANISMS[self.kind], data, **more), move)
        try:
            motion_of(self.source)
        except InputError as error:
            self.refuse(error)

    def duty(self) -> Duty:
        return self.machine.duty


def mechanism_texts(source: MovingMechanism) -> dict[str, str]:
    """What its form would read as this source, or as one that gives the same duty."""
    move, texts = source.move, texts_of(source.mechanism) | texts_of(source.move)
    if pieces := [p for p in getattr(source.mechanism, "workpieces", ()) if p.mass_kg]:
        texts |= texts_of(pieces[0] if len(pieces) == 1 else _as_one(pieces))
    if move.move_s is None:
        way = "speed" if move.speed_m_s is None else "load_speed"
        texts["run_s"] = texts["run_s"] or "0"
    else:
        way = move.profile
    stroke = "return" if move.return_stroke else "reverse" if move.reverse else "forward"
    return {**texts, "move_by": way, "stroke": stroke}


def _as_one(pieces: list[Workpiece]) -> Workpiece:
    """With their mass and their inertia: the form has room for one kind."""
    mass = sum(piece.count * piece.mass_kg for piece in pieces)
    inertia = sum(p.count * p.mass_kg * (p.radius_mm**2 + p.diameter_mm**2 / 8) for p in pieces)
    return Workpiece(mass_kg=mass, radius_mm=math.sqrt(inertia / mass))


def _form_for(kind: str) -> type[MechanismForm]:
    own = list(inputs_of(MECHANISMS[kind]))
    if any(one.name == "workpieces" for one in fields(MECHANISMS[kind])):
        place = [spec.name for spec in own].index("efficiency")
        own[place:place] = (replace(spec, default=None) for spec in inputs_of(Workpiece))
    absent = ("speed_m_s", "distance_mm", "load_speed") if kind in TURNING_ONLY else ("angle_deg",)
    ways = [(way, name) for way, name in _MOVE_NAMES.items() if way not in absent]
    attributes: dict[str, Any] = {
        "kind": kind,
        "parameter_names": [spec.link for spec in own],
        "move_by": choice_field(_("The move is given by"), ways, "speed"),
        "stroke": choice_field(_("Stroke"), _STROKES, "forward", _("Each stroke has its dwell.")),
    }
    move = [spec for spec in inputs_of(Move) if spec.link not in absent]
    form: Any = declares(own, move, [SUPPORT])(
        type(f"{kind.title()}Form", (MechanismForm,), attributes)
    )
    order = [*form.parameter_names, "move_by", *(spec.link for spec in move), "stroke", "support"]
    form.base_fields = {name: form.base_fields[name] for name in order}
    return form  # type: ignore[no-any-return]


MECHANISM_FORMS = {kind: _form_for(kind) for kind in MECHANISMS}
