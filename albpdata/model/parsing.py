"""Plain data to models, with pydantic's complaints put as an `InputError`."""

import reprlib
from collections.abc import Sequence
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from ..errors import InputError, suggestion
from ..garbage import collector_paused

_Model = TypeVar("_Model", bound=BaseModel)

_SHOWN = 3
_MANY = 10_000
_EXPECTED = {
    "tuple_type": "a list",
    "list_type": "a list",
    "model_type": "an object",
    "model_attributes_type": "an object",
    "dict_type": "an object",
    "int_type": "a whole number",
    "string_type": "a string in quotes",
}


@collector_paused()
def parse_model(model: type[_Model], data: object) -> _Model:
    """`data` as a `model`. Raises `InputError` with the path and cause of the first defects."""
    try:
        return model.model_validate(data)
    except ValidationError as error:
        if error.error_count() > _MANY:
            raise InputError(f"{error.error_count():,} fields are unknown or wrong") from None
        details = [dict(detail) for detail in error.errors(include_url=False)]
    # A list whose items all fail is also reported as too short, which would only mislead.
    details = [each for each in details if each["type"] != "too_short" or not each["input"]]
    first, *others = [_explain(detail, model, data) for detail in details[:_SHOWN]]
    cause = "; ".join([first.cause, *map(str, others)])
    if len(details) > _SHOWN:
        cause += f"; and {len(details) - _SHOWN} more"
    raise InputError(cause, place=first.place)


def _explain(detail: dict[str, Any], model: type[BaseModel], data: object) -> InputError:
    kind, location = detail["type"], detail["loc"]
    place = _path(location, data, keep_last=kind == "missing")
    found = reprlib.repr(detail["input"])
    message = detail["msg"][0].lower() + detail["msg"][1:]
    if (inner := detail.get("ctx", {}).get("error")) is not None:
        if isinstance(inner, InputError):
            place = ".".join(part for part in (place, inner.place) if part)
        cause = inner.cause if isinstance(inner, InputError) else str(inner)
    elif kind == "missing":
        cause = "missing"
    elif kind == "extra_forbidden":
        known = model.model_fields if len(location) == 1 else ()
        cause = "unknown field" + suggestion(str(location[-1]), known)
    elif kind == "recursion_loop":
        return InputError("nested too deeply", place=str(location[0]))
    elif kind in _EXPECTED:
        cause = f"expected {_EXPECTED[kind]}, found {found}"
    else:
        cause = message.replace("tuple", "list").replace(" after validation", "")
        if kind not in ("too_short", "too_long", "union_tag_invalid"):
            cause = f"{cause.removeprefix('input ')}, found {found}"
    return InputError(cause, place=place or None)


def _path(location: Sequence[int | str], data: Any, *, keep_last: bool) -> str:
    """The JSON path of `location`, without the names of union members that pydantic adds."""
    path = ""
    for position, step in enumerate(location, 1):
        try:
            data = data[step]
        except (LookupError, TypeError):
            if not (keep_last and position == len(location)):
                continue
        path += f"[{step}]" if isinstance(step, int) else f".{step}"
    return path.removeprefix(".")
