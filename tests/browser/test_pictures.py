"""What the browser draws, read back and held to the mathematics."""

import io
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.image import imread
from scipy.stats import multivariate_normal, norm

import ldaroc_widgets as lw
from ldaroc_widgets.figures.operations import evaluate
from ldaroc_widgets.live import embed
from ldaroc_widgets.proofs.registry import labels
from tests import drawings
from tests.browser import driver
from tests.proofs import paths

FLAT = {"mu0_x": 0, "mu0_y": 0, "mu1_x": 1.5, "mu1_y": 0, "sd_x": 1, "rho": 0}


def panel(root, title):
    """A function that gives the points of the panel's first mark of a style, read off its axes."""
    own = root.get_by_role("group", name=title, exact=True).locator(".lw-surface > svg")
    svg = ElementTree.fromstring(own.evaluate("svg => svg.outerHTML"))

    def read(style):
        wanted = {f"lw-{word}" for word in style.split()}
        mark = next(e for e in svg.iter() if wanted == set(e.get("class", "").split()))
        pixels = np.vstack(drawings.pieces(mark.get("d") or mark.get("points")))
        return drawings.as_read(svg, pixels)

    return read


def test_an_explorers_three_panels(show):
    root = show(lw.ROCExplorer(**FLAT, theta=0.9, p1=0.2))
    roc, scores, plane = (panel(root, t) for t in ("ROC curve", "Scores", "Feature space"))
    for style, cut in (("grip ink", 0.9), ("youden diamond", 0), ("accent square", np.log(4))):
        np.testing.assert_allclose(roc(style), [norm.sf(cut, [-1.125, 1.125], 1.5)], atol=0.005)
    assert drawings.area(*roc("muted fill faint").T) == pytest.approx(norm.cdf(1.5 / 2**0.5), 0.01)
    x, y = scores("negative line").T
    np.testing.assert_allclose(y, 0.8 * norm.pdf(x, -1.125, 1.5), atol=0.002)
    tail = drawings.area(*scores("positive fill").T)
    assert tail == pytest.approx(0.2 * norm.sf(0.9, 1.125, 1.5), rel=0.02)
    np.testing.assert_allclose(plane("positive triangle"), [[1.5, 0]], atol=0.05)
    np.testing.assert_allclose(plane("ink line")[:, 0], 0.75 + 0.9 / 1.5, atol=0.05)


def test_the_curved_boundary_is_where_the_log_ratio_equals_the_threshold(show):
    means = {"mu0_x": -1, "mu0_y": 0.5, "mu1_x": 1, "mu1_y": -1}
    spreads = {"sd_x": 0.6, "sd_y": 0.7, "rho": 0.5, "sd1_x": 2, "sd1_y": 1.5, "rho1": -0.4}
    root = show(lw.UnequalCovarianceExplorer(**means, **spreads, theta=0.7))
    dots = np.unique(panel(root, "Feature space")("accent line thick"), axis=0)
    negatives = multivariate_normal([-1, 0.5], [[0.36, 0.21], [0.21, 0.49]])
    positives = multivariate_normal([1, -1], [[4, -1.2], [-1.2, 2.25]])
    np.testing.assert_allclose(positives.logpdf(dots) - negatives.logpdf(dots), 0.7, atol=0.08)
    # This conic is an ellipse, and its dots go all the way round at even distances.
    around = dots[np.argsort(np.arctan2(*(dots - dots.mean(axis=0)).T))]
    gaps = np.linalg.norm(around - np.roll(around, 1, axis=0), axis=1)
    assert gaps.max() < 2.5 * np.median(gaps) < 0.6


def test_a_square_and_a_diamond_in_one_place_both_show(show):
    root = show(lw.ROCExplorer(p1=0.5, theta=2)).get_by_role("group", name="ROC curve", exact=True)
    seen = root.locator(".lw-surface .lw-diamond").evaluate(
        """diamond => {
          const {x, y, width, height} = diamond.getBoundingClientRect();
          return [0.5, 0.15].map(s => document.elementFromPoint(x + s * width, y + height / 2))
            .map(mark => mark.classList[1]);
        }"""
    )
    assert seen == ["lw-square", "lw-diamond"]


def test_a_plot_hides_no_part_of_the_focus_ring_above_it(show):
    save = show(lw.ROCExplorer()).locator(".lw-save").first
    save.press("Shift")
    box = save.bounding_box()
    strip = {"x": box["x"] + 10, "y": box["y"] - 5, "width": 1, "height": box["height"] + 10}
    column = imread(io.BytesIO(save.page.screenshot(clip=strip)))[:, 0]
    is_blue = column[:, 2] - column[:, 0] > 0.3
    assert is_blue[:7].sum() == is_blue[-7:].sum() > 0


def test_proof_figures_are_upright_and_to_scale(new_page):
    page = new_page(reduced_motion="reduce")
    for label in labels():
        figure = lw.proof_figure(label)
        spec = figure._spec
        figure.step = spec["still_step"]
        page.set_content(embed.document(label, figure._fragment()))
        page.locator(".lw-holder svg svg :is([d], [points])").first.wait_for(state="attached")
        values = evaluate(spec["nodes"], figure._values())
        for own, svg in zip(spec["panels"], page.locator("[role=img]").all(), strict=True):
            script = "all => all.map(e => e.getAttribute('d') ?? e.getAttribute('points') ?? '')"
            shapes = [i for i, m in enumerate(own["marks"]) if m["kind"] not in ("label", "grip")]
            found = svg.locator("svg > :is(path, polyline):not(.lw-reach)").evaluate_all(script)
            drawn, wanted = (
                dict(zip(shapes, found, strict=True)),
                dict(paths(own, values, figure.step)),
            )
            if pixels := [piece for i in wanted for piece in drawings.pieces(drawn[i])]:
                points = np.vstack([rows.reshape(-1, 2) for rows in wanted.values()])
                drawings.assert_upright_and_to_scale(points, np.vstack(pixels))


def test_claims_hats_and_idle_sliders(new_page):
    page = new_page(reduced_motion="reduce")

    def show(label, **values):
        page.set_content(embed.document(label, lw.proof_figure(label, **values)._fragment()))
        page.locator("output[data-value]").first.wait_for()
        return page.locator("[data-proof-figure]")

    root = show("prop-outcomes-counts", n=5, q=0.5, k=3, step=2)
    assert len(set(root.locator("output").all_inner_texts())) == 1
    root = show("prop-reporting-cutoff", step=3)
    assert driver.slider(root, "cutoff").is_disabled()
    driver.press(root, "Previous step")
    assert driver.slider(root, "cutoff").is_enabled()
    letter, hat = show("lem-finite-law").locator("text", has_text="Δˆ").locator("tspan").all()
    below, above = letter.bounding_box(), hat.bounding_box()
    assert above["y"] < below["y"] - 2
    assert abs(above["x"] + above["width"] / 2 - below["x"] - below["width"] / 2) < 1.5


@pytest.mark.parametrize("shape", ["circle", "square"])
def test_a_crowd_of_dots_has_its_markers_shape_and_size(show, shape):
    dots = show(lw.AUCExplorer()).locator(f".lw-surface .lw-dots.lw-{shape}")
    painted = """(dots, offsets) => {
      dots.setAttribute("d", "M" + dots.getAttribute("d").split("M")[1]);
      const { x, y } = dots.getPointAtLength(0);
      return offsets.map(([u, v]) => dots.isPointInStroke(new DOMPoint(x + u, y + v)));
    }"""
    offsets = [[-1.8, 0], [0, 1.8], [1.8, 1.8], [2.3, 0], [0, -2.3]]
    assert dots.evaluate(painted, offsets) == [True, True, shape == "square", False, False]
