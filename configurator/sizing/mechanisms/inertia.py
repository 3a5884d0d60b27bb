"""Moments of inertia of solid shapes.

The shapes are the eleven of "IB Series PE Type" and the two offset ones of Sumitomo's Cyclo
catalog. J = mass × k², with k the radius of gyration. Dimensions are in any one unit of length.
"""

import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

from configurator.sizing.faults import Fault, FaultError

# These are the usual handbook figures.
DENSITIES_KG_M3 = {
    "steel": 7870,
    "stainless": 7930,
    "cast_iron": 7200,
    "aluminium": 2700,
    "brass": 8500,
    "acetal": 1410,
}


class Shape(NamedTuple):
    dimensions: tuple[str, ...]
    volume: Callable[..., float]
    gyration_squared: Callable[..., float]
    formula: str  # of k², with a {field} for each dimension


def _cylinder(d: float, length: float, *offset: float) -> float:
    return math.pi * d**2 * length / 4


def _block(a: float, b: float, c: float, *offset: float) -> float:
    return a * b * c


SHAPES = {
    "cylinder": Shape(("d", "l"), _cylinder, lambda d, length: d**2 / 8, "{d}² / 8"),
    "tube": Shape(
        ("d", "di", "l"),
        lambda d, bore, length: _cylinder(d, length) - _cylinder(bore, length),
        lambda d, bore, length: (d**2 + bore**2) / 8,
        "({d}² + {di}²) / 8",
    ),
    "offset_cylinder": Shape(
        ("d", "l", "r"), _cylinder, lambda d, length, r: d**2 / 8 + r**2, "{d}² / 8 + {r}²"
    ),
    # A block's side a is parallel to the axis, and its side b points away from the axis.
    "block": Shape(
        ("a", "b", "c"), _block, lambda a, b, c: (b**2 + c**2) / 12, "({b}² + {c}²) / 12"
    ),
    "block_at_end": Shape(
        ("a", "b", "c"), _block, lambda a, b, c: (4 * b**2 + c**2) / 12, "(4 × {b}² + {c}²) / 12"
    ),
    "block_past_end": Shape(
        ("a", "b", "c", "y"),
        _block,
        lambda a, b, c, y: (4 * b**2 + c**2) / 12 + b * y + y**2,
        "(4 × {b}² + {c}²) / 12 + {b} × {y} + {y}²",
    ),
    "offset_block": Shape(
        ("a", "b", "c", "r"),
        _block,
        lambda a, b, c, r: (b**2 + c**2) / 12 + r**2,
        "({b}² + {c}²) / 12 + {r}²",
    ),
    # The PE catalog prints 4l for 4l² here, and d² for d³ in the sphere's mass.
    "rod": Shape(
        ("d", "l"), _cylinder, lambda d, length: length**2 / 12 + d**2 / 16, "{l}² / 12 + {d}² / 16"
    ),
    "rod_at_end": Shape(
        ("d", "l"), _cylinder, lambda d, length: length**2 / 3 + d**2 / 16, "{l}² / 3 + {d}² / 16"
    ),
    "rod_past_end": Shape(
        ("d", "l", "y"),
        _cylinder,
        lambda d, length, y: length**2 / 3 + d**2 / 16 + length * y + y**2,
        "{l}² / 3 + {d}² / 16 + {l} × {y} + {y}²",
    ),
    "sphere": Shape(("d",), lambda d: math.pi * d**3 / 6, lambda d: d**2 / 10, "{d}² / 10"),
    "cone": Shape(
        ("d", "l"),
        lambda d, length: _cylinder(d, length) / 3,
        lambda d, length: 3 * d**2 / 40,
        "3 × {d}² / 40",
    ),
    "torus": Shape(
        ("d", "r"),
        lambda d, r: math.pi**2 * r * d**2 / 2,
        lambda d, r: r**2 + 3 * d**2 / 16,
        "{r}² + 3 × {d}² / 16",
    ),
}


class Body(NamedTuple):
    mass_kg: float
    inertia_kgm2: float


def body(
    shape_name: str,
    dimensions_m: Mapping[str, float],
    *,
    mass_kg: float | None = None,
    density_kg_m3: float = DENSITIES_KG_M3["steel"],
) -> Body:
    """A shape's mass and inertia. If no mass is given, the mass follows from the density.

    >>> round(body("cylinder", {"d": 0.4, "l": 0.02}, mass_kg=70).inertia_kgm2, 6)
    1.4
    """
    if shape_name == "tube" and dimensions_m["di"] >= dimensions_m["d"]:
        raise FaultError("di", Fault.BORE_TOO_LARGE)
    if shape_name == "torus" and dimensions_m["d"] > 2 * dimensions_m["r"]:
        raise FaultError("d", Fault.RING_TOO_THICK)
    shape = SHAPES[shape_name]
    sizes = [dimensions_m[name] for name in shape.dimensions]
    mass = shape.volume(*sizes) * density_kg_m3 if mass_kg is None else mass_kg
    return Body(mass, mass * shape.gyration_squared(*sizes))
