"""A set's BibTeX entry, and its metadata in MLCommons' Croissant format."""

import json
import re
from collections.abc import Mapping
from typing import Any
from urllib.parse import quote

from ...formats.tex import ESCAPES
from ..recipes.reading import RECIPE_FILE
from ..recipes.recipe import Recipe
from .manifest import BOUNDS_FILE, CARD_FILE, RESULTS_FILE

# BibTeX counts braces even behind a backslash.
_TEX = ESCAPES | {"{": r"\textbraceleft{}", "}": r"\textbraceright{}"}

_MEDIA_TYPES = {
    BOUNDS_FILE: "text/csv",
    RECIPE_FILE: "text/plain",
    CARD_FILE: "text/plain",
    RESULTS_FILE: "application/jsonlines",
}

_FIELDS = {
    "name": ("Text", "The instance"),
    "group": ("Text", "Its group in the recipe"),
    "problem": ("Text", "salbp, asalbp, sdalbp or mpalbp"),
    "tasks": ("Integer", "The tasks of all alternatives and products"),
    "objective": ("Text", "What is minimised, and what is given"),
    "status": ("Text", "Certified or claimed optimal or infeasible, or else open"),
    "upper_bound": ("Integer", "The value of the validated solution"),
    "certified_lower_bound": ("Integer", "The bound of the certificate that the checker accepted"),
    "claimed_lower_bound": ("Integer", "The lower bound by the solver's word"),
    "published_lower_bound": ("Integer", "The lower bound in the literature"),
    "published_upper_bound": ("Integer", "The upper bound in the literature"),
    "published_by": ("Text", "The source of the published bounds"),
    "erratum": ("Text", "How a checked result contradicts the published bounds"),
    "solution_credit": ("Text", "Who supplied the solution through an update"),
    "certificate_credit": ("Text", "Who supplied the certificate through an update"),
    "order_strength": ("Float", "The share of the pairs of tasks that precedence orders"),
    "time_variability": ("Float", "The longest task time over the shortest positive one"),
    "work": ("Integer", "The deterministic work that the build's solver spent"),
    "difficulty": ("Text", "easy, medium or hard by that work, beyond or open"),
    "trivial": ("Boolean", "Whether a priority rule meets the capacity bound"),
    "variant_matters": ("Boolean", "Whether the instance as plain SALBP has another optimum"),
    "duplicate_of": ("Text", "An earlier instance of the set that is the same"),
}

_CROISSANT_TERMS = (
    *("citeAs", "column", "extract", "field", "fileProperty", "fileObject", "fileSet", "format"),
    *("includes", "isLiveDataset", "jsonPath", "key", "md5", "parentField", "path", "recordSet"),
    *("references", "regex", "repeated", "replace", "samplingRate", "separator", "source"),
    *("subField", "transform", "equivalentProperty"),
)
_CONTEXT = {
    "@language": "en",
    "@vocab": "https://schema.org/",
    "sc": "https://schema.org/",
    "cr": "http://mlcommons.org/croissant/",
    "rai": "http://mlcommons.org/croissant/RAI/",
    "dct": "http://purl.org/dc/terms/",
    "conformsTo": "dct:conformsTo",
    "data": {"@id": "cr:data", "@type": "@json"},
    "dataType": {"@id": "cr:dataType", "@type": "@vocab"},
    "examples": {"@id": "cr:examples", "@type": "@json"},
    **{term: f"cr:{term}" for term in _CROISSANT_TERMS},
}


def bibtex(recipe: Recipe, revision: int) -> str:
    """One field on each line. The digest is not among them, since it covers the card."""
    card, version = recipe.card, recipe.card.version_at(revision)
    title = ": ".join(filter(None, [recipe.name, _words(recipe.description)]))
    fields = {
        "author": " and ".join(map(_bibtex_name, card.authors)),
        "key": "" if card.authors else _tex(recipe.name),  # Styles sort by it without an author.
        "title": f"{{{_tex(title)}}}",
        "howpublished": "Data set",
        "year": card.year,
        "url": quote(card.url, safe="%/:=&?~#+!$,;'@()*[]"),
        "note": f"Version {version}",
    }
    lines = (f"  {field} = {{{value}}}," for field, value in fields.items() if value)
    return "\n".join([f"@misc{{{recipe.name}-{version},", *lines, "}"])


def _bibtex_name(name: str) -> str:
    parts = [_tex(part) for part in name.split(",")]
    if not _is_person(name):
        return f"{{{_tex(name)}}}"
    return ", ".join(f"{{{x}}}" if re.search(r"\band\b", x, re.I) else x for x in parts)


def _is_person(name: str) -> bool:
    return name.count(",") == 1


def _tex(text: str) -> str:
    return "".join(_TEX.get(sign, sign) for sign in _words(text))


def _words(text: str) -> str:
    return " ".join("".join(x if x.isprintable() else " " for x in text).split())


def croissant(recipe: Recipe, revision: int, hashes: Mapping[str, str]) -> dict[str, Any]:
    """Croissant 1.0, with the table of bounds as its records. `hashes` are by file name."""
    card = recipe.card
    creators = [
        {"@type": "sc:Person" if _is_person(name) else "sc:Organization", "name": name}
        for name in card.authors
    ]
    files = [
        {
            "@type": "cr:FileObject",
            "@id": name,
            "name": name,
            "contentUrl": name,
            "encodingFormat": media_type,
            "sha256": hashes[name],
        }
        for name, media_type in _MEDIA_TYPES.items()
        if name in hashes
    ]
    fields = [
        {
            "@type": "cr:Field",
            "@id": f"bounds/{column}",
            "name": column,
            "description": description,
            "dataType": f"sc:{kind}",
            "source": {"fileObject": {"@id": BOUNDS_FILE}, "extract": {"column": column}},
        }
        for column, (kind, description) in _FIELDS.items()
    ]
    records = {
        "@type": "cr:RecordSet",
        "@id": "bounds",
        "name": "bounds",
        "description": "What is known of each instance",
        "key": {"@id": "bounds/name"},
        "field": fields,
    }
    metadata = {
        "@context": _CONTEXT,
        "@type": "sc:Dataset",
        "conformsTo": "http://mlcommons.org/croissant/1.0",
        "name": recipe.name,
        "description": _words(recipe.description) or recipe.name,
        "version": card.version_at(revision),
        "creator": creators,
        "creditText": _words(card.credit),
        "datePublished": card.year and str(card.year),
        "url": card.url,
        "license": _words(card.licence),
        "citeAs": bibtex(recipe, revision),
        "distribution": files,
        "recordSet": [records],
    }
    return {key: value for key, value in metadata.items() if value}


def render_croissant(recipe: Recipe, revision: int, hashes: Mapping[str, str]) -> bytes:
    text = json.dumps(croissant(recipe, revision, hashes), indent=1, ensure_ascii=False)
    return f"{text}\n".encode()
