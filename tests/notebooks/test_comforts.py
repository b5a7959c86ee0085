"""The Python API as a notebook uses it."""

import math
import pickle
import sys

import numpy as np
import pandas as pd
import pint
import pytest

import symcalc
from symcalc import InputError, Load, units
from symcalc.checks.verdict import Verdict
from tests.support.input_data import US, column, sides

ROWS = [[1500, 200, 40], [300, -150, 0], [1500, 450, 0], [0, 10, 10]]


@pytest.fixture(scope="module")
def u():
    return pint.UnitRegistry()


@pytest.fixture(scope="module")
def square():
    return symcalc.Column(**column())


@pytest.fixture(scope="module")
def ratios(square):
    return square.check([Load(P=P, Mx=Mx, My=My) for P, Mx, My in ROWS]).columns["ratio"].tolist()


def test_a_step_serves_as_its_number(square):
    area, zero = square.quantity("Ast"), square.given("z", "Zero", 0)
    assert (f"{area:,.1f}", round(area, -3), int(area), math.sqrt(area / 56)) == (
        "5,600.0",
        6000,
        5600,
        10,
    )
    assert [area + 1, 1 - area, -area, area * area, 11200 / area] == [
        5601,
        -5599,
        -5600,
        5600**2,
        2,
    ]
    assert area == 5600
    assert zero < area <= 5600.0 < np.float64(5601)
    assert (np.array([1, 2]) * area).tolist() == (area * np.array([1, 2])).tolist() == [5600, 11200]
    assert max([zero, area]) is area


def test_steps_keep_their_identity_and_truth(square):
    one, other = (square.given("z", "Zero", 0) for _ in range(2))
    assert one
    assert one != other
    assert len({one, other}) == 2
    assert other not in [one]


def test_a_step_may_be_given_as_a_load(square):
    balanced = square.control_points()["balanced"]
    assert square.check(P=balanced.P, Mx=balanced.Mx).greatest_ratio == pytest.approx(1)
    assert square.check([Load(P=balanced.P, Mx=balanced.Mx)]).greatest_ratio == pytest.approx(1)


def test_check_takes_loads_in_any_form(square, ratios, tmp_path, u):
    frame = pd.DataFrame(ROWS, columns=["P", "Mx", "My"], index=list("abcd"))
    frame.to_csv(tmp_path / "loads.csv", index_label="name")
    headed = frame.rename(columns={"P": "Pf (kN)", "Mx": "Mfx", "My": "Mfy"})
    forms = (frame, headed, frame.to_dict("list"), frame.to_dict("records"), ROWS, np.array(ROWS))
    for loads in (*forms, tmp_path / "loads.csv", str(tmp_path / "loads.csv")):
        assert square.check(loads).columns["ratio"].tolist() == ratios
    assert (
        square.check(frame).conclusion.governing == square.check(headed).conclusion.governing == "c"
    )
    named = square.check(Pf=frame.P.to_numpy() * u.kN, Mfx=frame.Mx, My=[40, 0, 0, "0.01 MN·m"])
    assert named.columns["ratio"].tolist() == ratios


@pytest.mark.parametrize(
    ("loads", "words"),
    [
        ([1500, 200, 40], "one load, or several"),
        ([np.ones(3)] * 3, "not clearly rows"),
        (pd.DataFrame({"P": [1, 2], "Mx": [3, np.nan]}), "Mx at index 1"),
        (pd.DataFrame({"P": [1], "Mx": [3], "Mz": [4]}), "Mz"),
        ({"P": [1, 2], "Mx": [1, 2, 3]}, "differ in length"),
        ({"Mx": [1]}, "P: is missing"),
    ],
)
def test_unclear_loads_are_refused(square, loads, words):
    with pytest.raises(InputError, match=words):
        square.check(loads)


def test_results_show_as_tables_and_go_into_pandas(square, ratios):
    verdict = square.check(P=[1500, 1500], Mx=[200, 450], My=[40, 0], name=["<b>&", "wind"])
    page = verdict._repr_html_()
    assert "&lt;b&gt;&amp;" in page
    assert "<b>" not in page
    assert "FAILS: 1 of 2 loads" in page
    frame = verdict.to_pandas()
    assert frame.status.tolist() == ["ok", "fails"]
    assert frame.ratio.tolist() == pd.DataFrame(verdict).ratio.tolist() == ratios[::2]
    points = square.control_points()
    assert points.to_pandas().P["max_tension"] == pytest.approx(-0.85 * 400 * 5.6)
    assert "P (kN)" in points._repr_html_()
    detailing = square.detailing()
    assert detailing.to_pandas().provided["most_steel"] == 5600
    assert "Most steel" in detailing._repr_html_()


def test_pandas_stays_optional(square, monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    verdict = square.check(ROWS)
    assert "<table>" in verdict._repr_html_()
    with pytest.raises(ImportError, match="pip install pandas"):
        verdict.to_pandas()


def test_a_plot_is_a_figure_with_the_loads_on_it(square):
    from matplotlib.figure import Figure

    figure = square.plot({"P": [1500], "Mx": [200]}, basis="design")
    assert isinstance(figure, Figure)
    axes = figure.axes[0]
    drawn = [line.get_xydata() for line in axes.lines] + [c.get_offsets() for c in axes.collections]
    assert [200, 1500] in np.vstack(drawn).tolist()


def test_a_fast_check_has_the_whole_verdict_when_asked(monkeypatch):
    nominal = symcalc.Column(**column(assumptions={"basis": "nominal"}))
    with monkeypatch.context() as patch:
        patch.setattr(Verdict, "doubts", None)
        result = nominal.fast(fc=[[35], [40]]).check(1500, [100, 900])
        copy = pickle.loads(pickle.dumps(result))
        assert len(pd.DataFrame(result)) == 4
    for each in (result, copy):
        assert each.ok.tolist() == [[True, False]] * 2
        assert each.status.tolist() == [["conditional", "fails"]] * 2
        assert [reservation.key for reservation in each.reservations] == ["assumptions.basis"]
        assert each.not_checked == nominal.check(P=1500).not_checked
    assert result.to_pandas().status.tolist() == ["conditional", "fails"] * 2


def test_quantities_build_exactly_the_plain_column(u):
    def built(fc, b, cover, P, Mx):
        section, loads = symcalc.Rectangle(b=b, h=24), [Load(P=P, Mx=Mx)]
        bars = [sides(size="#9", cover_to_centre=cover)]
        given = {"concrete": symcalc.Concrete(fc=fc), "section": section, "bars": bars}
        model = symcalc.Column(**US | given, loads=loads).model
        return model.materials, model.geometry, model.loads.P[0], model.loads.extras["Mx_bottom"][0]

    given = built(5000 * u.psi, 1.5 * u.ft, 63.5 * u.mm, 5e5 * u.lbf, [1200, 600] * u("kip*inch"))
    assert given == built(5, 18, 2.5, 500, [100, 50])


def test_quantities_are_converted_in_both_modes_and_in_sweeps(square, u):
    fast, plain = square.fast(), square.fast().check(1500, 1200).ratio
    assert plain > 2
    assert fast.check(1.5 * u.MN, 1.2 * u.MN * u.m).ratio == plain
    assert fast.check([1.5 * u.MN, 1500], pd.Series([1.2 * u("MN*m")] * 2)).ratio[1] == plain
    assert fast.state(0.2 * u.m, np.pi / 2 * u.rad).My == pytest.approx(fast.state(200, 90).My)
    assert pytest.approx(1000) == fast.contour(P=1 * u.MN, points=4).P
    assert square.state(axial=1.5 * u.MN).P.exact == 1500
    swept = square.fast(h=[0.4, 0.5] * u.m, fc=0.035 * u.GPa).check(1500, 1200).ratio
    assert swept == pytest.approx(square.fast(h=[400, 500]).check(1500, 1200).ratio)
    assert square.given("I", "Inertia", 2 * u.cm**4, units.Inertia) == pytest.approx(2e4)


def test_a_wrong_dimension_is_refused(square, u):
    for attempt in (
        lambda: square.fast().check(1500, 1.2 * u.MN),
        lambda: square.fast().check(1500 * u.kg),
        lambda: square.fast().check(1500, sustained=0.5 * u.m),
        lambda: square.fast().diagram(30 * u.percent),
        lambda: square.fast(h=[400] * u.MPa),
        lambda: square.state(depth=200 * u.kN),
        lambda: square.check([Load(P=1 * u.m)]),
        lambda: square.given("I", "Inertia", 2 * u.cm, units.Inertia),
    ):
        with pytest.raises(InputError, match="unit"):
            attempt()


def test_a_column_without_bars_can_only_be_designed():
    given = {key: table for key, table in column().items() if key != "bars"}
    bare = symcalc.Column(**given | {"section": symcalc.Rectangle(b=400, h=400)})
    with pytest.raises(InputError, match="there are no bars"):
        bare.check(P=1)
    found = bare.design({"P": [1500], "Mx": [150]}, top=2)
    assert found.column.check().greatest_ratio == found.to_pandas().greatest_ratio[0] <= 1
    assert "Chosen" in found._repr_html_()
    hopeless = bare.design({"P": [9000]})
    assert (hopeless.ok, hopeless.column, hopeless.verdict.status) == (False, None, "fails")
