"""Import and export."""

import io
import uuid
from datetime import timedelta
from typing import Any

from django import forms
from django.contrib import messages
from django.core.files.uploadedfile import UploadedFile as Upload
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from catalog.admin.review import AdminRequest, ToolForm, applied, page, preview_context, tool
from catalog.changes import tracking
from catalog.files import exporting, series_sheet
from catalog.files.importing import Import
from catalog.files.sheets import SUFFIXES, File
from catalog.files.uploads import is_large_import
from catalog.models import ChangeSet, Series, UploadedFile
from catalog.tables import TABLES, TABLES_BY_NAME
from common.heavy import heavy_when, is_long_table
from common.spreadsheets import ENCODINGS, SheetError, require_size

KEPT_FOR = timedelta(days=1)
_DETECT = ("", _("Detect"))


class SeveralFiles(forms.FileInput):
    allow_multiple_selected = True


class FilesField(forms.Field):
    widget = SeveralFiles({"accept": ",".join((*SUFFIXES, ".zip"))})

    def clean(self, value: "list[Upload[Any]] | None") -> list[File]:
        uploads = value or []
        try:
            require_size(sum(upload.size or 0 for upload in uploads))
        except SheetError as error:
            raise forms.ValidationError(str(error)) from error
        return [File(upload.name or "", upload.read()) for upload in uploads]


class ImportForm(ToolForm):
    file = FilesField(label=_("Files"), help_text=_("CSV, XLSX, XLS, ODS, or a ZIP of them."))
    table = forms.ChoiceField(
        label=_("Table"),
        required=False,
        choices=lambda: [_DETECT, *((table.name, table.title) for table in TABLES)],
    )
    encoding = forms.ChoiceField(
        label=_("Encoding"), required=False, choices=[_DETECT, *((e, e.upper()) for e in ENCODINGS)]
    )
    decimal_mark = forms.ChoiceField(
        label=_("Decimal mark"), required=False, choices=[_DETECT, (".", "1.5"), (",", "1,5")]
    )
    # This id identifies the files of the last preview.
    upload = forms.UUIDField(required=False, widget=forms.HiddenInput)

    def clean(self) -> None:
        sent = self.cleaned_data
        if sent.get("file"):
            sent["upload"] = _keep(sent["file"])
        elif "file" in sent:
            kept = UploadedFile.objects.filter(upload__in=[sent.get("upload")]).order_by("pk")
            sent["file"] = [File(file.name, bytes(file.content)) for file in kept]
            if not sent["file"]:
                self.add_error("file", _("Choose a file."))


def _keep(files: list[File]) -> uuid.UUID:
    UploadedFile.objects.filter(at__lt=timezone.now() - KEPT_FOR).delete()
    upload = uuid.uuid4()
    UploadedFile.objects.bulk_create(
        UploadedFile(upload=upload, name=name, content=content) for name, content in files
    )
    return upload


@tool
@heavy_when(is_large_import)
def import_files(request: AdminRequest) -> HttpResponse:
    form = ImportForm(request.POST, request.FILES) if request.method == "POST" else ImportForm()
    context: dict[str, Any] = {"form": form, "tables": TABLES}
    context["flat_series"] = Series.objects.filter(pairing=Series.Pairing.DIMENSIONS)
    if form.is_valid():
        sent = form.cleaned_data
        job = Import(
            sent["file"],
            table=TABLES_BY_NAME.get(sent["table"]),
            encoding=sent["encoding"],
            decimal_mark=sent["decimal_mark"],
        )
        if done := applied(request, form, job.write, ChangeSet.Kind.IMPORT, files=job.names):
            UploadedFile.objects.filter(upload=sent["upload"]).delete()
            return done
        context |= preview_context(tracking.preview(job.write), job.row_counts)
        for remark in job.remarks:
            messages.warning(request, remark)
        context |= {"upload": sent["upload"], "names": job.names, "passed_over": job.passed_over}
    return page(request, "transfer", _("Import and export"), **context)


def _is_large_export(request: HttpRequest, name: str, suffix: str) -> bool:
    table = TABLES_BY_NAME.get(name)
    return is_long_table(table.model) if table else name == "catalog"


@tool
@heavy_when(_is_large_export)
def export_files(request: AdminRequest, name: str, suffix: str) -> FileResponse:
    if name == "catalog" and suffix in ("xlsx", "zip"):
        content = exporting.workbook(TABLES) if suffix == "xlsx" else exporting.csv_archive(TABLES)
    elif name in TABLES_BY_NAME and suffix in ("xlsx", "csv"):
        one = [TABLES_BY_NAME[name]]
        content = (
            exporting.workbook(one) if suffix == "xlsx" else exporting.csv_files(one)[f"{name}.csv"]
        )
    elif suffix in ("xlsx", "csv") and name == "new-series":
        content = series_sheet.file_of(series_sheet.template(), suffix)
    elif suffix in ("xlsx", "csv") and name.startswith("series-"):
        code, flat = name.removeprefix("series-"), Series.Pairing.DIMENSIONS
        series = get_object_or_404(Series, code=code, pairing=flat)
        content = series_sheet.file_of(series_sheet.rows_of(series), suffix)
    else:
        raise Http404
    return FileResponse(io.BytesIO(content), as_attachment=True, filename=f"{name}.{suffix}")
