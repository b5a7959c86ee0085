"""Holds a record's input against its hash, and against the file that it was read from."""

from collections.abc import Iterator

from symcalc.audit.findings import Fault
from symcalc.audit.schema import Record
from symcalc.errors import InputError
from symcalc.io.input_file import file_hash, model_of
from symcalc.model.build import input_hash


def is_hash_known(record: Record) -> bool:
    """Whether the record holds what was hashed. Format 1 hashed a file that it did not keep."""
    is_of_tables = record.input_hash == input_hash(record.input)
    return record.input_file is not None or record.is_of_this_release or is_of_tables


def input_faults(record: Record) -> Iterator[Fault]:
    file = record.input_file
    content = file.text.encode(file.encoding, "replace") if file else None
    found = input_hash(record.input) if content is None else file_hash(content, record.input)
    if is_hash_known(record) and found != record.input_hash:
        yield Fault("input_hash", "it is not the hash of the recorded input")
    elif content is not None and record.is_of_this_release and not _gives(content, record):
        yield Fault("the input", "it is not what the file of this input_hash says")


def _gives(content: bytes, record: Record) -> bool:
    try:
        read = model_of(content, annex=record.input.get("annex"))
        return input_hash(read.data) == input_hash(record.input)
    except InputError:
        return False
