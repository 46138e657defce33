"""A short pass over the built book in Firefox and in WebKit, the engine of Safari."""

import os
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.browser.driver import ROOT

CHAPTERS = [f"book/{path.stem}.html" for path in sorted(ROOT.glob("book/[0-9]*.md"))]
# Their drivers leave files open and use deprecated calls.
pytestmark = pytest.mark.filterwarnings("ignore")

PRELUDE = """
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
async function until(done) {
  for (let i = 0; i < 400 && !done(); i++) await new Promise(go => setTimeout(go, 25));
  return done();
}
const show = e => e.scrollIntoView({block: "center", behavior: "instant"});
const drawing = root => all(".lw-surface > svg", root).map(svg => svg.innerHTML).join();
const isDrawn = root => all(".lw-surface > svg", root).every(svg =>
  svg.getBoundingClientRect().height > 60
  && all("path, polyline", svg).filter(mark => mark.getBBox().width > 5).length > 1);
"""
READ_CHAPTER = """
await document.fonts.ready;
await until(() => !document.querySelector("[data-proof-figure]:not(.lw-live)"));
const faults = [];
for (const root of all("[data-explorer], [data-proof-figure]")) {
  const name = root.dataset.explorer ?? root.dataset.proofFigure;
  show(root);
  const drawn = await until(() => isDrawn(root));
  if (!drawn || /NaN/.test(drawing(root))) faults.push(`${name} is not drawn`);
}
if (!document.querySelector("[data-explorer]")) faults.push("no explorer");
for (const fraction of all("math mfrac").filter(e => e.getBoundingClientRect().width)) {
  const [above, below] = [...fraction.children].map(part => part.getBoundingClientRect());
  if (above.top + above.height / 2 >= below.top) faults.push(`flat: ${fraction.textContent}`);
}
const font = [...document.fonts].find(face => /Book Math/.test(face.family));
if (document.querySelector("math") && font.status !== "loaded") faults.push("no font");
if (document.documentElement.scrollWidth > innerWidth) faults.push("too wide");
const problem = document.querySelector("[data-problem]:has([type=text])");
await until(() => problem.querySelector(".lw-check"));
problem.querySelector("[type=text]").value = JSON.parse(problem.dataset.key).answer;
problem.querySelector(".lw-check").click();
if (problem.dataset.state !== "right") faults.push("a right answer is refused");
return faults;
"""


class Engine:
    def __init__(self, client, visit, drag):
        self.client, self.visit, self.drag = client, visit, drag

    def run(self, body):
        wrapped = (
            f"{PRELUDE}(async () => {{{body}}})().then(arguments[0], e => arguments[0](`${{e}}`))"
        )
        return self.client.execute_async_script(wrapped)


def need(*programs):
    paths = [shutil.which(program) for program in programs]
    if not all(paths):
        pytest.skip("needs Debian's firefox-esr, or webkit2gtk-driver and xvfb")
    return paths


@contextmanager
def firefox(folder):
    from marionette_driver.marionette import Marionette

    (program,) = need("firefox-esr" if shutil.which("firefox-esr") else "firefox")
    client = Marionette(
        bin=program, headless=True, port=0, workspace=folder, gecko_log=folder / "log"
    )
    try:
        client.start_session()
        client.timeout.script = 90
        client.set_window_rect(width=1366, height=900)

        def drag(x, y, dx, dy):
            mouse = client.actions.sequence("pointer", "mouse", {"pointerType": "mouse"})
            mouse.pointer_move(x, y).pointer_down().pointer_move(x + dx, y + dy, 100)
            mouse.pointer_up().perform()

        yield Engine(client, client.navigate, drag)
    finally:
        client.quit(in_app=False)
        client.cleanup()


@contextmanager
def webkit(folder):
    from selenium import webdriver
    from selenium.webdriver.common.actions.action_builder import ActionBuilder

    driver, xvfb = need("WebKitWebDriver", "Xvfb")
    command = [xvfb, "-displayfd", "1", "-screen", "0", "1400x1000x24", "-nolisten", "tcp"]
    screen = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    try:
        own = {"DISPLAY": f":{int(screen.stdout.readline())}", "HOME": str(folder)}
        own["WEBKIT_DISABLE_COMPOSITING_MODE"] = "1"  # emulating a graphics card is slow
        options = webdriver.WebKitGTKOptions()
        options.binary_location = str(next(Path("/usr/lib").glob("*/webkit2gtk-4.*/MiniBrowser")))
        options.add_argument("--automation")
        service = webdriver.WebKitGTKService(driver, env=os.environ | own)
        with webdriver.WebKitGTK(options, service) as client:
            client.set_script_timeout(90)
            client.set_window_size(1366, 900)

            def drag(x, y, dx, dy):
                actions = ActionBuilder(client, duration=100)
                mouse = actions.pointer_action.move_to_location(x, y).pointer_down()
                mouse.move_to_location(x + dx, y + dy).pointer_up()
                actions.perform()

            yield Engine(client, client.get, drag)
    finally:
        screen.terminate()
        screen.wait()


@pytest.fixture(scope="module", params=[firefox, webkit])
def engine(request, site, tmp_path_factory):
    with request.param(tmp_path_factory.mktemp("engine")) as started:
        yield started


@pytest.mark.parametrize("name", CHAPTERS)
def test_figures_draw_and_mathematics_is_laid_out(engine, site, name):
    engine.visit((site / name).as_uri())
    assert engine.run(READ_CHAPTER) == []


def test_a_slider_and_a_drag_work(engine, site):
    engine.visit((site / "book/08-youden.html").as_uri())
    for figure in ("[data-explorer]", "[data-proof-figure]"):
        state = f"""const root = document.querySelector("{figure}");
          const values = () => all("[type=range]", root).map(e => e.value).join();
          const state = () => [values(), drawing(root)];"""
        engine.run(
            f"""{state}
            await document.fonts.ready;
            show(root);
            await until(() => isDrawn(root));
            await new Promise(go => setTimeout(go, 1600)); // the glide to the step in view
            return true;"""
        )
        for part in (".lw-handle", "[type=range]"):
            x, y, before = engine.run(
                f"""{state}
                const part = root.querySelector("{part}");
                const {{x, y, width, height}} = part.getBoundingClientRect();
                return [Math.round(x + width / 2), Math.round(y + height / 2), state()];"""
            )
            engine.drag(x, y, 35, 0)
            after = engine.run(f"{state} return state();")
            changed = [one != other for one, other in zip(before, after, strict=True)]
            assert changed == [True, True], (figure, part)
