"""`symcalc sweep`, and the example scripts."""

import csv
import runpy
import sys

import numpy as np
import pytest

import symcalc
from support.input_data import EXAMPLES
from support.variants import built

TIED = EXAMPLES / "csa-tied.toml"


def rows_of(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture
def sweep(cli, tmp_path):
    def run(*arguments, file=TIED):
        outcome = cli("sweep", file, "-o", tmp_path / "out.csv", "--no-plot", *arguments)
        assert outcome.code == 0, outcome.err
        return rows_of(tmp_path / "out.csv"), outcome

    return run


@pytest.mark.parametrize(
    ("name", "vary", "axial"),
    [("csa-tied", ("fc=25:50:2", "h=350,0.5 m"), 900), ("aci-grade80", ("fy=60,80", "b=20"), 200)],
)
def test_rows_agree_with_exact_columns(sweep, name, vary, axial):
    file = EXAMPLES / f"{name}.toml"
    options = ("--vary", vary[0], "--vary", vary[1], "--axial", axial, "--angle", 90)
    rows, _ = sweep(*options, file=file)
    for row in rows[1::2]:
        row = {heading.split()[0]: text for heading, text in row.items()}
        inputs = {key: float(row[key]) for key in list(row)[:2]}
        column = built(symcalc.load(file).model.data, **inputs)
        points = column.control_points(90)
        expected = {
            "P_max": points["allowable_compression"].P,
            "P_squash": points["max_compression"].P,
            "P_tension": points["max_tension"].P,
            "P_balanced": points["balanced"].P,
            "My_balanced": points["balanced"].My,
            "My_pure_bending": points["pure_bending"].My,
            "My_at_P": column.state(axial=axial, angle=90).My,
        }
        for key, step in expected.items():
            assert float(row[key]) == pytest.approx(float(step), rel=1e-8)
        if len(column.model.loads):
            verdict = column.check()
            worst = verdict[verdict.governing]
            assert float(row["ratio"]) == pytest.approx(max(r.ratio for r in verdict), rel=1e-8)
            assert float(row["greatest_ratio"]) == pytest.approx(worst.greatest_ratio, rel=1e-8)
            assert row["status"] == verdict.status
            assert (row["governing"], row["ok"]) == (worst.name, str(verdict.ok).lower())


@pytest.mark.parametrize("code", ["aci", "csa", "ec2", "bs8110"])
def test_slenderness_follows_the_inputs(sweep, code):
    file = EXAMPLES / f"{code}-slender.toml"
    model = symcalc.load(file).model
    own = {**model.geometry.dimensions, "fc": model.materials["fc"]}
    inputs = {name: round(1.1 * float(value), 1) for name, value in own.items()}
    options = [f"--vary={name}={own[name]},{value}" for name, value in inputs.items()]
    rows, _ = sweep(*options, file=file)
    expected = max(load.ratio for load in built(model.data, **inputs).check())
    assert float(rows[-1]["ratio"]) == pytest.approx(expected, rel=1e-8)


def test_the_grid_is_in_order_and_a_plot_is_beside_it(cli, tmp_path):
    vary = ("--vary", "fc=25:45:3", "--vary", "h=400,500")
    assert cli("sweep", TIED, *vary, "-o", tmp_path / "a.csv").code == 0
    pairs = [(row["fc (MPa)"], row["h (mm)"]) for row in rows_of(tmp_path / "a.csv")]
    assert pairs == [(fc, h) for fc in ("25", "35", "45") for h in ("400", "500")]
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_a_load_beyond_the_axial_limit_has_no_moment(sweep):
    rows, _ = sweep("--vary", "h=300,600", "--axial", 4000)
    assert [bool(row["Mx_at_P (kN·m)"]) for row in rows] == [False, True]


def test_a_table_replaces_the_loads_and_its_names_stay_text(sweep, tmp_path):
    (table := tmp_path / "loads.csv").write_text("name,P,Mx,My\nlight,100,10,0\n=1+1,1000,350,0\n")
    rows, outcome = sweep("--vary", "h=300,600", "--loads", table)
    assert [(row["governing"], row["ok"]) for row in rows] == [
        ("'=1+1", "false"),
        ("'=1+1", "true"),
    ]
    assert "1 of 2 combinations" in outcome.out


def test_the_codes_warnings_follow_the_grid(sweep):
    outcome = sweep("--vary", "fcu=40,70", file=TIED.with_name("bs8110-column.toml"))[1]
    assert "Combination 2: Above fcu = 60 MPa" in outcome.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--vary", "fc"], "is not a name with values"),
        (["--vary", "fc=25:50"], "is not a range"),
        (["--vary", "fc=25:50:2.5"], "is not a range"),
        (["--vary", "fc=25,,30"], "is not a number"),
        (["--vary", "fc=25:50:99999999"], "more than the limit"),
        (["--vary", "b=400:500:2000", "--vary", "h=400:500:2000"], "more than the limit"),
        (["--vary", "h=400", "--vary", "h=500"], "h: is given twice"),
        (["--vary", "depth=400"], "cannot be varied"),
        (["--vary", "h=400 MPa"], "--vary h"),
        (["--vary", "h=400,500", "--vary", "fc=30,90"], "fc at index 1: 90 MPa is outside"),
        (["--vary", "h=400,100"], "h = 100 at index 1: the bars cross over"),
        (["--vary", "h=400", "--axial", "nan"], "--axial: nan is not finite"),
        (["--vary", "h=400", "--plot", "out.doc"], "is not a picture"),
    ],
)
def test_bad_options_write_nothing(cli, tmp_path, arguments, message):
    outcome = cli("sweep", TIED, "-o", tmp_path / "out.csv", *arguments)
    assert (outcome.code, list(tmp_path.iterdir())) == (2, [])
    assert message in outcome.err


def test_the_load_table_is_not_overwritten(cli, tmp_path):
    (table := tmp_path / "loads.csv").write_text("name,P,Mx,My\na,100,10,0\n")
    assert cli("sweep", TIED, "--vary", "h=400", "--loads", table, "-o", table).code == 2
    assert table.read_text() == "name,P,Mx,My\na,100,10,0\n"


def run_script(monkeypatch, name, *arguments):
    monkeypatch.setattr(sys, "argv", [name, *map(str, arguments)])
    return runpy.run_path(str(EXAMPLES / "scripts" / name), run_name="__main__")


def test_design_chart_ends_at_the_hand_values(monkeypatch, tmp_path):
    run_script(monkeypatch, "design_chart.py", tmp_path, "--points", 12)
    omega, n, _ = np.loadtxt(tmp_path / "design_chart.csv", delimiter=",", skiprows=1).T
    # Bars yield at fyk/1.15 in tension, and reach 400 MPa less the displaced 20 in compression.
    assert n[::12] == pytest.approx(-omega[::12] / 1.15, abs=1e-6)
    assert n[11::12] == pytest.approx(1 / 1.5 + omega[11::12] * 380 / 500, abs=1e-6)
    assert (tmp_path / "design_chart.png").exists()


def test_reliability_run_is_seeded(monkeypatch, tmp_path, capsys):
    script = run_script(monkeypatch, "reliability.py", tmp_path, "--samples", 500, "--seed", 4)
    assert script["summary"](script["simulate"](500, 4)) in capsys.readouterr().out
    # One failure in 44 is two standard deviations.
    assert "β = 2.00" in script["summary"](np.array([1.1] + [0.5] * 43))


def test_the_table_has_a_default_name_and_an_input_may_name_its_table(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert cli("sweep", TIED, "--vary", "concrete.fc=30,40", "--no-plot").code == 0
    assert [float(row["fc (MPa)"]) for row in rows_of(tmp_path / "csa-tied-sweep.csv")] == [30, 40]
