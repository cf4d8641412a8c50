# The harness as all tables use it. DATA holds the public base graphs.
set -eu
here=$(dirname "$0")
out=${OUT:-bench}

# measure NAME SET FLAGS...: `exact`, the release that RELEASE names and any further contenders, with
# results in $out/NAME. The base graphs come from $source, if that is set.
measure() {
    name=$1
    shift
    if [ -n "${RELEASE:-}" ]; then
        files='{instance} {solution} {certificate}'
        set -- "$@" --command "release='$RELEASE' '$here/release.py' $files {time_limit} {threads}"
    fi
    printf '\n## %s\n\n' "$name"
    albp bench --solver exact "$@" --source "${source:-$DATA}" --out "$out/$name" \
        --certificates --isolate --clock own --details
}

# with_bbr NAME SET FLAGS...: `measure`, also with the BB&R program if BBR names it.
with_bbr() {
    if [ -n "${BBR:-}" ]; then
        set -- "$@" --command "bbr='$BBR' -b 1 -t {time_limit} {instance.sorted.alb}" \
            --pattern 'bbr.upper=UB: (\d+)' --pattern 'bbr.lower=(?:lb\d|bpp): (\d+)' \
            --pattern 'bbr.proved=verified_optimality 1'
    fi
    measure "$@"
}
