#!/usr/bin/env bash
# Checks the packed package: its size, its exports, and projects that install it.
set -euo pipefail
cd "$(dirname "$0")/../.."

npm run -s size
npx publint run "$TARBALL" --strict
npx attw "$TARBALL"
npx mocha --no-config --parallel --jobs 2 --timeout 600000 "spec/tarball/*.check.mjs"
