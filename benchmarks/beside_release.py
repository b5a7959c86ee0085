"""Jobs that time both this symcalc and release 0.1.0, which is taken from the git history.

Run as a script, it times one job under whichever symcalc is on the path, and prints the result.
"""

import io
import os
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

import numpy as np
from sections import example, random_loads
from timing import EXAMPLES, best_time, now, peak_megabytes

RELEASE = "02872d4"
ROOT = Path(__file__).parents[1]
SINGLE_LOADS, SAMPLES = 200, 100_000


def core_wall() -> float:
    column = example("aci-core-wall")
    fast, loads = column.fast(), random_loads(column, 10_000)
    return best_time(lambda: fast.check(*loads), 3)


def _one_at_a_time(compiled: bool | None) -> float:
    column = example("csa-tied")
    fast = column.fast() if compiled is None else column.fast(compiled=compiled)
    fast.check(*random_loads(column, 20_000 if compiled is None else 1))  # as a warm script has
    loads = np.transpose(random_loads(column, SINGLE_LOADS)).tolist()
    return best_time(lambda: [fast.check(*load) for load in loads], 3) / SINGLE_LOADS


def one_load() -> float:
    return _one_at_a_time(None)


def one_load_uncompiled() -> float:
    return _one_at_a_time(False)


def sweep_megabytes() -> float:
    """The peak of a process that checks three loads on each sample of five inputs."""
    scatter = np.random.default_rng(0).normal(1, 0.02, (5, SAMPLES, 1))
    usual = {"fc": 35, "fy": 400, "b": 400, "h": 400, "cover": 55}
    swept = {name: value * each for (name, value), each in zip(usual.items(), scatter, strict=True)}
    example("csa-tied").fast(**swept).check([500, 1500, 3000], 150, 40)
    return peak_megabytes()


def unpack_release(folder: Path) -> Path:
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    return folder


def _run(tree: Path, *arguments: object, **variables: str) -> str:
    paths = (tree, tree / "derivations", tree / "cli", Path(__file__).parent)
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
    environment |= {"PYTHONPATH": os.pathsep.join(map(str, paths)), **variables}
    command = [sys.executable, "-P", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, env=environment)
    if done.returncode:
        raise RuntimeError(done.stderr)
    return done.stdout


def measured(tree: Path, job: str) -> float:
    return float(_run(tree, __file__, job))


def cold_command_times(trees: list[Path], command: str, turns: int = 4) -> list[float]:
    """From a new process and an empty cache. A machine's speed drifts, so the trees take turns."""

    def once(tree: Path) -> float:
        with tempfile.TemporaryDirectory() as folder:
            output = ["-o", folder] if command == "report" else []
            arguments = "-m", "symcalc_cli", command, EXAMPLES / "csa-tied.toml", *output
            start = now()
            _run(tree, *arguments, SYMCALC_CACHE_DIR=str(Path(folder, "cache")))
            return now() - start

    return list(np.min([[once(tree) for tree in trees] for _ in range(turns)], axis=0))


if __name__ == "__main__":
    print(globals()[sys.argv[1]]())
