"""A combination of service loads, as steps."""

from collections.abc import Sequence

from sympy import Expr

from symcalc.model.loads import EXTRAS, Combined, ServiceCase, described
from symcalc_derivations.core.formula import total
from symcalc_derivations.core.step import Step, given
from symcalc_derivations.core.units import FORCE, RATIO, Kind, UnitSystem
from symcalc_derivations.methods.member import combination_rules as rules
from symcalc_derivations.methods.member.rules import all_sustained, none_sustained

ANY_CODE = ("P", "M_{x}", "M_{y}")


def combined_steps(
    combined: Combined, system: UnitSystem, symbols: Sequence[str] = ANY_CODE
) -> dict[str, Step]:
    """The factored load's values, by the name of their column."""
    cases = [case for _, case in combined.terms]
    has_ends = {key for case in cases for key in case.numbers if key.endswith("_bottom")}
    terms = [_Term(factor, case, system) for factor, case in combined.terms]
    steps: dict[str, Step] = {}

    def add(key: str, parts: Sequence[Step]) -> None:
        symbol, meaning, kind = described(key, symbols, has_ends)
        parts = [part for part in parts if part.number]
        if parts:
            steps[key] = total(parts, symbol, meaning, rules.COMBINATION)
        else:
            steps[key] = given(symbol, meaning, 0, kind, system)

    for key in ("P", "Mx", "My", *sorted(has_ends), *{"sum_P"} & set(cases[0].numbers)):
        factored = [term.factored(key) for term in terms]
        add(key, factored)
        if key == "P":
            steps["sustained"] = _sustained(terms, factored, steps["P"])
        elif key.startswith("M") and cases[0].sway is not None:
            swaying = [part for part, case in zip(factored, cases, strict=True) if case.sway]
            add(f"{key[:2]}_sway{key[2:]}", swaying)
    stated: dict[str, Expr] = dict(combined.storey)
    if cases[0].sway is not None:
        shares = [case.numbers.get("sustained", 1) for case in cases if case.sway]
        # Gravity alone gives no shear. Its stability is checked with P's own sustained share.
        stated |= {"sustained_shear": max(shares)} if shares else {}
    for key, value in stated.items():
        steps[key] = given(*EXTRAS[key][:2], value, EXTRAS[key].kind, system)
    return steps


class _Term:
    """Symbols carry the case's number, since its name is the user's text."""

    def __init__(self, factor: Expr, case: ServiceCase, system: UnitSystem) -> None:
        self.case, self.system, self.label = case, system, f"({case.number})"
        self.factor = self._given(r"\gamma", "Factor on", factor, RATIO)

    def _given(self, symbol: str, what: str, value: Expr, kind: Kind) -> Step:
        meaning = f"{what} case {self.case.name}"
        return given(f"{symbol}^{{{self.label}}}", meaning, value, kind, self.system)

    def factored(self, key: str) -> Step:
        numbers = self.case.numbers
        symbol, meaning, kind = described(key, ANY_CODE, ())
        value = numbers.get(key, numbers[key.removesuffix("_bottom")])
        service = self._given(symbol, f"{meaning.replace('Factored', 'Service')}, of", value, kind)
        rule = rules.factored_force if kind is FORCE else rules.factored_moment
        meaning = f"{meaning}, of case {self.case.name}"
        return rule(self.factor, service, symbol=rf"\Delta {service.symbol}", meaning=meaning)

    def sustained(self, factored: Step) -> Step:
        if "sustained" in self.case.numbers:
            share = self._given(
                r"\beta", "Sustained share of", self.case.numbers["sustained"], RATIO
            )
        else:
            meaning = f"Sustained share of case {self.case.name}, which gives none"
            symbol = rf"\beta^{{{self.label}}}"
            # A case that relieves the column must not also lower its sustained load.
            assumed = all_sustained if factored.number >= 0 else none_sustained
            share = assumed(symbol=symbol, meaning=meaning, system=self.system)
        symbol, meaning = f"P_{{sus}}^{{{self.label}}}", f"Sustained load, of case {self.case.name}"
        return rules.sustained_force(share, factored, symbol=symbol, meaning=meaning)


def _sustained(terms: Sequence[_Term], factored: Sequence[Step], P: Step) -> Step:
    parts = [term.sustained(part) for term, part in zip(terms, factored, strict=True)]
    return rules.sustained_ratio(
        total(parts, "P_{sus}", "Sustained axial load", rules.COMBINATION), P
    )
