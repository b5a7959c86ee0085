"""The names, bars, grades and habits that go with AS 3600."""

from symcalc_derivations.codes.bars import by_diameter
from symcalc_derivations.codes.practice import DisputedFactor, Grade, Practice, Starter, grades

PRACTICE = Practice(
    spelling="as3600(2018)?",
    loading=("AS/NZS 1170.0",),
    bars=by_diameter("N", main=(12, 16, 20, 24, 28, 32, 36, 40), ties=(10, 12, 16)),
    concrete_grades=grades("N{}", (20, 25, 32, 40, 50))
    | grades("S{}", (20, 25, 32, 40, 50, 65, 80, 100, 120)),
    steel_grades={
        f"{form}{strength}{ductility}": Grade(f"{strength} MPa", ductility)
        for strength, ductility in ((250, "N"), (500, "N"), (500, "L"), (600, "N"))
        for form in ("", "D", "R")
    },
    starter=Starter(fc=40, fy=500, bar="N24", cover=30, tie="N10"),
    disputed_factors=(DisputedFactor("phi_o", "φo", (0.6, 0.65)),),
)
