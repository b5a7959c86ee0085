import math

import pytest

from support.latex_math import evaluate, holds


@pytest.mark.parametrize(
    ("latex", "value"),
    [
        (r"2 + 3 \times 4 - 5 - 1", 8),
        (r"-2^{2}", -4),
        (r"\left(-2\right)^{2} \times 1.5 \times 10^{-3}", 0.006),
        (r"\frac{\sqrt{16}}{\left|3 - 5\right|}", 2),
        (r"\min\left(3, \max\left(1, 2\right), 4\right)", 2),
        (r"\sin\left(30^{\circ}\right) + \cos\left(\pi\right)", -0.5),
        (r"\arccos\left(0\right) \times \log\left(100\right)", math.pi),
        (r"\int_{0}^{2} \left(3 \times t^{2}\right) \, \mathrm{d}t + 1", 9),
        (r"\Bigl( 6 \Bigr) / \allowbreak \Bigl( \symcalcFitMath{1 + 2} \Bigr)", 2),
    ],
)
def test_evaluates(latex, value):
    assert evaluate(latex) == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize("latex", [r"2 \left(3\right)", r"2 \, 3", "2 3", "x", "t", "", "1 +"])
def test_refuses_what_a_calculator_could_not_take(latex):
    with pytest.raises(ValueError, match="cannot read"):
        evaluate(latex)


def test_comparison_chains():
    assert holds(r"0 < \left|-3\right| \le 3")
    assert holds(r"\varepsilon'_{s} = 0.00294 > \varepsilon_{y} = 0.002")
    assert not holds(r"1 < 2 \ge 3")
