# Checks the answers against each sealed assignment. This is practice: the marks that count come from staff.
name: Check
on: [push, workflow_dispatch]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/cache/restore@v5
        id: cache
        with:
          path: .grader-cache
          key: grader-latest
          restore-keys: grader-
      - name: Install grader
        env:
          GRADER_URL: ${{ vars.GRADER_URL }}
          GRADER_SHA256: ${{ vars.GRADER_SHA256 }}
          GRADER_GIT: ${{ vars.GRADER_GIT }}
        run: sh ci/install-grader.sh
      # Saved now, since a job that fails later would save nothing.
      - uses: actions/cache/save@v5
        if: hashFiles('.grader-cache/commit') != '' && steps.cache.outputs.cache-matched-key != format('grader-{0}', hashFiles('.grader-cache/commit'))
        with:
          path: .grader-cache
          key: grader-${{ hashFiles('.grader-cache/commit') }}
      - name: Check
        run: sh ci/check-answers.sh github
