"""From a link's typed inputs to a gearmotor selection."""

from contextlib import suppress
from functools import cached_property
from typing import Any, TypeVar

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog.models import DrivenMachine
from configurator.selection.axis.declaring import Use, part_from
from configurator.selection.axis.gearmotor import Gearmotor, RatedUnit
from configurator.selection.engine.gearmotor_candidates import GearmotorSelection, select_gearmotors
from configurator.selection.forms import gearmotor as forms
from configurator.selection.forms.declared import OptionalForm
from configurator.selection.forms.servo import ConditionsForm
from configurator.selection.forms.source_entry import bound
from configurator.selection.links.choices import Choices
from configurator.selection.links.drafts import open_tab_only
from configurator.selection.links.inputs import Inputs
from configurator.selection.links.link import Link
from configurator.selection.links.parameters import FIELDS, MODES, POWER_MODE
from configurator.selection.reporting.results import GearmotorResult, Result
from configurator.selection.resolving.gearmotor_request import GearmotorRequest
from configurator.selection.resolving.resolve import Resolved
from configurator.selection.stock.snapshot import Catalog

Part = TypeVar("Part", bound=OptionalForm)
_DEMANDS = [
    name
    for form in (ConditionsForm, forms.ServiceForm)
    for name, spec in form.inputs.items()
    if spec.demand
]


class GearmotorInputs(Inputs):
    """The power tab is procedure 1. Every other tab gives a duty, for procedure 2."""

    modes = (*MODES, POWER_MODE)
    selection: GearmotorSelection | None = None
    gearmotor_request: GearmotorRequest

    @property
    def on_inverter(self) -> bool:
        return self.mode != POWER_MODE

    @cached_property
    def driven_machine(self) -> DrivenMachine | None:
        return self.catalog.gearmotors.machines.get(self.link["machine"])

    def result_named(self, order_code: str) -> Result | None:
        found = self.selection.named(order_code) if self.selection else None
        return self.result_of(found) if found else None

    def result_of(self, candidate: Any) -> Result:
        assert self.resolved
        return GearmotorResult(self.resolved, candidate, open_tab_only(self.link).short_query())

    def _bind_conditions(self) -> None:
        inverter = self.on_inverter
        if self.link["speed_at"] == "output":  # else it stays, for the user to change
            self.options.fields.pop("speed_at", None)
        if inertia := self.options.fields.get("load_inertia_kgm2"):
            inertia.help_text = _("At the output shaft. Needed for starts and brakes.")
        self.service = self.conditions = self._bound(forms.ServiceForm)
        self.cycle = None if inverter else self._bound(forms.CycleForm)
        self.start = None if inverter else self._bound(forms.StartForm)
        self.brake = self._bound(forms.BrakeForm, list(self.catalog.gearmotors.brakes))
        self.typed_unit = self._bound(forms.TypedUnitForm)
        for form in (self.service, self.typed_unit):
            form.keep_to(Use.INVERTER if inverter else Use.CONTINUOUS)
        if self.driven_machine:
            del self.service.fields["shock"]
        elif self.link["machine"]:
            self._unreadable.append("machine")

    def _entered(self) -> dict[str, Any]:
        """With the demands that were typed for another procedure, which are to be warned of."""
        entered = super()._entered()
        for name in self.link.values.keys() & _DEMANDS - entered.keys():
            with suppress(ValidationError):
                entered[name] = FIELDS[name].clean(self.link[name])
        return entered

    def _drive(self, entered: dict[str, Any]) -> Gearmotor:
        cycle = self.cycle or self._if_demanding(forms.CycleForm)
        start = self.start or self._if_demanding(forms.StartForm)
        return part_from(
            Gearmotor,
            entered,
            cycle=cycle and cycle.entered(),
            start=start and start.entered(),
            brake=self.brake.entered(),
            unit=part_from(RatedUnit, entered),
        )

    def _if_demanding(self, kind: type[Part]) -> Part | None:
        """A part of the other procedure is read only to be warned of."""
        form = bound(kind, self.link.values)
        demands = any(spec.demand and form.data[name] for name, spec in form.inputs.items())
        return form if demands and form.is_valid() else None

    def _accept(self, resolved: Resolved) -> None:
        assert isinstance(resolved.request, GearmotorRequest)
        self.gearmotor_request = resolved.request
        self.selection = select_gearmotors(self.catalog.gearmotors, resolved.request)
        super()._accept(resolved)


def read_inputs(choices: Choices, *, demand_all: bool = True) -> Inputs:
    return (GearmotorInputs if choices.gearmotor else Inputs)(choices, demand_all=demand_all)


def open_result(catalog: Catalog, link: Link, order_code: str) -> Result | None:
    """None where the link no longer leads to this unit."""
    return read_inputs(Choices(catalog, link)).result_named(order_code)
