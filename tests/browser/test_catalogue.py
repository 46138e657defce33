"""The @needs and @gives that Python checks descriptions against are what the code does."""

import pytest

import ldaroc_widgets as lw
from ldaroc_widgets.live import catalogue
from ldaroc_widgets.live.modules import Joiner
from tests.explorers import EXPLORERS

OPTIONAL = {"cost_fp", "cost_fn", "data", "facts"}  # the Bayes threshold's costs default to 1
TRACE = """spec => {
  const view = {data: spec.data, facts: {...spec.initial}}, canvas = new Canvas(), seen = {};
  for (const name of [...spec.scene, ...spec.panels.flatMap(panel => panel.layers)]) {
    const [reads, writes] = seen[name] = [[], []];
    const watch = target => new Proxy(target, {
      get: (t, key) => {
        if (!writes.includes(key)) reads.push(key);
        return key === "facts" ? watch(t[key]) : t[key];
      },
      set: (t, key, value) => (writes.push(key), Reflect.set(t, key, value)),
    });
    name.includes(".") ? parts[name](canvas, watch(view)) : parts[name](watch(view));
  }
  return seen;
}"""


@pytest.mark.parametrize("name", EXPLORERS)
def test_declared_facts(name, new_page):
    parts, joiner, page = catalogue.scene_steps() | catalogue.layers(), Joiner(), new_page()
    table = ", ".join(f'"{key}": {joiner.include(part.path)}.{key}' for key, part in parts.items())
    canvas = joiner.include(catalogue.FRONTEND / "draw/canvas.js")
    page.evaluate(
        f"() => {{ {joiner.code}; Object.assign(window, {canvas}, {{parts: {{{table}}}}}); }}"
    )
    spec = getattr(lw, name)()._spec
    for key, (reads, writes) in page.evaluate(TRACE, spec).items():
        assert set(reads) - OPTIONAL - set(parts[key].gives) <= set(parts[key].needs), key
        assert set(parts[key].gives) <= set(writes), key
