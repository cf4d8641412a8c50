"""Screens draws for the set core, and writes its recipe once every band of work is full."""

from argparse import ArgumentParser
from collections.abc import Sequence
from pathlib import Path

from albpdata.files import write_bytes

from .choosing import chosen, recipe_text
from .draws import CELLS
from .screening import outcomes, screen, wanting


def main(words: Sequence[str] | None = None) -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=Path("bench/core"), help="for logs and recipe")
    parser.add_argument(
        "--only", nargs="+", choices=list(map(str, CELLS)), help="one process's share"
    )
    given = parser.parse_args(words)
    for cell in CELLS:
        if given.only is None or str(cell) in given.only:
            for outcome in screen(given.out, cell):
                if outcome.verdict == "kept":
                    print(f"{outcome.draw.group}: {outcome.work:,} units", flush=True)
    logs = {cell: outcomes(given.out, cell) for cell in CELLS}
    if not any(wanting(cell, log) for cell, log in logs.items()):
        draws = [each.draw for cell, log in logs.items() for each in chosen(cell, log)]
        write_bytes(given.out / "recipe.toml", recipe_text(draws).encode())
        tried = sum(map(len, logs.values()))
        print(f"{given.out / 'recipe.toml'}: {len(draws)} of {tried:,} draws")


if __name__ == "__main__":
    main()
