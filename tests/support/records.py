"""Records of small columns, and edited copies of them whose hash is right again."""

import hashlib
import json
import tomllib
from pathlib import Path

import symcalc
from symcalc.audit.record import record_json

EXAMPLES = Path(__file__).parents[2] / "examples"
TIED = EXAMPLES / "csa-tied.toml"


def example_data(name="csa-tied", **changes):
    return tomllib.loads((EXAMPLES / f"{name}.toml").read_text(encoding="utf-8")) | changes


def record_text(data, extra=lambda column: ()):
    column = symcalc.Column(**data)
    verdict = column.check() if len(column.model.loads) else None
    derived = [] if verdict is None else [verdict.governing]
    return record_json(column.section, verdict, derived, extra(column))


def rehashed(record):
    """The hash as the documentation defines it."""
    content = {key: value for key, value in record.items() if key != "hash"}
    text = json.dumps(content, sort_keys=True, separators=(",", ":"))
    return json.dumps(content | {"hash": hashlib.sha256(text.encode()).hexdigest()})


def named_step(record, name):
    return record["steps"][record["results"][name]["step"] - 1]


def first_step(record, formula):
    return next(step for step in record["steps"] if step.get("formula") == formula)
