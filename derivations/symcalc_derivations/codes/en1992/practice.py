"""The names, bars, choices and habits that go with Eurocode 2."""

from dataclasses import replace

from symcalc_derivations.codes.bars import by_diameter
from symcalc_derivations.codes.choices import (
    MINIMUM_ECCENTRICITY,
    NARROWING,
    SITUATION,
    STEEL_BRANCH,
    STEEL_CLASS,
    Answer,
    Choice,
)
from symcalc_derivations.codes.practice import (
    BY_CYLINDER,
    DisputedFactor,
    Practice,
    Starter,
    ductile_grades,
)

RECOMMENDED = Practice(
    spelling="((bs)?en1992(11)?|ec2|eurocode2)(2004)?",
    loading=("EN 1990",),
    concrete_grades=BY_CYLINDER,
    steel_grades=ductile_grades(400, 420, 450, 500, 550, 600),
    has_y_and_z=True,
    starter=Starter(fc=30, fy=500, bar="H25", cover=35, tie="H10"),
    tabulated_depths=20,
    disputed_factors=(DisputedFactor("alpha_cc", "αcc", (0.85, 1.0)),),
)
UK = replace(
    RECOMMENDED, annex_spellings=("GB", "UK NA"), national_spelling="bs.*", bars=by_diameter("H")
)

PIVOT = Choice(
    "pivot",
    {
        True: Answer(
            "A wholly compressed section turns about the code's pivot, which limits its strain.",
            "wholly compressed sections turn about the pivot",
        ),
        False: Answer(
            "A wholly compressed section keeps the ultimate strain at its face.",
            "no pivot for wholly compressed sections",
        ),
    },
    "the strain limit of a wholly compressed section",
)
CHOICES = (STEEL_BRANCH, STEEL_CLASS, SITUATION, NARROWING, PIVOT, MINIMUM_ECCENTRICITY)
