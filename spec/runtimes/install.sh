#!/usr/bin/env bash
# Installs the other runtimes and toolchains, a browser and SpiderMonkey, unless they are there.
set -euo pipefail
cd "$(dirname "$0")"

[ node_modules/.package-lock.json -nt package-lock.json ] || npm ci

packages=()
command -v "${CHROMIUM:-chromium}" >/dev/null || packages+=(chromium)
command -v "${SPIDERMONKEY:-js102}" >/dev/null || packages+=(libmozjs-102-dev)
if [ "${#packages[@]}" != 0 ]; then
  if [ "$(id -u)" != 0 ] || ! command -v apt-get >/dev/null; then
    echo "Install Debian's ${packages[*]}, or set CHROMIUM and SPIDERMONKEY to their paths." >&2
    exit 1
  fi
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends "${packages[@]}"
fi
