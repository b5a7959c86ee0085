"""Runs every example through the four writers and the checking engineer's tools.

The packages are too slow to set in the tests. This needs pdflatex.
"""

import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import symcalc

EXAMPLES = Path(__file__).parents[1] / "examples"


def run(*arguments: object, **environment: str) -> str:
    command = [sys.executable, "-m", "symcalc_cli", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, env=os.environ | environment)
    assert done.returncode == 0, (command, done.stdout, done.stderr)
    return done.stdout


def check_latex(source: Path) -> None:
    options = ("-no-shell-escape", "-interaction=batchmode", "-halt-on-error")
    command = ["pdflatex", *options, source.name]
    subprocess.run(command, cwd=source.parent, capture_output=True, check=True)
    log = source.with_suffix(".log").read_text(errors="replace")
    assert not re.findall(r"^(?:Overfull|Missing character).*", log, re.MULTILINE), source.name


def check_example(example: Path) -> str:
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder, example.name)
        # Without TeX, Typst sets the PDF.
        run("report", example, "-o", folder, "--html", "--docx", PATH="")
        assert out.with_suffix(".pdf").stat().st_size and out.with_suffix(".html").stat().st_size
        check_latex(out.with_suffix(".tex"))
        record, table = out.with_suffix(".json"), out.with_suffix(".csv")
        assert run("verify", record).startswith("VERIFIED")
        assert "No input, result or verdict differs" in run("diff", record, example)
        run("explain", example, "pure_bending.Mx")
        curve = symcalc.load(example).fast().diagram(points=9)
        rows = zip(curve.P, curve.Mx, curve.My, strict=True)
        table.write_text("P,Mx,My\n" + "".join(f"{P},{Mx},{My}\n" for P, Mx, My in rows))
        run("compare", example, table)
    return f"{example.name}: pdflatex, Typst, HTML, Word, verify, diff, explain and compare pass."


if __name__ == "__main__":
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for line in pool.map(check_example, sorted(EXAMPLES.glob("*.toml"))):
            print(line, flush=True)
