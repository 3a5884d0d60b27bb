"""What the upload pages share: the form for a file or pasted cells, and the kept matchings."""

from collections.abc import Mapping, Sequence
from typing import Any

from django import forms
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from common.heavy import Rule, stored_bytes
from common.spreadsheets import SheetError, require_size
from configurator.selection.models import Matching, Upload
from configurator.site.accounts.roles import is_staff
from configurator.site.middleware.rate_limits import TooOftenError, spend

LONGEST_NAME = 200


class UploadForm(forms.Form):
    file = forms.FileField(
        label=_("File"),
        help_text=_("CSV, TSV, XLSX, XLS or ODS. No conversion is needed."),
        required=False,
        widget=forms.FileInput({"accept": ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods"}),
    )
    pasted = forms.CharField(
        label=_("Or paste the cells"),
        help_text=_("Include the header. Up to 10 MB."),
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 6, "spellcheck": "false"}),
    )
    name = ""
    content = b""
    status = 200

    def __init__(self, request: HttpRequest) -> None:
        sent: tuple[Any, ...] = (request.POST, request.FILES) if request.method == "POST" else ()
        super().__init__(*sent)

    def clean(self) -> None:
        file, pasted = self.cleaned_data.get("file"), self.cleaned_data.get("pasted", "")
        if self.errors:
            return
        if bool(file) == bool(pasted.strip()):
            self.add_error("file", _("Choose a file or paste the cells, but not both."))
            return
        try:
            spend("upload")
            if file:
                require_size(file.size)
                self.name, self.content = file.name[:LONGEST_NAME], file.read()
            else:
                self.name, self.content = str(_("Pasted cells")), pasted.encode()
        except TooOftenError as error:
            self.add_error(None, str(error))
            self.status = 429
        except SheetError as error:
            self.add_error("file", str(error))


class KeptMatching:
    """The saved matching for one header. A file without a header cannot have one."""

    def __init__(self, request: HttpRequest, kind: str, titles: Sequence[str]) -> None:
        self._key: dict[str, Any] = {"kind": kind, "digest": Matching.digest_of(titles)}
        self._wanted = bool(request.POST.get("keep"))
        self.may_keep = any(titles) and is_staff(request.user)
        kept = Matching.objects.filter(**self._key)
        if self.may_keep and request.POST.get("action") == "forget":
            kept.delete()
        self.options: dict[str, str] = kept.values_list("options", flat=True).first() or {}

    def keep_if_asked(self, options: Mapping[str, str]) -> None:
        if self.may_keep and self._wanted:
            Matching.objects.update_or_create(**self._key, defaults={"options": options})


def upload_over(limit_bytes: int) -> Rule:
    """The rule for a page that reads the stored file that its `upload` parameter names."""

    def rule(request: HttpRequest) -> bool:
        token = request.GET.get("upload", "").replace("\0", "")
        return stored_bytes(Upload.objects.filter(token=token)) > limit_bytes

    return rule
