"""The duty form's folded groups. Each has a one-line summary of its values."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from django.forms import BoundField
from django.utils.translation import gettext as _

from configurator.selection.forms.fields import NumberField
from configurator.selection.forms.mechanisms import MechanismForm
from configurator.selection.forms.moves import MoveForm
from configurator.selection.links.gearmotor_inputs import GearmotorInputs
from configurator.selection.links.inputs import Inputs

# The optional parameters that are not folded: a designer knows them at once, or must not miss them.
_ASKED_FIRST = {
    *("guide", "transmission", "incline_deg", "plane", "start_deg", "unwinding", "tension_n"),
    *("workpiece_mass_kg", "workpiece_count", "workpiece_radius_mm", "arm_mass_kg"),
}
_ALSO_FIRST = {"crank": {"external_force_n"}, "rotary": {"load_torque_nm"}}
# The defaults of these fields affect the result, so the summary shows them even if unchanged.
_ALWAYS_SAID = ("shock", "hours_per_day", "ambient_c", "frequency_hz", "speed_at", "brake_acts")


class Fold(NamedTuple):
    id: str
    title: Any
    fields: Sequence[BoundField]
    empty: Any  # the summary while nothing is typed
    lead: str = ""  # text that precedes the fields' values in the summary

    @property
    def line(self) -> str:
        said = [*filter(None, (self.lead, *map(_said, self.fields)))]
        return _(", ").join(said) or str(self.empty)

    @property
    def open(self) -> bool:
        wanted = (f.name in f.form.errors or (f.field.required and not f.data) for f in self.fields)
        return any(wanted) or any(map(_is_typed, self.fields))


def _is_typed(field: BoundField) -> bool:
    return str(field.data or "").strip() not in ("", field.field.initial)


def _said(field: BoundField) -> str:
    spec, name, typed = field.field, field.name, _is_typed(field)
    if not isinstance(spec, NumberField):
        choice = str(dict(getattr(spec.widget, "choices", ())).get(field.data, ""))
        if not choice or not (typed or name in _ALWAYS_SAID):
            return ""
        return choice if name in ("shock", "frequency_hz") else f"{field.label}: {choice}"
    if not typed and name not in _ALWAYS_SAID:
        estimate = f"{field.label} {spec.placeholder} {spec.unit}"
        return _("%s (estimated)") % estimate if spec.estimated else ""
    if not str(field.value()).strip():
        return ""
    value = f"{field.value()} {spec.unit}".strip()
    if name == "hours_per_day":
        return _("%s a day") % value
    return value if name in _ALWAYS_SAID else f"{field.label} {value}"


def first_fields(form: MechanismForm) -> Iterator[tuple[BoundField, str]]:
    """The fields that are not folded, each with the name of any choice that can replace it."""
    figures = {field: named for named, field in form.figure_of.items()}
    for field in form.parameter_fields():
        if _is_first(form, field) and field.name not in figures:
            yield field, ""
            if figure := form.figure_of.get(field.name):
                yield form[figure], field.name


def _is_first(form: MechanismForm, field: BoundField) -> bool:
    asked = _ASKED_FIRST | _ALSO_FIRST.get(form.kind, set()) | set(form.figure_of.values())
    return field.field.required or field.name in asked


def loads_fold(form: MoveForm, number: int) -> Fold:
    return Fold(f"loads-{number}", _("Payload and process force"), form.load_fields(), _("None"))


def folds_of(inputs: Inputs) -> dict[str, Fold]:
    """The folded groups by id. A group with no fields is left out."""
    panels = inputs.conditions.panels()
    machine = getattr(inputs, "driven_machine", None)
    named = f"{machine} ({machine.get_load_class_display()})" if machine else ""
    folds = [
        _of_the_pattern(inputs),
        Fold("service", _("Service conditions"), panels["service"], "", named),
        Fold(
            "loads",
            _("Loads on the output shaft"),
            panels["loads"],
            _("None entered, so not checked"),
        ),
        Fold("accuracy", _("Accuracy"), panels["accuracy"], _("No limit entered for lost motion")),
        *(
            _of_a_gearmotor(inputs, panels)
            if isinstance(inputs, GearmotorInputs)
            else _of_a_servo(inputs, panels)
        ),
    ]
    return {fold.id: fold for fold in folds if fold.fields}


def _of_the_pattern(inputs: Inputs) -> Fold:
    form: Any = inputs.pattern
    if isinstance(form, MechanismForm):
        others = [field for field in form.parameter_fields() if not _is_first(form, field)]
        return Fold("details", _("Other masses, friction and gearing"), others, _("None included"))
    basis = [field for field in inputs.options if field.name == "speed_at"]
    fields = [*basis, form["brake_acts"]] if inputs.mode == "simple" else []
    return Fold("details", _("Speed basis and braking"), fields, "")


def _of_a_servo(inputs: Inputs, panels: dict[str, list[BoundField]]) -> Iterator[Fold]:
    sheet = inputs.data_sheet.panels() if inputs.data_sheet else {}
    figures = [*sheet.get("", ()), *panels["motor"], *sheet.get("more", ())]
    title = _("Motor data sheet") if sheet else _("Inertia ratio and efficiency")
    yield Fold("motor", title, figures, _("The catalog's figures, or assumed ones"))
    yield Fold("brake", _("Brake and amplifier"), panels["brake"], _("No brake"))


def _of_a_gearmotor(inputs: GearmotorInputs, panels: dict[str, list[BoundField]]) -> Iterator[Fold]:
    parts = (inputs.cycle, inputs.brake, inputs.start)
    starting = [field for form in parts if form for field in form] + panels["brake"]
    yield Fold("starting", _("Starting and braking"), starting, _("No brake"))
    title = _("A unit from the maker's table")
    yield Fold("ratings", title, list(inputs.typed_unit), _("Chosen to suit the load"))
