#!/usr/bin/env bash
# Installs the packages that the lint rules are tried on, then tries the packed plug-in on them.
# An argument picks one check by its name.
set -euo pipefail
cd "$(dirname "$0")"

[ node_modules/.package-lock.json -nt package-lock.json ] || npm ci
cd ../..
npx mocha --no-config --node-option import=./spec/support/loader.js --timeout 900000 \
  "spec/ladders/${1:-*}.check.mjs"
