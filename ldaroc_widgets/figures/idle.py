"""Find the sliders that a step ignores, so that the figure can show them as switched off."""

from collections.abc import Iterator, Sequence
from typing import Any

from .operations import evaluate
from .words import PLACEHOLDER


def _sources(nodes: Sequence[Sequence[Any]], inputs: dict[str, float]) -> list[set[str]]:
    """For each node, the sliders that reach it at this step. A factor of 0 lets none through."""
    values = evaluate(nodes, inputs)
    found: list[set[str]] = []
    for operation, *parts in nodes:
        if operation in ("input", "data"):
            found.append({parts[0]} - {"step"} if operation == "input" else set())
        elif operation == "*" and any(not (found[i] or values[i].any()) for i in parts):
            found.append(set())
        else:
            found.append(set().union(*(found[i] for i in parts)))
    return found


def _shown(spec: dict[str, Any], step: int) -> Iterator[int]:
    """The nodes that a step draws or writes."""
    texts = [spec["captions"][spec["steps"].index(step)]]
    for claim in spec["claims"]:
        if step in claim["steps"]:
            texts += [name for name, _ in claim["sides"]]
            yield from (place for _, place in claim["sides"])
    for panel in spec["panels"]:
        ticks = [*(panel["x_ticks"] or ()), *(panel["y_ticks"] or ())]
        texts += [panel["x_label"], panel["y_label"], *(text for _, text in ticks)]
        yield from (*panel["x"], *panel["y"])
        yield from (at for at, text in ticks if isinstance(text, str) or step in text)
        for mark in panel["marks"]:
            if step in mark["steps"]:
                texts += [mark.get("text", ""), mark.get("legend", "")]
                yield from (mark[key] for key in ("x", "y", "when", "keep") if key in mark)
    for text in texts:
        words = text if isinstance(text, str) else text.get(step, "")
        yield from (int(place) for place, _ in PLACEHOLDER.findall(words))
    if spec["breach"]:
        yield spec["breach"]["when"]


def idle_sliders(spec: dict[str, Any], defaults: dict[str, float]) -> dict[int, list[str]]:
    idle: dict[int, list[str]] = {}
    if set(defaults) <= {"step"}:
        return idle
    for step in spec["steps"]:
        sources = _sources(spec["nodes"], defaults | {"step": step})
        used = set().union(*(sources[place] for place in _shown(spec, step)))
        if names := [name for name in defaults if name not in {*used, "step"}]:
            idle[step] = names
    return idle
