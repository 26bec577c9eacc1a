name: nevermiss
description: Check Rust's matches, float literals and integer ranges without compiling, and annotate the pull request.
branding:
  icon: check-square
  color: orange

inputs:
  args:
    description: More flags for `nevermiss check`, separated by spaces, such as `--workspace -D warnings`.
    default: ""
  manifest-path:
    description: The Cargo.toml of the package or workspace.
    default: Cargo.toml
  fetch:
    description: Whether to run `cargo fetch` first. Matches on the types of dependencies need their sources.
    default: "true"

# Inputs reach the shell as variables, so that none is read as code.
runs:
  using: composite
  steps:
    - name: Build nevermiss
      shell: bash
      working-directory: ${{ github.action_path }}
      run: npm ci --ignore-scripts --no-audit --no-fund && node scripts/build.mjs

    - name: Fetch the dependencies
      if: inputs.fetch == 'true'
      shell: bash
      env:
        MANIFEST: ${{ inputs.manifest-path }}
      run: cargo fetch --manifest-path "$MANIFEST"

    - name: Check
      shell: bash
      env:
        ARGS: ${{ inputs.args }}
        MANIFEST: ${{ inputs.manifest-path }}
      run: |
        set -o noglob
        node "$GITHUB_ACTION_PATH/dist/nevermiss.js" check --format github --manifest-path "$MANIFEST" $ARGS
