import pytest

import albpdata
from albpdata import InputError, InputWarning
from albpdata.bench.records import Answer, Limits, Line, Run
from albpdata.site.leaderboard import boards_of, read_comparisons

LIMITS = Limits(time_limit=10)


def run(entry, contender, limits=LIMITS, above=0, proves=False, **fields):
    value = entry.upper_bound + above
    status, lower = ("optimal", value) if proves else ("feasible", 0)
    line = Line(
        name="any",
        run=Run(contender=contender, fingerprint=entry.fingerprint, limits=limits),
        answer=Answer(status=status, upper_bound=value, lower_bound=lower, **fields),
    )
    return line.model_dump_json() + "\n"


@pytest.fixture(scope="module")
def entries(dataset):
    return albpdata.load(dataset).manifest.instances


def boards(dataset, folder, lines):
    (folder / "runs.jsonl").write_text("".join(lines))
    return boards_of(albpdata.load(dataset), read_comparisons(folder))


def test_the_results_of_bench_reach_the_pages(albp, dataset, tmp_path):
    solvers = ("--solver", "rpw", "--solver", "exact")
    albp("bench", dataset, "--match", "ours", *solvers, "--out", tmp_path / "trial")
    albpdata.write_site([dataset], tmp_path / "site", pictures=False, bench=[tmp_path / "trial"])
    for page in ("index.html", "sets/shown/index.html"):
        text = (tmp_path / "site" / page).read_text("utf-8")
        assert "trial: 3 of 5 instances" in text
        assert '<td>exact</td><td class="number">3</td><td class="number">3</td>' in text


def test_the_ranking_goes_by_faults_proofs_values_and_time(dataset, entries, tmp_path):
    first, second = entries[:2]
    lines = [run(first, "liar", proves=True), run(second, "liar", above=1, proves=True)]
    lines += [run(first, "prover", proves=True, seconds=9)]
    lines += [run(x, "late", proves=True, seconds=99) for x in (first, second)]
    lines += [run(x, "slow", seconds=2) for x in (first, second)]
    lines += [run(x, name, seconds=1) for x in (first, second) for name in ("quick", "twin")]
    lines += [run(first, "picky", refusal="not taken")]
    (board,) = boards(dataset, tmp_path, lines)
    ranks = [(x.rank, x.measures.solver) for x in board.standings]
    assert ranks == [
        (1, "prover"),
        (2, "quick"),
        (2, "twin"),
        (4, "slow"),
        (5, "late"),
        (6, "liar"),
    ]
    assert board.instances == 2


def test_other_limits_get_another_board_and_a_repeated_run_counts_once(dataset, entries, tmp_path):
    lines = [run(entries[0], "a", fault="crashed"), run(entries[0], "a")]
    found = boards(dataset, tmp_path, [*lines, run(entries[0], "a", Limits(time_limit=60))])
    assert [board.limits.time_limit for board in found] == [10, 60]
    assert (found[0].standings[0].measures.instances, found[0].standings[0].measures.faults) == (
        1,
        0,
    )


def test_a_program_shows_by_its_label_as_text(dataset, entries, tmp_path):
    commands = ["<b>=/home/me/one {instance}", "<b>=/home/me/two {instance}"]
    boards(dataset, tmp_path, [run(entries[0], x, unvalidated=True) for x in commands])
    albpdata.write_site(
        [dataset], tmp_path / "site", pictures=False, bench=[tmp_path], contact="<i>"
    )
    text = (tmp_path / "site/index.html").read_text("utf-8")
    assert '<td>&lt;b&gt; (2) <span class="status claimed">values not validated' in text
    assert "<b>&lt;i&gt;</b>" in text
    assert "/home/me" not in text


def test_a_line_that_was_cut_short_is_left_out(dataset, entries, tmp_path):
    with pytest.warns(InputWarning, match="cut short"):
        (board,) = boards(dataset, tmp_path, [run(entries[0], "a"), run(entries[1], "a")[:30]])
    assert board.instances == 1


@pytest.mark.parametrize(
    ("text", "message"),
    [(None, "cannot read it"), ("name,solver\n", "line 1: not a run"), ("", "has no run on")],
)
def test_unusable_results_are_refused(dataset, tmp_path, text, message):
    if text is not None:
        (tmp_path / "runs.jsonl").write_text(text)
    with pytest.raises(InputError, match=message):
        albpdata.write_site([dataset], tmp_path / "site", bench=[tmp_path])
    assert not (tmp_path / "site").exists()
