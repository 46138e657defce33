"""The built book, in a folder or in the zip that its site offers, and the parts of its pages."""

import base64
import mimetypes
import posixpath
import re
import zipfile
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from functools import cached_property
from html import unescape
from pathlib import Path
from typing import NamedTuple

ARCHIVE, AMPLE_FONT = "ldaroc-book.zip", "_static/math-ample.woff2"
# A press that comes before the deck's script is kept for it.
PRESENT = (
    '<button type="button" class="lw-present" data-action="present" '
    'onclick="this.dataset.pressed=1">Present</button>'
)
# Each is loaded late, and only by a page that has one of its marks.
LATE_SCRIPTS = {
    "figures.js": 'lw-figure lw-proof|"goal"',
    "practice.js": "data-problem|lw-contents",
    "deck.js": 'data-action="present"',
}

_LANDMARK = "book/05-roc.html"
_MOVED = re.compile('<p class="moved" id="([^"]+)">This has <a href="([^"]+)"')
_LABELLED = re.compile(
    r'<section [^>]*?id="(?P<section>[^"]+)">\s*(?P<labels>(?:<span id="[^"]+"></span>)*)'
    r"(?:<button [^>]*>Present</button>)?"
    r"<h(?P<level>\d)>(?P<heading>.*?)</h\d>"
    r'|<div class="(?P<kind>proof|exercise) [^"]*" id="(?!proof-of-)(?P<label>[^"]+)">\s*'
    r'<p class="admonition-title">(?P<title>.*?)</p>',
    re.DOTALL,
)
_LINK_MARK = re.compile(r'<a class="headerlink".*?</a>')


class Part(NamedTuple):
    """A chapter, a section, a result or an exercise."""

    kind: str  # "page", "section", "proof" for any result, or "exercise"
    page: str
    id: str
    title: str  # HTML
    start: int

    @property
    def preview_attribute(self) -> str:
        """What makes a link to it open in place, if it can."""
        return " data-cites" if self.kind in ("proof", "exercise") else ""

    @property
    def address(self) -> str:
        return self.page if self.kind == "page" else f"{self.page}#{self.id}"


def element_at(page: str, start: int, tag: str) -> str:
    """From ``start`` to the end of the first such element."""
    depth = 0
    for found in re.compile(rf"<(/?){tag}\b[^>]*>").finditer(page, start):
        depth += -1 if found[1] else 1
        if not depth:
            return page[start : found.end()]
    raise ValueError(f"A <{tag}> is not closed.")


def plain(markup: str) -> str:
    return " ".join(unescape(re.sub("<[^>]*>", "", markup)).split())


def rebased(markup: str, old: str, new: str, keeps_anchors: bool = False) -> str:
    """Markup from the page ``old``, with its addresses as they must be on the page ``new``."""

    def moved(found: re.Match[str]) -> str:
        path, mark, anchor = found[2].partition("#")
        if re.match(r"[a-z]+:|/", path) or (keeps_anchors and not path):
            return found[0]
        whole = posixpath.normpath(posixpath.join(old, "..", path)) if path else old
        return f'{found[1]}{posixpath.relpath(whole, posixpath.dirname(new) or ".")}{mark}{anchor}"'

    return re.sub(r'( (?:href|src|action|data-variants)=")([^"]*)"', moved, markup)


def nearest(name: str, known: Iterable[str]) -> str:
    """A suggestion to end a message with."""
    near = get_close_matches(name, list(known), 1, 0.5)
    return f" Did you mean {near[0]!r}?" if near else ""


class Book:
    def __init__(self, place: Path | None) -> None:
        checkout = Path(__file__).parents[2] / "_build/html"
        if place is None and not checkout.is_dir():
            raise ValueError(
                f"This needs the built book. Name its folder, or its {ARCHIVE}, with --book."
            )
        self.place = place = place or checkout
        if place.is_dir():
            names = [
                path.relative_to(place).as_posix() for path in place.rglob("*") if path.is_file()
            ]
        elif zipfile.is_zipfile(place):
            with zipfile.ZipFile(place) as archive:
                names = [name for name in archive.namelist() if not name.endswith("/")]
        else:
            raise ValueError(
                f"--book is the built book's folder or its zip, and {place} is neither."
            )
        tops = [
            name.removesuffix(_LANDMARK) for name in names if f"/{name}".endswith(f"/{_LANDMARK}")
        ]
        if not tops:
            raise ValueError(f"{place} is not the built book: it has no {_LANDMARK}.")
        self._top = min(tops, key=len)
        inside = (name.removeprefix(self._top) for name in names if name.startswith(self._top))
        self.names = sorted(
            name
            for name in inside
            if re.search(r"(^|[/\\])\.|^/|:", name) is None and not name.endswith(ARCHIVE)
        )
        self._read: dict[str, bytes] = {}

    def read(self, name: str) -> bytes:
        if self.place.is_dir():
            return (self.place / self._top / name).read_bytes()
        if not self._read:
            with zipfile.ZipFile(self.place) as archive:
                self._read = {own: archive.read(self._top + own) for own in self.names}
        return self._read[name]

    def text(self, name: str) -> str:
        return self.read(name).decode()

    @cached_property
    def parts(self) -> dict[str, Part]:
        """By label. A chapter also goes by its number, and a section by ``chapter#heading``."""
        found: dict[str, Part] = {}
        for page in (name for name in self.names if re.fullmatch(r"book/[^/]+\.html", name)):
            text, own = self.text(page), [Path(page).stem]
            own += [page[5:7].lstrip("0")] * page[5:7].isdigit()
            for one in _LABELLED.finditer(text, max(0, text.find("<article"))):
                if one["kind"]:
                    part = Part(one["kind"], page, one["label"], one["title"].strip(), one.start())
                    found.setdefault(part.id, part)
                    continue
                kind = "page" if one["level"] == "1" else "section"
                part = Part(
                    kind, page, one["section"], _LINK_MARK.sub("", one["heading"]), one.start()
                )
                labels = re.findall('id="([^"]+)"', one["labels"])
                own += labels * (kind == "page")
                for label in (
                    own if kind == "page" else [*labels, *(f"{name}#{part.id}" for name in own)]
                ):
                    found.setdefault(label, part)
        return found | dict(self._moved(found))

    def _moved(self, parts: dict[str, Part]) -> Iterator[tuple[str, Part]]:
        """Sections under the labels that they had in earlier releases."""
        sections = {part.address: part for part in parts.values() if part.kind == "section"}
        for name, page in parts.items():
            for old, link in _MOVED.findall(self.text(page.page)) if page.kind == "page" else []:
                if new := sections.get(f"book/{link}"):
                    yield f"{name}#{old}", new

    def part(self, label: str) -> Part:
        if label not in self.parts:
            raise ValueError(f"The book has no label {label!r}.{nearest(label, self.parts)}")
        return self.parts[label]

    def exercise(self, name: str) -> Part:
        """By its label, or by its number in the book."""
        every = {part.id: part for part in self.parts.values() if part.kind == "exercise"}
        numbers = {
            plain(part.title).split()[1]: part
            for part in every.values()
            if "caption-number" in part.title
        }
        if name not in (known := every | numbers):
            raise ValueError(f"The book has no exercise {name!r}.{nearest(name, known)}")
        return known[name]

    def markup(self, part: Part) -> str:
        tag = "section" if part.kind in ("page", "section") else "div"
        return element_at(self.text(part.page), part.start, tag)

    def solution(self, exercise: Part) -> str:
        page = self.text(exercise.page)
        return element_at(page, page.index('<div class="solution', exercise.start), "div")

    def for_paper(self, markup: str, page: str) -> str:
        """A box's content, to stand alone: no title, links or code, and its pictures inside."""
        content = element_at(markup, markup.index("<section"), "section")
        while (start := content.find('<div class="cell_input')) >= 0:
            content = content.replace(element_at(content, start, "div"), "")

        def inline(found: re.Match[str]) -> str:
            name = posixpath.normpath(posixpath.join(page, "..", found[1]))
            data = base64.b64encode(self.read(name)).decode()
            return f'src="data:{mimetypes.guess_type(name)[0]};base64,{data}"'

        bare = re.sub(r'</?(a|section)\b[^>]*>| id="[^"]*"', "", _LINK_MARK.sub("", content))
        return re.sub(r'src="(?!data:)([^"]+)"', inline, bare)
