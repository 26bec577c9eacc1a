#!/usr/bin/env bash
# Installs Neovim 0.11 from conda-forge, since Debian's is older, and prints its path. Idempotent. Needs micromamba.
set -euo pipefail

# Not under XDG_CACHE_HOME, which the tests point at a temporary folder.
dir="$HOME/.cache/nevermiss/nvim-0.11"

if [ ! -e "$dir/.installed" ]; then
  rm -rf "$dir"
  micromamba create --yes --quiet --prefix "$dir" --channel conda-forge 'nvim=0.11' >&2
  touch "$dir/.installed"
fi
echo "$dir/bin/nvim"
