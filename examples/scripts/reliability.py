"""The reliability of a column that just meets CSA A23.3, by Monte Carlo.

python reliability.py [FOLDER] [--samples N] [--seed S]

The distributions are illustrative. Take those of a real study from its own sources.
"""

import argparse
from pathlib import Path
from statistics import NormalDist

import numpy as np
from matplotlib.figure import Figure

import symcalc

ECCENTRICITY = 0.15  # m
DEAD_FACTOR, LIVE_FACTOR = 1.25, 1.5


def column(basis: str) -> symcalc.Column:
    return symcalc.Column(
        code="CSA A23.3-19",
        concrete=symcalc.Concrete(fc=35),
        steel=symcalc.Steel(fy=400),
        section=symcalc.Rectangle(b=400, h=400),
        bars=[symcalc.Sides(size="30M", top=4, bottom=4, cover_to_centre=55)],
        assumptions=symcalc.Assumptions(basis=basis),
    )


def lognormal(random: np.random.Generator, mean: float, cov: float, count: int) -> np.ndarray:
    sigma = np.sqrt(np.log1p(cov**2))
    return random.lognormal(np.log(mean) - sigma**2 / 2, sigma, count)


def simulate(count: int, seed: int) -> np.ndarray:
    """Load over strength for each sample, with equal dead and live loads at one eccentricity."""
    resistance = 1 / column("design").fast().check(1, ECCENTRICITY, method="radial").ratio
    specified = resistance / (DEAD_FACTOR + LIVE_FACTOR)

    random = np.random.default_rng(seed)
    built = column("nominal").fast(
        fc=lognormal(random, 38, 0.18, count),
        fy=lognormal(random, 440, 0.06, count),
        b=random.normal(400, 6, count),
        h=random.normal(400, 6, count),
        cover=random.normal(55, 5, count),
    )
    P = specified * (random.normal(1.05, 0.105, count) + random.gumbel(0.9, 0.22, count))
    return built.check(P, P * ECCENTRICITY, method="radial").ratio


def summary(ratios: np.ndarray) -> str:
    count, failures = len(ratios), int((ratios > 1).sum())
    if not failures:
        return f"No failure in {count:,} samples; the mean ratio is {ratios.mean():.3f}."
    probability = failures / count
    return (
        f"{failures:,} failures in {count:,} samples: "
        f"p = {probability:.2e} ± {np.sqrt(failures) / count:.0e}, "
        f"β = {-NormalDist().inv_cdf(probability):.2f}; the mean ratio is {ratios.mean():.3f}."
    )


def draw(ratios: np.ndarray) -> Figure:
    figure = Figure((7, 4), layout="constrained")
    axes = figure.subplots()
    axes.hist(ratios, bins=100, log=True, color="#1f5a96")
    axes.axvline(1, color="#b31c1c")
    axes.set(xlabel="Load / strength", ylabel="Samples")
    axes.set_title(summary(ratios), fontsize=9)
    return figure


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?", default=Path())
    parser.add_argument("--samples", type=int, default=1_000_000)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()

    ratios = simulate(arguments.samples, arguments.seed)
    arguments.folder.mkdir(parents=True, exist_ok=True)
    draw(ratios).savefig(arguments.folder / "reliability.png", dpi=150)
    print(summary(ratios))


if __name__ == "__main__":
    main()
