"""Stock widgets as the lab uses them, in ways that ipywidgets 7 and 8 share."""

from collections.abc import Iterable
from typing import Any

import ipywidgets as widgets

from ..data.messages import inert_html

UNSET = ""  # a dropdown whose value is None shows no label at all


def field(kind: Any, description: str, **settings: Any) -> Any:
    style, layout = {"description_width": "8.5em"}, {"width": "24em", "max_width": "98%"}
    return kind(description=description, style=style, layout=layout, **settings)


def flow(*children: Any) -> widgets.Box:
    return widgets.Box(children, layout={"flex_flow": "row wrap"})


def folded(title: str, content: Any) -> widgets.Accordion:
    accordion = widgets.Accordion([content])
    accordion.set_title(0, title)
    accordion.selected_index = None
    return accordion


def reveal(widget: Any, shown: bool) -> None:
    widget.layout.display = None if shown else "none"


def alerts(sentences: Iterable[str]) -> str:
    style = "border-left:3px solid #d55e00;padding-left:0.6em;line-height:1.5"
    return "".join(f'<p role="alert" style="{style}">{inert_html(text)}</p>' for text in sentences)


def release(*owned: Any) -> None:
    """Close widgets with all their parts, each of which ipywidgets would keep for ever."""
    for widget in filter(None, owned):
        parts = (getattr(widget, name, None) for name in ("layout", "style"))
        release(*getattr(widget, "children", ()), *parts)
        widget.close()
