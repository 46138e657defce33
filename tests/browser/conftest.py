import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from filelock import FileLock
from playwright.sync_api import sync_playwright

from tests.browser.driver import ROOT
from tools.chromium import HOW_TO_GET_ONE, find_chromium


# Playwright runs an event loop while it is open, which would block nbval in the same process.
@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        path = find_chromium(playwright)
        if path is None:
            pytest.skip(HOW_TO_GET_ONE)
        quiet = ["--disable-background-networking", "--disable-component-update"]
        yield playwright.chromium.launch(executable_path=path, args=quiet)


@pytest.fixture
def new_page(browser):
    """Pages that fail the test on any console complaint, or any request outside ``origin``."""
    contexts, faults = [], []

    def make(width=1366, height=768, origin="file:", **options):
        size = {"width": width, "height": height}
        context = browser.new_context(viewport=size, offline=origin == "file:", **options)
        contexts.append(context)
        context.set_default_timeout(15_000)

        def block(route):
            faults.append(f"request to {route.request.url}")
            route.abort()

        # Routing slows every request. Offline, the console complains of any that would leave.
        if origin != "file:":
            context.route(re.compile(f"^(?!{origin}|data:|blob:)"), block)
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda m: m.type in ("error", "warning") and faults.append(m.text))
        return page

    yield make
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def show(new_page, tmp_path):
    """Open an explorer's hand-out, and return its root element."""

    def open_hand_out(explorer, fragment="", **options):
        path = tmp_path / "hand-out.html"
        explorer.to_html(path)
        page = new_page(**options)
        page.goto(path.as_uri() + fragment)
        return page.locator(f"[data-explorer={type(explorer).__name__}]")

    return open_hand_out


@pytest.fixture(scope="session")
def site(tmp_path_factory, worker_id):
    """A fresh build of the book. The first worker to ask builds it, and the others wait."""
    if built := os.environ.get("BUILT_BOOK"):  # for a quick run while working on one page
        return Path(built).resolve()
    own = tmp_path_factory.getbasetemp()
    folder = (own if worker_id == "master" else own.parent) / "book"
    build = [Path(sys.executable).with_name("jupyter-book"), "build", ROOT, "--path-output", folder]
    complaints = folder / "complaints.txt"
    with FileLock(folder.with_suffix(".lock")):
        if not complaints.exists():
            folder.mkdir(exist_ok=True)
            done = subprocess.run([*build, "-n", "-W", "--keep-going"], capture_output=True)
            complaints.write_bytes(b"failed: " + done.stderr[-4000:] if done.returncode else b"")
    assert not complaints.read_bytes(), complaints.read_text("utf-8", "replace")
    return folder / "_build" / "html"
