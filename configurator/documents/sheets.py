"""The calculation sheet and the mounting sheet, as HTML for a PDF."""

import re
from typing import Any

from django.conf import settings
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from catalog.models import BoltTorque, MountingStep
from configurator.documents.outline import outline_for
from configurator.documents.outline_svg import pictures
from configurator.selection.advice.best_fit import advice_on
from configurator.selection.advice.shortest_wording import fastest_change
from configurator.selection.axis.mechanism_inputs import kind_of
from configurator.selection.links.link import result_url
from configurator.selection.reporting import notes, reports
from configurator.selection.reporting.chart import chart_for
from configurator.selection.reporting.datasheet import clamp_rows
from configurator.selection.reporting.plane import torque_speed_plane
from configurator.selection.reporting.ratio_chart import ratio_chart
from configurator.selection.reporting.results import Result, ServoResult
from configurator.selection.stock.pairs import Pair
from configurator.selection.stock.snapshot import Catalog
from configurator.sizing.figures import plain

DRAWING_TEXT_PX = 9


def calculation_sheet(offer: Result, origin: str, name: str = "") -> SafeString:
    """One section, for a document of its own or a quote's annex. `origin` starts its link."""
    result = offer.in_si()  # as its formulas are
    resolved, motion = result.resolved, result.resolved.motion
    url = origin + result_url(result.query, result.summary.order_code)
    chart = chart_for(resolved.derived)
    context = {
        **result.proof(),
        **_drawing(result.pair),
        "figures": _catalog_figures(result),
        "chart": chart and _printable("parts/charts/chart.html", chart=chart),
        "diagram": motion and _printable(f"wizard/mechanisms/{kind_of(motion.mechanism)}.html"),
        **_motor_charts(result),
        "fastest": result.candidate and fastest_change(resolved, result.candidate),
        "advice": advice_on(result)(),
        "url": url,
        "name": name,
        "qr_code": _qr_code(url),
    }
    return _section("calculation", resolved.catalog, context)


def mounting_sheet(catalog: Catalog, pair: Pair, *, brake: bool = False) -> SafeString:
    adapter = None if pair.adapter_differs else pair.adapter  # its figures would mislead
    torques = {
        (row.use, row.bolt): row.torque_nm for row in BoltTorque.objects.filter(series=pair.series)
    }

    def known(name: str, form: str = "{}") -> str:
        value = getattr(adapter, name, None)
        return (
            form.format(plain(value) if isinstance(value, float) else value)
            if value
            else _("unknown")
        )

    def torque(use: str) -> str:
        return reports.quantity(
            torques.get((use, getattr(adapter, f"{use}_bolt", ""))), "N·m", "si"
        )

    context = {
        **_drawing(pair),
        "order_code": pair.order_code,
        "series": reports.series_name(pair.series),
        "motor": reports.motor_name(pair.motor, brake=brake),
        "mounting": reports.check_report(pair.mounting, "si"),
        "figures": [
            *clamp_rows(pair),
            (_("Coupling bolt"), known("coupling_bolt")),
            (_("Coupling bolt torque"), torque(BoltTorque.Use.COUPLING)),
            (_("Motor bolts"), known("motor_bolt")),
            (_("Motor bolt torque"), torque(BoltTorque.Use.MOTOR)),
            (_("Thread depth"), known("thread_depth_mm", "{} mm")),
            (_("Shortest motor shaft"), known("shaft_length_min_mm", "{} mm")),
            (_("Longest motor shaft"), known("shaft_length_max_mm", "{} mm")),
            (_("Bore"), known("bore_mm", "Ø{} mm")),
            (_("Bore tolerance"), known("bore_tolerance", "{} mm")),
            (_("Pilot"), known("pilot_mm", "Ø{} mm")),
            (_("Pilot depth"), known("pilot_depth_mm", "{} mm")),
        ],
        "steps": MountingStep.objects.filter(series=pair.series),
        "cautions": notes.cautions(catalog, pair),
    }
    return _section("mounting", catalog, context)


def document(title: str, section: SafeString) -> str:
    return render_to_string("documents/document.html", {"title": title, "section": section})


def _section(name: str, catalog: Catalog, context: dict[str, Any]) -> SafeString:
    dated = {"revision": str(catalog.revision), "today": timezone.localdate().isoformat()}
    return render_to_string(f"documents/{name}.html", {**context, **dated})


def _drawing(pair: Pair | None) -> dict[str, Any]:
    outline = pair and outline_for(pair)
    if not outline:
        return {}
    drawn = [(title, _styled(svg)) for title, svg in pictures(outline, DRAWING_TEXT_PX)]
    return {"pictures": drawn, "outline": outline}


def _motor_charts(result: Result) -> dict[str, Any]:
    if not isinstance(result, ServoResult):
        return {}
    candidate = result.checked
    plane = torque_speed_plane(candidate, result.resolved.catalog.motor_assumptions)
    ratios = None if candidate.request.ratio else ratio_chart(result.ranking, candidate)
    return {
        "plane": _printable("parts/charts/plane.html", plane=plane),
        "plane_legend": plane.legend,
        "ratio_chart": ratios and _printable("parts/charts/ratio_chart.html", chart=ratios),
    }


def _catalog_figures(result: Result) -> list[tuple[str, str]]:
    """Those that the formulas use, and that no check shows as its limit. Always in SI."""
    if (candidate := result.candidate) is None:
        return []
    pair, motor, conditions = candidate.pair, candidate.motor_figures, candidate.request.conditions
    rows = (
        (_("Ratio"), pair.reducer.ratio, ""),
        (_("Reducer efficiency"), 100 * (conditions.efficiency or pair.reducer.efficiency), "%"),
        (_("No-load torque at the input"), pair.reducer.no_load_torque_nm, "N·m"),
        (_("Reducer inertia"), pair.reducer.inertia_kgm2, "kg·m²"),
        (_("Motor inertia"), motor.rotor_kgm2(brake=conditions.brake), "kg·m²"),
        (_("Motor: %s") % _("Rated speed"), motor.rated_speed_rpm, "r/min"),
        (_("Motor: %s") % _("Rated torque"), motor.rated_torque_nm, "N·m"),
    )
    return [(label, reports.quantity(value, unit, "si")) for label, value, unit in rows]


def _printable(template: str, **context: Any) -> SafeString:
    return _styled(render_to_string(template, context))


def _styled(svg: str) -> SafeString:
    """A document's stylesheet does not reach into an SVG when it is printed."""
    rules = (settings.ASSET_DIR / "static/css/printed-drawings.css").read_text(encoding="utf-8")
    return mark_safe(
        re.sub("<svg[^>]*>", lambda tag: f"{tag[0]}<style>{rules}</style>", svg, count=1)
    )


def _qr_code(url: str) -> str:
    """Empty for a link that is too long for one."""
    import segno

    try:
        return segno.make(url, error="l", micro=False).svg_data_uri(border=2, omitsize=True)
    except segno.DataOverflowError:
        return ""
