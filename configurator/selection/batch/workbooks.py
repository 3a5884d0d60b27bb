"""A batch's outcomes as a table, and the template to start from."""

from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from django import forms
from django.urls import reverse
from django.utils.translation import gettext as _

from common.spreadsheets import Hyperlink, Value, write_xlsx
from configurator.selection.batch.columns import FIELDS, heading
from configurator.selection.batch.outcomes import Outcome
from configurator.selection.links.examples import MECHANISM_EXAMPLES, PE_EXAMPLE
from configurator.selection.links.link import result_url
from configurator.selection.reporting.reports import yen
from configurator.selection.reporting.wording import STATUS_LABELS, check_name, percent
from configurator.site.languages import active_language
from configurator.sizing.checks import Status

_TEMPLATE_COLUMNS = (
    "axis",
    "quantity",
    "motor",
    "maker",
    "ratio",
    "speed_rpm",
    "accel_s",
    "accel_nm",
    "run_s",
    "run_nm",
    "brake_s",
    "brake_nm",
    "dwell_s",
    "shock",
    "hours_per_day",
    "radial_n",
    "thrust_n",
)


class Line(NamedTuple):
    outcome: Outcome
    verdict: str
    motor_verdict: str
    governing: str
    price: str
    remark: str
    url: str


def line_of(outcome: Outcome) -> Line:
    if outcome.errors:
        return Line(outcome, "", "", "", "", " ".join(outcome.errors), "")
    warnings = outcome.warnings.get(active_language(), [])
    if not outcome.order_code:
        url = f"{reverse('result' if outcome.motor else 'search')}?{outcome.query}"
        return Line(
            outcome, "", "", "", "", " ".join([_("Every unit fails for this duty"), *warnings]), url
        )
    fails = Status.FAIL in (outcome.verdict, outcome.motor_verdict)
    share = "" if outcome.utilisation is None else percent(outcome.utilisation)
    return Line(
        outcome,
        str(STATUS_LABELS[Status(outcome.verdict)]),
        str(STATUS_LABELS[Status(outcome.motor_verdict)]),
        f"{check_name(outcome.governing)} {share}".strip(),
        "" if fails else yen(None if outcome.price_jpy is None else Decimal(outcome.price_jpy)),
        " ".join([_("Every unit fails for this duty. This one comes closest.")] * fails + warnings),
        result_url(outcome.query, outcome.order_code),
    )


def headings() -> list[str]:
    return [
        _("Row"),
        _("Axis"),
        _("Motor"),
        _("Order code"),
        _("Ratio"),
        _("Reducer verdict"),
        _("Motor verdict"),
        _("Governing check"),
        _("List price"),
        _("Remarks"),
    ]


def cells_of(line: Line) -> list[Value]:
    outcome = line.outcome
    return [
        outcome.row,
        outcome.name,
        outcome.motor_order_code,
        outcome.order_code,
        outcome.ratio,
        line.verdict,
        line.motor_verdict,
        line.governing,
        line.price and (outcome.price_jpy or line.price),
        line.remark,
    ]


def outcomes_xlsx(outcomes: Iterable[Outcome], site: str = "") -> bytes:
    """With the site's address, each row links to its selection."""
    rows: list[list[Value]] = [[*headings(), *([_("Link")] if site else [])]]
    for line in map(line_of, outcomes):
        link = [Hyperlink(_("Open the selection"), site + line.url)] if site and line.url else []
        rows.append([*cells_of(line), *link])
    return write_xlsx({_("Result"): rows})


def template_xlsx() -> bytes:
    given = {name: PE_EXAMPLE[name] for name in _TEMPLATE_COLUMNS[2:]}
    examples = [
        {**given, "axis": _("Example: a given motor")},
        {**given, "axis": _("Example: any motor"), "motor": "", "ratio": "", "maker": "Yaskawa"},
        {"axis": _("Example: a mechanism"), **MECHANISM_EXAMPLES["sa_screw"].values},
    ]
    names = [name for name in FIELDS if any(example.get(name) for example in examples)]
    names = list(dict.fromkeys([*_TEMPLATE_COLUMNS, *names]))
    axes = [[_value(name, example.get(name, "")) for name in names] for example in examples]
    legend = [[heading(n), n, str(field.help_text), _options(field)] for n, field in FIELDS.items()]
    return write_xlsx(
        {
            _("Axes"): [[heading(name) for name in names], *axes],
            _("Columns"): [[_("Column"), _("Other name"), _("Meaning"), _("Options")], *legend],
        }
    )


def _value(name: str, text: str) -> Value:
    field = FIELDS[name]
    if text and isinstance(field, forms.ChoiceField):
        return str(dict(field.widget.choices)[text])
    return float(text) if text.replace(".", "").isdecimal() else text


def _options(field: forms.Field) -> str:
    choices = field.widget.choices if isinstance(field, forms.ChoiceField) else []
    return " / ".join(str(label) for _value, label in choices)
