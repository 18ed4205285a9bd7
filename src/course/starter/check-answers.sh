#!/bin/sh
# Checks the answers against each sealed assignment. Its argument is `github` or `gitlab`.
# Those to assignments/hw1.toml are in the folder hw1, or in a file such as hw1.md. If there is only one
# assignment, they may be anywhere.
set -u
host=$1

warn() {
  if [ "$host" = github ]; then
    echo "::warning::$1"
    printf '%s\n\n' "$1" >> "$GITHUB_STEP_SUMMARY"
  else
    echo "warning: $1"
  fi
}

status=0
has_checked=no
for assignment in assignments/*.toml; do
  id=$(basename "$assignment" .toml)
  answers=
  for ending in "" .md .txt .tex .docx .pdf; do
    named=$(find . -mindepth 1 -maxdepth 1 -iname "$id$ending" | sort | head -n 1)
    if [ -z "$answers" ]; then
      answers=${named#./}
    elif [ -n "$named" ] && [ "$ending" != .pdf ]; then
      warn "$id$ending is not checked, since $answers is: keep all the answers to $id in one folder or file"
    fi
  done
  if [ -z "$answers" ] && [ "$(echo assignments/*.toml)" != "$assignment" ]; then
    warn "$id is not checked: no folder or file is named for it, such as $id.md"
    continue
  fi

  has_checked=yes
  if [ "$host" = github ]; then
    bin/grader check "$assignment" "${answers:-.}" --format github --also "markdown=.grader/$id.md" || status=$?
    if [ -f ".grader/$id.md" ]; then cat ".grader/$id.md" >> "$GITHUB_STEP_SUMMARY"; fi
  else
    bin/grader check "$assignment" "${answers:-.}" --also "junit=.grader/$id.xml" || status=$?
  fi
done
if [ "$has_checked" = no ]; then
  echo "nothing was checked" >&2
  exit 1
fi
exit "$status"
