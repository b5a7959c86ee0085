"""Compiled code on disk. A file is named by what it was compiled from, so none is ever stale.

Whatever goes wrong here only costs the time to compile again.
"""

import hashlib
import os
import sys
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path

VARIABLE = "SYMCALC_CACHE_DIR"
_DIGEST_SIZE = hashlib.sha256().digest_size


def folder() -> Path:
    if chosen := os.environ.get(VARIABLE):
        return Path(chosen)
    home = Path(os.path.expanduser("~"))
    if sys.platform == "win32":
        return Path(os.environ.get("LOCALAPPDATA") or home, "symcalc", "Cache")
    usual = home / "Library" / "Caches" if sys.platform == "darwin" else home / ".cache"
    return Path(os.environ.get("XDG_CACHE_HOME") or usual, "symcalc")


def _short(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:24]


@cache
def _solver_text() -> bytes:
    here = Path(__file__).parent
    machinery = (here / f"{name}.py" for name in ("binding", "compiler", "layout", "native"))
    return b"".join(path.read_bytes() for path in (*sorted(here.glob("scalar/*.py")), *machinery))


@cache
def key_of(kernels: str) -> str:
    """For the source of some kernels; for the solver proper, that is empty."""
    return _short(_solver_text() + kernels.encode())


def may_hold(key: str) -> bool:
    """Whether there is code under the key, for this machine or another."""
    with suppress(OSError):
        return any(folder().glob(f"{key}-*.bin"))
    return False


def _path(key: str, host: str) -> Path:
    return folder() / f"{key}-{_short(host.encode())}.bin"


def _digest(path: Path, data: bytes) -> bytes:
    return hashlib.sha256(path.name.encode() + data).digest()


def read(key: str, host: str) -> bytes | None:
    path = _path(key, host)
    try:
        content = path.read_bytes()
    except OSError:
        return None
    digest, data = content[:_DIGEST_SIZE], content[_DIGEST_SIZE:]
    return data if digest == _digest(path, data) else None


def write(key: str, host: str, data: bytes) -> None:
    """Whole or not at all, so that two processes may do it at once."""
    path = _path(key, host)
    with suppress(OSError):
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=path.parent) as private:
            draft = Path(private, path.name)
            draft.write_bytes(_digest(path, data) + data)
            draft.replace(path)
