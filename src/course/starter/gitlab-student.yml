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
    - sh ci/check-answers.sh gitlab
  artifacts:
    when: always
    reports:
      junit: .grader/*.xml
