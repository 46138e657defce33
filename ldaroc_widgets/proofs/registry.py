"""Find a proof's figure by the label of its result."""

import pkgutil
from collections.abc import Callable
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from ..live.checks import require
from ..live.proof.figure import Figure
from ..live.proof.widget import ProofFigure, widget_class

Declaration = Callable[[Figure], None]

_DECLARED: dict[str, tuple[str, str, Declaration]] = {}


def proof(label: str, title: str, statement: str) -> Callable[[Declaration], Declaration]:
    """Declare the figure of a proof. ``statement`` is the result in one line of plain text."""

    def register(declaration: Declaration) -> Declaration:
        if label in _DECLARED:
            raise ValueError(f"Two figures have the label {label!r}.")
        _DECLARED[label] = title, statement, declaration
        return declaration

    return register


@cache
def labels() -> list[str]:
    for module in pkgutil.iter_modules([str(Path(__file__).parent)]):
        import_module(f"{__package__}.{module.name}")
    return sorted(_DECLARED)


@cache
def _widget_class(label: str) -> type[ProofFigure]:
    title, statement, declare = _DECLARED[label]
    figure = Figure(label, title, statement)
    declare(figure)
    return widget_class(figure)


def proof_figure(label: str, **values: Any) -> ProofFigure:
    """The live figure that stands beside a proof in the book, as a widget.

    Like an explorer, it has a trait for each slider and a ``to_html(path)`` method.

    Parameters
    ----------
    label
        The result's label, such as ``"thm-youden"``. It ends the address of the result in the book.
    **values
        Where the sliders start, and ``step``, the number of the step to show.

    Examples
    --------
    >>> figure = proof_figure("thm-youden", delta=1)
    >>> figure.step = 3
    >>> figure
    proof_figure('thm-youden', delta=1.0, theta=-1.0, step=3)
    """
    require("The book", "proof", str(label), labels())
    return _widget_class(label)(**values)
