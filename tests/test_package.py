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
    "data": {"theory"},
    "plots": {"theory", "data", "palette"},
    "live": {"theory", "data", "palette"},
    "explorers": {"theory", "data", "live"},
    "proofs": {"theory", "data", "live"},
    "classroom": {"theory", "data", "palette", "plots", "explorers"},
}


def test_imports_point_one_way():
    for layer, allowed in MAY_IMPORT.items():
        for path in (PACKAGE / layer).rglob("*.py"):
            package = ".".join(path.relative_to(PACKAGE.parent).parts[:-1])
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                if isinstance(node, ast.ImportFrom) and node.level:
                    target = resolve_name("." * node.level + (node.module or ""), package)
                    assert target.split(".")[1] in {layer, *allowed}, f"{path} imports {target}"


def test_an_auc_loads_no_heavy_library():
    code = (
        "import sys, ldaroc_widgets as lw;"
        "lw.LDAModel.fit([1, 2, 4, 6], [0, 0, 1, 1]).auc; lw.EmpiricalROC([0, 1], [1, 2]).auc;"
        "print({'matplotlib', 'sklearn', 'pandas', 'ipywidgets'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_every_public_name_is_documented_and_visible_to_type_checkers():
    reference = (PACKAGE.parent / "book" / "api.md").read_text(encoding="utf-8")
    source = (PACKAGE / "__init__.py").read_text(encoding="utf-8")
    for name in ldaroc_widgets.__all__:
        public = getattr(ldaroc_widgets, name)
        assert public.__doc__
        assert re.search(rf":: ldaroc_widgets\.{name}\b", reference)
        assert f"from {public.__module__.removeprefix('ldaroc_widgets')} import {name} as" in source
