"""Writes the facts of a motor data sheet, and of Buddybox ratings."""

import re

from django.utils.translation import gettext as _

from catalog import models
from catalog.combinations import grouped
from catalog.files.storing import TableWriter
from catalog.files.values import folded
from catalog.grids.facts import Fact
from catalog.grids.rows import Row, Rows
from catalog.models.motors import torque_nm
from catalog.problems import Problem
from catalog.tables import TABLES_BY_NAME


def write_motors(facts: list[Fact], prefix: str, maker: models.Maker | None) -> Rows:
    """A model that is not there is added only if its maker is given."""
    rows = Rows(TABLES_BY_NAME["motors"].labels)
    known = {_key(model): model for model in models.Motor.objects.values_list("model", flat=True)}
    for name, own in grouped(_named(facts, rows), lambda fact: fact.name).items():
        # (B) stands for the version with a brake, which is the same motor here.
        model = prefix + re.sub(r" ?[(（]B[)）]", "", name)
        is_new = _key(model) not in known
        if is_new and maker is None:
            rows.refuse(
                Problem(_("This motor is not in the catalog. To add it, choose its maker."), model)
            )
            continue
        model = known.get(_key(model), model)
        row = rows.new(model, {"model": model})
        for fact in own:
            rows.give(row, fact)
        if "rated_torque_nm" in row.facts:
            row.cells["rated_torque_from"] = models.Motor.TorqueOrigin.MOTOR_MANUAL.value
        if is_new and maker:
            row.cells |= {"maker": maker.code, **_computed_torque(row)}
    return _written(rows, "motors")


def _computed_torque(row: Row) -> dict[str, str]:
    power, speed = (row.facts.get(name) for name in ("power_w", "rated_speed_rpm"))
    if "rated_torque_nm" in row.facts or not (power and speed and speed.value):
        return {}
    origin = models.Motor.TorqueOrigin.COMPUTED.value
    return {
        "rated_torque_nm": f"{torque_nm(power.value, speed.value):.3g}",
        "rated_torque_from": origin,
    }


def write_gearmotors(facts: list[Fact], kind: str, speed_rpm: int | None) -> Rows:
    """A figure under no speed applies at every speed of its model.

    `speed_rpm` is used for a model that has no speed in the grid.
    """
    rows = Rows(TABLES_BY_NAME["gearmotor_ratings"].labels)
    stored = models.GearmotorRating.objects.values_list("model", "input_speed_rpm")
    known = {(folded(model), speed): model for model, speed in stored}
    for model, own in grouped(_named(facts, rows), lambda fact: fact.name).items():
        speeds = sorted({round(fact.speed_rpm) for fact in own if fact.speed_rpm})
        if not (speeds := speeds or list(filter(None, [speed_rpm]))):
            rows.refuse(
                Problem(_("No heading gives the motor speed. Choose the supply frequency."))
            )
        for speed in speeds:
            name = known.get((folded(model), speed))
            cells = {"model": name or model, "input_speed_rpm": str(speed)}
            row = rows.new(
                f"{name or model} {speed} r/min", cells if name else cells | {"kind": kind}
            )
            for fact in (fact for fact in own if fact.speed_rpm in (None, speed)):
                rows.give(row, fact)
                if fact.power_w:
                    rows.give(row, fact._replace(column="power_kw", value=fact.power_w / 1000))
                for ratio in fact.ratios.named:
                    rows.give(row, fact._replace(column="ratio", value=ratio))
    return _written(rows, "gearmotor_ratings")


def _key(model: str) -> str:
    return re.sub(r"[\s-]", "", folded(model))


def _named(facts: list[Fact], rows: Rows) -> list[Fact]:
    for fact in (fact for fact in facts if not fact.name):
        rows.refuse(fact.problem(_("This cell has no model heading in its row or column.")))
    return [fact for fact in facts if fact.name]


def _written(rows: Rows, table: str) -> Rows:
    writer = TableWriter(TABLES_BY_NAME[table])
    writer.write(rows.entries())
    rows.trace(writer.problems)
    rows.cite()
    return rows
