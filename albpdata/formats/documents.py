"""The JSON formats: instances, solutions, certificates and manifests."""

import json
import re
import reprlib
from collections import Counter
from typing import Any, TypeVar, cast

from pydantic import BaseModel

from ..errors import InputError
from ..limits import MAX_JSON_VALUES
from ..model import Instance
from ..model.parsing import parse_model
from ..problems import PROBLEMS
from .loaded import FORMATS
from .text import require_unicode

_Model = TypeVar("_Model", bound=BaseModel)

_ROW_PER_LINE = {"stations", "workplaces", "weights", "instances"}
_SURROGATE_ESCAPE = re.compile(r"\\u[dD][89a-fA-F]")


def parse_instance(text: str) -> Instance:
    data = _load(text, "albp-instance")
    problem = data.get("problem")
    if not isinstance(problem, str) or problem not in PROBLEMS:
        raise InputError(
            f"expected one of {', '.join(PROBLEMS)}, found {_found(data, 'problem')}",
            place="problem",
        )
    model = PROBLEMS[problem].model
    if isinstance(objective := data.get("objective"), dict) and "kind" not in objective:
        raise InputError("missing", place="objective.kind")
    return cast(Instance, parse_model(model, data))


def parse(text: str, model: type[_Model]) -> _Model:
    """A document whose model has the fields `format` and `version`."""
    return parse_model(model, _load(text, model.model_fields["format"].default))


def check_header(data: dict[str, Any], expected: str) -> None:
    if "format" not in data and expected == "albp-instance":
        raise InputError(
            f"expected {expected!r}, found no such field; this JSON has another layout, "
            f"and {FORMATS}",
            place="format",
        )
    if data.get("format") != expected:
        raise InputError(f"expected {expected!r}, found {_found(data, 'format')}", place="format")
    version = data.get("version")
    if type(version) is int and version > 1:
        raise InputError(
            f"{expected} version {version} is newer than this albpdata, which reads version 1; "
            "upgrade albpdata",
            place="version",
        )
    if type(version) is not int or version != 1:
        raise InputError(f"expected 1, found {_found(data, 'version')}", place="version")


def _found(data: dict[str, Any], key: str) -> str:
    return reprlib.repr(data[key]) if key in data else "no such field"


def _load(text: str, expected: str) -> dict[str, Any]:
    require_unicode(text)
    if sum(map(text.count, ",[{")) > MAX_JSON_VALUES:
        raise InputError(f"the JSON holds more than the limit of {MAX_JSON_VALUES:,} values")
    try:
        data = json.loads(text, object_pairs_hook=_object, parse_constant=_refuse_constant)
        if _SURROGATE_ESCAPE.search(text):
            json.dumps(data, ensure_ascii=False).encode()
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"not valid JSON: {error.msg}", place=place) from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply") from None
    except UnicodeEncodeError:
        raise InputError("a \\u escape is half of a surrogate pair, not a character") from None
    except InputError:
        raise
    except ValueError:
        raise InputError("a number has thousands of digits") from None
    if not isinstance(data, dict):
        raise InputError(f"expected a JSON object of the format {expected!r}")
    check_header(data, expected)
    return data


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        ((key, _),) = Counter(key for key, _ in pairs).most_common(1)
        raise InputError(f"the key {key!r} is repeated in one object")
    return fields


def _refuse_constant(word: str) -> None:
    raise InputError(f"not valid JSON: {word} is not a number")


def render(document: BaseModel) -> str:
    """The document's JSON text. Optional fields that are absent are left out."""
    data = document.model_dump(mode="json", exclude_none=True)
    fields = type(document).model_fields
    ordered = {
        name: data.get(name)
        for name in sorted(fields, key=lambda name: name == "provenance")
        if name in data or fields[name].is_required()
    }
    return _block(ordered, "") + "\n"


def _block(fields: dict[str, Any], indent: str) -> str:
    inner = indent + " "
    rows = [f"{inner}{_inline(key)}: {_value(key, value, inner)}" for key, value in fields.items()]
    return "{\n" + ",\n".join(rows) + f"\n{indent}}}"


def _value(key: str, value: Any, indent: str) -> str:
    if key == "line_prices":
        return _block(value, indent)
    if not value or not isinstance(value, list):
        return _inline(value)
    inner = indent + " "
    if key in ("weights", "closed_weights", "shares"):
        rows = [json.dumps(vector, separators=(",", ":")) for vector in value]
    elif key in _ROW_PER_LINE:
        rows = [_inline(row) for row in value]
    elif isinstance(value[0], dict) and any(isinstance(x, list) for x in value[0].values()):
        rows = [_block(row, inner) for row in value]
    else:
        return _inline(value)
    return "[\n" + ",\n".join(inner + row for row in rows) + f"\n{indent}]"


def _inline(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)
