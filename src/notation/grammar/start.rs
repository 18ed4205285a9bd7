//! Which variable a typed grammar says is its start. The first of these counts:
//!
//! 1. A line `start: S` or `Start symbol = S`.
//! 2. A remark that has "start symbol" or the like, and names just one variable.
//! 3. The `S` of `G = (V, Σ, P, S)`, `G = (V, Σ, S, P)` or `G[S]`, if it has a rule. A line `S = A`
//!    says what that letter stands for.
//!
//! Recovery rule:
//!
//! - *A new start.* `G = (V, Σ, P, S)` is often copied from the book. So with no set written out,
//!   it yields to a first rule for `S0` or `S'`, with a doubt.

use rustc_hash::FxHashSet;

use super::written::WrittenGrammar;
use crate::keywords::Keyword;
use crate::notation::Reader;
use crate::notation::automaton::canonical;
use crate::notation::automaton::sentence::names_in;
use crate::phrase::quoted;

pub fn stated<'t>(reader: &Reader, grammar: &WrittenGrammar<'t>) -> Option<&'t str> {
    if let Some(start) = grammar.starts.first() {
        return Some(start);
    }
    if grammar.remarks.is_empty() && grammar.tuple.is_empty() {
        return None;
    }
    let heads: FxHashSet<_> = grammar
        .rules
        .iter()
        .map(|rule| canonical(rule.head))
        .collect();
    let is_head = |name: &str| heads.contains(&canonical(name));
    let in_remarks = grammar
        .remarks
        .iter()
        .find_map(|remark| in_remark(reader, remark, &is_head));
    in_remarks.or_else(|| in_tuple(reader, grammar, &is_head))
}

/// Whether the line is worth keeping for [`stated`].
pub fn is_mentioned(line: &str) -> bool {
    Keyword::StartVariable.occurs_in(line) || Keyword::Start.occurs_in(line)
}

fn in_remark<'t>(
    reader: &Reader,
    remark: &'t str,
    is_head: &dyn Fn(&str) -> bool,
) -> Option<&'t str> {
    let bracketed = remark
        .split([' ', ',', '.'])
        .filter(|word| word.starts_with('<'));
    let mut named: Vec<_> = names_in(remark)
        .chain(bracketed)
        .filter(|name| is_head(name))
        .collect();
    named.dedup();
    // `start S` and `S is the start` need no noun, but "words start with A" says something else.
    let is_small = |word: &str| {
        is_head(word)
            || [Keyword::Start, Keyword::Is, Keyword::Filler]
                .iter()
                .any(|keyword| keyword.is(word))
    };
    let is_plain = Keyword::StartVariable.occurs_in(remark) || names_in(remark).all(is_small);
    match named[..] {
        [] => {
            reader.skip_prose(remark);
            None
        }
        [start] if is_plain && !names_in(remark).any(|word| Keyword::Not.is(word)) => Some(start),
        _ => {
            reader.doubt(
                remark,
                "this remark may name the start variable, but was not read; write `start: S`",
            );
            None
        }
    }
}

fn in_tuple<'t>(
    reader: &Reader,
    grammar: &WrittenGrammar<'t>,
    is_head: &dyn Fn(&str) -> bool,
) -> Option<&'t str> {
    let last_two = grammar.tuple.iter().rev().take(2);
    let meaning = |&letter: &&'t str| {
        let definition = grammar.equations.iter().find(|(name, _)| *name == letter);
        definition.map_or(letter, |&(_, value)| value)
    };
    let candidates: Vec<_> = last_two.map(meaning).filter(|name| is_head(name)).collect();
    // `P` and `R` stand for the rules, even where a variable has that name too.
    let not_rules = candidates.iter().find(|name| !matches!(**name, "P" | "R"));
    let start = *not_rules.or(candidates.first())?;

    let first = grammar.rules.first()?.head;
    let is_copied = grammar.tuple.len() > 1 && !grammar.tuple[0].starts_with('{');
    let is_new_start = start == "S" && matches!(canonical(first).as_str(), "S0" | "S'");
    if is_copied && is_new_start {
        let message = format!(
            "{} was taken as the start variable, because its rule is first",
            quoted(first)
        );
        reader.doubt(start, message);
        return Some(first);
    }
    Some(start)
}
