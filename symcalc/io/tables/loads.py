"""A file of loads, whichever kind of table it holds."""

from pathlib import Path

from symcalc.errors import naming
from symcalc.io.tables.analysis import analysis_loads
from symcalc.io.tables.options import TableOptions
from symcalc.io.tables.plain import plain_loads
from symcalc.io.tables.recognition import recognised, words_for
from symcalc.io.tables.source import Source, open_table
from symcalc.io.tables.table import assign_columns
from symcalc.model.loads import LoadSet

NO_OPTIONS = TableOptions()


def read_loads(path: Path | str, units: str, options: TableOptions = NO_OPTIONS) -> LoadSet:
    """The loads of a text table or a workbook, in our signs and in `units`, "SI" or "US".

    The result's `notes` say what was left out, converted or assumed.
    """
    with naming(path):
        return loads_of(open_table(path, words_for(options), options.sheet), units, options)


def loads_of(source: Source, units: str, options: TableOptions) -> LoadSet:
    source, program, words = recognised(source, options)
    columns = assign_columns(source, words)
    if program:
        return analysis_loads(source, columns, program, units, options)
    return plain_loads(source, columns, units, options)
