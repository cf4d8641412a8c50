"""Performance profiles (Dolan and Moré): who proves how much within a factor of the quickest."""

import io
from collections.abc import Sequence

from .comparing import Row
from .measures import RESOLUTION

_STYLES = ("-", "--", "-.", ":")


def ratios(rows: Sequence[Row]) -> dict[str, list[float]]:
    """Per contender, its time over the quickest one's on each instance that it proved, sorted."""
    found: dict[str, list[float]] = {label: [] for label in rows[0].answers}
    for row in rows:
        times = {name: max(RESOLUTION, x.seconds) for name, x in row.answers.items() if x.proved}
        for label, seconds in times.items():
            found[label].append(seconds / min(times.values()))
    return {label: sorted(values) for label, values in found.items()}


def draw(rows: Sequence[Row], form: str) -> bytes:
    """The profile as svg or pdf. Raises `ImportError` without matplotlib."""
    from matplotlib.figure import Figure

    curves = ratios(rows)
    widest = 2 * max((values[-1] for values in curves.values() if values), default=1.0)
    figure = Figure(figsize=(6, 4))
    axes = figure.add_subplot()
    lines = []
    for number, values in enumerate(curves.values()):
        shares = [100 * count / len(rows) for count in range(len(values) + 1)]
        style = _STYLES[number % len(_STYLES)]
        lines += axes.step([1, *values, widest], [*shares, shares[-1]], style, where="post")
    axes.set(xscale="log", xlim=(1, widest), ylim=(0, 101))
    axes.set(xlabel="time as a multiple of the quickest solver's", ylabel="instances proved, %")
    axes.grid(alpha=0.3)
    # A leading underscore would hide a label, and dollar signs would make it a formula.
    labels = [f" {label}" for label in curves]
    legend = axes.legend(
        lines, labels, loc="upper left", bbox_to_anchor=(1.02, 1), ncols=1 + len(lines) // 25
    )
    for text in legend.get_texts():
        text.set_parse_math(False)
    picture = io.BytesIO()
    figure.savefig(picture, format=form, bbox_inches="tight")
    return picture.getvalue()
