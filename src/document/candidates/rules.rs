//! The lines of a run of rules, where the run is more than one grammar.

use std::collections::BTreeSet;

use super::shape::Shape;
use crate::keywords::is_han;
use crate::notation::slice::before;
use crate::notation::{Settings, Span};

pub struct Line {
    pub span: Span,
    /// The variable that it defines, if it is a rule.
    head: Option<String>,
    /// Whether it goes on with the rule above.
    goes_on: bool,
    is_a_statement: bool,
}

/// The lines of these spans of the text that are not blank.
pub fn lines(text: &str, spans: &[Span], settings: &Settings) -> Vec<Line> {
    let mut lines = Vec::new();
    let mut is_awaited = false;
    for line in spans.iter().flat_map(|span| text[span.clone()].lines()) {
        let shape = Shape::of(line, settings);
        if shape.is_blank() {
            continue;
        }
        let compact = shape.compact();
        let start = before(text, line).len();
        lines.push(Line {
            span: start..start + line.len(),
            head: compact.split_once("->").map(|(head, _)| head.to_owned()),
            goes_on: is_awaited || compact.starts_with('+'),
            is_a_statement: shape.is_a_statement(),
        });
        is_awaited = compact.ends_with("->") || line.trim_end().ends_with('|');
    }
    lines
}

/// Where a second grammar starts: at the start variable again, with another variable after it
/// that is defined again too.
pub fn second_grammar(lines: &[Line]) -> Option<usize> {
    let heads = Vec::from_iter(
        lines
            .iter()
            .enumerate()
            .filter_map(|(index, line)| Some((index, line.head.as_ref()?))),
    );
    let (_, start) = heads.first()?;
    let others = heads.iter().position(|(_, head)| head != start)?;
    let again = others + heads[others..].iter().position(|(_, head)| head == start)?;
    let (earlier, later) = heads.split_at(again);
    let is_defined_again = |(_, head): &(usize, &String)| {
        head != start && earlier.iter().any(|(_, known)| known == head)
    };
    later.iter().any(is_defined_again).then_some(later[0].0)
}

/// The lines before the first rule, and then the rules without the statements among them.
pub fn without_working(lines: &[Line]) -> Option<(Vec<Span>, Vec<Span>)> {
    let (opening, rest) = lines.split_at(lines.iter().position(|line| line.head.is_some())?);
    let is_kept = |line: &&Line| line.head.is_some() || line.goes_on || !line.is_a_statement;
    let rules = Vec::from_iter(rest.iter().filter(is_kept).map(|line| line.span.clone()));
    let opening = Vec::from_iter(opening.iter().map(|line| line.span.clone()));
    (rules.len() < lines.len()).then_some((opening, rules))
}

/// The lines, each without a remark such as `(base case)` or `: wraps a pair` after its rule.
/// `None` if there is no such remark.
pub fn without_annotations(text: &str, lines: &[Line]) -> Option<Vec<Span>> {
    let cut = |line: &Line| {
        let length = annotation_start(&text[line.span.clone()]).unwrap_or(line.span.len());
        line.span.start..line.span.start + length
    };
    let spans = Vec::from_iter(lines.iter().map(cut));
    lines
        .iter()
        .zip(&spans)
        .any(|(line, span)| line.span != *span)
        .then_some(spans)
}

fn annotation_start(line: &str) -> Option<usize> {
    const OPENINGS: [&str; 6] = ["&&", " (", "\t(", ": ", "（", "\\text{"];
    let is_before_words = |after: &str| {
        let words = after
            .trim_start_matches([' ', '('])
            .trim_start_matches("\\text{")
            .trim_start_matches([' ', '(']);
        let first = words
            .split(|sign: char| !sign.is_alphabetic())
            .next()
            .unwrap_or_default();
        let kinds = BTreeSet::from_iter(first.chars());
        first.contains(is_han) || kinds.len() > 2 && first.chars().skip(1).all(char::is_lowercase)
    };
    let starts = OPENINGS.iter().filter_map(|opening| {
        let (rule, after) = line.rsplit_once(opening)?;
        let is_after_a_rule = ["->", "→", "\\to", "\\rightarrow"]
            .iter()
            .any(|arrow| rule.contains(arrow));
        (is_after_a_rule && is_before_words(after)).then_some(rule.len())
    });
    starts.min()
}
