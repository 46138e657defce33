"""What a formula's operations mean. frontend/figure/operations.js gives each the same meaning."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.polynomial.legendre import leggauss
from scipy import special

from ..theory.checks import Floats

# Those that numpy and JavaScript's Math both have.
ELEMENTARY = (
    *("abs", "sign", "floor", "ceil", "trunc", "sqrt", "cbrt", "hypot", "exp", "expm1"),
    *("log", "log2", "log10", "log1p", "sin", "cos", "tan", "sinh", "cosh", "tanh"),
)
INVERTED = ("sin", "cos", "tan", "tan2", "sinh", "cosh", "tanh")

_legendre = lru_cache(leggauss)

OPERATIONS: dict[str, Callable[..., Any]] = {
    # Entry by entry, with numpy's broadcasting. True is 1 and false is 0.
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "**": np.power,
    "<": np.less,
    "<=": np.less_equal,
    "min": np.minimum,
    "max": np.maximum,
    "where": np.where,
    **{name: getattr(np, name) for name in ELEMENTARY},
    **{f"a{name}": getattr(np, f"arc{name}") for name in INVERTED},
    "pdf": lambda z: np.exp(-z * z / 2) / np.sqrt(2 * np.pi),
    "cdf": special.ndtr,
    "ppf": special.ndtri,
    "lgamma": special.gammaln,
    "betainc": special.betainc,
    # Along the last axis.
    "sum": lambda values: np.sum(values, axis=-1),
    "least": lambda values: np.min(values, axis=-1),
    "greatest": lambda values: np.max(values, axis=-1),
    "cumsum": lambda values: np.cumsum(values, axis=-1),
    "sort": np.sort,
    # Making and reshaping.
    "count": np.arange,
    "nodes": lambda n: _legendre(int(n))[0],
    "weights": lambda n: _legendre(int(n))[1],
    "column": lambda values: values[:, None],
    "transpose": np.transpose,
    "flat": np.ravel,
    "join": lambda *parts: np.hstack(parts),
    "take": lambda values, at: np.take(
        values, np.nan_to_num(at).clip(0, values.size - 1).astype(int)
    ),
    "interp": np.interp,
}


def apply(operation: str, *arguments: Floats) -> Floats:
    # A branch that "where" discards may well divide by zero.
    with np.errstate(all="ignore"):
        return np.asarray(OPERATIONS[operation](*arguments), dtype=float)


def evaluate(
    nodes: Sequence[Sequence[Any]], inputs: Mapping[str, float], fineness: int = 1
) -> list[Floats]:
    """The value of every node, with integrals on ``fineness`` times their points."""
    values: list[Floats] = []
    with np.errstate(all="ignore"):  # once, since it costs more than most operations
        for operation, *arguments in nodes:
            if operation == "input":
                value = inputs[arguments[0]]
            elif operation == "data":
                value = arguments[0]
            elif operation in ("nodes", "weights"):
                value = OPERATIONS[operation](values[arguments[0]] * fineness)
            else:
                value = OPERATIONS[operation](*[values[i] for i in arguments])
            values.append(np.asarray(value, dtype=float))
    return values
