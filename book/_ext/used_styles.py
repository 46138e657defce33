"""Join style sheets, leaving out the rules for classes that the site never uses."""

import re
from collections.abc import Iterable, Iterator, Set
from itertools import pairwise
from pathlib import Path
from typing import Any

import tinycss2

# Bootstrap puts these names together at run time, so no script holds them whole.
_COMPOSED = ("bs-tooltip", "tooltip")
_VARIABLE = re.compile(r"""(?<=[{;])\s*(--[\w-]+)\s*:[^;{}"']*(?:;|(?=\}))""")


def _can_match(selector: list[Any], words: Set[str]) -> bool:
    # A class inside :not(), :is() or :has() is a deeper token, and so never rules a selector out.
    return all(
        name.value in words or name.value.startswith(_COMPOSED)
        for dot, name in pairwise(selector)
        if dot == "." and name.type == "ident"
    )


def _selectors(prelude: list[Any]) -> Iterator[list[Any]]:
    commas = [i for i, token in enumerate(prelude) if token == ","]
    for start, end in zip([-1, *commas], [*commas, len(prelude)], strict=True):
        yield prelude[start + 1 : end]


def _kept(rules: Iterable[Any], folder: Path, words: Set[str]) -> Iterator[str]:
    for rule in rules:
        if rule.type == "qualified-rule":
            live = [s for s in _selectors(rule.prelude) if _can_match(s, words)]
            if live:
                selector = ",".join(tinycss2.serialize(s).strip() for s in live)
                yield f"{selector}{{{tinycss2.serialize(rule.content).strip()}}}"
        elif rule.type != "at-rule" or rule.lower_at_keyword in ("font-face", "charset"):
            continue  # the book declares the fonts that it ships
        elif rule.lower_at_keyword == "import":
            address = next(token.value for token in rule.prelude if token.type in ("string", "url"))
            yield used_rules([folder / address], words)
        elif rule.lower_at_keyword in ("media", "supports", "container"):
            inner = "".join(_kept(tinycss2.parse_rule_list(rule.content), folder, words))
            if inner:
                yield f"@{rule.at_keyword}{tinycss2.serialize(rule.prelude)}{{{inner}}}"
        else:
            yield rule.serialize()


def used_rules(sheets: Iterable[Path], words: Set[str]) -> str:
    """The sheets in order, without the selectors that need a class outside ``words``."""
    kept = (
        rule
        for sheet in sheets
        for rule in _kept(
            tinycss2.parse_stylesheet(sheet.read_text("utf-8"), skip_comments=True),
            sheet.parent,
            words,
        )
    )
    return re.sub(r"\s*\n\s*", " ", "".join(kept))


def without_unused_variables(styles: str, elsewhere: str) -> str:
    """Drop the custom properties that neither the styles nor the other text ever read."""
    while True:
        read = set(re.findall(r"var\(\s*(--[\w-]+)", styles) + re.findall(r"--[\w-]+", elsewhere))
        leaner = _VARIABLE.sub(lambda found: found[0] if found[1] in read else "", styles)  # noqa: B023
        if leaner == styles:
            return styles
        styles = leaner
