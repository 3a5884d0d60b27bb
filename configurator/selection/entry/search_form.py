"""The filters and the order of a search of the whole catalog."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from configurator.selection.entry.fields import NumberField, choice_field
from configurator.selection.stock.snapshot import Catalog
from configurator.sizing import bounds

ALL = "all"
PRICE_JPY = bounds.Bounds(1, 1e10)


class SearchForm(forms.Form):
    only_maker = choice_field(_("Motor maker"), [], ALL)
    only_series = choice_field(_("Reducer series"), [], ALL)
    only_ratio = choice_field(_("Ratio"), [], ALL)
    max_price_jpy = NumberField(_("Price up to"), "¥", PRICE_JPY)
    max_length_mm = NumberField(_("Length up to"), "mm", bounds.SIZE_MM)
    max_mass_kg = NumberField(_("Mass up to"), "kg", bounds.MASS_KG)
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
            "only_ratio": [(str(ratio), f"1/{ratio}") for ratio in catalog.ratios],
        }
        for name, field in self.fields.items():
            if name in options and isinstance(field, forms.ChoiceField):
                field.choices = [(ALL, _("All")), *options[name]]

    def limits(self) -> dict[str, Any]:
        """As fields of a `Request`."""
        data = {name: None if value == ALL else value for name, value in self.cleaned_data.items()}
        return {
            "maker": data["only_maker"],
            "series": [data["only_series"]] if data["only_series"] else [],
            "ratio": int(data["only_ratio"]) if data["only_ratio"] else None,
            **{name: value for name, value in data.items() if name.startswith("max_")},
        }
