"""Chooses the bars, and if asked the section, that pass every load and every detailing rule."""

from symcalc.studies.design.choosing import design
from symcalc.studies.design.trial import Design

__all__ = ["Design", "design"]
