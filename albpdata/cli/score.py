"""`albp score`."""

import sys
from dataclasses import asdict, astuple, fields
from typing import TYPE_CHECKING, Annotated

import typer

from ..errors import InputError
from .options import Dataset, Json, Source, Submission, examples
from .output import REJECTED, UNUSABLE, complain, emit, say, table

if TYPE_CHECKING:
    from ..sets.submissions.scoring import Score

EXAMPLES = examples(
    "score synthetic-salbp my-results",
    "score classic-salbp1 solutions.zip --source benchmark-files --csv",
)


def score(
    dataset: Dataset,
    submission: Submission,
    source: Source = None,
    as_json: Json = False,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print the rows as CSV.")] = False,
) -> None:
    """Validate a submission and compare it with a data set's bounds."""
    from ..formats.csv_cells import to_csv
    from ..sets.submissions import scoring

    if as_json and as_csv:
        raise InputError("give either --json or --csv")
    result = scoring.score(dataset, submission, source=source)
    summary = result.summary()
    if as_json:
        rows = [asdict(row) for row in result.rows]
        emit({**summary, "checker_faults": result.checker_faults, "rows": rows})
    elif as_csv:
        header = [field.name for field in fields(scoring.ScoreRow)]
        sys.stdout.write(to_csv(header, map(astuple, result.rows)))
    else:
        _show(result)
    for fault in result.checker_faults:
        complain("error", fault)
    if unchecked := [row for row in result.rows if row.status == "unchecked"]:
        complain("error", f"{len(unchecked)} not checked: {unchecked[0].message}")
        raise typer.Exit(UNUSABLE)
    if result.checker_faults:
        raise typer.Exit(REJECTED)
    if summary["missing"] == len(result.rows):
        raise InputError("holds no solution", file=submission)
    raise typer.Exit(REJECTED if summary["invalid"] or summary["unmatched"] else 0)


def _show(result: "Score") -> None:
    table(
        ["instance", "file", "status", "value", "best known", "gap", "note"],
        [
            [
                *(row.name, row.file, row.status, row.value, row.best_known),
                None if row.gap_percent is None else f"{row.gap_percent:.2f}%",
                row.message or ("new record" if row.record else "optimal" if row.optimal else None),
            ]
            for row in result.rows
            if row.status not in ("missing", "unchecked")
        ],
    )
    summary = result.summary()
    if missing := [str(row.name) for row in result.rows if row.status == "missing"]:
        more = f" and {len(missing) - 10} more" if len(missing) > 10 else ""
        say(f"missing: {', '.join(missing[:10])}{more}")
    counts = (
        "{valid} valid, {invalid} invalid, {unmatched} unmatched, {missing} of {instances} "
        "instances missing; {optimal} optimal, {records} new records"
    )
    gap = summary["mean_gap_percent"]
    say(counts.format(**summary) + ("" if gap is None else f", mean gap {gap:.2f}%"))
