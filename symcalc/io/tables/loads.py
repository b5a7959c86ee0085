"""A file of loads, whichever kind of table it holds."""

from pathlib import Path

from symcalc.errors import naming
from symcalc.io.tables.csi import csi_loads
from symcalc.io.tables.headers import LOAD_WORDS
from symcalc.io.tables.options import TableOptions
from symcalc.io.tables.plain import plain_loads
from symcalc.io.tables.source import Source, open_table
from symcalc.io.tables.table import assign_columns
from symcalc.model.loads import LoadSet

NO_OPTIONS = TableOptions()


def read_loads(path: Path | str, units: str, options: TableOptions = NO_OPTIONS) -> LoadSet:
    """The loads of a CSV, text or xlsx table, in our signs and in `units`, "SI" or "US".

    The result's `notes` say what was left out, converted or assumed.
    """
    with naming(path):
        return loads_of(open_table(path, LOAD_WORDS, options.sheet), units, options)


def loads_of(source: Source, units: str, options: TableOptions) -> LoadSet:
    columns = assign_columns(source, LOAD_WORDS)
    read = csi_loads if "M2" in columns or "M3" in columns else plain_loads
    return read(source, columns, units, options)
