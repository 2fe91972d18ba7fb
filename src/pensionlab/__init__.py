"""A reproducible research pipeline on US state and local pensions.

The names in `__all__` are the public API; see docs/python.md. Every submodule is private and may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from pensionlab.errors import InputError

if TYPE_CHECKING:
    from pensionlab.api.market_value import value_plan
    from pensionlab.api.rerun import project, stabilize
    from pensionlab.api.results import Results, load_results

__all__ = ["InputError", "Results", "load_results", "project", "stabilize", "value_plan"]

# Loaded on first use, so that the command line and the Snakefile start without pandas.
_MODULE_OF = {
    "Results": "api.results",
    "load_results": "api.results",
    "project": "api.rerun",
    "stabilize": "api.rerun",
    "value_plan": "api.market_value",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULE_OF:
        raise AttributeError(f"module 'pensionlab' has no attribute {name!r}")
    return getattr(import_module(f"pensionlab.{_MODULE_OF[name]}"), name)


def __dir__() -> list[str]:
    return __all__
