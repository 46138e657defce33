"""The explorers, one class a file."""

import sys
from importlib import import_module

# Released programs, and explorers written from the teacher's guide, import the machinery from here.
_MOVED = {name: name for name in ("bundle", "controls", "embed", "models", "panels", "parts")}
for _old, _new in (_MOVED | {"base": "explorer"}).items():
    globals()[_old] = sys.modules[f"{__name__}.{_old}"] = import_module(f"..live.{_new}", __name__)
