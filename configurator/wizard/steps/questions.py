"""Each "confirm" of a result as a question, with the fields that would settle it."""

from collections.abc import Callable, Collection, Iterable, Iterator
from typing import Any, NamedTuple

from django.forms import BoundField
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.html import format_html_join
from django.utils.translation import gettext
from django_htmx.http import HttpResponseClientRedirect, replace_url, reswap

from configurator.selection.forms.search_form import searched_for
from configurator.selection.links.choices import Choices
from configurator.selection.links.gearmotor_inputs import read_inputs
from configurator.selection.links.inputs import Inputs
from configurator.selection.links.link import Link
from configurator.selection.reporting.reports import CheckReport, check_report
from configurator.selection.stock.snapshot import current_catalog
from configurator.sizing.check_kinds import settling_inputs
from configurator.sizing.checks import Check, Status
from configurator.sizing.reasons import Reason


class Question(NamedTuple):
    checks: list[CheckReport]  # none once it is answered
    fields: list[tuple[BoundField, Any]]  # each with how it is asked; none if only a maker can say
    for_the_maker: bool = False


def questions(
    inputs: Inputs, checks: Iterable[Check], answered: Collection[str] = ()
) -> list[Question]:
    """`answered` are the fields that were just sent: they stay, so that a slip can be mended."""
    known = {name: form[name] for form in inputs.forms for name in form.fields}
    found: dict[tuple[str, ...], Question] = {}
    for check in (check for check in checks if check.status is Status.CONFIRM):
        names = tuple(name for name in _settling(inputs, check) if name in known)
        new = Question([], [], check.reason.words.for_the_maker)
        question = found.setdefault(names or (check.id,), new)
        question.checks.append(check_report(check, inputs.units, with_working=False))
        question.fields[:] = [_asked(known[name]) for name in names]
    for name in answered:
        if name in known and not any(name in names for names in found):
            found[name,] = Question([], [_asked(known[name])])
    order = list(answered)
    ordered = sorted(found, key=lambda names: (not found[names].fields, _place(names[0], order)))
    return list(_each_field_once(found[names] for names in ordered))


def _asked(field: BoundField) -> tuple[BoundField, str | None]:
    spec = getattr(field.form, "inputs", {}).get(field.name)
    return field, gettext(spec.question) if spec and spec.question else None


def _place(name: str, order: list[str]) -> int:
    return order.index(name) if name in order else len(order)


def _settling(inputs: Inputs, check: Check) -> tuple[str, ...]:
    names = settling_inputs(check) or ("",)
    motor = inputs.choices.motor
    on_a_curve = check.reason in (Reason.NO_PEAK_CURVE, Reason.NO_CONTINUOUS_CURVE)
    typed_speed = inputs.request and inputs.request.data_sheet.get("max_speed_rpm")
    if on_a_curve and motor and not (motor.max_speed_rpm or typed_speed):
        return "motor_max_speed_rpm", *names
    return names


def _each_field_once(asked: Iterable[Question]) -> Iterator[Question]:
    seen: set[str] = set()
    for question in asked:
        own = [(field, text) for field, text in question.fields if field.name not in seen]
        seen |= {field.name for field, _text in own}
        yield question._replace(fields=own)


def answered(request: HttpRequest, page: Callable[[Inputs], HttpResponse]) -> HttpResponse:
    """The same unit, checked again with what was typed."""
    link = Link.read(request.GET).edited(request.POST)
    url = link.opening(searched_for(request, "unit")).url("result")
    if not request.headers.get("HX-Request"):
        return redirect(url)
    inputs = read_inputs(Choices(current_catalog(), link))
    if inputs.resolved and not inputs.choices.any_motor:
        return replace_url(page(inputs), url)
    errors = {name: form.errors[name] for form in inputs.forms for name in form.errors}
    if not errors or errors.keys() - request.POST.keys():
        return HttpResponseClientRedirect(url)  # to the whole form, which has that field
    messages = ((name, " ".join(map(str, errors.get(name, ())))) for name in request.POST)
    html = format_html_join("", '<p id="id_{}_error" hx-swap-oob="innerHTML">{}</p>', messages)
    return reswap(HttpResponse(html), "none")
