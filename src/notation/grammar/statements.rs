//! Cuts a line of a grammar into its rules.
//!
//! - *Commas and semicolons.* One ends a rule if another rule follows it.
//! - *Spaces.* So does a space before a name and an arrow, as in `S -> aA A -> b`. Where that may
//!   be a derivation with its symbols spaced out, there is a doubt.

use super::sides::{Arrows, LONGEST_NAME, is_name, sides, without_number};
use crate::notation::Reader;

pub fn statements<'t>(reader: &Reader, line: &'t str) -> Vec<&'t str> {
    let is_numbered = without_number(line.trim_start()).is_some();
    let pieces = between_punctuation(line).into_iter();
    pieces
        .flat_map(|piece| between_spaces(reader, piece, is_numbered))
        .collect()
}

fn between_punctuation(line: &str) -> Vec<&str> {
    let mut statements = Vec::new();
    let mut start = 0;
    for (separator, _) in line.match_indices([',', ';']) {
        let horizon = line.floor_char_boundary(separator + 2 * LONGEST_NAME);
        if starts_with_rule(&line[separator + 1..horizon]) {
            statements.push(&line[start..separator]);
            start = separator + 1;
        }
    }
    statements.push(&line[start..]);
    statements
}

fn starts_with_rule(text: &str) -> bool {
    let text = text.trim_start();
    let rule = without_number(text).unwrap_or(text);
    sides(rule, Arrows::Strict)
        .is_some_and(|sides| is_name(sides.head) && rule.starts_with(sides.head))
}

fn between_spaces<'t>(reader: &Reader, text: &'t str, is_numbered: bool) -> Vec<&'t str> {
    if reader.alphabet.uses('>') {
        return vec![text];
    }
    let mut statements = Vec::new();
    let mut start = 0;
    let mut body_start = None;
    let mut earlier: Option<(&str, &str)> = None;
    for (arrow, sign) in text.match_indices("->") {
        let between = body_start.map(|offset| &text[offset..arrow]);
        let next = between.and_then(|between| body_and_head(reader, between, is_numbered));
        if let (Some(offset), Some((body, head))) = (body_start, next) {
            statements.push(&text[start..offset + body.len()]);
            start = offset + between.and_then(|between| between.rfind(head)).unwrap_or(0);
            doubt_derivation(reader, earlier, body);
            earlier = Some((body, head));
        }
        body_start = Some(arrow + sign.len());
    }
    doubt_derivation(reader, earlier, &text[body_start.unwrap_or(0)..]);
    statements.push(&text[start..]);
    statements
}

/// The end of one rule and the head of the next, in the text between their arrows.
fn body_and_head<'t>(
    reader: &Reader,
    between: &'t str,
    is_numbered: bool,
) -> Option<(&'t str, &'t str)> {
    let last_word = |text: &'t str| text.trim_end().rsplit_once(char::is_whitespace);
    let (mut body, head) = last_word(between.trim_end_matches('-'))?;
    if let Some((shorter, word)) = last_word(body)
        && (reader.is_and(word) || (is_numbered && without_number(word) == Some("")))
    {
        body = shorter;
    }
    let is_symbols = reader.alphabet.split(head).is_some();
    let is_whole = !body.trim().is_empty() && !body.trim_end().ends_with('|');
    (is_name(head) && !is_symbols && is_whole).then_some((body, head))
}

/// In `S -> a S -> a a S` each step keeps the start of the one before, or ends as it does.
fn doubt_derivation(reader: &Reader, earlier: Option<(&str, &str)>, body: &str) {
    let Some((earlier_body, head)) = earlier else {
        return;
    };
    let (earlier_body, body) = (earlier_body.trim(), body.trim());
    let keeps_start = body
        .strip_prefix(earlier_body)
        .is_some_and(|rest| rest.is_empty() || rest.starts_with(' '));
    let keeps_end = body
        .strip_suffix(head)
        .is_some_and(|rest| rest.ends_with(' '));
    if (keeps_start || keeps_end) && !earlier_body.contains('|') && !body.contains('|') {
        reader.doubt(
            head,
            "a new rule was taken to start here; put each rule on a line of its own",
        );
    }
}
