"""A change to one expression of the source."""

import json
import re
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[3]
WITNESSES = Path(__file__).with_name("witnesses.json")


class Sound(NamedTuple):
    """Why a mutant is no mistake: its condition only shortens the proof or saves work."""

    reason: str


SOUND_IN_ALTERNATIVE = Sound(
    "If the level holds R less i plus j, then no rival of j is in it: a state holds either all of a"
    " choice's usable items, or those of one alternative. So j is performed there, its predecessors"
    " are gone, and it can take the place of i like a task outside all choices."
)
SOUND_IN_PAIR = Sound(
    "R less i plus j holds no increment of j. From the front no such state is reached. From the"
    " back all partners of j are placed in it, so j takes its own time and changes no other."
)
SOUND_UNREACHABLE = Sound(
    "The kernel takes the task out of the state and leaves its rivals in. No load leaves a choice"
    " open that lacks one task, so the level never holds that state."
)


class Mutant(NamedTuple):
    path: str
    name: str
    """The mistake that it makes."""
    families: str | Sound
    """A regular expression for the families that aim at it."""
    old: str
    """The expression between « and », with enough around it to occur once. Spacing is free."""
    new: str

    @property
    def key(self):
        return f"{Path(self.path).name}: {self.name}"

    @property
    def sound(self):
        return isinstance(self.families, Sound)

    def span(self, source):
        """Where the expression stands."""
        parts = re.fullmatch("(.*)«(.*)»(.*)", self.old, re.DOTALL)
        before, expression, after = (
            r"\s*".join(map(re.escape, re.findall(r"\w+|\S", part)))
            for part in (parts.groups() if parts else ("", self.old, ""))
        )
        found = list(re.finditer(rf"{before}\s*({expression})\s*{after}", source))
        assert len(found) == 1, f"{self.key}: its expression occurs {len(found)} times"
        return found[0].span(1)


def table(files):
    """The mutants of `{path: [(name, families, old, new), ...]}`."""
    return [Mutant(path, *row) for path, rows in files.items() for row in rows]


def witnesses():
    """By the mutant's key, the family and the seed."""
    return {key: tuple(trial) for key, trial in json.loads(WITNESSES.read_text()).items()}
