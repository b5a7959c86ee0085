"""Every formula that a calculation to one code may use."""

from importlib import import_module
from pkgutil import iter_modules

from symcalc_derivations import mechanics
from symcalc_derivations.codes.code import Code
from symcalc_derivations.core.formula import Formula, formulas_in
from symcalc_derivations.methods import basis
from symcalc_derivations.methods.biaxial import demand, pca


def _mechanics(code: Code) -> tuple[Formula, ...]:
    names = sorted(module.name for module in iter_modules(mechanics.__path__))
    if code.laws == ("block",):
        names.remove("curve")
    return formulas_in(*(import_module(f"{mechanics.__name__}.{name}") for name in names), basis)


def chapters(code: Code) -> dict[str, tuple[Formula, ...]]:
    """The formulas under their headings, the code's own first, and each once."""
    listed = {
        "Section strength": code.formulas(),
        "Slenderness, load combinations and detailing": code.member_formulas(),
        "Hand methods for biaxial bending": (*formulas_in(demand, pca), *code.biaxial_formulas()),
    }
    shared = _mechanics(code)
    seen, grouped = set(shared), {}
    for heading, formulas in listed.items():
        grouped[heading] = tuple(dict.fromkeys(f for f in formulas if f not in seen))
        seen.update(formulas)
    return {heading: found for heading, found in grouped.items() if found} | {"Mechanics": shared}


def catalogue(code: Code) -> dict[str, Formula]:
    """By name. Sums and a quadratic's coefficients are made for each section, so are not here."""
    return {formula.name: formula for formulas in chapters(code).values() for formula in formulas}
