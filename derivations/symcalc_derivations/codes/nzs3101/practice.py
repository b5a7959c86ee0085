"""The names, bars, grades and habits that go with NZS 3101."""

from symcalc_derivations.codes.bars import by_diameter
from symcalc_derivations.codes.practice import Practice, Starter, grades

PRACTICE = Practice(
    spelling="nzs3101(1|part1)?(2006)?",
    loading=("AS/NZS 1170.0",),
    bars=by_diameter("HD", ties=(10, 12, 16)),
    steel_grades=grades("Grade {}", (300, 500)) | grades("Grade {}E", (300, 500)),
    starter=Starter(fc=35, fy=500, bar="HD25", cover=35, tie="HD10"),
)
