"""Chooses the bars, and if asked the section, that pass every load and every detailing rule."""

from symcalc.studies.design.search import Design, design

__all__ = ["Design", "design"]
