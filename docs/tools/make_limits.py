"""Writes docs/limits.md from the formulas of the registered codes.

    python docs/tools/make_limits.py [--check]

With --check it writes nothing, and exits with 1 if the page is out of date.
"""

import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from math import isinf
from pathlib import Path

from sympy import Rel

from symcalc.audit.plain_math import plain
from symcalc_derivations.codes.code import Code, Range
from symcalc_derivations.codes.registry import all_editions
from symcalc_derivations.core.formula import Formula
from symcalc_derivations.core.lines import RELATIONS, Printer, symbol_piece
from symcalc_derivations.core.reference import Reference
from symcalc_derivations.core.units import SI, STRESS, SYSTEMS
from symcalc_derivations.methods.detailing.provisions import FACTS

PAGE = Path(__file__).resolve().parents[1] / "limits.md"
INTRODUCTION = """\
<!-- Written by docs/tools/make_limits.py. Change the formulas or that script, and run it again. -->

# The codes' limits and factors

These tables are generated from the formulas that symcalc calculates with. For each code they give
the range of strengths, the factors, the names that `[overrides]` takes, and the detailing limits.
`symcalc formulas CODE` lists every formula, those for slenderness included.

- `max(a, b)` is the greater of a and b, and `min(a, b)` is the lesser.
- Of several lines, the first whose condition holds is taken.
- Units in square brackets are those in which the formula's constants hold.
- A dagger (†) marks a clause number that is not confirmed by the standard or a published source.
- Where the last column names editions in brackets, the row holds only for those.
- The last table explains the [symbols of the detailing limits](#symbols-of-the-detailing-limits).
"""

# A row's cells but the last, and the formula whose clause goes into the last.
Row = tuple[tuple[str, ...], Formula]


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> Iterator[str]:
    if not (rows := list(rows)):
        return
    yield f"| {' | '.join(headings)} |"
    yield "|---" * len(headings) + "|"
    for row in rows:
        yield "| " + " | ".join(cell.replace("|", r"\|") for cell in row) + " |"
    yield ""


def quoted(latex: str) -> str:
    return f"`{plain(latex)}`"


def file_units(code: Code) -> str:
    return "SI" if code.own_units is SI else "US"


def short_name(code: Code) -> str:
    """What tells an edition from the others of its standard."""
    return " ".join(filter(None, (code.edition, code.variant, code.annex)))


def clause_text(reference: Reference, code: Code) -> str:
    if reference.code != code.standard:
        return str(reference)
    return f"{reference.clause or 'no number'}{reference.dagger}"


def branch_texts(formula: Formula) -> Iterator[str]:
    printer = Printer({a.variable: symbol_piece(a.symbol) for a in formula.arguments}, False)

    def test_text(test: Rel) -> str:
        left, right = (printer.piece(side).text for side in test.args)
        return quoted(f"{left} {RELATIONS[test.rel_op]} {right}")

    for case in formula.cases:
        tests = " and ".join(map(test_text, case.decisive))
        condition = f" if {tests}" if tests else " otherwise" if len(formula.cases) > 1 else ""
        yield quoted(printer.piece(case.expr).text) + condition


def value_text(formula: Formula) -> str:
    """Each branch on a line, and then the units if the constants hold only in those."""
    text = "<br>".join(branch_texts(formula))
    if not formula.units:
        return text
    # A stress within an empirical formula may be in another unit than a printed one: psi, not ksi.
    stress = formula.units.base_units.split(", ")[-1]
    kinds = filter(None, (formula.kind, *(argument.kind for argument in formula.arguments)))
    units = (stress if kind is STRESS else kind.unit(formula.units) for kind in kinds)
    named = ", ".join(filter(None, dict.fromkeys(units)))
    return f"{text} [{named}]" if named else text


def merged(editions: Sequence[Code], rows_of: Callable[[Code], Iterable[Row]]) -> list[list[str]]:
    """The rows of all the editions, each once, with the clause that each edition gives it."""
    cited: dict[tuple[str, ...], dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for code in editions:
        for cells, formula in dict(rows_of(code)).items():
            cited[cells][clause_text(code.reference(formula), code)].append(short_name(code))

    def clauses(editions_by_clause: dict[str, list[str]]) -> str:
        return "<br>".join(
            clause if len(names) == len(editions) else f"{clause} ({', '.join(names)})"
            for clause, names in editions_by_clause.items()
        )

    order = list(dict.fromkeys(cells[0] for cells in cited))
    rows = [[*cells, clauses(by_clause)] for cells, by_clause in cited.items()]
    return sorted(rows, key=lambda row: order.index(row[0]))


def range_text(limits: Range, code: Code) -> str:
    ends = {"at least": limits.least, "at most": limits.most}
    text = " and ".join(f"{word} {float(end):.5g}" for word, end in ends.items() if end)
    unit = STRESS.unit(SYSTEMS[file_units(code)])
    return f"{text} {unit} ({clause_text(limits.reference, code)})" if text else "no limit"


def edition_row(code: Code) -> list[str]:
    annex = f' with `annex = "{code.annex}"`' if code.annex else ""
    ranges = code.ranges(file_units(code))
    strengths = (range_text(ranges[key], code) for key in ("fc", "fy"))
    return [short_name(code), f'`"{code.name}"`{annex}', *strengths]


def bare_name(formula: Formula) -> str:
    return formula.name.rpartition(".")[2]


def factor_rows(code: Code) -> Iterator[Row]:
    """The code's rules for a section, and those for a member that have an override."""
    of_member = (f for f in code.member_formulas() if bare_name(f) in code.adjustable)
    formulas = (*code.formulas(), *of_member)
    uses = Counter(formula.meaning for formula in formulas)
    for formula in formulas:
        name, meaning = bare_name(formula), formula.meaning
        title = f"{meaning} (`{name}`)" if uses[meaning] > 1 else meaning
        override = next((f"`{key}`" for key in (name, formula.topic) if key in code.adjustable), "")
        yield (title, quoted(formula.symbol), value_text(formula), override), formula


def override_rows(editions: Sequence[Code]) -> Iterator[tuple[str, str]]:
    names: dict[tuple[float, float], dict[str, None]] = defaultdict(dict)
    for code in editions:
        for name, limits in code.adjustable.items():
            names[limits][f"`{name}`"] = None
    for (least, most), listed in names.items():
        upper = "" if isinf(most) else f" and at most {most:g}"
        yield ", ".join(listed), f"above {least:g}{upper}"


def detailing_rows(code: Code) -> Iterator[Row]:
    provisions = code.detailing
    for name, limit in provisions.limits.items():
        yield (f"`{name}`", limit.meaning, value_text(limit)), limit
    for shape, limit in provisions.counts.items():
        yield ("`bar_count`", f"{limit.meaning} in a {shape} column", value_text(limit)), limit
    if limit := provisions.oversized_steel:
        yield ("`least_steel`", limit.meaning, value_text(limit)), limit


def symbols_chapter() -> Iterator[str]:
    limits = (limit for code in all_editions() for limit in code.detailing.formulas())
    symbols = {each.name: each.symbol for limit in limits for each in limit.arguments}
    yield from ("## Symbols of the detailing limits", "")
    rows = ((quoted(symbols[name]), meaning) for name, meaning in FACTS.items() if name in symbols)
    yield from table(("Symbol", "Meaning"), rows)


def chapter(title: str, editions: Sequence[Code]) -> Iterator[str]:
    yield from (f"## {title}", "")
    headings = ("Edition", "`code`", f"`{editions[0].concrete_key}`", "Yield strength")
    yield from table(headings, map(edition_row, editions))
    headings = ("Quantity", "Symbol", "Value", "Override", "Clause")
    yield from table(headings, merged(editions, factor_rows))
    yield from table(("Overrides", "Their values must be"), override_rows(editions))
    headings = ("Detailing rule", "Limit", "Value", "Clause")
    yield from table(headings, merged(editions, detailing_rows))


def page() -> str:
    groups: dict[str, list[Code]] = defaultdict(list)
    for code in all_editions():
        systems = {file_units(other) for other in all_editions() if other.standard == code.standard}
        groups[code.standard + f" in {file_units(code)} units" * (len(systems) > 1)].append(code)
    chapters = (line for title in sorted(groups) for line in chapter(title, groups[title]))
    return "\n".join((INTRODUCTION, *chapters, *symbols_chapter()))


if __name__ == "__main__":
    if sys.argv[1:] != ["--check"]:
        PAGE.write_text(page(), encoding="utf-8")
    elif PAGE.read_text(encoding="utf-8") != page():
        sys.exit("docs/limits.md is out of date. Run: python docs/tools/make_limits.py")
