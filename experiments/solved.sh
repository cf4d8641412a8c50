#!/bin/sh
# Solved against time on samples of core and planted: 10 s, one thread.
DATA=.
. "$(dirname "$0")/common.sh"

# sample SET MATCH J K FLAGS...: of the instances that match, every J-th of SALBP and every K-th
# of the variants.
sample() {
    dataset=$1 match=$2 simple=$3 variants=$4
    shift 4
    set -- "$dataset" --time-limit 10 --solver cpsat "$@"
    with_bbr "$dataset-salbp1" "$@" --match "^salbp1$match" --every "$simple" --solver cabs \
        --solver salome1
    measure "$dataset-salbp2" "$@" --match "^salbp2$match" --every "$simple" --solver salome2-biflex
    measure "$dataset-variants1" "$@" --match "^(as|sd|mp)albp1$match" --every "$variants" \
        --solver advanced-search
    measure "$dataset-variants2" "$@" --match "^(as|sd|mp)albp2$match" --every "$variants"
}

sample core '' 2 4 "$@"
sample planted '.*tasks(100|1000)-' 1 5 "$@"
python -m experiments.solved "$out"
