"""The parameters of the generator `planted`."""

from typing import Literal, Self

from pydantic import Field, model_validator

from albpdata.errors import InputError
from albpdata.limits import MAX_TASKS

from ..mpalbp import MAX_PRODUCTS
from ..parameters import Parameters
from .families import Family, Full, Mixed
from .hardness import HARDEST, suited_per_station


class PlantedParameters(Parameters):
    """An instance whose optimum is known by construction, with its solution and certificate."""

    problem: Literal["salbp", "asalbp", "sdalbp", "mpalbp"] = Field(
        default="salbp", description="The problem."
    )
    tasks: int = Field(
        ge=10, le=MAX_TASKS, description="The number of tasks, over all alternatives and products."
    )
    objective: Literal["min_stations", "min_cycle_time"] = Field(
        default="min_stations", description="Type 1 or type 2."
    )
    family: Literal["full", "mixed"] = Field(
        default="full",
        description="Whether every station is full, or the optimum lies above the capacity bound.",
    )
    hardness: int = Field(
        default=HARDEST,
        ge=0,
        le=HARDEST,
        description=f"0 to {HARDEST}. Higher means finer times, so fewer loads fill a station.",
    )
    cycle_time: int | None = Field(
        default=None, description="That of the planted balance. Unless given, hardness sets it."
    )
    tasks_per_station: int | None = Field(
        default=None,
        ge=3,
        le=6,
        description="For the family full: 3 to 6. Unless given, the hardest for that many tasks.",
    )
    order_strength: float = Field(
        default=0.1, ge=0, le=0.9, description="The share of the task pairs that precedence orders."
    )
    products: int | None = Field(
        default=None,
        ge=2,
        le=MAX_PRODUCTS,
        description="For mpalbp: the number of lines, 3 unless given.",
    )

    @property
    def lines(self) -> int:
        return (self.products or 3) if self.problem == "mpalbp" else 1

    def chosen_family(self) -> Family:
        if self.family == "mixed":
            return Mixed()
        return Full(self.tasks_per_station or suited_per_station(self.tasks))

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.products is not None and self.problem != "mpalbp":
            raise InputError(f"products is for mpalbp, not for {self.problem}")
        if self.tasks_per_station is not None and self.family != "full":
            raise InputError(f"tasks_per_station is for the family full, not for {self.family}")
        if self.cycle_time is not None:
            lowest, highest = self.chosen_family().cycle_times
            if not lowest <= self.cycle_time <= highest:
                raise InputError(
                    f"the family {self.family} needs a cycle time from {lowest} to {highest:,}, "
                    f"not {self.cycle_time}"
                )
            if self.hardness != HARDEST:
                raise InputError("hardness only sets the cycle time, so give one or the other")
        return self
