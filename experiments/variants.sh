#!/bin/sh
# Other objectives and the variants, with their certificates: two threads.
. "$(dirname "$0")/common.sh"

for each in classic-salbp2:20 classic-salbpe:20 asalbp:60 sdalbp:20 gokcen:20 mpalbp-lines:60; do
    measure "${each%:*}" "${each%:*}" --time-limit "${each#*:}" --threads 2 "$@"
done

# New draws are held against the optimum of their base graph. That is an upper bound for ASALBP,
# where the base is one of the processes, and a lower bound for SDALBP, where increments add time.
for problem in asalbp sdalbp; do
    awk -F, -v problem="$problem" 'BEGIN { print "name,lower,upper" }
        FNR == 1 { next }
        NR == FNR { optimum[$1] = $7; next }
        { base = $1; sub(/^[a-z]*/, "salbp1", base); sub(/-share.*/, "", base) }
        { print $1 (problem == "asalbp" ? ",," optimum[base] : "," optimum[base] ",") }' \
        "$here/../datasets/classic-salbp1/bounds.csv" "$here/../datasets/$problem/bounds.csv" \
        >"$out/$problem-bases.csv"
    measure "$problem-seed-2" "$problem" --recipe-seed 2 --bounds "$out/$problem-bases.csv" \
        --time-limit 5 --threads 2 "$@"
done
