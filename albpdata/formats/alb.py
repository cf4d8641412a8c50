"""The .alb format of Otto, Otto and Scholl (2013): sections with names in angle brackets."""

import difflib
import re
from pathlib import Path

from .. import graph
from ..errors import InputError, located, warn
from ..model import Feasibility, Instance, MinCycleTime, MinIdleTime, MinStations, SalbpInstance
from ..model.objective import objective_from
from . import numbered
from .loaded import Loaded
from .text import Line, lines

_TASKS = "number of tasks"
_CYCLE_TIME = "cycle time"
_STATIONS = "number of stations"
_ORDER_STRENGTH = "order strength"
_TIMES = "task times"
_ARCS = "precedence relations"
_KNOWN = (_TASKS, _CYCLE_TIME, _STATIONS, _ORDER_STRENGTH, _TIMES, _ARCS)
_OTHER_PROBLEMS = {
    r"direction|\bsides?\b|mated": "a two-sided line, which albpdata does not balance",
    "setup": "a line with setup times between tasks, which albpdata does not balance",
    "linked|incompatib|fixed|exclu": "a line with assignment restrictions, which albpdata does "
    "not balance",
    "increments": "SDALBP, which albpdata reads from JSON only",
}

_HEADER = re.compile(r"[\"']?<([^<>]*)>(.*)")
_SIGNATURE = re.compile(r"<\s*(number\s+of\s+tasks|task\s+times)\s*>", re.IGNORECASE)

_Sections = dict[str, tuple[Line, list[Line]]]


def recognises(text: str) -> bool:
    return _SIGNATURE.search(text) is not None


def parse(text: str, name: str, path: Path) -> Loaded:
    sections = _sections(text)
    for section, (header, content) in sections.items():
        if content and section not in (*_KNOWN, "end"):
            raise header.error(_unsupported(section))
    for section in (_TASKS, _TIMES):
        if section not in sections:
            raise InputError(f"the section <{section}> is missing")
    if "end" not in sections:
        if _ARCS not in sections:
            raise InputError(f"the file ends before <{_ARCS}> and <end>; is it cut short?")
        warn(f"{path}: there is no <end>; the file may be cut short")
    arcs = sections[_ARCS][1] if _ARCS in sections else []
    tasks, precedences = numbered.process(_times(sections), arcs)

    given: dict[str, int] = {}
    for section, field in ((_CYCLE_TIME, "cycle_time"), (_STATIONS, "stations")):
        if section in sections and sections[section][1]:
            line = _single_line(sections, section)
            (given[field],) = line.expect(1, f"the {section} as one whole number")
            with located(place=f"line {line.number}"):
                objective_from(given.get("cycle_time"), given.get("stations"))
    objective = objective_from(given.get("cycle_time"), given.get("stations"))
    instance = SalbpInstance(
        name=name,
        objective=objective or numbered.stand_in_objective(tasks),
        tasks=tasks,
        precedences=precedences,
    )
    return Loaded(instance, has_objective=objective is not None)


def _unsupported(section: str) -> str:
    cause = f"the section <{section}> is not supported"
    for pattern, problem in _OTHER_PROBLEMS.items():
        if re.search(pattern, section):
            return f"{cause}: it belongs to {problem}"
    near = difflib.get_close_matches(section, _KNOWN, n=1, cutoff=0.85)
    hint = f"; did you mean {near[0]!r}?" if near else ""
    return f"{cause}, and skipping it could change the problem{hint}"


def _sections(text: str) -> _Sections:
    """Each section's header and lines. A title above the first and remarks after <end> go."""
    sections: _Sections = {}
    content: list[Line] = []
    for line in lines(text):
        if not (header := _HEADER.fullmatch(line.text)):
            content.append(line)
            continue
        section = " ".join(header[1].lower().split())
        if section in sections:
            raise line.error(f"the section <{section}> is repeated")
        content = [Line(line.number, rest.text) for rest in lines(header[2])]
        sections[section] = (line, content)
        if section == "end":
            break
    for header_line, content in sections.values():
        if content and content[0].number == header_line.number and _is_comment(content):
            del content[0]
    return sections


def _is_comment(content: list[Line]) -> bool:
    """Whether the text behind a section's name is a remark. Alone and with a number, it is data."""
    text = content[0].text
    return not re.search("[0-9]", text) or (len(content) > 1 and not re.match(r"\W?[0-9]", text))


def _single_line(sections: _Sections, section: str) -> Line:
    header, content = sections[section]
    if len(content) != 1:
        raise header.error(f"<{section}> must hold one number, found {len(content)} lines")
    return content[0]


def _times(sections: _Sections) -> dict[int, int]:
    count = numbered.task_count(_single_line(sections, _TASKS))
    header, content = sections[_TIMES]
    if len(content) != count:
        raise header.error(f"<{_TIMES}> has {len(content)} lines, but <{_TASKS}> is {count}")
    times = {}
    for line in content:
        task, time = line.expect(2, "a task and its time as two whole numbers")
        if task in times:
            raise line.error(f"task {task} is repeated")
        times[task] = numbered.checked_time(line, time)
    return times


def render(instance: Instance) -> str:
    simple = numbered.as_numbered(instance, ".alb")
    objective = simple.objective
    if isinstance(objective, MinIdleTime):
        raise InputError(".alb has no section for a range of stations; write .json")
    sections = {_TASKS: [str(len(simple.tasks))]}
    if isinstance(objective, MinStations | Feasibility):
        sections[_CYCLE_TIME] = [str(objective.cycle_time)]
    if isinstance(objective, MinCycleTime | Feasibility):
        sections[_STATIONS] = [str(objective.stations)]
    ids = [task.id for task in simple.tasks]
    strength = graph.order_strength(graph.successor_lists(ids, simple.precedences))
    sections[_ORDER_STRENGTH] = [f"{float(strength):.3f}".replace(".", ",")]
    sections[_TIMES] = [f"{task.id} {task.time}" for task in simple.tasks]
    sections[_ARCS] = [f"{before},{after}" for before, after in simple.precedences]
    blocks = ["\n".join([f"<{section}>", *rows]) for section, rows in sections.items()]
    return "\n\n".join([*blocks, "<end>\n"])
