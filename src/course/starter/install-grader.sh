#!/bin/sh
# Leaves the program at bin/grader: one committed there, one on the PATH, or one built from the
# repository that the CI variable GRADER_GIT names.
set -eu
mkdir -p bin
if [ -f bin/grader ]; then
  chmod +x bin/grader
elif found=$(command -v grader); then
  cp "$found" bin/grader
else
  cargo install --locked --root . --git "${GRADER_GIT:?set it to the URL of the source of grader, or commit a static build as bin/grader}"
fi
