"""Every proof figure in a browser: Python's numbers, and words that can be read."""

import json

import numpy as np
import pytest

import ldaroc_widgets as lw
from ldaroc_widgets.figures.operations import evaluate
from ldaroc_widgets.live import embed
from ldaroc_widgets.live.catalogue import FRONTEND
from ldaroc_widgets.live.modules import Joiner
from ldaroc_widgets.proofs.registry import labels
from tests.browser import driver
from tests.proofs import claim_at, settings

# The sizes that the book gives a figure on a 1366 x 768 laptop and on a 390 x 740 phone.
SIZES = {"laptop": (380, 630), "phone": (374, 370)}
SWEEP = """async (root, [moves, size]) => {
  root.style = `width: ${size[0]}px; height: ${size[1]}px`;
  root.querySelector(".lw-banner").hidden = size[1] < 470;
  for (const _ of [1, 2]) await new Promise(go => requestAnimationFrame(() => setTimeout(go)));
  const apart = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) < 1
    || Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) < 4;
  return moves.map(({step, ...values}) => {
    root.querySelector(`[aria-label="Step ${step}"]`).click();
    for (const [name, value] of Object.entries(values)) {
      const box = root.querySelector(`[name=${name}]`).parentElement.querySelector(".lw-number");
      box.value = value;
      box.dispatchEvent(new Event("change"));
    }
    const faults = [];
    for (const svg of root.querySelectorAll("[role=img]")) {
      const frame = svg.getBoundingClientRect();
      const words = [...svg.querySelectorAll("text")].filter(text => text.textContent);
      const boxes = words.map(text => text.getBoundingClientRect());
      boxes.forEach((box, i) => {
        const inside = box.left > frame.left - 1 && box.right < frame.right + 1;
        if (!inside || !boxes.slice(0, i).every(other => apart(box, other)))
          faults.push(`cut or covered: ${words[i].textContent}`);
      });
    }
    const lines = (e, most) => {
      const line = parseFloat(getComputedStyle(e).lineHeight);
      if (e.getBoundingClientRect().height > (most + 0.5) * line)
        faults.push(`too long: ${e.textContent}`);
    };
    lines(root.querySelector(".lw-caption"), size[1] < 470 ? 2 : 3);
    for (const e of root.querySelectorAll(".lw-claim span, .lw-control > span")) lines(e, 1);
    const markup = root.querySelector(".lw-holder").innerHTML;
    if (/NaN|Infinity|undefined/.test(markup)) faults.push("not a number");
    return {
      faults,
      step: Number(root.dataset.step),
      crowded: root.querySelectorAll("[data-crowded-out]").length,
      sides: [...root.querySelectorAll("output")].map(output => parseFloat(output.dataset.value)),
      drawing: [...root.querySelectorAll("[role=img] :is(path, polyline, text)")]
        .map(mark => mark.getAttribute("d") ?? mark.getAttribute("points") ?? mark.textContent)
        .join(),
    };
  });
}"""


@pytest.fixture(scope="module")
def page(browser):
    """One page for all the figures, since opening one costs more than a sweep."""
    page, errors = browser.new_page(reduced_motion="reduce"), []
    page.on("pageerror", lambda error: errors.append(error))
    yield page
    page.close()
    assert errors == []


@pytest.mark.parametrize("label", labels())
def test_every_control_at_both_ends_at_every_step(label, page):
    figure = lw.proof_figure(label)
    spec, root = figure._spec, page.locator(f"[data-proof-figure={label}]")
    page.set_content(embed.document(label, figure._fragment()))
    each = list(settings(spec))
    ends = each[: 2 * len(spec["controls"]) - 1] + each[-1:]
    moves = [setting | {"step": step} for step in spec["steps"] for setting in ends]
    for screen, size in SIZES.items():
        seen = root.evaluate(SWEEP, [moves, size])
        for move, shown in zip(moves, seen, strict=True):
            assert (shown["faults"], shown["step"]) == ([], move["step"]), (screen, move)
            values = evaluate(spec["nodes"], move)
            sides = np.array([values[place] for _, place in claim_at(spec, move["step"])["sides"]])
            wanted = np.where(np.isfinite(sides), sides, np.nan)
            assert shown["sides"] == pytest.approx(wanted, rel=1e-9, abs=1e-9, nan_ok=True), move
        at_the_start = seen[:: len(ends)]
        assert [s["step"] for s in at_the_start if s["crowded"]] == [], f"no room on a {screen}"
    assert len({s["drawing"] for s in at_the_start}) == len(spec["steps"]), (
        "a step draws nothing new"
    )
    for low in range(1, len(ends) - 1, 2):
        pairs = zip(seen[low :: len(ends)], seen[low + 1 :: len(ends)], strict=True)
        assert any(a["drawing"] != b["drawing"] for a, b in pairs), f"dead slider: {ends[low]}"


@pytest.mark.parametrize("label", labels())
def test_every_drawn_coordinate_is_pythons(label, page):
    spec, joiner = lw.proof_figure(label)._spec, Joiner()
    holder = joiner.include(FRONTEND / "figure/sheet.js")
    places = sorted({mark[c] for panel in spec["panels"] for mark in panel["marks"] for c in "xy"})
    moves = [s | {"step": spec["steps"][-1] - 0.4} for s in list(settings(spec))[-3:]]
    script = f"""([nodes, places, moves]) => {{
      {joiner.code}
      const sheet = new {holder}.Sheet(nodes);
      return JSON.stringify(moves.map(move => {{
        sheet.set(move);
        return places.flatMap(at => [...(sheet.get(at).data ?? [sheet.get(at)])]);
      }}));
    }}"""
    drawn = json.loads(
        page.evaluate(
            f"text => ({script})(JSON.parse(text))", json.dumps([spec["nodes"], places, moves])
        )
    )
    for move, shown in zip(moves, drawn, strict=True):
        values = evaluate(spec["nodes"], move)
        wanted = np.hstack([values[place].ravel() for place in places])
        wanted[~np.isfinite(wanted)] = np.nan
        np.testing.assert_allclose(np.array(shown, dtype=float), wanted, rtol=1e-7, atol=1e-7)


@pytest.mark.parametrize("label", labels())
def test_every_grip_can_be_dragged(label, page):
    figure = lw.proof_figure(label)
    page.set_content(embed.document(label, figure._fragment()))
    root, tried = page.locator("[data-proof-figure]"), set()
    root.locator("output[data-value]").first.wait_for()
    for step in root.locator(".lw-dot").all():
        step.dispatch_event("click")
        for grip in root.locator(".lw-handle").all():
            if (name := grip.get_attribute("data-handle")) in tried:
                continue
            tried.add(name)
            before = driver.values(root)
            for dx, dy in ((-70, -35), (70, 35), (70, -35)):
                if driver.values(root) == before:
                    driver.drag(page, driver.centre(grip), dx, dy, steps=1)
            assert driver.values(root) != before, name
            root.get_by_role("button", name="Reset").dispatch_event("click")
    grips = [m for panel in figure._spec["panels"] for m in panel["marks"] if m["kind"] == "grip"]
    assert tried == {" ".join(mark["controls"]) for mark in grips}
