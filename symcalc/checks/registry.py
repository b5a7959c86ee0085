"""The checks that make up a verdict. A new check is a folder and a line here."""

from symcalc.checks.check import Check
from symcalc.checks.detailing.check import DetailingCheck
from symcalc.checks.inputs.check import InputCheck
from symcalc.checks.seismic.check import SeismicCheck
from symcalc.checks.service.check import ServiceCheck
from symcalc.checks.shear.check import ShearCheck
from symcalc.checks.slenderness.check import SlendernessCheck
from symcalc.checks.strength.check import StrengthCheck

CHECKS: tuple[type[Check], ...] = (
    ShearCheck,
    SlendernessCheck,
    StrengthCheck,
    SeismicCheck,
    ServiceCheck,
    DetailingCheck,
    InputCheck,
)
