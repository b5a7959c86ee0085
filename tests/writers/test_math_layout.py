import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.latex_math import evaluate
from symcalc.report.writers.math_layout import breakable, chunks, slashed

# Each form keeps a positive value positive, so that every line can be evaluated.
FORMS = [
    r"%s + %s",
    r"%s \times %s",
    r"\frac{%s}{%s}",
    r"\sqrt{%s + %s}",
    r"\left(%s + %s\right)^{2}",
    r"\min\left(%s, %s\right)",
    r"\left|-%s - \left(%s\right) \times 1000\right|",
]
LINES = st.recursive(
    st.sampled_from(["1.2345", "0.85", "3"]),
    lambda inner: st.builds(lambda form, a, b: form % (a, b), st.sampled_from(FORMS), inner, inner),
    max_leaves=16,
)


@given(LINES, st.sampled_from([3.0, 6.0, 12.0]))
def test_breaking_never_changes_the_value(line, room):
    value = pytest.approx(evaluate(line), rel=1e-12)
    assert evaluate(breakable(line, r"\symcalcFitMath{%s}", room)) == value
    assert evaluate(slashed(line)) == value and r"\frac" not in slashed(line)
    if "|" not in line:  # the evaluator cannot pair bare bars
        assert evaluate(" ".join(chunks(line, room))) == value


@pytest.mark.parametrize(
    ("stacked", "level"),
    [
        (r"\frac{b \, h^{3}}{12}", r"b \, h^{3}/12"),
        (r"\frac{a}{b \, c}", r"a/\left(b \, c\right)"),
        (r"\frac{a}{2} \, c", r"\left(a/2\right) \, c"),
        (r"\frac{7}{2} \times 10^{3}", r"\left(7/2\right) \times 10^{3}"),
    ],
)
def test_a_slash_gets_the_brackets_that_a_reader_needs(stacked, level):
    assert slashed(stacked) == level
