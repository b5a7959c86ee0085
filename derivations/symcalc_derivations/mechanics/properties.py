"""Areas, centroids and second moments of rectangles, polygons and circles."""

from math import pi, sqrt

from symcalc_derivations.core.formula import constant, formula
from symcalc_derivations.core.reference import GEOMETRY
from symcalc_derivations.core.units import LENGTH, SI, Area, Inertia, Length, Ratio, Volume

FORMULA_PREFIX = "mechanics"

centred = constant(
    "mechanics.centred",
    r"\bar{y}",
    "Centroid, by symmetry",
    0,
    LENGTH,
    units=SI,
    reference=GEOMETRY,
)


@formula("A_{g}", GEOMETRY)
def rectangle_area(b: Length, h: Length) -> Area:
    """Area of the gross section."""
    return b * h


@formula("I_{x}", GEOMETRY)
def rectangle_inertia(b: Length, h: Length) -> Inertia:
    """Second moment of the gross section."""
    return b * h**3 / 12


@formula("y_{t}", GEOMETRY)
def half(h: Length) -> Length:
    """Distance from the centroid to a face."""
    return h / 2


@formula("y", GEOMETRY)
def midway(y_1: Length, y_2: Length) -> Length:
    """Centre of a rectangle."""
    return (y_1 + y_2) / 2


@formula("I", GEOMETRY)
def rectangle_second_moment(A: Area, h: Length, y: Length, y_0: Length) -> Inertia:
    """Second moment of a rectangle whose centre is at y, about the level y₀."""
    return A * (h**2 / 12 + (y - y_0) ** 2)


@formula("A", GEOMETRY)
def edge_area(x_1: Length, y_1: Length, x_2: Length, y_2: Length) -> Area:
    """Signed area of the triangle from the origin to an edge."""
    return (x_1 * y_2 - x_2 * y_1) / 2


@formula("Q", GEOMETRY)
def edge_first_moment(A: Area, y_1: Length, y_2: Length) -> Volume:
    """First moment of the triangle from the origin to an edge."""
    return A * (y_1 + y_2) / 3


@formula("I", GEOMETRY)
def edge_second_moment(A: Area, y_1: Length, y_2: Length) -> Inertia:
    """Second moment of the triangle from the origin to an edge."""
    return A * (y_1**2 + y_1 * y_2 + y_2**2) / 6


@formula("A", GEOMETRY)
def disc_area(r: Length) -> Area:
    """Area of a circle."""
    return pi * r**2


@formula("I", GEOMETRY)
def disc_second_moment(A: Area, r: Length, y: Length) -> Inertia:
    """Second moment of a circle whose centre is at y."""
    return A * (r**2 / 4 + y**2)


@formula("A", GEOMETRY)
def removed_area(A: Area) -> Area:
    """Area of a hole, counted negative."""
    return -A


@formula("Q", GEOMETRY)
def first_moment(A: Area, y: Length) -> Volume:
    """First moment of an area."""
    return A * y


@formula(r"\bar{y}", GEOMETRY)
def centroid(Q: Volume, A: Area) -> Length:
    """Centroid."""
    return Q / A


@formula("I_{x}", GEOMETRY)
def about_centroid(I_0: Inertia, A: Area, y: Length) -> Inertia:
    """Second moment about the centroid."""
    return I_0 - A * y**2


@formula("r", GEOMETRY)
def gyration_radius(Ig: Inertia, Ag: Area) -> Length:
    """Radius of gyration."""
    return sqrt(Ig / Ag)


@formula("y", GEOMETRY)
def difference(y: Length, y_0: Length) -> Length:
    """Distance from one level to another."""
    return y - y_0


@formula("A_{s}", GEOMETRY)
def area_of_bars(n: Ratio, Ab: Area) -> Area:
    """Area of equal bars."""
    return n * Ab


@formula(r"\rho", GEOMETRY)
def steel_ratio(Ast: Area, Ag: Area) -> Ratio:
    """Steel ratio."""
    return Ast / Ag
