#!/bin/sh
# SALBP-1 against CABS and CP-SAT: 10 s, one thread. The variants against CP-SAT: 60 s, two threads.
. "$(dirname "$0")/common.sh"

measure peers classic-salbp1 --every 23 --time-limit 10 --solver cabs --solver cpsat "$@"

set -- --solver cpsat --time-limit 60 --threads 2 "$@"
measure cpsat-asalbp asalbp --every 71 "$@"
measure cpsat-sdalbp sdalbp --every 71 "$@"
measure cpsat-gokcen gokcen --every 11 "$@"

# The three samples together. Their journals hold every run, so none is repeated.
mkdir -p "$out/all"
cat "$out"/cpsat-*/runs.jsonl >"$out/all/runs.jsonl"
names=$(cut -d '"' -f 4 "$out/all/runs.jsonl" | paste -s -d '|' -)
measure all asalbp sdalbp gokcen "$@" --match "^($names)\$" --every 1
