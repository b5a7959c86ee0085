"""A moment-curvature curve of 100 points beside the two peers: python benchmarks/curvature.py

Each program is given the same 100 curvatures, or else the same number of them, on a section that
it has already built. A peer's error is its greatest difference from ours, over the peak moment.
"""

import warnings
from typing import Any

import numpy as np
import shapely
from concreteproperties import stress_strain_profile as profiles
from concreteproperties.concrete_section import ConcreteSection
from concreteproperties.material import Concrete, SteelBar
from concreteproperties.pre import add_bar
from sectionproperties.pre.geometry import Geometry
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import ElasticPlastic, Sargin
from structuralcodes.sections import BeamSection
from timing import best_time, duration, now, print_table

import symcalc

P, POINTS, FCM, FY, ES, AREA = 1500, 100, 38, 500, 200_000, 491
ECM, PEAK = 22_000 * 3.8**0.3, 0.7 * 38**0.31 / 1000
OUTLINE = shapely.box(-200, -300, 200, 300)
BARS = [(x, y) for x in (-150, -50, 50, 150) for y in (-250, 0, 250)]


def ours(displaced: str) -> Any:
    column = symcalc.Column(
        code="EN 1992-1-1:2004",
        concrete={"fck": 30},
        steel={"fyk": FY},
        section={"shape": "rectangle", "b": 400, "h": 600},
        bars=[{"layout": "points", "area": AREA, "points": BARS}],
        assumptions={"displaced_concrete": displaced},
    )
    return column.fast(compiled=True)


def structural_codes(integrator: str) -> tuple[float, float]:
    law = Sargin(FCM, -PEAK, -0.0035, 1.05 * ECM * PEAK / FCM)
    geometry = SurfaceGeometry(OUTLINE, GenericMaterial(2400, law), concrete=True)
    steel = GenericMaterial(7850, ElasticPlastic(ES, FY, eps_su=0.05))
    for place in BARS:
        geometry = add_reinforcement(geometry, place, np.sqrt(4 * AREA / np.pi), steel)
    solver = BeamSection(geometry, integrator=integrator).section_calculator
    curvatures = np.linspace(0.01, 0.99, POINTS) * ours("ignore").curvature(P).curvature[-1]

    def curve() -> Any:
        return solver.calculate_moment_curvature(n=-P * 1e3, chi=-curvatures)

    return best_time(curve, 2), error("ignore", curvatures, -curve().m_y)


def concrete_properties() -> tuple[float, float]:
    """It chooses its own steps, so its time is scaled to 100 of them."""
    service = profiles.EurocodeNonLinear(ECM, 0.0035, FCM, PEAK, 1e-6, 1e3)
    block = profiles.RectangularStressBlock(30, 0.85, 0.8, 0.0035)
    geometry = Geometry(OUTLINE, Concrete("concrete", 1, service, "grey", block, 3))
    steel = SteelBar("steel", 1, profiles.SteelElasticPlastic(FY, ES, 0.05), "black")
    for x, y in BARS:
        geometry = add_bar(geometry, AREA, steel, x, y)
    section, start = ConcreteSection(geometry, moment_centroid=(0, 0)), now()
    found = section.moment_curvature_analysis(n=P * 1e3, kappa_inc=2.5e-7, progress_bar=False)
    seconds = (now() - start) * POINTS / len(found.kappa)
    return seconds, error("deduct", np.array(found.kappa), np.array(found.m_x))


def error(displaced: str, curvatures: Any, moments: Any) -> float:
    own = ours(displaced).curvature(P, at=curvatures).M
    return float(np.nanmax(np.abs(own - moments / 1e6)) / np.nanmax(own))


def main() -> None:
    warnings.simplefilter("ignore")
    fast = ours("ignore")
    own = best_time(lambda: fast.curvature(P, points=POINTS), 200)
    peers = {
        "structuralcodes, fibres": structural_codes("fiber"),
        "structuralcodes, Marin": structural_codes("marin"),
        "concreteproperties": concrete_properties(),
    }
    rows = [["symcalc, with its ultimate point", duration(own), "", ""]]
    rows += [[name, duration(t), f"{t / own:,.0f}×", f"{e:.0e}"] for name, (t, e) in peers.items()]
    print_table(["Program", "Time", "Ratio", "Error"], rows)


if __name__ == "__main__":
    main()
