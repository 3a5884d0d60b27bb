"""Motors down and ratios across, with the frame in each cell, as the catalogs print it."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.http import Http404, HttpResponse
from django.utils.translation import gettext_lazy as _

from catalog import models
from catalog.admin.review import AdminRequest, ToolForm, applied, page, preview_context, tool
from catalog.changes import tracking
from catalog.combinations import grouped
from catalog.problems import Problem, RefusedError
from catalog.ratios import Ratio

MARK_SIGNS = {"limit_mean_torque": "●", "check_peak_torque": "□", "check_no_load_torque": "△"}


class MatrixForm(ToolForm):
    """The form writes only the cells that were changed after the page was opened."""

    def __init__(self, data: Any, series: models.Series, maker: models.Maker) -> None:
        super().__init__(data)
        self.series, self.motors = (
            series,
            list(maker.motor_set.order_by("rated_speed_rpm", "power_w", "model")),
        )
        units = models.Unit.objects.filter(frame__series=series).select_related("frame")
        self.units = dict(sorted(grouped(units, lambda unit: Ratio(unit.ratio)).items()))
        self.fitments = grouped(
            self._fitments().filter(motor__maker=maker).select_related("unit"),
            lambda row: (row.motor_id, Ratio(row.unit.ratio)),
        )
        fitted = {motor_id for motor_id, _ratio in self.fitments}
        self.motors.sort(key=lambda motor: motor.pk not in fitted)
        for motor in self.motors:
            own = [row for ratio in self.units for row in self.fitments[motor.pk, ratio]]
            codes = {row.flange_code for row in own}
            self.fields[f"flange-{motor.pk}"] = forms.CharField(
                max_length=10,
                required=False,
                initial=codes.pop() if len(codes) == 1 else "",
                show_hidden_initial=True,
                widget=forms.TextInput({"size": 3, "aria-label": f"{motor} {_FLANGE}"}),
            )
            for ratio, alike in self.units.items():
                present = self.fitments[motor.pk, ratio]
                if len(present) <= 1:  # a cell with several frames is edited on the motor's page
                    self.fields[f"cell-{motor.pk}-{ratio}"] = forms.ChoiceField(
                        choices=[("", "–"), *((unit.pk, unit.frame.code) for unit in alike)],
                        required=False,
                        initial=present[0].unit_id if present else "",
                        show_hidden_initial=True,
                        widget=forms.Select({"aria-label": f"{motor} {ratio.label}"}),
                    )

    def _fitments(self) -> Any:
        return models.Fitment.objects.filter(unit__frame__series=self.series)

    def inputs(self) -> list[forms.BoundField]:
        return []

    def rows(self) -> Iterator[tuple[models.Motor, forms.BoundField, list[dict[str, Any]]]]:
        for motor in self.motors:
            yield motor, self[f"flange-{motor.pk}"], [self._cell(motor, r) for r in self.units]

    def _cell(self, motor: models.Motor, ratio: Ratio) -> dict[str, Any]:
        name = f"cell-{motor.pk}-{ratio}"
        fitments = [
            (row, "".join(MARK_SIGNS.get(mark, "?") for mark in row.marks.split()))
            for row in self.fitments[motor.pk, ratio]
        ]
        field = self[name] if name in self.fields else None
        return {
            "field": field,
            "fitments": fitments,
            "edited": self.is_bound and name in self.changed_data,
        }

    def write(self) -> None:
        sent, edited = self.cleaned_data, set(self.changed_data)
        for motor in self.motors:
            own, code = self._fitments().filter(motor=motor), sent[f"flange-{motor.pk}"].upper()
            ratios = [ratio for ratio in self.units if f"cell-{motor.pk}-{ratio}" in edited]
            for ratio in ratios:
                own.filter(unit__ratio=ratio.number).delete()
                if unit_id := sent[f"cell-{motor.pk}-{ratio}"]:
                    # The old marks and source described the old frame, so they are not kept.
                    models.Fitment.objects.create(motor=motor, unit_id=unit_id, flange_code=code)
            if f"flange-{motor.pk}" in edited:
                own.update(flange_code=code)
            if (ratios or f"flange-{motor.pk}" in edited) and own.filter(flange_code="").exists():
                raise RefusedError(Problem(str(_("Give this motor's flange code.")), motor.model))


_FLANGE = _("flange code")


@tool
def edit_matrix(request: AdminRequest) -> HttpResponse:
    every = [series for series in models.Series.objects.all() if not series.by_dimensions]
    makers = list(models.Maker.objects.filter(motor__isnull=False).distinct())
    if not every or not makers:
        raise Http404
    series = next((s for s in every if s.code == request.GET.get("series")), every[0])
    maker = next((m for m in makers if m.code == request.GET.get("maker")), makers[0])
    context = {"every_series": every, "makers": makers, "series": series, "maker": maker}
    title = _("Motor × ratio")
    if series.pairing == models.Series.Pairing.POWER:
        return page(request, "power_matrix", title, **context, **_by_power(series))
    form = MatrixForm(request.POST or None, series, maker)
    if form.is_valid():
        if done := applied(request, form, form.write, models.ChangeSet.Kind.EDIT):
            return done
        context |= preview_context(tracking.preview(form.write))
    return page(request, "matrix", title, form=form, **context)


def _by_power(series: models.Series) -> dict[str, Any]:
    """For a series that pairs by power, each cell of the matrix links to a rating."""
    ratings = models.Rating.objects.filter(unit__frame__series=series).select_related("unit__frame")
    ratios = sorted({Ratio(rating.unit.ratio) for rating in ratings})
    by_motor = grouped(ratings, lambda row: (row.input_speed_rpm, row.motor_power_w or 0))
    rows = [
        (
            speed,
            power,
            [(ratio, [r for r in own if r.unit.ratio == ratio.number]) for ratio in ratios],
        )
        for (speed, power), own in sorted(
            by_motor.items(), key=lambda item: (-item[0][0], item[0][1])
        )
    ]
    return {"ratios": ratios, "rows": rows}
