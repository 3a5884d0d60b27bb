"""A duty given as a mechanism and its move."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import fields, replace
from functools import cached_property, lru_cache
from typing import Any, ClassVar

from django import forms
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from configurator.selection.axis.declaring import inputs_of, part_from, texts_of
from configurator.selection.axis.errors import InputError
from configurator.selection.axis.mechanism_inputs import NAMED, NAMES, kind_of
from configurator.selection.axis.sources import MovingMechanism
from configurator.selection.forms.declared import declares
from configurator.selection.forms.fields import show_in_units
from configurator.selection.forms.moves import (
    MOVE_FIELDS,
    STORED,
    LongTextField,
    MoveForm,
    join_moves,
    move_inputs,
    move_texts,
    split_moves,
)
from configurator.selection.forms.servo import SUPPORT
from configurator.selection.move_names import WAYS
from configurator.selection.resolving.loads import fault_in_a_form, in_move, motion_of
from configurator.sizing.duty.segments import Duty
from configurator.sizing.faults import FaultError
from configurator.sizing.mechanisms import MECHANISMS, Rotary, Workpiece
from configurator.sizing.mechanisms.base import GUIDES, OWN, TRANSMISSIONS
from configurator.sizing.motion.cycle import Motion
from configurator.sizing.motion.moves import MAX_MOVES, Move

MECHANISM_NAMES = {kind: _(name) for kind, name in NAMES.items()}
# The required fields for each way of describing a move.
MOVES = {name: way.needed for name, way in WAYS.items()}


class FurtherMove:
    """A move after the first. Its form is built only when it is shown or has errors."""

    def __init__(self, kind: str, number: int, texts: Mapping[str, str], units: str) -> None:
        self.kind, self.number, self.texts, self.units = kind, number, texts, units
        self.move = _valid_move(kind, tuple(texts.items()))

    @cached_property
    def form(self) -> MoveForm:
        form = _further_form(self.kind, self.texts, f"m{self.number}")
        show_in_units(form, self.units)
        return form

    @property
    def errors(self) -> Mapping[str, Any]:
        return self.form.errors if self.move is None or "form" in vars(self) else {}


def _further_form(kind: str, texts: Mapping[str, str], prefix: str) -> MoveForm:
    known = FURTHER_FORMS[kind].base_fields
    data = {f"{prefix}-{name}": texts.get(name, field.initial) for name, field in known.items()}
    return FURTHER_FORMS[kind](data, prefix)


@lru_cache(maxsize=4 * MAX_MOVES)
def _valid_move(kind: str, texts: tuple[tuple[str, str], ...]) -> Move | None:
    """Cached, because typing changes one move and the others need not be parsed again."""
    form = _further_form(kind, dict(texts), "m")
    return form.move if form.is_valid() else None


class MechanismForm(MoveForm):
    """The form for a mechanism and its first move."""

    parameter_names: ClassVar[list[str]]
    source: MovingMechanism
    units = "si"

    def __init__(self, data: dict[str, str]) -> None:
        super().__init__(data)
        self.unused |= {field for named, field in self.figure_of.items() if data[named] != OWN}

    @property
    def figure_of(self) -> dict[str, str]:
        """For each part that can be chosen by name, such as a guide, the number field that it
        replaces.
        """
        fields = {"guide": MECHANISMS[self.kind].friction_field, "transmission": "efficiency"}
        return {named: fields[named] for named in NAMED.get(self.kind, ())}

    @property
    def machine(self) -> Motion:
        return motion_of(self.source)

    @property
    def can_load_the_shaft(self) -> bool:
        return MECHANISMS[self.kind] is not Rotary

    @cached_property
    def further(self) -> list[FurtherMove]:
        text = self.data["further_moves"]
        each = [] if text.startswith(STORED) else split_moves(text)[:MAX_MOVES]
        return [FurtherMove(self.kind, n, texts, self.units) for n, texts in enumerate(each, 2)]

    def parameter_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.parameter_names]

    def clean(self) -> None:
        data, more = self.cleaned_data, {}
        if data.get("workpiece_mass_kg") and not self.data["workpiece_radius_mm"].strip():
            required = self.fields["workpiece_radius_mm"].error_messages["required"]
            self.add_error("workpiece_radius_mm", required)
        for error in self._errors_in_further_moves():
            self.add_error("further_moves", error)
        super().clean()
        if self.errors:
            return
        if data.get("workpiece_mass_kg"):
            more["workpieces"] = (part_from(Workpiece, data),)
        alone = MovingMechanism(part_from(MECHANISMS[self.kind], data, **more), self.move)
        self.source = alone.making([self.move, *(one.move for one in self.further if one.move)])
        try:
            motion_of(self.source)
        except InputError as error:
            self.refuse(error)
            if isinstance(fault := error.__cause__, FaultError) and fault.move:
                name, _label, text = fault_in_a_form(fault, self.source)
                form = self.further[fault.move - 1].form
                form.add_error(name if name in form.fields else "move_by", text)

    def _errors_in_further_moves(self) -> Iterator[forms.ValidationError]:
        """The errors of the further moves.

        Each move's own form also shows them beside its fields.
        """
        if len(self.further) >= MAX_MOVES:
            yield forms.ValidationError(_("A cycle can have up to %d moves.") % MAX_MOVES, "whole")
        for one in self.further:
            for name in sorted(one.texts.keys() - FURTHER_FORMS[self.kind].base_fields.keys()):
                text = in_move(one.number, name.rstrip("?")[:40], _("Unknown field."))
                yield forms.ValidationError(text, "whole")
            for name, errors in one.errors.items():
                text = in_move(one.number, one.form.fields[name].label, errors[0])
                yield forms.ValidationError(text, errors.as_data()[0].code or "invalid")

    def take_out_missing(self) -> Iterator[str]:
        """Removes the "required" errors from the further moves, and yields those fields' labels.

        While the user is still typing, an empty field is not a mistake.
        """
        for one in self.further:
            for name in [name for name in one.errors if one.form.has_error(name, "required")]:
                del one.form.errors[name]
                yield in_move(one.number, one.form.fields[name].label, "")
        if "further_moves" in self.errors:
            left = [e for e in self.errors.pop("further_moves").as_data() if e.code != "required"]
            for error in left:
                self.add_error("further_moves", error)

    def duty(self) -> Duty:
        return self.machine.duty


def mechanism_texts(source: MovingMechanism) -> dict[str, str]:
    """The form's texts for this source, or for an equivalent source with the same duty."""
    kind, texts = kind_of(source.mechanism), texts_of(source.mechanism)
    if pieces := [p for p in getattr(source.mechanism, "workpieces", ()) if p.mass_kg]:
        texts |= texts_of(pieces[0] if len(pieces) == 1 else _as_one(pieces))
    first, *further = (move_texts(move, kind) for move in source.moves)
    return {**texts, **first, "further_moves": join_moves(further)}


def _as_one(pieces: list[Workpiece]) -> Workpiece:
    """One workpiece with the same mass, inertia and overhang, as the form takes only one."""
    mass = sum(piece.count * piece.mass_kg for piece in pieces)
    inertia = sum(p.count * p.mass_kg * (p.radius_mm**2 + p.diameter_mm**2 / 8) for p in pieces)
    radius = sum(piece.mass_kg * piece.radius_mm for piece in pieces if piece.count == 1) / mass
    diameter = math.sqrt(8 * max(inertia / mass - radius**2, 0))
    return Workpiece(mass_kg=mass, radius_mm=radius, diameter_mm=diameter)


def _form_for(kind: str) -> type[MechanismForm]:
    own = list(inputs_of(MECHANISMS[kind]))
    if any(one.name == "workpieces" for one in fields(MECHANISMS[kind])):
        place = [spec.name for spec in own].index("efficiency")
        own[place:place] = (replace(spec, default=None) for spec in inputs_of(Workpiece))
    numbers, others = move_inputs(kind, first=True)
    attributes: dict[str, Any] = {
        "kind": kind,
        "parameter_names": [spec.link for spec in own],
        "further_moves": LongTextField(label=_("Further moves"), widget=forms.HiddenInput),
        **others,
    }
    form: Any = declares(own, numbers, [SUPPORT])(
        type(f"{kind.title()}Form", (MechanismForm,), attributes)
    )
    for name in NAMED.get(kind, ()):
        field = form.base_fields[name]
        field.choices = [
            (option, _with_figure(name, option, label)) for option, label in field.choices
        ]
    order = [*form.parameter_names, *MOVE_FIELDS, "further_moves", "support"]
    form.base_fields = {name: form.base_fields[name] for name in order if name in form.base_fields}
    return form  # type: ignore[no-any-return]


def _with_figure(named: str, option: str, label: Any) -> Any:
    symbol, table = ("μ", GUIDES) if named == "guide" else ("η", TRANSMISSIONS)
    return format_lazy("{} ({} {})", label, symbol, table[option]) if option in table else label


def _further_form_for(kind: str) -> type[MoveForm]:
    numbers, others = move_inputs(kind, first=False)
    return declares(numbers)(type(f"{kind.title()}MoveForm", (MoveForm,), {"kind": kind, **others}))


MECHANISM_FORMS = {kind: _form_for(kind) for kind in MECHANISMS}
FURTHER_FORMS = {kind: _further_form_for(kind) for kind in MECHANISMS}
