"""However a line is laid out, it is read as it is, or refused with a way out."""

from fractions import Fraction

from albpdata import InputError

from .files import loaded, saved
from .random_tables import FIRST_UNKNOWN, sample

SEEDS = range(300)


def test_a_random_layout_is_read_right_or_refused_with_a_flag(tmp_path):
    refused = []
    for seed in SEEDS:
        content, times, arcs, how = sample(seed)
        try:
            (instance, _), said = loaded(saved(tmp_path, content))
        except InputError as error:
            assert "--" in error.cause and "-column" in error.cause, (seed, how, error)
            refused.append(seed)
            continue
        scale = instance.units.scale if instance.units else 1
        assert {x.id: Fraction(x.time, scale) for x in instance.tasks} == times, (seed, how)
        assert set(instance.precedences) == arcs, (seed, how)
        assert "'Workers'" in said or "number" not in how["extra"], (seed, how)
        assert "'Side'" in said or "side" not in how["extra"], (seed, how)
        assert "tasks from" in said or how["words"] < FIRST_UNKNOWN, (seed, how)
    assert len(refused) <= len(SEEDS) // 50, refused
