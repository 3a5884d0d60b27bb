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
# A module that became a folder of the same name. The folder passes names on to that module.
_NOW_FOLDERS = {old: new for old, new in _MOVED.items() if new.startswith(f"{old}.")}
_ALIASES = {old: new for old, new in _MOVED.items() if old not in _NOW_FOLDERS}
_GONE = set(map(_full, names.PACKAGES))


def _former_names() -> dict[str, dict[str, tuple[str, str]]]:
    """By live module: each name that has left it, with that name's module and name now."""
    found: dict[str, dict[str, tuple[str, str]]] = {}
    for old, homes in names.NAMES.items():
        of_module = found.setdefault(_MOVED.get(_full(old), _full(old)), {})
        for home, listed in homes.items():
            for name in listed.split():
                of_module[name.split(">")[0]] = _full(home), name.split(">")[-1]
    return found


_FORMER_NAMES = _former_names()
_MEMBERS = {_full(module): classes for module, classes in names.MEMBERS.items()}


class _RetiredMember:
    """It imports the member's code only when an old program uses it."""

    def __init__(self, class_name: str, name: str) -> None:
        self.class_name, self.name = class_name, name

    def __get__(self, instance: object, owner: type | None = None) -> Any:
        source = getattr(import_module("configurator.released.members"), self.class_name)
        return vars(source)[self.name].__get__(instance, owner)


class _Alias(SourceFileLoader):
    """The old path gives the very module, so that its state and its classes are shared."""

    def exec_module(self, module: ModuleType) -> None:
        if module.__name__ in _ALIASES:
            sys.modules[module.__name__] = import_module(_ALIASES[module.__name__])


class _Forwarding(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        def look_up(name: str) -> Any:
            # Python asks for a submodule as an attribute before it imports it.
            is_submodule = PathFinder.find_spec(name, module.__path__) is not None
            if is_submodule or (name.startswith("_") and name != "__all__"):
                raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")
            home = import_module(_NOW_FOLDERS[module.__name__])
            if name == "__all__":
                return [one for one in vars(home) if not one.startswith("_")]
            return getattr(home, name)

        vars(module)["__getattr__"] = look_up
        super().exec_module(module)


class _WithFormerNames(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        former = _FORMER_NAMES.get(module.__name__, {})

        def look_up(name: str) -> Any:
            if name not in former:
                raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")
            home, attribute = former[name]
            return getattr(import_module(home), attribute)

        vars(module)["__getattr__"] = look_up
        super().exec_module(module)
        for class_name, members in _MEMBERS.get(module.__name__, {}).items():
            for name in members.split():
                setattr(getattr(module, class_name), name, _RetiredMember(class_name, name))


class ReleasedPaths:
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name in _ALIASES or name in _GONE:
            return ModuleSpec(name, _Alias(name, ""), is_package=name in _GONE)
        if name not in _FORMER_NAMES and name not in _MEMBERS and name not in _NOW_FOLDERS:
            return None
        spec = PathFinder.find_spec(name, path)
        if spec and spec.origin:
            loader = _Forwarding if name in _NOW_FOLDERS else _WithFormerNames
            spec.loader = loader(name, spec.origin)
        return spec
