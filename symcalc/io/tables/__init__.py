"""Load tables as spreadsheets and analysis programs write them."""

from symcalc.io.tables.ends import with_end_moments
from symcalc.io.tables.loads import read_loads
from symcalc.io.tables.options import TableOptions
from symcalc.io.tables.points import PointTable, read_points

__all__ = ["PointTable", "TableOptions", "read_loads", "read_points", "with_end_moments"]
