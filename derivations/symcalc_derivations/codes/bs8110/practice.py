"""The names, bars, choices and habits that go with BS 8110."""

from dataclasses import replace

from symcalc_derivations.codes.bars import by_diameter
from symcalc_derivations.codes.choices import FLAT_STEEL, MINIMUM_ECCENTRICITY, Answer, Choice
from symcalc_derivations.codes.practice import (
    BY_CUBE,
    Grade,
    Practice,
    Starter,
    ductile_grades,
    grades,
)

AMENDED = Practice(
    spelling="bs81101?(1997|97)?(asamended|amended|2005)?",
    loading=("BS 8110",),
    bars=by_diameter("H"),
    concrete_grades={**grades("C{}", range(15, 85, 5)), **BY_CUBE},
    steel_grades={
        **grades("Grade {}", (250, 460, 500)),
        **grades("{}A", [460]) | grades("{}B", [460]),
        **{name: Grade(grade.strength) for name, grade in ductile_grades(500).items()},
    },
    starter=Starter(fc=40, fy=460, bar="T25", cover=35, tie="T10"),
    tabulated_depths=20,
)
AS_ISSUED = replace(AMENDED, spelling="bs81101?(1997)?asissued")

AXIAL_LIMIT = Choice(
    "axial_limit",
    {
        "eq38": Answer("The axial limit is that of equation 38.", "the axial limit of eq. 38"),
        "eq39": Answer("The axial limit is that of equation 39.", "the axial limit of eq. 39"),
    },
    'or "eq39"',
)
CHOICES = (FLAT_STEEL, MINIMUM_ECCENTRICITY, AXIAL_LIMIT)
