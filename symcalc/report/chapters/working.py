"""One state worked through: its depth, the concrete, the bars, the resultants and the proof."""

import sympy
from sympy import Poly

from symcalc.exact.state import Solution, State, Working
from symcalc.report.chapters.concrete import show_concrete
from symcalc.report.chapters.layers import by_regime, layer_range, show_frame, show_layers
from symcalc.report.document import Equation, Inline, Math
from symcalc.report.sheet import Sheet
from symcalc.report.step_tables import Columns, steps_table
from symcalc.section.section import Section
from symcalc_derivations.core.lines import number_piece, rounded
from symcalc_derivations.core.numbers import to_number
from symcalc_derivations.core.step import Step

LONGEST_SURD = 110  # characters of LaTeX
POLYNOMIAL_DIGITS = 8
_CHECKED = "solved, and checked below by equilibrium"


def show_state(sheet: Sheet, section: Section, state: State, in_full: bool = False) -> None:
    """Adds the working of one state. `in_full` lists every bar, however many there are."""
    if working := state.working:
        if working.frame.is_square:
            show_frame(sheet, working.frame)
        _depth(sheet, state, working)
        _forces(sheet, section, working, in_full)
    _resultants(sheet, section, state, in_full)
    if state.solution:
        # A moment that is zero by symmetry needs no check.
        first, *others = state.solution.residuals
        sheet.show(first, *(r for r in others if any(part.number for part in r.inputs)))
    for note in state.notes:
        sheet.paragraph(note)


def _depth(sheet: Sheet, state: State, working: Working) -> None:
    assert state.c is not None
    solution, frame = state.solution, working.frame
    if solution and solution.method == "closed form" and sheet.is_brief:
        sheet.quote(state.c, _CHECKED)
        return
    if solution and solution.method == "closed form":
        _closed_form(sheet, state.c, solution, working)
        return
    if solution and not sheet.is_brief:
        unknowns = "depth and angle are" if frame.angle.origin == "solved" else "depth is"
        sheet.paragraph(f"Equilibrium has no closed form here: the {unknowns} found numerically.")
    for root in (state.c, frame.angle) if sheet.is_brief else ():
        if root.origin == "solved":
            sheet.quote(root, _CHECKED)
    sheet.show(state.c)
    if not frame.is_square:
        sheet.show(frame.angle, frame.sine, frame.cosine)
        show_frame(sheet, frame)


def _closed_form(sheet: Sheet, c: Step, solution: Solution, working: Working) -> None:
    regime = "; ".join(
        f"{'layer' if len(parts) == 1 else 'each of layers'} {layer_range(parts)} {behaviour}"
        for behaviour, parts in by_regime(working)
    )
    sheet.paragraph(
        f"The depth is solved in closed form, in this regime: {regime}. ", *_equation(c, solution)
    )
    sheet.show(*solution.coefficients, c)
    exact = sympy.latex(sympy.together(c.exact)) if c.closed_form else ""
    if 0 < len(exact) <= LONGEST_SURD and "CRootOf" not in exact and not c.exact.is_Integer:
        about, anchor = "The same root, exactly", f"exact-{len(sheet.blocks)}"
        sheet.add(
            Equation(meaning=about, symbol=c.symbol, result=exact, unit=c.unit, anchor=anchor)
        )
    sheet.paragraph("The tests that follow show that this root lies in the regime assumed.")


def _equation(c: Step, solution: Solution) -> list[Inline]:
    if solution.polynomial is not None:
        return [
            "Equilibrium then reduces to ",
            Math(_polynomial(solution.polynomial, c.symbol)),
            f" (lengths: {c.unit}).",
        ]
    powers = (rf"\,{c.symbol}^{{2}}", rf"\,{c.symbol}", "")
    terms = [k.symbol + power for k, power in zip(solution.coefficients, powers, strict=True) if k]
    return [
        "The sum of the forces less the load, times ",
        Math(c.symbol),
        ", is then ",
        Math(" + ".join(terms) + " = 0"),
        ".",
    ]


def _polynomial(polynomial: Poly, symbol: str) -> str:
    text = ""
    for (power,), coefficient in polynomial.terms():
        value = rounded(to_number(coefficient), POLYNOMIAL_DIGITS)
        variable = {0: "", 1: symbol}.get(power, f"{symbol}^{{{power}}}")
        size = "" if abs(value) == 1 and power else number_piece(abs(value)).text
        text += f" {'-' if value < 0 else '+'} {size}\\,{variable}"
    return f"{text.removeprefix(' + ')} = 0"


def _forces(sheet: Sheet, section: Section, working: Working, in_full: bool) -> None:
    if working.top_strain.origin == "formula":
        sheet.show(working.top_strain)
    show_concrete(sheet, section, working)
    show_layers(sheet, working, in_full)


def _resultants(sheet: Sheet, section: Section, state: State, in_full: bool) -> None:
    # A moment that is zero by symmetry has nothing to show.
    sheet.result(*(step for step in state.resultants if step.inputs))
    if state.working:
        sheet.show(state.eps_t)
        others = {
            "the balanced load": state.working.balanced,
            "pure bending": state.working.bending,
        }
        is_worked = in_full and not sheet.is_brief
        for what, other in others.items():
            if other and other.working:
                _state_for_phi(
                    sheet, section, what, other, is_worked and not other.working.frame.is_square
                )
    if state.P is not state.resultants[0]:
        design = zip((state.P, state.Mx, state.My), state.resultants, strict=True)
        sheet.show(state.phi, *(step for step, nominal in design if nominal.inputs))


def _state_for_phi(sheet: Sheet, section: Section, what: str, state: State, in_full: bool) -> None:
    assert state.working is not None and state.c is not None
    if in_full:
        sheet.paragraph(Math(r"\phi"), f" also depends on {what} at this angle:")
        sheet.show(state.c)
        _forces(sheet, section, state.working, in_full)
        sheet.show(state.P, *state.proofs)
    else:
        columns: Columns = [(step.symbol, [step]) for step in (state.c, state.P)]
        caption: list[Inline] = [
            f"The state of {what} on this side, on which ",
            Math(r"\phi"),
            " depends.",
        ]
        sheet.cover(state.proofs)
        steps_table(sheet, caption, "Point", [what.removeprefix("the ").capitalize()], columns)
