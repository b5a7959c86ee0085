"""The series of numbered bars, which a file may name under any code, and a code's use of bars."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple


class Series(NamedTuple):
    """The bars of one product standard, by number. The names are patterns for a number."""

    standard: str
    units: str
    name: str
    unmistakable_name: str
    diameters_and_areas: Mapping[int, tuple[float, float]]

    def named(self, *numbers: int) -> tuple[str, ...]:
        return tuple(map(self.name.format, numbers))


# fmt: off
A615 = Series("ASTM A615", "US", "#{}", "#{} A615", {
    3: (0.375, 0.11), 4: (0.500, 0.20), 5: (0.625, 0.31), 6: (0.750, 0.44),
    7: (0.875, 0.60), 8: (1.000, 0.79), 9: (1.128, 1.00), 10: (1.270, 1.27),
    11: (1.410, 1.56), 14: (1.693, 2.25), 18: (2.257, 4.00), 20: (2.500, 4.91),
})
A615M = Series("ASTM A615M", "SI", "No. {}", "No. {} A615M", {
    10: (9.5, 71), 13: (12.7, 129), 16: (15.9, 199), 19: (19.1, 284),
    22: (22.2, 387), 25: (25.4, 510), 29: (28.7, 645), 32: (32.3, 819),
    36: (35.8, 1006), 43: (43.0, 1452), 57: (57.3, 2581), 64: (63.5, 3167),
})
G30_18 = Series("CSA G30.18", "SI", "{}M", "{}M", {
    10: (11.3, 100), 15: (16.0, 200), 20: (19.5, 300), 25: (25.2, 500),
    30: (29.9, 700), 35: (35.7, 1000), 45: (43.7, 1500), 55: (56.4, 2500),
})
# fmt: on


@dataclass(frozen=True)
class Bars:
    """The bars that a code's users choose from, and what they mean by a number.

    `after_number` holds the series that "No. 10" may name, likeliest first, and `after_hash` those
    of "#10". A `bare` "10" is a diameter in mm, a bar's number, or too unclear to read.
    """

    main: tuple[str, ...]
    ties: tuple[str, ...]
    after_number: tuple[Series, ...] = ()
    after_hash: tuple[Series, ...] = ()
    bare: Literal["diameter", "number", "unclear"] = "diameter"


def by_diameter(
    prefix: str = "Ø",
    main: tuple[int, ...] = (12, 16, 20, 25, 32, 40),
    ties: tuple[int, ...] = (8, 10, 12, 16),
) -> Bars:
    """Bars that are named by a prefix and their diameter in mm."""
    return Bars(tuple(f"{prefix}{mm}" for mm in main), tuple(f"{prefix}{mm}" for mm in ties))
