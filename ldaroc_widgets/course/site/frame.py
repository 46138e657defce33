"""The book's own page round a course's pages, and the course's menu in the book's."""

import json
import posixpath
import re
from html import escape

from ...live import embed
from ..book import AMPLE_FONT, ARCHIVE, LATE_SCRIPTS, Book, element_at, rebased
from .plan import Plan

_MODEL = "book/labs.html"
_MENU = re.compile(r'<div class="bd-toc-item navbar-nav active">')
# What the model page says of itself.
_OWN = (
    ("div", '<div class="prev-next-area'),
    ("div", '<div class="dropdown dropdown-download-buttons'),
    ("div", '<div id="jb-print-docs-body"'),
    ("button", '<button class="sidebar-toggle secondary-toggle'),
)


def _up(page: str) -> str:
    return "../" * page.count("/")


def with_course(text: str, page: str, plan: Plan) -> str:
    """A page with the course's weeks in its menu, and with its example."""
    entries = [
        ("index.html", "Home"),
        *((f"course/week-{week.number}.html", week.heading) for week in plan.weeks),
        ("course/revision.html", "Revision sheet"),
    ]
    items = "".join(
        f'<li class="toctree-l1{" current active" * (address == page)}"><a class="reference '
        f'internal{" current" * (address == page)}" href="{_up(page)}{address}">'
        f"{escape(words)}</a></li>"
        for address, words in entries
    )
    menu = (
        '<p aria-level="2" class="caption" role="heading"><span class="caption-text">'
        f"{escape(plan.name)}"
        f'</span></p><ul class="nav bd-sidenav" style="margin-bottom:1em">{items}</ul>'
    )
    text = _MENU.sub(lambda found: found[0] + menu, text, 1)
    text = re.sub(rf'<a [^>]*{re.escape(ARCHIVE)}"[^>]*>(.*?)</a>', r"\1", text, flags=re.DOTALL)
    example = (
        embed.data_script(plan.example).replace(" ", ' id="lw-course-example" ', 1)
        if plan.example
        else ""
    )
    return text.replace("<title>", f"{example}<title>", 1)


class Frame:
    def __init__(self, book: Book, plan: Plan) -> None:
        if AMPLE_FONT not in book.names:
            raise ValueError(
                f"The book in {book.place} is from an earlier release. Get its present {ARCHIVE}."
            )
        text = book.text(_MODEL)
        for tag, start in _OWN:
            if (at := text.find(start)) >= 0:
                text = text.replace(element_at(text, at, tag), "")
        # The theme's script fails without this bar, so it is only emptied.
        bar = element_at(text, text.index('<div id="pst-secondary-sidebar"'), "div")
        text = text.replace(bar, f"{bar.partition('>')[0]}></div>")
        text = text.replace(element_at(text, text.index("<article"), "article"), "\0")
        text = re.sub(
            (
                r'<link rel="(next|prev)"[^>]*>|(?<=class=")current |(?<=toctree-l1) current '
                r'active| open="open"'
            ),
            "",
            text,
        )
        self._text, self._plan = (
            text.replace('internal" href="#"', f'internal" href="{posixpath.basename(_MODEL)}"'),
            plan,
        )

    def page(
        self,
        address: str,
        title: str,
        body: str,
        neighbours: dict[str, str] | None = None,
        kind: str = "",
    ) -> str:
        """``body`` has its addresses as for a page in course/."""
        up = _up(address)
        text = rebased(self._text, _MODEL, address, keeps_anchors=True)
        text = text.replace('data-content_root="../"', f'data-content_root="{up or "./"}"')
        text = text.replace("'../_static/math.woff2", f"'{up}{AMPLE_FONT}")
        needed = (name for name, mark in LATE_SCRIPTS.items() if re.search(mark, body))
        late = [f"{up}_static/{name}" for name in ("site.js", *needed)]
        text = re.sub(r"(?<=const src of )\[.*?\]", lambda _: json.dumps(late), text, count=1)
        text = re.sub(
            r"(?s)<title>.*?</title>", lambda _: f"<title>{escape(title)}</title>", text, count=1
        )
        font = f'font-family:"Book Math";font-display:block;src:url({up}{AMPLE_FONT})'
        head = f"<style>@font-face{{{font}}}</style>"
        head += f'<script src="{up}_static/explorers.js"></script>' * ("lw-mount" in body)
        head += "".join(
            f'<link rel="{side}" href="{href}">' for side, href in (neighbours or {}).items()
        )
        content = rebased(body, "course/page.html", address, keeps_anchors=True) if not up else body
        article = (
            f'<article class="bd-article"><section class="{kind}" id="course">{content}</section>'
            "</article>"
        )
        return with_course(
            text.replace("</head>", f"{head}</head>", 1), address, self._plan
        ).replace("\0", article, 1)
