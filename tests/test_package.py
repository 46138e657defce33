import ast
import re
import subprocess
import sys
from importlib.util import resolve_name
from pathlib import Path

import ldaroc_widgets

PACKAGE = Path(ldaroc_widgets.__file__).parent
MAY_IMPORT = {
    "theory": set(),
    "tables": set(),
    "data": {"theory"},
    "plots": {"theory", "data", "palette"},
    "study": {"theory", "data", "plots"},
    "live": {"theory", "data", "palette", "plots", "study"},
    "explorers": {"theory", "data", "palette", "plots", "study", "live"},
    "figures": {"theory", "palette", "live"},
    "proofs": {"theory", "data", "live", "figures"},
    "problems": {"theory", "data", "study", "live", "figures"},
    "labs": {"theory", "data", "study", "files"},
    "own_data": {"theory", "data", "tables", "palette", "plots", "study", "live", "explorers"},
    "course": {"data", "tables", "files", "live", "figures", "explorers", "problems", "labs"},
}


def layers_imported_by(source, package):
    """The package itself counts as the layer "", which is open to none: it reaches them all."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            targets = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            targets = [f"{module}.{alias.name}" for alias in node.names]
        else:
            continue
        yield from (f"{t}.".split(".")[1] for t in targets if t.split(".")[0] == PACKAGE.name)


def test_imports_point_one_way():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(MAY_IMPORT)
    for layer, allowed in MAY_IMPORT.items():
        for path in (PACKAGE / layer).rglob("*.py"):
            if path.parent.name == "plans":  # a teacher's file, which the package only copies
                continue
            package = ".".join(path.relative_to(PACKAGE.parent).parts[:-1])
            found = set(layers_imported_by(path.read_text(encoding="utf-8"), package))
            assert found <= {layer, *allowed}, path


def test_every_spelling_of_an_import_is_seen():
    source = "import ldaroc_widgets\nfrom ldaroc_widgets.plots import roc\nfrom .. import study"
    assert list(layers_imported_by(source, "ldaroc_widgets.data")) == ["", "plots", "study"]


def test_an_auc_loads_no_heavy_library_and_a_figure_only_those_that_draw():
    code = (
        "import sys, ldaroc_widgets as lw;"
        "lw.LDAModel.fit([1, 2, 4, 6], [0, 0, 1, 1]).auc; lw.EmpiricalROC([0, 1], [1, 2]).auc;"
        "print({'matplotlib', 'sklearn', 'pandas', 'ipywidgets'} & set(sys.modules));"
        "lw.ROCExplorer()._repr_mimebundle_(); lw.Figure; lw.problem; lw.check_task;"
        "print({'sklearn', 'pandas'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == ["set()"] * 2


def test_every_public_name_is_documented_and_visible_to_type_checkers():
    reference = (PACKAGE.parent / "book" / "api.md").read_text(encoding="utf-8")
    source = (PACKAGE / "__init__.py").read_text(encoding="utf-8")
    for name in ldaroc_widgets.__all__:
        public = getattr(ldaroc_widgets, name)
        assert public.__doc__
        assert re.search(rf":: ldaroc_widgets\.{name}\b", reference)
        assert f"from {public.__module__.removeprefix('ldaroc_widgets')} import {name} as" in source
