"""The filters and the sort order of a catalog search, and the text of a search box."""

from typing import Any

from django import forms
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from catalog.ratios import Ratio
from configurator.selection.axis.declaring import inputs_of, part_from
from configurator.selection.axis.servo import Limits, Servo
from configurator.selection.forms.declared import DeclaredForm, declares
from configurator.selection.forms.fields import choice_field
from configurator.selection.stock.motor_search import LONGEST_QUERY
from configurator.selection.stock.snapshot import Catalog

ALL = "all"


@declares(inputs_of(Limits))
class SearchForm(DeclaredForm):
    field_order = ("only_maker", "only_series", "only_ratio")
    only_maker = choice_field(_("Motor maker"), [], ALL)
    only_series = choice_field(_("Reducer series"), [], ALL)
    only_ratio = choice_field(_("Ratio"), [], ALL)
    sort = choice_field(
        _("Sort by"),
        [
            ("fit", _("Best fit")),
            ("price", _("Lowest price")),
            ("length", _("Shortest")),
            ("mass", _("Lightest")),
            ("margin", _("Most torque to spare")),
        ],
        "fit",
    )

    def __init__(self, data: dict[str, str], catalog: Catalog) -> None:
        super().__init__(data)
        options = {
            "only_maker": [(code, maker.name) for code, maker in catalog.makers.items()],
            "only_series": [(code, code) for code in catalog.series],
            "only_ratio": [(str(ratio), ratio.label) for ratio in catalog.ratios],
        }
        several = data.get("only_series", "")
        if "," in several and catalog.series.keys() >= set(several.split(",")):
            options["only_series"].append((several, several))
        for name, field in self.fields.items():
            if name in options and isinstance(field, forms.ChoiceField):
                field.choices = [(ALL, _("All")), *options[name]]

    @property
    def order(self) -> str:
        return str(self.cleaned_data["sort"])

    def entered(self) -> Servo:
        data = {name: None if value == ALL else value for name, value in self.cleaned_data.items()}
        series = tuple(data["only_series"].split(",")) if data["only_series"] else ()
        limits = part_from(Limits, data, maker=data["only_maker"], series=series)
        return Servo(ratio=data["only_ratio"] and Ratio.parse(data["only_ratio"]), limits=limits)

    def limits(self) -> dict[str, Any]:
        """The filters as fields of a `Request`."""
        servo = self.entered()
        return {**vars(servo.limits), "series": list(servo.limits.series), "ratio": servo.ratio}


def searched_for(request: HttpRequest, name: str) -> str:
    """A search box's text, shortened and without NUL characters, which a database may refuse."""
    return request.GET.get(name, "")[:LONGEST_QUERY].replace("\0", "")
