"""Checks on one engine or the other."""

from albpdata.checker import check, verdict

ENGINES = ("plain", "compiled")


def check_on(engine, instance, certificate):
    """A check hands over to the compiled engine only after many steps, which small instances
    never take. Here the plain engine gets none."""
    usual, verdict.PLAIN_STEPS = verdict.PLAIN_STEPS, -1
    try:
        return check(instance, certificate, plain=engine == "plain")
    finally:
        verdict.PLAIN_STEPS = usual
