"""When BS 8110's provisions hold, and what it lets a user change."""

from dataclasses import replace

from symcalc_derivations.codes.citing import topics
from symcalc_derivations.methods.conditions import Conditions

# The grades end with Table 3.1. The standard's own design charts take the gross area.
AMENDED = Conditions(
    ranges={"fy": (0, 500)},
    stronger_above=topics("lambda eps_cu axial_cap Es"),
    stronger_below=topics("gamma_c gamma_s"),
    permitted_assumptions=topics("displaced_concrete"),
)
AS_ISSUED = replace(AMENDED, ranges={"fy": (0, 460)})
