"""Running a TeX engine, with shell escape off and in a folder of its own."""

import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Mapping
from pathlib import Path

_SAFE = ["-no-shell-escape", "-interaction=batchmode", "-halt-on-error"]
# The first pass only counts the pages; tectonic repeats by itself.
_PASSES = {
    "pdflatex": [[*_SAFE, "-draftmode"], _SAFE],
    "xelatex": [[*_SAFE, "-no-pdf"], _SAFE],
    "lualatex": [[*_SAFE, "-draftmode"], _SAFE],
    "tectonic": [["--untrusted", "--keep-logs"]],
}
_SECONDS_PER_PASS = 600


class TypesettingError(RuntimeError):
    """An engine gave no PDF; the message says why."""


def find_engine() -> str | None:
    return next((name for name in _PASSES if shutil.which(name)), None)


def compile_latex(engine: str, source: str, figures: Mapping[str, bytes]) -> bytes:
    with tempfile.TemporaryDirectory(prefix="symcalc-") as name:
        folder = Path(name)
        write_files(folder, {"package.tex": source.encode(), **figures})
        for options in _PASSES[engine]:
            _run([shutil.which(engine) or engine, *options, "package.tex"], folder)
        if not (folder / "package.pdf").exists():
            raise TypesettingError("it wrote no PDF")
        return (folder / "package.pdf").read_bytes()


def write_files(folder: Path, files: Mapping[str, bytes]) -> None:
    for path, content in files.items():
        (folder / path).parent.mkdir(exist_ok=True)
        (folder / path).write_bytes(content)


def _run(command: list[str], folder: Path) -> None:
    try:
        done = subprocess.run(
            command,
            cwd=folder,
            env={**os.environ, "max_print_line": "1000"},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=_SECONDS_PER_PASS,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise TypesettingError(str(error)) from error
    if done.returncode:
        log = folder / "package.log"
        output = (log.read_bytes() if log.exists() else b"").decode(errors="replace")
        first = re.search(r"^! (.+)", output, re.MULTILINE)
        raise TypesettingError(first[1].rstrip(".") if first else f"exit code {done.returncode}")
