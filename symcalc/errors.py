"""The errors that symcalc raises on purpose."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """Bad input: where it is, why it is refused and how to mend it."""

    def __init__(self, cause: str, mend: str = "", where: str = "", file: str = "") -> None:
        super().__init__(cause, mend, where, file)
        self.cause, self.mend, self.where, self.file = cause, mend, where, file

    def in_file(self, file: object) -> InputError:
        """The same error, naming `file` unless it names one already."""
        return InputError(self.cause, self.mend, self.where, self.file or str(file or ""))

    def __str__(self) -> str:
        message = ": ".join(part for part in (self.file, self.where, self.cause) if part)
        return f"{message.rstrip('.')}. {self.mend}".rstrip()


@contextmanager
def naming(file: object) -> Iterator[None]:
    """Names `file` in an InputError that names none."""
    try:
        yield
    except InputError as error:
        raise error.in_file(file) from None


class SolverError(ArithmeticError):
    """No state in equilibrium was found. An unconverged state is never returned."""


class DisagreementError(SolverError):
    """A derivation does not give the ratio that was checked, so neither can be trusted."""
