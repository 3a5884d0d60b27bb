"""The gearmotor tables, as part of the catalog in memory."""

from catalog import models
from catalog.combinations import grouped
from common.numbers import normalise
from configurator.selection.stock.pairs import in_kgm2
from configurator.sizing.gearmotor import job as sizing

BUDDYBOX_POLES = 4
_SMALL_KANA = str.maketrans("ァィゥェォッャュョ", "アイウエオツヤユヨ", "ー-・ ")


def _searchable(text: str) -> str:
    """Makers and users differ on long vowels and small kana, as on コンベヤ and コンベア."""
    katakana = "".join(chr(ord(c) + 0x60) if "ぁ" <= c <= "ゖ" else c for c in normalise(text))
    return katakana.casefold().translate(_SMALL_KANA).replace("コンベア", "コンベヤ")


class GearmotorTables:
    def __init__(self) -> None:
        self.machines = models.DrivenMachine.objects.in_bulk(field_name="code")
        self.brakes = {brake.code: brake for brake in models.Brake.objects.all()}
        self.ratings = list(models.GearmotorRating.objects.all())
        self._limits = grouped(models.ThermalLimit.objects.all(), lambda r: (r.kind, r.power_kw))
        self.motors = {
            (row.kind, row.power_kw): self.figures_of(row)
            for row in models.InductionMotor.objects.all()
            if row.poles == BUDDYBOX_POLES
        }
        self.factors = sizing.Factors(
            tuple(
                sizing.HourFactor(
                    row.operation == models.Operation.INVERTER,
                    row.shock,
                    row.up_to_hours,
                    row.factor,
                )
                for row in models.HourFactor.objects.all()
            ),
            tuple(
                map(
                    sizing.StartFactor._make,
                    models.StartFactor.objects.values_list(*sizing.StartFactor._fields),
                )
            ),
            tuple(
                map(
                    sizing.FrequencyFactor._make,
                    models.FrequencyFactor.objects.values_list(*sizing.FrequencyFactor._fields),
                )
            ),
        )

    def figures_of(self, motor: models.InductionMotor) -> sizing.InductionMotor:
        rows = (
            self._limits.get((motor.kind, motor.power_kw), ())
            if motor.poles == BUDDYBOX_POLES
            else ()
        )
        limits = tuple((row.up_to_ed_percent, row.allowed_cz) for row in rows)
        return sizing.InductionMotor(motor.inertia_kgm2, motor.braked_inertia_kgm2, limits)

    def unit_of(self, row: models.GearmotorRating) -> sizing.Gearmotor:
        return sizing.Gearmotor(
            row.kind,
            row.power_kw,
            row.ratio,
            row.input_speed_rpm,
            self.motors.get((row.kind, row.power_kw)),
            row.output_torque_nm,
            row.service_factor,
            row.peak_torque_nm,
            row.max_input_speed_rpm,
            row.radial_n,
            row.radial_at_mm,
            in_kgm2(row.inertia_kgcm2),
            shaft_mounted=bool(row.shaft_mounted_model),
        )

    def machines_like(self, query: str) -> list[models.DrivenMachine]:
        """Those that have every word, in either language."""
        words = [_searchable(word) for word in normalise(query).split()]
        texts = {
            m: _searchable(f"{m.group_en}|{m.group_ja}|{m.name_en}|{m.name_ja}")
            for m in self.machines.values()
        }
        found = [m for m, text in texts.items() if all(word in text for word in words)]
        # A compound such as ベルトコンベヤ is listed as コンベヤ：…ベルト…
        return found or [
            m for m, text in texts.items() if all(_in_two_parts(w, text) for w in words)
        ]


def _in_two_parts(word: str, text: str) -> bool:
    cuts = range(3, len(word) - 2)
    return word in text or any(word[:cut] in text and word[cut:] in text for cut in cuts)
