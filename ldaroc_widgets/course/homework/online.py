"""What the course sites' quizzes share."""

import base64
from collections.abc import Callable
from html import escape
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from ...figures import Figure, raster
from ...live.still_output import png
from ...problems.display import Words, precision, statement_html, words_html
from ...problems.question import Numerical, Question

#: No site reads all that the book's own boxes read.
HOW_TO_TYPE = (
    "Type a plain number with a decimal point, such as 0.84 or -1.5, "
    "and no percentage, fraction, unit or thousands separator."
)
_DRAWN: WeakKeyDictionary[Figure, tuple[dict[str, Any], bytes, str]] = WeakKeyDictionary()


def number(value: float) -> str:
    """Never with an exponent, which a site may not read."""
    return np.format_float_positional(value + 0.0, 10, fractional=False, trim="-")


def distinct(variants: list[Question], most: int) -> list[Question]:
    return list({statement_html(question): question for question in variants[:most]}.values())


def inline(picture: bytes) -> str:
    return f"data:image/png;base64,{base64.b64encode(picture).decode()}"


def _picture(figure: Figure) -> tuple[bytes, str]:
    """A PNG and its description. Each site's file has the same, and drawing is slow."""
    spec = figure._snapshot()
    if figure not in _DRAWN or _DRAWN[figure][0] != spec:
        values = spec["initial"] | {"step": spec["still_step"]}
        drawing, described = raster.still(spec, values, is_fine=True)
        _DRAWN[figure] = spec, png(drawing), described
    return _DRAWN[figure][1:]


def posed(question: Question, words: Words, address: Callable[[bytes], str]) -> str:
    """The question in HTML. ``address`` keeps a PNG, and says where."""
    text = words_html(question, words)
    if question.figure:
        picture, described = _picture(question.figure)
        text += f'<p><img src="{address(picture)}" alt="{escape(described)}"></p>'
    if isinstance(question, Numerical):
        text += f"<p>{precision(question)}. {HOW_TO_TYPE}</p>"
    return text
