"""A duty given as a mechanism and its move."""

from dataclasses import MISSING, fields
from typing import Any, ClassVar

from django import forms
from django.utils.translation import gettext_lazy as _

from configurator.selection.axis.fault_wording import fault_text
from configurator.selection.entry.fields import NumberField, choice_field
from configurator.selection.entry.forms import SimpleDutyForm
from configurator.sizing import bounds
from configurator.sizing.duty import Duty
from configurator.sizing.faults import FaultError
from configurator.sizing.mechanisms import MECHANISMS, TURNING_ONLY, Workpiece
from configurator.sizing.motion import Motion
from configurator.sizing.moves import Move

MECHANISM_NAMES = {
    "ball_screw": _("Ball screw"),
    "belt_conveyor": _("Belt conveyor"),
    "rack_pinion": _("Rack and pinion"),
    "turntable": _("Turntable"),
    "hoist": _("Hoist"),
    "cart": _("Cart"),
    "roll_feed": _("Roll feed"),
    "rotary": _("Rotary load"),
}
_SOLID = _("Taken as a solid cylinder.")
# Label, unit and hint of each parameter, in the order shown.
_PARAMETERS: dict[str, tuple[Any, str, Any]] = {
    "mass_kg": (_("Load mass"), "kg", _("All that moves with the load.")),
    "inertia_kgm2": (_("Inertia of the load"), "kg·m²", _("About its own shaft.")),
    "lead_mm": (_("Lead"), "mm", _("Travel for one turn of the screw.")),
    "diameter_mm": (_("Table diameter"), "mm", _SOLID),
    "pulley_diameter_mm": (_("Pulley diameter"), "mm", _("Of the driven pulley.")),
    "pinion_diameter_mm": (_("Pinion diameter"), "mm", _("Pitch circle diameter.")),
    "drum_diameter_mm": (_("Drum diameter"), "mm", _("At the outermost layer of rope.")),
    "wheel_diameter_mm": (_("Wheel diameter"), "mm", _("Of the driven wheel.")),
    "roll_diameter_mm": (_("Roll diameter"), "mm", _("Of the driven roll.")),
    "screw_diameter_mm": (_("Screw diameter"), "mm", _("For its inertia, as solid steel.")),
    "screw_length_mm": (_("Screw length"), "mm", _("For its inertia, as solid steel.")),
    "belt_mass_kg": (_("Belt mass"), "kg", _("The whole loop.")),
    "pulley_mass_kg": (_("Pulley mass"), "kg", _("Each of two solid pulleys.")),
    "pinion_mass_kg": (_("Pinion mass"), "kg", _SOLID),
    "drum_mass_kg": (_("Drum mass"), "kg", _SOLID),
    "counterweight_kg": (_("Counterweight"), "kg", _("On the same drum.")),
    "roll_mass_kg": (_("Driven roll mass"), "kg", _SOLID),
    "second_roll_mass_kg": (_("Second roll mass"), "kg", _SOLID),
    "axle_diameter_mm": (_("Axle diameter"), "mm", _("Where the bearing friction acts.")),
    "friction": (_("Friction coefficient"), "", _("Of the guide or bearing. Empty: none.")),
    "friction_radius_mm": (_("Friction radius"), "mm", _("Where the bearing friction acts.")),
    "rolling_resistance": (_("Rolling resistance"), "", _("Drag as a share of the weight.")),
    "incline_deg": (_("Incline"), "°", _("0 is level; 90 lifts straight up.")),
    "external_force_n": (_("External force"), "N", _("Against the forward stroke, even at rest.")),
    "guide_force_n": (_("Guide drag"), "N", _("Of seals and preload, at any incline.")),
    "tension_n": (_("Web tension"), "N", _("Against the forward stroke, even at rest.")),
    "nip_force_n": (_("Nip force"), "N", _("Presses the rolls together.")),
    "nip_friction": (_("Nip friction"), "", _("Drag as a share of the nip force.")),
    "wheels": (_("Wheels"), "", _("That share the weight, for the radial load.")),
    "load_torque_nm": (_("Friction torque"), "N·m", _("Against the motion, either way.")),
    "steady_torque_nm": (_("Steady torque"), "N·m", _("Against the forward stroke, even at rest.")),
    "efficiency": (_("Mechanism efficiency"), "", _("0.9 for 90 percent. 1 has no losses.")),
    "external_ratio": (_("Further reduction"), "", _("Between reducer and mechanism. 1: none.")),
    "extra_inertia_kgm2": (_("Further inertia"), "kg·m²", _("At the reducer's output.")),
}
_WORKPIECE_FIELDS = {
    "workpiece_mass_kg": NumberField(
        _("Workpiece mass"), "kg", bounds.OPTIONAL_MASS_KG, _("Each. Empty: none.")
    ),
    "workpiece_count": NumberField(
        _("Workpieces"),
        "",
        bounds.COUNT,
        _("Spread evenly round the table."),
        default="1",
        whole=True,
    ),
    "workpiece_radius_mm": NumberField(
        _("Workpiece offset"), "mm", bounds.OPTIONAL_SIZE_MM, _("From the axis to its centre.")
    ),
    "workpiece_diameter_mm": NumberField(
        _("Workpiece diameter"), "mm", bounds.OPTIONAL_SIZE_MM, _("Empty: a point mass.")
    ),
}
_MOVE_FIELDS = {
    "speed_rpm": NumberField(
        _("Running speed"), "r/min", bounds.RUNNING_SPEED_RPM, _("At the reducer's output.")
    ),
    "speed_m_s": NumberField(
        _("Load speed"), "m/s", bounds.LINEAR_SPEED_M_S, _("The steady speed between the ramps.")
    ),
    "distance_mm": NumberField(_("Distance"), "mm", bounds.DISTANCE_MM, _("Of one stroke.")),
    "angle_deg": NumberField(_("Angle"), "°", bounds.ANGLE_DEG, _("Of one stroke.")),
    "move_s": NumberField(_("Move time"), "s", bounds.TIME_S, _("From rest to rest.")),
    **{n: SimpleDutyForm.base_fields[n] for n in ("accel_s", "run_s", "brake_s", "dwell_s")},
}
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
_SUPPORTS = [("shaft", _("Hangs on the output shaft")), ("own", _("Has its own bearings"))]


class MechanismForm(forms.Form):
    kind: ClassVar[str]
    parameter_names: ClassVar[list[str]]
    machine: Motion

    def __init__(self, data: dict[str, str]) -> None:
        super().__init__(data)
        needed = MOVES.get(data["move_by"], ())
        # Shown again as typed if the visitor switches back, but not read now.
        self.unused = {name for name in _MOVE_FIELDS if name not in (*needed, "dwell_s")}
        for name in _MOVE_FIELDS.keys() & self.fields.keys():
            self.fields[name].required = name in needed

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
        data = {name: value for name, value in self.cleaned_data.items() if value is not None}
        if data.get("workpiece_mass_kg") and not self.data["workpiece_radius_mm"].strip():
            self.add_error(
                "workpiece_radius_mm", self.fields["workpiece_radius_mm"].error_messages["required"]
            )
        if self.errors:
            return
        try:
            self.machine = Motion(MECHANISMS[self.kind](**_parameters(data)), _move(data))
        except FaultError as error:
            field = "brake_s" if error.field == "decel_s" else error.field
            self.add_error(field or None, fault_text(error, lambda name: self.fields[name].label))

    def duty(self) -> Duty:
        return self.machine.duty


def _parameters(data: dict[str, Any]) -> dict[str, Any]:
    parameters = {name: value for name, value in data.items() if name in _PARAMETERS}
    if data.get("workpiece_mass_kg"):
        given = {n.removeprefix("workpiece_"): data[n] for n in _WORKPIECE_FIELDS if n in data}
        parameters["workpieces"] = (Workpiece(**given),)
    return parameters


def _move(data: dict[str, Any]) -> Move:
    given = {"decel_s" if n == "brake_s" else n: data[n] for n in _MOVE_FIELDS if n in data}
    return Move(
        **given,
        profile="triangle" if data["move_by"] == "triangle" else "trapezoid",
        return_stroke=data["stroke"] == "return",
        reverse=data["stroke"] == "reverse",
    )


def _form_for(kind: str) -> type[MechanismForm]:
    defaults = {field.name: field.default for field in fields(MECHANISMS[kind])}
    own: dict[str, forms.Field] = {}
    for name, (label, unit, hint) in _PARAMETERS.items():
        if name == "efficiency" and "workpieces" in defaults:
            own |= _WORKPIECE_FIELDS
        if name in defaults:
            if (kind, name) == ("turntable", "mass_kg"):
                label, hint = _("Table mass"), _SOLID
            default = defaults[name]
            own[name] = NumberField(
                label,
                unit,
                bounds.MECHANISM[name],
                hint,
                required=default is MISSING,
                default="" if default in (MISSING, 0) else str(default),
            )
    turns = kind in TURNING_ONLY
    absent = ("speed_m_s", "distance_mm", "load_speed") if turns else ("angle_deg",)
    ways = [(way, name) for way, name in _MOVE_NAMES.items() if way not in absent]
    attributes = {
        "kind": kind,
        "parameter_names": list(own),
        **own,
        "move_by": choice_field(_("The move is given by"), ways, "speed"),
        **{name: field for name, field in _MOVE_FIELDS.items() if name not in absent},
        "stroke": choice_field(_("Stroke"), _STROKES, "forward", _("Each stroke has its dwell.")),
        "support": choice_field(_("The mechanism"), _SUPPORTS, "shaft"),
    }
    return type(f"{kind.title()}Form", (MechanismForm,), attributes)


MECHANISM_FORMS = {kind: _form_for(kind) for kind in MECHANISMS}
