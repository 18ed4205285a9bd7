#!/bin/sh
# Leaves the program at bin/grader. It takes the first of these that there is:
#   1. bin/grader itself, if it was committed;
#   2. the Linux archive at the CI variable GRADER_URL, checked against GRADER_SHA256 if that is set;
#   3. a grader on the PATH;
#   4. a build of the repository at GRADER_GIT, which is kept in .grader-cache until that changes.
set -eu
cache=.grader-cache
mkdir -p bin
if [ -f bin/grader ]; then
  chmod +x bin/grader
elif [ -n "${GRADER_URL:-}" ]; then
  archive=$(mktemp)
  curl --fail --silent --show-error --location --retry 3 --output "$archive" "$GRADER_URL"
  if [ -n "${GRADER_SHA256:-}" ]; then
    # It may be a whole line of a .sha256 file, or all of one.
    sum=$(sha256sum "$archive" | cut -c1-64)
    case $GRADER_SHA256 in
      *"$sum"*) ;;
      *) echo "the file at GRADER_URL has the checksum $sum, which is not GRADER_SHA256" >&2; exit 1 ;;
    esac
  fi
  tar -xzf "$archive" -C bin grader || { echo "GRADER_URL must give the Linux archive, with no login" >&2; exit 1; }
elif found=$(command -v grader); then
  cp "$found" bin/grader
else
  : "${GRADER_GIT:?set it to the URL of the source of grader, or GRADER_URL to that of its Linux archive, or commit bin/grader}"
  commit=$(git ls-remote "$GRADER_GIT" HEAD | cut -f1)
  if [ -z "$commit" ] || [ "$commit" != "$(cat "$cache/commit" 2>/dev/null)" ]; then
    cargo install --locked --force --root "$cache" --git "$GRADER_GIT"
    echo "$commit" > "$cache/commit"
  fi
  cp "$cache/bin/grader" bin/grader
fi
