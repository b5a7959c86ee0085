import pytest

from symcalc.errors import InputError
from symcalc.io.tables.loads import read_loads
from symcalc.io.tables.options import TableOptions


@pytest.fixture
def read(tmp_path):
    """Reads text or bytes as a table of loads."""

    def run(content, units="SI", **options):
        path = tmp_path / "loads.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_loads(path, units, TableOptions(**options))

    return run


@pytest.fixture
def forces(read):
    """The table's (P, Mx, My) rows."""

    def run(content, **options):
        loads = read(content, **options)
        return list(zip(loads.P.tolist(), loads.Mx.tolist(), loads.My.tolist(), strict=True))

    return run


@pytest.fixture
def notes(read):
    return lambda content, **options: " ".join(read(content, **options).notes)


@pytest.fixture
def refusal(read):
    """The message with which the table is refused."""

    def run(content, **options):
        with pytest.raises(InputError) as caught:
            read(content, **options)
        return str(caught.value)

    return run
