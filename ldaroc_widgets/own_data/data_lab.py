"""The case study on the reader's own file, with no code to write."""

import base64
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from html import escape
from os import PathLike, fspath
from typing import Any, NoReturn

import ipywidgets as widgets
import pandas as pd
from IPython import get_ipython
from IPython.display import display

from ..data.messages import inert_html, listing
from ..data.wisconsin import load_wisconsin
from ..live.still_output import StillOutput
from ..study.analysis import Analysis
from . import work
from .choices import OTHERS, Choices
from .columns import Profile, profile
from .parts import UNSET, alerts, field, flow, release, reveal
from .reading import Reading
from .words import in_the_labs_words

_DEFAULTS = {"test_size": 0.2, "seed": 45, "stratify": True, "drop_missing": False, "folds": UNSET}
_DEMANDS = [("none", UNSET), ("sensitivity (TPR)", "at_tpr"), ("specificity (1 − FPR)", "at_fpr")]


class DataLab(widgets.VBox):
    """Upload a table, choose the label and the features, and see theory against experiment.

    The lab asks wherever the table leaves a choice open. It needs a running kernel, and a saved
    notebook keeps its report and its picture. Uploads and saved files go to the notebook's folder,
    and never replace another file.

    Parameters
    ----------
    source : path, optional
        A file to start from. The default is the Wisconsin data.

    Attributes
    ----------
    result : Analysis or None
        What ``analyze`` returned for the current choices, or None while a question or an error
        stands.

    Examples
    --------
    >>> round(DataLab().result.model.auc, 2)
    0.96
    """

    result: Analysis | None = None
    _still: StillOutput | None = None

    def __init__(self, source: str | PathLike[str] | None = None) -> None:
        self._table: pd.DataFrame | None = None
        self._profiles: dict[str, Profile] = {}
        self._filling = False
        self._reading = Reading(self._take)
        super().__init__(self._build())
        if source is None:
            self._reading.status.value = "<b>Wisconsin breast cancer data</b>"
            table = pd.concat(load_wisconsin(None), axis=1)
            self._take(table, is_new=True, features=["mean area", "mean smoothness"])
            return
        name = fspath(source)
        if get_ipython() and work.is_slow_to_read(name):
            display(self._reading.progress)  # the lab itself appears only once the file is read
        self._reading.open(name, name)

    def _build(self) -> list[Any]:
        self._label = field(widgets.Dropdown, "Label column")
        self._positive = field(widgets.Dropdown, "Positive class")
        self._against = field(widgets.Dropdown, "Negative class")
        self._features = field(widgets.SelectMultiple, "Features", rows=9)
        share = {"min": 0, "max": 0.95, "step": 0.05, "continuous_update": False}
        folds = [("none", UNSET), ("5 folds", 5), ("10 folds", 10)]
        self._options = {
            "test_size": field(widgets.FloatSlider, "Test share", **share),
            "seed": field(widgets.BoundedIntText, "Seed", max=2**31 - 1),
            "folds": field(widgets.Dropdown, "Cross-validation", options=folds),
            "stratify": field(widgets.Checkbox, "Stratify the split", indent=False),
            "drop_missing": field(widgets.Checkbox, "Drop incomplete rows", indent=False),
        }
        self._demand = field(widgets.Dropdown, "Required rate", options=_DEMANDS)
        rates = {"min": 0.5, "max": 0.99, "step": 0.01, "continuous_update": False}
        self._rate = field(widgets.FloatSlider, "At least", value=0.9, **rates)
        self._message, self._unused, self._summary, self._report, self._code, self._saved = (
            widgets.HTML() for _ in range(6)
        )
        self._markers = widgets.HTML()
        self._displaced = False  # whether the label was a chosen feature until it became the label
        self._picture = widgets.Image(format="png", layout={"width": "820px", "max_width": "98%"})
        self._save_figure = widgets.Button(description="Save the figure")
        self._save_table = widgets.Button(description="Save the ROC table")
        saving = flow(self._save_figure, self._save_table, self._saved)
        self._results = widgets.VBox(
            [self._picture, self._summary, self._report, self._markers, saving, self._code]
        )

        self._label.observe(self._label_changed, "value")
        self._positive.observe(self._positive_changed, "value")
        others = (self._against, self._features, self._demand, self._rate, *self._options.values())
        for control in others:
            control.observe(self._update, "value")
        self._save_figure.on_click(lambda _: self._save("figure", ".png", work.draw))
        self._save_table.on_click(lambda _: self._save("table", ".csv", work.roc_table))

        self._choosing = flow(
            widgets.VBox([self._label, self._positive, self._against, self._features]),
            widgets.VBox([*self._options.values(), self._demand, self._rate]),
        )
        return [self._reading.box, self._choosing, self._unused, self._message, self._results]

    @contextmanager
    def _filling_in(self) -> Iterator[None]:
        """Set several controls and analyse once, afterwards."""
        self._filling = True
        try:
            yield
        finally:
            self._filling = False
        self._update()

    def _take(
        self, table: pd.DataFrame | None, is_new: bool, features: list[str] | None = None
    ) -> None:
        """Offer a table's columns. Choices outlive only a new reading of the same columns."""
        before, self._table = self._profiles, table
        columns = () if table is None else table.items()
        self._profiles = {name: profile(name, column) for name, column in columns}
        with self._filling_in():
            if is_new:
                self._demand.value = UNSET
                for name, value in _DEFAULTS.items():
                    self._options[name].value = value
            if is_new or before != self._profiles:
                candidates = [name for name, own in self._profiles.items() if own.could_be_label]
                _offer(self._label, [(name, name) for name in self._profiles], _only(candidates))
                self._displaced = False
                self._offer_classes()
                self._offer_features(features)

    def _offer_classes(self) -> None:
        label = self._label.value
        classes = list(self._profiles[label].classes) if label is not None else []
        positive = classes[-1] if set(classes) in ({0, 1}, {-1, 1}) else None
        _offer(self._positive, [(str(own), own) for own in classes], positive)
        self._offer_opponents()

    def _offer_opponents(self) -> None:
        positive = self._positive.value
        others = [] if positive is None else [c for _, c in self._positive.options if c != positive]
        options = [(str(own), (own,)) for own in others]
        options += [(OTHERS, tuple(others))] * (len(others) > 1)
        _offer(self._against, options, _only([value for _, value in options]))

    def _offer_features(self, chosen: list[str] | None) -> None:
        usable = {n: p for n, p in self._profiles.items() if p.usable and n != self._label.value}
        self._features.options = [
            (f"{name} ({list(own.classes)[1]} = 1)" if own.coding else name, name)
            for name, own in usable.items()
        ]
        if chosen is None:
            chosen = [name for name, own in usable.items() if not own.objection]
        self._features.value = [name for name in usable if name in chosen]

    def _label_changed(self, change: Any) -> None:
        if not self._filling:
            with self._filling_in():
                self._offer_classes()
                # A measurement that was made the label by a slip comes back. An outcome does not.
                returns = self._displaced and not self._profiles[change.old].could_be_label
                self._displaced = change.new in self._features.value
                self._offer_features([*self._features.value, *[change.old] * returns])

    def _positive_changed(self, _: Any) -> None:
        if not self._filling:
            with self._filling_in():
                self._offer_opponents()

    def _choices(self) -> Choices:
        options = {name: c.value for name, c in self._options.items() if c.value != UNSET}
        method, rate = self._demand.value, self._rate.value
        demand = (method, round(rate if method == "at_tpr" else 1 - rate, 6)) if method else None
        against, features = self._against.value, list(self._features.value)
        label, positive = self._label.value, self._positive.value
        return Choices(
            self._profiles, label, positive, against and list(against), features, options, demand
        )

    def _update(self, _: Any = None) -> None:
        if self._filling:
            return
        choices, self.result = self._choices(), None
        ids = [name for name in choices.features if self._profiles[name].is_id]
        said = [f"{name!r} looks like an id, which can give the class away." for name in ids]
        if self._table is not None:
            said += [choices.question] if choices.question else self._analyse(choices, self._table)
        if self.result is None:
            self._picture.value, self._summary.value = b"", ""
            self._report.value = self._code.value = self._markers.value = ""
        self._message.value, self._saved.value = alerts(said), ""
        unused = (
            inert_html(f"Left out ({why}): {listing(names, len(names))}.")
            for why, names in choices.left_out().items()
        )
        self._unused.value = f'<p style="line-height:1.5">{"<br>".join(unused)}</p>'
        reveal(self._choosing, self._table is not None)
        reveal(self._against, len(self._against.options) > 1)
        reveal(self._rate, choices.demand is not None)
        reveal(self._results, self.result is not None)
        if self._still:
            self._still.outdate()

    def _analyse(self, choices: Choices, table: pd.DataFrame) -> list[str]:
        """Fill in the results, and return what there is to say about them."""
        try:
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always", UserWarning)
                result = choices.run(table)
            self._picture.value = work.draw(result)
        except ValueError as error:
            return [in_the_labs_words(str(error))]
        self.result, self._summary.value = result, result._repr_html_()
        self._markers.value = work.marker_report(result)
        report = work.demand_report(result, *choices.demand) if choices.demand else ""
        self._report.value = f'<p style="line-height:1.5">{inert_html(report)}</p>'
        code = escape(choices.code(self._reading.name, self._reading.keywords))
        self._code.value = f'<pre style="line-height:1.4;white-space:pre-wrap">{code}</pre>'
        return [in_the_labs_words(str(warning.message)) for warning in caught]

    def _save(self, what: str, suffix: str, render: Callable[[Analysis], bytes]) -> None:
        if self.result is None:
            return
        try:
            path = work.save_new(f"roc-{what}", suffix, render(self.result))
            self._saved.value = f"Saved as {path} in the notebook's folder."
        except OSError as error:
            self._saved.value = inert_html(f"The {what} could not be saved: {error}")

    def _still_bundle(self) -> dict[str, str]:
        picture = base64.b64encode(self._picture.value).decode()
        image = picture and (
            '<img alt="The fitted rule, and its ROC curves" style="width:820px;max-width:100%" '
            f'src="data:image/png;base64,{picture}">'
        )
        parts = (self._message, self._summary, self._report, self._markers, self._code)
        shown = f"{self._reading.status.value}<br>{image}{''.join(part.value for part in parts)}"
        return {
            "text/html": f'<div class="{self._reading.upload._still_class}">{shown}</div>',
            "text/plain": repr(self.result) if self.result else "The lab has no result yet.",
        }

    def _ipython_display_(self, **_: Any) -> None:
        view = {"version_major": 2, "version_minor": 0, "model_id": self.model_id}
        bundle = {"text/plain": repr(self), "application/vnd.jupyter.widget-view+json": view}
        display(bundle, raw=True)
        if self._still is None and hasattr(get_ipython(), "kernel"):
            upload = self._reading.upload
            self._still = StillOutput(self._still_bundle, upload._still_class, upload.send)
        if self._still:
            self._still.show()

    def close(self) -> None:
        """Remove the lab from the page, and release its widgets and its table in the kernel."""
        if self._still:
            self._still.stop()
            self._still = None
        if self.comm is not None:
            release(*self.children, self.layout)
            self._table = None
            self._reading.forget()
        super().close()

    def __reduce_ex__(self, protocol: Any) -> NoReturn:
        raise TypeError("DataLab is a live widget, and cannot be pickled. Pickle its .result.")

    def __repr__(self) -> str:
        return "<DataLab: run this notebook to use it>"


def _only(candidates: list[Any]) -> Any:
    return candidates[0] if len(candidates) == 1 else None


def _offer(menu: widgets.Dropdown, options: list[tuple[str, Any]], value: Any) -> None:
    menu.options = ()  # equal options, such as 1 and True, would otherwise keep their old words
    menu.options = options
    menu.value = value
