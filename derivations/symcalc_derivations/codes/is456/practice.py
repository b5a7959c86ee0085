"""The names, bars, grades and habits that go with IS 456."""

from symcalc_derivations.codes.bars import by_diameter
from symcalc_derivations.codes.practice import Practice, Starter, grades

PRACTICE = Practice(
    spelling="is456(2000)?",
    loading=("IS 456",),
    bars=by_diameter(main=(12, 16, 20, 25, 28, 32, 36, 40)),
    concrete_grades=grades("M{}", range(10, 85, 5)),
    steel_grades=grades("Fe {}", (250, 415, 500, 550)) | grades("Fe {}D", (415, 500, 550)),
    starter=Starter(fc=40, fy=500, bar="Ø25", cover=35, tie="Ø8"),
    tabulated_depths=20,
)
