"""Uploads a cam table into the duty form, where the user can see and edit it."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods

from common.heavy import body_over, heavy_when
from common.spreadsheets import SheetError
from configurator.selection.forms.cam_table import columns_in
from configurator.selection.forms.mechanisms import MECHANISM_FORMS
from configurator.selection.heavy import TRACE_BYTES, heavy_with_long_trace
from configurator.sizing.motion.cam_table import MAX_CAM_ROWS
from configurator.wizard.steps.bar import read_choices, render_step
from configurator.wizard.uploads.receiving import UploadForm


@require_http_methods(["GET", "HEAD", "POST"])
@heavy_with_long_trace
@heavy_when(body_over(TRACE_BYTES))
def upload_cam(request: HttpRequest) -> HttpResponse:
    choices, form = read_choices(request), UploadForm(request)
    if choices.link.tab not in MECHANISM_FORMS:
        return redirect(choices.link.url("duty"))
    try:
        if form.is_valid():
            link = choices.link.changed(move_by="cam", cam=columns_in(form.content).text)
            return redirect(f"{link.without('cam_by', 'cam_s').url('duty')}#moves")
    except SheetError as error:
        form.add_error("file", str(error))
    context = {"form": form, "rows": f"{MAX_CAM_ROWS:,}", "duty_url": choices.link.url("duty")}
    page = render_step(request, choices, "duty", context, template="uploads/cam_upload.html")
    page.status_code = form.status
    return page
