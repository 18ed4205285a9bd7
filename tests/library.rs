//! The public items, called as another program would call them.

use std::path::Path;

use automata_grader::{Assignment, Options, Relation, Status, compare};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
/// A small fraction of any platform's default, and far too little for the inputs below.
const SMALL_STACK: usize = 64 << 10;

fn with_problem(keys: &str) -> Assignment {
    let text = format!("alphabet = '01'\npoints = 4\n[[problem]]\nid = 'q1'\n{keys}");
    Assignment::from_toml("hw", &text).unwrap()
}

fn nested(depth: usize) -> String {
    format!("{}0{}", "(0*".repeat(depth), ")*".repeat(depth))
}

fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new()
        .stack_size(SMALL_STACK)
        .spawn(work);
    thread.unwrap().join().unwrap();
}

#[test]
fn the_first_released_items_keep_working() {
    let options = Options::default()
        .alphabet(["b", "a"])
        .posix()
        .budget(1_000_000);
    let comparison = compare("a+", "(a|b)*", &options).unwrap();
    assert_eq!(comparison.relation(), "subset");
    assert_eq!(
        (comparison.only_left(), comparison.only_right()),
        (None, Some(""))
    );
    assert!(!compare("(a", "a", &options).unwrap_err().is_past_limit());
    assert!(
        compare("a{99999}", "a", &options)
            .unwrap_err()
            .is_past_limit()
    );
    assert_eq!(
        automata_grader::run(["grader", "compare", "a*", "a**"]),
        0.into()
    );
}

#[test]
fn a_typed_relation_has_the_name_of_the_json() {
    for (left, right, relation) in [
        ("a*", "ε+aa*", Relation::Equal),
        ("a", "a*", Relation::Subset),
        ("a*", "a", Relation::Superset),
        ("a", "b", Relation::Incomparable),
    ] {
        let comparison = compare(left, right, &Options::default()).unwrap();
        assert_eq!(comparison.typed_relation(), relation);
        assert_eq!(relation.to_string(), comparison.relation());
    }
}

#[test]
fn one_answer_gets_its_status_and_score() {
    let assignment = with_problem("target.regex = '0*1'");
    let too_large = "0".repeat(3 << 20);
    for (answer, status, score) in [
        ("\u{feff}1+00*1\r\n", Status::Correct, Some(4.0)),
        ("01", Status::Incorrect, Some(0.0)),
        ("(0", Status::Invalid, Some(0.0)),
        (" <!-- later -->\n", Status::Missing, Some(0.0)),
        ("0^{99999}", Status::Undecided, None),
        (&too_large, Status::Undecided, None),
    ] {
        let mark = assignment.mark("q1", answer).unwrap();
        assert_eq!(
            (mark.status(), mark.score(), mark.max_score()),
            (status, score, 4.0)
        );
    }
    let error = assignment.mark("q2", "0").unwrap_err();
    assert_eq!(
        error.to_string(),
        "error: there is no problem `q2`; did you mean `q1`?"
    );
}

#[test]
fn feedback_keeps_to_the_level_and_staff_see_the_rest() {
    let assignment = with_problem("target.regex = '0*1'\nfeedback = 'verdict'");
    let mark = assignment.mark("q1", "01").unwrap();
    assert_eq!((mark.wrongly_rejected(), mark.feedback()), (Some("1"), ""));
    let message = &mark.messages()[0];
    assert_eq!(
        (message.code(), message.is_staff_only()),
        ("wrongly-rejected", true)
    );

    let unclosed = assignment.mark("q1", "\n1+(0").unwrap();
    let message = &unclosed.messages()[0];
    assert_eq!((message.line(), message.column()), (Some(2), Some(3)));
}

#[test]
fn an_assignment_given_as_text_reads_no_file() {
    let file = Path::new(ROOT).join("assignments/given/nfa.txt");
    let text = format!(
        "alphabet = 'ab'\n[[problem]]\nid = 'q1'\ntarget.file = '{}'",
        file.display()
    );
    let error = Assignment::from_toml("hw", &text).unwrap_err();
    assert!(error.to_string().contains("can name no file"), "{error}");
}

#[test]
fn a_class_gets_the_marks_that_the_command_gives() {
    // This course has a roster, an override and a late student.
    let course = Path::new(ROOT).join("tests/formats/1");
    let assignment = Assignment::open(course.join("assignments/hw.toml")).unwrap();
    let class = assignment.grade(course.join("submissions/hw")).unwrap();
    let students = class.students().iter();
    let totals =
        Vec::from_iter(students.map(|student| (student.id(), student.name(), student.score())));
    assert_eq!(
        totals,
        [
            ("11", Some("Student One"), 5.0),
            ("12", Some("Student Two"), 1.57)
        ]
    );
    assert!(class.students()[1].marks()[1].is_overridden());
}

#[test]
fn deep_input_does_not_overflow_the_callers_stack() {
    on_small_stack(|| {
        let comparison = compare(&nested(990), "0*", &Options::default()).unwrap();
        assert_eq!(comparison.typed_relation(), Relation::Equal);
        let assignment = with_problem(&format!("target.regex = '{}'", nested(990)));
        assert_eq!(
            assignment.mark("q1", &nested(980)).unwrap().status(),
            Status::Correct
        );
        assert_eq!(
            assignment.mark("q1", &nested(100_000)).unwrap().status(),
            Status::Undecided
        );
    });
}

#[test]
fn nor_does_the_deepest_that_a_course_may_allow() {
    let course = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| std::fs::write(course.path().join(name), text).unwrap();
    std::fs::create_dir(course.path().join("class")).unwrap();
    let deep = format!("{}0{}", "(0".repeat(4_900), "+1)".repeat(4_900));
    write("grader.toml", "[limits]\nnesting = 10000");
    write(
        "hw.toml",
        &format!(
            "alphabet = '01'\nbudget = 100000\n[[problem]]\nid = 'q1'\ntarget.regex = '{deep}'"
        ),
    );
    write("class/s1.txt", &format!("ε+{deep}"));
    on_small_stack(move || {
        let assignment = Assignment::open(course.path().join("hw.toml")).unwrap();
        let class = assignment.grade(course.path().join("class")).unwrap();
        assert_eq!(class.students()[0].marks()[0].wrongly_accepted(), Some(""));
    });
}
