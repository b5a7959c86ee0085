"""A non-dimensional design chart to Eurocode 2, for a rectangle with bars in two faces.

python design_chart.py [FOLDER] [--points N]
"""

import argparse
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

import symcalc

B, H, COVER, BARS = 1000, 500, 75, 10  # mm, and the number of bars
FCK, FYK = 30, 500  # MPa
OMEGAS = np.linspace(0.1, 1.0, 10)  # As·fyk / (b·h·fck)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?", default=Path())
    parser.add_argument("--points", type=int, default=200, help="on each curve")
    arguments = parser.parse_args()

    column = symcalc.Column(
        code="EN 1992-1-1:2004",
        concrete=symcalc.Concrete(fck=FCK),
        steel=symcalc.Steel(fyk=FYK),
        section=symcalc.Rectangle(b=B, h=H),
        bars=[symcalc.Sides(area=500, top=BARS // 2, bottom=BARS // 2, cover_to_centre=COVER)],
    )
    curves = column.fast(bar_area=OMEGAS * B * H * FCK / FYK / BARS).diagram(
        points=arguments.points
    )
    n = curves.P * 1e3 / (B * H * FCK)
    m = curves.Mx * 1e6 / (B * H**2 * FCK)

    arguments.folder.mkdir(parents=True, exist_ok=True)
    rows = np.column_stack([np.repeat(OMEGAS, arguments.points), n.ravel(), m.ravel()])
    table = arguments.folder / "design_chart.csv"
    np.savetxt(table, rows, "%.6f", ",", header="omega,n,m", comments="")
    draw(n, m).savefig(table.with_suffix(".png"), dpi=150)
    print(f"Wrote {table} and {table.with_suffix('.png')}")


def draw(n: np.ndarray, m: np.ndarray) -> Figure:
    figure = Figure((6, 6), layout="constrained")
    axes = figure.subplots()
    for omega, forces, moments in zip(OMEGAS, n, m, strict=True):
        axes.plot(moments, forces, color="#1f5a96", linewidth=0.9)
        nose = moments.argmax()
        axes.annotate(f" {omega:.1f}", (moments[nose], forces[nose]), va="center", fontsize=8)
    axes.set(
        xlabel=r"$M / (b h^2 f_{ck})$",
        ylabel=r"$N / (b h f_{ck})$",
        title=f"$A_s f_{{yk}} / (b h f_{{ck}})$ for d/h = {1 - COVER / H:g}, C{FCK}, B{FYK}",
        xlim=(0, 1.08 * m.max()),
        ylim=(0, None),
    )
    axes.grid(color="#e3e3e3")
    return figure


if __name__ == "__main__":
    main()
