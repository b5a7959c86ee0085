"""A strategy for a good file's text with a few slips in it."""

import re

from hypothesis import strategies as st

SLIPS = [
    *',;\t\n"[]#- .',
    "",
    "0",
    "-1",
    "2",
    "3",
    "1,250",
    "1e99",
    "99999",
    "nan",
    "P",
    "Max",
    "é",
]


@st.composite
def damaged(draw, text):
    pieces = re.findall(r"[\w.]+|.|\n", text)
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(pieces) - 1))
        length = draw(st.sampled_from([0, 1, 1, 1, 2, 10, len(pieces)]))
        pieces[start : start + length] = [draw(st.sampled_from(SLIPS))]
    return "".join(pieces)
