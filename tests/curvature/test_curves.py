"""Seeded random sections against the tests' own integrator, and against structuralcodes."""

import numpy as np
import pytest
import shapely
from pytest import approx

from support import bent
from support.columns import column, example
from support.random_sections import random_column

SOFTENING = [[-1e-3, 0], [-1e-4, -2.5], [0, 0], [8e-4, 20], [2e-3, 32], [5e-3, 18]]
HARDENING = [[-0.06, -600], [-0.0025, -500], [0, 0], [0.0025, 500], [0.06, 600]]
EC = 22_000 * 3.8**0.3
# The input, then the same by hand, and the strain at which the concrete crushes.
LAWS = {
    "hognestad": (
        {"concrete": "hognestad", "tension": 3},
        *(bent.cracking(bent.hognestad(30, EC), EC, 3), bent.bilinear(500), 0.0038),
    ),
    "nonlinear": (
        {"steel": "hardening"},
        *(bent.sargin(30), bent.bilinear(500, 40 / 0.0475), 0.0035),
    ),
    "points": (
        {"concrete": SOFTENING, "steel": HARDENING[3:]},
        *(bent.drawn(SOFTENING), bent.drawn(HARDENING), 0.005),
    ),
}


def miss(model, P, angle, point):
    expected = model.at(P, float(point["curvature"]), angle, float(point["top_strain"]))
    return np.hypot(*(expected - [float(point["Mx"]), float(point["My"])])) / np.hypot(*expected)


@pytest.mark.parametrize(
    ("law", "shape", "seed"),
    [
        *(("hognestad", "polygon", 1), ("hognestad", "ring", 2), ("nonlinear", "hollow", 3)),
        *(("nonlinear", "circle", 4), ("points", "angle", 5), ("points", "circle", 6)),
    ],
)
def test_random_sections_agree_with_the_integrator_to_a_millionth(law, shape, seed):
    analysis, concrete, steel, crushing = LAWS[law]
    data = random_column("ec2-parabola", shape, seed) | {"analysis": analysis}
    data["assumptions"] = {"displaced_concrete": "ignore" if seed % 3 == 0 else "deduct"}
    ours, model, rng = column(data), bent.Bent(data, concrete, steel), np.random.default_rng(seed)
    P, angle = round(rng.uniform(0.05, 0.2) * 0.03 * model.whole.area), int(rng.uniform(0, 360))
    found = ours.curvature(P, angle).as_json(5)
    assert max(miss(model, P, angle, point) for point in found["points"][1:]) < 1e-6
    assert found["ultimate"]["top_strain"] == approx(crushing, rel=1e-9)
    yielded = found["first_yield"]
    stretch = yielded["curvature"] * model.farthest_bar(angle) - yielded["top_strain"]
    assert stretch == approx(0.0025, rel=1e-9)
    assert found["ductility"] == approx(found["ultimate"]["curvature"] / yielded["curvature"])


def confined(**analysis):
    places = [[x, y] for x in (-150, 0, 150) for y in (-250, 0, 250) if x or y]
    return random_column("ec2-parabola", "polygon", 0) | {
        "section": {
            "shape": "polygon",
            "outline": shapely.box(-200, -300, 200, 300).exterior.coords[:4],
        },
        "bars": [{"layout": "points", "area": 100 * np.pi, "points": places}],
        "ties": {"size": 10, "spacing": 100, "legs_x": 3, "legs_y": 3},
        "analysis": {"concrete": "mander", **analysis},
    }


def test_a_confined_core_agrees_with_the_integrator_through_spalling():
    data = confined()
    curve = column(data).curvature(2500, 25)
    k_e = (1 - 4 * (130**2 + 230**2) / (6 * 330 * 530)) * (1 - 45 / 330) * (1 - 45 / 530)
    rho = 3 * 25 * np.pi / 100 / np.array([530, 330])
    low, high = k_e / (1 - 800 * np.pi / (330 * 530)) * rho * 500 / 30
    A = 6.886 - (0.6069 + 17.275 * low / high) * np.exp(-4.989 * low / high)
    B = 4.5 / (5 / A * (0.9849 - 0.6306 * np.exp(-3.8939 * low / high)) - 0.1) - 5
    K = 1 + A * (low + high) / 2 * (0.1 + 0.9 / (1 + B * (low + high) / 2))
    core = {"shape": "polygon", "outline": shapely.box(-165, -265, 165, 265).exterior.coords[:4]}
    law = bent.mander(30 * K, 0.002 * (5 * K - 4), 5000 * 30**0.5)
    model = bent.Bent(data, bent.spalling(30), bent.bilinear(500), (core, law))
    points, end = curve.points(6), curve.ultimate
    rows = [{key: values[n] for key, values in points.items()} for n in range(1, 6)]
    assert max(miss(model, 2500, 25, point) for point in (*rows, end.steps)) < 1e-6
    cover = 35 * (np.sin(np.radians(25)) + np.cos(np.radians(25)))
    crushing = 0.004 + 1.4 * rho.sum() * 500 * 0.05 / (30 * K)
    assert (end.cause, end.top_strain - end.curvature * cover) == (
        "the core crushes",
        approx(crushing),
    )
    # The error that a page states is of the size of the true one.
    true = abs(model.forces(float(end.top_strain), float(end.curvature), 25)[0] - 2500)
    assert end.quadrature_error()[0] == approx(true, rel=0.5)


@pytest.mark.parametrize("shape", ["polygon", "hollow", "angle"])
def test_random_sections_agree_with_structuralcodes_to_a_thousandth(shape):
    pytest.importorskip("structuralcodes")
    from support.peer import peer_laws, peer_section

    data = random_column("ec2-parabola", shape, 21)
    data |= {"assumptions": {"displaced_concrete": "ignore"}}
    data |= {"analysis": {"concrete": SOFTENING[2:], "steel": "hardening", "hardening_ratio": 0.01}}
    curve = column(data).fast().curvature(1500, 70, points=6)
    solver = peer_section(data, *peer_laws(SOFTENING[2:], 500, 2000))
    theirs = solver.calculate_moment_curvature(-np.radians(70), -1.5e6, chi=-curve.curvature[1:-1])
    misses = np.hypot(curve.Mx[1:-1] + theirs.m_y / 1e6, curve.My[1:-1] - theirs.m_z / 1e6)
    assert (misses <= 1e-3 * np.hypot(curve.Mx, curve.My)[1:-1]).all()


@pytest.mark.parametrize(
    "setting",
    ["ec2-parabola", "ec2-c70", "ec2-bilinear", "ec2-rising", "bs-parabola", "is", "ec2-2023"],
)
def test_under_the_codes_own_laws_the_curve_ends_on_the_interaction_surface(setting):
    data = random_column(setting, "hollow", 7) | {"analysis": {"concrete": "code"}}
    ours, angles = column(data), np.array([10, 130, 250, 300, 45])
    limits = ours.section.limits
    P = np.array([0.85 * limits.tension, 0, *(share * limits.cap for share in (0.3, 0.6, 0.9))])
    ends, states = (
        ours.fast().curvature(P, angles, points=2),
        ours.fast().state(axial=P, angle=angles),
    )
    for key in ("Mx", "My", "c"):
        assert getattr(ends, key)[:, -1] == approx(states[key], rel=1e-8)


def test_the_peak_lies_between_the_steps_and_above_them_all():
    curve = example("ec2-column", loads=[]).curvature(3000)
    peak, near = curve.peak, np.linspace(0.99, 1.01, 21)
    assert peak.curvature < curve.ultimate.curvature
    moments = np.append(curve.points(at=near * float(peak.curvature)).M, curve.points(200).M)
    assert moments.max() == approx(float(peak.M), rel=1e-11)


def test_a_load_that_outlasts_the_softened_concrete_is_named():
    """The concrete falls to nothing, so the load is lost at the top of its hump."""
    law = [[0.002, 30], [0.004, 0], [0.02, 0]]
    data = random_column("ec2-parabola", "circle", 2) | {"analysis": {"concrete": law}}
    curve = column(data).curvature(11_000)
    end, model = curve.ultimate, bent.Bent(data, bent.drawn([[0, 0], *law]), bent.bilinear(500))
    assert end.cause == "the section can no longer carry the axial load"
    strains = float(end.top_strain) * np.linspace(0.97, 1.03, 13)
    most = max(model.forces(eps, float(end.curvature), 0)[0] for eps in strains)
    assert most == approx(11_000, rel=1e-5)


def test_a_tie_stays_whole_until_it_cracks_and_then_breaks_a_bar():
    data = confined() | {"analysis": {"concrete": "linear", "tension": 3, "Ec": 30_000}}
    found = column(data).curvature(-600).as_json()
    steel = (200 / 30 - 1) * 100 * np.pi
    area, inertia = 240_000 + 8 * steel, 7.2e9 + 6 * steel * 250**2
    assert found["cracking"]["M"] == approx((3 - 600e3 / area) * inertia / 300 / 1e6)
    assert found["ultimate"]["cause"] == "the farthest bar reaches its strain limit in tension"


def test_each_sample_of_a_sweep_is_its_own_column():
    base = example("aci-ductile", loads=[])
    swept = base.fast(fc=[4, 6], h=[20, 28]).curvature(400, points=3)
    other = {"concrete": {"fc": 6}, "section": {"shape": "rectangle", "b": 20, "h": 28}}
    alone = example("aci-ductile", **other).fast().curvature(400, points=3)
    assert swept.M.shape == (2, 3) and swept.M[1] == approx(alone.M, rel=1e-9, abs=1e-9)
    assert swept.curvature[1] == approx(alone.curvature, rel=1e-9)


def test_arrays_mark_what_cannot_be_reached():
    fast = example("csa-tied").fast()
    found = fast.curvature([1000, 20_000], at=[2e-5, 0, 1.0])
    assert np.isnan(found.M).tolist() == [[False, False, True], [True] * 3]
    assert fast.ductility([1000, 20_000]).cause.tolist() == ["the concrete crushes", ""]
