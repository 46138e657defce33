"""A proof figure's declaration: controls, steps, panels and claims."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from ..controls import Slider
from .formula import Formula, Number, add_up, clip, control, data, maximum
from .marks import Panel, Text, Ticks

Relation = Literal["=", "≈", "≤", "<", "≥", ">"]
Range = tuple[Number, Number]


class Claim(NamedTuple):
    left: tuple[str, Number]
    relation: Relation
    right: tuple[str, Number]
    steps: str
    error: Number
    digits: str

    @property
    def holds(self) -> Formula:
        excess = data(self.left[1]) - self.right[1]
        return {
            "=": abs(excess) <= self.error,
            "≈": abs(excess) <= self.error,
            "≤": excess <= self.error,
            "≥": -excess <= self.error,
            "<": -excess > self.error,
            ">": excess > self.error,
        }[self.relation]


class Breach(NamedTuple):
    button: str
    values: dict[str, float]
    when: Formula
    step: int
    why: str


class Figure:
    """What a declaration fills in. Steps have the numbers that the proof gives them."""

    def __init__(self, label: str, title: str, statement: str) -> None:
        self.label, self.title, self.statement = label, title, statement
        self.sliders: dict[str, Slider] = {}
        self.captions: list[str] = []
        self.first_step = 1
        self.still_step: int | None = None  # the step that is printed; by default, the last
        self.stacked = False  # keep two panels one above the other, as when they share an axis
        self.panels: list[Panel] = []
        self.claims: list[Claim] = []
        self.breach: Breach | None = None
        # Glides from one step's number to the next.
        self._position = control("step", 1)

    def slider(
        self,
        name: str,
        label: str,
        default: float,
        low: float,
        high: float,
        step: float = 0.05,
        *,
        digits: int = 2,
        scale: Literal["linear", "log"] = "linear",
    ) -> Formula:
        self.sliders[name] = Slider(label, default, low, high, step, digits=digits, scale=scale)
        self.sliders[name].name = name
        return control(name, default)

    def steps(self, *captions: str, first: int = 1) -> None:
        """For each step of the proof, a sentence on what the picture then shows."""
        self.captions, self.first_step = list(captions), first

    def reached(self, step: int) -> Formula:
        """0 before a step and 1 from it on, passing smoothly between."""
        return clip(self._position - (step - 1), 0, 1)

    def by_step(self, *values: Number) -> Formula:
        """A value for each step from the first, passing smoothly between. The last one stays."""
        last = self.first_step + len(values) - 1
        position = clip(self._position, self.first_step, last)
        return add_up(
            maximum(0, 1 - abs(position - step)) * value
            for step, value in enumerate(values, self.first_step)
        )

    def _panel(self, panel: Panel) -> Panel:
        self.panels.append(panel)
        return panel

    def graph(
        self,
        description: str,
        x: Range,
        y: Range,
        x_label: Text = "",
        y_label: Text = "",
        x_ticks: Ticks = (),
        y_ticks: Ticks = (),
    ) -> Panel:
        """Axes that stretch to fill their room."""
        return self._panel(Panel("graph", description, x, y, x_label, y_label, x_ticks, y_ticks))

    def square(
        self,
        description: str,
        x: Range = (0, 1),
        y: Range = (0, 1),
        x_label: Text = "FPR",
        y_label: Text = "TPR",
        x_ticks: Ticks = (0, 1),
        y_ticks: Ticks = (0, 1),
    ) -> Panel:
        """A framed square; by default, the ROC square."""
        return self._panel(Panel("square", description, x, y, x_label, y_label, x_ticks, y_ticks))

    def plane(
        self, description: str, x: Range, y: Range, x_label: Text = "", y_label: Text = ""
    ) -> Panel:
        """Equal units on both axes. It shows at least these ranges, and more if there is room."""
        return self._panel(Panel("plane", description, x, y, x_label, y_label))

    def claim(
        self,
        left: tuple[str, Number],
        relation: Relation,
        right: tuple[str, Number],
        *,
        steps: str = "",
        error: Number = 1e-9,
        digits: str = "4",
    ) -> None:
        """Two named numbers, each reached by its own route. Every step has one claim.

        ``≈`` means that a side is simulated, and the figure then states ``error``.
        """
        self.claims.append(Claim(left, relation, right, steps, error, digits))

    def breaks(self, button: str, *, when: Formula, step: int, why: str, **values: float) -> None:
        """A button sets ``values``. While ``when`` holds, the figure says why ``step`` fails."""
        self.breach = Breach(button, values, when, step, why)

    @property
    def step_numbers(self) -> Sequence[int]:
        return range(self.first_step, self.first_step + len(self.captions))
