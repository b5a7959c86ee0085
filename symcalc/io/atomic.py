"""Outputs that appear whole or not at all, and never over an input."""

import os
import secrets
import stat
from collections.abc import Iterable
from pathlib import Path

from symcalc.errors import InputError


def refuse_overwrite(path: Path, inputs: Iterable[Path | None]) -> None:
    """Refuses to replace an input, a read-only file, or anything but a plain file."""
    if cause := _obstacle(path, inputs):
        raise InputError(cause, "Choose another output.", file=str(path))


def _obstacle(path: Path, inputs: Iterable[Path | None]) -> str | None:
    try:
        mode = path.stat().st_mode
    except FileNotFoundError:
        return None
    except NotADirectoryError:
        nearest = next(folder for folder in path.parents if os.path.exists(folder))
        return f"cannot be written, as {nearest} is a file and not a folder"
    except OSError as error:
        return f"cannot be written ({error.strerror})"
    if any(source and os.path.exists(source) and path.samefile(source) for source in inputs):
        return "the output would overwrite an input"
    if not stat.S_ISREG(mode):
        return "cannot be written, as it is a folder or a device"
    # Renaming a draft over the file would succeed, whatever its permissions.
    if not mode & (stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH):
        return "cannot be written, as it is read-only"
    return None


def write_atomically(path: Path, content: str | bytes, inputs: Iterable[Path | None] = ()) -> Path:
    """Write `content` to `path`, making its folder; refuse if `path` is one of `inputs`."""
    data = content.encode() if isinstance(content, str) else content
    draft = path.parent / f".symcalc-{secrets.token_hex(6)}.part"
    refuse_overwrite(path, inputs)
    try:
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
