"""The names, bars, grades and habits that go with the Eurocode 2 of 2023."""

from symcalc_derivations.codes.practice import (
    BY_CYLINDER,
    DisputedFactor,
    Practice,
    Starter,
    ductile_grades,
)

PRACTICE = Practice(
    spelling="((bs)?en1992(11)?|ec2|eurocode2)2023",
    loading=("EN 1990",),
    concrete_grades=BY_CYLINDER,
    steel_grades=ductile_grades(400, 450, 500, 550, 600, 700),
    has_y_and_z=True,
    starter=Starter(fc=35, fy=500, bar="Ø25", cover=35, tie="Ø10"),
    tabulated_depths=20,
    disputed_factors=(DisputedFactor("k_tc", "ktc", (0.85, 1.0)),),
)
