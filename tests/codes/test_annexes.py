"""A national annex of the user's own, and one section under several codes."""

import csv
import json
import pickle

import pytest
from pytest import approx

import symcalc
from support.metric_columns import keys
from symcalc import InputError
from symcalc.model import codes

COLUMN = """code = "EC2"
annex = "office.toml"
concrete.fck = 30
steel.fyk = 500
section = { shape = "rectangle", b = 400, h = 400 }
bars = [{ layout = "sides", area = 500, top = 2, bottom = 2, cover_to_centre = 50 }]
ties = { size = 10, spacing = 300 }
loads = [{ P = 900, Mx = 60 }]
"""


@pytest.fixture
def written(tmp_path):
    def write(values, head='name = "Office"'):
        (tmp_path / "office.toml").write_text(f"{head}\n[values]\n{values}\n")
        (tmp_path / "c.toml").write_text(COLUMN)
        return tmp_path / "c.toml"

    return write


def test_its_values_take_the_place_of_the_recommended(written):
    column = symcalc.load(written("alpha_cc = 0.85\ngamma_s = 1.25\ntie_spacing_mm = 250"))
    assert float(column.section.limits.squash) == approx(17 * 158 + 2 * 400)
    assert keys(column.check()) == ["detailing.tie_spacing"]
    alpha_cc = column.section.laws.concrete.strength.inputs[0]
    assert "(recommended: 1)" in alpha_cc.meaning and "NA to 3.1.6" in str(alpha_cc.reference)


def test_a_laxer_value_is_conditional_until_someone_has_checked_it(written):
    assert keys(symcalc.load(written("gamma_c = 1.45")).check()) == ["annex.checked_by"]
    signed = written("gamma_c = 1.45", 'name = "Office"\nchecked_by = "AB"')
    assert symcalc.load(signed).check().status == "ok"


@pytest.mark.parametrize(
    ("values", "head", "words"),
    [
        ("alpha_cc = 85", 'name = "A"', "values.alpha_cc: 85 is not a possible value"),
        ("gama_c = 1.5", 'name = "A"', "Did you mean gamma_c"),
        ("most_steel = 4", 'name = "A"', "Give 0.02 to 0.12"),
        ("", 'name = "A"\nalpha_cc = 0.85', "alpha_cc: unknown key"),
        ("alpha_cc = 1", 'name = "uk"', "comes with symcalc"),
        ("alpha_cc = 0,85", 'name = "A"', "decimal point"),
    ],
)
def test_a_slip_is_refused_in_the_annexs_own_file(written, values, head, words):
    with pytest.raises(InputError, match=rf"office\.toml.*{words}"):
        symcalc.load(written(values, head))


def test_a_record_and_a_pickle_outlive_the_file(written, cli, tmp_path, monkeypatch):
    path = written("alpha_cc = 0.9\nleast_steel = 0.01")
    column = symcalc.load(path)
    column.report(tmp_path / "out", pdf=False, brief=True)
    (tmp_path / "office.toml").unlink()
    assert "office.toml" in cli("check", path).err
    record = tmp_path / "out" / "c.json"
    assert cli("verify", record).code == 0
    pickled = pickle.dumps(column)
    monkeypatch.setattr(codes, "_annexed", {})  # as in another process
    assert float(pickle.loads(pickled).section.limits.squash) == approx(18 * 158 + 800)

    altered = json.loads(record.read_text(encoding="utf-8"))
    altered["input"]["annex"]["checked_by"] = "AB"
    record.write_text(json.dumps(altered), encoding="utf-8")
    assert cli("verify", record).code == 1


def test_codes_side_by_side(written, cli, tmp_path):
    named = [word for code in ("EC2", "EC2, UK", "IS 456", "AS 3600") for word in ("--code", code)]
    path, output = written("alpha_cc = 0.9"), tmp_path / "d.csv"
    outcome = cli("diagram", path, *named, "-o", output)
    assert "fck = 37 MPa (cube) is interpolated" in outcome.out + outcome.err
    tops = {}
    for row in csv.DictReader(output.open(encoding="utf-8")):
        tops[row["file"]] = max(tops.get(row["file"], 0), float(row["P (kN)"]))
    concrete, steel = (18, 17, 0.67 * 37 / 1.5, 0.6 * 25.5), (400, 400, 373.3, 300)
    expected = [158 * fc + 2 * fs for fc, fs in zip(concrete, steel, strict=True)]
    assert list(tops.values()) == approx(expected, rel=2e-4)
    path.write_text(COLUMN.replace("fck = 30", "fck = 16"))
    assert "--code AS 3600: 16 MPa is outside" in cli("diagram", path, *named, "-o", output).err
