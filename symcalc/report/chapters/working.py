"""One state worked through: its depth, the concrete, the bars, the resultants and the proof."""

import sympy
from sympy import Poly

from symcalc.exact.state import ConcreteForce, Solution, State, Working
from symcalc.report.chapters.layers import by_regime, layer_range, show_frame, show_layers
from symcalc.report.document import Equation, Inline, Math
from symcalc.report.sheet import Sheet
from symcalc.report.step_tables import Columns, numbered, steps_table
from symcalc.section.assembly import STRIP_POINTS
from symcalc.section.section import Section
from symcalc_derivations.core.lines import number_piece, rounded
from symcalc_derivations.core.numbers import to_number
from symcalc_derivations.core.step import Step

LONGEST_SURD = 110  # characters of LaTeX
POLYNOMIAL_DIGITS = 8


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
        sheet.show(*(r for r in state.solution.residuals if any(part.inputs for part in r.inputs)))
    for note in state.notes:
        sheet.paragraph(note)


def _depth(sheet: Sheet, state: State, working: Working) -> None:
    assert state.c is not None
    solution, frame = state.solution, working.frame
    if solution and solution.method == "closed form":
        _closed_form(sheet, state.c, solution, working)
        return
    if solution:
        unknowns = "depth and angle are" if frame.angle.origin == "solved" else "depth is"
        sheet.paragraph(f"Equilibrium has no closed form here: the {unknowns} found numerically.")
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
    if concrete := working.concrete:
        sheet.show(working.zone_depth)
        if concrete.stress is not section.laws.concrete.stress:
            sheet.show(concrete.stress)
        _strips(sheet, concrete)
        _zone(sheet, concrete)
        _shortfalls(sheet, concrete)
        sheet.show(concrete.force, *concrete.arms.values(), *concrete.moments.values())
    show_layers(sheet, working, in_full)


def _strips(sheet: Sheet, concrete: ConcreteForce) -> None:
    """One strip is worked, and a table gives them all."""
    parts = concrete.strips
    if not parts:
        return
    sheet.paragraph(
        "The law has no closed form. Between its break points it is integrated along each edge and "
        f"circle by Gauss's rule, with {STRIP_POINTS} points, each of which stands for a strip."
    )
    sheet.show(parts[0].area, parts[0].x, parts[0].y)
    columns: Columns = [
        ("A_{e,i}", [part.area for part in parts]),
        ("Q_{u,i}", [part.x for part in parts]),
        ("Q_{v,i}", [part.y for part in parts]),
    ]
    steps_table(
        sheet, "The strips, as areas at the peak stress.", "Strip", numbered(len(parts)), columns
    )


def _zone(sheet: Sheet, concrete: ConcreteForce) -> None:
    """The compressed zone's vertices, and the triangle of each edge."""
    vertices, parts = [place for ring in concrete.outline for place in ring], concrete.parts
    if not vertices:
        return
    if cut := next((place for place in vertices if not sheet.has(place.x)), None):
        sheet.show(cut.x, cut.y)
    columns: Columns = [
        ("x", [place.x for place in vertices]),
        ("y", [place.y for place in vertices]),
        ("A_{c,i}", [part.area for part in parts]),
        ("Q_{x,i}", [part.y for part in parts]),
        ("Q_{y,i}", [part.x for part in parts]),
    ]
    sheet.cover(step for place in vertices for step in (place.x, place.y))
    sheet.show(parts[0].area, parts[0].y)
    caption = (
        "The compressed zone's vertices, and each one's triangle with the next and the centroid."
    )
    steps_table(sheet, caption, "Vertex", numbered(len(vertices)), columns)


def _shortfalls(sheet: Sheet, concrete: ConcreteForce) -> None:
    parts = concrete.shortfalls
    if not parts:
        return
    sheet.paragraph(
        "Where the strain is below its peak, the stress falls short of the peak's. That shortfall "
        "is integrated along each edge that it crosses, and taken from the zone's area."
    )
    sheet.show(parts[0].area, parts[0].x, parts[0].y)
    if len(parts) > 1:
        # The inputs of an edge's first moment of u are L, then these.
        symbols = ("p", "q", "J_{1}", "J_{2}", "J_{3}")
        columns: Columns = [
            *(
                (symbol, [part.x.inputs[n] for part in parts])
                for n, symbol in enumerate(symbols, 1)
            ),
            ("A_{d}", [part.area for part in parts]),
            ("Q_{u,d}", [part.x for part in parts]),
            ("Q_{v,d}", [part.y for part in parts]),
        ]
        names = [Math(part.area.symbol) for part in parts]
        steps_table(sheet, "The shortfall of each edge.", "Edge", names, columns)


def _resultants(sheet: Sheet, section: Section, state: State, in_full: bool) -> None:
    # A moment that is zero by symmetry has nothing to show.
    sheet.show(*(step for step in state.resultants if step.inputs))
    if state.working:
        sheet.show(state.eps_t)
        others = {
            "the balanced load": state.working.balanced,
            "pure bending": state.working.bending,
        }
        for what, other in others.items():
            if other and other.working:
                _state_for_phi(
                    sheet, section, what, other, in_full and not other.working.frame.is_square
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
