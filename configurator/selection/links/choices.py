"""The maker, capacity, motor and ratio that a link names, and how each can be changed."""

from typing import Any

from django.utils.translation import gettext as _

from catalog.models import Maker, Motor
from catalog.ratios import Ratio
from common.numbers import NumberError, parse_number
from configurator.selection.forms.servo import DataSheetForm, OwnMotorForm
from configurator.selection.forms.source_entry import bound
from configurator.selection.links.link import Link
from configurator.selection.links.parameters import ANY, GEARMOTOR, OWN, POWER_MODE
from configurator.selection.links.tabs import in_tab
from configurator.selection.resolving.request import bound_to
from configurator.selection.stock.motor_search import built_in_gear
from configurator.selection.stock.nameplates import Option
from configurator.selection.stock.own_motor import NO_ROW
from configurator.selection.stock.pairs import Pair
from configurator.selection.stock.snapshot import Catalog


class Choices:
    """Holds what is valid, up to the first choice that is not, and says what was wrong with it."""

    def __init__(self, catalog: Catalog, link: Link) -> None:
        self.catalog, self.link = catalog, link
        for name in link.values.keys() & {"ratio", "only_ratio"}:
            if (text := ratio_text(link[name])) != link[name]:
                self.link = link = link.changed(**{name: text})
        self.maker: Maker | None = None
        self.power_w: int | None = None
        self.motor: Motor | None = None
        self.ratio: float | None = None
        self.any_ratio = False
        self.own_form: OwnMotorForm | None = None
        # The other entrance: the load is known, and the whole catalog is searched for it.
        self.any_motor = link["motor"] == ANY
        # The third: an induction gearmotor, which brings its own motor.
        self.gearmotor = link["motor"] == GEARMOTOR
        self.problem = ""
        if self.any_motor or self.gearmotor:
            self._drop("maker", "power", "ratio", "frame", *DataSheetForm.base_fields)
        elif link["motor"] == OWN:
            self.problem = self._read_own_motor()
        else:
            self.problem = self._read_motor() if link["motor"] else self._read_maker()
        if self.motor and not self.problem:
            self.problem = self._read_ratio(self.motor)

    @property
    def pairs(self) -> list[Pair]:
        return self.catalog.pairs_of(self.motor) if self.motor else []

    @property
    def with_brake(self) -> bool:
        return self.link["holding_brake"] == "yes"

    @property
    def own_motor(self) -> bool:
        return self.own_form is not None

    @property
    def complete(self) -> bool:
        chosen = bool(self.pairs and (self.ratio or self.any_ratio))
        return self.any_motor or self.gearmotor or chosen

    def limits(self) -> dict[str, Any]:
        """As fields of a `Request`."""
        return {"ratio": self.ratio, "frame": self.link["frame"]}

    def capacities(self, maker: Maker) -> list[int]:
        motors = self.catalog.motors_by_maker[maker.code]
        return sorted({motor.power_w for motor in motors if not motor.retired})

    def choosing_maker(self, maker: Maker) -> Link:
        if maker == self.maker:
            return self.link
        fits = self.power_w in self.capacities(maker)
        power = str(self.power_w) if fits else ""
        return self._without_motor().changed(maker=maker.code, power=power)

    def choosing_capacity(self, maker: Maker, power_w: int) -> Link:
        if power_w == self.power_w:
            return self.link
        return self._without_motor().changed(maker=maker.code, power=str(power_w))

    def choosing_motor(self, motor: Motor) -> Link:
        link = self.link if motor == self.motor else self._without_motor()
        offered = {ANY, *map(str, self.catalog.ratios_of(motor))}
        ratio = link["ratio"] if link["ratio"] in offered else ""
        return link.without("maker", "power").changed(
            motor=OWN if motor.pk == NO_ROW else motor.model, ratio=ratio
        )

    def choosing_ratio(self, ratio: float | str) -> Link:
        frame = self.link["frame"] if ratio == self.ratio else ""
        return self.link.changed(ratio=ratio_text(str(ratio)), frame=frame)

    def choosing_pair(self, pair: Pair) -> Link:
        link = self.choosing_motor(pair.motor).changed(ratio=str(pair.unit.ratio))
        return link.opening(pair.order_code)

    def choosing_any_motor(self) -> Link:
        return self._without_motor().without("maker", "power", "ratio").changed(motor=ANY)

    def choosing_gearmotor(self) -> Link:
        return self.choosing_any_motor().changed(motor=GEARMOTOR)

    def _without_motor(self) -> Link:
        """Data sheet and amplifier figures belong to one motor, and go with it."""
        servo = in_tab(self.link, "simple") if self.link["mode"] == POWER_MODE else self.link
        bound = []
        if self.motor:
            try:
                ratio = parse_number(self.link["max_inertia_ratio"])
            except NumberError:
                ratio = None
            bound = bound_to(self.catalog, self.motor, ratio)
        return servo.without("motor", "frame", *DataSheetForm.base_fields, *bound)

    def _drop(self, *names: str) -> None:
        self.link = self.link.without(*names)

    def _read_motor(self) -> str:
        name = self.link["motor"]
        index, motor = self.catalog.motor_index, self.catalog.motors.get(name)
        if motor is None and (motor := index.with_brake(name)):
            self.link = self.link.changed(motor=motor.model, holding_brake="yes")
        if motor is None:
            problem = _("The motor “%s” is not in the catalog. Choose one below.") % name
            for near, _fit in index.search(name)[:1]:
                if index.option_of(name, near) is Option.GEAR:
                    problem += " " + built_in_gear(near)
        elif self.link["maker"] not in ("", motor.maker.code) or self.link["power"] not in (
            "",
            str(motor.power_w),
        ):
            problem = (
                _("The motor “%s” does not match this maker and capacity. Choose again.") % name
            )
        else:
            self.maker, self.power_w, self.motor = motor.maker, motor.power_w, motor
            self._drop("maker", "power")
            return ""
        self.link = self._without_motor()
        self._read_maker()
        return problem

    def _read_own_motor(self) -> str:
        form = bound(OwnMotorForm, self.link.values)
        self._drop("maker", "power", "frame")
        if not form.is_valid():
            self._drop("motor")
            return _(
                "The motor data in this link is incomplete. "
                "Enter it again, or choose a listed motor."
            )
        self.own_form, self.motor = form, self.catalog.adopt(form.own_motor())
        self.maker, self.power_w = self.motor.maker, self.motor.power_w
        return ""

    def _read_maker(self) -> str:
        code, power = self.link["maker"], self.link["power"]
        self.maker = self.catalog.makers.get(code)
        if self.maker is None:
            self._drop("maker", "power")
            return code and _("The maker “%s” is not in the catalog. Choose one below.") % code
        self.power_w = next((w for w in self.capacities(self.maker) if str(w) == power), None)
        if power and self.power_w is None:
            self._drop("power")
            return _("This maker has no motor of “%s” W. Choose a capacity below.") % power
        return ""

    def _read_ratio(self, motor: Motor) -> str:
        ratio = self.link["ratio"]
        self.any_ratio = ratio == ANY
        offered = (Ratio(pair.unit.ratio) for pair in self.pairs)
        self.ratio = next((one for one in offered if str(one) == ratio), None)
        if ratio and not self.any_ratio and self.ratio is None:
            self._drop("ratio")
            return _("The ratio “%s” is not offered for this motor.") % ratio
        frame = self.link["frame"]
        if frame and not self.catalog.offers_frame(motor, self.ratio, frame):
            self._drop("frame")
            self.ratio, self.any_ratio = None, False
            return _("The frame “%s” is not offered for this motor and ratio.") % frame
        return ""


def ratio_text(typed: str) -> str:
    """As a link writes it. A text that is no ratio stays, so that an error can name it."""
    try:
        return str(Ratio.parse(typed))
    except ValueError:
        return typed
