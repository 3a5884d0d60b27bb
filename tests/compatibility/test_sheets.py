"""Sheets that were made for a release are still understood, word for word."""

import pytest

from configurator.selection.batch.columns import choices_of, column_named
from configurator.selection.batch.outcomes import outcome_for
from configurator.selection.batch.sheet import read_axes
from tests.catalog.support import previewed
from tests.compatibility.releases import ANSWERS, FOLDERS


def recorded(pattern):
    files = sorted(file for folder in FOLDERS.values() for file in folder.glob(pattern))
    return pytest.mark.parametrize("file", files, ids=[f"{f.parent.name}/{f.name}" for f in files])


@recorded("axes.*.xlsx")
def test_a_released_template_of_axes_still_selects(catalog, file):
    found = [outcome_for(catalog, row) for row in read_axes(file.read_bytes())]
    assert [(one.errors, bool(one.order_code)) for one in found] == [([], True)] * 3


@recorded("catalog.xlsx")
def test_a_released_export_of_the_catalog_is_imported_with_no_change(db, file):
    assert previewed({file.name: file.read_bytes()}).changes == []


@pytest.mark.parametrize(
    ("file", "keys", "label", "column"),
    [
        ("units.csv", "frame,ratio\nPE30,15", "ねじり剛性（N·m/分）", "stiffness_nm_per_arcmin"),
        ("motors.csv", "model\nHC-KFS43", "peak torque holds up to (r/min)", "peak_holds_to_rpm"),
    ],
)
def test_a_former_label_still_names_its_catalog_column(db, file, keys, label, column):
    header, row = keys.split("\n")
    (change,) = previewed({file: f"{header},{label}\n{row},12\n"}).changes
    assert list(change.columns) == [column]


@pytest.mark.parametrize("commit", ANSWERS)
def test_every_heading_and_choice_means_what_it_did(commit):
    changed = []
    for name, (headings, choices) in ANSWERS[commit]["sheet_words"].items():
        changed += [(name, text) for text in headings if column_named(text) != name]
        changed += [(name, key) for key, was in choices.items() if choices_of(name).get(key) != was]
    assert changed == []
