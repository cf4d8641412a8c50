# The harness as all tables use it. DATA holds the public base graphs.
set -eu
here=$(dirname "$0")
out=${OUT:-bench}

# measure NAME SET FLAGS...: `exact`, and any further contenders, with results in $out/NAME.
measure() {
    name=$1
    shift
    printf '\n## %s\n\n' "$name"
    albp bench --solver exact "$@" --source "$DATA" --out "$out/$name" \
        --certificates --isolate --clock own --details
}
