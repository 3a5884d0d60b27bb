from tests.servers import ROOT
from tests.subsets import DATABASE, QUICK


def test_no_subset_has_lost_a_test_that_moved():
    def exists(entry):
        path, _, name = entry.partition("::")
        found = ROOT / path
        return found.exists() and (not name or f"def {name}" in found.read_text(encoding="utf-8"))

    assert [entry for entry in QUICK | DATABASE if not exists(entry)] == []
