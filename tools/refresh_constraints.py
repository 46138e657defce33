"""Write the newest versions that fit together to constraints.txt. Nothing is installed."""

import json
import re
import subprocess
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
HEADER = "# What `make` installs, so that no new release breaks it. Refresh: make constraints\n"
OLDEST_PYTHON = (3, 11, 0)


def pin(metadata: dict[str, str]) -> str:
    """A version that needs a later Python is pinned only there, so that ours can still install."""
    line = f"{metadata['name'].lower()}=={metadata['version']}"
    least = re.search(r">=\s*(\d+(?:\.\d+)*)", metadata.get("requires_python", ""))
    if least and tuple(map(int, least[1].split("."))) > OLDEST_PYTHON:
        line += f'; python_full_version >= "{least[1]}"'
    return line + "\n"


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        venv.create(folder, with_pip=True)
        report = Path(folder, "report.json")
        pip = [Path(folder, "bin", "python"), "-m", "pip", "install", "--quiet", "--dry-run"]
        wanted = ["--ignore-installed", "--report", report, ".[book,lab,lint,test]"]
        subprocess.run([*map(str, pip + wanted)], cwd=ROOT, check=True)
        found = [entry["metadata"] for entry in json.loads(report.read_bytes())["install"]]
    pins = (pin(metadata) for metadata in found if metadata["name"] != "ldaroc-widgets")
    (ROOT / "constraints.txt").write_text(HEADER + "".join(sorted(pins)), encoding="utf-8")


if __name__ == "__main__":
    main()
