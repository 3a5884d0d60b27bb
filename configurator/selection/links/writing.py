"""The link that opens an axis."""

from catalog.ratios import Ratio
from configurator.selection.axis.declaring import number_text, texts_of
from configurator.selection.axis.gearmotor import Gearmotor
from configurator.selection.axis.mechanism_inputs import kind_of
from configurator.selection.axis.model import Axis
from configurator.selection.axis.servo import Servo, UnlistedMotor
from configurator.selection.axis.sources import (
    KnownTorques,
    MovingMechanism,
    Origin,
    RecordedTrace,
    Segments,
    Source,
)
from configurator.selection.forms.mechanisms import mechanism_texts
from configurator.selection.forms.search_form import ALL
from configurator.selection.forms.source_entry import LOADS_ONLY
from configurator.selection.links.link import Link
from configurator.selection.links.parameters import ANY, DEFAULTS, GEARMOTOR, OWN, POWER_MODE
from configurator.selection.links.tabs import has_mechanism


def link_of(axis: Axis) -> Link:
    """A link narrows only a search, so a given motor's `limits` are left out."""
    drive = axis.drive
    chosen = _servo_texts(drive) if isinstance(drive, Servo) else _gearmotor_texts(drive)
    source, conditions = _source_link(axis.source), texts_of(axis.conditions)
    if not has_mechanism(source):
        del conditions["support"]
    return source.changed(**_said(chosen | conditions))


def with_changes(link: Link, before: Axis, after: Axis) -> Link:
    """This link of `before`, with only what differs in `after` written anew."""
    old, new = link_of(before), link_of(after)
    names = [name for name in old.values.keys() | new.values.keys() if old[name] != new[name]]
    changed = link.without(*(f"example.{name}" for name in names)).changed(
        **{name: new[name] for name in names}
    )
    return changed if old.rows == new.rows else changed.with_rows(new.rows)


def _said(texts: dict[str, str]) -> dict[str, str]:
    return {
        name: text for name, text in texts.items() if text != DEFAULTS[name] or name == "support"
    }


def _servo_texts(servo: Servo) -> dict[str, str]:
    limits, motor, ratio = servo.limits, servo.motor, servo.ratio and Ratio(servo.ratio)
    if not motor:
        only = {"maker": limits.maker, "series": ",".join(limits.series), "ratio": ratio}
        filters = {f"only_{name}": str(value or ALL) for name, value in only.items()}
        return {"motor": ANY, **filters, **texts_of(limits)}
    named = (
        {"motor": OWN, **texts_of(motor)} if isinstance(motor, UnlistedMotor) else {"motor": motor}
    )
    chosen = {"ratio": str(ratio or ANY), "frame": servo.frame}
    return {**named, **chosen, **texts_of(servo.data_sheet)}


def _gearmotor_texts(drive: Gearmotor) -> dict[str, str]:
    parts = filter(None, (drive, drive.cycle, drive.start, drive.brake, drive.unit))
    return {"motor": GEARMOTOR} | {n: t for part in parts for n, t in texts_of(part).items()}


def _source_link(source: Source) -> Link:
    if isinstance(source, MovingMechanism):
        opened = {"mode": "mechanism", "mechanism": kind_of(source.mechanism)}
        return Link(opened | _said(mechanism_texts(source)))
    texts = _said(texts_of(source))
    if isinstance(source, Segments):
        rows = tuple(tuple(map(number_text, row)) for row in source.rows)
        link = Link({"mode": "segments", **texts}, rows)
        if source.copied_from is None:
            return link
        kind, origin = _origin_texts(source.copied_from)
        return link.changed(copy_of=kind).with_aside("copy", _said(origin))
    if isinstance(source, KnownTorques):
        return Link(texts)
    return Link({"mode": "trace" if isinstance(source, RecordedTrace) else POWER_MODE, **texts})


def _origin_texts(origin: Origin) -> tuple[str, dict[str, str]]:
    if isinstance(origin, MovingMechanism):
        return kind_of(origin.mechanism), mechanism_texts(origin)
    return "trace" if isinstance(origin, RecordedTrace) else LOADS_ONLY, texts_of(origin)
