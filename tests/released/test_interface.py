"""Programs written against a release keep working. The JSON was printed by that release."""

import json
from importlib import import_module
from pathlib import Path

import pytest

from tests.released.interface import describe

RELEASED = json.loads(Path(__file__).with_name("34bcc0f.json").read_text("utf-8"))


@pytest.mark.parametrize("name", RELEASED)
def test_names_arguments_traits_and_presets_stay(name):
    then, now = RELEASED[name], describe(name)
    positional = [p for p in then["parameters"] if p[1] == "POSITIONAL_OR_KEYWORD"]
    assert now["parameters"][: len(positional)] == positional
    assert [p for p in then["parameters"] if p not in now["parameters"]] == []
    assert [p for p in now["parameters"] if p not in then["parameters"] and not p[2]] == []
    assert set(then.get("members", [])) <= set(now.get("members", []))
    for trait, allowed in then.get("traits", {}).items():
        if isinstance(allowed[0], str):
            assert set(allowed) <= set(now["traits"][trait])
        else:
            assert now["traits"][trait][0] <= allowed[0] < allowed[1] <= now["traits"][trait][1]
    for preset, values in then.get("presets", {}).items():
        assert values.items() <= now["presets"][preset].items()


def test_import_paths_that_the_book_showed():
    assert import_module("ldaroc_widgets.explorers.models").covariance(2, 1, 0)[0, 0] == 4
    namespace = {"__package__": "ldaroc_widgets.explorers", "__name__": "mine"}
    source = """
from . import panels
from .models import PlaneExplorer

class BoundaryExplorer(PlaneExplorer):
    _title = "A boundary and its scores"
    _scene = ("planeModel", "rates")
    _panels = (panels.PLANE, panels.SCORES)
    _readouts = (panels.DELTA, *panels.RATES)
    _sentences = (panels.EQUAL_MEANS, ("", panels.CATCHES))
    _presets = {"Strict": {"theta": 2}}
"""
    exec(source, namespace)
    assert namespace["BoundaryExplorer"](preset="Strict").theta == 2
