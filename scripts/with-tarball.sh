#!/usr/bin/env bash
# Runs a command with TARBALL naming the packed package. It packs only if that is not set already.
set -euo pipefail
cd "$(dirname "$0")/.."

if [ -z "${TARBALL:-}" ]; then
  folder=$(mktemp -d)
  trap 'rm -rf "$folder"' EXIT
  TARBALL=$folder/$(npm pack --silent --pack-destination "$folder" | tail -n 1)
  export TARBALL
fi
"$@"
