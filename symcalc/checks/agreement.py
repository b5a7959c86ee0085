"""The guard that keeps a page and its verdict alike: a derived ratio must be the checked one."""

import math

from symcalc.errors import DisagreementError

TOLERANCE = 1e-6  # between the array solver and an exact derivation


def is_near(first: float, second: float, tolerance: float = TOLERANCE) -> bool:
    """Whether two numbers agree: relatively, except beside zero."""
    return math.isclose(first, second, rel_tol=tolerance, abs_tol=tolerance / 1000)


def ratios_agree(derived: float, checked: float) -> bool:
    """A step is always finite, so any failing value agrees with a ratio that is not."""
    return is_near(derived, checked) if math.isfinite(checked) else derived > 1


def confirm_ratio(load: str, name: str, derived: float, checked: float) -> None:
    if not ratios_agree(derived, checked):
        raise DisagreementError(
            f'load "{load}": its {name.replace("_", " ")} is {checked:.7g} as checked, but '
            f"{derived:.7g} as derived, so there is no verdict. This is a fault in symcalc or in "
            "its installation. Reinstall it, and report the input if the fault remains."
        )
