# shellcheck shell=bash
# What the benchmarks share. A script sets $limit, in seconds, before it reads this.

: "${limit:?}"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Runs a command within the limit, leaves its output in $scratch/out, and prints its seconds.
seconds() {
  local start=$EPOCHREALTIME status=0
  timeout "$limit" "$@" >"$scratch/out" 2>&1 </dev/null || status=$?
  if ((status == 124)); then
    echo "$limit"
  elif ((status == 0)); then
    awk -v start="$start" -v end="$EPOCHREALTIME" 'BEGIN { printf "%.2f\n", end - start }'
  else
    cat "$scratch/out" >&2
    return 1
  fi
}

# The median of five runs, or a single run of what takes ten seconds or more.
typical() {
  local first
  first=$(seconds "$@") || return 1
  if ((${first%.*} >= 10 || ${first%.*} >= limit)); then
    echo "$first"
  else
    { echo "$first" && for _ in 1 2 3 4; do seconds "$@"; done; } | sort -n | sed -n 3p
  fi
}

field() {
  sed -n "s/^ *\"$1\": \"\{0,1\}\([^\",]*\).*/\1/p" "$scratch/out" | head -n 1
}
