"""The commands of `python -m benchmarks`."""

import gc
import sys
import warnings
from argparse import Namespace
from collections.abc import Sequence

from albpdata import InputError, InputWarning
from albpdata.solving.registry import find_solver

from .arguments import parser
from .contenders import Contender, SolverContender
from .faults import faults
from .outside import OutsideProgram
from .peers import load_peer
from .published import Published
from .records import Record, Results
from .report import report
from .runner import Runner
from .savings import saving_table
from .sets import InstanceSet
from .sizes import size_table


def main(words: Sequence[str] | None = None) -> int:
    """The exit status is 0, 1 if the records hold a fault, or 2 for unusable input."""
    arguments = parser().parse_args(words)
    try:
        with warnings.catch_warnings():
            # The oddities of the public files are `albp info`'s to report.
            warnings.simplefilter("ignore", InputWarning)
            return _dispatch(arguments)
    except InputError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("interrupted; the same command goes on from here", file=sys.stderr)
        return 130
    finally:
        gc.unfreeze()


def _dispatch(arguments: Namespace) -> int:
    if arguments.action == "report":
        records = list(Results(arguments.results))
        if not records:
            raise InputError("no records to report", file=arguments.results)
        return _print_report(records, arguments.details)
    instances = InstanceSet(
        name=arguments.set,
        source=arguments.source,
        seed=arguments.seed,
        min_cycle_time=arguments.objective is not None,
        match=arguments.match,
        every=arguments.every,
    )
    if arguments.action == "asalbp-sizes":
        print(size_table(instances))
        return 0
    runner = Runner(
        results=Results(arguments.results),
        published=Published(arguments.source),
        time_limit=arguments.time_limit,
        threads=arguments.threads,
        quiet=arguments.quiet,
    )
    if arguments.action == "run":
        return _print_report(_run(instances, _contenders(arguments), runner), arguments.details)
    problem = arguments.action.removesuffix("-saving")
    print(saving_table(instances, problem, instances.label, runner, _ours(arguments)))
    return _print_faults(list(runner.results))


def _run(instances: InstanceSet, contenders: Sequence[Contender], runner: Runner) -> list[Record]:
    # Otherwise the collector in each child would visit, and so copy, all of this process's pages.
    gc.freeze()
    records = [
        runner.record(instances.label, instance, contender)
        for instance in instances
        for contender in contenders
        if contender.takes(instance)
    ]
    for name in {each.name for each in contenders} - {each.run.contender for each in records}:
        print(f"skipped {name}: it takes no instance of {instances.label}", file=sys.stderr)
    if not records:
        raise InputError("nothing was run")
    return records


def _ours(arguments: Namespace) -> Contender:
    suffix = " (no certificate)" if arguments.no_certificate else ""
    contender = SolverContender(
        name=arguments.label or f"{arguments.solver}{suffix}",
        solver=find_solver(arguments.solver),
        certificate=not arguments.no_certificate,
        check_limit=arguments.check_limit,
    )
    contender.warm_up()
    return contender


def _contenders(arguments: Namespace) -> list[Contender]:
    contenders = [] if arguments.peers_only else [_ours(arguments)]
    for name in dict.fromkeys(arguments.peer):
        try:
            peer = SolverContender(name=name, solver=load_peer(name))
        except ModuleNotFoundError as error:
            hint = "pip install -e '.[peers]'"
            print(f"skipped {name}: {error.name} is missing; {hint} adds it", file=sys.stderr)
            continue
        peer.warm_up()
        contenders.append(peer)
    needed = ("outside", "command", "upper", "proved")
    if any(getattr(arguments, key) for key in (*needed, "lower")):
        if missing := [f"--{key}" for key in needed if not getattr(arguments, key)]:
            raise InputError(f"an outside program also needs {', '.join(missing)}")
        contenders.append(
            OutsideProgram(
                name=arguments.outside,
                command=arguments.command,
                upper=arguments.upper,
                lower=arguments.lower,
                proved=arguments.proved,
            )
        )
    if len({each.name for each in contenders}) < len(contenders):
        raise InputError("two contenders have the same name; change --label or --outside")
    return contenders


def _print_report(records: Sequence[Record], details: bool) -> int:
    print(report(records, details=details))
    return _print_faults(records)


def _print_faults(records: Sequence[Record]) -> int:
    found = faults(records)
    compared = {
        each.run.fingerprint
        for each in records
        if each.published_lower is not None or each.published_upper is not None
    }
    print(f"\nInstances compared with published bounds: {len(compared)}")
    print(f"Contradictions and failed runs: {len(found)}", *found, sep="\n- ")
    return 1 if found else 0
