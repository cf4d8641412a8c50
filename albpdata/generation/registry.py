"""The installed generators."""

from ..plugins import installed, load_plugins
from .interface import Generator


def generator_names() -> list[str]:
    return sorted(installed("generator"))


def find_generator(name: str) -> Generator:
    return load_plugins("generator", name, Generator)[0]
