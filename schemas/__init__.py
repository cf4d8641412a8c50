"""The JSON Schemas (2020-12) of the file formats, one file for each format and version."""

import json
from pathlib import Path
from typing import Any

from jsonschema import Draft202012Validator

__all__ = ["load", "validator"]

FOLDER = Path(__file__).parent


def load(name: str, version: int = 1) -> dict[str, Any]:
    """Read one of the JSON Schemas.

    Args:
        name: "instance", "solution", "certificate", "recipe" or "manifest".
        version: The format's version.

    Returns:
        The schema as plain data.

    Raises:
        FileNotFoundError: There is no such schema.
    """
    schema: dict[str, Any] = json.loads((FOLDER / f"{name}-{version}.schema.json").read_bytes())
    return schema


def validator(name: str, version: int = 1) -> Draft202012Validator:
    """Make a validator for one of the JSON Schemas.

    Args:
        name: As in `load`.
        version: As in `load`.

    Returns:
        A validator of the jsonschema library.

    Raises:
        FileNotFoundError: There is no such schema.
    """
    return Draft202012Validator(load(name, version))
