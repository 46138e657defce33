"""Work an explorer as a reader would."""

import json
from pathlib import Path

from axe_playwright_python.base import AXE_SCRIPT

ROOT = Path(__file__).parents[2]


def visit(page, url):
    """Open a page of the book, and return its article once the mathematics has its font."""
    page.goto(url)
    page.evaluate("async () => { await document.fonts.ready; }")
    return page.locator("article.bd-article")


def stop_painting(page):
    """For a test that turns many frames and reads only their layout."""
    page.add_init_script(
        """const unpainted = new CSSStyleSheet();
        unpainted.replaceSync("html { opacity: 0 }");
        document.adoptedStyleSheets.push(unpainted);"""
    )


def set_values(root, values):
    """Type into number boxes and pick from menus."""
    root.evaluate(
        """(root, values) => {
          for (const [name, value] of Object.entries(values)) {
            const named = root.querySelector(`input[name=${name}], select[name=${name}]`);
            const field = named.parentElement.querySelector(".lw-number, select");
            field.value = value;
            field.dispatchEvent(new Event(field === named ? "input" : "change"));
          }
        }""",
        values,
    )


def slider(root, name):
    return root.locator(f"input[type=range][name={name}]")


def value_of(root, name):
    return float(slider(root, name).get_attribute("aria-valuetext"))


def readouts(root):
    script = "all => all.map(output => [output.name, output.dataset.value])"
    pairs = root.locator("output").evaluate_all(script)
    assert len(dict(pairs)) == len(pairs), "two outputs share a name"
    return {name: float(value) for name, value in pairs}


def drawings(root):
    return root.locator(".lw-surface > svg").evaluate_all("all => all.map(svg => svg.innerHTML)")


def centre(locator):
    locator.scroll_into_view_if_needed()
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drag(page, start, dx, dy, steps=3):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(start[0] + dx, start[1] + dy, steps=steps)
    page.mouse.up()


# Colours take most of axe's time, and the book has thousands of words that are coloured alike.
_AXE = """async ([selector, isColourOnly, passed]) => {
  const backdrops = new Map([[null, ""]]), samples = new Map(), known = new Set(passed);
  const backdrop = e => {
    if (!backdrops.has(e)) {
      const {backgroundColor, backgroundImage, opacity} = getComputedStyle(e);
      const own = `${backgroundColor} ${backgroundImage} ${opacity};`;
      const clear = own === "rgba(0, 0, 0, 0) none 1;";
      backdrops.set(e, backdrop(e.parentElement) + (clear ? "" : own));
    }
    return backdrops.get(e);
  };
  const hasText = e => [...e.childNodes].some(node => node.nodeType === 3 && node.data.trim());
  for (const e of document.querySelectorAll(`${selector} *`)) {
    const isLink = e.localName === "a";
    e.removeAttribute("data-sample");
    // axe passes over one letter or a mere sign.
    if (!(isLink || hasText(e)) || !/\\w.|.\\w/.test(e.textContent.trim())) continue;
    if (!e.checkVisibility({visibilityProperty: true})) continue;
    const {color, fill, fontSize, fontWeight, textDecorationLine} = getComputedStyle(e);
    const size = [18.6, 24].filter(large => parseFloat(fontSize) >= large).length;
    const look = [color, fill, size, fontWeight >= 700, backdrop(e), e.matches(":disabled")];
    const round = isLink && e.parentElement;
    if (round) look.push(textDecorationLine, getComputedStyle(round).color, hasText(round));
    const kind = look.join(), longest = samples.get(kind)?.textContent.length ?? 0;
    if (!known.has(kind) && e.textContent.length > longest) samples.set(kind, e);
  }
  if (isColourOnly && !samples.size) return [[], []];
  for (const e of samples.values()) e.setAttribute("data-sample", "");
  const onColour = ["color-contrast", "link-in-text-block"];
  const selectors = ["[data-sample]", "a[href][data-sample]"];
  axe.configure({rules: onColour.map((id, i) => ({id, selector: selectors[i]}))});
  const {violations} = await axe.run(selector, {
    resultTypes: ["violations"], preload: false, ...(isColourOnly && {runOnly: onColour}),
  });
  return [violations, [...samples.keys()]];
}"""
_passed_looks = []


def accessibility_faults(page, selector, contrast_only=False):
    """A look of text that has passed on one page is not judged again on the next."""
    if page.evaluate("!window.axe"):
        page.evaluate(AXE_SCRIPT)
    faults, looks = page.evaluate(
        f"given => ({_AXE})(JSON.parse(given))",
        json.dumps([selector, contrast_only, _passed_looks]),
    )
    _passed_looks.extend([] if faults else looks)
    return [
        (fault["id"], node["html"][:150], node["failureSummary"][:260])
        for fault in faults
        for node in fault["nodes"][:2]
    ]


def values(root):
    """Every control's value, by name."""
    return root.locator("input[type=range][name], select[name]").evaluate_all(
        "all => Object.fromEntries(all.map(e => [e.name, e.options ? e.value : +e.ariaValueText]))"
    )


def press(root, name):
    root.get_by_role("button", name=name, exact=True).click()


def smallest_type(root):
    """In pixels on the screen. Subscripts, and buttons shown as icons, are left out."""
    return root.evaluate(
        """root => Math.min(...[...root.querySelectorAll("*")]
          .filter(e => !e.closest("math, sub, tspan, .lw-reset, .lw-project"))
          .filter(e => e.checkVisibility() && e.firstChild?.nodeValue?.trim())
          .map(e => {
            const {a, b} = e.getScreenCTM?.() ?? {a: 1, b: 0};
            return parseFloat(getComputedStyle(e).fontSize) * Math.hypot(a, b);
          }))"""
    )
