"""One tab of the duty step: its forms, and the `Source` that they produce."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from django import forms

from configurator.selection.axis.declaring import input_of, inputs_of, part_from
from configurator.selection.axis.sources import (
    CopiedLoads,
    KnownTorques,
    Origin,
    RecordedTrace,
    Segments,
    Source,
    SteadyPower,
)
from configurator.selection.forms.declared import DeclaredForm, declares
from configurator.selection.forms.fields import show_in_units
from configurator.selection.forms.gearmotor import SteadyLoadForm
from configurator.selection.forms.mechanisms import MECHANISM_FORMS, MechanismForm
from configurator.selection.forms.segment_table import SegmentTable
from configurator.selection.forms.servo import DutyOptionsForm, SimpleDutyForm, SupportForm
from configurator.selection.resolving.recordings import Trace

Form = TypeVar("Form", bound=forms.Form)
Pattern = SimpleDutyForm | MechanismForm | SegmentTable | Trace | SteadyLoadForm


@declares(inputs_of(CopiedLoads))
class CopiedLoadsForm(DeclaredForm):
    pass


# The names of each tab's inputs. Each mechanism is a separate tab.
TAB_INPUTS: dict[str, tuple[str, ...]] = {
    "simple": (*SimpleDutyForm.base_fields, *DutyOptionsForm.base_fields),
    "segments": (*DutyOptionsForm.base_fields, "support"),
    "trace": ("load_inertia_kgm2",),
    "power": (*SteadyLoadForm.base_fields, "load_inertia_kgm2"),
    **{kind: tuple(form.base_fields) for kind, form in MECHANISM_FORMS.items()},
}
ACCEPTED = input_of(Segments, "accepted").link
# Segments can be copied from these origins. The link keeps the listed inputs of the origin.
LOADS_ONLY = "loads"
ORIGIN_INPUTS = {
    "simple": TAB_INPUTS["simple"],
    "trace": ("trace", *TAB_INPUTS["trace"]),
    **{kind: TAB_INPUTS[kind] for kind in MECHANISM_FORMS},
    LOADS_ONLY: tuple(CopiedLoadsForm.base_fields),
}


def bound(kind: type[Form], texts: Mapping[str, str], *more: Any, units: str = "si") -> Form:
    """Binds a form to the texts. A missing text gets its field's initial value."""
    data = {name: texts.get(name, field.initial) for name, field in kind.base_fields.items()}
    form = kind(data, *more)
    show_in_units(form, units)
    return form


class SourceEntry:
    """The forms of one tab.

    Without `demand_all`, empty segment cells or a missing trace are no error.
    """

    def __init__(
        self,
        tab: str,
        texts: Mapping[str, str],
        rows: Sequence[Sequence[str]] = (),
        origin: Origin | None = None,
        *,
        units: str = "si",
        demand_all: bool = True,
    ) -> None:
        self.tab, self.origin, self._token = tab, origin, texts.get("trace", "")
        self._accepted = origin is not None and texts.get(ACCEPTED) == "yes"
        self.pattern: Pattern
        if tab == "segments":
            self.pattern = SegmentTable(rows, units, demand_all=demand_all)
        elif tab == "trace":
            self.pattern = Trace(self._token, demand_all=demand_all)
        elif tab in MECHANISM_FORMS:
            self.pattern = bound(MECHANISM_FORMS[tab], texts, units=units)
            self.pattern.units = units
        elif tab == "power":
            self.pattern = bound(SteadyLoadForm, texts, units=units)
        else:
            self.pattern = bound(SimpleDutyForm, texts, units=units)
        self.options = bound(DutyOptionsForm, texts, units=units)
        for name in self.options.fields.keys() - TAB_INPUTS[tab]:
            del self.options.fields[name]
        has_mechanism = origin is not None and not isinstance(origin, RecordedTrace)
        self.support = bound(SupportForm, texts) if has_mechanism else None

    @property
    def forms(self) -> list[forms.Form]:
        parts = (self.pattern, self.options, self.support)
        return [part for part in parts if isinstance(part, forms.Form)]

    def source(self) -> Source | None:
        """None until the tab's main form is valid. An invalid option is left out."""
        pattern = self.pattern
        if not pattern.is_valid():
            return None
        self.options.is_valid()
        entered = self.options.cleaned_data
        if isinstance(pattern, MechanismForm):
            return pattern.source
        if isinstance(pattern, SegmentTable):
            return part_from(
                Segments,
                entered,
                rows=pattern.segments(),
                copied_from=self.origin,
                accepted=self._accepted,
            )
        if isinstance(pattern, Trace):
            return part_from(RecordedTrace, entered, token=self._token)
        if isinstance(pattern, SteadyLoadForm):
            return part_from(SteadyPower, {**entered, **pattern.cleaned_data})
        return part_from(KnownTorques, {**entered, **pattern.cleaned_data})


def origin_of(kind: str, texts: Mapping[str, str]) -> Origin | None:
    """The source from which segments were copied.

    Raises `ValueError` if the texts are invalid. Known torques give None, because they have no
    shaft loads to pass on.
    """
    if kind in ("", "simple"):
        return None
    if kind == "trace":
        return RecordedTrace(texts.get("trace", ""))
    if kind == LOADS_ONLY and (loads := bound(CopiedLoadsForm, texts)).is_valid():
        return part_from(CopiedLoads, loads.cleaned_data)
    if kind in MECHANISM_FORMS and (form := bound(MECHANISM_FORMS[kind], texts)).is_valid():
        return form.source
    raise ValueError(kind)
