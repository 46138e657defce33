"""A still picture that a notebook keeps when the kernel has gone, and that follows the figure.

It is an output of its own, because Jupyter shows only the widget of an output that has one, even
when all that it can show of it is "model not found". The live figure hides it.
"""

import asyncio
import base64
import io
import textwrap
from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING, Any, NamedTuple

from IPython import get_ipython
from IPython.display import display, update_display

from ..data.messages import inert_html

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PAUSE_SECONDS = 0.7  # drawing takes longer than the gap between a drag's messages
_COLOURS = 48


class Still(NamedTuple):
    figure: "Figure"
    description: str


def png(figure: "Figure") -> bytes:
    from PIL import Image

    drawn, packed = io.BytesIO(), io.BytesIO()
    figure.savefig(drawn, format="tiff", dpi=figure.dpi, facecolor="white")
    few_colours = Image.open(drawn).convert("RGB").quantize(_COLOURS, Image.Quantize.FASTOCTREE)
    few_colours.save(packed, "png", optimize=True)
    return packed.getvalue()


def mime_bundle(still: Still, marker: str) -> dict[str, str]:
    data = base64.b64encode(png(still.figure)).decode()
    return {
        "image/png": data,
        "text/plain": textwrap.fill(still.description, 100),
        "text/html": f'<div class="{marker}"><img alt="A still picture, described below" '
        f'style="max-width:100%" src="data:image/png;base64,{data}">'
        f"<p>{inert_html(still.description)}</p></div>",
    }


class StillOutput:
    """Shows ``render``'s bundle, and replaces it once the figure has come to rest."""

    def __init__(
        self, render: Callable[[], dict[str, str]], name: str, send: Callable[[Any], None]
    ) -> None:
        self._render, self._name, self._send = render, name, send
        self._stale = False
        self._timer: asyncio.TimerHandle | None = None
        self._events = get_ipython().events
        self._events.register("post_run_cell", self._refresh)

    def show(self) -> None:
        display(self._render(), raw=True, display_id=self._name)

    def outdate(self) -> None:
        self._stale = True
        if self._timer:
            self._timer.cancel()
        with suppress(RuntimeError):  # with no event loop, the end of the next cell will do
            self._timer = asyncio.get_running_loop().call_later(_PAUSE_SECONDS, self._refresh)

    def _refresh(self, _: Any = None) -> None:
        if self._stale:
            self._stale = False
            bundle = self._render()
            update_display(bundle, raw=True, display_id=self._name)
            self._send({"still": bundle})  # for a page that has been reloaded

    def stop(self) -> None:
        self._refresh()
        self._events.unregister("post_run_cell", self._refresh)
