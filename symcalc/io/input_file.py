"""The TOML input file."""

import hashlib
import re
import tomllib
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

from symcalc.errors import InputError, naming
from symcalc.io.text import decode, encoding_notes, read_bytes
from symcalc.limits import MAX_DIGITS, MAX_INPUT_BYTES, MAX_NESTING
from symcalc.model.build import build_model
from symcalc.model.model import Model
from symcalc.model.numbers import shown
from symcalc.model.trial_bars import with_trial_bars
from symcalc_derivations.core.types import Data

_STRINGS_AND_COMMENTS = re.compile(
    r'"""(?s:\\.|[^\\])*?"""|\'\'\'(?s:.)*?\'\'\'|"(?:\\.|[^"\\\n])*+"?|\'[^\'\n]*+\'?|#.*'
)
_DEEP_KEY = re.compile(rf"(?:\.[\w \t-]*+){{{MAX_NESTING}}}")

# What a faulty line looks like, and its mend. The first that fits is given.
_MENDS = (
    (r"^```", "Remove the lines of backticks."),
    (r"[“”‘’]", 'Use straight quotes (") in place of curly ones.'),
    (r"[\u00a0\u202f\u200b]", "Replace the non-breaking or invisible space by a plain one."),
    (r"−", "Use a plain hyphen as the minus sign."),
    (r"=\s*[-+]?\d+,\d", "Use a decimal point and no thousands separator."),
    (r"=\s*[-+]?(\.\d|\d+\.\s*(#|$))", "Write digits on both sides of the decimal point."),
    (r"=\s*(True|False|TRUE|FALSE)", "Write true and false in lower case."),
    (r"=\s*(#|[^\W\d]|[\d.]+\s*[^\W\d])", 'Put text and values with units in quotes: "400 mm".'),
    (r'".*\\', "Put text that holds a backslash in single quotes."),
    (r"^\s*\[(bars|loads)\]", "Head each group of bars and each load with double brackets."),
    (r"^\{$", "This looks like JSON: give the .toml input file. `symcalc verify` reads a record."),
    (r"^[^\W\d][^=]*[,;\t][^=]*$", "If this is a table of loads, give it with --loads."),
)


def read_input(path: Path | str, to_design: bool = False) -> Model:
    """The model of an input file. Its hash is that of the file's bytes."""
    path = Path(path)
    return model_of(read_bytes(path, MAX_INPUT_BYTES), path, to_design)


def model_of(content: bytes, path: Path | None = None, to_design: bool = False) -> Model:
    """The model of an input file's bytes. One that is read `to_design` it may lack bars."""
    with naming(path):
        text = decode(content)
        data = parse_toml(text)
        data = with_trial_bars(data) if to_design else data
    model = build_model(data, path)
    warnings = (*model.warnings, *encoding_notes(content))
    digest = hashlib.sha256(content).hexdigest()
    return replace(model, warnings=warnings, input_hash=digest, content=content)


def parse_toml(text: str) -> Data:
    """Decimals keep every digit as typed."""
    _refuse_deep_nesting(_STRINGS_AND_COMMENTS.sub("", text))
    try:
        data = tomllib.loads(text, parse_float=Decimal)
    except tomllib.TOMLDecodeError as error:
        raise _syntax_error(str(error), text) from None
    except (ValueError, ArithmeticError):
        raise InputError("a number is too long", f"Use at most {MAX_DIGITS} digits.") from None
    if not data:
        raise InputError("holds no input", "Start from the file that `symcalc init` writes.")
    return data


def _refuse_deep_nesting(bare_text: str) -> None:
    depth = deepest = 0
    for bracket in re.findall(r"[\[\]{}]", bare_text):
        depth = max(0, depth + (1 if bracket in "[{" else -1))
        deepest = max(deepest, depth)
    if deepest > MAX_NESTING or _DEEP_KEY.search(bare_text):
        raise InputError(
            f"is nested deeper than the limit of {MAX_NESTING} levels",
            "Check that it is an input file, and that its brackets are closed.",
        )


def _syntax_error(message: str, text: str) -> InputError:
    cause, _, place = message.partition(" (at ")
    lines = text.rstrip("\n").split("\n")
    found = re.match(r"line (\d+)", place)
    number = min(int(found[1]), len(lines)) if found else len(lines)
    line = lines[number - 1].strip(" \t")[:200]
    mends = (mend for pattern, mend in _MENDS if re.search(pattern, line))
    return InputError(
        f"not valid TOML ({cause[:100]}) at {shown(line)}",
        next(mends, "Write each key once, as key = value, and close every quote and bracket."),
        f"line {number}",
    )
