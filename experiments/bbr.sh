#!/bin/sh
# SALBP-1 against BB&R: 10 s, one thread.
. "$(dirname "$0")/common.sh"

set -- --time-limit 10 "$@"
with_bbr classic-salbp1 classic-salbp1 "$@"

source=$OTTO
with_bbr otto-1000 otto --match '^1000_(26|101|176|251|326|401|476)$' "$@"
with_bbr otto-100 otto --match '^100_' "$@"
