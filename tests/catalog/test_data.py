"""The shipped catalog, against counts and figures from the makers' tables."""

import math

import pytest

from catalog import models

pytestmark = pytest.mark.django_db


def test_every_table_is_loaded():
    assert models.Motor.objects.count() == 300
    assert models.Motor.objects.values("maker").order_by().distinct().count() == 8
    assert models.Fitment.objects.count() == 1099
    assert models.Rating.objects.filter(unit__frame__series__code="SA").count() == 158
    assert models.Unit.objects.filter(frame__series__code="PE").count() == 34
    assert models.Adapter.objects.count() == 102 + 35
    assert models.BoreInertia.objects.count() == 64
    assert models.Price.objects.count() == 137
    assert (models.Amplifier.objects.count(), models.Resistor.objects.count()) == (55, 17)


def test_every_motors_torque_agrees_with_its_power_and_speed():
    for motor in models.Motor.objects.all():
        expected = motor.power_w / (motor.rated_speed_rpm * math.pi / 30)
        assert motor.rated_torque_nm == pytest.approx(expected, rel=0.03), motor


def test_unknown_figures_stay_unknown():
    assert not models.Price.objects.filter(unit__frame__series__code="SA").exists()
    ratings = models.Rating.objects.filter(unit__frame__code="PE15", unit__ratio=81)
    assert list(ratings.values_list("radial_n", "thrust_n")) == [(None, None)] * 2
    assert models.Motor.objects.exclude(peak_torque_nm=None).count() == 90


def test_flange_codes_keep_their_leading_zero():
    codes = set(models.Fitment.objects.values_list("flange_code", flat=True))
    assert {"0V", "0X"} <= codes
