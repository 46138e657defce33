"""The built book, opened from disk with the network blocked."""

import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

import ldaroc_widgets as lw
from tests.browser import driver, expected
from tests.browser.driver import ROOT, visit
from tests.explorers import EXPLORERS


def test_the_site_is_small_and_offers_every_lab_and_explorer(site):
    assert sum(path.stat().st_size for path in site.rglob("*") if path.is_file()) < 20e6
    assert (site / "_static" / "explorers.js").stat().st_size < 120e3
    chapters = "".join(path.read_text("utf-8") for path in site.glob("book/[0-9]*.html"))
    assert [name for name in EXPLORERS if f'"name":"{name}"' not in chapters] == []
    for lab in ROOT.glob("notebooks/*.ipynb"):
        link = f"_sources/notebooks/{lab.name}"
        assert link in (site / "notebooks" / f"{lab.stem}.html").read_text("utf-8")
        assert (site / link).read_bytes() == lab.read_bytes()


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


def test_on_a_phone_the_sliders_stay_in_view(site, new_page):
    page = new_page(width=360, height=740)
    article = visit(page, (site / "book/05-roc.html").as_uri())
    article.locator("[data-explorer]").evaluate(
        "root => root.scrollIntoView({behavior: 'instant'})"
    )
    assert article.locator(".lw-controls").bounding_box()["y"] < 600


def test_on_a_phone_the_sliders_leave_the_first_panel_clear(site, new_page):
    article = visit(new_page(width=360, height=740), (site / "book/index.html").as_uri())
    plane = article.locator(".lw-surface").first.bounding_box()
    assert plane["y"] + plane["height"] <= article.locator(".lw-controls").bounding_box()["y"] < 740


def test_print_keeps_figures_and_drops_buttons(site, new_page):
    page = new_page(color_scheme="dark")
    article = visit(page, (site / "book/05-roc.html").as_uri())
    theme = "document.documentElement.dataset.theme"
    page.evaluate(f"addEventListener('beforeprint', () => window.printed = {theme})")
    assert page.pdf().startswith(b"%PDF")
    assert page.evaluate(f"[printed, {theme}]") == ["light", "dark"]
    page.emulate_media(media="print")
    assert all(svg.is_visible() for svg in article.locator(".lw-surface > svg, img").all())
    assert article.locator(".lw-explorer button:visible").count() == 0
    paper = article.locator(".lw-explorer").evaluate("e => getComputedStyle(e).backgroundColor")
    assert paper == "rgb(255, 255, 255)"


def test_under_a_sub_path_with_a_share_link(site, new_page):
    handler = partial(SimpleHTTPRequestHandler, directory=site.parents[1])
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        base = f"http://127.0.0.1:{server.server_port}/_build/html/"
        try:
            page = new_page(origin=base)
            link = "#ldaroc=1&explorer=YoudenExplorer&index=0&theta=-2.5&end=1"
            article = visit(page, f"{base}book/08-youden.html{link}")
            root = article.locator("[data-explorer]")
            assert driver.value_of(root, "theta") == -2.5
            assert article.locator("mjx-container").count() > 20
            assert abs(root.bounding_box()["y"]) < 200
        finally:
            server.shutdown()
