"""Runs the smoke test with each direct dependency at the lower bound that pyproject.toml gives."""

import subprocess
import tempfile
import tomllib
import venv
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]


def pins() -> list[str]:
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    found = []
    for dependency in (*project["dependencies"], *project["optional-dependencies"]["numba"]):
        assert ">=" in dependency.partition(";")[0], f"{dependency} has no lower bound"
        found.append(dependency.replace(">=", "==", 1))
    return found


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        venv.create(Path(scratch, "lowest"), with_pip=True)
        python = Path(scratch, "lowest", "bin", "python")
        install = ["-m", "pip", "install", "-q", "--no-compile", CHECKOUT, *pins()]
        subprocess.run([python, *install], check=True)
        subprocess.run([python, CHECKOUT / ".ci" / "smoke.py"], cwd=scratch, check=True)
    print("The smoke test passes at the lowest versions.")
