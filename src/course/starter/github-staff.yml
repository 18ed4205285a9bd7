# For the staff's private repository: the reports hold every student's work.
name: Grade
on: [push, workflow_dispatch]
permissions:
  contents: read
jobs:
  grade:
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
      - name: Lint
        run: bin/grader lint
      - name: Grade
        run: |
          set --
          if [ -f expected-marks.toml ]; then set -- --expect expected-marks.toml; fi
          status=0
          bin/grader grade "$@" --also junit=reports/junit.xml --also markdown=reports/summary.md || status=$?
          if [ -f reports/summary.md ]; then cat reports/summary.md >> "$GITHUB_STEP_SUMMARY"; fi
          exit "$status"
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: reports
          path: reports
