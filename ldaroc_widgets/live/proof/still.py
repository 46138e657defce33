"""A proof figure as a picture that needs no browser, for print and for pages without scripts."""

import re
from collections.abc import Iterator, Mapping
from html import escape
from typing import Any

import numpy as np

from ...theory.checks import Floats
from ..checks import PLACEHOLDER
from .operations import evaluate

_WIDTH, _LINE, _CHARACTER = 340, 15, 7.2
_SUBSCRIPT = re.compile(r"_(?:\((.*?)\)|(\w))")
_SIDES = ("n", "ne", "e", "se", "s", "sw", "w", "nw")
_MARKERS = {
    "triangle": "m0 -{1}l{1} {2}h-{3}z",
    "diamond": "m0 -{1}l{1} {1} -{1} {1} -{1} -{1}z",
    "square": "m-{0} -{0}h{2}v{2}h-{2}z",
    "circle": "m-{0} 0a{0} {0} 0 1 0 {2} 0a{0} {0} 0 1 0 -{2} 0",
}


def _classes(style: str) -> str:
    return " ".join(f"lw-{word}" for word in style.split())


def _rich(text: str, opening: str = "<sub>", closing: str = "</sub>") -> str:
    return _SUBSCRIPT.sub(lambda found: f"{opening}{found[1] or found[2]}{closing}", escape(text))


class _Moment:
    """A figure's numbers and words at one step."""

    def __init__(self, spec: dict[str, Any], values: Mapping[str, float]) -> None:
        self.step, self.values = int(values["step"]), evaluate(spec["nodes"], values)

    def number(self, place: int | str, style: str) -> str:
        value = float(self.values[int(place)])
        if not np.isfinite(value):
            return "—"
        text = format(value, {"%": ".1%", "g": ".3g", "d": ",.0f"}.get(style, f".{style}f"))
        return re.sub(r"^-(?=[0.]*$)", "", text).replace("-", "−")

    def words(self, text: str | Mapping[int, str]) -> str:
        template = text if isinstance(text, str) else text.get(self.step, "")
        return PLACEHOLDER.sub(lambda found: self.number(found[1], found[2]), template)

    def shows(self, mark: dict[str, Any]) -> bool:
        return self.step in mark["steps"] and ("when" not in mark or self.values[mark["when"]] > 0)


class _Plot:
    def __init__(self, panel: dict[str, Any], moment: _Moment, height: int) -> None:
        self.panel, self.moment, self.height = panel, moment, height
        self.taken: list[tuple[float, float, float]] = []
        self.ranges = np.array([[moment.values[end] for end in panel[axis]] for axis in "xy"])
        is_plane = panel["shape"] == "plane"
        self.corner = np.array([0, 0] if is_plane else [36, 20], dtype=float)
        self.size = np.array([_WIDTH, height]) - (0 if is_plane else np.array([46, 42]))
        if panel["shape"] == "square":
            self.corner[0] += (self.size[0] - self.size.min()) / 2
            self.size[:] = self.size.min()
        if is_plane:
            half = self.size * np.max(np.diff(self.ranges).ravel() / self.size) / 2
            self.ranges = self.ranges.mean(axis=1)[:, None] + np.outer(half, [-1, 1])

    def pixels(self, x: Floats | float, y: Floats | float) -> Floats:
        (left, right), (bottom, top) = self.ranges
        shares = np.broadcast_arrays((x - left) / (right - left), (top - y) / (top - bottom))
        return np.clip(self.corner + self.size * np.stack(shares, axis=-1), -1e5, 1e5).round(1)

    def write(self, text: str, at: Floats, side: str, style: str) -> str:
        """Words beside a point, on the first side where they are clear of earlier ones."""
        half = _CHARACTER * len(_SUBSCRIPT.sub(r"\1\2", text)) / 2
        for way in (side, *(_SIDES if "note" in style else ())) if text else ():
            across, down = ("e" in way) - ("w" in way), ("s" in way) - ("n" in way and way != "on")
            x = np.clip(at[0] + across * (half + 6), half, _WIDTH - half)
            y = np.clip(at[1] + down * 12, 8, self.height - 8)
            if all(abs(x - u) > half + h or abs(y - v) >= _LINE for u, v, h in self.taken):
                self.taken.append((x, y, half))
                words = _rich(text, '<tspan baseline-shift="-3" font-size="80%">', "</tspan>")
                return f'<text class="{_classes(style)}" x="{x:.0f}" y="{y + 4:.0f}">{words}</text>'
        return ""

    def axes(self) -> Iterator[str]:
        panel, words = self.panel, self.moment.words
        (left, top), (right, bottom) = self.corner, self.corner + self.size
        x0, y0 = self.pixels(0, 0)
        lines = {
            "plane": f"M0 {y0}H{right}M{x0} 0V{bottom}",
            "square": f"M{left} {top}H{right}V{bottom}H{left}z",
            "graph": f"M{left} {y0 if top < y0 < bottom else bottom}H{right}",
        }
        if panel["axes"]:
            yield f'<path class="lw-axis" d="{lines[panel["shape"]]}"/>'
        x_at = (left + right) / 2 if panel["shape"] == "square" else _WIDTH
        y_label = words(panel["y_label"])
        yield self.write(y_label, np.array([left - 6, max(top - 11, 0)]), "e", "tick")
        yield self.write(words(panel["x_label"]), np.array([x_at, bottom]), "s", "tick")
        for axis, name in enumerate(("x_ticks", "y_ticks")):
            for place, text in panel[name]:
                value = self.moment.values[place]
                if self.ranges[axis][0] <= value <= self.ranges[axis][1]:
                    at = self.pixels(value, value)
                    at[1 - axis] = (bottom, left)[axis]
                    yield self.write(words(text), at, "sw"[axis], "tick")

    def shape(self, mark: dict[str, Any]) -> str:
        values = self.moment.values
        pixels = self.pixels(values[mark["x"]], values[mark["y"]])
        pieces = pixels.reshape(-1, 1 if mark["kind"] == "points" else pixels.shape[-2], 2)
        if "keep" in mark:
            pieces = pieces[values[mark["keep"]].ravel() > 0]
        ending = ""
        if mark["kind"] == "points":
            r = 2 if "dots" in mark["style"] else 4
            form = next((_MARKERS[w] for w in mark["style"].split() if w in _MARKERS), None)
            ending = (form or _MARKERS["circle"]).format(r, 1.25 * r, 2 * r, 2.5 * r)
        elif mark["kind"] in ("arrow", "span"):
            pieces = np.array([p for piece in pieces for p in _with_ends(piece, mark["kind"])])
        d = "".join(
            "M" + " ".join(f"{value:g}" for value in piece.ravel()) + ending
            for piece in pieces
            if not np.isnan(piece).any()
        )
        return f'<path class="{_classes(mark["style"])}" d="{d}"/>'

    def svg(self) -> str:
        moment, (left, top), (width, height) = self.moment, self.corner, self.size
        marks = [mark for mark in self.panel["marks"] if moment.shows(mark)]
        axes, notes = "".join(self.axes()), []
        for mark in (mark for mark in marks if mark["kind"] == "label"):
            at = self.pixels(moment.values[mark["x"]], moment.values[mark["y"]])
            if np.all(abs(at - self.corner - self.size / 2) < self.size / 2 + 20):
                text = moment.words(mark["text"])
                notes.append(self.write(text, at, mark["side"], f"{mark['style']} note"))
        shapes = "".join(self.shape(m) for m in marks if m["kind"] not in ("label", "grip"))
        box = left - 4, top - 4, width + 8, height + 8
        return (
            f'<svg role="img" viewBox="0 0 {_WIDTH} {self.height}" '
            f'aria-label="{escape(moment.words(self.panel["description"]))}">{axes}'
            '<svg x="{0:g}" y="{1:g}" width="{2:g}" height="{3:g}" '.format(*box)
            + f'viewBox="{" ".join(f"{v:g}" for v in box)}">{shapes}</svg>{"".join(notes)}</svg>'
        )


def _with_ends(piece: Floats, kind: str) -> list[Floats]:
    """A segment, and the two strokes of its head or of its bars."""
    start, end = piece
    along = (end - start) / max(float(np.hypot(*(end - start))), 1e-9)
    across = 4 * along[::-1] * [1, -1]
    if kind == "span":
        strokes = [[tip - across, tip + across] for tip in piece]
    else:
        strokes = [[end, end - 8 * along + sign * across] for sign in (1, -1)]
    return [piece, *np.round(strokes, 1)]


def picture(spec: dict[str, Any], values: Mapping[str, float]) -> str:
    """The panels, the caption and the claim, at the step that stands best for the whole proof."""
    moment = _Moment(spec, {**values, "step": spec["still_step"]})
    height = 260 if len(spec["panels"]) == 1 else 150 if spec["stacked"] else 210
    panels = "".join(_Plot(panel, moment, height).svg() for panel in spec["panels"])
    claim = next(claim for claim in spec["claims"] if moment.step in claim["steps"])
    left, right = (
        f"{moment.number(place, claim['digits'])} ({moment.words(name)})"
        for name, place in claim["sides"]
    )
    caption = moment.words(spec["captions"][spec["steps"].index(moment.step)])
    holds = moment.values[claim["holds"]]
    check = f"{left} {claim['relation']} {right}" if holds else f"It fails: {left} against {right}"
    words = f"{_rich(f'Step {moment.step}. {caption}')}<br/>{_rich(check)}"
    stacked = " lw-stacked" if spec["stacked"] else ""
    return f'<div class="lw-still{stacked}"><div>{panels}</div><p>{words}</p></div>'
