"""A calculator for printed substitution lines. It shares no code with the product.

Nothing is implicit: a product needs its \\times, and anything unknown raises ValueError.
"""

import math
import operator
import re
from dataclasses import dataclass
from itertools import pairwise

import mpmath

# What only affects the look: spaces, and the mark on what may shrink.
_LAYOUT = re.compile(r"\\(?:,|quad|symcalcFitMath)")
_TOKEN = re.compile(
    r"\^\{\\circ\}|\\mathrm\{d\}t|\\(?:left|right|Big[lr])[()|\[\]]|\d+(?:\.\d+)?"
    r"|\\(?:times|frac|sqrt|min|max|sin|cos|tan|arccos|exp|log|ln|pi|int|infty|le|ge)|\S"
)
_FUNCTIONS = {
    r"\min": min,
    r"\max": max,
    r"\sin": math.sin,
    r"\cos": math.cos,
    r"\tan": math.tan,
    r"\arccos": math.acos,
    r"\log": math.log10,
    r"\exp": math.exp,
    r"\ln": math.log,
}
_CONSTANTS = {r"\pi": math.pi, r"\infty": math.inf}
_BINARY = {"+": operator.add, "-": operator.sub, r"\times": operator.mul, "/": operator.truediv}
_RELATIONS = {
    "<": operator.lt,
    ">": operator.gt,
    r"\le": operator.le,
    r"\ge": operator.ge,
    "=": lambda a, b: math.isclose(a, b, rel_tol=1e-12),
}
_CLOSERS = {
    "{": "}",
    "(": ")",
    **{
        left + opening: right + closing
        for left, right in ((r"\left", r"\right"), (r"\Bigl", r"\Bigr"))
        for opening, closing in ("()", "[]", "||")
    },
}


def _apply(function, *operands):
    return lambda t: function(*(operand(t) for operand in operands))


class _Parser:
    """Each rule returns a function of t, the variable of integration."""

    def __init__(self, latex):
        self.latex = latex
        self.tokens = _TOKEN.findall(_LAYOUT.sub(" ", latex.replace("\\allowbreak ", "")))[::-1]
        self.integrals = 0

    def take(self, *wanted):
        return self.tokens.pop() if self.tokens and self.tokens[-1] in wanted else None

    def need(self, *wanted):
        return self.take(*wanted) or self.fail()

    def fail(self):
        raise ValueError(f"cannot read {''.join(self.tokens[::-1])[:40]!r} in {self.latex!r}")

    def finish(self):
        if self.tokens:
            self.fail()

    def sum(self):
        terms = [self.product()]
        while sign := self.take("+", "-"):
            term = self.product()
            terms.append(term if sign == "+" else _apply(operator.neg, term))
        return lambda t: math.fsum(term(t) for term in terms)

    def product(self):
        value = self.signed()
        while sign := self.take(r"\times", "/"):
            value = _apply(_BINARY[sign], value, self.signed())
        return value

    def signed(self):
        if self.take("-"):
            return _apply(operator.neg, self.signed())
        base = self.primary()
        if self.take(r"^{\circ}"):
            return _apply(math.radians, base)
        return _apply(math.pow, base, self.group()) if self.take("^") else base

    def group(self):
        self.need("{")
        value = self.sum()
        self.need("}")
        return value

    def primary(self):
        if opening := self.take(*_CLOSERS):
            value = self.sum()
            self.need(_CLOSERS[opening])
            return _apply(abs, value) if opening.endswith("|") else value
        if name := self.take(*_FUNCTIONS):
            return self.call(_FUNCTIONS[name])
        if self.take(r"\frac"):
            return _apply(operator.truediv, self.group(), self.group())
        if self.take(r"\sqrt"):
            return _apply(math.sqrt, self.group())
        if self.take(r"\int"):
            return self.integral()
        if self.integrals and self.take("t"):
            return lambda t: t
        if name := self.take(*_CONSTANTS):
            return lambda t: _CONSTANTS[name]
        if not (self.tokens and self.tokens[-1][0].isdigit()):
            self.fail()
        number = float(self.tokens.pop())
        return lambda t: number

    def call(self, function):
        if self.take("{"):
            value = self.call(function)
            self.need("}")
            return value
        opening = self.need(r"\left(", r"\Bigl(", "(")
        arguments = [self.sum()]
        while self.take(","):
            arguments.append(self.sum())
        self.need(_CLOSERS[opening])
        return _apply(function, *arguments)

    def integral(self):
        self.need("_")
        low = self.group()
        self.need("^")
        high = self.group()
        self.integrals += 1
        integrand = self.product()
        self.integrals -= 1
        self.need(r"\mathrm{d}t")
        return lambda t: float(mpmath.quad(lambda u: integrand(float(u)), [low(t), high(t)]))


def evaluate(latex):
    """The value of a line of numbers. Degrees are turned into radians."""
    parser = _Parser(latex)
    value = parser.sum()
    parser.finish()
    return float(value(None))


def holds(latex):
    """Whether a chain such as `0 < 0.003 \\le 0.005` is true.

    A symbol may name a value, as in `c = 3 > d = 2`: its name is not evaluated.
    """
    pieces = re.split(r"(<|>|\\le(?![a-z])|\\ge(?![a-z]))", latex)
    if len(pieces) == 1:
        pieces = re.split("(=)", latex)
    if len(pieces) == 1:
        raise ValueError(f"no comparison in {latex!r}")
    values = [evaluate(piece.split("=")[-1]) for piece in pieces[::2]]
    steps = zip(pieces[1::2], pairwise(values), strict=True)
    return all(_RELATIONS[relation](*pair) for relation, pair in steps)


@dataclass(frozen=True)
class PrintedEquation:
    """The LaTeX of each part, as the file has it; an absent part is empty."""

    number: int | None
    meaning: str
    condition: str
    symbol: str
    formula: str
    substitution: str
    result: str
    unit: str
    reference: str


def read_equations(tex):
    """The equations in the text of a .tex file."""
    equations = []
    for line in re.findall(r"^\\symcalcEquation(\{.*)", tex, re.MULTILINE):
        number, meaning, test, *rest = _groups(line)
        condition = _groups(test)[0] if test else ""
        equations.append(
            PrintedEquation(int(number) if number else None, meaning, condition, *rest)
        )
    return equations


def _groups(latex):
    groups, depth, start = [], 0, 0
    for brace in re.finditer(r"\\.|[{}]", latex):
        if brace[0] == "{":
            start = start if depth else brace.end()
            depth += 1
        elif brace[0] == "}":
            depth -= 1
            if not depth:
                groups.append(latex[start : brace.start()])
    return groups
