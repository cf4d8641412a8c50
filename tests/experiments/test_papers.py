from importlib import import_module

import pytest

from experiments.papers.common import beside
from experiments.papers.thesis_heuristics import ranks

from ..manual import PAGES

SCRIPTS = ["salbp2_methods", "asalbp_searches", "mpalbp_methods"]
SCRIPTS += ["thesis_heuristics", "thesis_sts", "thesis_models"]


@pytest.mark.parametrize("script", SCRIPTS)
def test_each_script_prints_a_table_of_the_manual(script, shared, tmp_path, capsys):
    # The first instance of each set is tiny. Ranks need a sample on which the methods differ.
    every = "40" if script == "thesis_heuristics" else "9999"
    words = ["--source", str(shared / "data"), "--out", str(tmp_path), "--every", every]
    import_module(f"experiments.papers.{script}").main(words)
    printed, page = capsys.readouterr(), PAGES["baselines.md"].read_text("utf-8")
    header, rule, *rows = (line for line in printed.out.splitlines() if line.startswith("|"))
    section = page[page.rindex(f"`{script}`") :]
    assert f"{header}\n{rule}\n" in section
    assert rows and all(f"\n|{row.split('|')[1]}|" in section for row in rows)
    assert "error" not in printed.err


def test_a_papers_figures_stand_in_parentheses():
    assert beside([3, 1.234, 5, 7], "4 1.2 -") == ["3 (4)", "1.23 (1.2)", "5", "7"]


def test_equal_values_share_their_mean_rank():
    assert ranks([7, 5, 7, 9]) == [2.5, 1, 2.5, 4]
