"""What Eurocode 2 lets a user change."""

from symcalc_derivations.codes.citing import topics
from symcalc_derivations.methods.conditions import Conditions

# The range of alpha_cc ends at the recommended value, so none within it raises strength, unless
# an annex has fixed a lower one. The code's own resistances, as in 5.8.9(4), take the gross area.
CONDITIONS = Conditions(
    stronger_above=topics("alpha_cc eta lambda eps_cu n k Es"),
    stronger_below=topics("gamma_c gamma_s"),
    permitted_assumptions=topics("displaced_concrete"),
)
