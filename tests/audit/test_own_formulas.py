import json
import runpy
import sys
from math import sqrt

import pytest

import symcalc
from support.records import EXAMPLES, example_data, first_step, record_text
from symcalc import units
from symcalc.report.explain import Tree


@symcalc.formula("f_{r}", symcalc.Reference("Office guide", clause="7"), units=units.PSI)
def rupture(fc: units.Stress) -> units.Stress:
    """Modulus of rupture."""
    return 7.5 * sqrt(fc)


def test_the_example_reaches_the_tree_the_package_and_the_record(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "argv", ["own_formula.py", str(tmp_path)])
    allowed = runpy.run_path(str(EXAMPLES / "scripts" / "own_formula.py"))["allowed"]
    assert float(allowed) == pytest.approx(0.9 * 0.8 * (18.143125 * 154.4 + 340 * 5.6))
    tree = "\n".join(Tree(allowed).lines())
    assert "Office design guide, 4.2" in tree and "Strength of the concrete" in tree
    tex = (tmp_path / "csa-tied.tex").read_text()
    assert "P_{adm}" in tex and "Office design guide" in tex
    outcome = cli("verify", tmp_path / "csa-tied.json")
    assert outcome.code == 0
    assert "user.admissible_load (Office design guide, 4.2)" in outcome.out


def test_an_own_formula_is_evaluated_again_in_its_own_units(verified):
    record = json.loads(record_text(example_data(), lambda c: [rupture(c.quantity("fc"))]))
    step, psi = first_step(record, "user.rupture"), 0.006894757293168
    assert float(step["value"]) == pytest.approx(7.5 * sqrt(35 / psi) * psi)
    assert verified(record).code == 0
    step["value"] = "4"
    assert f"WRONG: step {step['id']}," in verified(record).out
