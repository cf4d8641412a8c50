"""Makes the schemas from the models. `python -m albpdata.schemas.export` rewrites the files."""

import json
from typing import Any

from pydantic import TypeAdapter
from pydantic.json_schema import GenerateJsonSchema

from albpdata.model import Certificate, Instance, Solution
from albpdata.sets.recipes.recipe import Recipe
from albpdata.sets.storage.manifest import Manifest

from . import FOLDER

_MODELS: dict[str, Any] = {
    "instance": Instance,
    "solution": Solution,
    "certificate": Certificate,
    "recipe": Recipe,
    "manifest": Manifest,
}
_TAGS = ("format", "version", "problem", "kind")


class _Generator(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def schema_files() -> dict[str, str]:
    """The text of each schema, by file name."""
    return {
        f"{name}-1.schema.json": json.dumps(_schema(name), indent=1, sort_keys=True) + "\n"
        for name in _MODELS
    }


def _schema(name: str) -> dict[str, Any]:
    schema = TypeAdapter(_MODELS[name]).json_schema(schema_generator=_Generator)
    for part in (schema, *schema.get("$defs", {}).values()):
        properties = part.get("properties", {})
        for field in properties.values():
            field.pop("discriminator", None)  # OpenAPI's keyword, not JSON Schema's.
        # The tags have defaults for the sake of Python callers; a JSON file must state them.
        tags = [tag for tag in _TAGS if "const" in properties.get(tag, ()) and name != "recipe"]
        if tags:
            part["required"] = [*tags, *part.get("required", ())]
    if name == "solution":
        # Strict validators want each required field named beside the requirement.
        schema["anyOf"] = [
            {"properties": {field: {} for field in fields}, "required": fields}
            for fields in (["stations"], ["lines", "workplaces"])
        ]
    return schema | {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "$id": f"urn:albpdata:{name}:1",
        "title": f"albp-{name}, version 1",
    }


if __name__ == "__main__":
    for file_name, text in schema_files().items():
        (FOLDER / file_name).write_bytes(text.encode())
