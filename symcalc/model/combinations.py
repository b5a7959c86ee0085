"""A combination of service loads, as steps."""

from collections.abc import Sequence
from functools import cache

from sympy import Expr

from symcalc.model.loads import EXTRAS, SHEARS, Combined, ServiceCase, described
from symcalc.model.scheme import Generated
from symcalc_derivations.core.formula import total
from symcalc_derivations.core.step import Step, given
from symcalc_derivations.core.units import FORCE, RATIO, Kind, UnitSystem
from symcalc_derivations.loading.standard import reversed_case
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

    def add(key: str, source: str, parts: Sequence[_Term]) -> None:
        symbol, meaning, kind = described(key, symbols, has_ends)
        parts = [term for term in parts if term.factored(source).number]
        if not parts:
            steps[key] = given(symbol, meaning, 0, kind, system)
        elif combined.generated:
            steps[key] = _by_clause(combined.generated, parts, source, symbol, meaning)
        else:
            factored = [term.factored(source) for term in parts]
            steps[key] = total(factored, symbol, meaning, rules.COMBINATION)

    optional = [key for key in ("sum_P", *SHEARS) if any(key in case.numbers for case in cases)]
    for key in ("P", "Mx", "My", *sorted(has_ends), *optional):
        add(key, key, terms)
        if key == "P":
            steps["sustained"] = _sustained(terms, steps["P"])
        elif key.startswith("M") and cases[0].sway is not None:
            add(f"{key[:2]}_sway{key[2:]}", key, [term for term in terms if term.case.sway])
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
        self.service, self.factored = cache(self._service), cache(self._factored)

    def _given(self, symbol: str, what: str, value: Expr, kind: Kind) -> Step:
        meaning = f"{what} case {self.case.name}"
        return given(f"{symbol}^{{{self.label}}}", meaning, value, kind, self.system)

    def _service(self, key: str) -> Step:
        numbers = self.case.numbers
        symbol, meaning, kind = described(key, ANY_CODE, ())
        value = numbers.get(key, numbers.get(key.removesuffix("_bottom"), 0))
        return self._given(symbol, f"{meaning.replace('Factored', 'Service')}, of", value, kind)

    def _factored(self, key: str) -> Step:
        service, (_, meaning, kind) = self.service(key), described(key, ANY_CODE, ())
        rule = rules.factored_force if kind is FORCE else rules.factored_moment
        meaning = f"{meaning}, of case {self.case.name}"
        return rule(self.factor, service, symbol=rf"\Delta {service.symbol}", meaning=meaning)

    def sustained(self) -> Step:
        factored = self.factored("P")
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


def _by_clause(
    generated: Generated, terms: Sequence[_Term], key: str, symbol: str, meaning: str
) -> Step:
    """The standard's own formula, on the `terms` that are present."""
    scheme, system = generated.settings.scheme, terms[0].system
    rule, by_case = scheme.rules[generated.rule], {t.case.name: t.service(key) for t in terms}
    base, what, kind = described(key, ANY_CODE, ())
    inputs = []
    for argument, name, signed in zip(
        rule.formula.arguments, rule.names, generated.cases, strict=True
    ):
        if name not in scheme.standard.loads:
            inputs.append(scheme.factor_step(name, system))
            continue
        own = f"{base}^{{({argument.symbol})}}"
        words = f"{what.replace('Factored', 'Service')}, of the load {argument.name}"
        parts = [by_case[case] for case, _ in signed if case in by_case]
        if not parts:
            inputs.append(given(own, f"{words}, which adds none", 0, kind, system))
        elif signed[0][1] < 0:
            inputs.append(reversed_case(parts[0], symbol=own, meaning=f"{words}, reversed"))
        else:
            inputs.append(total(parts, own, words, rules.COMBINATION) if parts[1:] else parts[0])
    return rule.formula(*inputs, symbol=symbol, meaning=meaning)


def _sustained(terms: Sequence[_Term], P: Step) -> Step:
    parts = [term.sustained() for term in terms]
    return rules.sustained_ratio(
        total(parts, "P_{sus}", "Sustained axial load", rules.COMBINATION), P
    )
