#!/bin/sh
# Long lines and tasks of around half the cycle time: one thread.
. "$(dirname "$0")/common.sh"

measure hard-draws "$here/hard-draws.toml" --time-limit 5 "$@"
measure hard-draws-unseen "$here/hard-draws.toml" --recipe-seed 2027 --time-limit 5 "$@"

albp generate salbp --tasks 10000 --seed 1 --out "$out/long-line.json"
measure long-line "$out/long-line.json" --time-limit 5 "$@"

source=$OTTO
measure otto-type2 "$here/otto-type2.toml" --time-limit 10 "$@"
