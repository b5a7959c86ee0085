"""Records that 0.1.0 wrote open and verify."""

import pytest

from support.release import unpacked_record


@pytest.mark.parametrize("name", ["override", "aci-slender", "ec2-slender", "bs8110-slender"])
def test_a_record_that_no_correction_touches(name, cli, tmp_path):
    outcome = cli("verify", unpacked_record(name, tmp_path))
    assert outcome.code == 0, outcome.out
    assert outcome.out.startswith("VERIFIED")
