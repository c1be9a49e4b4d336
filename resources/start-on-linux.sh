#!/bin/sh
# Chromium reserves tens of gigabytes of addresses before any code of ours runs, and aborts without a word if it cannot.
limit=$(ulimit -v)
if [ "$limit" != unlimited ] && [ "$limit" -lt 67108864 ]; then
  echo "Spectrafolio cannot start with its address space limited to $((limit / 1024)) MB. Lift the limit with \"ulimit -v unlimited\"." >&2
  exit 2
fi
exec "$(dirname "$(readlink -f "$0")")/spectrafolio-desktop" "$@"
