from functools import cache

import pytest

import symcalc
from support.package_cases import EXAMPLES, VARIANTS
from symcalc.report.package import document_of, fill_sheet
from symcalc.report.sheet import Sheet

CASES = [*sorted(path.stem for path in EXAMPLES.glob("*.toml")), *VARIANTS]


def build_document(column, html=False, depths=None):
    verdict = column.check() if len(column.model.loads) else None
    derived = [] if verdict is None else [verdict.governing]
    return document_of(
        fill_sheet(Sheet(html), column.section, verdict, derived, depths), column.section
    )


@cache
def _document(case):
    if case in VARIANTS:
        return build_document(symcalc.Column(**VARIANTS[case]), depths=1)
    return build_document(symcalc.load(EXAMPLES / f"{case}.toml"))


@pytest.fixture(params=CASES, scope="module")
def document(request):
    """Each example and variant in turn, built once. No figure is drawn."""
    return _document(request.param)


@pytest.fixture
def document_named():
    return _document


@pytest.fixture
def document_for():
    return lambda data, html=False: build_document(symcalc.Column(**data), html)
