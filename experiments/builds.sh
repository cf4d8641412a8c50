#!/bin/sh
# The wall time of `albp build`, and the peak memory of its largest process. Needs GNU time.
. "$(dirname "$0")/common.sh"

mkdir -p "$out"
for each in 30:1 300:1 300:2; do
    cat >"$out/builds.toml" <<RECIPE
name = "builds"
solver = { work_limit = 10_000_000 }

[[groups]]
name = "salbp"
generator = "salbp"
parameters = { tasks = 100, order_strength = 0.2, times = "middle" }
seeds = [{ first = 1, last = ${each%:*} }]
RECIPE
    env time -f "${each%:*} instances, --jobs ${each#*:}: %e s, %M kB" \
        albp build "$out/builds.toml" --out "$out/build-${each%:*}-${each#*:}" --jobs "${each#*:}" --fresh
done
