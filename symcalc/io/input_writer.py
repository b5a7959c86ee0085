"""TOML-shaped data as an input file that reads as if typed."""

import json
import re
from collections.abc import Iterable, Mapping
from typing import Any

from symcalc.model.fields import is_list
from symcalc.model.numbers import plain
from symcalc.model.table import Table
from symcalc_derivations.core.types import DataView

_WIDTH = 100


def to_toml(data: DataView, comments: Iterable[str] = ()) -> str:
    """`data` as TOML below `comments`. Any table may be an input object; `None` is left out."""
    head = [f"# {_printable(line)}".rstrip() for text in comments for line in text.split("\n")]
    blocks = [head, *_blocks(data, "", header="")]
    return "\n\n".join("\n".join(block) for block in blocks if block) + "\n"


def _blocks(table: DataView | Table, path: str, header: str) -> list[list[str]]:
    lines, below = [], []
    for key, value in (table.to_data() if isinstance(table, Table) else table).items():
        name = key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else _string(key)
        if isinstance(value, Mapping | Table):
            below += _blocks(value, f"{path}{name}.", f"[{path}{name}]")
        elif is_list(value) and len(value) and isinstance(value[0], Mapping | Table):
            for item in value:
                below += _blocks(item, f"{path}{name}.", f"[[{path}{name}]]")
        elif value is not None:
            lines.append(f"{name} = {_value(value, indent='', taken=len(name) + 3)}")
    needs_header = header.startswith("[[") or (header and lines)
    return [[header, *lines] if needs_header else lines, *below]


def _value(value: Any, indent: str, taken: int) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if not is_list(value):
        scalar = value if isinstance(value, str) else plain(value)
        return _string(scalar) if isinstance(scalar, str) else repr(scalar)
    inner = indent + "    "
    parts = [_value(item, inner, len(inner)) for item in value]
    one_line = f"[{', '.join(parts)}]"
    if taken + len(one_line) < _WIDTH and "\n" not in one_line:
        return one_line
    return "[\n" + "".join(f"{inner}{part},\n" for part in parts) + f"{indent}]"


def _string(text: str) -> str:
    # TOML's escapes are JSON's, except that it also refuses a bare DEL.
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def _printable(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text)
