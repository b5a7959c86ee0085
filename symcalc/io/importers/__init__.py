"""Sections and loads of other programs as an input file."""

from symcalc.io.importers.assemble import Imported, import_files
from symcalc.io.importers.draft import ImportOptions

__all__ = ["ImportOptions", "Imported", "import_files"]
