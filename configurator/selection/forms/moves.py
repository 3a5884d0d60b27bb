"""The form for one move, and the conversion of moves to and from a link's texts."""

import re
from collections.abc import Iterable, Mapping
from typing import Any, ClassVar
from urllib.parse import quote, unquote

from django import forms
from django.utils.translation import gettext_lazy as _

from configurator.selection.axis import mechanism_inputs  # noqa: F401 (it declares them)
from configurator.selection.axis.declaring import Input, inputs_of, part_from, texts_of
from configurator.selection.axis.errors import InputError
from configurator.selection.forms.cam_table import BY_HEADER, MASTER, cam_table, table_text
from configurator.selection.forms.declared import DeclaredForm
from configurator.selection.forms.fields import NumberField, choice_field
from configurator.selection.move_names import STROKES, WAYS
from configurator.sizing import bounds
from configurator.sizing.mechanisms import TURNING_ONLY
from configurator.sizing.motion.cam_table import CamTable
from configurator.sizing.motion.laws import CAM_LAWS
from configurator.sizing.motion.moves import Move

LOADS = ("payload_kg", "payload_radius_mm", "process_force_n", "process_torque_nm")
CAM_FIELDS = ("cam", "cam_by", "cycles_per_min", "cam_s")
MOVE_FIELDS = ("move_by", "stroke", *CAM_FIELDS, *(spec.link for spec in inputs_of(Move)))


class LongTextField(forms.CharField):
    def __init__(self, **more: Any) -> None:
        messages = {"required": _("Paste a table."), "max_length": _("This text is too long.")}
        super().__init__(
            required=False, initial="", max_length=LONGEST_TEXT, error_messages=messages, **more
        )

    def validate(self, value: str) -> None:
        super().validate(value)
        if value.startswith(STORED):
            raise forms.ValidationError(_("This is no longer stored. Enter it again."))


class MoveForm(DeclaredForm):
    kind: ClassVar[str]

    def __init__(self, data: dict[str, str], prefix: str | None = None) -> None:
        super().__init__(data, prefix=prefix)
        way = WAYS.get(data[self.add_prefix("move_by")])
        needed = way.needed if way else ()
        # These fields are not read now, but keep their text in case the visitor switches back.
        self.unused = {*MOVE_FIELDS} - {"move_by", *LOADS, *needed, *(way.optional if way else ())}
        for name, field in self.fields.items():
            if name in MOVE_FIELDS and name not in ("move_by", "stroke"):
                field.required = name in needed and (name, self.kind) != ("run_s", "winder")

    def move_fields(self) -> list[tuple[forms.BoundField, str]]:
        """Each field with its name without the prefix.

        The page uses the name to show or hide it.
        """
        names = (name for name in MOVE_FIELDS if name in self.fields and name not in LOADS)
        return [(self[name], name) for name in names]

    def load_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in LOADS if name in self.fields]

    def clean(self) -> None:
        for name in self.unused:
            self.errors.pop(name, None)
            self.cleaned_data.pop(name, None)
        try:
            if not self.errors:
                self.move = self._move(self.cleaned_data)
        except InputError as error:
            self.refuse(error)

    def _move(self, data: dict[str, Any]) -> Move:
        _label, reverse, back = STROKES[data.get("stroke", "forward")]
        cam, linear = None, self.kind not in TURNING_ONLY
        if data["move_by"] == "cam":
            cam = cam_table(data["cam"], data["cam_by"], data["cycles_per_min"], linear=linear)
            data = {**data, "move_s": data["cam_s"]}
        law = WAYS[data["move_by"]].law
        return part_from(Move, data, profile=law, return_stroke=back, reverse=reverse, cam=cam)


def move_inputs(kind: str, *, first: bool) -> tuple[list[Input], dict[str, forms.Field]]:
    """A move's number inputs and its other fields. Only the first move can be a whole cycle."""
    absent = {"speed_m_s", "distance_mm"} if kind in TURNING_ONLY else {"angle_deg"}
    absent |= {"process_force_n"} if kind in TURNING_ONLY and kind != "crank" else set()
    absent |= {"payload_radius_mm"} if kind not in ("turntable", "rotary") else set()
    absent |= {"speed_rpm", "payload_kg"} if kind == "winder" else set()
    whole_cycles = {"cam": first, "steady": first and kind == "crank"}
    ways = [
        (name, way.label)
        for name, way in WAYS.items()
        if whole_cycles.get(name, True)
        and not (name.startswith(("speed", "load")) and way.needed[0] in absent)
    ]
    strokes = [(name, label) for name, (label, *_flags) in STROKES.items()]
    others: dict[str, forms.Field] = {
        "move_by": choice_field(_("Motion profile"), ways, ways[0][0]),
        "stroke": choice_field(
            _("Direction"), strokes, "forward", _("“There and back” has a dwell at each end.")
        ),
    }
    numbers = [spec for spec in inputs_of(Move) if spec.link not in absent]
    return (
        ([*numbers, *inputs_of(CamTable)], others | _cam_fields()) if first else (numbers, others)
    )


def _cam_fields() -> dict[str, forms.Field]:
    clocks = [
        (BY_HEADER, _("As its header says")),
        ("s", _("Time in s")),
        ("ms", _("Time in ms")),
        (MASTER, _("Master angle in degrees")),
    ]
    return {
        "cam": LongTextField(
            label=_("Cam table"),
            help_text=_(
                "One whole cycle: time or master angle, then position. Positions are in mm or "
                "degrees, unless a header names a unit."
            ),
            widget=forms.Textarea({"rows": 6, "spellcheck": "false"}),
        ),
        "cam_by": choice_field(_("First column"), clocks, BY_HEADER),
        "cam_s": NumberField(
            _("Scale the time to"), "s", bounds.TIME_S, _("Optional. Only for a table of times.")
        ),
    }


def way_of(texts: Mapping[str, str], law: str = "") -> str:
    """The key in `WAYS` that fits the fields that are filled in."""
    if texts.get("cam"):
        return "cam"
    law = law or ("s_curve" if texts.get("jerk_s") else "")
    if texts.get("move_s") or law in (*CAM_LAWS, "steady"):
        return law or ("trapezoid" if texts.get("accel_s") else "triangle")
    way = "load_speed" if texts.get("speed_m_s") else "speed"
    return f"{way}_s_curve" if law == "s_curve" else way if law in ("", *WAYS) else law


def move_texts(move: Move, kind: str) -> dict[str, str]:
    """The form's texts for this move, or for an equivalent move with the same duty."""
    texts = texts_of(move)
    if cam := move.cam:
        clock = MASTER if cam.master_deg else "s"
        texts |= {**texts_of(cam), "cam": table_text(cam.clock, cam.positions), "cam_by": clock}
        texts |= {"cam_s": texts["move_s"], "move_s": ""}
    way = way_of(texts, "steady" if move.turns_steadily and kind == "crank" else move.profile)
    if "run_s" in WAYS[way].needed and kind != "winder":
        texts["run_s"] = texts["run_s"] or "0"
    flags = (move.reverse, move.return_stroke)
    stroke = next(name for name, (_label, *own) in STROKES.items() if tuple(own) == flags)
    return {"move_by": way, **texts, "stroke": stroke}


# These parameters can be long. A link then stores their text in the database.
LONG_TEXTS = ("further_moves", "cam")
LONGEST_TEXT = 200_000
# The prefix of a stored text's token.
STORED = "~"


def split_moves(text: str) -> list[dict[str, str]]:
    """Parses each move's `name=value` words.

    A word with no value, or with a repeated name, becomes an unknown field, so that the form
    reports it.
    """
    moves = []
    for line in filter(str.strip, re.split(r"[;\n]", text)):
        texts: dict[str, str] = {}
        for word in re.sub(r" *= *(?![^\s=]*=)", "=", line).split():
            name, equals, value = word.partition("=")
            texts[name if equals and name not in texts else f"{word}?"] = unquote(value)
        moves.append(texts)
    return moves


def join_moves(moves: Iterable[Mapping[str, str]]) -> str:
    lines = (
        " ".join(f"{name}={quote(text, safe=',+')}" for name, text in texts.items() if text)
        for texts in moves
    )
    return "; ".join(line or "stroke=forward" for line in lines)
