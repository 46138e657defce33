"""The part of the lab that reads a file, and lets the reader settle what the file leaves open."""

import warnings
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import ipywidgets as widgets
import pandas as pd

from ..data.messages import inert_html
from ..tables.limits import MOST_BYTES
from ..tables.messages import Answers, Doubt
from ..tables.options import Options
from ..tables.reader import first_rows, read
from .parts import UNSET, alerts, field, flow, folded, release, reveal
from .upload import Upload
from .words import in_the_labs_words
from .work import save_new

_PREVIEW_ROWS, _PREVIEW_COLUMNS = 6, 12
_LISTS = ("missing", "text")
_VALUES = {
    **{"','": "comma", "';'": "semicolon", "'\\t'": "tab", "'|'": "bar", "' '": "space"},
    **{"'.'": "point", "False": "none"},
}


class Reading:
    """Calls ``on_table`` with the table, or None, and whether the file is a new one."""

    def __init__(self, on_table: Callable[[pd.DataFrame | None, bool], None]) -> None:
        self.name: str | None = None
        self._content: Any = None
        self._kept = ""  # what became of an upload
        self._stamp: object = None
        self._on_table, self._setting = on_table, False
        self.upload = Upload(self._uploaded, self._advance)
        self.path = field(widgets.Text, "or give a path", continuous_update=False)
        self.controls = {
            **{
                name: field(widgets.Dropdown, words, options=_automatic(*values))
                for name, words, values in (
                    ("sep", "Separator", ",;\t| "),
                    ("decimal", "Decimal mark", ".,"),
                    ("header", "Line of names", (False, *range(1, 251))),
                    ("footer", "Last rows to skip", range(11)),
                )
            },
            **{
                name: field(widgets.Text, words, placeholder=hint, continuous_update=False)
                for name, words, hint in (
                    ("encoding", "Encoding", "automatic"),
                    ("sheet", "Sheet", "automatic"),
                    ("missing", "No value", "codes; with semicolons"),
                    ("text", "Text columns", "names; with semicolons"),
                )
            },
        }
        self.progress = field(widgets.FloatProgress, "Reading", max=1)
        self.status, self.preview, self.doubts = widgets.HTML(), widgets.HTML(), widgets.VBox()
        reveal(self.progress, False)
        self.box = widgets.VBox(
            [
                flow(self.upload, self.path),
                widgets.HTML("CSV, TSV, xlsx, xls or ods. An upload is kept beside the notebook."),
                self.progress,
                self.status,
                self.preview,
                self.doubts,
                folded("Reading options", flow(*self.controls.values())),
            ]
        )
        self.path.on_msg(self._path_entered)
        self.path.observe(self._path_given, "value")
        for control in self.controls.values():
            control.observe(self._option_changed, "value")

    @property
    def keywords(self) -> dict[str, Any]:
        """What to pass to ``read_table``."""
        given = {key: c.value for key, c in self.controls.items() if c.value != UNSET}
        lists = {k: [part.strip() for part in given[k].split(";")] for k in _LISTS if k in given}
        return given | lists

    def open(self, name: str, content: Any, kept: str = "") -> None:
        self.name, self._content, self._kept = name, content, kept
        # The last file's options would misread this one.
        self._set(dict.fromkeys(self.controls, UNSET))
        self._read(is_new=True)

    def forget(self) -> None:
        self._content = None

    def _uploaded(self, name: str, content: bytes | None) -> None:
        if content is None:
            reveal(self.progress, False)
            limit = f"the limit of {MOST_BYTES // 10**6} MB"
            self._ask([(f"{name} is larger than {limit}. Save fewer rows or columns.", {})])
            return
        self.path.value = ""
        given = Path(Path(name).name or "table")
        # The code that the lab shows needs a file, and must not find another of that name.
        try:
            kept = save_new(given.stem, given.suffix, content)
            note = "" if kept == given else "It was renamed, since another file had its name."
        except OSError:
            kept = Path(f"PATH/TO/{given}")
            note = "It could not be kept beside the notebook, so the code below needs its path."
        self.open(str(kept), content, note)

    def _path_entered(self, _: Any, message: dict[str, Any], buffers: Any) -> None:
        """Enter on an unchanged path reads the file again, if that has changed."""
        is_same = message.get("event") == "submit" and self.path.value == self._content
        if is_same and _stamp_of(self._content) != self._stamp:
            self._read(is_new=False)

    def _path_given(self, change: Any) -> None:
        if change.new:
            self.open(change.new, change.new)

    def _option_changed(self, _: Any) -> None:
        if not self._setting:
            self._read(is_new=False)

    def _set(self, values: dict[str, Any]) -> None:
        self._setting = True
        try:
            for key, value in values.items():
                self.controls[key].value = value
        finally:
            self._setting = False

    def _answer(self, keywords: dict[str, Any]) -> None:
        more = {
            k: "; ".join([*self.keywords.get(k, ()), *keywords[k]]) for k in _LISTS if k in keywords
        }
        self._set(keywords | more)
        self._read(is_new=False)

    def _read(self, is_new: bool) -> None:
        if self._content is None:
            return
        table, failure = None, []
        self._stamp = _stamp_of(self._content)
        self._advance(0)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", UserWarning)
            try:
                table = read(self._content, Options(**self.keywords), self._advance)
            except (ValueError, OSError) as error:
                text, answers = _doubt(error)
                failure = [(f"{self.name} could not be read. {text}", answers)]
        reveal(self.progress, False)
        self._ask([*failure, *(_doubt(warning.message) for warning in caught)])
        self.preview.value = self._first_rows(self.keywords)
        size = "" if table is None else f": {len(table):,} rows, {table.shape[1]:,} columns"
        self.status.value = f"<b>{inert_html(f'{self.name}{size}')}</b> {self._kept}"
        if table is not None and isinstance(table.index, pd.RangeIndex):
            table.index += 1  # errors then count rows as a person would
        self._on_table(table, is_new)

    def _advance(self, share: float) -> None:
        reveal(self.progress, True)
        self.progress.value = round(share, 2)  # each new value is a message to the browser

    def _ask(self, doubts: list[tuple[str, Answers]]) -> None:
        def button(words: str, keywords: dict[str, Any]) -> widgets.Button:
            made = widgets.Button(description=words, layout={"width": "auto"})
            made.on_click(lambda _: self._answer(keywords))
            return made

        old = self.doubts.children
        self.doubts.children = [
            part
            for text, answers in doubts
            for part in (
                widgets.HTML(alerts([text])),
                flow(*map(button, answers, answers.values())),
            )
        ]
        release(*old)

    def _first_rows(self, keywords: dict[str, Any]) -> str:
        with suppress(ValueError, OSError), warnings.catch_warnings(action="ignore"):
            try:
                return _preview(first_rows(self._content, Options(**keywords), _PREVIEW_ROWS))
            except Doubt as doubt:  # about the sheet or the encoding: show what each would give
                return "".join(
                    f"<i>{inert_html(words)}</i>{shown}"
                    for words, answer in list(doubt.answers.items())[:6]
                    if (shown := self._first_rows(keywords | answer))
                )
        return ""


def _doubt(error: object) -> tuple[str, Answers]:
    answers = getattr(error, "answers", {})
    return in_the_labs_words(str(error), bool(answers)), answers


def _stamp_of(content: Any) -> object:
    """What changes when a file does."""
    with suppress(OSError, ValueError, TypeError):
        facts = Path(content).expanduser().stat()
        return facts.st_mtime_ns, facts.st_size
    return None


def _preview(rows: list[Any]) -> str:
    def cell(text: str, style: str = "") -> str:
        short = text if len(text) < 25 else f"{text[:23]}…"
        return f'<td style="padding:0 0.6em;white-space:nowrap{style}">{inert_html(short)}</td>'

    lines = "".join(
        f"<tr>{cell(f'line {line}', ';opacity:0.7')}"
        + "".join(cell(str(value)) for value in cells[:_PREVIEW_COLUMNS])
        + cell("…" * (len(cells) > _PREVIEW_COLUMNS))
        + "</tr>"
        for line, cells, _ in rows
    )
    return f'<div style="overflow-x:auto;line-height:1.5"><table>{lines}</table></div>'


def _automatic(*values: Any) -> list[tuple[str, Any]]:
    return [
        ("automatic", UNSET),
        *((_VALUES.get(repr(value), str(value)), value) for value in values),
    ]
