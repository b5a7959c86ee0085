"""EN 1992-1-1:2004 with the recommended values, and with the UK annex."""

from dataclasses import replace

from symcalc_derivations.codes.citing import Numbering
from symcalc_derivations.codes.en1992 import conditions, detailing
from symcalc_derivations.codes.en1992 import strength as rules
from symcalc_derivations.codes.en1992.code import En1992
from symcalc_derivations.codes.en1992.member import IsolatedMemberRules
from symcalc_derivations.core.units import SI

RECOMMENDED = En1992(
    edition="2004",
    own_units=SI,
    member_rules=IsolatedMemberRules(),
    strengths={"fc": (12, 90), "fy": (400, 600)},
    alpha_cc=rules.alpha_cc,
    detailing=detailing.RECOMMENDED,
    conditions=conditions.CONDITIONS,
)

UK = replace(
    RECOMMENDED,
    annex="UK",
    alpha_cc=rules.alpha_cc_uk,
    detailing=detailing.UK,
    numbering=Numbering({"alpha_cc": "NA to 3.1.6(1)P", "bar_size": "NA to 9.5.2(1)"}),
)

EDITIONS = (RECOMMENDED, UK)
