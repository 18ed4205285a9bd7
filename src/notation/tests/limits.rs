//! Texts that are too large, or on which a careless reader would spend the square of their length.

use super::settings;
use crate::code::Code;
use crate::notation::{Diagnostic, Model, meter, read};
use crate::theory::Regex;

fn refusal_of(text: &str) -> Diagnostic {
    read(text, &settings("01")).into_result().unwrap_err()
}

#[test]
fn limits_refuse_before_memory_is_spent() {
    for text in [
        "(".repeat(100_000),
        format!("0{}", "*".repeat(100_000)),
        "((0^9999)^9999)^9999".to_owned(),
        "0^{99999999999999999999}".to_owned(),
    ] {
        assert_eq!(refusal_of(&text).code, Code::Limit);
    }
}

#[test]
fn a_long_regex_within_the_limits_is_read() {
    let text = vec!["0(1+00)*"; 7_000].join("+");
    let Some(Model::Regex(expression)) = read(&text, &settings("01")).value else {
        panic!("this was not read as a regex");
    };
    assert!(matches!(expression.regex, Regex::Union(_)));
}

/// Every label goes with every target, which makes a hundred million arrows.
#[test]
fn crossed_arrows_meet_the_limit_on_arrows() {
    let labels = vec!["0"; 10_000].join(",");
    let targets: String = (0..10_000).map(|state| format!("s{state} ")).collect();
    let refusal = refusal_of(&format!("start: p\np {labels} -> {targets}"));
    let most_arrows = settings("01").limits.size;
    assert_eq!(refusal, Diagnostic::limit("arrows", most_arrows, None));
}

/// Each element would keep a copy of the namespaces around it.
#[test]
fn nested_namespaces_meet_the_limit_on_namespaces() {
    let element = |depth| format!("<structure xmlns:n{depth}='u'>");
    let refusal = refusal_of(&(0..40_000).map(element).collect::<String>());
    let reason = roxmltree::Error::NamespacesLimitReached.to_string();
    assert_eq!(refusal.code, Code::Syntax);
    assert!(refusal.text.contains(&reason), "{}", refusal.text);
}

/// Doubling a text doubles the steps of a linear scan, and quadruples those of a quadratic one.
#[track_caller]
fn assert_linear(piece: &str, read_text: impl Fn(&str)) {
    const PIECES: usize = 4_000;
    let steps = |pieces| meter::steps_of(|| read_text(&piece.repeat(pieces)));
    let single = steps(PIECES);
    let double = steps(2 * PIECES);
    assert!(single >= PIECES, "the scans of `{piece}` are not metered");
    // The tenth to spare is for bounded scans, which are cut short near the end of the text.
    assert!(
        double * 10 <= single * 21,
        "twice as much `{piece}` took {double} steps in place of {single}"
    );
}

fn assert_unreadable(text: &str) {
    assert!(read(&format!("0{text}"), &settings("01")).value.is_none());
}

#[test]
fn unclosed_environments_take_linear_steps() {
    assert_linear("\\begin{", assert_unreadable);
}

#[test]
fn tildes_take_linear_steps() {
    assert_linear("~", assert_unreadable);
}

#[test]
fn a_long_foreign_word_takes_linear_steps() {
    assert_linear("x", assert_unreadable);
}

#[test]
fn signs_that_might_open_remarks_take_linear_steps() {
    assert_linear("0 #", |text| {
        let inferred = settings("01").inferring(&[text]);
        assert_eq!(inferred.alphabet.names(), ["#", "0"]);
    });
}

#[test]
fn a_long_rule_takes_linear_steps() {
    assert_linear("0", |body| {
        let reading = read(&format!("S -> {body}"), &settings("01"));
        assert!(reading.value.is_some());
    });
}
