"""The JSON routes, version 1. They need no login."""

from typing import Annotated

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from ninja import NinjaAPI, Query
from ninja.throttling import BaseThrottle

from common.heavy import body_over, heavy_when
from configurator.api import gearmotors, results, shortest_cycles, traces
from configurator.api.axes import errors_by_path, gearmotor_axis, servo_axis
from configurator.api.duties import MAX_SEGMENTS, DutyIn, in_duty, source_of
from configurator.api.errors import StrictParser, install_handlers
from configurator.api.heavy import heavy_by_body
from configurator.api.schemas import GearmotorSelectionIn, SelectionIn, ShortestCycleIn
from configurator.selection.axis.conditions import Conditions
from configurator.selection.axis.errors import InputError
from configurator.selection.axis.model import References
from configurator.selection.heavy import TRACE_BYTES
from configurator.selection.resolving.deriving import Derived
from configurator.selection.resolving.resolve import looked_up
from configurator.selection.stock.motor_search import LONGEST_QUERY, Fit
from configurator.selection.stock.snapshot import current_catalog
from configurator.site.middleware.rate_limits import spend


class HourlyLimit(BaseThrottle):
    def allow_request(self, request: HttpRequest) -> bool:
        spend("api")
        return True


api = NinjaAPI(
    title="Gearfit",
    version="1",
    description="Gear reducer selection. Send `Accept-Language: ja` for reasons in Japanese.",
    parser=StrictParser(),
    throttle=HourlyLimit(),
)
install_handlers(api)

REFUSALS = dict.fromkeys((413, 422, 429), results.ProblemsOut)


@api.get("/motors", response={200: results.MotorsOut, **REFUSALS})
def motors(
    request: HttpRequest,
    q: Annotated[str, Query(max_length=LONGEST_QUERY)] = "",
    maker: Annotated[str, Query(max_length=LONGEST_QUERY)] = "",
    power_w: int | None = None,
) -> results.MotorsOut:
    """Motors, by nameplate text (best match first), maker and power."""
    for name in request.GET.keys() - {"q", "maker", "power_w"}:
        raise InputError(name, _("Unknown field."))
    if power_w is not None and power_w <= 0:
        raise InputError("power_w", _("This must be more than zero."))
    catalog = current_catalog()
    maker_code = looked_up("maker", catalog.maker_code, maker) if maker else None
    found = (
        [(match.motor, match.fit is Fit.EXACT) for match in catalog.motor_index.search(q)]
        if q.strip()
        else [(motor, None) for motor in catalog.motors.values()]
    )
    return results.MotorsOut(
        motors=[
            results.motor_out(catalog, motor, exact, q)
            for motor, exact in found
            if maker_code in (None, motor.maker.code) and power_w in (None, motor.power_w)
        ]
    )


@api.post("/duties", response={200: results.MachineDutyOut, **REFUSALS})
@heavy_by_body(DutyIn, lambda sent: References.of(source_of(sent)))
def duties(request: HttpRequest, duty: DutyIn) -> results.MachineDutyOut:
    """A duty's segments and summary figures."""
    source = source_of(duty)
    try:
        derived = Derived.of(source, Conditions(), assumed=current_catalog().motor_assumptions)
    except InputError as error:
        raise in_duty(error, source, "") or error from error
    assert derived.duty
    motion = None if derived.load.copied else derived.load.motion
    return results.MachineDutyOut(
        **dict(results.duty_out(derived.duty, MAX_SEGMENTS)),
        shaft_loads=results.shaft_loads_out(motion),
        strokes=results.strokes_out(motion),
        assumptions=list(derived.assumptions()),
        warnings=list(derived.warnings()),
    )


@api.post(
    "/duties/trace",
    response={200: results.TraceOut, **REFUSALS},
    openapi_extra=traces.openapi_body(),
)
@heavy_when(body_over(TRACE_BYTES))
def trace(request: HttpRequest) -> results.TraceOut:
    """A recorded trace's summary, from every sample. Fewer segments may be returned."""
    spend("api upload")
    return traces.read_trace(request)


@api.post("/selections", response={200: results.SelectionOut, **REFUSALS})
@heavy_by_body(SelectionIn, lambda sent: servo_axis(sent).references)
def selections(request: HttpRequest, selection: SelectionIn) -> HttpResponse:
    """Checked candidates, best first: all units for a given motor, or else all that do not fail."""
    axis = servo_axis(selection)
    with errors_by_path(axis):
        answer = results.selection_out(
            current_catalog(), axis, selection.limit, with_sizes=selection.other_sizes
        )
    # Ninja would take a fifth of a search's time to write the same.
    return HttpResponse(answer.model_dump_json(), content_type=api.get_content_type())


@api.post("/shortest-cycles", response={200: shortest_cycles.ShortestCycleOut, **REFUSALS})
@heavy_by_body(ShortestCycleIn, lambda sent: servo_axis(sent).references)
def shortest_cycle(
    request: HttpRequest, selection: ShortestCycleIn
) -> shortest_cycles.ShortestCycleOut:
    """The shortest cycle of a mechanism's moves with one motor and one reducer."""
    axis = servo_axis(selection)
    with errors_by_path(axis):
        return shortest_cycles.shortest_cycle_out(current_catalog(), axis, selection.order_code)


@api.post("/gearmotor-selections", response={200: gearmotors.GearmotorSelectionOut, **REFUSALS})
@heavy_by_body(GearmotorSelectionIn, lambda sent: gearmotor_axis(sent).references)
def gearmotor_selections(
    request: HttpRequest, selection: GearmotorSelectionIn
) -> gearmotors.GearmotorSelectionOut:
    """What a Bevel Buddybox gearmotor needs, and the catalog's checked units, best first."""
    axis = gearmotor_axis(selection)
    with errors_by_path(axis):
        return gearmotors.gearmotor_selection_out(current_catalog(), axis)
