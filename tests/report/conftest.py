from functools import cache
from itertools import product

import pytest

import symcalc
from support.package_cases import EXAMPLES, VARIANTS
from symcalc.report.package import document_of, fill_sheet, package_document
from symcalc.report.sheet import Sheet

CASES = [*sorted(path.stem for path in EXAMPLES.glob("*.toml")), *VARIANTS]
IN_FULL = ("csa-tied", "aci-slender", "ec2-column", "bs8110-slender", "aci-core-wall")


def build_document(column, html=False, depths=None):
    return document_of(
        fill_sheet(Sheet(html), column.section, _verdict(column), (), depths), column.section
    )


@cache
def _column(case):
    return (
        symcalc.Column(**VARIANTS[case])
        if case in VARIANTS
        else symcalc.load(EXAMPLES / f"{case}.toml")
    )


@cache
def _verdict(column):
    return column.check() if len(column.model.loads) else None


@cache
def _document(case):
    return build_document(_column(case), depths=1 if case in VARIANTS else None)


@cache
def _brief(case):
    return package_document(_column(case).section, _verdict(_column(case)), brief=True)


def _forms():
    """Every brief package, and one full one of each kind. The other full ones are wide."""
    for case, form in product(CASES, ("full", "brief")):
        marks = [pytest.mark.wide] * (form == "full" and case not in IN_FULL)
        yield pytest.param((case, form), id=f"{case}-{form}", marks=marks)


@pytest.fixture(params=[*_forms()], scope="module")
def document(request):
    """Each example and variant in turn, in both forms, built once. No figure is drawn."""
    case, form = request.param
    return _brief(case) if form == "brief" else _document(case)


@pytest.fixture
def document_named():
    return _document


@pytest.fixture
def brief_named():
    return _brief


@pytest.fixture
def document_for():
    return lambda data, html=False: build_document(symcalc.Column(**data), html)
