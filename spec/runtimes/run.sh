#!/usr/bin/env bash
# Installs the other runtimes and a browser, then tests the packed package in each.
set -euo pipefail
cd "$(dirname "$0")"

npm ci
if [ -z "${CHROMIUM:-}" ] && ! command -v chromium >/dev/null; then
  if [ "$(id -u)" != 0 ] || ! command -v apt-get >/dev/null; then
    echo "Install Chromium, or set CHROMIUM to the path of a Chromium or Chrome." >&2
    exit 1
  fi
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends chromium
fi

cd ../..
npx mocha --no-config --timeout 600000 spec/runtimes/runtimes.check.mjs
