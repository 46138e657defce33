"""Make the pages arrive fast: one style sheet, one late script, and fonts cut to size.

The theme writes its links straight into its templates, so this edits the finished pages.
"""

import base64
import json
import re
import shutil
import zlib
from fnmatch import fnmatch
from pathlib import Path

import mathematics
import pydata_sphinx_theme
from sphinx.application import Sphinx
from sphinx.errors import ExtensionError
from used_styles import used_rules, without_unused_variables
from web_fonts import load_font, subset_font

from ldaroc_widgets.course.book import AMPLE_FONT, LATE_SCRIPTS

_STYLE = re.compile(r'<link(?=[^>]*rel="stylesheet")[^>]*href="(?:\.\./)*([^"?]+)[^>]*>\s*')
_SCRIPT = re.compile(r'<script[^>]* src="(?:\.\./)*([^"?]+)[^>]*></script>\s*')
_PRELOAD = re.compile(r'<link rel="preload" as="script"[^>]*>\s*')
_IMAGE = re.compile(r'<img (?![^>]*(?:loading|width)=)(?=[^>]*src="[./]*(_images/[^"]+)")')
# Jupyter Book always adds sphinx-thebe, whose script is declared twice and throws.
_THEBE = re.compile(r'<script(>const THEBE_JS_URL| type="text/x-thebe-config">)[^<]*</script>\s*')

# In the order in which the theme links them. Any other sheet or script stays where a page has it.
_JOINED_STYLES = (
    *("styles/theme.css", "styles/pydata-sphinx-theme.css", "pygments.css"),
    *("styles/sphinx-book-theme.css", "togglebutton.css", "copybutton.css", "mystnb.*.css"),
    *("proof.css", "exercise.css", "figures.css", "sphinx-design.min.css"),
    *("book.css", "proofs.css"),
)
_JOINED_SCRIPTS = (
    *("doctools.js", "sphinx_highlight.js", "clipboard.min.js", "copybutton.js"),
    *("scripts/sphinx-book-theme.js", "togglebutton.js", "book.js"),
    *("previews.js", "place.js"),
    *("scripts/bootstrap.js", "scripts/pydata-sphinx-theme.js"),
)
_UNUSED = (
    *("sphinx-thebe.*", "scripts/fontawesome.js", "design-tabs.js"),
    *("searchtools.js", "language_data.js"),  # search.js does their work
)
_OPTIONS = "_static/documentation_options.js"  # inline scripts need it at once
_ICONS = "theme/pydata_sphinx_theme/static/vendor/fontawesome/webfonts/fa-solid-900.ttf"
_ON_DEMAND = LATE_SCRIPTS | {"analyser.js": "data-analyser"}

# Where a browser refuses storage, the theme's scripts would throw and take the menu with them.
_STORAGE = (
    "<script data-early>try{localStorage.length}catch{Object.defineProperty(window,'localStorage',"
    "{value:{getItem:()=>null,setItem(){},removeItem(){}}})}</script>"
)
# The theme settles "auto" only once its script has run, which restyles the whole page, and flashes.
_EARLY_THEME = (
    "{const d=document.documentElement.dataset;if(d.mode=='auto')"
    "d.theme=matchMedia('(prefers-color-scheme:dark)').matches?'dark':'light'}"
)
# A preloaded font saves laying the page out twice. From disk, browsers refuse the preload.
_EARLY_FONT = (
    "if(location.protocol!='file:')document.head.append(Object.assign(document.createElement"
    "('link'),{rel:'preload',as:'font',crossOrigin:'',href:'%s'}))"
)
# Nothing on the first screen waits for these, so they leave the line to what does.
_LATE_SCRIPTS = (
    ";addEventListener('DOMContentLoaded',()=>{for(const src of %s)"
    "document.head.append(Object.assign(document.createElement('script'),{src}))})"
)
_EARLY = re.compile(r"<script data-early>.*?</script>")


def _is_replaced(address: str) -> bool:
    known = (*_JOINED_STYLES, *_JOINED_SCRIPTS, *_UNUSED)
    return address == "searchindex.js" or any(fnmatch(address, f"_static/{k}") for k in known)


def _files(site: Path, patterns: tuple[str, ...]) -> list[Path]:
    found = {pattern: sorted((site / "_static").glob(pattern)) for pattern in patterns}
    if lost := [pattern for pattern, paths in found.items() if not paths]:
        raise ExtensionError(f"The theme no longer has {', '.join(lost)}; see lean_pages.py.")
    return [path for paths in found.values() for path in paths]


def _icon_face(styles: str) -> str:
    """The theme's icons as a font of a few kilobytes, in place of a script of 1.5 MB."""
    icons = set(re.findall("[\ue000-\uf8ff]", styles))
    source = Path(pydata_sphinx_theme.__file__).parent / _ICONS
    data = base64.b64encode(subset_font(load_font(source), icons, features=[])).decode()
    return (
        '@font-face{font-family:"Font Awesome 6 Free";font-weight:400 900;'
        f"src:url(data:font/woff2;base64,{data})}}"
    )


def _write_assets(site: Path, pages: list[str]) -> dict[str, str]:
    """Write the shared files, and return their addresses, which change when they do."""
    script = "".join(f";{_text(path)}\n" for path in _files(site, _JOINED_SCRIPTS))
    script = re.sub(r"(?m)^//# sourceMappingURL.*", "", script)
    names = ("search.js", "explorers.js", *_ON_DEMAND)
    others = " ".join(_text(site / "_static" / name) for name in names)
    classes = " ".join(c for page in pages for c in re.findall('class="([^"]*)"', page))
    words = set(re.findall(r"[\w-]+", " ".join([classes, script, others])))

    # Live figures compose their class names, so their own sheet is kept whole.
    styles = "".join(
        _text(path) if path.name == "figures.css" else used_rules([path], words)
        for path in _files(site, _JOINED_STYLES)
    )
    inline = " ".join(style for page in pages for style in re.findall('style="([^"]*)"', page))
    styles = without_unused_variables(styles, f"{script} {inline} {others}")
    # Other sets of numbers wait in scripts, and may need other glyphs.
    variants = map(_text, sorted(site.glob("_static/problems/*.js")))
    texts = [text.replace("\\u003c", "<") for text in (*pages, *variants)]
    font = mathematics.font_for(texts)
    # No page of the book loads this one. A course's own formulas are set in it.
    (site / AMPLE_FONT).write_bytes(mathematics.font_for(texts, is_ample=True))
    addresses = {"font": f"{mathematics.FONT_FILE}?v={zlib.crc32(font):08x}"}
    math_face = mathematics.FONT_FACE.replace(mathematics.FONT_FILE, addresses["font"])
    (site / "_static" / mathematics.FONT_FILE).write_bytes(font)
    for kind, text in (("css", math_face + _icon_face(styles) + styles), ("js", script)):
        (site / "_static" / f"site.{kind}").write_text(text, "utf-8")
        addresses[kind] = f"site.{kind}?v={zlib.crc32(text.encode()):08x}"
    for name in _ON_DEMAND:
        addresses[name] = f"{name}?v={zlib.crc32((site / '_static' / name).read_bytes()):08x}"
    return addresses


def _text(path: Path) -> str:
    return path.read_text("utf-8")


def _lazy_image(site: Path, found: re.Match[str]) -> str:
    """With its size stated, an image can arrive late and move nothing."""
    head = (site / found[1]).read_bytes()[:600]
    if size := re.search(rb'width="([\d.]+)pt" height="([\d.]+)pt"', head):
        width, height = (round(float(points) * 4 / 3) for points in size.groups())
    elif head.startswith(b"\x89PNG"):
        width, height = int.from_bytes(head[16:20]), int.from_bytes(head[20:24])
    else:
        return found[0]
    return f'<img loading="lazy" width="{width}" height="{height}" '


def _relink(site: Path, path: Path, page: str, addresses: dict[str, str]) -> str:
    static = "../" * (len(path.relative_to(site).parts) - 1) + "_static/"
    late = [static + addresses[name] for name, mark in _ON_DEMAND.items() if re.search(mark, page)]
    late.append(static + addresses["js"])
    sheets = [f'<link rel="stylesheet" href="{static}{addresses["css"]}" />']

    def style(found: re.Match[str]) -> str:
        """The joined sheet takes the first one's place, so that a page's own still come later."""
        if found[1] != "_static/site.css" and not _is_replaced(found[1]):
            return found[0]
        return sheets.pop() if sheets else ""

    def script(found: re.Match[str]) -> str:
        name = found[1]
        if name == _OPTIONS:
            return f"<script>{_text(site / name)}</script>"
        return "" if _is_replaced(name) else found[0]

    early = _EARLY_THEME + (_EARLY_FONT % (static + addresses["font"]) if "<math" in page else "")
    early += _LATE_SCRIPTS % json.dumps(late)
    page = _SCRIPT.sub(script, _PRELOAD.sub("", _STYLE.sub(style, _EARLY.sub("", page))))
    page = _IMAGE.sub(lambda found: _lazy_image(site, found), _THEBE.sub("", page))
    # The first script is the theme's, which reads the reader's choice of light or dark.
    page = page.replace("</script>", f"</script><script data-early>{early}</script>", 1)
    return page.replace("<script", f"{_STORAGE}<script", 1)


def make_lean(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    site = Path(app.outdir)
    paths = [path for path in sorted(site.rglob("*.html")) if "_static" not in path.parts[-3:]]
    pages = {path: page for path in paths if "bd-main" in (page := _text(path))}
    addresses = _write_assets(site, list(pages.values()))
    for path, page in pages.items():
        path.write_text(_relink(site, path, page, addresses), "utf-8")
    for folder in ("vendor/fontawesome/webfonts", "locales"):
        shutil.rmtree(site / "_static" / folder, ignore_errors=True)
    for unused in {*site.glob("_static/scripts/fontawesome.js*"), *site.rglob("*.map")}:
        unused.unlink()


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("build-finished", make_lean, priority=900)
    return {"parallel_read_safe": True}
