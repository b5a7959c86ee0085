"""The [analysis] table: the materials below the ultimate state."""

from typing import Annotated

from symcalc.model.fields import reader
from symcalc.model.member import within
from symcalc.model.numbers import Plain
from symcalc.model.table import Table


class Analysis(Table):
    """`modular_ratio` is Es over the modulus of the concrete, for service stresses."""

    modular_ratio: Annotated[Plain | None, reader(within(1, 100))] = None
