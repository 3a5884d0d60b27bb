"""An outline's views as SVG. Their looks are in attributes, so that they print as they show."""

from collections.abc import Iterator
from typing import NamedTuple

from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from configurator.documents.outline import Dimension, Layer, Outline, Point, View

INK, DIMENSION_INK = "#16222e", "#0b5cad"
# Width and dashes, in heights of the text.
_STROKES = {
    Layer.OUTLINE: (0.11, ()),
    Layer.HIDDEN: (0.06, (0.5, 0.3)),
    Layer.CENTRE: (0.04, (1.6, 0.3, 0.2, 0.3)),
    Layer.NOT_TO_SCALE: (0.1, (0.2, 0.25)),
}


class Picture(NamedTuple):
    title: str
    svg: SafeString


def pictures(outline: Outline, text_px: float = 12) -> list[Picture]:
    return [Picture(view.title, _svg(view, outline.text_mm, text_px)) for view in outline.views]


def _svg(view: View, text: float, text_px: float) -> SafeString:
    left, bottom, right, top = view.bounds(1.6 * text)
    # Drawn in pixels, as small text that is scaled up comes out with uneven spacing.
    scale = text_px / text
    pen = _Pen(scale, text_px)
    width, height = (right - left) * scale, (top - bottom) * scale
    sizes = ", ".join(f"{d.prefix}{d.size:g}" for d in view.dimensions)
    return format_html(
        '<svg class="outline" role="img" aria-label="{}" viewBox="{}"'
        ' width="{}" height="{}">{}</svg>',
        f"{view.title}: {sizes}",
        f"{left * scale:.1f} {-top * scale:.1f} {width:.1f} {height:.1f}",
        f"{width:.0f}",
        f"{height:.0f}",
        mark_safe("".join(pen.draw(view))),
    )


class _Pen:
    def __init__(self, scale: float, text_px: float) -> None:
        self.scale, self.text_px = scale, text_px

    def draw(self, view: View) -> Iterator[str]:
        for points, layer in view.paths:
            yield f'<path d="M{" ".join(map(self._xy, points))}" {self._stroke(layer)}/>'
        for centre, diameter, layer in view.circles:
            x, y = self._xy(centre).split(",")
            radius = diameter * self.scale / 2
            yield f'<circle cx="{x}" cy="{y}" r="{radius:.2f}" {self._stroke(layer)}/>'
        for dimension in view.dimensions:
            yield from self._dimension(dimension)
        for at, words in view.labels:
            yield self._text(at, words, INK)

    def _xy(self, point: Point) -> str:
        return f"{point[0] * self.scale:.2f},{-point[1] * self.scale:.2f}"

    def _stroke(self, layer: Layer) -> str:
        width, dashes = _STROKES[layer]
        pattern = " ".join(f"{dash * self.text_px:.1f}" for dash in dashes) or "none"
        thickness = f'stroke-width="{width * self.text_px:.2f}"'
        return f'fill="none" stroke="{INK}" {thickness} stroke-dasharray="{pattern}"'

    def _text(self, at: Point, words: str, colour: str, turn: int = 0) -> str:
        return format_html(
            '<text transform="translate({}) rotate({})" font-size="{}" fill="{}"'
            ' text-anchor="middle">{}</text>',
            *(self._xy(at), turn, f"{self.text_px:g}", colour, words),
        )

    def _dimension(self, dimension: Dimension) -> Iterator[str]:
        start, end, at, level, prefix = dimension
        em = self.text_px / self.scale

        def place(along: float, beside: float = 0) -> Point:
            return (along, at + beside) if level else (at - beside, along)

        first, last = start[not level], end[not level]
        points = " ".join(map(self._xy, (start, place(first), place(last), end)))
        yield f'<path d="M{points}" fill="none" stroke="{DIMENSION_INK}" stroke-width=".6"/>'
        for tip, back in ((first, 0.6 * em), (last, -0.6 * em)):
            head = place(tip), place(tip + back, em / 6), place(tip + back, -em / 6)
            yield f'<path d="M{" ".join(map(self._xy, head))}z" fill="{DIMENSION_INK}"/>'
        words = f"{prefix}{dimension.size:g}"
        width = 0.65 * em * len(words)
        middle = (first + last) / 2 if width < dimension.size else last + width / 2 + em / 4
        if not level and dimension.size > 3 * width:  # clear of the centre line
            middle += 0.8 * width
        yield self._text(place(middle, em / 3), words, DIMENSION_INK, 0 if level else -90)
