"""The code's detailing rules, as a check."""

from symcalc.checks.detailing.check import check_detailing
from symcalc.checks.detailing.lines import Detailing
from symcalc.section.reinforcement.lines import DetailingLine

__all__ = ["Detailing", "DetailingLine", "check_detailing"]
