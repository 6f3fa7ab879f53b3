name: Tools
description: Node, micromamba, and the compilers that an earlier run installed

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v7
      with:
        node-version: 20
        cache: npm
    - uses: mamba-org/setup-micromamba@v3
    - uses: actions/cache@v5
      with:
        path: ~/.cache/sundial
        key: toolchain-${{ runner.os }}-${{ hashFiles('scripts/toolchain.mjs') }}
