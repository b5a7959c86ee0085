"""Adds a formula of one's own to a calc package: python own_formula.py [FOLDER]"""

import sys
from pathlib import Path

import symcalc
from symcalc.units import Force, Ratio

OFFICE_RULE = symcalc.Reference("Office design guide", clause="4.2")


@symcalc.formula(
    "P_{adm}",
    OFFICE_RULE,
    because=("the column is at ground level, where vehicles may strike it", "it is higher up"),
)
def admissible_load(P_max: Force, reserve: Ratio, level: Ratio) -> Force:
    """Axial load that the office allows."""
    if level < 1:
        return (1 - 2 * reserve) * P_max
    return (1 - reserve) * P_max


column = symcalc.load(Path(__file__).parents[1] / "csa-tied.toml")
allowed = admissible_load(
    column.quantity("cap"),
    column.given("r", "Reserve for later alterations", 0.05),
    column.given("n_{l}", "Level of the column", 0),
)
print(allowed)
for path in column.report(sys.argv[1] if len(sys.argv) > 1 else "out", pdf=False, steps=[allowed]):
    if path.suffix in (".tex", ".json"):
        print("Wrote", path)
