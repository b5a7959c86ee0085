"""The names, bars, choices and habits that go with Eurocode 2."""

from dataclasses import replace

from symcalc_derivations.codes.bars import by_diameter
from symcalc_derivations.codes.choices import MINIMUM_ECCENTRICITY, PLASTIC_STEEL, Answer, Choice
from symcalc_derivations.codes.practice import DisputedFactor, Practice, Starter

RECOMMENDED = Practice(
    spelling="((bs)?en1992(11)?|ec2|eurocode2)(2004)?",
    starter=Starter(fc=30, fy=500, bar="H25", cover=35, tie="H10"),
    tabulated_depths=20,
    disputed_factors=(DisputedFactor("alpha_cc", "αcc", (0.85, 1.0)),),
)
UK = replace(RECOMMENDED, annex_spellings=("GB", "UK NA"), bars=by_diameter("H"))

STEEL_BRANCH = Choice(
    "steel_branch",
    {
        "flat": PLASTIC_STEEL,
        "rising": Answer(
            "The steel hardens after yield, up to its strain limit.", "a rising steel branch"
        ),
    },
    'or "rising"',
)
STEEL_CLASS = Choice(
    "steel_class",
    {name: Answer(f"The bars have ductility class {name}.") for name in "BAC"},
    'ductility class: "A", "B" or "C"',
    applies=lambda options: options.steel_branch == "rising",
)
SITUATION = Choice(
    "situation",
    {
        "persistent": Answer(
            "The partial factors are for persistent and transient situations.",
            "the partial factors for persistent situations",
        ),
        "accidental": Answer(
            "The partial factors are for an accidental situation.",
            "the partial factors for accidental situations",
        ),
    },
    'or "accidental"',
)
NARROWING = Choice(
    "narrowing",
    {
        "auto": Answer(
            "The block's stress is lowered where the compressed zone narrows towards its edge.",
            "the block's stress is cut by 10 % where the zone narrows",
        ),
        "always": Answer(
            "The block's stress is always lowered, as for a zone that narrows.",
            "the block's stress is always cut by 10 %",
        ),
        "never": Answer(
            "The block's stress is never lowered, even where the zone narrows.",
            "the block's stress is never cut for a narrowing zone",
        ),
    },
    'of the block\'s stress; or "always", "never"',
    applies=lambda options: options.law == "block",
)
PIVOT = Choice(
    "pivot",
    {
        True: Answer(
            "A wholly compressed section turns about the code's pivot, which limits its strain.",
            "wholly compressed sections turn about the pivot",
        ),
        False: Answer(
            "A wholly compressed section keeps the ultimate strain at its face.",
            "no pivot for wholly compressed sections",
        ),
    },
    "the strain limit of a wholly compressed section",
)
CHOICES = (STEEL_BRANCH, STEEL_CLASS, SITUATION, NARROWING, PIVOT, MINIMUM_ECCENTRICITY)
