"""Slender members for the tests, and the steps of their checks."""

from support.columns import aci, column, rectangle, sides
from symcalc_derivations.core.step import Step, walk


def metric(code, concrete, fy, section, bars, **tables):
    materials = {"concrete": concrete, "steel": {"fy": fy}}
    return {"code": code, "units": "SI", **materials, "section": section, "bars": bars, **tables}


ACI = aci(rectangle(18, 18), [sides("#8", 2.5, top=3, bottom=3, left=1, right=1)])
CSA = metric(
    "CSA A23.3-19", {"fc": 35}, 400, rectangle(400, 400), [sides("30M", 55, top=4, bottom=4)]
)
EC2 = metric(
    "EN 1992-1-1:2004", {"fck": 30}, 500, rectangle(400, 400), [sides("H25", 50, top=3, bottom=3)]
)
BS = metric(
    "BS 8110-1:1997", {"fcu": 35}, 500, rectangle(300, 300), [sides("H25", 50, top=3, bottom=3)]
)


def checked(data, member, load, **changes):
    """The verdict on one load. `member` is that about x, unless it names its axes."""
    member = {"x": member} if "length" in member else member
    return column(data, member=member, loads=[load], **changes).check()


def working(verdict, axis="x"):
    """The governing load's working about an axis: x, y or a principal one."""
    return next(w for _, _, w in verdict.derive().magnification.workings if w.plane.name == axis)


def steps(verdict, axis="x"):
    """What the working shows, and the moment between the ends while the axis leads."""
    work, run = working(verdict, axis), verdict.derive().magnification
    lines = (line if isinstance(line, tuple) else (line,) for line in work.lines)
    shown = [part for line in lines for part in line if isinstance(part, Step)]
    leading = [t.pairing[axis] for t in run.trials if axis in t.pairing and t.pairing[axis].without]
    return [
        *shown,
        *(limit.ratio for limit in work.limits),
        *(m.signed("along", False, axis) for m in leading[:1]),
    ]


def values(verdict, axis="x"):
    """The governing load's steps about an axis, by the name of their formula."""
    roots = steps(verdict, axis)
    return {step.formula.name.split(".")[1]: float(step) for step in walk(roots) if step.formula}
