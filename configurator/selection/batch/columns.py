"""The columns of a sheet of axes. Each goes by its link parameter, or its label in any language."""

from functools import cache
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from common.languages import by_language
from common.spreadsheets import header_key, is_note_heading, split_unit
from configurator.selection.axis.declaring import FORMER_LABELS, input_of
from configurator.selection.axis.gearmotor import Brake, Gearmotor
from configurator.selection.axis.sources import Segments
from configurator.selection.forms import servo as selection_forms
from configurator.selection.forms.declared import field_for
from configurator.selection.forms.fields import NumberField, choice_field
from configurator.selection.forms.gearmotor import GEARMOTOR_FORMS
from configurator.selection.forms.mechanisms import MECHANISM_FORMS, MECHANISM_NAMES
from configurator.selection.forms.search_form import SearchForm
from configurator.selection.forms.source_entry import ACCEPTED
from configurator.selection.move_names import LAW_NAMES, WAYS
from configurator.sizing.bounds import QUANTITY, Bounds
from configurator.sizing.motion.moves import MAX_MOVES

# A mechanism with every way to give a move comes last, so that its choices are those kept.
_MACHINES = (MECHANISM_FORMS["turntable"], *reversed(MECHANISM_FORMS.values()))
FIELDS: dict[str, forms.Field] = {
    "axis": forms.CharField(label=_("Axis")),
    "quantity": NumberField(
        _("Quantity"), "", QUANTITY, _("For the quote. 1 if empty."), whole=True
    ),
    "motor": forms.CharField(
        label=_("Motor"),
        help_text=_(
            "Leave empty to search the whole catalog. Enter “Gearmotor” to size a gearmotor."
        ),
    ),
    "maker": forms.CharField(label=_("Motor maker"), help_text=_("Narrows a search.")),
    "ratio": forms.CharField(label=_("Ratio"), help_text=_("Leave empty to try them all.")),
    "series": forms.CharField(
        label=_("Reducer series"), help_text=_("Leave empty to try them all.")
    ),
    **selection_forms.SimpleDutyForm.base_fields,
    **selection_forms.DutyOptionsForm.base_fields,
    **selection_forms.ConditionsForm.base_fields,
    **selection_forms.DataSheetForm.base_fields,
    **{name: field for name, field in SearchForm.base_fields.items() if name in SearchForm.inputs},
    "mechanism": choice_field(
        _("Mechanism"), MECHANISM_NAMES.items(), "", _("Leave empty if you enter the torques.")
    ),
    **{
        name: field
        for form in _MACHINES
        for name, field in form.base_fields.items()
        if name not in selection_forms.SimpleDutyForm.base_fields
    },
    "move_by": choice_field(
        _("Motion profile"),
        [(name, way.label) for name, way in WAYS.items()],
        "",
        _("If empty, it is detected from the filled cells."),
    ),
    "profile": choice_field(_("Motion law"), LAW_NAMES.items(), ""),
    "move": NumberField(
        _("Move number"),
        "",
        Bounds(1, MAX_MOVES),
        _("A row with 2 or more is the next move of the axis above it."),
        whole=True,
    ),
    "further_moves": forms.CharField(
        label=_("Further moves"),
        help_text=_(
            "Instead of one row for each move: “distance_mm=300 move_s=2 stroke=reverse; …”."
        ),
    ),
    "cam": forms.CharField(
        label=_("Cam table"), help_text=_("Time or master angle, and position; “;” between rows.")
    ),
    "segments": forms.CharField(
        label=_("Segments"),
        help_text=_(
            "Time, start speed, end speed and torque in N·m; “;” between segments. "
            "If the row also has a mechanism or a trace, the segments are treated as a copy of it."
        ),
    ),
    "trace": forms.CharField(
        label=_("Recorded trace"), help_text=_("The token of a stored trace.")
    ),
    ACCEPTED: field_for(input_of(Segments, "accepted")),
    "frame": forms.CharField(
        label=_("Frame"), help_text=_("A larger frame than the standard one.")
    ),
    **selection_forms.OwnMotorForm.base_fields,
}
FIELDS |= {
    name: field
    for form in GEARMOTOR_FORMS
    for name, field in form.base_fields.items()
    if name not in FIELDS
}
FIELDS["machine"] = field_for(input_of(Gearmotor, "driven_machine"))
FIELDS["brake"] = field_for(input_of(Brake, "model"))
_PREFIXES = {"own_": _("Unlisted motor: %s"), "unit_": _("Typed: %s")}
_OTHER_NAMES = {
    "モータ型式": "motor",
    "モータ形式": "motor",
    "qty": "quantity",
    "台数": "quantity",
    "name": "axis",
    "axisname": "axis",
    "軸": "axis",
    "名称": "axis",
    "decels": "brake_s",
    "decelnm": "brake_nm",
    "メーカー": "maker",
}
# The trade's own words, where they can mean nothing else.
_TRADE_WORDS = {
    "axis": "軸名 軸名称",
    "motor": "モーター モーター型式 モータ型番 モータ形名 motormodel servomotor",
    "ratio": "gearratio reductionratio",
    "speed_rpm": "回転数 出力回転数 出力回転速度 outputspeed",
    "accel_s": "加速時間 acceltime",
    "accel_nm": "加速トルク 加速時トルク acceltorque",
    "run_s": "定速時間 等速時間 定常時間 constantspeedtime",
    "run_nm": "定速トルク 等速トルク 定常トルク 定速時トルク runtorque",
    "brake_s": "減速時間 deceltime decelerationtime",
    "brake_nm": "減速トルク 減速時トルク deceltorque decelerationtorque",
    "dwell_s": "停止時間 休止時間 dwell",
    "radial_n": "ラジアル荷重",
    "thrust_n": "スラスト荷重 アキシャル荷重 axialload",
}


def heading(name: str) -> str:
    field = FIELDS[name]
    prefix = next((text for start, text in _PREFIXES.items() if name.startswith(start)), "%s")
    label = (
        _("Motor: %s") if name in selection_forms.DataSheetForm.inputs else prefix
    ) % field.label
    return (
        f"{label} [{field.si_unit}]" if isinstance(field, NumberField) and field.si_unit else label
    )


def in_any_language(text: Any) -> set[str]:
    return set(by_language(lambda: header_key(str(text() if callable(text) else text))).values())


@cache
def labels_of(name: str) -> set[str]:
    former = {header_key(label) for label in FORMER_LABELS.get(name, ())}
    return in_any_language(lambda: split_unit(heading(name))[0]) | former


@cache
def known_names() -> dict[str, str]:
    names = _OTHER_NAMES | {w: name for name, words in _TRADE_WORDS.items() for w in words.split()}
    for name in reversed(FIELDS):  # of two with one label, the earlier column has it
        names |= dict.fromkeys(labels_of(name), name)
    return names | {header_key(name): name for name in FIELDS}


def column_named(text: str) -> str | None:
    key = header_key(split_unit(text)[0] or text)  # all of it may stand in brackets
    # Any other unknown column may be a misspelt load.
    return "" if not key or is_note_heading(key) else known_names().get(key)


@cache
def choices_of(name: str) -> dict[str, str]:
    """A choice's value, by that value or its label."""
    field = FIELDS[name]
    options = field.widget.choices if isinstance(field, forms.ChoiceField) else []
    return {
        key: value
        for value, label in options
        for key in (header_key(value), *in_any_language(label))
    }
