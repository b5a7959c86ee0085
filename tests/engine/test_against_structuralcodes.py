"""A cross-check with fib's structuralcodes and its exact (Marin) integrator."""

import numpy as np
import pytest
import shapely

from support.columns import column
from support.random_sections import random_column

pytest.importorskip("structuralcodes")
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.concrete import ConcreteEC2_2004
from structuralcodes.materials.constitutive_laws import ElasticPlastic
from structuralcodes.sections import BeamSection

LAWS = {"parabola-rectangle": "parabolarectangle", "bilinear": "bilinearcompression"}


def peer(data):
    outline = shapely.Polygon(data["section"]["outline"], data["section"].get("holes"))
    centroid = np.array(outline.centroid.coords[0])
    concrete = ConcreteEC2_2004(
        data["concrete"]["fck"], alpha_cc=1, constitutive_law=LAWS[data["concrete"]["law"]]
    )
    steel = GenericMaterial(7850, ElasticPlastic(200_000, data["steel"]["fy"] / 1.15, eps_su=1))
    geometry = SurfaceGeometry(shapely.transform(outline, lambda p: p - centroid), concrete)
    for group in data["bars"]:
        diameter = np.sqrt(4 * group["area"] / np.pi)
        geometry = add_reinforcement(geometry, group["points"][0] - centroid, diameter, steel)
    return BeamSection(geometry, integrator="marin").section_calculator


@pytest.mark.parametrize("shape", ["polygon", "hollow", "angle"])
@pytest.mark.parametrize("setting", ["ec2-parabola", "ec2-bilinear"])
def test_moments_agree_to_a_thousandth(setting, shape):
    data = random_column(setting, shape, 11)
    data["assumptions"] = {"displaced_concrete": "ignore"}
    ours, theirs = column(data), peer(data)
    for share, angle in ((-0.02, 200), (0.15, 35), (0.5, 290)):
        P = share * float(ours.section.limits.cap)
        state = ours.fast().state(axial=P, angle=angle)
        result = theirs.calculate_bending_strength(theta=-np.radians(angle), n=-P * 1e3)
        miss = np.hypot(state.Mx + result.m_y / 1e6, state.My - result.m_z / 1e6)
        assert miss <= 1e-3 * np.hypot(state.Mx, state.My)
