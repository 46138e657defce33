"""Links, saved panels and embedded hand-outs."""

from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

import ldaroc_widgets as lw
from ldaroc_widgets.live import embed
from tests.browser.driver import readouts, set_values, slider, value_of
from tests.explorers import EXPLORERS

# A link of format 1, as readers have stored it. It must open in every release.
FORMAT_1 = (
    "#ldaroc=1&explorer=ROCExplorer&index=0&mu0_x=-2&mu0_y=0&mu1_x=2&mu1_y=0"
    "&theta=0.5&sd_x=2&sd_y=1&rho=0&p1=0.1&end=1"
)


def copy_link(root):
    root.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    root.get_by_role("button", name="Copy link").click()
    root.get_by_text("Link copied").wait_for()
    return root.page.evaluate("navigator.clipboard.readText()")


@pytest.mark.parametrize("name", EXPLORERS)
def test_a_link_restores_the_state(name, show):
    explorer = getattr(lw, name)()
    root = show(explorer)
    before = readouts(root)
    set_values(root, explorer._spec["presets"][-1][1])
    shared, link = readouts(root), copy_link(root)
    root.page.goto("about:blank")
    root.page.goto(link)
    assert readouts(root) == shared != before


def test_a_stored_link_opens(show):
    root = show(lw.ROCExplorer(), FORMAT_1)
    assert (readouts(root)["delta"], value_of(root, "theta"), value_of(root, "p1")) == (2, 0.5, 0.1)
    assert root.get_by_role("alert").text_content() == ""


@pytest.mark.parametrize(
    ("good", "bad"),
    [
        ("ldaroc=1", "ldaroc=9"),
        ("1&end=1", ""),
        ("rho=0", "rho=1"),
        ("rho=0", "rho="),
        ("rho=0", "rho=NaN"),
        ("rho=0", "__proto__=0"),
        ("rho=0", "rho=<img src=x>%E0%A4"),
        ("index=0", "index=4"),
        ("ROCExplorer", "Other"),
    ],
)
def test_a_damaged_link_gives_the_defaults_and_a_notice(show, good, bad):
    root = show(lw.ROCExplorer(), FORMAT_1.replace(good, bad))
    assert "shows its defaults" in root.get_by_role("alert").inner_text()
    assert readouts(root)["delta"] == pytest.approx(lw.ROCExplorer().model.delta)


def test_explorers_on_one_page_are_independent(new_page, tmp_path):
    path = tmp_path / "two.html"
    path.write_text(embed.fragment(lw.ROCExplorer()._spec) * 2, encoding="utf-8-sig")
    page = new_page()
    page.goto(path.as_uri())
    first, second = page.locator("[data-explorer]").all()
    slider(second, "rho").fill("-0.5")
    link = copy_link(second)
    page.goto("about:blank")
    page.goto(link)
    assert (value_of(first, "rho"), value_of(second, "rho")) == (0.3, -0.5)


def test_a_hand_out_keeps_its_state_in_a_sandboxed_iframe(new_page, tmp_path):
    explorer = lw.YoudenExplorer()
    explorer.theta = -2
    explorer.to_html(tmp_path / "inner.html")
    frame = '<iframe src="inner.html" sandbox="allow-scripts" width="900" height="700"></iframe>'
    (tmp_path / "course.html").write_text(frame)
    page = new_page()
    page.goto((tmp_path / "course.html").as_uri())
    root = page.frame_locator("iframe").locator("[data-explorer]")
    assert value_of(root, "theta") == -2
    slider(root, "theta").fill("0")
    assert readouts(root)["j"] == pytest.approx(explorer.model.youden.j)


@pytest.mark.parametrize("explorer", [lw.ROCExplorer, lw.AUCExplorer])
def test_a_saved_panel_paints_the_same_when_opened_alone(show, new_page, tmp_path, explorer):
    root, alone = show(explorer(), color_scheme="dark"), new_page()
    paint = """all => all.map(path => {
      const style = getComputedStyle(path);
      return [path.getAttribute("d") ?? path.getAttribute("points"),
        style.fill, style.fillOpacity, style.stroke, style.strokeOpacity, style.strokeDasharray];
    })"""
    for panel in root.locator(".lw-panel").all():
        with root.page.expect_download() as download:
            panel.get_by_role("button", name="Save as SVG").click()
        path = tmp_path / download.value.suggested_filename
        download.value.save_as(path)
        words = "".join(ElementTree.parse(path).getroot().itertext())
        assert panel.get_attribute("aria-label") in words
        assert all(key in words for key in panel.locator(".lw-legend span").all_inner_texts())
        alone.goto(path.as_uri())
        saved, live = (place.locator("path, polyline") for place in (alone, panel))
        assert saved.evaluate_all(paint) == live.evaluate_all(paint)


def test_the_address_forgets_a_link_that_no_longer_shows_the_figure(show):
    root = show(lw.ROCExplorer())
    slider(root, "theta").fill("2")
    link = copy_link(root)
    for restore in (lambda: None, lambda: root.page.goto(link)):
        restore()
        expect(slider(root, "theta")).to_have_value("2")
        root.get_by_role("button", name="Reset").click()
        root.page.reload()
        assert value_of(root, "theta") == 0


def test_a_saved_panel_is_valid_whatever_the_columns_are_called(show):
    X, y = lw.load_wisconsin()
    root = show(lw.DataExplorer(X.set_axis(["a\x0bb", "c\x01"], axis=1), y))
    with root.page.expect_download() as download:
        root.get_by_role("button", name="Save as SVG").first.click()
    assert "a b" in "".join(ElementTree.parse(download.value.path()).getroot().itertext())
