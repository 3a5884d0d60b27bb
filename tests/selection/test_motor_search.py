import pytest

from configurator.selection.stock.motor_search import Fit


@pytest.mark.parametrize(
    ("typed", "model", "exact"),
    [
        ("sgm7j-04afa21", "SGM7J-04A", False),
        ("HG-KR43B", "HG-KR43", False),
        ("ＭＳＭＦ０４２Ｌ１Ｕ２Ｍ", "MSMF042L1", False),
        ("1M40030T", "R88M-1M40030T", False),
        ("beta is 4/4000", "βis4/4000", True),
        ("βiS 4/4000 HV", "βis4/4000HV", True),
        ("ßis0.2/5000", "βis0.2/5000", True),
        ("ｈｇーｋｒ４３", "HG-KR43", True),
        ("三菱電機 HG-KR43", "HG-KR43", True),
        ("K40030H-BS2", "R88M-K40030", False),
        ("GYC751C5", "GYG751C5", False),
        ("HK-ST202AWB", "HK-ST202AW", False),
        ("SV-MB040", "SV-M040", False),
    ],
)
def test_nameplates_find_their_motor(catalog, typed, model, exact):
    best = catalog.motor_index.search(typed)[0]
    assert (best.motor.model, best.fit is Fit.EXACT) == (model, exact)


def test_every_model_finds_itself_and_no_other_exactly(catalog):
    for model in catalog.motors:
        exact = [m.motor.model for m in catalog.motor_index.search(model) if m.fit is Fit.EXACT]
        assert exact == [model]


@pytest.mark.parametrize("typed", ["", " - ", "toaster", "(["])
def test_nonsense_finds_nothing(catalog, typed):
    assert catalog.motor_index.search(typed) == []
