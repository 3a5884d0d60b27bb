"""The pages that upload a sheet of axes, and show and download its results."""

from django import forms
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from common.heavy import SHEET_BYTES, body_over, heavy_when
from common.spreadsheets import XLSX_TYPE, SheetError
from configurator.selection.batch import workbooks
from configurator.selection.batch.matching import UnmatchedError, ignoring
from configurator.selection.batch.outcomes import Outcome, advance, start_batch
from configurator.selection.batch.sheet import MAX_AXES, axes_under, header_in, remarks_on
from configurator.selection.heavy import (
    AXES_TO_SELECT,
    AXES_TO_SHOW,
    batch_has_more_than,
    is_long_batch,
)
from configurator.selection.models import Batch, Upload
from configurator.selection.traces.options import TraceOptionsForm
from configurator.site.downloads import download, origin_of
from configurator.site.middleware.rate_limits import spend
from configurator.wizard.uploads.receiving import UploadForm


class BatchForm(UploadForm):
    decimal_mark = TraceOptionsForm.base_fields["decimal_mark"]
    encoding = TraceOptionsForm.base_fields["encoding"]
    columns_to_ignore = forms.CharField(
        label=gettext_lazy("Columns to ignore"),
        help_text=gettext_lazy(
            "Column letters, such as A B O. If empty, you are asked about each unknown column."
        ),
        required=False,
        max_length=1500,
    )


@require_http_methods(["GET", "HEAD", "POST"])
@heavy_when(body_over(SHEET_BYTES))
def upload_batch(request: HttpRequest) -> HttpResponse:
    form = BatchForm(request)
    if form.is_valid():
        data = form.cleaned_data
        try:
            own = header_in(form.content, data["encoding"])
            read = axes_under(own, ignoring(data["columns_to_ignore"]), data["decimal_mark"])
            return redirect("batch", start_batch(form.name, *read).token)
        except UnmatchedError:
            upload = Upload.objects.create(name=form.name, content=form.content)
            given = {name: data[name] for name in ("encoding", "decimal_mark") if data[name]}
            return redirect(reverse("batch-match", query={"upload": upload.token, **given}))
        except SheetError as error:
            source = "file" if data["file"] else "pasted"
            form.add_error(error.option if error.option in form.fields else source, str(error))
    context = {"form": form, "most": f"{MAX_AXES:,}"}
    return render(request, "wizard/uploads/batch_upload.html", context, status=form.status)


@require_safe
def download_template(request: HttpRequest) -> HttpResponse:
    return download(workbooks.template_xlsx(), XLSX_TYPE, "gearfit-axes.xlsx")


def _has_much_to_select_or_show(request: HttpRequest, token: str) -> bool:
    done = Batch.objects.filter(token=token).values_list("done", flat=True).first() or 0
    return batch_has_more_than(token, min(done + AXES_TO_SELECT, AXES_TO_SHOW))


@require_safe
@never_cache
@heavy_when(_has_much_to_select_or_show)
def show_batch(request: HttpRequest, token: str) -> HttpResponse:
    """Each request does a part of the work, and the page polls until the batch is done."""
    batch = get_object_or_404(Batch, token=token)
    advance(batch)
    context = {"batch": batch, "total": len(batch.axes), "running": batch.done < len(batch.axes)}
    if not context["running"]:
        spend("reading")
        lines = [workbooks.line_of(Outcome(**stored)) for stored in batch.outcomes]
        bad, sound = sum(bool(x.outcome.errors) for x in lines), sum(bool(x.price) for x in lines)
        context |= {
            "lines": lines,
            "remarks": list(remarks_on(batch.reading)),
            "counts": [
                (_("Axes with a unit"), sound),
                (_("Axes with no unit"), len(lines) - sound - bad),
                (_("Rows with errors"), bad),
            ],
        }
    fragment = "#progress" if request.headers.get("HX-Request") else ""
    return render(request, f"wizard/uploads/batch.html{fragment}", context)


@require_safe
@heavy_when(is_long_batch)
def download_batch(request: HttpRequest, token: str) -> HttpResponse:
    batch = get_object_or_404(Batch, token=token)
    if batch.done < len(batch.axes):
        raise Http404
    spend("file")
    outcomes = (Outcome(**stored) for stored in batch.outcomes)
    content = workbooks.outcomes_xlsx(outcomes, origin_of(request))
    return download(content, XLSX_TYPE, "gearfit-selected.xlsx")
