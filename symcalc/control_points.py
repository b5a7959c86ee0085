"""A column's control points, which show as a table."""

from __future__ import annotations

from typing import TYPE_CHECKING

from symcalc.exact.state import State
from symcalc.tabular import Row, data_frame, html_table

if TYPE_CHECKING:
    from pandas import DataFrame

COLUMNS = ("P", "Mx", "My", "c", "eps_t", "phi")


class ControlPoints(dict[str, State]):
    """The states by name, from uniform compression to uniform tension."""

    def _rows(self, with_units: bool) -> list[Row]:
        states = {name: state.steps for name, state in self.items()}
        units = {key: step.unit for steps in states.values() for key, step in steps.items()}
        headings = {
            key: f"{key} ({units[key]})" if with_units and units.get(key) else key
            for key in COLUMNS
        }
        return [
            {"name": name}
            | {head: float(steps[key]) if key in steps else None for key, head in headings.items()}
            for name, steps in states.items()
        ]

    def to_pandas(self) -> DataFrame:
        """A row for each point, in the file's units."""
        return data_frame(self._rows(with_units=False), "name")

    def _repr_html_(self) -> str:
        return html_table(self._rows(with_units=True))
