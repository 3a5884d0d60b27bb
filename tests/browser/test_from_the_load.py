import re

from openpyxl import load_workbook
from playwright.sync_api import expect

from configurator.selection.batch import outcomes
from tests.support import PE_CODE, PE_SAMPLES, delimited, example_url


def test_from_a_machine_through_the_search_to_a_remedy(page):
    page.goto("/en/")
    page.get_by_role("link", name="Turntable").click()
    page.get_by_role("button", name="Fill in the SA catalog's example").click()
    expect(page.locator("#machine-working")).to_contain_text("-107.0 N·m")
    page.get_by_label("Table diameter").focus()
    expect(page.locator(".machine-diagram .lit")).to_have_text("Table")
    page.get_by_label("Motion profile").select_option("triangle")
    expect(page.get_by_label("Acceleration time")).to_be_hidden()
    page.get_by_label("Motion profile").select_option("speed")
    page.get_by_role("button", name="Search the catalog").click()

    page.get_by_text("Filters and sorting").click()
    page.get_by_label("Motor maker").select_option("Mitsubishi")
    expect(page).to_have_url(re.compile("only_maker=Mitsubishi"))
    expect(page.locator("#found")).not_to_contain_text("Yaskawa")
    for box in page.get_by_role("checkbox").all()[:2]:
        box.check()
    page.get_by_role("button", name="Compare selected").click()
    expect(page.locator("svg.plane")).to_have_count(2)

    page.locator(".compared a").first.click()
    expect(page.locator("#answer")).to_contain_text("can rise by")
    page.get_by_role("link", name="Change the duty").click()
    page.get_by_label("Braking time").fill("0.05")
    page.get_by_role("button", name="Show the result").click()
    expect(page.get_by_role("heading", level=1)).to_have_text(
        "Every unit for this motor fails for this duty"
    )
    page.locator("#answer").get_by_role("link", name="Accelerate in").click()
    expect(page.get_by_role("link", name="Get a quote")).to_be_visible()


def test_a_trace_is_uploaded_corrected_and_checked(page, tmp_path):
    at_motor = [(t * 1000, n * 15, torque / 15 / 4.77 * 100) for t, n, torque in PE_SAMPLES]
    file = tmp_path / "波形.csv"
    file.write_bytes(delimited([("時間", "速度[r/min]", "トルク[%]"), *at_motor]).encode("cp932"))
    page.goto(example_url("select/duty"))
    page.get_by_role("button", name="Recorded trace").click()
    page.get_by_role("button", name="Upload or paste a trace").click()
    page.get_by_label("File").set_input_files(file)
    page.get_by_role("button", name="Read the trace").click()

    preview = page.locator("#preview")
    expect(preview).to_contain_text("Which unit is column A “時間” in?")
    page.get_by_label("Time unit").select_option("ms")
    expect(preview).to_contain_text("Enter the ratio")
    page.get_by_label("Ratio during the recording").fill("15")
    page.get_by_label("Recorded motor").fill("HK-KT153W")
    expect(preview).to_contain_text("8.4 s")
    page.get_by_role("button", name="Use this trace").click()
    page.get_by_role("button", name="Show the result").click()
    expect(page.get_by_role("heading", level=1)).to_have_text(PE_CODE)
    expect(page.locator("#answer")).to_contain_text("39.6 N·m")


def test_a_batch_from_the_template_to_the_result(page, tmp_path, monkeypatch):
    monkeypatch.setattr(outcomes, "SLICE_S", 0)
    page.goto("/ja/batch/")
    with page.expect_download() as template:
        page.get_by_role("link", name="テンプレート").click()
    book = load_workbook(template.value.path().open("rb"))
    book.active["F3"] = "速い"
    book.save(tmp_path / "axes.xlsx")
    page.get_by_label("ファイル").set_input_files(tmp_path / "axes.xlsx")
    page.get_by_role("button", name="すべての行を選定").click()

    expect(page.locator("table")).to_contain_text("F3: 12.5 のような数値を入力してください。")
    with page.expect_download() as result:
        page.get_by_role("link", name="XLSX をダウンロード").click()
    assert load_workbook(result.value.path().open("rb")).active["D2"].value == PE_CODE


def test_the_inertia_builder_sums_as_it_is_typed(page):
    page.goto("/en/inertia/")
    page.get_by_role("button", name="Cylinder or disc").click()
    page.get_by_label("Diameter d").fill("400")
    page.get_by_label("Length l").fill("20")
    page.get_by_label("Material").select_option("mass")
    page.get_by_role("textbox", name="Mass").fill("70")
    expect(page.locator("#total")).to_have_text("1.400 kg·m²")
    page.get_by_role("button", name="kgf·m, GD²").click()
    expect(page.locator("#total")).to_have_text("5.600 kgf·m² (GD²)")


def test_back_keeps_an_edit_made_just_before_submitting(page):
    page.goto(example_url("select/duty"))
    page.get_by_label("Running torque").fill("95")
    page.get_by_label("Running torque").press("Enter")
    expect(page.locator("#answer")).to_be_visible()
    page.go_back()
    expect(page.get_by_label("Running torque")).to_have_value("95")
    expect(page.locator("#preview")).to_contain_text("Reducer: Fail")
