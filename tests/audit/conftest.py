import json

import pytest

from support.records import example_data, record_text, rehashed


@pytest.fixture(scope="session")
def tied_text():
    return record_text(example_data())


@pytest.fixture
def record(tied_text):
    return json.loads(tied_text)


@pytest.fixture
def verified(cli, tmp_path):
    """Runs `verify` on a text as it is, or on a record with its hash recomputed."""

    def run(record, *options):
        path = tmp_path / "package.json"
        path.write_text(record if isinstance(record, str) else rehashed(record), encoding="utf-8")
        return cli("verify", path, *options)

    return run
