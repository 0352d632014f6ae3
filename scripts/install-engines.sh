#!/usr/bin/env bash
# Installs the named engines, chromium or spidermonkey, from Debian unless they are there.
set -euo pipefail

packages=()
for engine in "$@"; do
  case "$engine" in
    chromium) command -v "${CHROMIUM:-chromium}" >/dev/null || packages+=(chromium) ;;
    spidermonkey) command -v "${SPIDERMONKEY:-js102}" >/dev/null || packages+=(libmozjs-102-dev) ;;
  esac
done
if [ "${#packages[@]}" != 0 ]; then
  if [ "$(id -u)" != 0 ] || ! command -v apt-get >/dev/null; then
    echo "Install Debian's ${packages[*]}, or set CHROMIUM and SPIDERMONKEY to their paths." >&2
    exit 1
  fi
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends "${packages[@]}"
fi
