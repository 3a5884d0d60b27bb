"""Serves the paths in `names` to Python's import system."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

from configurator.released import names


def _full(path: str) -> str:
    return f"configurator{path}" if path.startswith(".") else path


_MOVED = {_full(old): _full(new) for old, new in names.MODULES.items()}
_GONE = set(map(_full, names.PACKAGES))
# By the module that a released path leads to: each name that it lacks, with its home and name now.
_FORMER_NAMES = {
    _MOVED.get(_full(old), _full(old)): {
        name.split(">")[0]: (_full(home), name.split(">")[-1])
        for home, listed in homes.items()
        for name in listed.split()
    }
    for old, homes in names.NAMES.items()
}


class _Alias(SourceFileLoader):
    """The old path gives the very module, so that its state and its classes are shared."""

    def exec_module(self, module: ModuleType) -> None:
        if module.__name__ in _MOVED:
            sys.modules[module.__name__] = import_module(_MOVED[module.__name__])


class _WithFormerNames(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        former = _FORMER_NAMES[module.__name__]

        def look_up(name: str) -> Any:
            if name not in former:
                raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")
            home, attribute = former[name]
            return getattr(import_module(home), attribute)

        vars(module)["__getattr__"] = look_up
        super().exec_module(module)


class ReleasedPaths:
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name in _MOVED or name in _GONE:
            return ModuleSpec(name, _Alias(name, ""), is_package=name in _GONE)
        spec = PathFinder.find_spec(name, path) if name in _FORMER_NAMES else None
        if spec and spec.origin:
            spec.loader = _WithFormerNames(name, spec.origin)
        return spec
