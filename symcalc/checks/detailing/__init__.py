"""Detailing, and how much of the section the loads use."""

from symcalc.checks.detailing.lines import Detailing, DetailingLine, check_detailing

__all__ = ["Detailing", "DetailingLine", "check_detailing"]
