"""How many certificates of each built-in set the proved checker accepts within 60 s each."""

import argparse
import time
import warnings

import albpdata
from albpdata.sets.storage.dataset import built_in_sets

LIMIT = 60


def seconds_to_accept(dataset: albpdata.Dataset, name: str) -> float | None:
    """None if the certificate is not accepted in time."""
    instance, certificate = dataset.instance(name), dataset.certificate(name)
    assert certificate is not None
    started = time.monotonic()
    verdict = albpdata.verify(instance, certificate, formal=True, time_limit=LIMIT)
    if verdict.finished and not verdict.valid:
        raise SystemExit(f"{name} is rejected: {verdict.reason}")
    return time.monotonic() - started if verdict.valid else None


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", nargs="*", default=list(built_in_sets()))
    parser.add_argument("--source", help="the public base graphs")
    options = parser.parse_args()
    warnings.simplefilter("ignore", albpdata.InputWarning)
    print("| Set | Certificates | Accepted | Their total time, s | Longest, s |")
    for location in options.sets:
        dataset = albpdata.load(location, source=options.source)
        times = [seconds_to_accept(dataset, name) for name in dataset.bounds]
        accepted = [seconds for seconds in times if seconds is not None]
        cells = len(times), len(accepted), round(sum(accepted)), round(max(accepted), 1)
        print(f"| `{dataset.name}` |", *(f"{cell:,} |" for cell in cells), flush=True)
