"""One part in the inertia builder."""

from collections.abc import Mapping

from django import forms
from django.utils.translation import gettext_lazy as _

from configurator.selection.forms.fields import NumberField, choice_field
from configurator.selection.resolving.refusals import fault_text
from configurator.sizing import bounds
from configurator.sizing.faults import FaultError
from configurator.sizing.figures import figure, plain
from configurator.sizing.mechanisms import inertia

SHAPE_NAMES = {
    "cylinder": _("Cylinder or disc"),
    "tube": _("Hollow cylinder"),
    "offset_cylinder": _("Cylinder, off centre"),
    "block": _("Block"),
    "block_at_end": _("Block, about its end"),
    "block_past_end": _("Block, beyond its end"),
    "offset_block": _("Block, off centre"),
    "rod": _("Rod, about its middle"),
    "rod_at_end": _("Rod, about its end"),
    "rod_past_end": _("Rod, beyond its end"),
    "sphere": _("Sphere"),
    "cone": _("Cone"),
    "torus": _("Ring of round section"),
}
_MATERIALS = {
    "steel": _("Steel"),
    "stainless": _("Stainless steel"),
    "cast_iron": _("Cast iron"),
    "aluminium": _("Aluminium"),
    "brass": _("Brass"),
    "acetal": _("Acetal (POM)"),
    "density": _("Given density"),
    "mass": _("Given mass"),
}


class PartForm(forms.Form):
    d = NumberField(_("Diameter d"), "mm", bounds.SIZE_MM, required=True)
    di = NumberField(_("Bore di"), "mm", bounds.OPTIONAL_SIZE_MM, required=True)
    l = NumberField(_("Length l"), "mm", bounds.SIZE_MM, required=True)  # noqa: E741 (as drawn)
    a = NumberField(_("Height a"), "mm", bounds.SIZE_MM, required=True)
    b = NumberField(_("Length b"), "mm", bounds.SIZE_MM, required=True)
    c = NumberField(_("Width c"), "mm", bounds.SIZE_MM, required=True)
    r = NumberField(_("Axis to centre r"), "mm", bounds.OPTIONAL_SIZE_MM, required=True)
    y = NumberField(_("Axis to end y"), "mm", bounds.OPTIONAL_SIZE_MM, required=True)
    count = NumberField(_("Quantity"), "", bounds.COUNT, required=True, default="1", whole=True)
    made_of = choice_field(_("Material"), _MATERIALS.items(), "steel")
    mass = NumberField(_("Mass"), "kg", bounds.MASS_KG, _("Of one part."))
    density = NumberField(_("Density"), "kg/m³", bounds.DENSITY_KG_M3)

    def __init__(self, shape: str, values: Mapping[str, str], number: int, units: str) -> None:
        data = {f"{number}-{n}": values.get(n, f.initial) for n, f in self.base_fields.items()}
        super().__init__(data, prefix=str(number))
        self.shape, self.dimensions = shape, inertia.SHAPES[shape].dimensions
        kept = (*self.dimensions, "count", "made_of", "mass", "density")
        self.fields = {name: self.fields[name] for name in kept}
        for name, field in self.fields.items():
            if isinstance(field, NumberField):
                field.units = units
                field.required |= name == values.get("made_of")
        self.inertia_kgm2: float | None = None
        self.working = ""

    def clean(self) -> None:
        data = self.cleaned_data
        for name in {"mass", "density"} - {data.get("made_of")}:
            self.errors.pop(name, None)
            data[name] = None
        if self.errors:
            return
        sizes = {name: data[name] / 1000 for name in self.dimensions}
        density = data["density"] or inertia.DENSITIES_KG_M3.get(data["made_of"], 0)
        try:
            body = inertia.body(self.shape, sizes, mass_kg=data["mass"], density_kg_m3=density)
        except FaultError as error:
            self.add_error(error.field, fault_text(error))
            return
        self.inertia_kgm2 = body.inertia_kgm2 * data["count"]
        gyration = inertia.SHAPES[self.shape].formula.format(
            **{n: plain(v) for n, v in sizes.items()}
        )
        material = f" ({plain(density)} kg/m³)" if density else ""
        self.working = (
            f"J = {data['count']} × {plain(body.mass_kg)} kg{material} × ({gyration})"
            f" = {figure(self.inertia_kgm2, 4)} kg·m²"
        )
