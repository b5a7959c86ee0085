"""A symcalc column in structuralcodes and in concreteproperties, with the same block and steel.

Each job returns rows of P, Mx and My in kip and kip·ft, in symcalc's signs.
"""

from typing import Any

import numpy as np
import shapely
from concreteproperties import stress_strain_profile as profiles
from concreteproperties.concrete_section import ConcreteSection
from concreteproperties.material import Concrete, SteelBar
from concreteproperties.pre import add_bar
from scipy.optimize import brentq
from sectionproperties.pre.geometry import Geometry
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import ElasticPlastic, UserDefined
from structuralcodes.sections import BeamSection

import symcalc

FC, BETA_1, FY, ES = 5.0, 0.8, 60.0, 29_000.0


def centred(column: symcalc.Column) -> tuple[shapely.Polygon, Any]:
    geometry = column.model.geometry
    outline = np.array(geometry.rings[0], dtype=float)
    bars = np.array([(bar.x, bar.y, bar.area) for bar in geometry.bars], dtype=float)
    centroid = shapely.Polygon(outline).centroid.coords[0]
    return shapely.Polygon(outline - centroid), bars - [*centroid, 0]


class Peer:
    def strength(self, P: float, angle: float) -> Any:
        raise NotImplementedError

    def check(self, P: float, Mx: float, My: float) -> Any:
        """Neither has a biaxial check, so a root finder turns the neutral axis."""

        def across(angle: float) -> float:
            _, about_x, about_y = self.strength(P, angle)
            return float(about_y * Mx - about_x * My)

        direction = np.arctan2(My, Mx)
        return [self.strength(P, brentq(across, direction - 1.5, direction + 1.5, xtol=1e-6))]


class StructuralCodes(Peer):
    """Its fibre integrator at the default mesh. It ignores displaced concrete."""

    name, displaced_concrete = "structuralcodes", "ignore"

    def __init__(self, column: symcalc.Column) -> None:
        outline, bars = centred(column)
        edge, stress = -0.003 * (1 - BETA_1), -0.85 * FC
        strains, stresses = [-0.003, edge - 1e-9, edge, 0, 1], [stress, stress, 0, 0, 0]
        block = GenericMaterial(2400, UserDefined(strains, stresses, eps_u=(-0.003, 1)))
        steel = GenericMaterial(7850, ElasticPlastic(ES, FY, eps_su=1))
        geometry = SurfaceGeometry(outline, block, concrete=True)
        for x, y, area in bars:
            geometry = add_reinforcement(geometry, (x, y), np.sqrt(4 * area / np.pi), steel)
        self.solver = BeamSection(geometry, integrator="fiber").section_calculator

    @staticmethod
    def _points(result: Any) -> Any:
        return np.column_stack(np.broadcast_arrays(-result.n, -result.m_y / 12, result.m_z / 12))

    def diagram(self) -> Any:
        return self._points(self.solver.calculate_nm_interaction_domain(num=100))

    def contour(self, P: float) -> Any:
        return self._points(self.solver.calculate_mm_interaction_domain(n=-P, num_theta=36))

    def surface(self) -> Any:
        return self._points(self.solver.calculate_nmm_interaction_domain(num_theta=36, num=50))

    def strength(self, P: float, angle: float) -> Any:
        return self._points(self.solver.calculate_bending_strength(theta=-angle, n=-P))[0]


class ConcreteProperties(Peer):
    """Its bars are small polygons cut out of the concrete."""

    name, displaced_concrete = "concreteproperties", "deduct"

    def __init__(self, column: symcalc.Column) -> None:
        outline, bars = centred(column)
        block = profiles.RectangularStressBlock(FC, 0.85, BETA_1, 0.003)
        concrete = Concrete("concrete", 1, profiles.ConcreteLinear(4030), "grey", block, 0.5)
        steel = SteelBar("steel", 1, profiles.SteelElasticPlastic(FY, ES, 1), "black")
        geometry = Geometry(outline, concrete)
        for x, y, area in bars:
            geometry = add_bar(geometry, area, steel, x, y)
        self.section = ConcreteSection(geometry, moment_centroid=(0, 0))

    @staticmethod
    def _points(results: Any) -> Any:
        return np.array([(each.n, each.m_x / 12, each.m_y / 12) for each in results])

    def _curve(self, angle: float, points: int) -> Any:
        diagram = self.section.moment_interaction_diagram(
            angle, control_points=[], n_points=points, progress_bar=False
        )
        return self._points(diagram.results)

    def diagram(self) -> Any:
        return self._curve(0, 100)

    def contour(self, P: float) -> Any:
        return self._points(self.section.biaxial_bending_diagram(P, 36, False).results)

    def surface(self) -> Any:
        angles = np.linspace(-np.pi, np.pi, 36, endpoint=False)
        return np.concatenate([self._curve(angle, 50) for angle in angles])

    def strength(self, P: float, angle: float) -> Any:
        theta = (np.pi - angle) % (2 * np.pi) - np.pi
        return self._points([self.section.ultimate_bending_capacity(theta, P)])[0]
