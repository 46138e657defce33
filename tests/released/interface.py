"""Describe the public interface as data. Run in a release's checkout, it prints that release's."""

import inspect
import json

import ldaroc_widgets as lw


def parameters(function):
    return [
        [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(function).parameters.values()
    ]


def describe(name):
    public = getattr(lw, name)
    entry = {"parameters": parameters(public)}
    if inspect.isclass(public):
        own = [base for base in public.__mro__ if base.__module__.startswith("ldaroc_widgets")]
        entry["members"] = sorted({m for base in own for m in vars(base) if m[0] != "_"})
    if name.endswith("Explorer"):
        spec = public()._spec
        entry["traits"] = {
            c["name"]: c.get("options") or [c["min"], c["max"]] for c in spec["controls"]
        }
        entry["presets"] = dict(spec["presets"])
    return entry


if __name__ == "__main__":
    entries = (f"{json.dumps(name)}: {json.dumps(describe(name))}" for name in lw.__all__)
    print("{", ",\n".join(entries), "}", sep="\n")
