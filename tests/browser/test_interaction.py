"""Mouse, touch, keyboard, themes, sizes and accessibility."""

import numpy as np
import pandas as pd
import pytest

import ldaroc_widgets as lw
from ldaroc_widgets.live import bundle
from tests.browser import driver
from tests.browser.driver import (
    centre,
    drag,
    drawings,
    press,
    readouts,
    set_values,
    slider,
    value_of,
)
from tests.explorers import EXPLORERS


@pytest.mark.parametrize("name", EXPLORERS)
def test_every_handle_moves_by_mouse_and_by_key(name, show):
    root = show(getattr(lw, name)())
    start = drawings(root)
    for handle in root.locator(".lw-handle").all():
        before = handle.get_attribute("aria-valuetext")
        drag(root.page, centre(handle), -28, -24)
        assert handle.get_attribute("aria-valuetext") != before
        assert drawings(root) != start
        press(root, "Reset")
        handle.press("ArrowRight")
        assert handle.get_attribute("aria-valuetext") != before
        assert handle.evaluate("h => getComputedStyle(h).outlineStyle") == "solid"
        handle.press("ArrowLeft")
        press(root, "Reset")


@pytest.mark.parametrize("name", EXPLORERS)
def test_accessible_and_within_the_screen(name, show):
    root = show(getattr(lw, name)(), width=830, height=768)  # the width of the book's column
    page, backgrounds = root.page, set()
    top, sliders = (
        root.locator(".lw-panels").bounding_box(),
        root.locator(".lw-controls").bounding_box(),
    )
    assert sliders["y"] + sliders["height"] - top["y"] < 610
    for scheme, width in (("light", 830), ("dark", 360)):
        page.emulate_media(color_scheme=scheme)
        page.set_viewport_size({"width": width, "height": 1900})
        backgrounds.add(root.evaluate("root => getComputedStyle(root).backgroundColor"))
        # test_pages.py has every explorer in its chapter. A hand-out adds only its own frame.
        if name == "ROCExplorer":
            assert driver.accessibility_faults(page, "html", scheme == "light") == []
        assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert len(backgrounds) == 2
    assert all(
        len(svg.get_attribute("aria-label")) > 20 for svg in root.locator("[role=img]").all()
    )


def test_dragged_things_follow_the_pointer(show):
    root = show(lw.ROCExplorer())
    page, handles = root.page, root.locator(".lw-handle")
    mean = root.get_by_label("Mean of the positives")
    start = centre(mean)
    drag(page, start, 30, -20)
    assert centre(mean) == pytest.approx((start[0] + 30, start[1] - 20), abs=1)
    dx, dy = value_of(root, "mu1_x") - 1, value_of(root, "mu1_y") - 1
    assert dx / dy == pytest.approx(1.5, abs=0.03)  # equal aspect
    x, y = centre(root.get_by_label("Threshold", exact=True))
    drag(page, (x, y + 60), 25, 0)  # the line itself, away from its ring
    assert centre(root.get_by_label("Threshold", exact=True))[0] == pytest.approx(x + 25, abs=1)
    before = readouts(root)["tpr"]
    drag(page, centre(handles.last), 20, -20)
    assert readouts(root)["tpr"] > before


def test_the_drawn_curve_has_the_stated_area(show):
    for explorer, style, name in [
        (lw.ROCExplorer(), "ink.lw-line.lw-unclipped", "auc"),
        (lw.UnequalCovarianceExplorer(), "accent.lw-unclipped", "quadratic_auc"),
        (lw.DataExplorer(), "accent.lw-unclipped", "test_auc"),
    ]:
        root = show(explorer)
        pixels = root.locator(f".lw-surface .lw-{style}").get_attribute("points")
        points = np.array(pixels.split(), dtype=float).reshape(-1, 2)
        fpr, tpr = ((points - points[0]) / (points[-1] - points[0])).T
        assert np.trapezoid(tpr, fpr) == pytest.approx(readouts(root)[name], abs=0.002)


def test_the_prior_moves_what_it_should_and_nothing_else(show):
    root = show(lw.ROCExplorer())
    marks = ("ink.lw-unclipped", "youden.lw-diamond", "accent.lw-square")

    def look():
        roc = root.get_by_role("group", name="ROC curve", exact=True).locator(".lw-surface")
        shapes = [roc.locator(f".lw-{mark}").evaluate("e => e.outerHTML") for mark in marks]
        return [*shapes, *drawings(root)[:2], readouts(root)["tp"]]

    before = look()
    slider(root, "p1").fill("0.8")
    changed = [a != b for a, b in zip(before, look(), strict=True)]
    assert changed == [False, False, True, False, True, True]
    assert "never moves the ROC" in root.inner_text()


def test_touch_drags_a_handle_and_scrolls_elsewhere(show):
    root = show(lw.ROCExplorer(), width=360, height=600, has_touch=True, is_mobile=True)
    page = root.page
    session = page.context.new_cdp_session(page)

    def swipe(x, y):
        moves = [("touchStart", 0), *(("touchMove", 10 * i) for i in range(1, 6))]
        for kind, up in moves:
            points = [{"x": x, "y": y - up}]
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    x, y = centre(root.get_by_label("Mean of the negatives"))
    swipe(x, y)
    assert value_of(root, "mu0_y") > 0
    assert page.evaluate("scrollY") == 0
    before = readouts(root)
    swipe(x - 45, y - 50)  # on the drawing, far from every ring
    page.wait_for_function("scrollY > 0")
    assert readouts(root) == before


def test_number_boxes_presets_and_reset(show):
    root = show(lw.ROCExplorer(rho=0.1))
    box = root.get_by_label("Correlation ρ, as a number")
    for typed, result in (("0.123", 0.123), ("7", 0.95), ("", 0.95)):
        box.fill(typed)
        box.press("Enter")
        assert value_of(root, "rho") == float(box.input_value()) == result
    assert "needs a number" in root.get_by_role("alert").inner_text()
    press(root, "Equal means")
    assert (readouts(root)["auc"], readouts(root)["youden_j"]) == (0.5, 0)
    press(root, "Reset")
    assert value_of(root, "rho") == 0.1


def test_a_typed_number_means_what_the_reader_meant_or_is_remarked_on(show):
    root = show(lw.OutcomeExplorer(), has_touch=True, is_mobile=True, width=390)
    for name, label, typed, result, remark in [
        ("theta", "Threshold θ", "0,5", 0.5, ""),
        ("theta", "Threshold θ", "−1,25", -1.25, ""),
        ("theta", "Threshold θ", " – ,5 ", -0.5, ""),
        ("theta", "Threshold θ", "+2e-1", 0.2, ""),
        ("theta", "Threshold θ", "1,000", 1, ""),
        ("theta", "Threshold θ", "1,2,3", 1, "needs a number"),
        ("theta", "Threshold θ", "0x2", 1, "needs a number"),
        ("theta", "Threshold θ", "<b>3", 1, "not “<b>3”. It is now 1."),
        ("theta", "Threshold θ", "-70", -10, "from −10 to 10. It is now −10."),
        ("n", "Cases n", "1,000", 1000, ""),
        ("n", "Cases n", "20,4", 20, "whole numbers"),
    ]:
        box = root.get_by_label(f"{label}, as a number")
        box.clear()
        box.press_sequentially(typed)
        box.press("Enter")
        said = root.get_by_role("alert").text_content()
        assert (value_of(root, name), remark in said, bool(said)) == (result, True, bool(remark))
    box.press("ArrowUp")
    assert value_of(root, "n") == 30
    assert box.evaluate("box => parseFloat(getComputedStyle(box).fontSize)") >= 16


def test_the_cost_prior_has_a_usable_scale(show):
    root = show(lw.CostExplorer(p1=0.001))
    slider(root, "p1").press("ArrowRight")
    assert value_of(root, "p1") == 0.002
    slider(root, "p1").fill("-2")  # a sixth of the way along
    assert value_of(root, "p1") == 0.01


def test_steps_glide_unless_motion_is_reduced(show):
    step_after_click = """root => {
      [...root.querySelectorAll("button")].find(b => b.textContent === "Next step").click();
      return root.querySelector("[name=step]").valueAsNumber;
    }"""
    assert show(lw.HalfSpaceExplorer(), reduced_motion="reduce").evaluate(step_after_click) == 1
    root = show(lw.HalfSpaceExplorer())
    assert root.evaluate(step_after_click) < 1
    root.locator("[name=step][aria-valuetext='1']").wait_for()
    assert "r = v − μ" in root.locator("[aria-current=true]").inner_text()


def test_full_screen_enlarges_the_type(show):
    root = show(lw.ROCExplorer(), width=1920, height=1080)
    tick = root.locator(".lw-tick").first
    before = tick.bounding_box()["height"]
    press(root, "Full screen")
    root.page.wait_for_function("document.fullscreenElement")
    assert tick.bounding_box()["height"] > 1.5 * before
    assert root.evaluate("root => root.scrollHeight <= root.clientHeight")
    press(root, "Leave full screen")
    root.page.wait_for_function("!document.fullscreenElement")


def test_own_data_at_any_scale_with_names_that_stay_text(show):
    names = ["<b>x</b> {auc:3}", "</script><!-- cost $ (in $)"]
    X, y = lw.LDAModel([0, 0], [1, 1], np.eye(2)).sample(3000, rng=0)
    table = pd.DataFrame(X * [1e-9, 1e6] + [0, 1e9], columns=names)
    root = show(lw.DataExplorer(table, np.where(y, "<img src=x>", "=A1"), positive="<img src=x>"))
    assert root.locator("select").first.locator("option").all_text_contents() == names
    assert root.locator("b, img").count() == 0
    assert "positive: <img src=x>" in root.inner_text()
    assert "A random 1,000 are drawn" in root.inner_text()
    result = lw.analyze(X, y)
    for x, y in (names, names[::-1]):
        set_values(root, {"feature_x": x, "feature_y": y})
        assert root.locator(".lw-label").first.text_content() == x
        shown = readouts(root)
        assert (shown["auc"], shown["test_auc"]) == pytest.approx(
            (result.model.auc, result.empirical.auc), abs=1e-9
        )


def test_closing_leaves_nothing_behind_and_drags_are_throttled(new_page):
    page = new_page()
    page.clock.install()
    session = page.context.new_cdp_session(page)
    page.evaluate(
        """async ([source, spec]) => {
          const url = URL.createObjectURL(new Blob([source], {type: "text/javascript"}));
          const {render} = (await import(url)).default;
          const state = {_spec: spec, ...spec.initial};
          Object.assign(window, {state, listeners: new Set(), saves: 0});
          const model = {
            get: name => state[name], set: (name, value) => { state[name] = value; },
            on: (_, f) => listeners.add(f), off: (_, f) => listeners.delete(f),
            save_changes: () => saves++,
          };
          window.use = (moves) => {
            const close = render({model, el: document.body});
            const slider = document.querySelector("[name=theta]");
            for (let i = 1; i <= moves; i++) {
              slider.value = state.theta === i / 20 ? -1 : i / 20;
              slider.dispatchEvent(new Event("input"));
            }
            return close;
          };
          window.finish = use(100);
        }""",
        [bundle.packed_module(), lw.ROCExplorer()._spec],
    )
    page.clock.run_for(1000)
    assert page.evaluate("[saves, state.theta]") == [2, 5]

    def live_objects():
        page.evaluate("document.body.offsetHeight")
        page.wait_for_timeout(100)
        session.send("HeapProfiler.collectGarbage")
        return session.send("Memory.getDOMCounters")

    page.evaluate("() => { finish(); window.finish = null; use(2)(); }")
    before = live_objects()
    saves = page.evaluate("() => { for (let i = 0; i < 200; i++) use(2)(); return saves; }")
    page.clock.run_for(1000)
    assert page.evaluate("[saves, listeners.size]") == [saves, 0]
    assert live_objects() == before
