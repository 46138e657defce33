"""What every explorer shares: its traits as keywords, its description and its HTML."""

import inspect
from os import PathLike
from pathlib import Path
from typing import Any, ClassVar

import anywidget
import traitlets

from ..data.messages import listing
from . import bundle, embed
from .controls import ControlError, Menu, Slider
from .parts import Action, Panel, Table


class Explorer(anywidget.AnyWidget):
    """A live figure. A subclass declares controls as traits and fills in the class attributes.

    ``_scene`` names the steps of frontend/scene that derive the facts, in order. The first of
    ``_sentences`` whose fact holds is shown; ``""`` always holds. A preset lists only what
    differs from the defaults.
    """

    _title: ClassVar[str]
    _scene: ClassVar[tuple[str, ...]]
    _panels: tuple[Panel, ...]
    _readouts: ClassVar[tuple[tuple[str, str], ...]]
    _sentences: ClassVar[tuple[tuple[str, str], ...]]
    _note: str = ""
    _table: ClassVar[Table | None] = None
    _actions: ClassVar[tuple[Action, ...]] = ()
    _presets: dict[str, dict[str, Any]]
    _first_controls: ClassVar[tuple[str, ...]] = ()
    _controls: ClassVar[dict[str, Slider | Menu]] = {}

    _spec: Any = traitlets.Dict().tag(sync=True)
    # Text and not paths: anywidget watches a path, and the watcher keeps every instance alive.
    _esm = bundle.widget_module()
    _css = bundle.style_sheet()

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        declared = {name: v for name, v in vars(cls).items() if isinstance(v, Slider | Menu)}
        controls = cls._controls | declared
        cls._controls = {name: controls[name] for name in (*cls._first_controls, *controls)}
        if cls.__init__ is Explorer.__init__:  # show the controls in help() and completions
            defaults = {name: trait.default_value for name, trait in cls._controls.items()}
            cls.__signature__ = inspect.Signature(
                [
                    inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=value)
                    for name, value in ({"preset": None} | defaults).items()
                ]
            )
        else:
            _, *own = inspect.signature(cls.__init__).parameters.values()
            cls.__signature__ = inspect.Signature(own)

    def __init__(self, *, preset: str | None = None, **values: Any) -> None:
        unknown = [name for name in values if name not in self._controls and name != "layout"]
        if unknown:
            raise TypeError(
                f"{type(self).__name__} has no control {listing(unknown)}; "
                f"its controls are {listing(list(self._controls), most=20)}."
            )
        if preset is not None and preset not in self._presets:
            raise ControlError(
                f"preset must be one of {listing(list(self._presets))}; got {preset!r}."
            )
        defaults = self._defaults()
        chosen = defaults | self._presets.get(preset or "", {}) | values
        initial = {name: c.validate(self, chosen[name]) for name, c in self._controls.items()}
        spec = {
            "name": type(self).__name__,
            "title": self._title,
            "scene": self._scene,
            "controls": [control.describe(self) for control in self._controls.values()],
            "panels": [panel.describe() for panel in self._panels],
            "readouts": self._readouts,
            "sentences": self._sentences,
            "note": self._note,
            "table": self._table._asdict() if self._table else None,
            "actions": [action._asdict() for action in self._actions],
            "presets": [(name, defaults | changes) for name, changes in self._presets.items()],
            "initial": initial,
            "data": self._data(),
        }
        self._owns_layout = "layout" not in values
        super().__init__(_spec=spec, **(chosen | initial))

    def _defaults(self) -> dict[str, Any]:
        return {name: trait.default_value for name, trait in self._controls.items()}

    def _data(self) -> dict[str, Any]:
        """Whatever Python draws or fits ahead for the page."""
        return {}

    def _values(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self._controls}

    def _snapshot(self) -> dict[str, Any]:
        return self._spec | {"initial": self._values()}

    def to_html(self, path: str | PathLike[str]) -> None:
        """Write the explorer, as it is now, to one live HTML file that needs no network."""
        Path(path).write_text(embed.document(self._snapshot()), encoding="utf-8")

    def close(self) -> None:
        """Remove the explorer from the page and release it in the kernel."""
        if self.comm is not None and self._owns_layout:
            self.layout.close()  # ipywidgets would keep it for the life of the kernel
        super().close()

    def __repr__(self) -> str:
        values = ", ".join(f"{name}={value!r}" for name, value in self._values().items())
        return f"{type(self).__name__}({values})"

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        bundle = super()._repr_mimebundle_(**kwargs)
        if bundle is None:
            return None
        # Jupyter prefers the widget. Whatever has no kernel shows the HTML, which is live too.
        data, metadata = bundle
        return data | {"text/html": embed.fragment(self._snapshot())}, metadata
