# Checks the answers against each sealed assignment. This is practice: the marks that count come from staff.
name: Check
on: [push, workflow_dispatch]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - name: Install grader
        env:
          GRADER_GIT: ${{ vars.GRADER_GIT }}
        run: sh ci/install-grader.sh
      - name: Check
        run: |
          status=0
          for assignment in assignments/*.toml; do
            id=$(basename "$assignment" .toml)
            if [ -d "$id" ]; then answers=$id; else answers=.; fi
            bin/grader check "$assignment" "$answers" --format github --also "markdown=.grader/$id.md" || status=$?
            if [ -f ".grader/$id.md" ]; then cat ".grader/$id.md" >> "$GITHUB_STEP_SUMMARY"; fi
          done
          exit "$status"
