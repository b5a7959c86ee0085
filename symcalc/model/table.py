"""The base of the input objects: a table of keys, whose faults become an InputError."""

import difflib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import ClassVar, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError
from sympy import Expr

from symcalc.errors import InputError
from symcalc.model.numbers import exact, shown
from symcalc_derivations.core.types import Data, DataView

T = TypeVar("T", bound="Table")
_LEAST_LIKENESS = 0.6


class Table(BaseModel):
    """A table of the input file. Its keyword arguments are the table's keys."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    # Other accepted spellings of keys.
    ALIASES: ClassVar[Mapping[str, str]] = {}
    # The key and value that select this class among its siblings, such as shape = "circle".
    TAG: ClassVar[Mapping[str, str]] = {}
    # Keys whose default is open to doubt: giving even that value settles it, so the data keep them.
    SETTLING: ClassVar[frozenset[str]] = frozenset()
    # The key that text stands for in place of the whole table, as in ties = "#4@12".
    SHORT_FOR: ClassVar[str] = ""
    # What to write instead of a key that is not taken, where the nearest spelling would mislead.
    HINTS: ClassVar[Mapping[str, str]] = {}

    def __init__(self, /, **keys: object) -> None:
        try:
            super().__init__(**self._respelt(keys))
        except ValidationError as error:
            raise _translate(error.errors()[0]) from None
        self._check()

    def _check(self) -> None:
        """Refuses keys that do not go together."""

    def to_data(self) -> Data:
        """The table as plain TOML-shaped data, without the keys left at their default."""
        fields = type(self).model_fields
        given = {
            field.serialization_alias or key: _to_data(getattr(self, key))
            for key, field in fields.items()
            if getattr(self, key) != field.default or key in self.SETTLING & self.model_fields_set
        }
        return {**self.TAG, **{key: value for key, value in given.items() if value != {}}}

    def _exact(self, key: str, kind: str, units: str) -> Expr:
        with located(key):
            return exact(getattr(self, key), kind, units)

    def _given(self, *keys: str) -> list[str]:
        return [key for key in keys if getattr(self, key) is not None]

    def _one_of(self, *keys: str) -> str:
        given = self._given(*keys)
        if not given:
            raise InputError(f"{listing(keys)} is missing", "Give one of them.")
        if len(given) > 1:
            raise InputError(f"{listing(given, 'and')} are given together", "Keep one of them.")
        return given[0]

    @classmethod
    def _respelt(cls, keys: DataView) -> Data:
        respelt: Data = {}
        for key, value in keys.items():
            name = cls.ALIASES.get(key, key)
            if name in respelt:
                raise InputError(f"repeats {name}", "Keep one of them.", key)
            if not (isinstance(value, str) and cls.TAG.get(key) == value):
                respelt[name] = value
        respelt = cls._spelt_out(respelt)
        for key in respelt:
            if key not in cls.model_fields:
                raise cls._unknown(key)
        return respelt

    @classmethod
    def _spelt_out(cls, keys: Data) -> Data:
        """The keys, with any shorthand written as the plain keys that it stands for."""
        return keys

    @classmethod
    def _unknown(cls, key: str) -> InputError:
        known = [field.serialization_alias or name for name, field in cls.model_fields.items()]
        mend = cls.HINTS.get(key.lower()) or suggestion(
            key, [*cls.TAG, *known], "The keys here are"
        )
        return InputError("unknown key", mend, shown(key).strip('"') or '""')


@contextmanager
def located(where: str) -> Iterator[None]:
    """Puts `where` before the key that an InputError names."""
    try:
        yield
    except InputError as error:
        raise _within(where, error) from None


def table_of(cls: type[T], value: object) -> T:
    """`value` as a `cls`, which it is already or whose keys it holds."""
    if isinstance(value, str) and cls.SHORT_FOR:
        value = {cls.SHORT_FOR: value}
    return value if isinstance(value, cls) else cls(**keys_of(value))


def keys_of(value: object) -> Data:
    if not isinstance(value, Mapping):
        raise InputError(
            f"{shown(value)} stands where a table belongs",
            "Write the table's name in single brackets, with its keys below.",
        )
    return {str(key): item for key, item in value.items()}


def suggestion(word: str, known: Iterable[str], opening: str) -> str:
    """The nearest of `known`, all that are as near, or else all of them after `opening`."""
    by_lower = {name.lower(): name for name in known}
    word = word.lower()[:100]
    near = (
        [name for name in by_lower if name == word]
        or [name for name in by_lower if word in name.split("_")]
        or _closest(word, by_lower)
    )
    everything = f"{opening} {listing(by_lower.values(), 'and')}."
    return f"Did you mean {listing(by_lower[name] for name in near)}?" if near else everything


def _closest(word: str, known: Iterable[str]) -> list[str]:
    likeness = {name: difflib.SequenceMatcher(None, name, word).ratio() for name in known}
    best = max([_LEAST_LIKENESS, *likeness.values()])
    return [name for name, ratio in likeness.items() if ratio == best]


def listing(words: Iterable[str], conjunction: str = "or") -> str:
    *first, last = words
    return f"{', '.join(first)} {conjunction} {last}" if first else last


def _within(where: str, error: InputError) -> InputError:
    dot = "." if where and error.where and not error.where.startswith("[") else ""
    return InputError(error.cause, error.mend, where + dot + error.where, error.file)


def _translate(fault: DataView) -> InputError:
    cause = fault.get("ctx", {}).get("error")
    if fault["type"] == "missing":
        cause = InputError("is missing", "Add it.")
    elif not isinstance(cause, InputError):
        cause = InputError(f"{shown(fault['input'])} is refused", f"{fault['msg']}.")
    return _within(".".join(map(str, fault["loc"])), cause)


def _to_data(value: object) -> object:
    if isinstance(value, Table):
        return value.to_data()
    if isinstance(value, Mapping):
        return dict(value)
    return [_to_data(item) for item in value] if isinstance(value, tuple) else value
