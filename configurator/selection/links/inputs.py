"""From a link's typed inputs to an axis, or to a message beside each field that is wrong."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any, TypeVar

from django import forms
from django.utils.translation import gettext as _

from configurator.selection.advice.trials import Change
from configurator.selection.axis.conditions import Conditions
from configurator.selection.axis.declaring import part_from
from configurator.selection.axis.errors import InputError
from configurator.selection.axis.gearmotor import Gearmotor
from configurator.selection.axis.model import Axis
from configurator.selection.axis.servo import DataSheet, Servo
from configurator.selection.axis.sources import MovingMechanism, Origin, Source
from configurator.selection.engine.judging import ranking_for
from configurator.selection.engine.ranking import Ranking
from configurator.selection.forms.declared import DeclaredForm
from configurator.selection.forms.mechanisms import MECHANISM_FORMS, MechanismForm
from configurator.selection.forms.search_form import SearchForm
from configurator.selection.forms.segment_table import SegmentTable
from configurator.selection.forms.servo import ConditionsForm, DataSheetForm
from configurator.selection.forms.source_entry import SourceEntry, bound, origin_of
from configurator.selection.links.choices import Choices
from configurator.selection.links.drafts import open_tab_only
from configurator.selection.links.link import Link
from configurator.selection.links.parameters import MODES
from configurator.selection.links.writing import with_changes
from configurator.selection.reporting.results import Result, ServoResult
from configurator.selection.resolving.deriving import Derived
from configurator.selection.resolving.recordings import Trace
from configurator.selection.resolving.request import FLANGE_SIZES, Request
from configurator.selection.resolving.resolve import Resolved, resolve
from configurator.selection.units import SYSTEM_NAMES
from configurator.sizing.duty.segments import Duty
from configurator.sizing.motion.cycle import Motion

Form = TypeVar("Form", bound=forms.Form)


class Inputs:
    """With `demand_all` off, fields still empty are listed in `missing` and not flagged."""

    modes: tuple[str, ...] = MODES
    conditions: DeclaredForm
    data_sheet: DataSheetForm | None = None
    filters: SearchForm | None = None

    def __init__(self, choices: Choices, *, demand_all: bool = True) -> None:
        self.choices, self.link, self.catalog = choices, choices.link, choices.catalog
        self._unreadable = list(self.link.strangers)
        self.mode = self._one_of("mode", self.modes)
        self.units = self._one_of("units", tuple(SYSTEM_NAMES))
        self.entry = self._entry(demand_all)
        self.pattern, self.options = self.entry.pattern, self.entry.options
        self.forms: list[forms.Form] = self.entry.forms
        self._bind_conditions()

        self.problems = list(self._link_problems())
        valid = all([form.is_valid() for form in self.forms])  # noqa: C419 (each must be cleaned)
        self.problems += [str(error) for form in self.forms for error in form.non_field_errors()]
        self.source = self.entry.source()
        self.resolved: Resolved | None = None
        # There as soon as the duty is, for its chart and its estimates.
        self.derived: Derived | None = None
        if self.source:
            self._resolve(self.source, whole=valid and choices.complete and not self.problems)
        self.missing = [] if demand_all else list(self._take_out_missing())

    @property
    def axis(self) -> Axis | None:
        return self.resolved.axis if self.resolved else None

    @property
    def request(self) -> Request | None:
        request = self.resolved.request if self.resolved else None
        return request if isinstance(request, Request) else None

    @cached_property
    def ranking(self) -> Ranking:
        return ranking_for(self.catalog, self.request) if self.request else Ranking.of([])

    @property
    def typed_flange(self) -> dict[str, float]:
        """The motor's sizes that were typed. They are known before the duty is complete."""
        sheet = self.data_sheet.data_sheet() if self.data_sheet else {}
        return {name: sheet[name] for name in FLANGE_SIZES if name in sheet}

    def result_named(self, order_code: str) -> Result | None:
        found = self.ranking.named(order_code) if self.choices.motor else None
        return self.result_of(found) if found else None

    def result_of(self, candidate: Any) -> Result:
        assert self.resolved
        pair, choices = candidate.pair, self.choices
        link = (
            choices.choosing_ratio(pair.unit.ratio)
            if choices.motor
            else choices.choosing_pair(pair)
        )
        return ServoResult(
            self.resolved, candidate, open_tab_only(link).short_query(), self.ranking
        )

    def link_to(self, change: Change) -> Link:
        """This link, with only what the change names written anew."""
        assert self.axis
        pair, link = change.outcome.pair, self.link
        if not change.chooses_unit:
            return with_changes(link, self.axis, change.axis)
        link = self.choices.choosing_pair(pair)
        if change.axis is self.axis:
            link = link.changed(frame=change.frame)
        return with_changes(link, self.axis, change.axis).opening(pair.order_code)

    @property
    def duty(self) -> Duty | None:
        return self.derived.duty if self.derived else None

    @property
    def machine(self) -> Motion | None:
        is_mechanism = isinstance(self.source, MovingMechanism)
        return self.derived.load.motion if self.derived and is_mechanism else None

    @property
    def has_errors(self) -> bool:
        rows = self.pattern.rows if isinstance(self.pattern, SegmentTable) else []
        return any([*self.problems, *(f.errors for f in self.forms), *(r.error for r in rows)])

    def warnings(self) -> list[str]:
        said = self.resolved or self.derived
        return list(said.warnings()) if said else []

    def _one_of(self, name: str, known: tuple[str, ...]) -> str:
        if self.link[name] in known:
            return self.link[name]
        self._unreadable.append(name)
        return known[0]

    def _entry(self, demand_all: bool) -> SourceEntry:
        link, tab = self.link, self.mode
        if tab == "mechanism":
            tab = self._one_of("mechanism", tuple(MECHANISM_FORMS))
        origin = self._origin() if tab == "segments" else None
        return SourceEntry(
            tab, link.values, link.rows, origin, units=self.units, demand_all=demand_all
        )

    def _origin(self) -> Origin | None:
        try:
            return origin_of(self.link["copy_of"], self.link.aside("copy"))
        except ValueError:
            self._unreadable.append("copy_of")
            return None

    def _bind_conditions(self) -> None:
        self.conditions = self._bound(ConditionsForm)
        if self.choices.any_motor:
            self.filters = self._bound(SearchForm, self.catalog)
        else:
            self.data_sheet = self._bound(DataSheetForm)
            for name in ("motor_pilot_mm", "motor_shaft_mm") if self.choices.own_motor else ():
                del self.data_sheet.fields[name]  # its own form has them

    def _bound(self, kind: type[Form], *more: Any) -> Form:
        form = bound(kind, self.link.values, *more, units=self.units)
        self.forms.append(form)
        return form

    def _link_problems(self) -> Iterator[str]:
        if self._unreadable:
            yield _(
                "This link has settings that cannot be read: %s. Check the inputs, then continue."
            ) % ", ".join(self._unreadable[:5])
        if self.link.lost_rows and self.mode == "segments":
            yield _("The segments of this link are no longer stored. Enter them again.")
        if isinstance(self.pattern, SegmentTable | Trace) and self.pattern.error:
            yield self.pattern.error

    def _entered(self) -> dict[str, Any]:
        """Whatever is valid, by link parameter."""
        return {name: value for form in self.forms for name, value in form.cleaned_data.items()}

    def _drive(self, entered: dict[str, Any]) -> Servo | Gearmotor:
        if self.filters:
            return self.filters.entered()
        choices = self.choices
        motor = choices.own_form.entered() if choices.own_form else self.link["motor"]
        return Servo(motor, choices.ratio, self.link["frame"], part_from(DataSheet, entered))

    def _resolve(self, source: Source, *, whole: bool) -> None:
        entered = self._entered()
        conditions = part_from(Conditions, entered)
        try:
            self.derived = Derived.of(
                source, conditions, self.units, self.catalog.motor_assumptions
            )
            if whole:
                axis = Axis(self._drive(entered), source, conditions)
                self._accept(resolve(self.catalog, axis, self.units, self.derived))
        except InputError as error:
            if form := next((form for form in self.forms if error.field in form.fields), None):
                form.add_error(error.field, str(error))
            else:
                self.problems.append(str(error))

    def _accept(self, resolved: Resolved) -> None:
        self.resolved = resolved

    def _take_out_missing(self) -> Iterator[str]:
        further = (
            list(self.pattern.take_out_missing()) if isinstance(self.pattern, MechanismForm) else []
        )
        for form in self.forms:
            for name, field in form.fields.items():
                if form.has_error(name, "required"):
                    del form.errors[name]
                    yield str(field.label)
        yield from further
