"""The built book, opened from disk with the network blocked."""

import re
import threading
import zipfile
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import nbformat
import pytest
from bs4 import BeautifulSoup
from lab_setup import addresses

import ldaroc_widgets as lw
from ldaroc_widgets.problems.mathml import typeset
from tests.browser import driver, expected
from tests.browser.driver import ROOT, visit
from tests.explorers import EXPLORERS


@pytest.fixture
def address(site):
    """The book over HTTP, under a sub-path."""
    handler = partial(SimpleHTTPRequestHandler, directory=site.parents[1])
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/_build/html/"
        server.shutdown()


def test_the_site_is_small_and_offers_every_lab_and_explorer(site):
    files = (path for path in site.rglob("*") if path.is_file() and path.name != "ldaroc-book.zip")
    assert sum(path.stat().st_size for path in files) < 20e6
    assert (site / "_static" / "explorers.js").stat().st_size < 120e3
    chapters = "".join(path.read_text("utf-8") for path in site.glob("book/[0-9]*.html"))
    assert [name for name in EXPLORERS if f'"name":"{name}"' not in chapters] == []
    numbers = [lab.name[:2] for lab in ROOT.glob("notebooks/[0-9]*.ipynb")]
    assert len(numbers) == len(set(numbers))
    for lab in ROOT.glob("notebooks/*.ipynb"):
        link = f"_sources/notebooks/{lab.name}"
        assert link in (site / "notebooks" / f"{lab.stem}.html").read_text("utf-8")
        assert (site / link).read_bytes() == lab.read_bytes()


def test_the_site_offers_the_wheel_and_the_labs_and_no_dead_link(site):
    page = (site / "book/labs.html").read_text("utf-8")
    archive, wheel = (site / path for path in re.findall(r'href="\.\./(downloads/.*?)"', page))
    with zipfile.ZipFile(archive) as labs, zipfile.ZipFile(wheel) as package:
        wanted = {wheel.name, *(lab.name for lab in ROOT.glob("notebooks/*.ipynb"))}
        assert {name.split("/")[1] for name in labs.namelist()} == wanted
        assert "ldaroc_widgets/live/frontend/figure.css" in package.namelist()
    lab = (site / "notebooks/05-roc.html").read_text("utf-8")
    assert ("Open in Colab" in lab) == bool(addresses(ROOT / "_config.yml").colab)
    assert "executablebooks" not in lab.partition("<footer")[0]


@pytest.mark.parametrize("lab", sorted(ROOT.glob("notebooks/*.ipynb")), ids=lambda lab: lab.stem)
def test_a_lab_stores_what_it_printed_in_the_build(site, lab):
    page = BeautifulSoup((site / f"notebooks/{lab.stem}.html").read_text("utf-8"), "html.parser")
    cells = [
        cell
        for cell in nbformat.read(lab, 4).cells
        if cell.cell_type == "code" and "remove-cell" not in cell.metadata.get("tags", ())
    ]
    for cell, built in zip(cells, page.select("div.cell"), strict=True):
        stored = [own.get("text") or own.data["text/plain"] for own in cell.outputs]
        printed = built.select(".cell_output > :is(.stream, .text_plain)")
        if "nbval-ignore-output" in cell.metadata.get("tags", ()):
            continue
        if len(printed) == len(stored):
            assert [own.text.strip() for own in printed] == [own.strip() for own in stored]
        else:  # a figure or a table is shown as itself, and not as its text
            assert built.select(".cell_output > :is(.text_html, img)"), cell.source
            streams = [own.text.strip() for own in built.select(".cell_output > .stream")]
            assert streams == [own.text.strip() for own in cell.outputs if "text" in own]


def test_the_landing_page_is_live(site, new_page):
    page = new_page()
    page.goto((site / "index.html").as_uri())
    root = page.locator("[data-explorer=ROCExplorer]")
    root.wait_for()  # the site's root redirects to the landing page
    before = driver.drawings(root)
    driver.slider(root, "sd_x").fill("2.5")
    slid = driver.drawings(root)
    driver.drag(page, driver.centre(root.get_by_label("Mean of the positives")), 20, 10)
    assert before != slid != driver.drawings(root)
    explorer = lw.ROCExplorer(**{n: driver.value_of(root, n) for n in ("sd_x", "mu1_x", "mu1_y")})
    shown, wanted = driver.readouts(root), expected.of_model(explorer)
    assert shown == pytest.approx({name: wanted[name] for name in shown}, rel=1e-9)


def test_search_the_theme_switch_and_the_menu_work_and_have_icons(address, new_page):
    page = new_page(width=390, height=844, origin=address)
    visit(page, f"{address}book/05-roc.html")
    ink = """icon => {
      const {content, font} = getComputedStyle(icon, "::before");
      const pen = new OffscreenCanvas(1, 1).getContext("2d");
      const widths = [font, font.replace(/"Font Awesome.*/, "serif")].map(face => {
        pen.font = face;
        return pen.measureText(content.slice(1, -1)).width;
      });
      return content.length === 3 && widths[0] !== widths[1];
    }"""
    icons = page.locator(".bd-header-article :is(.fa-solid, .fas):visible").all()
    assert [icon.evaluate(ink) for icon in icons] == [True] * 5

    page.locator(".theme-switch-button:visible").click()
    assert page.evaluate("document.documentElement.dataset.theme") == "dark"
    page.locator(".primary-toggle:visible").click()
    page.get_by_role("link", name="8. Youden").click()
    page.wait_for_url("**/08-youden.html")
    page.locator(".search-button:visible").click()
    page.locator("input[name=q]:visible").fill("Householder")
    page.keyboard.press("Enter")
    page.locator("#search-results").get_by_role(
        "link", name="The mass of a half-space"
    ).first.wait_for()


def test_formulas_are_mathml_in_the_shipped_font(site, new_page):
    page = new_page()
    article = visit(page, (site / "book/03-half-space.html").as_uri())
    assert page.evaluate("[...document.fonts].find(f => /Book Math/.test(f.family)).status") == (
        "loaded"
    )
    # Brackets stretch only if the font's table of constructions survived the cut.
    bracket = article.locator("#equation-eq-half-space mo").get_by_text("(", exact=True).last
    assert bracket.bounding_box()["height"] > 40
    assert article.locator("[aria-hidden] math, math[aria-hidden]").count() == 0


def test_print_keeps_figures_and_drops_buttons(site, new_page):
    page = new_page(color_scheme="dark")
    article = visit(page, (site / "book/05-roc.html").as_uri())
    theme = "document.documentElement.dataset.theme"
    page.evaluate(f"addEventListener('beforeprint', () => window.printed = {theme})")
    assert page.pdf().startswith(b"%PDF")
    assert page.evaluate(f"[printed, {theme}]") == ["light", "dark"]
    page.emulate_media(media="print")
    assert all(
        svg.is_visible() for svg in article.locator(".lw-explorer .lw-surface > svg, img").all()
    )
    assert article.locator(".lw-explorer button:visible").count() == 0
    assert article.locator(".lw-prompt .lw-why:visible").count() == 3
    paper = article.locator(".lw-explorer").evaluate("e => getComputedStyle(e).backgroundColor")
    assert paper == "rgb(255, 255, 255)"


def test_under_a_sub_path_with_a_share_link(address, new_page):
    link = "#ldaroc=1&explorer=YoudenExplorer&index=0&theta=-2.5&end=1"
    article = visit(new_page(origin=address), f"{address}book/08-youden.html{link}")
    root = article.locator("[data-explorer]")
    assert driver.value_of(root, "theta") == -2.5
    assert article.locator("math").count() > 20
    assert abs(root.bounding_box()["y"]) < 200


def test_any_part_of_a_solutions_title_opens_it_and_no_other(site, new_page):
    page = new_page(width=390, height=740, has_touch=True)
    solutions = visit(page, (site / "book/15-reporting.html").as_uri()).locator(".solution.toggle")
    for opened in (0, 1):
        title = solutions.nth(opened).locator(".admonition-title")
        title.tap(position={"x": 150, "y": 18})
        assert page.locator(".solution.toggle:not(.toggle-hidden)").count() == opened + 1
    assert "#" not in page.url


def test_a_computed_number_is_plain_text_in_the_dark(site, new_page):
    article = visit(new_page(color_scheme="dark"), (site / "book/05-roc.html").as_uri())
    looks = """all => all.map(e => [e, e.parentElement].map(one => getComputedStyle(one)))
      .map(([own, round]) => [own.backgroundColor, own.borderWidth, own.color === round.color])"""
    numbers = article.locator("span.output").evaluate_all(looks)
    assert {tuple(look) for look in numbers} == {("rgba(0, 0, 0, 0)", "0px", True)}


def test_a_hat_does_not_lift_the_script_after_it(site, new_page):
    page = new_page()
    visit(page, (site / "book/12-finite-samples.html").as_uri())
    markup = typeset(r"\Delta^\top \hat\Delta^\top", {})
    page.locator("article.bd-article").evaluate("(a, markup) => a.innerHTML = markup", markup)
    plain, hatted = (mark.bounding_box()["y"] for mark in page.locator("msup > :last-child").all())
    assert plain - hatted < 2


@pytest.mark.parametrize("name", ["09-wisconsin", "12-finite-samples"])
def test_no_accent_is_cut_off(site, new_page, name):
    page = new_page(width=390, height=740)
    visit(page, (site / f"book/{name}.html").as_uri())
    cut = page.locator("mover[accent=true] > mo:visible").evaluate_all(
        """all => all.map(accent => {
          const box = accent.closest("span.math, .formula");
          return box && getComputedStyle(box).overflowY !== "visible" &&
            accent.getBoundingClientRect().top < box.getBoundingClientRect().top - 1;
        })"""
    )
    assert len(cut) > 20
    assert not any(cut)
