#!/bin/sh
# SALBP-1 against BB&R, another release, CABS and CP-SAT: 10 s, one thread.
. "$(dirname "$0")/common.sh"

measure peers classic-salbp1 --every 23 --time-limit 10 --solver cabs --solver cpsat "$@"

set -- --time-limit 10 "$@"
if [ -n "${BBR:-}" ]; then
    set -- --command "bbr='$BBR' -b 1 -t {time_limit} {instance.sorted.alb}" \
        --pattern 'bbr.upper=UB: (\d+)' --pattern 'bbr.lower=(?:lb\d|bpp): (\d+)' \
        --pattern 'bbr.proved=verified_optimality 1' "$@"
fi
if [ -n "${RELEASE:-}" ]; then
    files='{instance} {solution} {certificate}'
    set -- --command "release='$RELEASE' '$here/release.py' $files {time_limit} {threads}" "$@"
fi
measure classic-salbp1 classic-salbp1 "$@"
measure otto-100 "$OTTO" --match 'n=100_' --every 5 "$@"
measure otto-1000 "$OTTO" --match 'n=1000_' --every 25 "$@"
