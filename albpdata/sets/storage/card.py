"""The data card of a set, as Markdown."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, get_args

from ...errors import warn
from ..recipes.recipe import Recipe
from .bounds import Bounds, Standing, bounds_of
from .citing import bibtex
from .contradictions import claim_words, refutes
from .manifest import Entry

_MARKUP = re.compile(r"[\\`*_\[\]|~#]")


class Statement(NamedTuple):
    """A paragraph or list item that says something of this set in particular."""

    text: str
    subjects: tuple[str, ...]
    """What any wording of it has to name, besides the figures in `text`."""
    required: bool = True
    """False for what the cards of an earlier release do not say."""


class CardContent(NamedTuple):
    """All that a card takes from the recipe and the manifest, as plain text."""

    title: Statement
    description: list[Statement]
    summary: dict[str, dict[str, str]]
    """By group, the cell of every column that the table can have."""
    sections: dict[str, list[Statement]]
    bibtex: str


def card_content(recipe: Recipe, revision: int, entries: Sequence[Entry]) -> CardContent:
    card, rows = recipe.card, list(bounds_of(entries, recipe))
    errata = [Statement(f"{x.name}: {x.erratum}", (x.name,)) for x in rows if x.erratum]
    return CardContent(
        title=Statement(f"{recipe.name}, version {card.version_at(revision)}", (recipe.name,)),
        description=_quoted(recipe.description),
        summary=_summary(rows),
        sections={
            "Method": _quoted(card.method),
            "Credit": list(dict.fromkeys(_credits(recipe, rows))),
            "History": list(_updates(entries)),
            "Errata": errata,
            "Duplicates": list(_duplicates(entries)),
            "Variants without their feature": list(_featureless(entries)),
            "Withdrawn certificates": list(_withdrawn(entries)),
            "Licence": _quoted(card.licence),
            "Citation": _quoted(card.citation),
        },
        bibtex=bibtex(recipe, revision),
    )


def render_card(
    recipe: Recipe,
    revision: int,
    entries: Sequence[Entry],
    published: bool,
    first_layout: bool = False,
) -> bytes:
    content = card_content(recipe, revision, entries)
    parts = [
        f"# {_text(content.title.text)}",
        *(_text(each.text) for each in content.description),
        _table(content.summary),
        "`bounds.csv` has a row for each instance. *Certified* means that the checker accepted the "
        "certificate, and *claimed* that there is only the solver's word.",
        _usage(recipe, published),
    ]
    for title, section in content.sections.items():
        statements = [each for each in section if each.required or not first_layout]
        mark = "" if title in ("Method", "Licence", "Citation") else "- "
        if statements:
            parts += [f"## {title}", "\n".join(mark + _text(each.text) for each in statements)]
    if not first_layout:
        parts += [] if content.sections["Citation"] else ["## Citation"]
        parts += [
            f"```bibtex\n{content.bibtex}\n```",
            "`croissant.json` describes the set and its table in the Croissant format.",
        ]
    return ("\n\n".join(parts) + "\n").encode()


def _quoted(text: str, label: str = "") -> list[Statement]:
    return [Statement(label + text, (text,))] if text.strip() else []


def _summary(rows: Sequence[Bounds]) -> dict[str, dict[str, str]]:
    groups: dict[str, list[Bounds]] = {}
    for row in rows:
        groups.setdefault(row.group, []).append(row)
    summary = {}
    for name, members in groups.items():
        counts: Counter[str] = Counter(row.status for row in members)
        fewest, most = min(x.tasks for x in members), max(x.tasks for x in members)
        summary[name] = {
            "tasks": str(fewest) if fewest == most else f"{fewest} to {most}",
            "instances": str(len(members)),
            **{standing: str(counts[standing]) for standing in get_args(Standing)},
        }
    return summary


def _table(summary: dict[str, dict[str, str]]) -> str:
    columns = ["tasks", "instances", "certified optimal"]
    columns += [
        standing
        for standing in sorted(get_args(Standing))
        if standing not in columns and any(cells[standing] != "0" for cells in summary.values())
    ]
    lines = [_row(["group", *columns]), _row(["---", *["---:"] * len(columns)])]
    lines += [_row([_text(name), *(cells[x] for x in columns)]) for name, cells in summary.items()]
    return "\n".join(lines)


def _usage(recipe: Recipe, published: bool) -> str:
    if not published:
        return "In this folder, `albp verify .` checks every hash, solution and certificate."
    source = " --source DIR" if any(map(recipe.needs_source, recipe.groups)) else ""
    where = ", from your copy of the base files in `DIR`" if source else ""
    return (
        f"The instances are made anew from `recipe.toml`{where}. In this folder:\n\n```sh\n"
        f"albp verify .{source}\nalbp rebuild .{source} --out ../{recipe.name}-files\n```"
    )


def _credits(recipe: Recipe, rows: Sequence[Bounds]) -> Iterator[Statement]:
    yield from _quoted(recipe.card.credit)
    for bases in recipe.bases.values():
        if bases.origin:
            subjects = tuple(filter(None, (bases.credit, bases.url)))
            yield Statement(f"Base graphs: {bases.origin}", subjects)
    for table in recipe.published:
        yield from _quoted(table.credit, "Published values: ")
    for kind, credits in (
        ("solution", Counter(row.solution_credit for row in rows)),
        ("certificate", Counter(row.certificate_credit for row in rows)),
    ):
        for name, count in credits.items():
            if name:
                yield Statement(f"Better {kind}s ({count}): {name}", (kind, name))


def _updates(entries: Iterable[Entry]) -> Iterator[Statement]:
    """Each update with its credit, also where a later one has overtaken it."""
    counts: dict[tuple[str, str], Counter[bool]] = {}
    for step in (step for entry in entries for step in entry.history or ()):
        if step.version and step.credit:
            found = counts.setdefault((step.version, step.credit), Counter())
            found[step.event == "upper_bound"] += 1
    for version, credit in sorted(counts, key=lambda x: (int(x[0].rpartition(".")[2]), x)):
        upper, lower = (counts[version, credit][is_upper] for is_upper in (True, False))
        text = f"Version {version} improved upper bounds ({upper}) and lower bounds ({lower})"
        yield Statement(f"{text}: {credit}", (credit,))


def _duplicates(entries: Sequence[Entry]) -> Iterator[Statement]:
    firsts: dict[str, str] = {}
    for entry in entries:
        if (first := firsts.setdefault(entry.fingerprint, entry.name)) != entry.name:
            text = f"{entry.name} is the same instance as {first}"
            yield Statement(text, (entry.name, first), required=entry.traits is not None)


def _featureless(entries: Iterable[Entry]) -> Iterator[Statement]:
    for entry in entries:
        if entry.traits is not None and entry.traits.has_feature is False:
            text = f"{entry.name} has nothing that sets {entry.problem.upper()} apart from SALBP"
            yield Statement(text, (entry.name,))


def warn_of_flaws(entries: Sequence[Entry]) -> None:
    """Warn of duplicates, and of variants without their feature."""
    for statements in (list(_duplicates(entries)), list(_featureless(entries))):
        if statements:
            more = f", and the card lists {len(statements) - 1} more" if statements[1:] else ""
            warn(statements[0].text + more)


def _withdrawn(entries: Iterable[Entry]) -> Iterator[Statement]:
    for entry in entries:
        for claim in entry.withdrawn or ():
            text = f"{entry.name}: a certificate claimed {claim_words(claim.lower_bound)}, but "
            if refutes(entry.upper_bound, claim.lower_bound):
                text += f"a valid solution has {entry.upper_bound}"
            else:
                text += "the checker rejected it later"
            yield Statement(text, (entry.name,))


def _row(cells: Iterable[object]) -> str:
    return "| " + " | ".join(map(str, cells)) + " |"


def _text(text: str) -> str:
    """One paragraph in which nothing is markup."""
    plain = _MARKUP.sub(r"\\\g<0>", " ".join(text.split()))
    return plain.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
