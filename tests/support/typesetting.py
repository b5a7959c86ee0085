"""Running pdflatex, poppler and Chromium on what the writers made."""

import json
import os
import re
import shutil
import subprocess
from contextlib import contextmanager
from functools import partial
from itertools import count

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


def _chromium(profile):
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    return [
        CHROMIUM,
        *("--headless", "--disable-quic", "--no-first-run", "--disable-background-networking"),
        *("--disable-component-update", "--disable-sync", "--enable-unsafe-swiftshader"),
        *(["--no-sandbox"] if as_root else []),
        f"--user-data-dir={profile}",
    ]


def page_after_scripts(path, profile):
    """The markup of a local page once headless Chromium has run its scripts."""
    return _output(*_chromium(profile), "--virtual-time-budget=5000", "--dump-dom", path.as_uri())


@contextmanager
def open_page(path, profile):
    """Keeps a local page open in Chromium. Yields a function that sends it a DevTools command."""
    # Chromium takes commands on descriptor 3 and answers on 4, each ended by a zero byte.
    command = ["sh", "-c", 'exec "$@" 3<&0 4>&1 >&2', "sh", *_chromium(profile)]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([*command, "--remote-debugging-pipe"], **pipes) as browser:
        numbers = count(1)

        def send(method, session=None, **params):
            message = {"id": next(numbers), "method": method, "params": params}
            message |= {"sessionId": session} if session else {}
            browser.stdin.write(json.dumps(message).encode() + b"\0")
            browser.stdin.flush()
            while True:
                letters = iter(lambda: browser.stdout.read(1) or b"\0", b"\0")
                if (answer := json.loads(b"".join(letters))).get("id") == message["id"]:
                    return answer.get("result", {})

        try:
            target = send("Target.createTarget", url=path.as_uri())
            session = send("Target.attachToTarget", flatten=True, **target)["sessionId"]
            yield partial(send, session=session)
        finally:
            browser.terminate()
