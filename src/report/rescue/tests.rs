//! Real panics, in a question that stands in for a faulty one.

use std::fs;

use super::reporting;
use crate::assignment::{Assignment, Context};
use crate::code::Code;
use crate::course::config::FileLimits;
use crate::course::intake::Intake;
use crate::course::overrides::Override;
use crate::grade::class::Grader;
use crate::grade::results::Points;
use crate::notation::{Model, read_with};
use crate::question::{Question, Status, Verdict};
use crate::report::{Graded, files, summary};
use crate::spec::resolver::NoFiles;
use crate::spec::{Options, SourceFile};
use crate::theory::{Effort, Limited, State};

const ASSIGNMENT: &str = "alphabet = '01'\npoints = 2\n\
    [[problem]]\nid = 'q1'\ntarget.regex = '0*'\n[[problem]]\nid = 'q2'\ntarget.regex = '1*'";
const AUTOMATON: &str = "start: p\naccept: p\np 0 -> p\n";

/// Fails where a comment in the answer tells it to.
struct Faulty(Box<dyn Question>);

impl Question for Faulty {
    fn mark(&self, answer: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        assert!(!answer.contains("fail-marking"));
        if answer.contains("fail-reading") {
            read_with(answer, &options.settings, |reader| {
                Ok(reader.text()[usize::MAX..].len())
            });
        }
        let mut verdict = self.0.mark(answer, options, effort)?;
        if answer.contains("fail-drawing")
            && let Some(picture) = &mut verdict.picture
            && let Model::Automaton(automaton) = &mut picture.model
        {
            automaton.nfa.arrows[0].to = State::new(99);
        }
        Ok(verdict)
    }

    fn solve(&self, _: &Options) -> Option<String> {
        None
    }

    fn statement(&self, _: &Options) -> String {
        String::new()
    }
}

/// Both students are right, but the answer of `s1` to q1 ends with this comment.
fn graded_with(comment: &str, overrides: Vec<Override>) -> (Graded, tempfile::TempDir) {
    let source = SourceFile {
        path: "hw.toml".into(),
        text: ASSIGNMENT.to_owned(),
    };
    let mut assignment = Assignment::read(source, &Context::default(), &NoFiles).unwrap();
    let mut first = assignment.problems.remove(0);
    first.question = Box::new(Faulty(first.question));
    assignment.problems.insert(0, first);

    let class = tempfile::tempdir().unwrap();
    for (student, comment) in [("s1", comment), ("s2", "sound")] {
        let folder = class.path().join(student);
        fs::create_dir(&folder).unwrap();
        let answer = format!("{AUTOMATON}<!-- {comment} -->\n");
        fs::write(folder.join("q1.txt"), answer).unwrap();
        fs::write(folder.join("q2.txt"), "1*").unwrap();
    }
    let limits = FileLimits::default();
    let mut intake = Intake::of_class(class.path(), &assignment, limits, None).unwrap();
    intake.overrides.marks = overrides;
    let result = Grader::new(&assignment, limits, true).class(&intake, || {});

    let reports = tempfile::tempdir().unwrap();
    let mut all = [Graded { assignment, result }];
    reporting(&mut all, |all| files::write_all(reports.path(), &all[0])).unwrap();
    let [graded] = all;
    (graded, reports)
}

#[track_caller]
fn assert_only_that_answer_is_undecided(comment: &str) {
    let (graded, reports) = graded_with(comment, Vec::new());
    let stored = files::last_results(reports.path(), &graded.assignment).unwrap();
    let answers = stored.students.iter().flat_map(|student| &student.answers);
    let statuses = Vec::from_iter(answers.map(|answer| answer.status));
    assert_eq!(statuses[0], Status::Undecided);
    assert_eq!(statuses[1..], [Status::Correct; 3]);
    let student = &stored.students[0];
    assert_eq!(student.answers[0].messages[0].code, Code::InternalError);
    assert_eq!(student.total(), "2 of 4, with 2 more to be marked by staff");
    let [flag] = &stored.attention[..] else {
        panic!("staff should be told once");
    };
    assert_eq!(flag.code, Code::InternalError);
    assert_eq!(flag.student.as_deref(), Some("s1"));
    assert_eq!(flag.problem.as_deref(), Some("q1"));

    let read = |name: &str| fs::read_to_string(reports.path().join(name)).unwrap();
    assert_eq!(
        read("grades.csv").into_bytes(),
        summary::grades_csv(&graded)
    );
    for name in [
        "index.html",
        "staff/s1.html",
        "feedback/s1.html",
        "feedback/s1.txt",
    ] {
        assert!(read(name).contains("grader failed"), "{name}");
    }
    assert!(summary::terminal(&graded).contains("grader failed"));
    assert!(read("feedback/s2.html").contains("<svg"));
}

#[test]
fn a_panic_in_marking_costs_one_answer() {
    assert_only_that_answer_is_undecided("fail-marking");
}

#[test]
fn a_panic_in_reading_costs_one_answer() {
    assert_only_that_answer_is_undecided("fail-reading");
}

#[test]
fn a_panic_in_drawing_costs_one_answer() {
    assert_only_that_answer_is_undecided("fail-drawing");
}

#[test]
fn an_override_settles_an_answer_that_cannot_be_drawn() {
    let decision = Override {
        student: "s1".to_owned(),
        problem: "q1".to_owned(),
        score: Some(1.0),
        ..Override::default()
    };
    let (graded, _reports) = graded_with("fail-drawing", vec![decision]);
    let student = &graded.result.students[0];
    assert_eq!(student.answers[0].score, Some(Points(1.0)));
    assert_eq!(student.total(), "3 of 4");
    let flag = graded.result.attention.last().unwrap();
    assert_eq!(flag.code, Code::InternalError);
}
