"""The kinds of value that a key takes."""

import datetime
import re
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from functools import partial
from typing import Annotated, Any

import numpy as np
from pydantic import PlainValidator

from symcalc.errors import InputError
from symcalc.limits import MAX_BARS, MAX_TEXT, MAX_VERTICES
from symcalc.model.numbers import Plain, has_unit, plain, shown, split_quantity
from symcalc.model.pint_values import is_quantity
from symcalc.model.table import Table, keys_of, listing, located, suggestion, table_of

Reader = Callable[[Any], Any]
PlainPoint = tuple[Plain, Plain]


def positive(value: object) -> Plain:
    number = plain(value)
    if split_quantity(number)[0] <= 0:
        raise InputError(f"{shown(number)} is not positive", "Give a value above zero.")
    return number


def not_negative(value: object) -> Plain:
    number = plain(value)
    if split_quantity(number)[0] < 0:
        raise InputError(f"{shown(number)} is negative", "Give zero or more.")
    return number


def factor(value: object) -> Plain:
    number = positive(value)
    if has_unit(number):
        raise InputError(f"{shown(number)} has a unit", "Give a plain number in the file's units.")
    return number


def share(value: object) -> Plain:
    number = plain(value)
    if has_unit(number) or not 0 <= split_quantity(number)[0] <= 1:
        raise InputError(f"{shown(number)} is not a share", "Give a number from 0 to 1.")
    return number


def count(value: object, least: int = 0) -> int:
    given = plain(value)
    number, unit = split_quantity(given)
    if unit or number.denominator != 1 or not least <= number <= MAX_BARS:
        raise InputError(
            f"{shown(given)} is not a count in range",
            f"Give a whole number from {least} to {MAX_BARS:,}.",
        )
    return int(number)


def flag(value: object) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise InputError(f"{shown(value)} is not true or false", "Write true or false, unquoted.")
    return bool(value)


def text(value: object) -> str:
    if isinstance(value, int | float | Decimal | np.number) and not isinstance(value, bool):
        plain(value)
    elif not isinstance(value, str | datetime.date | datetime.time):
        raise InputError(f"{shown(value)} is not text", "Write text in quotes.")
    if len(str(value)) > MAX_TEXT:
        raise InputError(f"is longer than the limit of {MAX_TEXT:,} characters", "Shorten it.")
    return str(value)


def is_list(value: object) -> bool:
    if is_quantity(value):
        return np.ndim(value.magnitude) > 0
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    return isinstance(value, Sequence) and not isinstance(value, str | bytes)


def items(value: Any, read: Reader, what: str, most: int, least: int = 0) -> tuple[Any, ...]:
    """A list of `what`. Messages count its items from 1, as people do."""
    if not is_list(value):
        raise InputError(f"{shown(value)} is not a list", f"Give a list of {what}.")
    if len(value) > most:
        raise InputError(f"has more than the limit of {most:,} {what}", "Give fewer.")
    if len(value) < least:
        raise InputError(f"has too few {what}", f"Give at least {least}.")
    result = []
    for number, item in enumerate(value, 1):
        with located(f"[{number}]"):
            result.append(read(item))
    return tuple(result)


def pair(value: Any, form: str = "[x, y]") -> PlainPoint:
    if not is_list(value) or len(value) != 2:
        raise InputError(f"is not a pair {form}", "Give two numbers in square brackets.")
    return plain(value[0]), plain(value[1])


def ring(value: object) -> tuple[PlainPoint, ...]:
    return items(value, pair, "[x, y] vertices", MAX_VERTICES, least=3)


def end_moments(value: object) -> Plain | PlainPoint:
    return pair(value, "[top, bottom]") if is_list(value) else plain(value)


def choose(value: object, choices: Sequence[str], synonyms: Mapping[str, str] | None = None) -> str:
    """The one of `choices` that `value` spells, in any case and with any separators."""
    spellings = {choice: choice for choice in choices} | dict(synonyms or {})
    for spelling, choice in spellings.items():
        if isinstance(value, str) and _letters(value) == _letters(spelling):
            return choice
    quoted = [f'"{choice}"' for choice in choices]
    mend = suggestion(shown(value), quoted, "The choices are")
    raise InputError(f"{shown(value)} is not a choice here", mend)


def _letters(word: str) -> str:
    return re.sub(r"[\s_\-–]", "", word).lower()


def reader(read: Reader) -> PlainValidator:
    """The validator of an optional key, for which `None` counts as not given."""
    return PlainValidator(lambda value: None if value is None else read(value))


def choice(*choices: str, **synonyms: str) -> PlainValidator:
    return PlainValidator(partial(choose, choices=choices, synonyms=synonyms))


def table(cls: type[Table]) -> PlainValidator:
    return PlainValidator(partial(table_of, cls))


def tables(read: Reader, what: str, most: int) -> PlainValidator:
    """An array of tables. A lone table counts as an array of one."""
    return PlainValidator(
        lambda value: items(
            [value] if isinstance(value, Mapping | Table | str) else value, read, what, most
        )
    )


def tagged(key: str, classes: Sequence[type[Table]], synonyms: Mapping[str, str]) -> Reader:
    """Reads a table as the one of `classes` that its `key` names."""
    by_tag = {cls.TAG[key]: cls for cls in classes}

    def read(value: object) -> Table:
        if isinstance(value, Table) and isinstance(value, tuple(classes)):
            return value
        keys = keys_of(value)
        with located(key):
            if key not in keys:
                tags = listing(f'"{tag}"' for tag in by_tag)
                raise InputError("is missing", f"Add {key} = {tags}.")
            tag = choose(keys.pop(key), list(by_tag), synonyms)
        return by_tag[tag](**keys)

    return read


Number = Annotated[Plain, PlainValidator(plain)]
Positive = Annotated[Plain, PlainValidator(positive)]
MaybePositive = Annotated[Plain | None, reader(positive)]
MaybeText = Annotated[str | None, reader(text)]
Flag = Annotated[bool, PlainValidator(flag)]
Count = Annotated[int, PlainValidator(count)]
PositiveCount = Annotated[int, PlainValidator(partial(count, least=1))]
Coordinates = Annotated[PlainPoint, PlainValidator(pair)]
EndMoments = Annotated[Plain | PlainPoint, PlainValidator(end_moments)]
