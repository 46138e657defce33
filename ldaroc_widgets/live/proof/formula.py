"""Arithmetic that is written once, in Python, and redone in the browser at every move.

A ``Formula`` records how a number, a vector or a matrix follows from the controls. It is used like
a numpy array of at most two axes, and in an f-string it becomes a live number: ``f"{area:3}"``.
"""

import json
import re
from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from typing import Any, TypeAlias

import numpy as np

from ...theory.checks import Floats
from .operations import apply

Number: TypeAlias = "Formula | float | Floats | Sequence[float]"

_LIVE_NUMBER = re.compile(r"\{v(\d+):")
# Equal formulas are one object, so that the browser computes each once. Figures are declared once,
# which bounds this table.
_KNOWN: dict[str, "Formula"] = {}
_BY_SERIAL: list["Formula"] = []


def _binary(operation: str, swap: bool = False) -> Callable[["Formula", Number], "Formula"]:
    def method(self: "Formula", other: Number) -> "Formula":
        if not isinstance(other, Formula | int | float | np.ndarray | np.number | Sequence):
            return NotImplemented
        return call(operation, other, self) if swap else call(operation, self, other)

    return method


class Formula:
    __array_ufunc__ = None  # so that an array on the left leaves the arithmetic to this class

    def __init__(self, operation: str, arguments: tuple[Any, ...], sample: Floats) -> None:
        self.operation, self.arguments = operation, arguments
        self.sample = sample  # the value at the controls' defaults, which also gives the shape
        self.serial = len(_BY_SERIAL)
        _BY_SERIAL.append(self)

    __add__, __radd__ = _binary("+"), _binary("+", swap=True)
    __sub__, __rsub__ = _binary("-"), _binary("-", swap=True)
    __mul__, __rmul__ = _binary("*"), _binary("*", swap=True)
    __truediv__, __rtruediv__ = _binary("/"), _binary("/", swap=True)
    __pow__, __rpow__ = _binary("**"), _binary("**", swap=True)
    __lt__, __gt__ = _binary("<"), _binary("<", swap=True)
    __le__, __ge__ = _binary("<="), _binary("<=", swap=True)
    __and__, __or__ = _binary("min"), _binary("max")

    def __neg__(self) -> "Formula":
        return 0 - self

    def __invert__(self) -> "Formula":
        return 1 - self

    def __abs__(self) -> "Formula":
        return call("abs", self)

    def __getitem__(self, index: Number) -> "Formula":
        """Entries of a vector. An index counts from 0, and is held within the vector."""
        return call("take", self, index)

    def __bool__(self) -> bool:
        raise TypeError("A formula has no one truth value. Use where(), & and |, and equal().")

    def __eq__(self, other: object) -> bool:
        raise TypeError("Compare formulas with equal(a, b).")

    __iter__ = None  # Python would otherwise call __getitem__ for ever

    def __format__(self, style: str) -> str:
        if self.sample.ndim or not re.fullmatch(r"[\d%gd]", style):
            raise ValueError("Show one number, with one digit, %, g or d after the colon.")
        return f"{{v{self.serial}:{style}}}"

    @property
    def column(self) -> "Formula":
        """A vector stood upright, to pair each of its entries with each of another's."""
        return call("column", self) if self.sample.ndim else self

    @property
    def T(self) -> "Formula":
        return call("transpose", self)

    @property
    def flat(self) -> "Formula":
        return call("flat", self)


def _known(key: Any, operation: str, arguments: tuple[Any, ...], sample: Floats) -> Formula:
    if sample.ndim > 2:
        raise ValueError(f"A formula has at most two axes; this has the shape {sample.shape}.")
    text = json.dumps([operation, key], allow_nan=False)
    if text not in _KNOWN:
        _KNOWN[text] = Formula(operation, arguments, sample)
    return _KNOWN[text]


def control(name: str, default: float) -> Formula:
    return _known([name, default], "input", (name,), np.asarray(default, dtype=float))


def data(values: Number) -> Formula:
    """Fixed numbers, which the page carries digit for digit: round long arrays first."""
    if isinstance(values, Formula):
        return values
    array = np.asarray(values, dtype=float)
    plain = (array.astype(int) if np.all(array == array.round()) else array).tolist()
    return _known(plain, "data", (plain,), array)


def call(operation: str, *arguments: Number) -> Formula:
    parts = tuple(map(data, arguments))
    sample = apply(operation, *(part.sample for part in parts))
    return _known([part.serial for part in parts], operation, parts, sample)


def _function(operation: str) -> Callable[..., Formula]:
    return lambda *arguments: call(operation, *arguments)


sqrt, exp, log, floor = map(_function, ("sqrt", "exp", "log", "floor"))
sin, cos, atan2 = map(_function, ("sin", "cos", "atan2"))
pdf, cdf, ppf, lgamma, betainc = map(_function, ("pdf", "cdf", "ppf", "lgamma", "betainc"))
where, minimum, maximum, interp = map(_function, ("where", "min", "max", "interp"))
total, least, greatest = map(_function, ("sum", "least", "greatest"))
cumsum, sort, join, count = map(_function, ("cumsum", "sort", "join", "count"))


def clip(value: Number, low: Number, high: Number) -> Formula:
    return minimum(maximum(value, low), high)


def equal(a: Number, b: Number) -> Formula:
    return abs(data(a) - b) < 1e-12


def only_if(condition: Formula, value: Number) -> Formula:
    """The value where it exists, and otherwise NaN, which a figure shows as a dash."""
    return value + 0 / condition


def mix(start: Number, end: Number, share: Number) -> Formula:
    return data(start) * (1 - data(share)) + data(end) * share


def mean(values: Formula) -> Formula:
    return total(values) / values.sample.shape[-1]


def add_up(terms: Iterable[Number]) -> Formula:
    return reduce(lambda a, b: a + b, map(data, terms))


def spaced(low: Number, high: Number, points: int = 81) -> Formula:
    return mix(low, high, count(points) / (points - 1))


def bell(x: Number, centre: Number = 0, sd: Number = 1) -> Formula:
    """The normal density."""
    return pdf((data(x) - centre) / sd) / sd


def integral(
    integrand: Callable[[Formula], Formula], low: Number, high: Number, points: int = 64
) -> Formula:
    """By Gauss and Legendre's rule. Vectors of limits give a vector of integrals."""
    middle, half = (data(low) + high) / 2, (data(high) - low) / 2
    heights = integrand(middle.column + half.column * call("nodes", points))
    return half * total(heights * call("weights", points))


def derivative(function: Callable[[Formula], Formula], at: Number, step: float = 1e-4) -> Formula:
    """By a central difference."""
    return (function(data(at) + step) - function(data(at) - step)) / (2 * step)


def solve(function: Callable[[Formula], Formula], low: Number, high: Number) -> Formula:
    """Where a function changes sign, once, between the limits: by ever finer grids."""
    for _ in range(4):
        grid = spaced(low, high, 41)
        above = function(grid) > 0
        before = total(equal(above, above[0]))
        low, high = grid[before - 1], grid[before]
    first, second = function(data(low)), function(data(high))
    return mix(low, high, first / (first - second))


def summit(function: Callable[[Formula], Formula], low: Number, high: Number) -> Formula:
    """A function's greatest value between the limits, by ever finer grids."""
    for _ in range(4):
        grid = spaced(low, high, 81)
        values = function(grid)
        best = greatest(count(81) * (values >= greatest(values)))
        low, high = grid[best - 1], grid[best + 1]
    return greatest(values)


def histogram(values: Formula, edges: Formula) -> Formula:
    """How many of the values lie between each edge and the next."""
    below, bins = total(values < edges.column), count(edges.sample.size - 1)
    return below[bins + 1] - below[bins]


def normal_draws(seed: int, *shape: int) -> Floats:
    """Standard normal numbers, rounded to keep the page small."""
    return np.random.default_rng(seed).standard_normal(shape).round(3)


class Sheet:
    """Numbers the formulas that a figure uses, each after those that it is made from."""

    def __init__(self) -> None:
        self.nodes: list[list[Any]] = []
        self._places: dict[int, int] = {}

    def place(self, value: Number) -> int:
        formula = data(value)
        if formula.serial not in self._places:
            is_leaf = formula.operation in ("input", "data")
            arguments = formula.arguments if is_leaf else map(self.place, formula.arguments)
            self.nodes.append([formula.operation, *arguments])
            self._places[formula.serial] = len(self.nodes) - 1
        return self._places[formula.serial]

    def text(self, template: str) -> str:
        """The text with each live number named by its place."""
        return _LIVE_NUMBER.sub(lambda m: f"{{{self.place(_BY_SERIAL[int(m[1])])}:", template)
