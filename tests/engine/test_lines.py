"""How a step is printed."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.latex_math import evaluate
from symcalc_derivations.core import step
from symcalc_derivations.core.formula import total
from symcalc_derivations.core.units import AREA, FORCE, LENGTH, SI, US
from symcalc_derivations.mechanics import resultants


def measured(value, kind=AREA, system=SI):
    return step.given("A", "A value", value, kind, system, "geometry")


def test_a_round_result_is_reproduced_to_its_last_zero():
    line = total([measured(v) for v in (55937.5, 55937.5, 208653.6, 153221.4)], "A", "Sum").line
    assert line.result == "473750"
    assert evaluate(line.substitution) == pytest.approx(473750, abs=0.5)


def test_negatives_keep_their_brackets_and_conversions_show():
    line = resultants.moment(measured(-12.5, FORCE, US), measured(-6, LENGTH, US)).line
    assert line.substitution == r"\left(-12.5\right) \times \left(-6\right) \times \frac{1}{12}"
    assert (line.result, line.unit) == ("6.25", "kip·ft")


@given(st.integers(10**5, 10**9), st.integers(1, 999))
def test_a_small_difference_of_large_numbers_carries_enough_digits(large, small):
    line = total([measured((large + small) / 7000), measured(-large / 7000)], "A", "Sum").line
    assert evaluate(line.substitution) == pytest.approx(small / 7000, rel=1e-4)
