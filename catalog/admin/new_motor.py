"""The page that adds a motor together with its combinations."""

from copy import copy
from typing import Any

from django import forms
from django.http import HttpResponse
from django.utils.translation import gettext_lazy as _

from catalog.admin.fields import distinct_code
from catalog.admin.review import AdminRequest, ToolForm, applied, page, preview_context, tool
from catalog.changes import tracking
from catalog.editing.new_motors import Proposal, copy_combinations, proposals
from catalog.models import ChangeSet, Motor
from catalog.tables import TABLES_BY_MODEL

_FIELDS = [f.name for f in TABLES_BY_MODEL[Motor].fields if f.name not in ("retired", "successor")]
NONE = "none"


class MotorForm(forms.ModelForm[Motor]):
    bolt = forms.CharField(
        label=_("Mounting bolt"), help_text=_("Such as M5."), required=False, max_length=10
    )
    field_order = (*_FIELDS[: _FIELDS.index("shaft_mm") + 1], "bolt")
    use_required_attribute = False

    class Meta:
        model = Motor
        fields = _FIELDS

    def clean_model(self) -> str:
        return distinct_code(self, "model")


@tool
def add_motor(request: AdminRequest) -> HttpResponse:
    motor_form = MotorForm(request.POST or None, label_suffix="")
    form = ToolForm(request.POST or None)
    context: dict[str, Any] = {"form": form, "motor_form": motor_form}
    if form.is_valid() and motor_form.is_valid():
        found = proposals(motor_form.instance, motor_form.cleaned_data["bolt"])
        options = {f"{p.flange_code}:{m.pk}": (m, p.flange_code) for p in found for m in p.similar}
        chosen = request.POST.get("copy", "")
        if chosen not in options and not (chosen == NONE and request.POST.get("had_options")):
            # Only a motor of the same power is chosen by default.
            power = motor_form.instance.power_w
            chosen = next((key for key, (m, _code) in options.items() if m.power_w == power), NONE)

        def write() -> None:
            # Each preview saves the motor again, so it needs a copy.
            motor = copy(motor_form.instance)
            motor.save()
            if chosen in options:
                copy_combinations(motor, *options[chosen])

        if done := applied(request, form, write, ChangeSet.Kind.EDIT):
            return done
        context |= preview_context(tracking.preview(write))
        context |= {"proposals": [_shown(proposal) for proposal in found], "chosen": chosen}
    return page(request, "new_motor", _("Add a motor"), **context)


def _shown(proposal: Proposal) -> dict[str, Any]:
    def listed(name: str) -> str:
        values = dict.fromkeys(getattr(adapter, name) for adapter in proposal.adapters)
        return " / ".join(f"{v:g}" if isinstance(v, float) else str(v) for v in values if v)

    return {
        "code": proposal.flange_code,
        "frames": listed("frame"),
        "bolt": listed("motor_bolt"),
        "shortest": listed("shaft_length_min_mm"),
        "longest": listed("shaft_length_max_mm"),
        "similar": [(f"{proposal.flange_code}:{motor.pk}", motor) for motor in proposal.similar],
    }
