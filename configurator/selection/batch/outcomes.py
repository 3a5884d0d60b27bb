"""Selects for one axis of a sheet, through the same link and forms as the wizard."""

import time
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass, field, replace

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog.ratios import Ratio
from common.languages import by_language
from configurator.selection.advice.best_fit import advice_on
from configurator.selection.batch.columns import FIELDS, heading
from configurator.selection.batch.rows import CHOICES, drive_named, link_of_row
from configurator.selection.batch.sheet import AxisRow, Reading
from configurator.selection.engine.candidates import Candidate
from configurator.selection.engine.gearmotor_candidates import GearmotorCandidate
from configurator.selection.engine.judgement import Checked
from configurator.selection.engine.judging import ranking_for
from configurator.selection.forms.mechanisms import MECHANISM_FORMS, MechanismForm
from configurator.selection.forms.moves import split_moves
from configurator.selection.forms.segment_table import SegmentTable
from configurator.selection.forms.servo import OwnMotorForm
from configurator.selection.forms.source_entry import ACCEPTED, bound
from configurator.selection.links.choices import Choices
from configurator.selection.links.gearmotor_inputs import GearmotorInputs, read_inputs
from configurator.selection.links.inputs import Inputs
from configurator.selection.links.parameters import ANY, GEARMOTOR, OWN
from configurator.selection.models import Batch
from configurator.selection.reporting import gearmotor_reports
from configurator.selection.reporting.notes import torque_limit_text
from configurator.selection.reporting.reports import motor_code, resistor_name
from configurator.selection.reporting.results import Result
from configurator.selection.reporting.wording import reason_text
from configurator.selection.resolving.loads import in_move
from configurator.selection.stock.snapshot import Catalog, current_catalog
from configurator.site.languages import active_language
from configurator.sizing.reasons import Reason


@dataclass
class Outcome:
    """Plain data, to be stored and shown in any language. Errors stay as first worded."""

    row: int
    name: str
    errors: list[str] = field(default_factory=list)
    # The query that reopens the selection, or the search where nothing holds.
    query: str = ""
    motor: str = ""
    order_code: str = ""
    ratio: float | None = None
    verdict: str = ""
    motor_verdict: str = ""
    governing: str = ""
    utilisation: float | None = None
    price_jpy: int | None = None
    quantity: int = 1
    # By language.
    warnings: dict[str, list[str]] = field(default_factory=dict)
    # By language: the motor as it is ordered, where it has a brake.
    motor_with_brake: dict[str, str] = field(default_factory=dict)

    @property
    def motor_order_code(self) -> str:
        return self.motor_with_brake.get(active_language(), self.motor)


def inputs_for(catalog: Catalog, row: AxisRow) -> tuple[Inputs, list[str]]:
    """With the row's errors, each by its cell."""
    problems: list[tuple[str, str]] = []
    names = _catalog_names(catalog, row, problems)
    inputs = read_inputs(Choices(catalog, link_of_row(row.values, names)))
    problems += _input_problems(inputs, row)
    try:
        FIELDS["quantity"].clean(row.values.get("quantity"))
    except ValidationError as invalid:
        problems.append(("quantity", invalid.messages[0]))
    errors = list(row.errors)
    for name, message in problems:
        place = row.cells.get(name) or (heading(name) if name in FIELDS else "")
        if not any(error.startswith(f"{place}:") for error in errors):
            errors.append(f"{place}: {message}" if place else message)
    return inputs, errors


def outcome_for(catalog: Catalog, axis: AxisRow) -> Outcome:
    inputs, errors = inputs_for(catalog, axis)
    if errors or (resolved := inputs.resolved) is None:
        return Outcome(axis.row, axis.name, errors)

    def warnings() -> list[str]:
        support = filter(None, [resolved.derived.support_note(), resolved.derived.factor_note()])
        return [*resolved.warnings(), *support, *resolved.request.cautions()]

    quantity = FIELDS["quantity"].clean(axis.values.get("quantity")) or 1
    said = by_language(warnings) if warnings() else {}
    outcome = Outcome(axis.row, axis.name, quantity=quantity, warnings=said)
    if (best := _answer(inputs, axis)) is None:
        motor = inputs.choices.motor
        return replace(outcome, query=inputs.link.short_query(), motor=motor.model if motor else "")
    return _with_result(outcome, inputs.result_of(best))


def _answer(inputs: Inputs, row: AxisRow) -> Checked | None:
    if isinstance(inputs, GearmotorInputs):
        assert inputs.selection
        return inputs.selection.ranked(inputs.gearmotor_request)[0]
    assert inputs.request
    # A link with a given motor has no filter for the series, but a row has.
    series = [inputs.catalog.series_code(name) for name in _series_of(row)]
    inputs.ranking = ranking_for(inputs.catalog, replace(inputs.request, series=series))
    return inputs.ranking.answer


def _with_result(outcome: Outcome, result: Result) -> Outcome:
    best, said = result.checked, outcome.warnings
    if isinstance(best, Candidate):
        code, ratio, motor = best.order_code, best.pair.reducer.ratio, best.pair.motor.model
        more = by_language(_remarks(result, best))
        if any(more.values()):
            said = {language: [*said.get(language, ()), *own] for language, own in more.items()}
        if best.request.conditions.brake:
            named = by_language(lambda: motor_code(best.pair.motor, brake=True))
            outcome = replace(outcome, motor_with_brake=named)
    else:
        assert isinstance(best, GearmotorCandidate)
        code, ratio, motor = best.order_code, best.unit.ratio, gearmotor_reports.motor_name(best)
    return replace(
        outcome,
        query=result.query,
        warnings=said,
        motor=motor,
        order_code=code,
        ratio=Ratio(ratio).number,
        verdict=best.reducer.verdict.value,
        motor_verdict=best.motor.verdict.value,
        governing=best.governing.id,
        utilisation=best.governing.utilisation,
        price_jpy=None if result.price_jpy is None else int(result.price_jpy),
    )


def _remarks(result: Result, best: Candidate) -> Callable[[], list[str]]:
    """The figures are worked out once, and then put into each language."""
    catalog = result.resolved.catalog
    advice = advice_on(result)

    def remarks() -> list[str]:
        if best.fails:
            return advice()
        resistor = resistor_name(catalog, best)
        parts = [_("External braking resistor: %s.") % resistor] if resistor else []
        # The row names only its governing check, which may be another one.
        falls = [
            reason_text(one) for one in best.motor.checks if one.reason is Reason.LOAD_WOULD_FALL
        ]
        return [*falls, *parts, *filter(None, [torque_limit_text(catalog, best)]), *advice()]

    return remarks


def _series_of(row: AxisRow) -> list[str]:
    return [name.strip() for name in row.values.get("series", "").split(",") if name.strip()]


def _motor_named(catalog: Catalog, name: str) -> str:
    """A suffix that means a brake stays, for the link to read."""
    index = catalog.motor_index
    return name if index.with_brake(name) else index.exactly(name).model


def _catalog_names(
    catalog: Catalog, row: AxisRow, problems: list[tuple[str, str]]
) -> dict[str, str]:
    finders: dict[str, Callable[[str], str]] = {
        "maker": catalog.maker_code,
        "series": lambda _text: ",".join(map(catalog.series_code, _series_of(row))),
    }
    if not drive_named(row.values):
        finders = {"motor": lambda name: _motor_named(catalog, name), **finders}
    names = {}
    for column, find in finders.items():
        try:
            if column in row.values:
                names[column] = find(row.values[column])
        except LookupError as error:
            problems.append((column, str(error)))
    return names


def _input_problems(inputs: Inputs, row: AxisRow) -> Iterator[tuple[str, str]]:
    choices, values, drive = inputs.choices, row.values, drive_named(row.values)
    if values.get("mechanism", "ball_screw") not in MECHANISM_FORMS:
        yield "mechanism", _("Choose one of the options.")
        return
    if "load_power_kw" in values and drive != GEARMOTOR:
        yield "load_power_kw", _("This value is for a gearmotor. Enter “Gearmotor” as the motor.")
        return
    forms = list(inputs.forms)
    if drive == OWN:
        forms.append(bound(OwnMotorForm, values))
    if inputs.link["copy_of"] in MECHANISM_FORMS:
        forms.append(bound(MECHANISM_FORMS[inputs.link["copy_of"]], inputs.link.aside("copy")))
    added_hold = all(form.is_valid() for form in forms[len(inputs.forms) :])
    if choices.problem and added_hold:
        yield "ratio" if choices.motor else "motor", choices.problem
    elif not choices.complete and added_hold:
        yield "motor", _("No standard reducer")
    if added_hold:
        yield from (("", problem) for problem in inputs.problems)
    for segment in inputs.pattern.rows if isinstance(inputs.pattern, SegmentTable) else ():
        if segment.error:
            yield "segments", " ".join((_("Segment"), f"{segment.number}:", segment.error))

    unread = {GEARMOTOR: ("maker", "ratio", "series", "frame"), ANY: ("frame",), OWN: ("maker",)}
    read = CHOICES - {*unread.get(drive, ()), *["trace"] * ("mechanism" in values)}
    read |= {ACCEPTED} if inputs.entry.support else set()
    read |= {"profile"} if "mechanism" in values and "profile" not in inputs.link.values else set()
    for form in forms:
        read |= form.fields.keys() - (form.unused if isinstance(form, MechanismForm) else set())
        in_moves = list(_move_problems(form, row)) if isinstance(form, MechanismForm) else []
        yield from in_moves
        for name in filter(form.has_error, form.fields):
            if (message := str(form.errors[name][0])) not in [text for _at, text in in_moves]:
                yield name.removeprefix("only_"), message
    for name in (name for name in values if name not in read):
        yield name, _("This row cannot use this value. Remove it.")


def _move_problems(form: MechanismForm, row: AxisRow) -> Iterator[tuple[str, str]]:
    """Each by its own cell, where the further moves have rows of their own."""
    # Where the axis's row has no move, the first of the further ones has become that.
    shift = max(len(split_moves(row.values.get("further_moves", ""))) - len(form.further), 0)
    for one in form.further:
        unused = sorted(one.texts.keys() & one.form.unused & one.form.fields.keys())
        texts = dict.fromkeys(unused, _("This row cannot use this value. Remove it."))
        # With a wrong law, there is no telling which cells it would use.
        for name, text in ({n: errors[0] for n, errors in one.errors.items()} or texts).items():
            columns = (name, *["profile"] * (name == "move_by"), "move")
            places = (f"{one.number + min(shift, 1)}.{column}" for column in columns)
            place = next((place for place in places if place in row.cells), "further_moves")
            yield place, in_move(one.number, one.form.fields[name].label, text)


# Of the processor's time, so that a busy machine does not spend it all on loading the batch.
SLICE_S = 1.0


def start_batch(name: str, axes: list[AxisRow], reading: Reading | None = None) -> Batch:
    return Batch.objects.create(name=name, axes=[asdict(axis) for axis in axes], reading=reading)


def advance(batch: Batch) -> None:
    catalog, before, stop_at = current_catalog(), batch.done, time.thread_time() + SLICE_S
    for stored in batch.axes[before:]:
        batch.outcomes.append(asdict(outcome_for(catalog, AxisRow(**stored))))
        batch.done += 1
        if time.thread_time() > stop_at:
            break
    if batch.done > before:
        # If another tab got there first, its outcomes stand.
        unchanged = Batch.objects.filter(pk=batch.pk, done=before)
        unchanged.update(outcomes=batch.outcomes, done=batch.done)
