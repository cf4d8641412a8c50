"""The certificate format, version 1. docs/certificates.md gives each field its meaning."""

from typing import Annotated, Any, Literal

from pydantic import Field, SerializerFunctionWrapHandler, StrictBool, StrictInt, model_serializer

from .base import Many, Model, Sha256

MAX_WEIGHT = 2**16

_Count = Annotated[StrictInt, Field(ge=0)]
_Weight = Annotated[StrictInt, Field(ge=0, le=MAX_WEIGHT)]

_WRITTEN_ONLY_IF_USED = ("closed_weights", "line_prices")
"""Release 0.1.0 does not know these hints, and still reads a certificate that needs none."""


class Cycle(Model):
    """SDALBP: tasks that cannot each come before the next, and the time that this costs."""

    tasks: Annotated[Many[_Count], Field(min_length=2)]
    """By their numbers in canonical order. The first follows the last."""
    amount: _Count


class LinePrices(Model):
    """MPALBP: how the two lines of each split workplace divide its price between them."""

    rate: Annotated[StrictInt, Field(ge=1, le=MAX_WEIGHT)]
    """The price of a workplace is this many times the cycle time."""
    products: Many[str]
    """The products for whose lines the checker works out the least surcharge to come."""
    shares: Many[Annotated[Many[_Weight], Field(min_length=2, max_length=MAX_WEIGHT + 1)]]
    """Per split workplace type: what its first line pays, at even steps up to the capacity."""


class Refutation(Model):
    """Hints for the statement: no solution has this many stations at this cycle time."""

    stations: _Count
    cycle_time: _Count
    lines: Many[str] | None = None
    """MPALBP: the line order that is refuted, or one product on its own. Without it, all orders."""
    line_limit: StrictBool = False
    """MPALBP: whether the argument for this line order needs `max_stations_per_line`."""
    lift: Many[_Count] = ()
    """Tasks, by their numbers in canonical order, whose times are raised in turn."""
    weights: Many[Many[_Weight]] = ()
    """Weight vectors, each with one entry per item in canonical order."""
    cycles: Many[Cycle] = ()
    line_waste: Many[str] = ()
    """MPALBP: the products for whose lines the replay works out the least waste to come."""
    replay: Annotated[str, Field(pattern="^[FB]*$")] = ""
    """The ends from which the replay fills stations in turn: F the front, B the back.

    The last letter repeats until the replay ends.
    """
    closed_weights: Many[Many[_Weight]] = ()
    """Weight vectors whose heaviest load is worked out with precedence respected."""
    line_prices: LinePrices | None = None

    @model_serializer(mode="wrap")
    def _without_unused_hints(self, serialize: SerializerFunctionWrapHandler) -> Any:
        fields = serialize(self)
        for name in _WRITTEN_ONLY_IF_USED:
            if not getattr(self, name):
                fields.pop(name, None)
        return fields


class Certificate(Model):
    """A claimed lower bound with the hints that let the checker prove it."""

    format: Literal["albp-certificate"] = "albp-certificate"
    version: Literal[1] = 1
    instance: Sha256
    """The fingerprint of the instance."""
    lower_bound: _Count | None
    """No solution has a smaller objective value. Null claims that there is no solution at all."""
    proof: Many[Refutation] = ()
