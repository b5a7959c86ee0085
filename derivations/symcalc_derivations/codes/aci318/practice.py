"""The names, bars and habits that go with ACI 318."""

from symcalc_derivations.codes.bars import A615, A615M, Bars
from symcalc_derivations.codes.practice import CtiCode, Practice, Starter, grades

INCH_POUND_BARS = Bars(
    main=A615.named(5, 6, 7, 8, 9, 10, 11, 14, 18),
    ties=A615.named(3, 4, 5, 6),
    after_number=(A615, A615M),
    after_hash=(A615, A615M),
    bare="number",
)
METRIC_BARS = Bars(
    main=A615M.named(16, 19, 22, 25, 29, 32, 36, 43, 57),
    ties=A615M.named(10, 13, 16, 19),
    after_number=(A615M,),
    after_hash=(A615, A615M),
    bare="unclear",
)
STEEL_GRADES = {
    **grades("Grade {}", (33, 40, 50, 60, 75, 80, 100), "ksi"),
    **grades("Grade {}", (280, 420, 520, 550, 690)),
}
CTI_NUMBERS = {
    "11": {0: "ACI 318-02", 2: "ACI 318-05", 4: "ACI 318-08", 5: "ACI 318-11"},
    "14": {6: "ACI 318-14"},
    "19": {8: "ACI 318-19"},
}


def of_edition(year: str, is_metric: bool) -> Practice:
    """The M of the metric edition may stand before its year or after it, or be left to `units`."""
    m = "m?" if is_metric else ""
    return Practice(
        spelling=f"(aci)?(code)?318{m}(20)?{year}{m}",
        loading=("ASCE 7-16", "ASCE 7-22"),
        bars=METRIC_BARS if is_metric else INCH_POUND_BARS,
        steel_grades=STEEL_GRADES,
        symbols={"lu": "length"},
        starter=Starter(fc=35, fy=420, bar="No. 25", cover=40, tie="No. 10"),
        cti=CtiCode(CTI_NUMBERS[year], "phi_t") if year in CTI_NUMBERS else None,
        is_import_default=year == "19",
    )
