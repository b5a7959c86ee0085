"""One member gets one status, however it is drawn, turned or measured."""

import numpy as np
import pytest
from pytest import approx

from support.columns import column

CODES = {
    "ACI 318-19": {"fc": 35},
    "ACI 318-25": {"fc": 50},
    "CSA A23.3-19": {"fc": 35},
    "EN 1992-1-1:2004": {"fck": 30},
    "BS 8110-1:1997": {"fcu": 40},
    "AS 3600:2018": {"fc": 40},
    "IS 456:2000": {"fck": 40},
    "NZS 3101:2006": {"fc": 25},
    "EN 1992-1-1:2023": {"fck": 20},
}
LOADS = 12


def random_member(rng, is_slender):
    """In mm and kN, with loads on both sides of its strength."""
    b, h = (int(side) for side in rng.integers(6, 14, 2) * 50)
    P = (rng.uniform(-0.05, 0.5, LOADS) * 35 * b * h / 1e3).round(1)
    moments = [(rng.normal(0, 2e-6, (LOADS, 2)) * b * h * side).round(1) for side in (h, b)]
    moments[1][::3] = 0
    lengths = [int(length) for length in rng.integers(30, 70, 2) * 100] if is_slender else None
    Vx, Vy = (rng.normal(0, 6e-4, (2, LOADS)) * b * h * (np.arange(LOADS) % 2)).round(1)
    forces = {"P": P, "Mx": moments[0], "My": moments[1], "Vx": Vx, "Vy": Vy}
    return {"b": b, "h": h, "legs": (2, 3), "lengths": lengths, **forces}


def turned(member):
    """By a quarter turn, which takes the top to the right."""
    swapped = {"b": member["h"], "h": member["b"], "Mx": -member["My"], "My": member["Mx"]}
    swapped |= {"Vx": member["Vy"], "Vy": -member["Vx"], "legs": member["legs"][::-1]}
    return member | swapped | {"lengths": member["lengths"] and member["lengths"][::-1]}


def verdict_on(code, member, as_polygon=False, units="SI"):
    def mm(*values):
        return [f"{value} mm" for value in values]

    x, y, shift = member["b"] / 2, member["h"] / 2, 1000 * as_polygon
    section = {"shape": "rectangle", **dict(zip("bh", mm(2 * x, 2 * y), strict=True))}
    if as_polygon:
        corners = [(-x, -y), (-x, y), (0.3 * x, y), (x, y), (x, -y)]
        section = {"shape": "polygon", "outline": [mm(u + shift, v) for u, v in corners]}
    places = [(i * (x - 55), j * (y - 55)) for i in (-1, 0, 1) for j in (-1, 0, 1) if i or j]
    bars = {"layout": "points", "size": "Ø25", "points": [mm(u + shift, v) for u, v in places]}
    loads = [
        {"P": f"{P} kN", "Vx": f"{Vx} kN", "Vy": f"{Vy} kN", "sustained": 0.6}
        | {key: [f"{end} kN-m" for end in ends] for key, ends in (("Mx", Mx), ("My", My))}
        for P, Mx, My, Vx, Vy in zip(*map(member.get, ("P", "Mx", "My", "Vx", "Vy")), strict=True)
    ]
    data = {
        "code": code,
        "units": units,
        "concrete": {key: f"{value} MPa" for key, value in CODES[code].items()},
        "steel": {"fy": "420 MPa"},
        "section": section,
        "bars": [bars],
        "ties": {"size": "Ø10", "spacing": "200 mm"}
        | dict(zip(("legs_x", "legs_y"), member["legs"], strict=True)),
        "loads": loads,
    }
    if member["lengths"]:
        spans = zip("xy", mm(*member["lengths"]), strict=True)
        data["member"] = {axis: {"length": span, "k": 0.9, "sway": False} for axis, span in spans}
    return column(data).check()


def statuses(verdict):
    return [verdict.status_of(row) for row in range(len(verdict))]


@pytest.mark.parametrize("is_slender", [False, True], ids=["section", "member"])
@pytest.mark.parametrize("code", CODES)
def test_drawing_turning_and_units_change_no_status(code, is_slender):
    member = random_member(np.random.default_rng([*code.encode(), is_slender]), is_slender)
    plain = verdict_on(code, member)
    ratios = plain.columns["greatest_ratio"]
    assert ratios.min() < 1 < ratios.max()
    for other in (verdict_on(code, member, as_polygon=True), verdict_on(code, turned(member))):
        assert other.columns["greatest_ratio"] == approx(ratios, rel=1e-6)
        assert statuses(other) == statuses(plain)

    # ACI's inch-pound constants are rounded otherwise than its metric ones.
    slack = 0.03 if code.startswith("ACI") else 1e-6
    customary, is_clear = verdict_on(code, member, units="US"), abs(ratios - 1) > slack
    passing = ratios < 1
    assert customary.columns["greatest_ratio"][passing] == approx(ratios[passing], rel=slack)
    assert np.array_equal(customary.severities[is_clear], plain.severities[is_clear])


@pytest.mark.parametrize("code", list(CODES)[:5])
def test_more_shear_or_fewer_legs_never_improve_a_status(code):
    member = random_member(np.random.default_rng([*code.encode(), 2]), False)
    plain = verdict_on(code, member)
    assert plain.columns["shear_ratio"].max() > 0.3
    more = member | {key: 1.5 * member[key] for key in ("Vx", "Vy")}
    for worse in (verdict_on(code, more), verdict_on(code, member | {"legs": (2, 2)})):
        assert (worse.columns["shear_ratio"] >= plain.columns["shear_ratio"] - 1e-12).all()
        assert (worse.severities >= plain.severities).all()
        assert (worse.columns["greatest_ratio"] >= worse.columns["shear_ratio"]).all()
        assert np.array_equal(worse.columns["ratio"], plain.columns["ratio"])
