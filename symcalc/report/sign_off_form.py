"""The sign-off file as a checker receives it: each formula spelt out, with a box to tick."""

from collections.abc import Iterator
from pathlib import Path

from symcalc.audit.sign_off import RULE_PREFIX, Item, items_of
from symcalc.errors import InputError
from symcalc.io.atomic import write_atomically
from symcalc.io.input_writer import to_toml
from symcalc.io.sign_off_file import FORMAT, FORMAT_VERSION, sign_off_file
from symcalc.io.text import decode, read_bytes
from symcalc.report.formula_list import FormulaList, entry_lines

_INSTRUCTIONS = """\
A sign-off of symcalc's formulas. Hold each against the standard, and then:
  - if the formula and its clause are right, tick it: change its `confirmed` to true;
  - if only the clause is wrong or missing, correct `clause`, and tick it;
  - if the formula is wrong, leave it unticked, and say why in `note`.
Leave `name` and `hash` as they are. Clauses that symcalc could not confirm (†) come first.
`symcalc report FILE --signed-off THIS_FILE` uses the ticks."""


def write_sign_off(listed: FormulaList, path: Path, checker: str | None) -> int:
    """Starts a sign-off file, or adds what it lacks. Returns how many entries were added.

    The text of an existing file is only ever added to, so no tick or comment can be lost.
    """
    checker = " ".join((checker or "").split())
    if path.is_file() and (content := read_bytes(path)):
        text = decode(content, path)
    elif checker:
        text = _head(listed.code.title, checker)
        content = text.encode(errors="replace")
    else:
        raise InputError("is missing", "Give the name of whoever signs.", "--checker")
    file = sign_off_file(content, path)
    for given, its, word in ((listed.code.title, file.code, "for"), (checker, file.checker, "by")):
        if given and given != its:
            cause = f"is a sign-off {word} {its}, and is left as it is"
            raise InputError(cause, f"Name a new file for one {word} {given}.", file=str(path))
    present = {(entry.name, entry.hash) for entry in file.formula}
    names = {name for name, _ in present}
    added = [
        _entry(item, about, has_changed=item.name in names)
        for item, about in _described(listed)
        if (item.name, item.hash) not in present
    ]
    if added:
        longer = "\n".join([text.rstrip("\n") + "\n", *added]).encode(errors="replace")
        sign_off_file(longer, path)  # Entries that were retyped as an inline array take no more.
        write_atomically(path, longer, force=True)
    return len(added)


def _head(code: str, checker: str) -> str:
    keys = {"format": FORMAT, "format_version": FORMAT_VERSION, "code": code, "checker": checker}
    return to_toml(keys, [_INSTRUCTIONS])


def _described(listed: FormulaList) -> Iterator[tuple[Item, list[str]]]:
    entries = {entry.formula.name: entry for group in listed.chapters.values() for entry in group}
    for item in sorted(items_of(listed.code).values(), key=lambda item: item.reference.confirmed):
        if item.formula:
            yield item, list(entry_lines(entries.get(item.name) or listed.entry(item.formula)))
        else:
            topic = item.name.removeprefix(RULE_PREFIX).replace("_", " ")
            yield item, [f"{item.name}: The clause cited for the {topic} ({item.reference})"]


def _entry(item: Item, about: list[str], has_changed: bool) -> str:
    changed = ["This formula has changed, so any tick of it above is void."] if has_changed else []
    keys = {"name": item.name, "hash": item.hash, "clause": item.reference.clause}
    entry = to_toml({"formula": [keys | {"confirmed": False, "note": ""}]}, [*changed, *about])
    return entry.replace("\n\n", "\n")
