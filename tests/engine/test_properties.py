"""Seeded random sections under every law: against a brute-force integrator, and invariants."""

import numpy as np
import pytest

import symcalc
from support.brute_force import BruteForce
from support.columns import column
from support.random_sections import SETTINGS, SHAPES, random_column, random_loads

# Every law meets a polygon, a hollow one or an angle, and a circle or a ring.
CASES = [
    (setting, shape, 100 + 10 * index + offset)
    for index, setting in enumerate(SETTINGS)
    for offset, shape in enumerate((SHAPES[index % 3], SHAPES[3 + index % 2]))
]
POLYGONS = CASES[::2]
# These differ from an earlier law in nothing that a circle would show.
CASES = [c for c in CASES if c in POLYGONS or c[0] not in ("is", "nzs", "ec2-2023")]
each_case = pytest.mark.parametrize(("setting", "shape", "seed"), CASES)


def capacities(results):
    return np.array([results.capacity_P, results.capacity_Mx, results.capacity_My])


@each_case
def test_both_modes_match_the_brute_force_integrator(setting, shape, seed):
    data = random_column(setting, shape, seed)
    section, oracle, rng = column(data), BruteForce(data), np.random.default_rng(seed)
    size = np.sqrt(oracle.area)
    depths = (size * np.array([0.05, 0.4, 0.9, 1.5, 6]) * rng.uniform(0.8, 1.2, 5)).round(3)
    angles = [90 * (seed % 4), *rng.uniform(0, 360, 4).round(2)]
    expected = np.array([oracle.design(*state) for state in zip(depths, angles, strict=True)])
    fast = section.fast().state(depths, angles)
    exact = [section.state(depth=c, angle=angle) for c, angle in zip(depths, angles, strict=True)]
    scale = np.abs(expected).max(0)
    for found in (
        np.column_stack([fast.P, fast.Mx, fast.My]),
        [[float(step) for step in (state.P, state.Mx, state.My)] for state in exact],
    ):
        np.testing.assert_allclose(found / scale, expected / scale, rtol=0, atol=1e-8)


@each_case
@pytest.mark.wide
def test_capacities_lie_on_their_ray_and_check_at_one(setting, shape, seed):
    section = column(random_column(setting, shape, seed))
    fast, loads = section.fast(), np.array(random_loads(section, 70, seed))
    for method in ("moment", "radial"):
        results = fast.check(*loads, method=method)
        scaled = capacities(results) * results.ratio
        scaled[0] = np.where(results.method == "moment", results.capacity_P, scaled[0])
        size = np.abs(loads).max(1, keepdims=True)
        np.testing.assert_allclose(scaled / size, loads / size, rtol=1e-8, atol=1e-8)
        on_surface = capacities(results)[:, results.method == method]
        again = fast.check(*on_surface, method=method)
        # Beside a tip, a capacity's moment can be so small that as a load it counts as none.
        is_kept = np.isclose([again.Mx, again.My], on_surface[1:], rtol=1e-12, atol=0).all(axis=0)
        assert is_kept.mean() > 0.9
        np.testing.assert_allclose(again.ratio[is_kept], 1, rtol=1e-9)


@each_case
def test_exact_and_fast_checks_agree(setting, shape, seed):
    section = column(random_column(setting, shape, seed))
    P, Mx, My = random_loads(section, 40, seed)
    rows = [P.argmin(), P.argmax(), np.abs(P - 0.25 * P.max()).argmin()]
    rows = rows if (setting, shape, seed) in POLYGONS else rows[-1:]  # a circle's are slow
    loads = [symcalc.Load(P=P[row], Mx=Mx[row], My=My[row]) for row in rows]
    verdict, oracle = section.check(loads), BruteForce(random_column(setting, shape, seed))
    for row, result in enumerate(verdict):
        derived = verdict.derive(row)
        assert float(derived.ratio) == pytest.approx(result.ratio, rel=1e-9)
        if not derived.at_limit:
            state = derived.capacity
            assert all(abs(step.number) < 1e-28 for step in state.solution.residuals)
            found = [float(step) for step in (state.P, state.Mx, state.My)]
            expected = oracle.design(float(state.c), float(state.angle))
            assert found == pytest.approx(expected, abs=1e-7 * np.abs(expected).max())


@pytest.mark.parametrize("shape", ["angle", "hollow"])
@pytest.mark.parametrize("code", ["ACI 318-19", "ACI 318-25"])
@pytest.mark.wide
def test_all_lesser_moments_are_inside_the_surface(shape, code):
    # The radial ratio has one root whatever the folds, so it is a witness for the least capacity.
    data = random_column("aci-14", shape, 7) | {"code": code}
    fast = (section := column(data)).fast()
    results = fast.check(*random_loads(section, 250, 7))
    P, Mx, My = capacities(results)[:, results.method == "moment"]
    shares = np.linspace(0.1, 1, 10)[:, None]
    assert fast.check(P, shares * Mx, shares * My, method="radial").ratio.max() <= 1 + 1e-9


def transformed(data, move, scale=1):
    def moved(points):
        return [move(np.array(point)).tolist() for point in points]

    section = data["section"] | {"outline": moved(data["section"]["outline"])}
    if "holes" in section:
        section["holes"] = [moved(hole) for hole in section["holes"]]
    bars = [g | {"points": moved(g["points"]), "area": g["area"] * scale**2} for g in data["bars"]]
    return data | {"section": section, "bars": bars}


@pytest.mark.parametrize(("setting", "shape", "seed"), POLYGONS)
@pytest.mark.wide
def test_ratios_ignore_position_rotation_mirroring_and_vertex_order(setting, shape, seed):
    data = random_column(setting, shape, seed)
    if setting == "csa":  # its cap depends on a thickness, which rounding could move
        data["section"]["least_thickness"] = 300
    P, Mx, My = random_loads(column(data), 30, seed)
    expected = column(data).fast().check(P, Mx, My).ratio
    sin, cos = np.sin(seed), np.cos(seed)
    turn, mirror = np.array([[cos, -sin], [sin, cos]]), np.array([[-1, 0], [0, 1]])
    reordered = data["section"] | {
        "outline": np.roll(data["section"]["outline"], 2, 0)[::-1].tolist()
    }
    for changed, matrix in (
        (transformed(data, lambda point: point + np.array([1234.5, -77])), np.eye(2)),
        (transformed(data, turn.dot), turn),
        (transformed(data, mirror.dot), mirror),
        (data | {"section": reordered}, np.eye(2)),
    ):
        about_y, about_x = matrix @ [My, Mx]
        ratios = column(changed).fast().check(P, about_x, about_y).ratio
        np.testing.assert_allclose(ratios, expected, rtol=1e-8)


@pytest.mark.parametrize("setting", ["csa", "ec2-c90", "bs-parabola"])
def test_ratios_ignore_the_unit_system(setting):
    metric = random_column(setting, "polygon", 3)
    metric["assumptions"] = {}
    key = next(key for key in metric["concrete"] if key != "law")
    imperial = transformed(metric, lambda point: point / 25.4, 1 / 25.4) | {
        "units": "US",
        "concrete": metric["concrete"] | {key: f"{metric['concrete'][key]} MPa"},
        "steel": {"fy": f"{metric['steel']['fy']} MPa"},
    }
    P, Mx, My = random_loads(column(metric), 60, 3)
    kip, kip_foot = 4.4482216152605, 4.4482216152605 * 0.3048
    ratios = column(imperial).fast().check(P / kip, Mx / kip_foot, My / kip_foot).ratio
    np.testing.assert_allclose(ratios, column(metric).fast().check(P, Mx, My).ratio, rtol=1e-8)
