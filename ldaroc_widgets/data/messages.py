"""Phrases shared by the messages."""

from collections.abc import Sequence
from html import escape
from typing import Any

import numpy as np


def listing(items: Sequence[Any] | np.ndarray, most: int = 8) -> str:
    """``'a', 'b' and 3 more``: the items as Python would write them."""
    shown = [repr(item.item() if isinstance(item, np.generic) else item) for item in items[:most]]
    if len(items) > most:
        shown.append(f"{len(items) - most:,} more")
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def named(noun: str, items: Sequence[Any] | np.ndarray) -> str:
    """``row 3`` or ``rows 3 and 7``."""
    return f"{noun}{'' if len(items) == 1 else 's'} {listing(items)}"


def rows_at(source: Any, positions: np.ndarray) -> str:
    """Name rows by their index labels if ``source`` is from pandas, else by position from 0."""
    return named("row", source.index[positions] if hasattr(source, "iloc") else positions)


def inert_html(text: str) -> str:
    """HTML that shows ``text`` as it is, even where a notebook typesets what is between dollars."""
    # MathJax pairs delimiters only within one element.
    return escape(text).replace("\\", "<span>\\</span>").replace("$", "<span>$</span>")
