# For the staff's private repository: the reports hold every student's work.
grade:
  image: rust:latest
  cache:
    key: grader
    when: always
    paths:
      - .grader-cache
  script:
    - sh ci/install-grader.sh
    - bin/grader lint
    - |
      set --
      if [ -f expected-marks.toml ]; then set -- --expect expected-marks.toml; fi
      bin/grader grade "$@" --also junit=reports/junit.xml
  artifacts:
    when: always
    paths:
      - reports
    reports:
      junit: reports/junit.xml
