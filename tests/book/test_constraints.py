"""The pinned versions install on every Python that the README allows."""

from importlib.metadata import distributions
from pathlib import Path

from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet
from packaging.utils import canonicalize_name

from tools.refresh_constraints import pin

OLDEST = "3.11.0"


def binds_on(python, requirement):
    return not requirement.marker or requirement.marker.evaluate({"python_full_version": python})


def test_no_pin_shuts_out_the_oldest_python():
    needs = {
        (canonicalize_name(own.name), f"=={own.version}"): own.metadata.get("Requires-Python", "")
        for own in distributions()
    }
    lines = (Path(__file__).parents[2] / "constraints.txt").read_text("utf-8").splitlines()[1:]
    binding = [own for own in map(Requirement, lines) if binds_on(OLDEST, own)]
    known = needs.keys() & {(canonicalize_name(own.name), str(own.specifier)) for own in binding}
    assert known
    assert [key for key in known if OLDEST not in SpecifierSet(needs[key])] == []


def test_a_refreshed_pin_binds_only_where_it_can_be_installed():
    for needed in ("", ">=3.9", ">=3.11", ">=3.11.0", "!=3.9.1, >= 3.11.5", ">=3.12,<4"):
        written = Requirement(pin({"name": "A", "version": "1", "requires_python": needed}).strip())
        for python in (OLDEST, "3.11.5", "3.12.0"):
            assert binds_on(python, written) == (python in SpecifierSet(needed)), (needed, python)
