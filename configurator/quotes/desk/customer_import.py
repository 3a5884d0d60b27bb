"""The import page for customers. It shows a preview, and applies only what the preview showed."""

from typing import Any
from uuid import uuid4

from django import forms
from django.contrib import messages
from django.db import IntegrityError, transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_http_methods

from catalog.files.uploads import is_large_import
from catalog.models import UploadedFile
from common.heavy import heavy_when
from common.spreadsheets import ENCODINGS, MAX_BYTES, write_csv
from configurator.quotes.customer_sheets.reading import FIELDS, CustomerFile
from configurator.quotes.customer_sheets.storing import Storing
from configurator.quotes.desk.access import StaffRequest, for_sales
from configurator.quotes.drafting.doubts import digest_of
from configurator.site.downloads import download

MOST_SHOWN = 500
HEADINGS = [field.label for name, field in FIELDS.items() if name not in ("maker", "series")]


class UploadForm(forms.Form):
    file = forms.FileField(
        label=gettext_lazy("File"),
        widget=forms.FileInput({"accept": ".csv,.tsv,.txt,.xlsx,.xls,.ods"}),
    )
    decimal_mark = forms.ChoiceField(
        label=gettext_lazy("Decimal mark"),
        required=False,
        choices=[("", "–"), (".", "72.5"), (",", "72,5")],
    )
    encoding = forms.ChoiceField(
        label=gettext_lazy("Encoding"),
        required=False,
        choices=[("", "–"), *((name, name) for name in ENCODINGS)],
    )


class ApplyForm(forms.Form):
    upload = forms.UUIDField()
    seen = forms.CharField()
    decimal_mark = UploadForm.base_fields["decimal_mark"]
    encoding = UploadForm.base_fields["encoding"]


@for_sales
@require_http_methods(["GET", "HEAD", "POST"])
@heavy_when(is_large_import)
def import_customers(request: StaffRequest) -> HttpResponse:
    if "template" in request.GET:
        return download(write_csv([list(map(str, HEADINGS))]), "text/csv", "customers.csv")
    applying = ApplyForm(request.POST) if "upload" in request.POST else None
    sent = request.method == "POST" and not applying
    form = UploadForm(request.POST, request.FILES) if sent else UploadForm()
    context: dict[str, Any] = {"tab": "customers", "form": form, "headings": HEADINGS}
    if form.is_valid():
        file = form.cleaned_data["file"]
        stored = UploadedFile(
            upload=uuid4(), name=file.name[:255], content=file.read(MAX_BYTES + 1)
        )
        context |= _tried(request, stored, form.cleaned_data, "")
        if context["changes"] and not context["problems"]:
            stored.save()
    elif applying and applying.is_valid():
        data = applying.cleaned_data
        waiting = UploadedFile.objects.filter(upload=data["upload"]).first()
        if waiting is None:
            messages.info(request, _("This file has already been imported, or has expired."))
            return redirect("desk-customers")
        context |= _tried(request, waiting, data, data["seen"])
        if context["applied"]:
            waiting.delete()
            messages.success(request, _("Imported. Changes: %d") % context["count"])
            return redirect("desk-customers")
        messages.warning(request, _("Something has changed since the preview. Check it again."))
    return render(request, "desk/customers/customer_import.html", context)


def _tried(
    request: StaffRequest, file: UploadedFile, how: dict[str, Any], seen: str
) -> dict[str, Any]:
    """Runs the import, and rolls it back unless its changes match the preview's digest, `seen`."""
    read = CustomerFile(bytes(file.content), how["decimal_mark"], how["encoding"])
    try:
        with transaction.atomic():
            done = Storing(read, request.user)
            digest = digest_of(map(repr, done.changes))
            applied = digest == seen and not done.problems
            transaction.set_rollback(not applied)
    except IntegrityError:
        problem = _("Someone else has just changed these customers. Try again.")
        return {"problems": [problem], "changes": [], "applied": False}
    return {
        "file": file,
        "how": how,
        "problems": done.problems[:MOST_SHOWN],
        "remarks": done.remarks[:MOST_SHOWN],
        "changes": done.changes[:MOST_SHOWN],
        "count": len(done.changes),
        "seen": digest,
        "applied": applied,
    }
