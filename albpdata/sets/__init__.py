"""The life of a data set, from its recipe to the submissions that improve it."""

import sys
from types import ModuleType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .storage.catalogue import SetInfo


class _Callable(ModuleType):
    """The API mirrors each command by name, and this package has the name of `albp sets`."""

    def __call__(self) -> "list[SetInfo]":
        from .storage.catalogue import list_sets

        return list_sets()


sys.modules[__name__].__class__ = _Callable
