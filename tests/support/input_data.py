"""Small valid inputs, for tests to change."""

from pathlib import Path

import pytest

from symcalc.errors import InputError
from symcalc.model.build import build_model

EXAMPLES = Path(__file__).parents[2] / "examples"

US = {"code": "ACI 318-19", "units": "US", "concrete": {"fc": 5}, "steel": {"fy": 60}}
EUROCODE = {"code": "EN 1992-1-1:2004", "concrete": {"fck": 30}, "steel": {"fyk": 500}}


def sides(**changes):
    group = {"layout": "sides", "size": "30M", "top": 4, "bottom": 4, "cover_to_centre": 55}
    return {key: value for key, value in (group | changes).items() if value is not None}


def bars_at(*points, **size):
    return [{"layout": "points", "points": list(points), **(size or {"diameter": 20})}]


def polygon(outline=None, **keys):
    return {"shape": "polygon", "outline": outline, **keys}


def box(left, bottom, right, top):
    return [[left, bottom], [right, bottom], [right, top], [left, top]]


def column(**changes):
    """400 × 400 to CSA A23.3-19 with eight 30M bars, but for `changes`."""
    return {
        "code": "CSA A23.3-19",
        "units": "SI",
        "concrete": {"fc": 35},
        "steel": {"fy": 400},
        "section": {"shape": "rectangle", "b": 400, "h": 400},
        "bars": [sides()],
    } | changes


def model(**changes):
    return build_model(column(**changes))


def centres(**changes):
    return [(bar.x, bar.y) for bar in model(**changes).geometry.bars]


def refusal(**changes):
    with pytest.raises(InputError) as caught:
        model(**changes)
    return caught.value
