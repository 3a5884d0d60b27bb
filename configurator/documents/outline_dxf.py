"""An outline as DXF: in millimetres at true scale, with dimensions that CAD can measure."""

import io
from typing import Any

from django.utils.translation import get_language

from configurator.documents.outline import Layer, Outline, View

DIMENSIONS, TEXT = "DIMENSIONS", "TEXT"
_LINE_TYPES = {Layer.HIDDEN: "DASHED", Layer.CENTRE: "CENTER", Layer.NOT_TO_SCALE: "DOT"}


def dxf(outline: Outline, title: str) -> bytes:
    """The side view's axis lies on y = 0, with the output shaft's end at the origin."""
    from ezdxf import units, zoom
    from ezdxf.filemanagement import new

    text, document = outline.text_mm, new("R2010", setup=["linetypes"], units=units.MM)
    document.header["$LTSCALE"] = text
    # The default stroke font has neither Japanese nor □.
    document.styles.get("Standard").dxf.font = (
        "msgothic.ttc" if get_language() == "ja" else "arial.ttf"
    )
    for layer in (*Layer, DIMENSIONS, TEXT):
        document.layers.add(layer, linetype=_LINE_TYPES.get(layer, "CONTINUOUS"))
    style = document.dimstyles.new("GEARFIT").dxf
    style.dimtxt, style.dimasz, style.dimgap = text * 0.75, text * 0.6, text / 4
    style.dimexo, style.dimexe, style.dimlfac, style.dimtad = text / 5, text / 3, 1, 1
    style.dimdec, style.dimzin, style.dimdsep = 2, 8, ord(".")

    space, shift = document.modelspace(), 0.0
    bottom = min(view.bounds(3 * text)[1] for view in outline.views)
    for index, view in enumerate(outline.views):
        left, _bottom, right, _top = view.bounds(3 * text)
        shift -= left if index else 0
        _draw(space, view, shift, text, bottom)
        shift += right
    for row, line in enumerate(filter(None, (title, outline.warning, *outline.notes)), 2):
        attributes = {"layer": TEXT, "insert": (0, bottom - row * 1.6 * text)}
        space.add_text(line, height=text * 0.75, dxfattribs=attributes)
    zoom.extents(space)
    stream = io.StringIO()
    document.write(stream)
    return document.encode(stream.getvalue())


def _draw(space: Any, view: View, shift: float, text: float, bottom: float) -> None:
    from ezdxf.enums import TextEntityAlignment

    def moved(point: tuple[float, float]) -> tuple[float, float]:
        return point[0] + shift, point[1]

    for points, layer in view.paths:
        space.add_lwpolyline(map(moved, points), dxfattribs={"layer": layer})
    for centre, diameter, layer in view.circles:
        space.add_circle(moved(centre), diameter / 2, dxfattribs={"layer": layer})
    for start, end, at, level, prefix in view.dimensions:
        space.add_linear_dim(
            base=moved((start[0], at) if level else (at, start[1])),
            p1=moved(start),
            p2=moved(end),
            angle=0 if level else 90,
            text=prefix.replace("Ø", "%%c") + "<>",
            dimstyle="GEARFIT",
            dxfattribs={"layer": DIMENSIONS},
        ).render()
    left, _bottom, right, _top = view.bounds(0)
    for place, words in (*view.labels, (((left + right) / 2, bottom), view.title)):
        label = space.add_text(words, height=text * 0.75, dxfattribs={"layer": TEXT})
        label.set_placement(moved(place), align=TextEntityAlignment.CENTER)
