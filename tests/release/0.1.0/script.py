"""A program written against the manual of symcalc 0.1.0. It runs unchanged on every release.

Run it in an empty folder. Its figures are hand arithmetic, or are those that the manual prints.
"""

import pickle
from math import isclose
from pathlib import Path

import numpy as np

import symcalc
from symcalc.units import Force, Ratio

column = symcalc.load(Path(__file__).parent / "inputs" / "csa-tied.toml")
same = symcalc.Column(
    code="CSA A23.3-19",
    units="SI",
    concrete=symcalc.Concrete(fc=35),
    steel=symcalc.Steel(fy=400),
    section=symcalc.Rectangle(b=400, h="0.4 m"),
    bars=[symcalc.Sides(size="30M", top=4, bottom=4, cover_to_centre=55)],
)
assert same.warnings == ()

step = same.control_points(angle=0)["pure_bending"].Mx
assert round(float(step), 2) == round(float(step.exact), 2) == 286.31
assert "=" in step.latex() and step.inputs and step in list(step.walk())
beta = column.quantity("beta_1")
assert isclose(float(beta), 0.97 - 0.0025 * 35) and beta.branch is None
assert "10.1.7" in beta.reference.clause and beta.reference.confirmed
assert beta.reference.code and beta.reference.edition

state = column.state(axial=1500)
assert isclose(float(state.P), 1500) and float(state.My) == 0 and state.phi is None
assert isclose(float(column.state(depth=float(state.c), angle=0).Mx), float(state.Mx))
assert isclose(float(column.state(eps_t=float(state.eps_t)).Mx), float(state.Mx))

verdict = column.check([symcalc.Load(name="wind", P=1500, Mx=200, My=40)], method="moment")
assert verdict.ok and [result.ok for result in verdict] == [True]
derived = verdict.derive("wind")
assert isclose(float(derived.ratio), verdict["wind"].ratio, rel_tol=1e-6)
assert isclose(float(derived.capacity.P), 1500)
detailing = column.detailing()
assert detailing.ok and not detailing.failing and len(detailing.unchecked) >= 0

fast = pickle.loads(pickle.dumps(column.fast()))
for states, shape in [
    (fast.state(depth=[100, 200], angle=30), (2,)),
    (fast.state(axial=[1500]), (1,)),
    (fast.diagram(angle=0, points=10, capped=False), (10,)),
    (fast.contour(P=1500, points=6), (6,)),
    (fast.surface(angles=4, levels=5), (4, 5)),
]:
    for key in ("P", "Mx", "My", "c", "angle", "eps_t", "phi"):
        assert getattr(states, key).shape == shape, key
result = fast.check(np.array([[0], [1500]]), Mx=200, My=40)
assert isclose(result.ratio[1, 0], verdict["wind"].ratio) and result["P"].shape == (2,)
for key in (
    *("ratio", "ok", "axial_ratio", "method", "P", "Mx", "My", "at_limit"),
    *("capacity_P", "capacity_Mx", "capacity_My", "c", "angle", "eps_t", "phi"),
):
    assert getattr(result, key).shape == (2, 1), key
assert fast.check(1500, 200, 0, Mx_bottom=100, My_bottom=0, sustained=0.5).ok

swept = column.fast(fc=np.array([[30], [40]]), h=[400, 500, 600])
assert swept.check(P=1500, Mx=280).ratio.shape == (2, 3)
assert swept.diagram(points=5).Mx.shape == (2, 3, 5) and swept.detailing() is not None

balanced = column.control_points()["balanced"].Mx
formula = column.symbolic(balanced, "b", "h", "fc")
assert formula.expr.free_symbols and formula.symbols and formula.conditions and formula.unit
assert formula.latex(digits=6) and float(formula.sensitivity("fc")) > 0
values = formula.lambdify()(b=400, h=[400, 200], fc=35)
assert isclose(values[0], float(balanced)) and np.isnan(values[1])


@symcalc.formula("P_{adm}", symcalc.Reference("Office design guide", clause="4.2"))
def admissible_load(P_max: Force, reserve: Ratio) -> Force:
    """Axial load that the office allows."""
    return (1 - reserve) * P_max


cap = column.quantity("cap")
allowed = admissible_load(cap, column.given("r", "Reserve for later alterations", 0.05))
assert isclose(float(allowed), 0.95 * float(cap))
files = column.report("out", pdf=False, steps=[allowed])
assert files[0] == Path("out/csa-tied.tex") and files[-1] == Path("out/csa-tied.json")

try:
    column.state()
except symcalc.InputError:
    assert issubclass(symcalc.SolverError, Exception)
else:
    raise AssertionError("a state needs a depth, a load or a strain")
