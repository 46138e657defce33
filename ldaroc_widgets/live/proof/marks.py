"""The general marks, and the panel that they are drawn on."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, Self, TypeAlias, TypedDict, Unpack

from .formula import Formula, Number, add_up, clip, count, data, equal, join, maximum, spaced
from .geometry import Mat, Point, Vec, point, unit

Side: TypeAlias = Literal["n", "ne", "e", "se", "s", "sw", "w", "nw", "on"]
# One text for all steps, or a text for each choice of steps, such as {"1-2": "x", "3-": "y"}.
Text: TypeAlias = str | Mapping[str, str]
Ticks: TypeAlias = Sequence[float | tuple[Number, Text]]

_FAR = 300  # in a panel's units, well outside it


class Options(TypedDict, total=False):
    steps: str  # in which it shows: "2", "1-3", "3-" or "1,4"
    tie: str | Sequence[str]  # what stands for it in the proof: "$TeX$", or plain words
    when: Number  # 1 shows it, 0 hides it, and a share fades it
    keep: Number  # which of its points or pieces to draw


@dataclass
class Mark:
    panel: Panel
    kind: Literal["path", "arrow", "span", "points", "label", "grip"]
    at: Vec  # a row of a matrix is one piece of a path
    style: str
    options: Options
    anchor: Vec | None = None  # where a label goes unless told otherwise
    text: Text = ""
    side: Side = "n"
    controls: tuple[str, ...] = ()

    def label(
        self, text: Text, at: Point | None = None, side: Side = "n", **options: Unpack[Options]
    ) -> Self:
        """Words in the mark's colour, which come and go and light up with it."""
        place = point(at) if at else self.anchor
        if place is None or place.x.sample.ndim or place.y.sample.ndim:
            raise ValueError(f"Say at which one point the label {text!r} goes.")
        inherited = self.options.copy()
        inherited.pop("keep", None)
        hue = self.style.split()[0]
        words = replace(self, kind="label", at=place, style=hue, text=text, side=side)
        words.options = inherited | options
        self.panel.marks.append(words)
        return self


def _side_by_side(*corners: Vec) -> Vec:
    """Pieces through these corners: one, or a row each if the corners are vectors."""
    place = count(len(corners))
    return Vec(
        add_up(corner.x.column * equal(place, k) for k, corner in enumerate(corners)),
        add_up(corner.y.column * equal(place, k) for k, corner in enumerate(corners)),
    )


@dataclass
class Panel:
    """A style is a hue and then words from marks.css, such as ``"negative line dashed"``."""

    shape: Literal["graph", "square", "plane"]
    description: str
    x: tuple[Number, Number]
    y: tuple[Number, Number]
    x_label: Text = ""
    y_label: Text = ""
    x_ticks: Ticks = ()
    y_ticks: Ticks = ()
    axes: bool = True
    marks: list[Mark] = field(default_factory=list)

    def _add(self, mark: Mark) -> Mark:
        self.marks.append(mark)
        return mark

    def curve(self, x: Number, y: Number, style: str, **options: Unpack[Options]) -> Mark:
        """A line through the points, or with a ``fill`` style the area inside them."""
        return self._add(Mark(self, "path", Vec(x, y), style, options))

    def area(
        self, x: Formula, y: Number, style: str, base: Number = 0, **options: Unpack[Options]
    ) -> Mark:
        """Between a curve and ``base``, which is a level or another curve."""
        back = x.sample.size - 1 - count(x.sample.size)
        if not data(base).sample.ndim:
            back = data([x.sample.size - 1, 0])
        top, bottom = 0 * x + y, 0 * x + base
        return self.curve(join(x, x[back]), join(top, bottom[back]), style, **options)

    def path(self, corners: Sequence[Point], style: str, **options: Unpack[Options]) -> Mark:
        """Straight pieces through the corners. Corners that are vectors give many at once."""
        places = [point(corner) for corner in corners]
        middle = Vec(add_up(p.x for p in places), add_up(p.y for p in places)) / len(places)
        return self._add(Mark(self, "path", _side_by_side(*places), style, options, middle))

    def boxes(
        self,
        x: tuple[Number, Number],
        y: tuple[Number, Number],
        style: str,
        **options: Unpack[Options],
    ) -> Mark:
        """A rectangle, or bars and cells if the limits are vectors."""
        corners = [(x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1]), (x[0], y[0])]
        mark = self.path(corners, style, **options)
        mark.anchor = Vec(x[0], y[0]).towards((x[1], y[1]), 0.5)
        return mark

    def vertical(self, x: Number, style: str, **options: Unpack[Options]) -> Mark:
        mark = self.path([(x, self.y[0]), (x, self.y[1])], style, **options)
        mark.anchor = Vec(x, self.y[1])
        return mark

    def horizontal(self, y: Number, style: str, **options: Unpack[Options]) -> Mark:
        mark = self.path([(self.x[0], y), (self.x[1], y)], style, **options)
        mark.anchor = Vec(self.x[1], y)
        return mark

    def line(self, through: Point, along: Point, style: str, **options: Unpack[Options]) -> Mark:
        """A whole straight line."""
        reach = point(along) * (_FAR / maximum(point(along).length, 1e-12))
        return self.path([point(through) - reach, point(through) + reach], style, **options)

    def half_plane(
        self, normal: Vec, offset: Number, style: str, **options: Unpack[Options]
    ) -> Mark:
        """Where ``normal · v + offset < 0``, or with a ``line`` style its edge."""
        length, out = maximum(normal.length, 1e-9), unit(normal.angle)
        foot = out * -clip(data(offset) / length, -_FAR, _FAR)
        if "line" in style:
            return self.line(foot, out.across, style, **options)
        ends = foot + out.across * _FAR, foot - out.across * _FAR
        far = out * (-2 * _FAR)
        mark = self.path([*ends, ends[1] + far, ends[0] + far], style, **options)
        mark.anchor = foot - out
        return mark

    def ellipse(self, centre: Point, root: Mat, style: str, **options: Unpack[Options]) -> Mark:
        """The image of the unit circle: for ``root``, a covariance's, Mahalanobis distance 1."""
        rim = root @ unit(spaced(0, 2 * math.pi, 49)) + centre
        return self._add(Mark(self, "path", rim, style, options, point(centre)))

    def arrow(self, start: Point, end: Point, style: str, **options: Unpack[Options]) -> Mark:
        ends = _side_by_side(point(start), point(end))
        return self._add(Mark(self, "arrow", ends, style, options, point(end)))

    def span(self, start: Point, end: Point, style: str, **options: Unpack[Options]) -> Mark:
        """A measured length, with a bar across each end."""
        mark = self.path([start, end], style, **options)
        mark.kind = "span"
        return mark

    def points(self, at: Point, style: str, **options: Unpack[Options]) -> Mark:
        return self._add(Mark(self, "points", point(at), style, options, point(at)))

    def label(
        self, text: Text, at: Point, hue: str = "ink", side: Side = "on", **options: Unpack[Options]
    ) -> None:
        """Words that belong to no other mark."""
        Mark(self, "label", point(at), hue, options).label(text, at, side)

    def grip(self, at: Point, *controls: Formula, **options: Unpack[Options]) -> Mark:
        """A ring to drag. The page finds the controls' values that bring it to the pointer."""
        names = tuple(c.arguments[0] if c.operation == "input" else "a formula" for c in controls)
        ring = Mark(self, "grip", point(at), "ink grip", options, point(at), controls=names)
        return self._add(ring)
