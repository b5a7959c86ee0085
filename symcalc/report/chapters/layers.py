"""The bars of a state: their depths, then their strains, stresses and forces."""

from collections.abc import Callable
from itertools import groupby

from symcalc.exact.state import LayerForce, Working
from symcalc.report.document import Content, Math
from symcalc.report.sheet import Sheet
from symcalc.report.step_tables import Columns, numbered, steps_table
from symcalc.section.frame import Frame
from symcalc.section.properties import summed
from symcalc_derivations.core.formula import total
from symcalc_derivations.core.step import Step

MOST_WORKED = 2  # layers; of more, one is worked and the rest are tabulated
MOST_LISTED_IN_BRIEF = 120  # layers or bars of a load
MOST_LISTED = 32  # layers of a control point; more are summed by regime


def _place_columns(frame: Frame) -> Columns:
    layers = frame.layers
    return [
        ("A_{s,i}", [layer.area for layer in layers]),
        ("x_{i}", [layer.arms["x"] for layer in layers]),
        ("y_{i}", [layer.arms["y"] for layer in layers]),
        ("d_{i}", [layer.depth for layer in layers]),
    ]


def show_frame(sheet: Sheet, frame: Frame) -> None:
    """The depths of the section and its layers. A skew axis has no layers."""
    if not frame.is_square:
        sheet.cover(step for place in frame.vertex_depths for step in (place.x, place.y))
    if (discs := frame.properties.discs) and not frame.properties.rings:
        radius = max((disc.radius for disc in discs), key=float)
        for step in (frame.top, *frame.disc_depths.values()):
            sheet.restate(step, radius)
        sheet.restate(frame.depth, summed([radius, radius], frame.depth.symbol, "Diameter"))
    sheet.show(frame.top, frame.depth)
    layers = frame.layers
    if not frame.is_square or all(sheet.has(layer.depth) for layer in layers):
        return
    for layer in layers if len(layers) <= MOST_WORKED else layers[:1]:
        sheet.show(layer.area, layer.depth)
    along = [layer.arms["x" if frame.axis == "y" else "y"] for layer in layers]
    if any(along) or (len(layers) > MOST_WORKED and not sheet.is_brief):
        caption = "Layers of bars: area, centroid and depth. A blank is zero."
        steps_table(sheet, caption, "Layer", numbered(len(layers)), _place_columns(frame))


def regime_of(part: LayerForce) -> str:
    """What a layer does, as the branch of the steel's law puts it: "is elastic", say."""
    why = part.stress.case.why if part.stress.case else ""
    return why.removeprefix("the bar ") or "follows the law of the steel"


def by_regime(working: Working) -> list[tuple[str, list[LayerForce]]]:
    """Runs of layers that behave alike, from the compressed side down."""

    def behaviour(part: LayerForce) -> str:
        displaces = part.lost is not None and part.lost.number != 0
        return regime_of(part) + " and displaces concrete" * displaces

    downwards = sorted(working.layers, key=lambda part: part.layer.depth.number)
    return [(name, list(parts)) for name, parts in groupby(downwards, behaviour)]


def layer_range(parts: list[LayerForce]) -> str:
    first, last = parts[0].layer.number, parts[-1].layer.number
    return str(first) if first == last else f"{first} to {last}"


def show_layers(sheet: Sheet, working: Working, in_full: bool) -> None:
    """Unless `in_full`, a great many layers are summed by regime."""
    layers = working.layers
    if len(layers) > MOST_WORKED:
        sheet.cover(arm for part in layers for arm in part.layer.arms.values())
    for part in layers if len(layers) <= MOST_WORKED else [_telling(layers)]:
        sheet.show(part.strain, part.stress, part.force, *part.moments.values())
    most = MOST_LISTED_IN_BRIEF if sheet.is_brief else len(layers) if in_full else MOST_LISTED
    if len(layers) > most:
        _sum_by_regime(sheet, working)
    elif len(layers) > MOST_WORKED:
        _list(sheet, working)


def _telling(layers: list[LayerForce]) -> LayerForce:
    """The layer to work in full: one whose stress follows its strain uses every formula."""

    def follows_strain(part: LayerForce) -> bool:
        formula, case = part.stress.formula, part.stress.case
        return bool(formula and case and case.expr.has(formula.variables[0]))

    strained = [part for part in layers if part.strain.number and follows_strain(part)]
    least = min(strained, key=lambda part: abs(part.strain.number), default=layers[0])
    return next(part for part in strained or layers if regime_of(part) == regime_of(least))


def _list(sheet: Sheet, working: Working) -> None:
    layers, frame = working.layers, working.frame

    def column(
        pick: Callable[[LayerForce], Step | None], symbol: str = ""
    ) -> tuple[str, list[Step | None]]:
        return symbol, [pick(part) for part in layers]

    places = _place_columns(frame)
    columns = [
        *(places if sheet.is_brief or not frame.is_square else (places[0], places[3])),
        column(lambda part: part.strain),
        column(lambda part: part.stress),
        column(lambda part: part.lost if part.lost and part.lost.number else None, r"\sigma_{c,i}"),
        column(lambda part: part.force),
        column(lambda part: part.moments["x"]),
        column(lambda part: part.moments["y"]),
    ]
    what = "Layer" if frame.is_square else "Bar"
    caption: Content = [
        f"Each {what.lower()}, as in ",
        sheet.cite(_telling(layers).strain),
        " and after. ",
        Math(r"\sigma_{c,i}"),
        " is the stress of the concrete displaced. A blank is zero.",
    ]
    steps_table(sheet, caption, what, numbered(len(layers)), columns, summed=3)


def _sum_by_regime(sheet: Sheet, working: Working) -> None:
    runs = by_regime(working)

    def sums(
        pick: Callable[[LayerForce], Step | None], symbol: str
    ) -> tuple[str, list[Step | None]]:
        groups = [[step for part in parts if (step := pick(part))] for _, parts in runs]
        sheet.cover(step for group in groups for step in group)
        symbol = rf"\Sigma {symbol}"
        return symbol, [
            total(g, symbol, "Sum over layers that behave alike") if g else None for g in groups
        ]

    columns = [
        sums(lambda part: part.layer.area, "A_{s,i}"),
        sums(lambda part: part.force, "F_{s,i}"),
        sums(lambda part: part.moments["x"], "M_{x,s,i}"),
        sums(lambda part: part.moments["y"], "M_{y,s,i}"),
    ]
    is_square = working.frame.is_square
    names = [
        f"{layer_range(parts) if is_square else len(parts)}: {'each ' * (len(parts) > 1)}{regime}"
        for regime, parts in runs
    ]
    what = "Layers" if is_square else "Bars"
    caption = f"The {what.lower()}, summed by regime. The record has each one."
    steps_table(sheet, caption, what, names, columns)
