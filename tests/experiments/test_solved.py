import pytest

pytest.importorskip("matplotlib")

from experiments import solved

RUNS = """\
name,solver,reference,status,upper_bound,seconds,fault,overran
a,exact,5,optimal,5,2.5,,0
b,exact,7,optimal,7,0.001,,0
c,exact,9,feasible,9,10,,0
a,cpsat,5,optimal,5,14,,1
b,cpsat,7,optimal,7,1,a false bound,0
c,cpsat,9,feasible,10,10,,0
"""


def test_overruns_and_faults_count_as_unsolved(tmp_path, capsys):
    for name in solved.SETS:
        for sample in solved.SAMPLES:
            (tmp_path / f"{name}-{sample}").mkdir()
            (tmp_path / f"{name}-{sample}" / "runs.csv").write_text(RUNS)
    solved.main([str(tmp_path)])
    assert "| `core` | SALBP-2 | 3 | 2 (3) | 0 (0) |  |  |  |" in capsys.readouterr().out
    assert (tmp_path / "solved.png").read_bytes().startswith(b"\x89PNG")
