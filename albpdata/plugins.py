"""Solvers and generators are found through entry points."""

from functools import cache
from importlib.metadata import EntryPoint, entry_points
from typing import TypeVar

from .errors import InputError, suggestion

_Plugin = TypeVar("_Plugin")


@cache
def installed(kind: str) -> dict[str, EntryPoint]:
    """The entry points of the kind "solver" or "generator", by name."""
    return {entry.name: entry for entry in entry_points(group=f"albpdata.{kind}s")}


def load_plugins(kind: str, name: str, expected: type[_Plugin]) -> tuple[_Plugin, ...]:
    """What one entry point holds. Raises `InputError`."""
    entries = installed(kind)
    if name not in entries:
        hint = suggestion(name, entries) or f"; installed are: {', '.join(sorted(entries))}"
        raise InputError(f"unknown {kind} {name!r}{hint}")
    try:
        plugin = entries[name].load()
    except (ImportError, AttributeError) as error:
        raise InputError(f"the {kind} {name!r} cannot be loaded: {error}") from error
    plugins = plugin if isinstance(plugin, tuple) and plugin else (plugin,)
    if not all(isinstance(each, expected) for each in plugins):
        raise InputError(f"{entries[name].value} is not an albpdata.{expected.__name__}")
    return plugins
