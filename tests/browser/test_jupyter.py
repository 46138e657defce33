"""Explorers and the data lab in a real JupyterLab, served on loopback."""

import nbconvert
import nbformat
import pytest
from playwright.sync_api import expect

import ldaroc_widgets as lw
from tests.browser.driver import drawings, slider, stop_painting
from tests.browser.jupyter_server import serve, write_notebook
from tests.gallery import EXAMPLES, IMPORTS

expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def server(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("jupyter")
    settings = folder / "own/lab/user-settings/@jupyterlab/apputils-extension"
    settings.mkdir(parents=True)
    (settings / "notification.jupyterlab-settings").write_text('{"fetchNews": "false"}')
    options = [
        "--LabApp.expose_app_in_browser=True",
        "--LabApp.extension_manager=readonly",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    with serve(folder, "jupyterlab", *options) as (url, token):
        yield folder, url, token


@pytest.fixture(scope="module")
def lab(browser, server):
    """One window for all the tests, since JupyterLab takes longer to load than any of them."""
    _, url, token = server
    page = browser.new_page(viewport={"width": 1366, "height": 2000})
    stop_painting(page)
    page.goto(f"{url}lab?token={token}")
    page.wait_for_function("window.jupyterapp?.restored.then(() => true)", timeout=90_000)
    yield page
    page.close()


@pytest.fixture
def open_notebook(lab, server, request):
    def open_and_run(*sources):
        name = f"{request.node.name.replace('[', '-').rstrip(']')}.ipynb"
        write_notebook(server[0] / name, *sources)
        lab.evaluate("path => { jupyterapp.commands.execute('docmanager:open', {path}); }", name)
        ready = "jupyterapp.shell.currentWidget?.sessionContext?.kernelDisplayStatus"
        lab.wait_for_function(f"{ready} === 'idle'", timeout=90_000, polling=50)
        lab.evaluate("() => { jupyterapp.commands.execute('notebook:run-all-cells'); }")
        return lab

    yield open_and_run
    lab.evaluate(
        """async () => {
          await jupyterapp.serviceManager.sessions.shutdownAll();
          for (const tab of [...jupyterapp.shell.widgets("main")]) if (tab.context) tab.dispose();
        }"""
    )


def run_python(page, code):
    script = """async code => {
      const {kernel} = jupyterapp.shell.currentWidget.sessionContext.session;
      const reply = await kernel.requestExecute({code: "", user_expressions: {value: code}}).done;
      return reply.content.user_expressions.value.data["text/plain"];
    }"""
    return page.evaluate(script, code)


def test_traits_sync_both_ways(open_notebook):
    page = open_notebook(
        "import ipywidgets, ldaroc_widgets\n"
        "explorer = ldaroc_widgets.ROCExplorer()\n"
        "stock = ipywidgets.FloatSlider(min=-3, max=3, step=0.5)\n"
        "ipywidgets.link((explorer, 'theta'), (stock, 'value'))\n"
        "display(explorer, stock)"
    )
    root, stock = page.locator("[data-explorer]"), page.locator(".widget-readout")
    expect(root).to_be_visible()
    slider(root, "rho").fill("-0.5")
    slider(root, "theta").fill("1.5")
    expect(stock).to_have_text("1.50")
    assert run_python(page, "explorer.rho, explorer.theta") == "(-0.5, 1.5)"

    before = drawings(root)
    run_python(page, "setattr(explorer, 'mu1_x', 3)")
    expect(slider(root, "mu1_x")).to_have_value("3")
    assert drawings(root) != before

    page.locator(".noUi-handle").press("ArrowLeft")
    expect(slider(root, "theta")).to_have_value("1")
    root.get_by_label("Mean of the positives").press("ArrowUp")
    expect(slider(root, "mu1_y")).to_have_value("1.05")

    dark = "jupyterapp.commands.execute('apputils:change-theme', {theme: 'JupyterLab Dark'})"
    page.evaluate(f"() => {{ {dark}; }}")
    expect(root).to_have_css("color-scheme", "dark")
    run_python(page, "explorer.close()")
    expect(root).to_have_count(0)


def test_a_proof_figure_syncs_its_step_and_sliders(open_notebook):
    page = open_notebook(
        "import ldaroc_widgets\nfigure = ldaroc_widgets.proof_figure('thm-youden')\nfigure"
    )
    root = page.locator("[data-proof-figure]")
    expect(root.locator("output").first).not_to_be_empty()
    root.locator("[data-action=next]").click()
    run_python(page, "setattr(figure, 'delta', 2.5)")
    expect(slider(root, "delta")).to_have_value("2.5")
    assert run_python(page, "figure.step") == "2"
    run_python(page, "setattr(figure, 'step', 5)")
    expect(root).to_have_attribute("data-step", "5")
    assert root.locator("[role=img]").first.bounding_box()["height"] > 120


def test_the_still_picture_follows_the_reader_and_outlives_the_kernel(
    open_notebook, server, request
):
    page = open_notebook("import ldaroc_widgets\nldaroc_widgets.ROCExplorer()")
    root, still = page.locator("[data-explorer]"), page.locator("[class^=lw-still-]")
    slider(root, "theta").fill("0.5")
    expect(still).to_contain_text("theta = 0.5")
    expect(still).to_be_hidden()
    page.evaluate("jupyterapp.shell.currentWidget.context.save()")
    page.reload()
    slider(root, "theta").fill("1.5")
    expect(still).to_contain_text("theta = 1.5")
    expect(still).to_be_hidden()
    page.evaluate(
        """async () => {
          const {context} = jupyterapp.shell.currentWidget;
          await context.save();
          await context.sessionContext.shutdown();
        }"""
    )
    page.reload()
    expect(still.locator("img")).to_be_visible()
    expect(still).to_contain_text("theta = 1.5")

    saved = server[0] / f"{request.node.name}.ipynb"
    assert saved.stat().st_size < 45_000
    notebook = nbformat.read(saved, 4)
    exported = nbconvert.HTMLExporter().from_notebook_node(notebook)[0]
    assert exported.count('src="data:image/png') == exported.count("theta = 1.5") == 1
    assert list(nbconvert.MarkdownExporter().from_notebook_node(notebook)[1]["outputs"]) == [
        "output_0_1.png"
    ]


def test_real_keys_work_the_figure_and_shortcuts_stay_the_notebooks(open_notebook, server, request):
    page = open_notebook(
        "import ldaroc_widgets as lw",
        "explorer = lw.ROCExplorer()\nexplorer",
        "figure = lw.proof_figure('thm-youden')\nfigure",
    )
    notebook = "jupyterapp.shell.currentWidget.content"
    for cell, kind in ((1, "explorer"), (2, "proof-figure")):
        root = page.locator(f"[data-{kind}]")
        box = root.get_by_label("Threshold θ, as a number")
        box.click()
        page.keyboard.press("Control+a")
        page.keyboard.type("1.5\n")
        expect(slider(root, "theta")).to_have_value("1.5")
        slider(root, "theta").focus()
        for key in ("ArrowLeft", "ArrowDown", "ArrowLeft", "ArrowUp", "d", "d"):
            page.keyboard.press(key)
        step = float(slider(root, "theta").get_attribute("step"))
        expect(box).to_have_value(f"{1.5 - 2 * step:g}")
        expect(slider(root, "theta")).to_be_focused()
        assert page.evaluate(f"[{notebook}.activeCellIndex, {notebook}.widgets.length]") == [
            cell,
            3,
        ]
    is_dirty = "jupyterapp.shell.currentWidget.context.model.dirty"
    assert page.evaluate(is_dirty)
    page.keyboard.press("Control+s")
    saved = server[0] / f"{request.node.name}.ipynb"
    for _ in range(100):
        page.wait_for_timeout(100 * ("image/png" not in saved.read_text()))
    assert "image/png" in saved.read_text()


@pytest.mark.parametrize("link", ["link", "jslink"])
def test_a_linked_slider_that_goes_further_is_mentioned(open_notebook, link):
    page = open_notebook(
        "import ipywidgets, ldaroc_widgets\n"
        "explorer = ldaroc_widgets.ROCExplorer(theta=9)\n"
        "stock = ipywidgets.FloatSlider(9, min=-20, max=20, step=1)\n"
        f"ipywidgets.{link}((explorer, 'theta'), (stock, 'value'))\n"
        "display(explorer, stock)"
    )
    notice = page.locator("[data-explorer]").get_by_role("alert")
    expect(slider(page, "theta")).to_have_value("9")
    page.locator(".noUi-handle").press("End")
    expect(notice).to_contain_text("from −10 to 10, cannot be 20. It stays at 9.")
    run_python(page, "setattr(explorer, 'theta', 1)")
    expect(slider(page, "theta")).to_have_value("1")
    assert notice.count() == 0 or notice.text_content() == ""


def test_a_teachers_figure_and_problem_run_and_run_again(open_notebook):
    figure, posed = (next(e for e in EXAMPLES if w in e) for w in ("The slope is", "Moving along"))
    page = open_notebook(IMPORTS + figure, posed)
    root, box = (
        page.locator(".jp-Cell").first.locator("[data-figure]"),
        page.locator("[data-problem]"),
    )
    for _ in range(2):
        expect(root.locator(".lw-caption")).to_have_text("The slope is 0.69")
        slider(root, "cut").fill("0.75")
        expect(page.locator("[class^=lw-still-]")).to_contain_text("The slope is 1.00")
        assert run_python(page, "fig.cut, setattr(fig, 'delta', 2)") == "(0.75, None)"
        expect(slider(root, "delta")).to_have_value("2")
        box.get_by_label("Both rates fall").check()
        page.keyboard.press("Enter")
        expect(box).to_have_attribute("data-state", "right")
        expect(box.locator(".lw-handle")).to_have_count(1)
        page.evaluate("() => { jupyterapp.commands.execute('notebook:run-all-cells'); }")


def test_upload(open_notebook, server):
    page = open_notebook("from ldaroc_widgets import DataLab\nDataLab()")
    expect(page.get_by_text("Training rows: 455").first).to_be_visible()
    X, y = lw.load_wisconsin()
    X, y = X[:300].set_axis(["<b>x</b>", "cost $ (in $)"], axis=1), y[:300]
    table = X.assign(kind=y.map({0: "=A1", 1: "</script>"}))
    content = table.to_csv(sep=";", decimal=",", index=False).encode("utf-16")
    large = b"a,b\n" + b"0.123456789,1\n" * 900_000
    page.set_input_files(
        ".jp-OutputArea [type=file]", {"name": "large.csv", "mimeType": "", "buffer": large}
    )
    expect(page.get_by_text("large.csv: 900,000 rows").first).to_be_visible()
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Upload a table").click()
    chooser.value.set_files({"name": "mine.csv", "mimeType": "text/csv", "buffer": content})
    expect(page.get_by_text("Choose which class").first).to_be_visible()
    page.get_by_label("Positive class").select_option(label="</script>")

    summary = page.locator(".ldaroc-summary:visible")
    expect(summary).to_contain_text("Features: '<b>x</b>' and 'cost $ (in $)'.")
    expect(summary).to_contain_text(f"{lw.analyze(X, y).empirical.auc:.4f}")
    expect(page.locator(".jp-OutputArea img:visible")).to_have_count(1)
    page.get_by_role("button", name="Save the ROC table").click()
    expect(page.get_by_text("Saved as roc-table.csv")).to_be_visible()
    assert (server[0] / "roc-table.csv").read_text().startswith("threshold,fpr,tpr")

    kept = page.locator("[class^=lw-still-]")
    expect(kept).to_contain_text("cost $ (in $) had an AUC")
    page.evaluate("jupyterapp.shell.currentWidget.context.save()")
    saved = nbformat.read(server[0] / "test_upload.ipynb", 4).cells[0].outputs[-1].data
    assert saved["text/plain"].startswith("Positive class: '</script>'")
    assert "data:image/png" in saved["text/html"]
