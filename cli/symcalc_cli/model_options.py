"""The options of the commands that read an analysis model."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from symcalc.errors import InputError

if TYPE_CHECKING:
    from symcalc_derivations.core.types import Data

WallBarsOption = Annotated[
    str | None,
    Option(
        "--wall-bars", metavar="BARS", help='A model\'s walls have these in each face: "#5@12".'
    ),
]
WallCoverOption = Annotated[
    str | None, Option("--wall-cover", metavar="LENGTH", help="The clear cover to those bars.")
]
StandardOption = Annotated[
    str | None,
    Option("--standard", metavar="NAME", help='Combine load cases by this standard: "ASCE 7-22".'),
]
CaseTypeOption = Annotated[
    list[str] | None,
    Option("--case-type", metavar="CASE=TYPE", help='A case\'s type, as "Wind*=W". Repeatable.'),
]
SharedOption = Annotated[
    Path | None,
    Option("--shared", metavar="TOML", help="Tables for every section, such as [loading]."),
]


def shared_tables(file: Path | None, standard: str | None, case_types: list[str] | None) -> "Data":
    """The tables of --shared, with the options that stand for keys of [loading]."""
    from symcalc.batch.sections import read_shared
    from symcalc.io.models.structure import merged
    from symcalc.model.loading import Loading
    from symcalc.model.table import located

    loading: Data = {"standard": standard} if standard else {}
    for text in case_types or ():
        case, _, kind = map(str.strip, text.rpartition("="))
        if not case:
            raise InputError(f'"{text}" is no case with its type', "Write Dead=D.", "--case-type")
        loading.setdefault("cases", {})[case] = kind
    with located("the option for loading"):
        Loading(**loading)
    return merged(read_shared(file) if file else {}, {"loading": loading} if loading else {})
