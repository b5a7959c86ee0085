"""The names, bars and habits that go with CSA A23.3."""

from symcalc_derivations.codes.bars import G30_18, Bars
from symcalc_derivations.codes.practice import CtiCode, Practice, Starter, grades

BARS = Bars(
    main=G30_18.named(15, 20, 25, 30, 35, 45, 55),
    ties=G30_18.named(10, 15, 20),
    after_number=(G30_18,),
    after_hash=(G30_18,),
    bare="unclear",
)
STEEL_GRADES = {
    **grades("Grade {}", (300, 350, 400, 500)),
    **grades("{}R", (300, 400, 500)),
    **grades("{}W", (400, 500)),
}
_FACTORS = "The file's second and third reduction factors are taken as φs and φc."
CTI_CODES = {
    "94": CtiCode({1: "CSA A23.3-94"}, "phi_s", _FACTORS),
    "04": CtiCode({3: "CSA A23.3-04"}, "phi_s", _FACTORS),
    "14": CtiCode({7: "CSA A23.3-14"}, "phi_s", _FACTORS, highest_tied_cap=0.8),
    "19": CtiCode({9: "CSA A23.3-19"}, "phi_s", _FACTORS, highest_tied_cap=0.8),
}


def of_edition(year: str) -> Practice:
    return Practice(
        spelling=f"(can)?(csa)?a233(19|20)?{year}",
        loading=("NBC 2020",),
        bars=BARS,
        steel_grades=STEEL_GRADES,
        symbols={"lu": "length"},
        starter=Starter(fc=35, fy=400, bar="25M", cover=40, tie="10M"),
        cti=CTI_CODES.get(year),
    )
