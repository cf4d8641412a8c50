"""A listing of what users may rely on. `python -m tests.public` prints it."""

import dataclasses
import inspect

import typer
from pydantic import BaseModel

import albpdata
from albpdata.cli.app import app
from albpdata.sets.storage.manifest import Entry
from albpdata.sets.submissions.scoring import ScoreRow
from albpdata.sets.submissions.updating import UpdateRow

RETURNED = (Entry, ScoreRow, UpdateRow)


def listing():
    """Each module, function, class and command with its names, keywords, fields or flags."""
    found = {}
    for module in (albpdata, albpdata.model, albpdata.checker, albpdata.schemas):
        found[module.__name__] = list(module.__all__)
        for name in module.__all__:
            member = getattr(module, name)
            if inspect.isfunction(member):
                found[f"{module.__name__}.{name}()"] = list(inspect.signature(member).parameters)
            elif inspect.isclass(member) and (fields := _fields(member)):
                found[name] = fields
    found |= {each.__name__: _fields(each) for each in RETURNED}
    group = typer.main.get_command(app)
    commands = dict(group.commands)
    for name in ("salbp", "asalbp", "sdalbp", "mpalbp", "planted"):
        commands[f"generate {name}"] = commands["generate"].get_command(None, name)
    for name, command in {"": group, **commands}.items():
        words = (word for each in command.params for word in (*each.opts, *each.secondary_opts))
        found[f"albp {name}".strip()] = [word for word in words if word.startswith("-")]
    return found


def _fields(kind):
    if issubclass(kind, BaseModel):
        return list(kind.model_fields)
    if dataclasses.is_dataclass(kind):
        return [field.name for field in dataclasses.fields(kind)]
    return [name for name in vars(kind) if not name.startswith("_")]


def text():
    return "".join(" ".join([f"{key}:", *words]) + "\n" for key, words in listing().items())


if __name__ == "__main__":
    print(text(), end="")
