"""Each shape's formula against a sum over a grid of small cells. The axis of rotation is z."""

import numpy as np
import pytest

from configurator.sizing.faults import FaultError
from configurator.sizing.mechanisms.inertia import SHAPES, body

D, DI, L, A, B, C, R, Y = 0.2, 0.12, 0.5, 0.1, 0.3, 0.2, 0.4, 0.15
SIZES = {"d": D, "di": DI, "l": L, "a": A, "b": B, "c": C, "r": R, "y": Y}
ROUND, WIDE, HIGH = (-D / 2, D / 2), (-C / 2, C / 2), (0, A)


def everywhere(x, y, z):
    return np.full(x.shape, True)


def in_rod(x, y, z):
    return np.hypot(y, z) <= D / 2


# A box around the solid, and whether a point is inside the solid.
SOLIDS = {
    "cylinder": ((ROUND, ROUND, (0, L)), lambda x, y, z: np.hypot(x, y) <= D / 2),
    "tube": (
        (ROUND, ROUND, (0, L)),
        lambda x, y, z: (np.hypot(x, y) <= D / 2) & (np.hypot(x, y) >= DI / 2),
    ),
    "offset_cylinder": (
        ((R - D / 2, R + D / 2), ROUND, (0, L)),
        lambda x, y, z: np.hypot(x - R, y) <= D / 2,
    ),
    "block": (((-B / 2, B / 2), WIDE, HIGH), everywhere),
    "block_at_end": (((0, B), WIDE, HIGH), everywhere),
    "block_past_end": (((Y, Y + B), WIDE, HIGH), everywhere),
    "offset_block": (((R - B / 2, R + B / 2), WIDE, HIGH), everywhere),
    "rod": (((-L / 2, L / 2), ROUND, ROUND), in_rod),
    "rod_at_end": (((0, L), ROUND, ROUND), in_rod),
    "rod_past_end": (((Y, Y + L), ROUND, ROUND), in_rod),
    "sphere": ((ROUND, ROUND, ROUND), lambda x, y, z: x**2 + y**2 + z**2 <= D**2 / 4),
    "cone": ((ROUND, ROUND, (0, L)), lambda x, y, z: np.hypot(x, y) <= D / 2 * z / L),
    "torus": (
        ((-0.5, 0.5), (-0.5, 0.5), ROUND),
        lambda x, y, z: np.hypot(np.hypot(x, y) - R, z) <= D / 2,
    ),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_against_numerical_integration(shape):
    box, inside = SOLIDS[shape]
    cells = 160
    x, y, z = np.meshgrid(*(lo + (np.arange(cells) + 0.5) * (hi - lo) / cells for lo, hi in box))
    cell_mass = 2700 * np.prod([(hi - lo) / cells for lo, hi in box])
    solid = inside(x, y, z)
    expected = (solid.sum() * cell_mass, (x**2 + y**2)[solid].sum() * cell_mass)
    assert body(shape, SIZES, density_kg_m3=2700) == pytest.approx(expected, rel=0.002)


@pytest.mark.parametrize("shape", SHAPES)
def test_the_formula_shown_is_the_one_used(shape):
    shown = SHAPES[shape].formula.format(**SIZES).replace("²", "**2").replace("×", "*")
    assert body(shape, SIZES, mass_kg=3).inertia_kgm2 == pytest.approx(3 * eval(shown))


@pytest.mark.parametrize(("shape", "sizes"), [("tube", {"di": D}), ("torus", {"r": 0.09})])
def test_impossible_shapes(shape, sizes):
    with pytest.raises(FaultError):
        body(shape, {**SIZES, **sizes})
