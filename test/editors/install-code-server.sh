#!/usr/bin/env bash
# Installs code-server (VS Code in a browser) using only npm,
# and prints the path of its launcher. Idempotent. Needs Node 20 with its
# headers, g++, make and python3.
# It goes into the user's cache folder, so that a fresh clone need not install it again.
set -euo pipefail

version=4.100.3 # VS Code 1.100.3, made for Node 20
# Not under XDG_CACHE_HOME, which the tests point at a temporary folder.
dir="$HOME/.cache/nevermiss/code-server-$version"

install() {
  rm -rf "$dir"
  mkdir -p "$dir"
  cd "$dir"
  npm pack --silent "code-server@$version"
  tar -xzf "code-server-$version.tgz" --strip-components=1
  rm "code-server-$version.tgz"

  # What its postinstall does, minus the scripts that download binaries.
  for sub in . lib/vscode lib/vscode/extensions; do
    (cd "$sub" && npm install --omit=dev --ignore-scripts --no-audit --no-fund --loglevel=error)
  done
  ln -s node_modules lib/vscode/node_modules.asar

  # Compile against the headers that ship with Node, so that none are downloaded.
  npm_config_nodedir="${npm_config_nodedir:-$(node -p 'path.resolve(process.execPath, "../..")')}"
  export npm_config_nodedir JOBS=max
  # argon2 loads at start-up even with --auth none; `rebuild` skips its download.
  (cd node_modules/argon2 && npm exec --no -c 'node-pre-gyp rebuild') >build.log 2>&1 || { cat build.log; exit 1; }
  # spdlog writes the log files; native-watchdog ends an orphaned extension host.
  # Left out: ripgrep (search, Quick Open, findFiles), node-pty (terminal), kerberos.
  (cd lib/vscode && npm rebuild --loglevel=error @vscode/spdlog native-watchdog)

  chmod +x out/node/entry.js
  touch .installed
}

[ -e "$dir/.installed" ] || install >&2
echo "$dir/out/node/entry.js"
