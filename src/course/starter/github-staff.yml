# For the staff's private repository: the reports hold every student's work.
name: Grade
on: [push, workflow_dispatch]
permissions:
  contents: read
jobs:
  grade:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - name: Install grader
        env:
          GRADER_GIT: ${{ vars.GRADER_GIT }}
        run: sh ci/install-grader.sh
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
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: reports
          path: reports
