# Checks the answers against each sealed assignment. This is practice: the marks that count come from staff.
check:
  image: rust:latest
  cache:
    key: grader
    when: always
    paths:
      - .grader-cache
  script:
    - sh ci/install-grader.sh
    - |
      status=0
      for assignment in assignments/*.toml; do
        id=$(basename "$assignment" .toml)
        answers=.
        for named in "$id.pdf" "$id.docx" "$id.tex" "$id.txt" "$id.md" "$id"; do
          if [ -e "$named" ]; then answers=$named; fi
        done
        if [ "$answers" = . ] && [ "$(echo assignments/*.toml)" != "$assignment" ]; then
          echo "$id is not checked: no folder or file is named for it"
          continue
        fi
        bin/grader check "$assignment" "$answers" --also "junit=.grader/$id.xml" || status=$?
      done
      exit "$status"
  artifacts:
    when: always
    reports:
      junit: .grader/*.xml
