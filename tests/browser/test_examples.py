import json
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect
from scipy.special import ndtr

import ldaroc_widgets as lw
from tests.examples import FALLING, MARKER_EXPLORERS, PLANE_EXPLORERS, TROPONIN, models

NAMES = {"features": ("<i>Troponin</i> {auc}", "Heart rate"), "classes": ("no MI", "<b>MI")}
STATE = """root => ({
  sliders: [...root.querySelectorAll("[type=range][name]")].map(r => [r.name, r.ariaLabel, r.step]),
  ends: [...root.querySelectorAll("[type=range][name]")].flatMap(r => [+r.min, +r.max]),
  numbers: Object.fromEntries([...root.querySelectorAll("output")].map(
    (o) => [o.name, +o.dataset.value])),
})"""


def value(root, name):
    return float(root.locator(f"output[name={name}]").first.get_attribute("data-value"))


def use_example(root, **fields):
    root.get_by_role("button", name="Use my example").click()
    for field, text in fields.items():
        root.locator(f"[data-field={field}]").fill(text)
    root.get_by_role("button", name="Use it").click()


@pytest.mark.parametrize("kind", [*PLANE_EXPLORERS, *MARKER_EXPLORERS])
def test_an_example_in_a_link_is_the_one_that_python_makes(kind, show):
    typed = show(kind())
    address = typed.page.url
    for model in models(1 if kind in MARKER_EXPLORERS else 2, 4):
        explorer = kind.from_model(model)
        made = show(explorer)
        link = {"ldaroc": 1, "explorer": kind.__name__, "index": 0}
        link |= {"example": json.dumps(explorer._spec["example"]), "end": 1}
        typed.page.goto(f"{address}#{urlencode(link)}")
        expect(typed.locator(".lw-whose")).to_contain_text("Your example")
        for preset in [None, *kind._presets]:
            for root in (typed, made) if preset else ():
                root.get_by_role("button", name=preset, exact=True).evaluate("b => b.click()")
            ours, theirs = typed.evaluate(STATE), made.evaluate(STATE)
            assert ours["sliders"] == theirs["sliders"]
            assert ours["ends"] == pytest.approx(theirs["ends"], rel=1e-12)
            assert ours["numbers"] == pytest.approx(
                theirs["numbers"], rel=1e-7, abs=1e-7, nan_ok=True
            )
            assert "undefined" not in made.inner_text()
        made.page.close()


def test_the_numbers_shown_are_the_librarys_in_the_users_units(show):
    for model in models(2, 4):
        root = show(lw.DiscriminantExplorer.from_model(model))
        shown = [value(root, name) for name in ("alpha_x", "alpha_y", "beta", "delta")]
        assert shown == pytest.approx([*model.alpha, model.beta, model.delta], rel=1e-7, abs=1e-300)
    root = show(lw.HalfSpaceExplorer.from_model(TROPONIN))
    assert value(root, "mass") == pytest.approx(1 - TROPONIN.youden.fpr)
    root = show(lw.ScreeningExplorer.from_model(FALLING))
    assert value(root, "cutoff") == pytest.approx(FALLING.cutoff(FALLING.at_tpr(0.9).threshold))
    root = show(lw.ThresholdExplorer.from_model(FALLING, "Hb", theta=12))
    assert value(root, "tpr") == pytest.approx(ndtr(0.8 / 1.2))
    expect(root.locator(".lw-sentence")).to_contain_text("Hb below 12 catches 75%")
    expect(root.locator(".lw-remark")).to_contain_text("so the axis runs from high to low.")
    root.locator("[data-handle=theta]").first.press("ArrowRight")
    assert value(root, "tpr") < ndtr(0.8 / 1.2)


def test_a_mean_dragged_to_a_tick_takes_that_value(show):
    root = show(lw.ROCExplorer.from_model(TROPONIN, **NAMES))
    tick = root.locator(".lw-panel").first.locator("text", has_text="50").first.bounding_box()
    grip = root.locator("[data-handle='mu0_x mu0_y']")
    grip.hover()
    root.page.mouse.down()
    root.page.mouse.move(tick["x"] + tick["width"] / 2, grip.bounding_box()["y"] + 13)
    root.page.mouse.up()
    assert float(root.locator(".lw-number").first.input_value()) == pytest.approx(50, abs=1)


def test_names_stay_text_on_the_page_and_in_a_saved_svg(show):
    root = show(lw.ROCExplorer.from_model(TROPONIN, **NAMES))
    expect(root.locator(".lw-sentence")).to_contain_text(
        "0.07822 × <i>Troponin</i> {auc} + 0.07852"
    )
    assert root.locator("i, b").count() == 0
    with root.page.expect_download() as download:
        root.get_by_role("button", name="Save as SVG: ROC curve").click()
    assert "&lt;i&gt;Troponin&lt;/i&gt; {auc} and Heart" in download.value.path().read_text("utf-8")


@pytest.mark.parametrize(
    ("field", "text", "message"),
    [
        ("mean00", "1,200", "Write 1200 or 1.2"),
        ("sd1", "0", "more than 0"),
        ("rho", "1", "between −1 and 1"),
        ("p1", "15", "15%"),
        ("classes1", "no MI", "different names"),
        ("mean11", "", "needs a number"),
    ],
)
def test_the_form_says_what_is_wrong_and_where(show, field, text, message):
    root = show(lw.ROCExplorer())
    use_example(root, **{field: text})
    expect(root.locator(".lw-complaint")).to_contain_text(message)
    expect(root.locator(f"[data-field={field}]")).to_be_focused()


def test_a_link_carries_the_example_and_a_damaged_one_says_so(show):
    root = show(lw.ROCExplorer())
    use_example(root, mean10="60,5", p1="2%")
    root.get_by_role("button", name="Rare positives").click()
    root.get_by_role("button", name="Copy link").click()
    fragment, auc = "#" + root.page.url.partition("#")[2], value(root, "auc")
    assert auc == pytest.approx(lw.LDAModel([12, 72], [60.5, 88], TROPONIN.sigma).auc)
    assert value(show(lw.ROCExplorer(), fragment), "auc") == auc
    damaged = show(lw.ROCExplorer(), fragment.replace("mean0", "x"))
    expect(damaged.locator(".lw-notice")).to_contain_text("an example that this figure cannot")


def test_one_choice_serves_the_book_until_it_is_undone(new_page, site):
    page = new_page()
    page.goto((site / "book/05-roc.html").as_uri())
    root = page.locator("[data-explorer]").first
    book = value(root, "auc")
    use_example(root)
    page.reload()
    assert value(root, "auc") == pytest.approx(TROPONIN.auc)

    expect(root.locator(".lw-predict")).to_contain_text("Predictions use the book’s numbers")
    root.get_by_role("group", name="Your guess").get_by_role("button").first.click()
    root.get_by_role("button", name="Set the scene").click()
    expect(root.locator(".lw-whose")).to_contain_text("the book’s numbers")
    root.get_by_role("button", name="Move it for me").click()
    expect(root.locator(".lw-explanation")).not_to_be_empty()
    root.get_by_role("button", name="Back to my example").click()
    expect(root.locator(".lw-explanation")).to_be_empty()

    other = page.context.new_page()
    other.goto((site / "book/01-thresholds.html").as_uri())
    expect(other.locator(".lw-sentence").first).to_contain_text("Troponin (ng/L) above")
    other.get_by_role("button", name="Undo").first.click()
    expect(root.locator(".lw-whose")).to_contain_text("the book’s numbers")
    page.reload()
    assert value(root, "auc") == pytest.approx(book)
    expect(root.locator(".lw-whose")).to_be_hidden()
