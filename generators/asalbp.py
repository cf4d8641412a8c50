"""Instances with alternative subgraphs, in two styles."""

from collections.abc import Sequence
from typing import Literal, Self

from pydantic import Field, model_validator

from albpdata.errors import InputError
from albpdata.generation.interface import Generator
from albpdata.model import AsalbpInstance, Instance
from albpdata.model.parsing import parse_model

from .base_graph import BaseGraph
from .nested_blocks import draw_nested_blocks
from .parameters import Parameters, provenance
from .stream import Stream
from .subassemblies import draw_subassemblies

_DEFAULT_SHARE = 5
_DEFAULT_SUBGRAPHS = 8


class AsalbpParameters(Parameters):
    """Alternative subgraphs in a base graph."""

    style: Literal["paper", "thesis"] = Field(
        default="paper",
        description="paper: tasks split into nested blocks. thesis: rebuilt subassemblies.",
    )
    share: int | None = Field(
        default=None,
        ge=1,
        le=100,
        description=f"Style paper: subprocesses per 100 tasks; {_DEFAULT_SHARE} unless given.",
    )
    subgraphs: int | None = Field(
        default=None,
        description=f"Style thesis: 5, 8 or 11 alternatives; {_DEFAULT_SUBGRAPHS} unless given.",
    )

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.style == "paper" and self.subgraphs is not None:
            raise InputError("subgraphs belongs to the style thesis; the style paper takes share")
        if self.style == "thesis" and self.share is not None:
            raise InputError("share belongs to the style paper; the style thesis takes subgraphs")
        if self.subgraphs not in (None, 5, 8, 11):
            raise InputError(f"subgraphs must be 5, 8 or 11, not {self.subgraphs}")
        return self


def generate(
    bases: Sequence[Instance], parameters: AsalbpParameters, seed: int, version: int
) -> AsalbpInstance:
    base = BaseGraph.of_only(bases, "asalbp")
    if parameters.style == "paper":
        key, size = "share", parameters.share or _DEFAULT_SHARE
    else:
        key, size = "subgraphs", parameters.subgraphs or _DEFAULT_SUBGRAPHS
    stream = Stream(seed, "asalbp", version, bases[0].fingerprint, parameters.style, size)
    draw = draw_nested_blocks if parameters.style == "paper" else draw_subassemblies
    top, notes = draw(stream, base, size)
    in_force = parameters.model_copy(update={key: size})
    fields = {
        "name": f"{bases[0].name}-asalbp-{key}{size}-s{seed}",
        "objective": base.objective,
        "provenance": provenance("asalbp", version, in_force, seed, bases, notes),
        "tasks": top.tasks,
        "precedences": top.precedences,
        "subprocesses": top.subprocesses,
    }
    return parse_model(AsalbpInstance, fields)


GENERATOR = Generator("asalbp", (1,), AsalbpParameters, generate)
