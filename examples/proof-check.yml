# A proof check for your paper's repository. Copy this to .github/workflows/, put your claims in
# claims.toml, and set the repository variable FIXBOUND_REPOSITORY to the owner/name of fixbound.
name: proof check
on: [push, pull_request]

jobs:
  claims:
    runs-on: ubuntu-latest
    container: debian:12
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/checkout@v4
        with:
          repository: ${{ vars.FIXBOUND_REPOSITORY }}
          path: .fixbound
      # A false claim exits 1, a bad file 2, an undecided claim 3.
      - run: .fixbound/scripts/run verify claims.toml --format markdown | tee -a "$GITHUB_STEP_SUMMARY"
