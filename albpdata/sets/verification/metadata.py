"""Judging a set's BibTeX entry and Croissant metadata.

Each must say nothing that this release would not say. So a later one may add a field.
"""

import json
from collections.abc import Iterator
from typing import Any

from ...errors import InputError
from ..storage.store import without_repeats

_NEEDED = ("@context", "@type", "name", "version", "citeAs", "distribution", "recordSet")


def bibtex_faults(text: str, expected: str) -> Iterator[str]:
    lines, known = ([line.strip() for line in x.strip().splitlines()] for x in (text, expected))
    if lines[:1] != known[:1]:
        yield f"its BibTeX entry does not begin with {known[0]!r}"
    for line in lines[1:]:
        if line not in known:
            yield f"its BibTeX entry has a line that the recipe does not bear out: {line[:100]!r}"


def croissant_faults(text: str, expected: dict[str, Any]) -> Iterator[str]:
    try:
        given = json.loads(text, object_pairs_hook=without_repeats)
    except InputError as error:
        yield error.cause
        return
    except (ValueError, RecursionError):
        given = None
    if not isinstance(given, dict):
        yield "not a JSON object"
        return
    yield from (f"lacks {key}" for key in _NEEDED if key not in given)
    for key, value in given.items():
        if key == "citeAs" and isinstance(value, str):
            yield from bibtex_faults(value, expected[key])
        elif key not in expected or not _is_part(value, expected[key]):
            yield f"{key[:100]}: not what the recipe and the manifest give"


def _is_part(given: object, whole: object) -> bool:
    """Descriptions of columns are wording, and are not compared."""
    if isinstance(given, dict) and isinstance(whole, dict):
        return all(
            key in whole and (key == "description" or _is_part(value, whole[key]))
            for key, value in given.items()
        )
    if isinstance(given, list) and isinstance(whole, list):
        return all(any(_is_part(item, each) for each in whole) for item in given)
    return given == whole
