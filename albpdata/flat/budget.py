"""Limits on a check or on lifting. Running into one never makes a certificate valid."""

import math
import time


class OutOfBudgetError(Exception):
    """The work was given up. The message names the limit."""


class Budget:
    """A deadline on the clock of `time.monotonic`, and a number of steps of Python."""

    def __init__(self, deadline: float, steps: float = math.inf) -> None:
        self.deadline = deadline
        self.steps = steps

    def spend(self, steps: int = 0) -> None:
        self.steps -= steps
        if self.steps < 0 or time.monotonic() > self.deadline:
            raise OutOfBudgetError("the time limit")
