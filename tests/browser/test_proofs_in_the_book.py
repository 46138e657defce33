"""A proof and its figure as a reader meets them."""

import re

import pytest
from playwright.sync_api import expect

from ldaroc_widgets.proofs.registry import labels
from tests.browser import driver
from tests.browser.driver import ROOT, visit

SCREENS = {
    "laptop": {"width": 1366, "height": 768},
    "small laptop": {"width": 1366, "height": 680},
    "phone": {"width": 390, "height": 740, "is_mobile": True, "has_touch": True},
}
CHAPTERS = [
    f"book/{path.stem}.html"
    for path in sorted(ROOT.glob("book/[0-9]*.md"))
    if "{prf:proof}" in path.read_text("utf-8")
]
FRAME = "new Promise(go => requestAnimationFrame(() => setTimeout(go)))"
# Scroll through a proof, and note for each step whether the figure and its text were seen together.
READ = """async figure => {
  const section = figure.parentElement, seen = [];
  const frame = () => new Promise(go => requestAnimationFrame(() => setTimeout(go)));
  scrollBy({top: section.getBoundingClientRect().top - 0.7 * innerHeight, behavior: "instant"});
  await frame();
  while (section.getBoundingClientRect().bottom > 0.45 * innerHeight) {
    scrollBy({top: 60, behavior: "instant"});
    await frame();
    const stuckAt = parseFloat(getComputedStyle(figure).top);
    const isArriving = figure.getBoundingClientRect().top > stuckAt + 1;
    if (isArriving && figure.dataset.step !== section.querySelector(".lw-step").dataset.step)
      return [["a step ahead"], []];
    const marked = section.querySelector(".lw-step[aria-current=step]");
    const own = figure.querySelector(".lw-plots").getBoundingClientRect();
    const text = marked.getBoundingClientRect();
    const clear = own.left > text.right ? 48 : figure.getBoundingClientRect().bottom;
    const together = own.top >= 48 && own.bottom <= innerHeight
      && Math.min(text.bottom, innerHeight) - Math.max(text.top, clear) > 40;
    if (together && marked.dataset.step === figure.dataset.step) seen.push(+marked.dataset.step);
  }
  return [[...new Set(seen)], [...section.querySelectorAll(".lw-step")].map(s => +s.dataset.step)];
}"""


@pytest.fixture
def open_proof(site, new_page):
    def open_at(chapter, label, screen="laptop", **options):
        page = new_page(**SCREENS[screen], **{"reduced_motion": "reduce"} | options)
        figure = visit(page, (site / f"book/{chapter}.html").as_uri()).locator(
            f"[data-proof-figure={label}]"
        )
        figure.evaluate(
            "f => scrollBy({top: f.getBoundingClientRect().top - 200, behavior: 'instant'})"
        )
        figure.locator("output[data-value]").first.wait_for()
        return figure, figure.locator("..")

    return open_at


def test_every_proof_has_a_figure_of_its_own(site):
    pages = "".join((site / name).read_text("utf-8") for name in CHAPTERS)
    assert sorted(re.findall('data-proof-figure="(.*?)"', pages)) == labels()
    assert len(re.findall(r"<p>Proof\. ", pages)) == len(labels()) >= 36


@pytest.mark.spread
@pytest.mark.parametrize("screen", ["small laptop", "phone"])  # a taller laptop has the same layout
@pytest.mark.parametrize("name", CHAPTERS)
def test_scrolling_shows_every_step_together_with_its_figure(name, screen, site, new_page):
    page = new_page(**SCREENS[screen], reduced_motion="reduce")
    driver.stop_painting(page)
    for figure in visit(page, (site / name).as_uri()).locator("[data-proof-figure]").all():
        seen, steps = figure.evaluate(READ)
        assert seen == steps, figure.get_attribute("data-proof-figure")
        assert screen != "phone" or figure.bounding_box()["height"] <= 740 / 2
        assert driver.smallest_type(figure) >= 11


@pytest.mark.parametrize("screen", ["laptop", "phone"])
def test_next_and_a_click_turn_the_step_and_keep_the_readers_values(screen, open_proof):
    figure, section = open_proof("03-half-space", "thm-half-space", screen)
    driver.slider(figure, "rho").fill("-0.5")
    mass = driver.readouts(figure)["left"]
    for step in range(1, 6):
        figure.locator("[data-action=next]").press("Enter")
        figure.page.wait_for_timeout(200)  # a scroll that changed the step would have by now
        assert figure.get_attribute("data-step") == str(step)
        expect(section.locator(".lw-step[aria-current=step] strong").first).to_be_in_viewport()
        expect(figure.locator(".lw-plots")).to_be_in_viewport(ratio=1)
        assert driver.readouts(figure)["left"] == pytest.approx(mass, abs=1e-9)
    section.locator(".lw-step[data-step='4']").dispatch_event("click")
    assert (figure.get_attribute("data-step"), driver.value_of(figure, "rho")) == ("4", -0.5)


def test_steps_glide_unless_motion_is_reduced(open_proof):
    drawings = """async figure => {
      figure.querySelector("[data-action=next]").click();
      const seen = new Set();
      for (let i = 0; i < 6; i++) {
        await new Promise(requestAnimationFrame);
        seen.add(figure.querySelector("[role=img]").innerHTML);
      }
      return seen.size;
    }"""
    for motion, many in (("reduce", False), ("no-preference", True)):
        figure, _ = open_proof("03-half-space", "thm-half-space", reduced_motion=motion)
        assert (figure.evaluate(drawings) > 1) == many


def test_a_symbol_and_its_mark_light_each_other(open_proof):
    figure, section = open_proof("06-auc", "prop-auc-pairs")
    figure.get_by_label("Step 1", exact=True).click()
    symbol = section.locator("msub.lw-tie").first
    label = figure.locator(f"text[data-tie='{symbol.get_attribute('data-tie')}']")
    assert symbol.text_content() == label.text_content() == "as"
    colour = symbol.evaluate("e => getComputedStyle(e).color")
    assert colour == label.evaluate("e => getComputedStyle(e).fill")
    for pointed_at, other in ((symbol, label), (label, symbol)):
        pointed_at.hover()
        expect(other).to_have_class(re.compile("lw-lit"))
        figure.page.mouse.move(5, 400)
        assert section.locator(".lw-lit").count() == 0

    figure, section = open_proof("06-auc", "prop-auc-pairs", "phone")
    section.locator("msub.lw-tie").first.tap()
    expect(figure.locator("text.lw-lit")).to_have_text("as")


def test_a_grip_follows_the_pointer_and_the_keys(open_proof):
    figure, _ = open_proof("08-youden", "thm-youden")
    grip, before = figure.locator(".lw-handle"), driver.value_of(figure, "theta")
    start = driver.centre(grip)
    driver.drag(figure.page, start, 50, 0)
    assert driver.centre(grip)[0] == pytest.approx(start[0] + 50, abs=6)
    dragged = driver.value_of(figure, "theta")
    grip.press("ArrowLeft")
    assert before < driver.value_of(figure, "theta") < dragged


def test_breaking_a_hypothesis_points_to_the_step_and_can_be_undone(open_proof):
    figure, section = open_proof("03-half-space", "thm-half-space")
    driver.slider(figure, "length").fill("1.5")
    figure.locator("[data-action=break]").click()
    assert section.locator(".lw-step.lw-fails").get_attribute("data-step") == "5"
    assert "Step 5 fails" in figure.get_by_role("status").first.inner_text()
    assert figure.locator(".lw-claim").get_attribute("data-holds") == "false"
    for scheme in ("light", "dark"):
        figure.page.emulate_media(color_scheme=scheme)
        figure.page.wait_for_function(f"document.documentElement.dataset.theme === '{scheme}'")
        figure.page.add_style_tag(content="* { transition: none !important }")
        assert driver.accessibility_faults(figure.page, ".lw-argument") == []
    figure.locator("[data-action=break]").click()
    assert (driver.value_of(figure, "length"), section.locator(".lw-fails").count()) == (1.5, 0)


@pytest.mark.parametrize("medium", ["print", "no scripts"])
def test_on_paper_and_without_scripts_there_is_a_still_picture(medium, site, new_page):
    page = new_page(java_script_enabled=medium == "print")
    page.goto((site / "book/08-youden.html").as_uri())
    page.emulate_media(media="print" if medium == "print" else "screen")
    figure = page.locator("[data-proof-figure=thm-youden]")
    assert figure.locator(".lw-still > div > svg:visible").count() == 2
    assert figure.locator("button:visible, input:visible").count() == 0
    assert "J has one peak" in figure.inner_text()
    assert figure.locator("..").locator(".lw-step:visible").count() == 5


def test_a_figure_out_of_view_is_not_drawn(site, new_page):
    page = new_page()
    figure = visit(page, (site / "book/08-youden.html").as_uri()).locator(
        "[data-proof-figure=thm-youden]"
    )
    page.evaluate(FRAME)
    drawn = figure.locator("[role=img] :is([d], [points])")
    assert drawn.count() == 0
    figure.scroll_into_view_if_needed()
    expect(drawn).not_to_have_count(0)


@pytest.mark.parametrize("screen", SCREENS)
def test_a_link_to_a_result_opens_its_first_step_and_the_wheel_skips_none(screen, site, new_page):
    page = new_page(**SCREENS[screen], reduced_motion="reduce")
    visit(page, f"{(site / 'book/02-lda-model.html').as_uri()}#prop-best-direction")
    figure, seen = page.locator("[data-proof-figure=prop-best-direction]"), []
    for _ in range(20):
        page.evaluate(FRAME)
        seen.append(int(figure.get_attribute("data-step")))
        page.evaluate("scrollBy({top: 120, behavior: 'instant'})")
    assert list(dict.fromkeys(seen)) == [1, 2, 3, 4, 5]
