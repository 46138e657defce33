"""The ``predict`` directive: a question that is played inside the explorer above it.

The teacher's guide gives its form. The build checks it against that explorer's description.
"""

import json
from typing import Any, ClassVar

from bs4 import BeautifulSoup, Tag
from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.application import Sphinx
from sphinx.errors import ExtensionError
from sphinx.util.docutils import SphinxDirective

from ldaroc_widgets.live.checks import require

_LETTERS = "abcdef"


def _settings(text: str) -> dict[str, str]:
    """``rho=0, p1=0.5`` as a dictionary."""
    pairs = [[part.strip() for part in item.split("=")] for item in text.split(",")]
    if any(len(pair) != 2 for pair in pairs):
        raise ValueError("write name=value, with commas between")
    return dict(pairs)


def _raw(markup: str) -> nodes.raw:
    return nodes.raw("", markup, format="html")


class Predict(SphinxDirective):
    required_arguments = 1
    final_argument_whitespace = True
    has_content = True
    option_spec: ClassVar[dict[str, Any]] = {
        "preset": directives.unchanged_required,
        "set": _settings,
        "move": _settings,
        "answer": lambda letter: directives.choice(letter, _LETTERS),
        "veil": directives.flag,
    }

    def run(self) -> list[nodes.Node]:
        content = self.parse_content_to_nodes()
        if len(content) < 2 or not isinstance(content[0], nodes.bullet_list):
            raise self.error("A prediction needs a list of choices, and then an explanation.")
        choices = [item.children[0].children for item in content[0].children]
        answer = _LETTERS.find(self.options.get("answer", "?"))
        if "move" not in self.options or not 0 <= answer < len(choices):
            raise self.error("A prediction needs :move:, and an :answer: among its choices.")
        options = json.dumps(self.options | {"answer": answer, "veil": "veil" in self.options})
        question, _ = self.parse_inline(self.arguments[0], lineno=self.lineno)
        parts: list[nodes.Node] = [
            _raw(f'<script type="application/json">{options}</script>'),
            _raw('<p class="lw-question"><strong>Predict.</strong> <span>'),
            nodes.inline("", "", *question),
            _raw('</span></p><ol class="lw-choices" type="a">'),
        ]
        for choice in choices:
            parts += [_raw("<li>"), nodes.inline("", "", *choice), _raw("</li>")]
        parts += [
            _raw(
                f"</ol><details><summary>Answer</summary><p>The answer is ({_LETTERS[answer]}).</p>"
            ),
            nodes.container("", *content[1:], classes=["lw-why"], is_div=True),
            _raw("</details>"),
        ]
        return [nodes.container("", *parts, classes=["lw-prompt"], is_div=True)]


def _values(spec: dict[str, Any], settings: dict[str, str]) -> dict[str, Any]:
    controls = {control["name"]: control for control in spec["controls"]}
    values: dict[str, Any] = {}
    for name, text in settings.items():
        require(spec["name"], "control", name, controls)
        control = controls[name]
        if "options" in control:
            require(control["label"], "option", text, control["options"])
            values[name] = text
            continue
        values[name] = value = float(text)
        on_a_stop = not control["stops"] or value in control["stops"]
        if not (control["min"] <= value <= control["max"] and on_a_stop):
            raise ValueError(f"{control['label']} cannot take the value {text}.")
    return values


def _task(spec: dict[str, Any], values: dict[str, Any]) -> str:
    labels = {control["name"]: control["label"] for control in spec["controls"]}
    return " and ".join(
        f"{labels[name]} to {value if isinstance(value, str) else f'{value:g}'.replace('-', '−')}"
        for name, value in values.items()
    )


def play(spec: dict[str, Any], options: dict[str, Any]) -> tuple[dict[str, Any], str]:
    """What the page needs to play a prompt, and the same as an instruction for paper."""
    presets, preset = dict(spec["presets"]), options.get("preset")
    if preset:
        require(spec["name"], "preset", preset, presets)
    changes, moves = _values(spec, options.get("set", {})), _values(spec, options["move"])
    scene = presets.get(preset, spec["initial"]) | changes
    if idle := [name for name, goal in moves.items() if scene[name] == goal]:
        raise ValueError(f"{idle[0]} is at its goal before it is moved.")
    if options["veil"] and not spec["spoilers"]:
        raise ValueError(f"{spec['name']} has no _spoilers to veil.")
    task = f"{'set' if isinstance(scene[next(iter(moves))], str) else 'move'} {_task(spec, moves)}"
    setting = f", set {_task(spec, changes)}" if changes else ""
    played = {"scene": scene, "moves": moves, "task": task}
    played |= {key: options[key] for key in ("answer", "veil")}
    return played, f"To see, press “{preset or 'Reset'}”{setting}, and then {task}."


def _json_in(tag: Tag) -> Any:
    return json.loads(tag.select("script")[0].string or "")


def attach(soup: BeautifulSoup, page: str) -> None:
    """Move every prompt into the explorer that comes before it."""
    for prompt in soup.select(".lw-prompt"):
        mount = prompt.find_previous(class_="lw-mount")
        try:
            if not isinstance(mount, Tag):
                raise ValueError("No explorer comes before it.")
            played, instruction = play(_json_in(mount), _json_in(prompt))
        except ValueError as error:
            question = prompt.select(".lw-question")[0].get_text()
            raise ExtensionError(f"{page}, {question!r}: {error}") from None
        prompt.select("script")[0].decompose()
        prompt["data-play"] = json.dumps(played, ensure_ascii=False, separators=(",", ":"))
        prompt.select(".lw-choices")[0].insert_after(soup.new_tag("p", string=instruction))
        if not mount.select(".lw-prompts"):
            mount.append(soup.new_tag("div", attrs={"class": "lw-prompts"}))
        mount.select(".lw-prompts")[0].append(prompt)


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_directive("predict", Predict)
    return {"parallel_read_safe": True}
