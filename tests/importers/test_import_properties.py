import tempfile
import tomllib
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from support.damage import damaged
from support.import_sources import cti
from symcalc.errors import InputError
from symcalc.io.importers import import_files
from symcalc.model.build import build_model

OUTLINE, BARS = "4\n0,0\n20,0\n20,20\n0,20\n", "2\n1,3,3\n1,17,17\n"
CTI_FILES = [
    cti(),
    cti({"Investigation Reinforcement": "2,3,1,1,5,6,3,3,2,1,1.5,2"}, layout=2),
    cti({"External Points": OUTLINE, "Reinforcement Bars": BARS}, shape=2),
]
DRAWING = (
    "0 SECTION 2 ENTITIES 0 POLYLINE 66 1 70 1 0 VERTEX 10 0 20 0 0 VERTEX 10 400 20 0 42 0.2 "
    "0 VERTEX 10 0 20 400 0 SEQEND 0 CIRCLE 10 50 20 50 40 10 0 ENDSEC 0 EOF"
).replace(" ", "\n")


def imports(**texts):
    """Whether the files import. If so the text loads; if not the error names a file."""
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, name.replace("_", ".")) for name in texts]
        for path, text in zip(paths, texts.values(), strict=True):
            path.write_text(text, "utf-8")
        try:
            result = import_files(paths)
        except InputError as error:
            assert folder in error.file
            return False
    assert build_model(tomllib.loads(result.text)).geometry == result.model.geometry
    return True


def test_the_undamaged_files_import():
    assert all(imports(a_cti=text) for text in CTI_FILES)
    assert imports(a_txt=OUTLINE, b_txt=BARS)
    assert imports(a_dxf=DRAWING)


@settings(max_examples=100)
@given(st.sampled_from(CTI_FILES).flatmap(damaged))
def test_a_damaged_cti_ends_in_a_result_or_a_refusal(text):
    imports(a_cti=text)


@given(damaged(OUTLINE) | st.just(OUTLINE), damaged(BARS) | st.just(BARS))
def test_damaged_text_files_end_in_a_result_or_a_refusal(outline, bars):
    imports(a_txt=outline, b_txt=bars)


@given(damaged(DRAWING))
def test_a_damaged_drawing_ends_in_a_result_or_a_refusal(text):
    imports(a_dxf=text)
