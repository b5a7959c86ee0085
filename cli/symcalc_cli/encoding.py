"""Readable stand-ins for the characters that a terminal's encoding lacks."""

import codecs
import io
import re
import sys
import unicodedata

_POWER = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_STAND_INS = {
    **dict(zip("─│├└−′·×†", "-|+`-'*x*", strict=True)),
    **{"≤": "<=", "≥": ">=", "≠": "!=", "√": "sqrt", "∞": "inf", "°": " deg", "…": "..."},
    **{"Ø": "dia ", "λ": "lambda", "Ł": "L", "ł": "l"},
}


def _stand_in(character: str) -> str:
    if character in _STAND_INS:
        return _STAND_INS[character]
    words = unicodedata.name(character, "").split()
    if words[:1] == ["GREEK"] and len(words) == 4 and words[2] == "LETTER":
        return words[3].lower() if character.islower() else words[3].title()
    plain = "".join(c for c in unicodedata.normalize("NFKD", character) if c.isascii())
    return plain or character.encode("ascii", "backslashreplace").decode()


def _replace(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    # A power is replaced whole, and marked: 10⁻³ is not 10-3.
    if power := _POWER.match(error.object, error.start):
        digits = unicodedata.normalize("NFKC", power[0]).replace("−", "-")
        return f"^{digits}", power.end()
    return _stand_in(error.object[error.start]), error.start + 1


def use_stand_ins() -> None:
    codecs.register_error("symcalc", _replace)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="symcalc")
