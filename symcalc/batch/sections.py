"""The input files of a building. One that is refused is kept, with its error."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from symcalc.errors import InputError
from symcalc.io.input_file import parse_toml, read_input
from symcalc.io.text import read_text
from symcalc.model.model import Model


@dataclass(frozen=True, eq=False)
class SectionFile:
    """One input file of a building.

    `members` are the names and patterns that it claims. Without a `model` it has an `error`.
    """

    path: Path
    members: tuple[str, ...]
    model: Model | None = None
    error: str = ""


def read_sections(paths: Iterable[Path]) -> list[SectionFile]:
    """A folder stands for the .toml files directly in it. A file named twice is read once."""
    files = {file.resolve(): file for path in paths for file in _files(path)}
    return [_read_section(file) for file in files.values()]


def _files(path: Path) -> list[Path]:
    try:
        if not path.is_dir():
            return [path]
        files = [f for f in path.iterdir() if f.suffix.lower() == ".toml" and f.name[0] != "."]
    except OSError as error:
        mend = "Check its name and permissions."
        raise InputError(f"cannot be read ({error.strerror})", mend, file=str(path)) from None
    if not files:
        raise InputError("holds no .toml file", "Name the input files' folder.", file=str(path))
    return sorted(files)


def _read_section(path: Path) -> SectionFile:
    try:
        model = read_input(path)
    except InputError as error:
        return SectionFile(path, _claims(_stated_member(path), path), error=str(error))
    return SectionFile(path, _claims(model.project.get("member", ""), path), model)


def _stated_member(path: Path) -> str:
    """The member that a file names, read even if the file is refused, so as to tell it why."""
    try:
        return str(parse_toml(read_text(path))["project"]["member"])
    except (InputError, LookupError, TypeError):
        return ""


def _claims(member: str, path: Path) -> tuple[str, ...]:
    return tuple(name.strip() for name in member.split(",") if name.strip()) or (path.stem,)
