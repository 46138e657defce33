"""The size of the site, and the time to build and to test."""

import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

from .measure import Result, seconds

ROOT = Path(__file__).resolve().parents[1]


def _time(*command: str) -> float:
    def work() -> None:
        done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
        if done.returncode:
            raise SystemExit(f"{command[0]} failed:\n{done.stdout[-4000:]}{done.stderr[-4000:]}")

    return seconds(work)


def run() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as folder:
        build = _time("jupyter-book", "build", ".", "-n", "-W", "--path-output", folder)
        site = Path(folder, "_build", "html")
        script = (site / "_static" / "explorers.js").stat().st_size / 1e3
        size = sum(path.stat().st_size for path in site.rglob("*") if path.is_file()) / 1e6
        loads = max(page.read_text("utf-8").count("explorers.js") for page in site.rglob("*.html"))
    measured = f"{script:.0f} kB; {loads}"
    yield Result(
        "Front-end script; loads a page", measured, "120 kB; 1", script < 120 and loads == 1
    )
    yield Result("Built site", f"{size:.1f} MB", "20 MB", size < 20)
    yield Result("Clean book build", f"{build:.0f} s", "180 s", build < 180)
    tests = _time("make", "test")
    yield Result("Whole test suite", f"{tests:.0f} s", "480 s", tests < 480)
