"""Outputs that appear whole or not at all, and never over an input."""

import os
import secrets
from collections.abc import Iterable
from pathlib import Path

from symcalc.errors import InputError


def refuse_overwrite(path: Path, inputs: Iterable[Path | None]) -> None:
    for source in inputs:
        if source and path.exists() and source.exists() and path.samefile(source):
            raise InputError(
                "the output would overwrite an input", "Choose another output.", file=str(path)
            )


def write_atomically(path: Path, content: str | bytes, inputs: Iterable[Path | None] = ()) -> Path:
    """Write `content` to `path`, making its folder; refuse if `path` is one of `inputs`."""
    data = content.encode() if isinstance(content, str) else content
    draft = path.parent / f".symcalc-{secrets.token_hex(6)}.part"
    try:
        refuse_overwrite(path, inputs)
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(data)
            os.replace(draft, path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(
            f"cannot be written ({error.strerror})",
            "Choose another output, or close the program that holds it.",
            file=str(path),
        ) from error
    return path
