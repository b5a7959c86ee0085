"""A law that the user gives as points, joined by straight lines."""

from itertools import pairwise

from sympy import Expr, Integer, Rational

from symcalc.errors import InputError
from symcalc.model.numbers import exact
from symcalc.model.table import located
from symcalc.section.nonlinear.stated import Stated
from symcalc_derivations.core.step import Step
from symcalc_derivations.core.units import RATIO, STRESS
from symcalc_derivations.mechanics.facts import Fact, Lookup
from symcalc_derivations.mechanics.laws import GeneralCurve
from symcalc_derivations.methods.curvature.concrete import between_points, secant_modulus

# A step in stress is spread over this share of its strain, so that equilibrium always has a root.
STEEP = Rational(1, 10**7)
IN_LINE = 0.002  # the share by which a point may miss the elastic line and still lie on it
ZERO = Integer(0)
FORM = "Give [strain, stress] with compression positive, such as [0.002, 30]."

Point = tuple[Expr, Expr]


def _points(stated: Stated, key: str) -> list[Point]:
    """By rising strain, through the origin."""
    units = stated.section.model.units
    points = [
        (exact(strain, "ratio", units), exact(stress, "stress", units))
        for strain, stress in getattr(stated.table, key)
    ]
    for number, (strain, stress) in enumerate(points, 1):
        if abs(strain) > 1:
            mend = "Give strains as plain ratios: 0.002, and not 2 ‰ or 0.2 %."
            raise InputError(f"{float(strain):g} is too great for a strain", mend, f"[{number}]")
        if strain * stress < 0 or (stress and not strain):
            raise InputError("has a stress against its strain", FORM, f"[{number}]")
    if points[0][0] > points[-1][0]:
        points.reverse()
    if any(first[0] > second[0] for first, second in pairwise(points)):
        raise InputError("has strains that are out of order", "List the points by rising strain.")
    sides = ([p for p in points if p[0] < 0][::-1], [p for p in points if p[0] > 0])
    stretched, compressed = (_without_steps(list(dict.fromkeys(side))) for side in sides)
    return [*stretched[::-1], (ZERO, ZERO), *compressed]


def _without_steps(outwards: list[Point]) -> list[Point]:
    spread: list[Point] = []
    for strain, stress in outwards:
        is_step = spread and abs(strain) <= abs(spread[-1][0])
        spread.append((spread[-1][0] * (1 + STEEP) if is_step else strain, stress))
    return spread


class Drawn:
    """The points as steps. Beyond either end the stress stays the same."""

    def __init__(self, stated: Stated, points: list[Point], material: str) -> None:
        given, mark = stated.basis.given, material[:2]
        self.strains, self.stresses = (
            [
                given(
                    f"{name}_{{{mark},{n}}}", f"{what} at point {n} of the {material}", p[i], kind
                )
                for n, p in enumerate(points, 1)
            ]
            for i, (name, what, kind) in enumerate(
                ((r"\varepsilon", "Strain", RATIO), ("f", "Stress", STRESS))
            )
        )
        self.origin = points.index((ZERO, ZERO))
        table = [step for pair in zip(self.strains, self.stresses, strict=True) for step in pair]
        self.stress_at = Lookup(between_points, Fact.STRAIN, table)


def drawn_concrete(stated: Stated, key: str) -> tuple[GeneralCurve, Step | None]:
    """The law, and the strain at its greatest tension if it carries any."""
    with located(f"analysis.{key}"):
        points = _points(stated, key)
        stresses = [stress for _, stress in points]
        if max(stresses) < -min(stresses) or not max(stresses):
            raise InputError("is stronger in tension than in compression", FORM)
    if stresses[0]:
        points.insert(0, (points[0][0] * (1 + STEEP), ZERO))
    drawn = Drawn(stated, points, key)
    strains, steps, first = drawn.strains, drawn.stresses, drawn.origin + 1
    meaning = "Initial modulus of the concrete"
    modulus = secant_modulus(steps[first], strains[first], symbol="E_{c}", meaning=meaning)
    peak = max(steps, key=float)
    law = GeneralCurve(
        stress=peak,
        ultimate_strain=strains[-1],
        modulus=modulus,
        strength=peak,
        stress_at=drawn.stress_at,
        breaks=tuple(strains),
        is_quadratic=True,
    )
    least = min(range(first - 1, -1, -1), key=lambda n: steps[n].number)
    return law, strains[least] if steps[least].number else None


def drawn_steel(stated: Stated) -> tuple[Drawn, Step]:
    """The law, and the strain at which it yields in tension. One side alone stands for both."""
    with located("analysis.steel"):
        points = _points(stated, "steel")
        if not (points[0][0] and points[-1][0]):
            points = sorted({*points, *((-strain, -stress) for strain, stress in points)})
        stretched = [(float(e), float(f)) for e, f in points[::-1] if e < 0]
        if not (stretched and stretched[0][1]):
            raise InputError("has no elastic branch", "Start it like [[0, 0], [0.0025, 500], ...].")
    slope = stretched[0][1] / stretched[0][0]
    is_elastic = [abs(f / (slope * e) - 1) <= IN_LINE for e, f in stretched]
    drawn = Drawn(stated, points, "steel")
    return drawn, drawn.strains[drawn.origin - [*is_elastic, False].index(False)]
