"""Balancing parallel lines, one for each product."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from ...errors import InputError
from ...limits import MAX_PRODUCTS
from ...model.base import Id, Many, Model, Time
from ...model.instance import BaseInstance
from ...model.objective import Stations
from ...model.process import (
    Precedences,
    Task,
    canonical_process,
    check_distinct,
    check_process,
    check_task_count,
)


class Product(Model):
    """The work of one line."""

    id: Id
    tasks: Annotated[Many[Task], Field(min_length=1)]
    precedences: Precedences = ()


class MpalbpInstance(BaseInstance):
    """Products on parallel lines, where a workplace may serve two neighbouring lines."""

    problem: Literal["mpalbp"] = "mpalbp"
    products: Annotated[Many[Product], Field(min_length=1, max_length=MAX_PRODUCTS)]
    changeover_times: Many[Time] | None = None
    max_stations_per_line: Stations | None = None

    @property
    def gaps(self) -> tuple[int, ...]:
        """The changeover time of each gap between lines; zeros if the instance gives none."""
        return self.changeover_times or (0,) * (len(self.products) - 1)

    def all_tasks(self) -> Iterator[Task]:
        return (task for product in self.products for task in product.tasks)

    def canonical_fields(self) -> dict[str, Any]:
        return {
            "products": [
                {"id": product.id, **canonical_process(product.tasks, product.precedences)}
                for product in sorted(self.products, key=lambda product: product.id)
            ],
            "changeover_times": self.gaps,
            "max_stations_per_line": self.max_stations_per_line,
        }

    @model_validator(mode="after")
    def _check(self) -> Self:
        check_task_count(sum(len(product.tasks) for product in self.products))
        check_distinct([product.id for product in self.products], "product", "products")
        owners: dict[str, str] = {}
        for position, product in enumerate(self.products):
            prefix = f"products[{position}]."
            check_process(product.tasks, product.precedences, prefix)
            for i, task in enumerate(product.tasks):
                if owners.setdefault(task.id, product.id) != product.id:
                    raise InputError(
                        f"the task id {task.id!r} is repeated: product {owners[task.id]!r} has it",
                        place=f"{prefix}tasks[{i}]",
                    )
        gaps = len(self.products) - 1
        if self.changeover_times is not None and len(self.changeover_times) != gaps:
            raise InputError(
                f"expected one time per gap between lines, {gaps} in all, "
                f"but found {len(self.changeover_times)}",
                place="changeover_times",
            )
        return self
