#!/bin/sh
# SALBP-1 against BB&R: 10 s, one thread.
. "$(dirname "$0")/common.sh"

set -- --time-limit 10 "$@"
if [ -n "${BBR:-}" ]; then
    set -- --command "bbr='$BBR' -b 1 -t {time_limit} {instance.sorted.alb}" \
        --pattern 'bbr.upper=UB: (\d+)' --pattern 'bbr.lower=(?:lb\d|bpp): (\d+)' \
        --pattern 'bbr.proved=verified_optimality 1' "$@"
fi
measure classic-salbp1 classic-salbp1 "$@"

source=$OTTO
measure otto-1000 "$here/otto.toml" --match '^1000_(26|101|176|251|326|401|476)$' "$@"
measure otto-100 "$here/otto.toml" --match '^100_' "$@"
