"""The objects from which a column is built in Python. Their keywords are the input file's keys."""

from symcalc.model.layouts import BarRing, Line, Perimeter, Points, Sides
from symcalc.model.polygon import Polygon
from symcalc.model.schema import Assumptions, Concrete, Load, Project, Steel
from symcalc.model.sections import (
    Barbell,
    Box,
    Circle,
    CShape,
    IShape,
    LShape,
    Rectangle,
    Ring,
    TShape,
)

__all__ = [
    "Assumptions",
    "BarRing",
    "Barbell",
    "Box",
    "CShape",
    "Circle",
    "Concrete",
    "IShape",
    "LShape",
    "Line",
    "Load",
    "Perimeter",
    "Points",
    "Polygon",
    "Project",
    "Rectangle",
    "Ring",
    "Sides",
    "Steel",
    "TShape",
]
