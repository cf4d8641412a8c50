"""`albp update`."""

from collections import Counter
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from ..limits import CHECK_SECONDS
from .options import Json, Source, Submission, examples
from .output import REJECTED, complain, emit, say, table

EXAMPLES = examples('update datasets/challenges results --credit "albp solve, 600 s"')


def update(
    dataset: Annotated[Path, typer.Argument(metavar="DATASET", help="The data set's folder.")],
    submission: Submission,
    credit: Annotated[str, typer.Option(metavar="TEXT", help="Who found the results.")],
    source: Source = None,
    time_limit: Annotated[
        float, typer.Option(metavar="S", help="Seconds per certificate. A slower one is rejected.")
    ] = CHECK_SECONDS,
    as_json: Json = False,
) -> None:
    """Take a submission's better results into a data set. Each is checked first."""
    from ..sets.submissions import updating

    result = updating.update(
        dataset, submission, credit=credit, source=source, time_limit=time_limit
    )
    manifest = result.manifest
    counts = Counter(row.status for row in result.rows)
    if as_json:
        emit(
            {
                "taken": counts["taken"],
                "no_better": counts["no better"],
                "rejected": counts["rejected"],
                "unmatched": counts["unmatched"],
                "withdrawn": counts["withdrawn"],
                "checker_faults": result.checker_faults,
                "instances": len(manifest.instances),
                "certified_optimal": manifest.certified_optimal,
                "revision": manifest.revision,
                "digest": manifest.digest,
                "rows": [asdict(row) for row in result.rows],
            }
        )
    else:
        rows = [[x.name, x.file, x.status, x.message] for x in result.rows if x.message]
        table(["instance", "file", "status", "note"], rows)
        withdrawn = f", {counts['withdrawn']} withdrawn" if counts["withdrawn"] else ""
        say(
            f"{counts['taken']} taken, {counts['no better']} no better, "
            f"{counts['rejected']} rejected, {counts['unmatched']} unmatched{withdrawn}; "
            f"{manifest.certified_optimal} of {len(manifest.instances)} certified optimal"
        )
        say(f"digest {manifest.digest}")
    for fault in result.checker_faults:
        complain("error", fault)
    failed = counts["rejected"] or counts["unmatched"] or counts["withdrawn"]
    raise typer.Exit(REJECTED if failed else 0)
