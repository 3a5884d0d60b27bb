"""From a link's typed inputs to candidates, or to a message beside each field that is wrong."""

from collections.abc import Iterator
from typing import TypeVar

from django import forms
from django.utils.translation import gettext as _

from configurator.selection.candidates import (
    Candidate,
    InputError,
    Request,
    never_moves_message,
    select,
)
from configurator.selection.choices import Choices
from configurator.selection.forms import (
    ConditionsForm,
    DataSheetForm,
    DutyOptionsForm,
    SimpleDutyForm,
)
from configurator.selection.segment_table import SegmentTable
from configurator.sizing.duty import Duty, NeverMovesError

Form = TypeVar("Form", bound=forms.Form)

MODES = ("simple", "segments")


class Inputs:
    """With `demand_all` off, fields still empty are listed in `missing` and not flagged."""

    def __init__(self, choices: Choices, *, demand_all: bool = True) -> None:
        self.choices, self.link = choices, choices.link
        self.mode = self.link["mode"] if self.link["mode"] in MODES else MODES[0]
        self.options = self._bound(DutyOptionsForm)
        self.conditions = self._bound(ConditionsForm)
        self.data_sheet = self._bound(DataSheetForm)
        self.forms: list[forms.Form] = [self.options, self.conditions, self.data_sheet]
        self.pattern: SimpleDutyForm | SegmentTable
        if self.mode == "simple":
            self.pattern = self._bound(SimpleDutyForm)
            self.forms.insert(0, self.pattern)
        else:
            self.pattern = SegmentTable(self.link.rows, demand_all=demand_all)

        self.problems = list(self._link_problems())
        self.duty = self._read_duty()
        self.request: Request | None = None
        self.candidates: list[Candidate] = []
        valid = all(form.is_valid() for form in self.forms)
        if valid and self.duty and choices.complete and not self.problems:
            self._select(self.duty)
        self.missing = [] if demand_all else list(self._take_out_missing())

    @property
    def speeds_at_motor(self) -> bool:
        return self.link["speed_at"] == "motor"

    @property
    def has_errors(self) -> bool:
        rows = self.pattern.rows if isinstance(self.pattern, SegmentTable) else []
        return any([*self.problems, *(f.errors for f in self.forms), *(r.error for r in rows)])

    def _bound(self, form: type[Form]) -> Form:
        return form({name: self.link[name] for name in form.base_fields})

    def _link_problems(self) -> Iterator[str]:
        unreadable = [*self.link.strangers, *(["mode"] if self.link["mode"] != self.mode else [])]
        if unreadable:
            yield _(
                "This link has settings that cannot be read: %s. Check the inputs, then go on."
            ) % ", ".join(unreadable[:5])
        if self.link.lost_rows:
            yield _("The segments of this link are no longer stored. Enter them again.")
        if isinstance(self.pattern, SegmentTable) and self.pattern.error:
            yield self.pattern.error

    def _read_duty(self) -> Duty | None:
        if not self.pattern.is_valid():
            return None
        self.options.full_clean()
        try:
            return Duty(self.pattern.segments(), self.options.cleaned_data.get("load_inertia_kgm2"))
        except NeverMovesError:
            self.problems.append(never_moves_message())
            return None

    def _select(self, duty: Duty) -> None:
        request = Request(
            duty,
            self.conditions.conditions(),
            self.speeds_at_motor,
            self.choices.motor,
            self.data_sheet.data_sheet(),
            self.choices.ratio,
        )
        try:
            self.candidates, self.request = select(self.choices.catalog, request), request
        except InputError as error:
            if form := next((form for form in self.forms if error.field in form.fields), None):
                form.add_error(error.field, str(error))
            else:
                self.problems.append(str(error))

    def _take_out_missing(self) -> Iterator[str]:
        for form in self.forms:
            for name, field in form.fields.items():
                if form.has_error(name, "required"):
                    del form.errors[name]
                    yield str(field.label)
