"""Comparing with a figure as its publisher printed it."""

from decimal import Decimal

import pytest


def printed(text):
    """Equal to within one unit of the last printed digit. A bare 0 means zero."""
    unit = 1e-9 if text == "0" else 10.0 ** Decimal(text).as_tuple().exponent
    return pytest.approx(float(text), abs=unit, rel=0)
