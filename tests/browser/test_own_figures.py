"""A teacher's figures and problems: in the gallery, and as files of their own."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest
from playwright.sync_api import expect
from scipy.stats import norm

import ldaroc_widgets as lw
from tests import drawings
from tests.browser import driver
from tests.browser.driver import press, visit
from tests.gallery import EXAMPLES, made_by


@pytest.fixture
def hand_out(new_page, tmp_path):
    def open_it(thing, **options):
        thing.to_html(tmp_path / "own.html")
        page = new_page(**options)
        page.goto((tmp_path / "own.html").as_uri())
        return page.locator("[data-figure], [data-problem]").first

    return open_it


def test_a_figure_is_live_and_right_with_no_kernel(hand_out):
    root = hand_out(made_by("The slope is the likelihood ratio"))
    driver.slider(root, "delta").fill("2")
    driver.drag(root.page, driver.centre(root.locator(".lw-handle")), 40, -20)
    cut = driver.value_of(root, "cut")
    assert cut < 0.4
    expect(root.locator(".lw-caption")).to_have_text(f"The slope is {np.exp(2 * cut - 2):.2f}")
    svg = ElementTree.fromstring(root.locator("[role=img]").evaluate("svg => svg.outerHTML"))
    curve, point = (
        drawings.as_read(svg, np.vstack(drawings.pieces(p.get("d") or p.get("points"))))
        for p in svg.find("svg")
    )
    np.testing.assert_allclose(point, [norm.sf([cut, cut - 2])], atol=0.004)
    assert np.trapezoid(*curve[::-1].T[::-1]) == pytest.approx(norm.cdf(2**0.5), abs=0.004)
    assert driver.accessibility_faults(root.page, "body") == []


def test_forty_sliders_fit_a_phone_and_each_is_heard(hand_out):
    fig = lw.Figure("Many")
    weights = [fig.slider(f"w{i}", f"Weight number {i}", 0, 0, 1) for i in range(40)]
    fig.graph().point(np.arange(40), weights)
    fig.caption(f"{sum(weights):.1f}")
    root = hand_out(fig, width=360, height=640)
    for count, i in enumerate((39, 31, 0), start=1):
        driver.slider(root, f"w{i}").focus()
        driver.slider(root, f"w{i}").press("End")
        expect(root.locator(".lw-caption")).to_have_text(f"{count}.0")
        plots, own = (
            part.bounding_box()
            for part in (root.locator(".lw-plots"), driver.slider(root, f"w{i}"))
        )
        assert 0 <= plots["y"] < plots["y"] + plots["height"] <= own["y"] < 640
    assert root.page.evaluate("document.documentElement.scrollWidth") == 360


def test_a_problem_marks_draws_new_numbers_and_keeps_no_record(hand_out):
    own = made_by("From δ to the AUC")
    root, (first, second, *_) = hand_out(own), own.published()
    for value, state in ((first.mistakes[0][0], "wrong"), (first.answer, "right")):
        root.get_by_label("Answer to within").fill(f"{value:.3f}")
        root.page.keyboard.press("Enter")
        assert root.get_attribute("data-state") == state
        assert root.locator(".lw-verdict math").count() == 2 * (state == "wrong")
    press(root, "New numbers")
    root.get_by_label("Answer to within").fill(f"{second.answer:.1%}")
    press(root, "Check")
    assert (root.get_attribute("data-state"), root.page.evaluate("localStorage.length")) == (
        "right",
        0,
    )


def test_a_problems_figure_is_live_in_every_variant(hand_out):
    root = hand_out(made_by("Moving along the curve"))
    for _ in range(2):
        root.locator(".lw-handle").wait_for()
        root.get_by_label("Both rates fall").check()
        press(root, "Check")
        before = driver.drawings(root)
        root.get_by_label("Threshold θ, as a number").fill("2")
        root.page.keyboard.press("Enter")
        assert driver.drawings(root) != before
        assert root.get_attribute("data-state") == "right"
        press(root, "New numbers")


@pytest.mark.parametrize("width", [1366, 360])
def test_every_example_of_the_gallery_is_live_beside_its_code(width, site, new_page):
    article = visit(new_page(width=width), (site / "book/write-your-own.html").as_uri())
    assert article.locator(".tag_example").count() == len(EXAMPLES) >= 12
    for cell in article.locator(".tag_example:has([data-figure])").all():
        cell.locator("[data-figure]").scroll_into_view_if_needed()
        cell.locator("svg svg :is([d], [points]):visible").first.wait_for()
        code, figure = (
            cell.locator(part).bounding_box() for part in (".cell_input", "[data-figure]")
        )
        assert (figure["x"] > code["x"] + code["width"]) == (width > 1000)
        for slider in cell.locator("[type=range]").all():
            before = driver.drawings(cell), cell.inner_text()
            for key in ("Home", "End"):
                slider.press(key)
                assert not re.search("NaN|undefined|—", cell.locator(".lw-holder").inner_html())
            assert (driver.drawings(cell), cell.inner_text()) != before


def test_long_numbers_falling_ticks_and_chosen_words_show_whole(hand_out):
    fig = lw.Figure()
    people = fig.slider("people", "People", 1e8, 1e3, 1e8, scale="log")
    fig.slider("effect", "Effect", 2.1e-6, 0, 1e-5)
    fig.graph(y=(-3, 3), y_ticks=[2, 1, 0, -1, -2], x_ticks=[3, 0]).curve(np.sin)
    fig.caption(np.where(people > 1e6, "a {1:f} crowd", "few"))
    root = hand_out(fig, width=360)
    expect(root.locator(".lw-surface .lw-tick")).to_have_text(["0", "3", "−2", "−1", "0", "1", "2"])
    expect(root.locator(".lw-caption")).to_have_text("a {1:f} crowd")
    boxes = root.locator(".lw-number")
    assert boxes.evaluate_all("all => all.map(box => box.scrollWidth - box.clientWidth)") == [0, 0]
    driver.set_values(root, {"people": 2000})
    expect(root.locator(".lw-caption")).to_have_text("few")
