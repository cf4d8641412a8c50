"""What the labels of columns and rows hint at.

A *plain* name, such as `Task time`, is the whole label and settles a column's role. Any other
label is searched for telling words, and the column's content has to bear them out.
"""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from ...limits import MAX_COLUMNS
from .. import durations
from . import vocabulary

Role = Literal[
    "id", "task", "name", "time", "predecessors", "successors", "related", "from", "to",
    "station", "line", "other",
]  # fmt: skip
"""`related` lists tasks without saying which come first. `other` is known to be none of these."""

TASK_ROLES: tuple[Role, ...] = ("id", "task", "name")
LINK_ROLES: tuple[Role, ...] = ("predecessors", "successors", "related")

_TASK = (
    "((work|assembly|process) ?)?(task|operation|op|activity|activities|element|job|step)s?"
    "|aufgabe|vorgang|arbeitsgang|arbeitsvorgang|tache|tarea|tarefa|actividad"
)
_ID = "id|no|nr|num|number|nummer|code|index|label|#"
_UNIT = "m?s|secs?|seconds?|sek|sekunden|c?mins?|minutes?|minuten|h|hrs?|hours?|tmu"
_DIRECT = "(immediate|immediately|imm|direct|direkte|direkter|required) ?"
_AROUND_LINK = f"({_DIRECT})?(({_TASK}) )?({{}})( ({_TASK}))?( ?({_ID})s?)?( ?[0-9]+)?"
_PLAIN: dict[Role, str] = {
    "id": f"(({_TASK}) ?)?({_ID})",
    "task": f"(assigned )?({_TASK})( assigned)?",
    "name": f"(({_TASK}) ?)?(name|description|bezeichnung|beschreibung)",
    "time": f"(({_TASK}|processing|process|standard|std|performance|work|assembly) ?)*"
    f"(times?|duration|t|ti|tj|te|smv|sam|[a-z]*szeit|zeit|dauer|duree|temps|tiempo|tempo|duracion)"
    f"( required)?(( in)? ({_UNIT}))?|secs?|seconds|minutes",
    "predecessors": _AROUND_LINK.format(
        "pred(ecess?ors?|s)?|precedences?( relations?)?|preceded by|preceding|precedents?"
        "|prerequisites?|depends on|dependenc(y|ies)|requires|after|must follow|that must precede"
        "|follows|previous|vorga?e?nger|predecesseurs?|anteriorites?|predecess?or[ae]s"
        "|precedencias?"
    ),
    "related": _AROUND_LINK.format("must precede|that must follow"),
    "successors": f"({_DIRECT})?(succ(essors?|s)?|followers?|followed by|nachfolger)"
    f"( ({_TASK}))?( ?[0-9]+)?",
    "station": "(assigned (to )?)?((work ?)?station|ws|workplace|arbeitsstation|poste|estacion)s?"
    f"( ?({_ID}))?",
    "line": f"(line|linie)( ?({_ID}))?",
}
_PLAIN_PATTERNS = {role: re.compile(pattern) for role, pattern in _PLAIN.items()}
_BRACKETS = re.compile(r"[(\[\uff08]([^()\[\]\uff08\uff09]*)[)\]\uff09]")
_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z])")
_CLOCK_FORMAT = re.compile(r"\b(h+:m+:s+|h+:m+|m+(in)?:s+(ec)?)\b", re.I)


class Hint(NamedTuple):
    role: Role | None
    plain: bool = False


def words(cell: str) -> str:
    """A label in plain lower-case ASCII words, without what it has in brackets."""
    plain = unicodedata.normalize("NFKD", _BRACKETS.sub(" ", cell[:100]).casefold())
    return " ".join(re.findall("[a-z0-9#]+", plain.encode("ascii", "ignore").decode()))


def folded(cell: str) -> str:
    """A label in lower-case words of any script, without accents. `taskTime` has two words."""
    bare = vocabulary.unaccented(_CAMEL.sub(" ", cell[:100]))
    return " ".join(re.sub(r"[\W_]", lambda x: "#" if x[0] == "#" else " ", bare).split())


def stem(cell: str) -> str:
    """A label without what tells its repeats apart: `Time B`, `Time.1` and `Time (cont.)`."""
    label = folded(_BRACKETS.sub(" ", cell[:100]))
    return re.sub(r"(?<=\D)( ?[0-9]+| [a-z]| i{2,3}| cont\w*( d)?)$", "", label).strip()


@lru_cache(maxsize=4096)
def hint(cell: str) -> Hint:
    if len(cell) > 200 or not re.search(r"[^\W\d]|[#\u2116]", cell) or durations.parts(cell):
        return Hint(None)
    label, whole = words(cell), folded(cell)
    for role, pattern in _PLAIN_PATTERNS.items():
        if pattern.fullmatch(label) and not vocabulary.COUNT.match(whole):
            if role == "predecessors" and vocabulary.TELLING["successors"].search(whole):
                return Hint("related", plain=True)
            return Hint(role, plain=True)
    for text in (folded(_BRACKETS.sub(" ", cell)), whole):
        for name, pattern in vocabulary.TELLING.items():
            if pattern.search(text):
                return Hint(name)
    if cell[0] == "#":
        return Hint("other")
    is_unit = len(cell) > 1 and durations.unit_named(unit := _last_unit(cell)) is not None
    return Hint("time" if is_unit and (len(unit) > 1 or cell[-1] in ")]") else None)


def score(cells: Sequence[str], plain: bool = False) -> int:
    """How many kinds of column the cells name; with `plain`, by plain names alone."""
    hints = {hint(cell) for cell in cells[:MAX_COLUMNS] if cell}
    roles = {role for role, is_plain in hints if role and role != "other" and is_plain >= plain}
    return len({"task" if role in TASK_ROLES else role for role in roles})


def unit_of(cell: str) -> str | None:
    """The unit of time that a label names, as in `Time (s)` or `Duration in minutes`."""
    if found := _CLOCK_FORMAT.search(cell):
        return found[0].lower()
    if (found := _BRACKETS.search(cell)) and (name := found[1].strip().removeprefix("in ")):
        return name[:40]
    return word if durations.unit_named(word := _last_unit(cell)) else None


def _last_unit(cell: str) -> str:
    """The last word of a label, which is where a unit stands."""
    last = re.findall(r"[^\W\d_]+", _CAMEL.sub(" ", cell[:100]))[-1:]
    return last[0].lower() if last else ""


def is_unit(cell: str) -> bool:
    """Whether a cell is no more than a unit of time, such as `min` or `[s]`."""
    inner = cell.strip("()[]").removeprefix("in ")
    return bool(durations.unit_named(inner) or _CLOCK_FORMAT.fullmatch(inner))


def is_label(pattern: re.Pattern[str], cell: str) -> bool:
    """Whether a cell, apart from what it has in brackets, is one of the vocabulary's labels."""
    return not cell.isdecimal() and pattern.fullmatch(_label(cell[:100])) is not None


@lru_cache(maxsize=256)
def _label(cell: str) -> str:
    return folded(_BRACKETS.sub(" ", cell))


def is_figure(cell: str) -> bool:
    """Whether a label is one that totals and other figures about a line have."""
    patterns = (vocabulary.TOTAL, vocabulary.TOTAL_OF, vocabulary.SUMMARY, vocabulary.CYCLE_TIME)
    return any(is_label(pattern, cell) for pattern in patterns)


def is_restriction(name: str) -> bool:
    """Whether a name is that of a relation between tasks other than precedence."""
    return vocabulary.RESTRICTION.search(folded(name)) is not None
