"""An order code names one unit in the whole catalog."""

import pytest

from catalog.audit import Level, audit
from catalog.changes import tracking
from catalog.models import ChangeSet, Series, Unit
from catalog.problems import RefusedError
from configurator.selection.stock.order_lookup import pairs_with_code
from configurator.selection.stock.snapshot import current_catalog
from tests.catalog.support import FICTIONAL_SERIES, edit, imported, previewed
from tests.series.fictional import sheet, unit

pytestmark = pytest.mark.django_db

# The SA catalog's pattern for frame SA12 at 1/3, on a 50 W Mitsubishi motor.
SA_CODE = "SA12S03H005M"


def two_units():
    return {"s.csv": sheet(unit(order_code="ZP-A"), unit(ratio=5, order_code="ZP-B"))}


def give_code(code):
    Unit.objects.filter(order_code="ZP-B").update(order_code=code)


@pytest.mark.parametrize("code", ["ZP/A", "zp a", "ＺＰーＡ", "Z_PA"])
def test_what_the_look_up_takes_for_one_code_is_a_clash(code):
    imported(two_units())
    assert pairs_with_code(current_catalog(), code)[0].unit.ratio == 15
    (problem,) = previewed({"s.csv": sheet(unit(ratio=5, order_code=code))}).problems
    assert problem.row == 2
    assert problem.message.startswith("ZP90 1/15 and ZP90 1/5 cannot both have the order code")


def test_a_point_tells_two_codes_apart():
    imported({"s.csv": sheet(unit(order_code="ZP-15"), unit(ratio=5, order_code="ZP-1.5"))})
    assert pairs_with_code(current_catalog(), "zp1.5")[0].unit.ratio == 5


def test_a_code_that_another_series_makes_by_its_pattern_is_refused():
    with pytest.raises(RefusedError, match="SA12 1/3 and ZP90 1/15 cannot both"):
        imported({"s.csv": sheet(unit(order_code=SA_CODE.lower()))})
    assert not Series.objects.filter(pairing="dimensions").exists()


def test_a_pattern_that_makes_another_units_code_is_refused():
    imported({"s.csv": sheet(unit(order_code="ZZ1/F1/15"))})
    (problem,) = previewed(FICTIONAL_SERIES).problems
    assert str(problem) == "ZP90 1/15 and ZZ1 1/15 cannot both have the order code ZZ1-F1-15."


def test_the_form_refuses_a_clash_however_often_it_is_saved(admin_client):
    imported(two_units())
    row = Unit.objects.get(order_code="ZP-B")
    page = edit(admin_client, row, order_code=SA_CODE)
    assert f"SA12 1/3 and ZP90 1/5 cannot both have the order code {SA_CODE}." in page.text
    assert "save again" not in page.text
    assert Unit.objects.get(pk=row.pk).order_code == "ZP-B"


def test_two_units_can_swap_their_codes():
    imported(two_units())
    imported({"units.csv": "frame,ratio,order_code\nZP90,15,ZP-B\nZP90,5,ZP-A\n"})
    assert Unit.objects.get(order_code="ZP-A").ratio == 5


def test_an_old_clash_is_a_finding_and_blocks_no_other_edit(admin_client):
    imported(two_units())
    give_code("zp-a")
    errors = [str(finding) for finding in audit() if finding.level == Level.ERROR]
    assert errors == ["Error: Unit ZP90 1/5: ZP90 1/15 has the same order code."]
    imported({"s.csv": sheet(unit(ratio=5, order_code="zp-a", mass_kg=3.5))})
    edit(admin_client, Unit.objects.get(order_code="zp-a"), lead_time_days="9")
    row = Unit.objects.get(order_code="zp-a")
    assert (row.mass_kg, row.lead_time_days) == (3.5, 9)
    assert previewed({"s.csv": sheet(unit(ratio=7, order_code="ZPA"))}).problems


def test_a_clash_does_not_stop_a_releases_update():
    imported(two_units())
    assert tracking.apply(lambda: give_code("ZP-A"), by=None, kind=ChangeSet.Kind.UPDATE)
