"""Build pages side by side. Jupyter Book has no option that reaches Sphinx's ``-j``."""

import gc
import os
import sys
import tempfile
from functools import cache
from pathlib import Path
from typing import Any
from unittest.mock import patch

from jupyter_client.manager import KernelManager
from myst_nb.core.execute import inline
from sphinx.application import Sphinx
from sphinx.domains.std import StandardDomain
from sphinx.environment import BuildEnvironment
from sphinx_proof.domain import ProofDomain

_MOST_KERNELS = 4


class _SocketFileClient(inline.ModifiedNotebookClient):
    """Talks through socket files, since kernels that start together can pick the same free port."""

    def create_kernel_manager(self) -> KernelManager:
        manager = super().create_kernel_manager()
        self._sockets = tempfile.TemporaryDirectory()
        manager.transport, manager.ip = "ipc", str(Path(self._sockets.name, "kernel"))
        return manager


def vouch_for_numbering(app: Sphinx, *_: Any) -> None:
    """The extension declares nothing, but numbers the chapters only once all have been read."""
    if numbering := app.extensions.get("sphinx_multitoc_numbering"):
        numbering.parallel_read_safe = True


class _MergeableProofs(ProofDomain):
    def merge_domaindata(self, *_: Any) -> None:
        """Sphinx insists on this method, though sphinx-proof merges its data elsewhere."""


class _QuickNumbers(StandardDomain):
    """Sphinx loads a chapter afresh for each mention of its number, while the other cores wait."""

    def __init__(self, env: BuildEnvironment) -> None:
        super().__init__(env)
        self._load_once = cache(env.get_doctree)

    def _resolve_numref_xref(self, env: BuildEnvironment, *others: Any) -> Any:
        with patch.object(env, "get_doctree", self._load_once):
            return super()._resolve_numref_xref(env, *others)


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_domain(_QuickNumbers, override=True)
    gc.set_threshold(100_000)  # pages are trees of many small objects, and few are garbage
    # Sphinx forks, which Windows cannot do and macOS does unsafely. A socket's path must be short.
    if sys.platform == "linux" and len(os.fsencode(tempfile.gettempdir())) < 80:
        inline.ModifiedNotebookClient = _SocketFileClient
        app.parallel = min(len(os.sched_getaffinity(0)), _MOST_KERNELS)
        app.connect("env-before-read-docs", vouch_for_numbering)
        app.add_domain(_MergeableProofs, override=True)
    return {"parallel_read_safe": True}
