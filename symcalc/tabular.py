"""Results as tables in a notebook, and in pandas, which is imported only when it is asked for."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pandas import DataFrame

Row = Mapping[str, object]


def data_frame(data: Mapping[str, object] | Sequence[Row], index: str = "") -> DataFrame:
    """Columns by name, or rows, indexed by the column `index` if one is named."""
    try:
        from pandas import DataFrame
    except ImportError:
        raise ImportError("This needs pandas. Install it with `pip install pandas`.") from None
    frame = DataFrame(data)
    return frame.set_index(index) if index and len(frame) else frame


def html_table(rows: Sequence[Row], above: str = "", below: Iterable[str] = ()) -> str:
    """The rows, between a line in bold and some paragraphs. All of it is escaped."""
    head = "".join(f"<th>{escape(key)}</th>" for key in (rows[0] if rows else ()))
    body = "".join(f"<tr>{''.join(map(_cell, row.values()))}</tr>" for row in rows)
    title = f"<p><strong>{escape(above)}</strong></p>" if above else ""
    notes = "".join(f"<p>{escape(line)}</p>" for line in below)
    # Without these classes, MathJax would set what stands between two $ in a load's name.
    return (
        f'<div class="tex2jax_ignore mathjax_ignore">{title}<table><thead><tr>{head}</tr></thead>'
        f"<tbody>{body}</tbody></table>{notes}</div>"
    )


def _cell(value: object) -> str:
    if isinstance(value, float):
        digits = ".0f" if abs(value) >= 1e5 else ".5g"
        return f'<td style="text-align: right">{value + 0:{digits}}</td>'
    return f'<td style="text-align: left">{escape("" if value is None else str(value))}</td>'
