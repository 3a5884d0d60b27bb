import pytest
from django.core.management import CommandError, call_command

from catalog import models
from catalog.audit import Level, audit, gaps
from tests.catalog.support import previewed
from tests.support import text_of

pytestmark = pytest.mark.django_db


def found(table, text):
    seen = previewed({f"{table}.csv": text})
    return "\n".join(map(str, [*seen.problems, *seen.findings]))


def test_the_shipped_catalog_has_no_error_and_few_warnings():
    findings = audit()
    assert {finding.level for finding in findings} == {Level.WARNING}
    assert len(findings) < 10
    assert "Rating SA24 1/45 2000 r/min 200 W" in [finding.subject for finding in findings]


@pytest.mark.parametrize(
    ("model", "column", "printed"),
    [
        ("HC-RFS153", "rated_torque_nm", 3.18),
        ("HC-RFS203", "rated_torque_nm", 3.18),
        ("SV-M100A", "rated_speed_rpm", 3000),
        ("SV-M150A", "rated_speed_rpm", 3000),
        ("SV-M200A", "rated_speed_rpm", 3000),
        ("R88M-K5K030", "power_w", 3000),
        ("MHME152", "power_w", 2000),
        ("MV-M05", "rated_torque_nm", 3.18),
        ("MV-M10", "rated_torque_nm", 2.6),
        ("MV-M20", "rated_torque_nm", 5.7),
        ("MV-M40", "rated_torque_nm", 8.6),
        ("MV-M75", "rated_torque_nm", 9.5),
    ],
)
def test_the_sa_catalogs_motor_misprints_are_caught(model, column, printed):
    assert f"Error: Motor {model}: The rated torque is" in found(
        "motors", f"model,{column}\n{model},{printed}\n"
    )


@pytest.mark.parametrize(("speed", "power"), [(3000, 200), (2000, 100)])
def test_its_misprinted_peaks_are_refused(speed, power):
    text = (
        f"frame,ratio,input_speed_rpm,motor_power_w,peak_torque_nm\nSA19,9,{speed},{power},16.1\n"
    )
    assert "The peak is above the emergency torque" in found("ratings", text)


def test_its_misprinted_model_names_are_caught():
    for motor in models.Motor.objects.filter(family="GYG", printed_as__startswith="GYC"):
        models.Motor.objects.filter(pk=motor.pk).update(model=motor.printed_as)
    assert sum("name looks like the GYC series" in finding.message for finding in audit()) == 4


RATING = "frame,ratio,input_speed_rpm,motor_power_w,"


@pytest.mark.parametrize(
    ("table", "text", "message"),
    [
        ("motors", "model,shaft_mm\nHG-KR43,11\n", "Shaft diameter (mm) is 11, but its flange"),
        (
            "motors",
            "model,peak_torque_nm\nHG-KR43,45\n",
            "Peak torque (N·m) is 45, but similar rows",
        ),
        ("fitments", "motor,frame,ratio,flange_code\nHG-KR43,PE15,5,ZZ\n", "no dimensions for"),
        ("fitments", "motor,frame,ratio,flange_code\nHG-KR43,PE20,81,2R\n", "no list price"),
        ("fitments", "motor,frame,ratio,flange_code\nHG-KR43,SA19,5,2R\n", "is ignored"),
        ("motors", "model,rated_speed_rpm\nHG-KR43,4000\n", "no rating for this motor"),
        ("motor_assumptions", "name,value\npeak_torque_factor,30\n", "usual range"),
        ("bolt_torques", "series,use,bolt,torque_nm\nPE,coupling,M3,16.7\n", "from 1.67 to 16.7"),
        ("prices", "frame,ratio,valid_from,price_jpy\nPE30,15,2099/4/1,72000\n", "never used"),
        ("prices", "frame,ratio,valid_from,price_jpy\nSA12,3,2017/4/1,72000\n", "is in the past"),
        (
            "prices",
            "frame,ratio,motor_speed_rpm,motor_power_w,price_jpy\nPE20,3,2000,1000,35200\n",
            "jumps",
        ),
        ("units", "frame,ratio,stages\nPE30,100,2\n", "The unit has no rating."),
        ("ratings", RATING + "rated_torque_nm\nSA24,3,3000,1000,11\n", "above the 9.55 N·m"),
        ("ratings", RATING + "radial_n\nPE30,15,3000,,2700\n", "for the lower speed"),
        (
            "ratings",
            RATING + "thrust_n\nSA24,3,3000,1000,70\n",
            "Thrust load (N) is 70, but similar rows",
        ),
        ("ratings", RATING + "rated_torque_nm\nSA24,3,1500,,5\n", "needs a motor power"),
        ("prices", "frame,ratio,price_jpy\nPE30,15,70000\n", "never used"),
        (
            "prices",
            "frame,ratio,motor_speed_rpm,motor_power_w,price_jpy\nPE30,15,3000,1500,7120\n",
            "is 7,120",
        ),
        ("frames", "code,outer_bearing_rating_n\nSA19,950000\n", "is 950,000"),
        (
            "load_factors",
            "series,shock,up_to_hours,factor,lowest_factor\nPE,heavy,24,0.16,\n",
            "usual range",
        ),
    ],
)
def test_a_slip_is_found(table, text, message):
    assert message in found(table, text)


def test_gaps_come_most_needed_first_and_lead_to_their_rows(admin_client):
    listed = {gap.title: gap for gap in gaps()}
    titles = list(listed)
    assert titles.index("SA: list price") < titles.index("SA: shortest lead time (days)")
    # The PE catalog prints no shaft loads for PE15 at 1/81: one row for each of two speeds.
    rows = admin_client.get(listed["PE: radial load (N)"].url).context["cl"].result_list
    assert [str(row.unit) for row in rows] == ["PE15 1/81"] * 2
    assert "SA: list price" in text_of(admin_client.get("/en/admin/tools/audit/"))


def test_the_command_fails_on_an_error(capsys):
    call_command("catalog_audit")
    assert "0 error(s)" in capsys.readouterr().out
    models.Motor.objects.filter(model="MHME152").update(power_w=2000)
    with pytest.raises(CommandError, match="1 error"):
        call_command("catalog_audit")
