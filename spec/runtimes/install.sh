#!/usr/bin/env bash
# Installs the other runtimes and toolchains, and two browsers, unless they are there.
set -euo pipefail
cd "$(dirname "$0")"

[ node_modules/.package-lock.json -nt package-lock.json ] || npm ci
bash ../../scripts/install-engines.sh chromium firefox
