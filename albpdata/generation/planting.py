"""Taking over a planted optimum, without taking it on trust."""

from dataclasses import replace

from ..checker import check
from ..errors import InputError, SolverError
from ..evaluation.validation import validate
from ..solving import Result
from .draws import Drawn

OTHER_OBJECTIVE = (
    "a planted optimum holds only for the objective that its generator sets; "
    "choose it by the generator's parameters, such as objective = 'min_cycle_time'"
)


def planted_optimum(drawn: Drawn) -> int:
    """The value of the planted solution, once it is validated and its certificate is checked.

    Raises:
        InputError: Nothing was planted, or the instance was given another objective afterwards.
        SolverError: The solution is invalid, or the certificate does not prove it optimal.
    """
    instance, _, planted = drawn
    if planted is None:
        raise InputError(f"{instance.name} has no planted optimum")
    if instance.objective != planted.instance.objective:
        raise InputError(OTHER_OBJECTIVE)
    validation, claim = validate(instance, planted.solution), planted.certificate.lower_bound
    if validation.value is None or validation.violations:
        fault = f"solution is invalid: {validation.violations[0]}"
    elif validation.value != claim:
        fault = f"solution has the value {validation.value}, but the certificate claims {claim}"
    elif not (verdict := check(instance, planted.certificate)).valid:
        fault = f"certificate is rejected: {verdict.reason}"
    else:
        return validation.value
    raise SolverError(f"{instance.name}: the planted {fault}")


def with_planted(result: Result, drawn: Drawn) -> Result:
    """A solver's result, with the planted solution and certificate if there are any.

    The solver's work stays. Its bounds are held against the planted optimum.

    Raises:
        InputError: As in `planted_optimum`.
        SolverError: Likewise, or the solver contradicts the planted optimum.
    """
    if drawn.planted is None:
        return result
    optimum = planted_optimum(drawn)
    lower, upper = result.lower_bound, result.upper_bound
    if result.status == "infeasible" or (lower or 0) > optimum:
        fault = "rules out the valid planted solution"
    elif upper is not None and upper < optimum:
        fault = f"has a valid solution of value {upper}, against the accepted planted certificate"
    else:
        return replace(
            result,
            status="optimal",
            lower_bound=optimum,
            upper_bound=optimum,
            solution=drawn.planted.solution,
            certificate=drawn.planted.certificate,
        )
    raise SolverError(f"{drawn.instance.name}: the solver {fault} of value {optimum}")
