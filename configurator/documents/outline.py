"""A unit's outline as plain geometry, in mm with y up, from which SVG and DXF are made."""

import math
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.models import Adapter, Frame
from configurator.selection.stock.pairs import Pair

Point = tuple[float, float]


class Layer(StrEnum):
    OUTLINE = "OUTLINE"
    HIDDEN = "HIDDEN"
    CENTRE = "CENTRE"
    NOT_TO_SCALE = "NOT_TO_SCALE"


class Path(NamedTuple):
    points: list[Point]
    layer: Layer


class Circle(NamedTuple):
    centre: Point
    diameter: float
    layer: Layer


class Dimension(NamedTuple):
    """Between two points, with its line at `at`: a y if it is level, and an x if not."""

    start: Point
    end: Point
    at: float
    level: bool
    prefix: str = ""

    @property
    def size(self) -> float:
        return abs(self.end[not self.level] - self.start[not self.level])


class Label(NamedTuple):
    at: Point  # the middle of its baseline
    text: str


@dataclass
class View:
    title: str
    paths: list[Path] = field(default_factory=list)
    circles: list[Circle] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    def box(self, left: float, right: float, height: float, layer: Layer = Layer.OUTLINE) -> None:
        top = height / 2
        self.paths.append(
            Path([(left, -top), (right, -top), (right, top), (left, top), (left, -top)], layer)
        )

    def across(self, x: float, size: float, at: float, prefix: str = "Ø") -> None:
        self.dimensions.append(Dimension((x, -size / 2), (x, size / 2), at, False, prefix))

    def bounds(self, margin: float) -> tuple[float, float, float, float]:
        """Left, bottom, right and top."""
        points = [point for path in self.paths for point in path.points]
        points += [(d.start[0], d.at) if d.level else (d.at, d.start[1]) for d in self.dimensions]
        xs, ys = zip(*points, *(label.at for label in self.labels), strict=True)
        return min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin


class Section(NamedTuple):
    """A piece of the unit along its axis, which starts at the output shaft's end."""

    start: float
    end: float
    size: float
    square: bool


@dataclass
class Outline:
    views: list[View]
    text_mm: float
    # Empty unless the whole outside is known.
    sections: list[Section]
    notes: list[str]
    warning: str = ""

    @property
    def envelope(self) -> list[Section]:
        """An adapter that is wider than the body may begin anywhere behind the flange."""
        shaft, pilot, flange, body, *adapter = self.sections
        if adapter and adapter[0].size > body.size:
            body = body._replace(size=adapter[0].size, square=True)
        return [shaft, pilot, flange, body, *adapter]


def outline_of(frame: Frame, adapter: Adapter | None) -> Outline | None:
    """None without the overall length and the adapter's square, as nothing would be to scale."""
    if adapter is None or not adapter.length_mm or not adapter.square_mm:
        return None
    length, square = adapter.length_mm, adapter.square_mm
    text = max(square, frame.flange_square_mm or 0, length / 1.8) / 15
    sections = _sections(frame, length, square, adapter.t_mm)
    views = [_side(adapter, length, square, sections, text), _motor_face(adapter, square, text)]
    if frame.flange_square_mm:
        views.append(_output_face(frame, frame.flange_square_mm, text))
    known = (
        _("This outline is simplified: the shape between the two flanges is not in our data.")
        if sections
        else _("The output side is not in our data. The dotted part is not to scale.")
    )
    notes = [
        known,
        _("Holes are drawn at the corners. Get the maker's drawing before machining any parts."),
    ]
    return Outline(views, text, sections, [*notes, *filter(None, (frame.note, adapter.note))])


def outline_for(pair: Pair) -> Outline | None:
    """For a chosen motor, which the drawn adapter may not take."""
    outline = outline_of(pair.unit.frame, pair.adapter)
    if outline and pair.adapter_differs:
        warning = _(
            "This standard adapter does not fit %s. The actual motor side and length will differ."
        )
        outline.warning = warning % pair.motor.model
    return outline


def _sections(frame: Frame, length: float, square: float, plate: float | None) -> list[Section]:
    face, flange = frame.shaft_end_to_flange_mm, frame.flange_thickness_mm
    ends = [
        frame.shaft_length_mm,
        face,
        face and flange and face + flange,
        length - (plate or 0),
        length,
    ]
    sizes = [
        frame.shaft_diameter_mm,
        frame.pilot_mm,
        frame.flange_square_mm,
        frame.body_diameter_mm,
        square,
    ]
    sections, start = [], 0.0
    for index, (end, size) in enumerate(zip(ends, sizes, strict=True)):
        if not end or not size or end < start:
            return []
        sections.append(Section(start, end, size, square=index in (2, 4)))
        start = end
    if not plate:  # the adapter may begin anywhere behind the flange
        body = sections[3]
        sections[3:] = [body._replace(size=max(body.size, square), square=square > body.size)]
    return sections


def _side(
    adapter: Adapter, length: float, square: float, sections: list[Section], text: float
) -> View:
    view, step = View(_("Side view")), 2.2 * text
    top = max([square, *(section.size for section in sections)]) / 2
    view.paths.append(Path([(-text, 0), (length + text, 0)], Layer.CENTRE))
    view.dimensions.append(Dimension((0, 0), (length, -square / 2), -top - step, True))
    view.across(length, square, length + step, "□")
    if adapter.pilot_mm and adapter.pilot_depth_mm:
        view.box(length - adapter.pilot_depth_mm, length, adapter.pilot_mm, Layer.HIDDEN)
    if not sections:
        view.paths.append(Path([(length, -top), (length, top)], Layer.OUTLINE))
        view.box(0, length / 4, square / 4, Layer.NOT_TO_SCALE)
        view.box(length / 4, length, square, Layer.NOT_TO_SCALE)
        view.labels.append(Label((length * 0.6, top / 2.5), _("Not to scale")))
        return view
    for section in sections:
        view.box(section.start, section.end, section.size)
    shaft, pilot, flange, body = sections[:4]
    view.across(0, shaft.size, -step)
    view.across(pilot.start, pilot.size, -2 * step)
    middle = (body.start + body.end) / 2
    view.across(middle, body.size, middle, "□" if body.square else "Ø")
    for start, end, height, row in (
        (0, shaft.end, shaft.size / 2, 1),
        (0, pilot.end, shaft.size / 2, 2),
        (flange.start, flange.end, flange.size / 2, 1),
    ):
        ends = (start, height), (end, height)
        view.dimensions.append(Dimension(*ends, top + row * step, True))
    return view


def _face(
    title: str,
    square: float,
    circles: list[float | None],
    bolts: float | None,
    hole: float | None,
    text: float,
) -> View:
    view, reach, step = View(title), square / 2 + text, 2.2 * text
    view.box(-square / 2, square / 2, square)
    view.paths += [
        Path([(-reach, 0), (reach, 0)], Layer.CENTRE),
        Path([(0, -reach), (0, reach)], Layer.CENTRE),
    ]
    view.dimensions.append(
        Dimension(
            (-square / 2, -square / 2),
            (square / 2, -square / 2),
            -max(square, bolts or 0) / 2 - step,
            True,
            "□",
        )
    )
    view.circles += [Circle((0, 0), size, Layer.OUTLINE) for size in circles if size]
    if bolts:
        view.circles.append(Circle((0, 0), bolts, Layer.CENTRE))
        corner = bolts / math.sqrt(8)
        corners = [(x, y) for x in (-corner, corner) for y in (-corner, corner)]
        view.circles += [Circle(centre, hole, Layer.OUTLINE) for centre in corners if hole]
    for row, size in enumerate(filter(None, (*circles, bolts)), 1):
        view.across(0, size, max(square, bolts or 0) / 2 + row * step)
    return view


def _with_holes(view: View, text: float, callout: str) -> View:
    view.labels.append(Label((0, view.bounds(0)[3] + 2 * text), callout))
    return view


def _motor_face(adapter: Adapter, square: float, text: float) -> View:
    size = adapter.motor_bolt.removeprefix("M")
    hole = float(size) if size.replace(".", "", 1).isdecimal() else None
    circles = [adapter.bore_mm, adapter.pilot_mm]
    view = _face(_("Motor side"), square, circles, adapter.bolt_circle_mm, hole, text)
    depth = f" × {adapter.thread_depth_mm:g}" if adapter.thread_depth_mm else ""
    return _with_holes(view, text, f"4-{adapter.motor_bolt}{depth}") if hole else view


def _output_face(frame: Frame, square: float, text: float) -> View:
    circles, hole = [frame.shaft_diameter_mm, frame.pilot_mm], frame.bolt_hole_mm
    view = _face(_("Output side"), square, circles, frame.bolt_circle_mm, hole, text)
    return _with_holes(view, text, f"4-Ø{hole:g}") if hole else view
