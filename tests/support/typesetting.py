"""Running pdflatex, poppler and Chromium on what the writers made."""

import os
import re
import shutil
import subprocess

import pytest

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser"))), None)

needs_tex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="poppler is not installed")
needs_chromium = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")


def _output(*command, **options):
    done = subprocess.run(command, capture_output=True, check=True, timeout=180, **options)
    return done.stdout.decode(errors="replace")


def pdflatex_complaints(path):
    """Compiles a .tex once, in its folder, and returns its overfull boxes and lost characters."""
    options = ("-no-shell-escape", "-interaction=batchmode", "-halt-on-error")
    _output("pdflatex", *options, path.name, cwd=path.parent)
    log = path.with_suffix(".log").read_text(errors="replace")
    return re.findall(r"^(?:Overfull|Missing character|.*multiply.defined).*", log, re.MULTILINE)


def pdf_text(path):
    return _output("pdftotext", "-layout", path, "-")


def pdf_fonts(path):
    return _output("pdffonts", path)


def words_in_the_margin(path, margin=55):
    """Words that reach within `margin` points of a page's left or right edge."""
    boxes = _output("pdftotext", "-bbox", path, "-")
    width = float(re.search(r'<page width="([\d.]+)"', boxes)[1])
    words = re.findall(r'xMin="([-\d.]+)".*?xMax="([-\d.]+)".*?>(.*)</word>', boxes)
    return [w for left, right, w in words if float(left) < margin or float(right) > width - margin]


def page_after_scripts(path, profile):
    """The markup of a local page once headless Chromium has run its scripts."""
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    return _output(
        CHROMIUM,
        *("--headless", "--disable-quic", "--no-first-run", "--disable-background-networking"),
        *("--disable-component-update", "--disable-sync", "--enable-unsafe-swiftshader"),
        *(["--no-sandbox"] if as_root else []),
        f"--user-data-dir={profile}",
        "--virtual-time-budget=5000",
        "--dump-dom",
        path.as_uri(),
    )
