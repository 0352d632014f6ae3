#!/usr/bin/env bash
# Installs the named browsers, chromium or firefox, from Debian unless they are there.
set -euo pipefail

packages=()
for engine in "$@"; do
  case "$engine" in
    chromium) command -v "${CHROMIUM:-chromium}" >/dev/null || packages+=(chromium) ;;
    firefox) command -v "${FIREFOX:-firefox-esr}" >/dev/null || command -v firefox >/dev/null || packages+=(firefox-esr) ;;
  esac
done
if [ "${#packages[@]}" != 0 ]; then
  if [ "$(id -u)" != 0 ] || ! command -v apt-get >/dev/null; then
    echo "Install Debian's ${packages[*]}, or set CHROMIUM and FIREFOX to their paths." >&2
    exit 1
  fi
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends "${packages[@]}"
fi
