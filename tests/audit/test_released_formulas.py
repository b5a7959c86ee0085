"""Records cite formulas by name, so a released name keeps its expression for good."""

import json
from pathlib import Path

from symcalc_derivations.codes.catalogue import catalogue, chapters, retired
from symcalc_derivations.codes.registry import all_editions

RELEASED = json.loads(Path(__file__).with_name("released-formulas.json").read_text())


def test_every_released_formula_keeps_its_name_and_expression():
    known = {name: f for code in all_editions() for name, f in catalogue(code).items()}
    now = {name: [str(case.expr) for case in known[name].cases] for name in RELEASED.keys() & known}
    assert now == RELEASED


def test_a_retired_formula_is_known_but_not_listed():
    assert any(map(retired, all_editions()))
    for code in all_editions():
        listed = {formula for formulas in chapters(code).values() for formula in formulas}
        assert set(retired(code)) <= set(catalogue(code).values()) - listed
