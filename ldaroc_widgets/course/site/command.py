"""``course build``: the course's pages, with the whole book behind them."""

import re
from collections.abc import Callable, Iterator
from html import escape
from pathlib import Path

from ...files import staged
from ...labs.copier import lab_called
from ..book import PRESENT, Book, Part, plain
from ..homework.items import drawn
from ..revision import revision_sheet
from .frame import Frame, with_course
from .material import HERE, Material
from .notes import notes_html
from .plan import Plan, Week, read_plan

_MARK = ".ldaroc-course"  # lists the files in site/ that are ours to replace


def _section(title: str, content: str) -> str:
    return (
        content
        and f'<section id="{title.lower().replace(" ", "-")}"><h2>{title}</h2>{content}</section>'
    )


def _items(entries: list[str]) -> str:
    return (
        "".join(["<ul>", *(f"<li>{entry}</li>" for entry in entries), "</ul>"]) if entries else ""
    )


class _Site:
    def __init__(self, plan: Plan, book: Book) -> None:
        self.plan, self.book, self.folder = plan, book, plan.source.path.parent
        self.frame, self.material = Frame(book, plan), Material(book, self.folder, plan.name)
        self.files: dict[str, Path] = {}

    def readings(self, week: Week) -> Iterator[Part]:
        for label in week.names("read"):
            with week.source.at("read", label):
                yield self.book.part(label)

    def link(self, part: Part) -> str:
        link = f'<a{part.preview_attribute} href="../{part.address}">{part.title}</a>'
        chapter = self.book.part(Path(part.page).stem)
        return link if part.kind == "page" else f"{link}, in “{escape(plain(chapter.title))}”"

    def labs(self, week: Week) -> Iterator[str]:
        for name in week.names("lab"):
            with week.source.at("lab", name):
                page = f"notebooks/{lab_called(name)}"
            title = re.search(
                r'(?s)<article.*?<h1>(.*?)<a class="headerlink', self.book.text(f"{page}.html")
            )
            yield (
                f'<a href="../{page}.html">{title[1] if title else name}</a>'
                f' (<a href="../_sources/{page}.ipynb" '
                'download>download it</a>, and <a href="../book/labs.html">get set up</a>)'
            )

    def notes(self, week: Week) -> str:
        with week.source.at("notes"):
            return notes_html(week.given.get("notes", ""), self.book, self.folder, self.files)

    def each(self, week: Week, key: str) -> Iterator[str]:
        for name in week.names(key):
            if (key, name) == ("slides", "notes"):
                yield f'<div class="on-slides">{self.notes(week)}</div>'
                continue
            with week.source.at(key, name):
                yield self.material.slide(name) if key == "slides" else self.material.figure(name)

    def week_page(self, week: Week) -> str:
        slides = (
            f'<div class="lw-start"><p><a href="week-{week.number}-slides.html#slide-1">'
            "The slides</a></p></div>"
        )
        return "".join(
            [
                (
                    f"<h1>{escape(week.heading)}</h1>"
                    f"{slides * bool(week.names('slides'))}{self.notes(week)}"
                ),
                _section("To read", _items(list(map(self.link, self.readings(week))))),
                _section("Figures", "".join(self.each(week, "figures"))),
                _section("Lab", _items(list(self.labs(week)))),
                _section("Problems", "".join(map(self.material.problem, week.choices("problems")))),
            ]
        )

    def home(self) -> str:
        rows = []
        for week in self.plan.weeks:
            names = " ".join(map(self.material.record_name, week.choices("problems")))
            count = names and f'<span data-problems="{escape(names)}"></span>'
            rows.append(
                f'<li>{count}<a href="week-{week.number}.html">{escape(week.heading)}</a></li>'
            )
        with self.plan.source.at("about"):
            about = notes_html(self.plan.about, self.book, self.folder, self.files)
        return (
            f'<h1>{escape(self.plan.name)}</h1>{about}<div class="lw-contents lw-themed" '
            "data-course>"
            '<p class="lw-heads"><span>Solved</span>Weeks</p>'
            f'<ul style="list-style:none;padding:0">{"".join(rows)}</ul></div>'
            '<p>The <a href="revision.html">revision sheet</a>'
            " has every definition and result of the "
            'course’s chapters. The whole <a href="../book/index.html">book</a> is here too.</p>'
        )

    def pages(self) -> Iterator[tuple[str, str]]:
        plan = self.plan
        lectures = [week.number for week in plan.weeks if week.names("slides")]
        for week in plan.weeks:
            for choice in week.choices("homework"):  # which no page shows, but must be sound
                with week.source.at("homework"):
                    drawn(choice, seed=0, count=12 if choice.file else 1)
            address = f"course/week-{week.number}"
            yield (
                f"{address}.html",
                self.frame.page(f"{address}.html", week.heading, self.week_page(week)),
            )
            if week.number not in lectures:
                continue
            earlier = [n for n in lectures if n < week.number]
            later = [n for n in lectures if n > week.number]
            sides = {"prev": earlier[-1:], "next": later[:1]}
            neighbours = {side: f"week-{own[0]}-slides.html" for side, own in sides.items() if own}
            title = (
                f'<h1>{escape(week.heading)}</h1><div class="admonition note" hidden><p>'
                f"{escape(plan.name)}</p></div>"
            )
            body = PRESENT + title + "".join(self.each(week, "slides"))
            yield (
                f"{address}-slides.html",
                self.frame.page(
                    f"{address}-slides.html", week.heading, body, neighbours, "lw-lecture"
                ),
            )
        chapters = sorted({part.page for week in plan.weeks for part in self.readings(week)})
        sheet = (
            f"<h1>Revision sheet: {escape(plan.name)}</h1>"
            f"{revision_sheet(self.book, chapters, HERE)}"
        )
        yield (
            "course/revision.html",
            self.frame.page("course/revision.html", "Revision sheet", sheet),
        )
        yield "index.html", self.frame.page("index.html", plan.name, self.home())


def _added(site: Path) -> dict[str, bytes]:
    """What the teacher has put into the last build, such as a hand-out."""
    ours = {_MARK, *(site / _MARK).read_text("utf-8").splitlines()} if site.exists() else set()
    files = {path.relative_to(site).as_posix(): path for path in site.rglob("*") if path.is_file()}
    return {name: path.read_bytes() for name, path in files.items() if name not in ours}


def build(place: Path, book_place: Path | None, say: Callable[[str], None]) -> Path:
    """Returns the home page. A failure leaves the last good site as it was."""
    plan = read_plan(place)
    folder, book = plan.source.path.parent, Book(book_place)
    if (folder / "site").exists() and not (folder / "site" / _MARK).exists():
        raise ValueError(
            f"{folder / 'site'} was not made by this command, and would be replaced. Move it."
        )
    if (book.place / _MARK).exists():
        raise ValueError(f"{book.place} is a course's site. --book needs the book itself.")
    site = _Site(plan, book)
    contents = {name: text.encode() for name, text in site.pages()}
    contents |= {f"course/{name}": path.read_bytes() for name, path in site.files.items()}
    for name in book.names:
        content = book.read(name)
        if name.endswith(".html") and b"bd-toc-item" in content:
            content = with_course(content.decode(), name, plan).encode()
        contents.setdefault(name, content)
    contents = _added(folder / "site") | contents | {_MARK: "\n".join(contents).encode()}
    with staged(folder) as stage:
        for name, content in contents.items():
            (stage / "site" / name).parent.mkdir(parents=True, exist_ok=True)
            (stage / "site" / name).write_bytes(content)
    if plan.example and len(plan.example["features"]) == 1:
        say("The example has one feature, so only the explorers of Chapters 1 and 15 show it.")
    return folder / "site/index.html"
