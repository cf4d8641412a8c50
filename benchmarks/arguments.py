"""The arguments of `python -m benchmarks`."""

import re
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable
from pathlib import Path

from albpdata.solving import DEFAULT_SOLVER
from albpdata.solving.interface import MAX_THREADS

from .peers import PEERS

_MAX_SECONDS = 10**6


def parser() -> ArgumentParser:
    main = ArgumentParser(prog="python -m benchmarks", description="See benchmarks/README.md.")
    commands = main.add_subparsers(dest="action", required=True)

    run = commands.add_parser("run", help="run solvers on a set, then report")
    _add_set(run, None)
    _add_solving(run)
    _add_contenders(run)
    run.add_argument(
        "--objective",
        choices=["min_cycle_time"],
        help="solve type 2 with ceil(total time / cycle time) stations",
    )

    report = commands.add_parser("report", help="report from a results file alone")
    report.add_argument("results", type=Path, metavar="FILE")
    for each in (run, report):
        each.add_argument("--details", action="store_true", help="list open and slow instances")

    _add_set(commands.add_parser("asalbp-sizes", help="sizes beside the paper's"), "asalbp")
    for name, default, purpose in (
        ("asalbp-saving", "asalbp", "the saving over choosing the shortest process first"),
        ("mpalbp-saving", "gokcen", "the saving over balancing the lines separately"),
    ):
        study = commands.add_parser(name, help=purpose)
        _add_set(study, default)
        _add_solving(study)
    return main


def _add_set(command: ArgumentParser, default: str | None) -> None:
    add = command.add_argument
    add(
        "set",
        nargs="?" if default else None,
        default=default,
        help="a built-in recipe, a recipe file, otto-100 or otto-1000",
    )
    add("--source", type=Path, metavar="DIR", help="the folder with the public data")
    add("--seed", type=_whole(0, 2**63), metavar="K", help="in place of the recipe's seed")
    add("--match", type=_pattern, metavar="REGEX", help="only instances with this in the name")
    add("--every", type=_whole(1, 10**6), default=1, metavar="K", help="only every K-th instance")
    command.set_defaults(objective=None)


def _add_solving(command: ArgumentParser) -> None:
    add = command.add_argument
    add("--results", type=Path, required=True, metavar="FILE", help="JSON lines; resumed if there")
    add("--time-limit", type=_seconds, default=10.0, metavar="S", help="per instance (default 10)")
    add("--threads", type=_whole(1, MAX_THREADS), default=1, metavar="N")
    add("--solver", default=DEFAULT_SOLVER, metavar="NAME", help="ours, as in `albp solvers`")
    add("--label", metavar="NAME", help="our solver's name in the results, to compare builds")
    add("--no-certificate", action="store_true", help="neither write nor check certificates")
    add("--check-limit", type=_seconds, default=60.0, metavar="S", help="default 60")
    add("--quiet", action="store_true", help="no line per run on standard error")


def _add_contenders(command: ArgumentParser) -> None:
    command.add_argument("--peer", action="append", default=[], choices=PEERS, help="repeatable")
    command.add_argument("--peers-only", action="store_true", help="do not run our solver")
    add = command.add_argument_group("an outside program").add_argument
    add("--outside", metavar="NAME", help="its name in the results")
    add("--command", metavar="TEMPLATE", help="with {instance}, {time_limit} and {threads}")
    add("--upper", type=_pattern, metavar="REGEX", help="its upper bounds; the least counts")
    add("--lower", type=_pattern, metavar="REGEX", help="its lower bounds; the largest counts")
    add("--proved", type=_pattern, metavar="REGEX", help="found if it proved optimality")


def _whole(least: int, most: int) -> Callable[[str], int]:
    def whole_number(word: str) -> int:
        if not word.isdecimal() or not least <= int(word) <= most:
            raise ArgumentTypeError(f"expected a whole number in {least} to {most}, not {word!r}")
        return int(word)

    return whole_number


def _seconds(word: str) -> float:
    try:
        if 0 < float(word) <= _MAX_SECONDS:
            return float(word)
    except ValueError:
        pass
    raise ArgumentTypeError(f"expected seconds above 0 and up to {_MAX_SECONDS}, not {word!r}")


def _pattern(word: str) -> re.Pattern[str]:
    try:
        return re.compile(word)
    except re.error as error:
        raise ArgumentTypeError(f"{word!r} is not a regular expression: {error}") from None
