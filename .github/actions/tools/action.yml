name: Tools
description: Node, micromamba, and the compilers that an earlier run installed

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v4
      with:
        node-version: 20
        cache: npm
    - uses: mamba-org/setup-micromamba@v2
    - uses: actions/cache@v4
      with:
        path: ~/.cache/sundial
        key: toolchain-${{ runner.os }}-${{ hashFiles('scripts/toolchain.mjs') }}
