"""A cross-check with fib's structuralcodes and its exact (Marin) integrator."""

import numpy as np
import pytest

from support.columns import column
from support.random_sections import random_column

pytest.importorskip("structuralcodes")
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.concrete import ConcreteEC2_2004
from structuralcodes.materials.constitutive_laws import ElasticPlastic

from support.peer import peer_laws, peer_section

LAWS = {"parabola-rectangle": "parabolarectangle", "bilinear": "bilinearcompression"}


def peer(data):
    concrete = ConcreteEC2_2004(
        data["concrete"]["fck"], alpha_cc=1, constitutive_law=LAWS[data["concrete"]["law"]]
    )
    steel = GenericMaterial(7850, ElasticPlastic(200_000, data["steel"]["fy"] / 1.15, eps_su=1))
    return peer_section(data, concrete, steel)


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


@pytest.mark.parametrize("shape", ["polygon", "hollow", "angle"])
def test_cracked_stresses_agree_to_a_thousandth(shape):
    data = random_column("ec2-parabola", shape, 12) | {"analysis": {"modular_ratio": 10}}
    data["assumptions"] = {"displaced_concrete": "ignore"}
    found = column(data).stresses(900, 700, -500)
    theirs = peer_section(data, *peer_laws([[0, 0], [1, 20_000]], 1e5))
    plane = theirs.calculate_strain_profile(-900e3, -700e6, -500e6, tol=1e-12, max_iter=50)
    corners = np.array(theirs.section.geometry.geometries[0].polygon.exterior.coords)
    bars = np.array([(bar.x, bar.y) for bar in theirs.section.geometry.point_geometries])
    concrete, steel = (plane.eps_a + at @ [-plane.chi_z, plane.chi_y] for at in (corners, bars))
    assert found.cracked
    assert float(found.concrete_stress) == pytest.approx(-20_000 * concrete.min(), rel=1e-3)
    assert float(found.steel_stress) == pytest.approx(200_000 * steel.max(), rel=1e-3)
