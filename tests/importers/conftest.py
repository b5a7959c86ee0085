import tomllib
from dataclasses import dataclass

import pytest

from symcalc.io.input_file import read_input


@dataclass
class Result:
    model: object
    data: dict
    said: str

    @property
    def centres(self):
        bars = self.model.geometry.bars
        return {(round(float(bar.x), 3), round(float(bar.y), 3)) for bar in bars}


@pytest.fixture
def run_import(cli, tmp_path):
    """Runs the command on `files`, a mapping of names to text or bytes."""

    def run(files, *options):
        for name, content in files.items():
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        (tmp_path / "out.toml").unlink(missing_ok=True)
        sources = (tmp_path / name for name in files)
        return cli("import", *sources, "-o", tmp_path / "out.toml", *options)

    return run


@pytest.fixture
def imported(run_import, tmp_path):
    """What the written file loads as, and what the command said."""

    def run(files, *options):
        outcome = run_import(files, *options)
        assert outcome.code == 0, outcome.err
        path = tmp_path / "out.toml"
        return Result(read_input(path), tomllib.loads(path.read_text("utf-8")), outcome.err)

    return run


@pytest.fixture
def refusal(run_import, tmp_path):
    def run(files, *options):
        outcome = run_import(files, *options)
        assert outcome.code == 2
        assert not (tmp_path / "out.toml").exists()
        return outcome.err

    return run
