"""From a link's typed inputs to a request, or to a message beside each field that is wrong."""

from collections.abc import Iterator
from contextlib import suppress
from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import Any, TypeVar

from django import forms
from django.utils.translation import gettext as _

from configurator.selection.axis.recordings import Trace
from configurator.selection.axis.request import InputError, Request, never_moves_message, validate
from configurator.selection.axis.units import SYSTEM_NAMES
from configurator.selection.engine.candidates import Candidate, select
from configurator.selection.entry.fields import show_in_units
from configurator.selection.entry.forms import (
    ConditionsForm,
    DataSheetForm,
    DutyOptionsForm,
    SimpleDutyForm,
)
from configurator.selection.entry.mechanism_forms import MECHANISM_FORMS, MechanismForm
from configurator.selection.entry.search_form import SearchForm
from configurator.selection.entry.segment_table import SegmentTable
from configurator.selection.links.choices import Choices
from configurator.selection.links.link import Link
from configurator.selection.reporting.notes import speed_jump_warnings
from configurator.sizing.conditions import Drive
from configurator.sizing.duty import Duty, NeverMovesError
from configurator.sizing.mechanisms import Hoist, ShaftLoads
from configurator.sizing.motion import Motion

Form = TypeVar("Form", bound=forms.Form)

MODES = ("simple", "segments", "mechanism", "trace")
# A mechanism and a trace know where their speeds are, and a mechanism knows its inertia.
_OPTIONS_UNUSED = {"mechanism": ("speed_at", "load_inertia_kgm2"), "trace": ("speed_at",)}


class Inputs:
    """With `demand_all` off, fields still empty are listed in `missing` and not flagged."""

    modes: tuple[str, ...] = MODES
    data_sheet: DataSheetForm | None = None
    filters: SearchForm | None = None

    def __init__(self, choices: Choices, *, demand_all: bool = True) -> None:
        self.choices, self.link, self.catalog = choices, choices.link, choices.catalog
        self._unreadable = list(self.link.strangers)
        self.mode = self._one_of("mode", self.modes)
        self.units = self._one_of("units", tuple(SYSTEM_NAMES))
        self.forms: list[forms.Form] = []
        self.pattern = self._pattern(demand_all)
        self._bind_conditions()

        self.problems = list(self._link_problems())
        valid = all([form.is_valid() for form in self.forms])  # noqa: C419 (each must be cleaned)
        self.problems += [str(error) for form in self.forms for error in form.non_field_errors()]
        self.duty = self._read_duty()
        self.request: Request | None = None
        if valid and choices.complete and not self.problems:
            try:
                self._complete()
            except InputError as error:
                if form := next((form for form in self.forms if error.field in form.fields), None):
                    form.add_error(error.field, str(error))
                else:
                    self.problems.append(str(error))
        self.missing = [] if demand_all else list(self._take_out_missing())

    @cached_property
    def candidates(self) -> list[Candidate]:
        return select(self.catalog, self.request) if self.request else []

    def request_for(self, link: Link) -> Request | None:
        """Of a link that differs from this one in its duty alone. No other form is read again."""
        other = copy(self)
        other.link, other.forms, other.problems, other.request = link, [], [], None
        other.pattern = other._pattern(demand_all=True)
        other.duty = other._read_duty()
        with suppress(InputError):
            other._complete()
        return other.request

    @property
    def speeds_at_motor(self) -> bool:
        return self.options.cleaned_data.get("speed_at") == "motor"

    @property
    def machine(self) -> Motion | None:
        return (
            self.pattern.machine if self.duty and isinstance(self.pattern, MechanismForm) else None
        )

    @property
    def proposed_loads(self) -> ShaftLoads | None:
        """The mechanism's own loads on the output shaft, unless it has its own bearings."""
        return self.machine.shaft_loads if self.machine and self.link["support"] != "own" else None

    @property
    def has_errors(self) -> bool:
        rows = self.pattern.rows if isinstance(self.pattern, SegmentTable) else []
        return any([*self.problems, *(f.errors for f in self.forms), *(r.error for r in rows)])

    def _one_of(self, name: str, known: tuple[str, ...]) -> str:
        if self.link[name] in known:
            return self.link[name]
        self._unreadable.append(name)
        return known[0]

    def _pattern(self, demand_all: bool) -> SimpleDutyForm | MechanismForm | SegmentTable | Trace:
        if self.mode == "segments":
            return SegmentTable(self.link.rows, self.units, demand_all=demand_all)
        if self.mode == "trace":
            return Trace(self.link["trace"], demand_all=demand_all)
        if self.mode == "mechanism":
            return self._bound(MECHANISM_FORMS[self._one_of("mechanism", tuple(MECHANISM_FORMS))])
        return self._bound(SimpleDutyForm)

    def _bind_conditions(self) -> None:
        self.options = self._bound(DutyOptionsForm, without=_OPTIONS_UNUSED.get(self.mode, ()))
        self.conditions = self._bound(ConditionsForm)
        if self.choices.any_motor:
            self.filters = self._bound(SearchForm, self.catalog)
        else:
            self.data_sheet = self._bound(DataSheetForm)

    def _bound(self, kind: type[Form], *more: Any, without: tuple[str, ...] = ()) -> Form:
        form = kind({name: self.link[name] for name in kind.base_fields}, *more)
        for name in without:
            del form.fields[name]
        show_in_units(form, self.units)
        self.forms.append(form)
        return form

    def _link_problems(self) -> Iterator[str]:
        if self._unreadable:
            yield _(
                "This link has settings that cannot be read: %s. Check the inputs, then go on."
            ) % ", ".join(self._unreadable[:5])
        if self.link.lost_rows and self.mode == "segments":
            yield _("The segments of this link are no longer stored. Enter them again.")
        if isinstance(self.pattern, SegmentTable | Trace) and self.pattern.error:
            yield self.pattern.error

    def _read_duty(self) -> Duty | None:
        if not self.pattern.is_valid():
            return None
        try:
            duty = self.pattern.duty()
        except NeverMovesError:
            self.problems.append(never_moves_message())
            return None
        inertia = self.options.cleaned_data.get("load_inertia_kgm2")
        return duty if inertia is None else duty.with_load_inertia(inertia)

    def _complete(self) -> None:
        if self.duty is None:
            return
        request = Request(
            self.duty,
            replace(self.conditions.conditions(), **self.proposals()),
            self.speeds_at_motor,
            self.choices.motor,
            self.data_sheet.data_sheet() if self.data_sheet else {},
            units=self.units,
            remarks=self.remarks,
            **(self.filters.limits() if self.filters else self.choices.limits()),
        )
        validate(self.catalog, request)
        self.request = request

    def proposals(self) -> dict[str, Any]:
        """Conditions that the mechanism supplies. A typed load, even 0, goes before them."""
        loads, typed = self.proposed_loads, self.conditions.cleaned_data
        if loads is None:
            return {}
        proposed = {"radial_n": loads.radial_n.value, "thrust_n": loads.thrust_n.value}
        taken: dict[str, Any] = {n: v for n, v in proposed.items() if v and typed.get(n) is None}
        if "radial_n" in taken and self.link["drive"] == Drive.DIRECT:
            taken["drive"] = loads.drive
        return taken

    def remarks(self) -> list[str]:
        if isinstance(self.pattern, Trace):
            return [*self.pattern.remarks(), *self._overlooked_loads()]
        estimated = _(
            "The shaft load is estimated from the mechanism, without belt pre-tension or "
            "tilting moments."
        )
        return [*([estimated] if self.proposals() else []), *self._overlooked_loads()]

    def warnings(self) -> list[str]:
        """What the duty as given leaves out."""
        return [*speed_jump_warnings(self.duty), *self._overlooked_loads()] if self.duty else []

    def _overlooked_loads(self) -> list[str]:
        found = []
        mechanism = self.machine.mechanism if self.machine else None
        if mechanism and mechanism.external_ratio != 1 and not self.link["radial_n"]:
            found.append(
                _(
                    "A gear or belt for the further reduction loads the output shaft, and that is "
                    "not checked: enter its radial load, or 0 if there is none."
                )
            )
        if isinstance(mechanism, Hoist) and mechanism.counterweight_kg:
            found.append(
                _("With a counterweight, an empty hook can be the harder case: check it too.")
            )
        return found

    def _take_out_missing(self) -> Iterator[str]:
        for form in self.forms:
            for name, field in form.fields.items():
                if form.has_error(name, "required"):
                    del form.errors[name]
                    yield str(field.label)
