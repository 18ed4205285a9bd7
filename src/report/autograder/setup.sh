#!/usr/bin/env bash
# The program is static, so there is nothing to install.
set -eu
chmod +x "$(dirname "$0")/grader" 2>/dev/null || chmod +x /autograder/source/grader
