//! The requirement `unambiguous`. It is undecidable, so it may be left neither shown nor refuted.

use rustc_hash::FxHashSet;

use super::findings::Findings;
use crate::code::Code;
use crate::notation::Grammar;
use crate::question::message::shown;
use crate::question::{Message, Status, Verdict};
use crate::spec::Level;
use crate::theory::cfg::ambiguity::{self, Ambiguity};
use crate::theory::{Alphabet, Budget, Item, Limited, OverBudget, Symbol};

/// A search that stops short of this length is too little evidence to call a grammar unrefuted.
const LEAST_LENGTH_CHECKED: usize = 6;
const MOST_RULES_IN_A_TREE: usize = 500;

pub fn examine(
    grammar: &Grammar,
    alphabet: &Alphabet,
    findings: &mut Findings,
    budget: &mut Budget,
) -> Limited<()> {
    match ambiguity::examine(&grammar.cfg, budget) {
        Ambiguity::Unambiguous(_) => {}
        Ambiguity::NoneBelow(length) if length <= LEAST_LENGTH_CHECKED => return Err(OverBudget),
        Ambiguity::NoneBelow(length) => findings.leave_unsettled(unrefuted(length - 1)),
        Ambiguity::Ambiguous(word) => {
            let [first, second] = two_trees(grammar, &word, alphabet, budget)?;
            findings.add_fault(Message::error(Code::Ambiguous, "your grammar is ambiguous"));
            let word = shown(&word, alphabet);
            let text = format!("{word} has two parse trees:\n`{first}`\n`{second}`");
            let trees = Message::note(Code::TwoTrees, text).shown_from(Level::Counterexample);
            findings.add_remark(trees);
        }
    }
    Ok(())
}

fn unrefuted(checked_up_to: usize) -> Verdict {
    let text = format!(
        "no word up to length {checked_up_to} has two parse trees, but no proof that the grammar \
         is unambiguous was found"
    );
    let mut verdict = Verdict::new(Status::Unrefuted).saying(Message::note(Code::Unrefuted, text));
    verdict.checked_up_to = Some(checked_up_to);
    verdict
}

/// A grammar is called ambiguous only once the parser has found both trees.
fn two_trees(
    grammar: &Grammar,
    word: &[Symbol],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Limited<[String; 2]> {
    // A rule that was written twice would give two trees that look the same.
    let mut distinct = grammar.clone();
    let mut seen = FxHashSet::default();
    distinct.cfg.rules.retain(|rule| seen.insert(rule.clone()));

    let derivations = distinct.cfg.derivations(word, budget)?;
    let [first, second] = &derivations[..] else {
        return Err(OverBudget);
    };
    Ok([first, second].map(|derivation| tree(&distinct, derivation, alphabet)))
}

/// What remains to be written of a tree.
enum Pending {
    Subtree(Item),
    ClosingBracket,
}

/// The parse tree of a leftmost derivation, in brackets: `S[a S[ε] b]`.
fn tree(grammar: &Grammar, derivation: &[usize], alphabet: &Alphabet) -> String {
    let mut text = String::new();
    let mut rules = derivation.iter().take(MOST_RULES_IN_A_TREE);
    let start = Item::Variable(0);
    let mut pending = vec![Pending::Subtree(start)];
    while let Some(next) = pending.pop() {
        let Pending::Subtree(item) = next else {
            text.push(']');
            continue;
        };
        if !text.is_empty() && !text.ends_with('[') {
            text.push(' ');
        }
        match item {
            Item::Terminal(symbol) => text.push_str(alphabet.name(symbol)),
            Item::Variable(variable) => {
                let Some(&rule) = rules.next() else {
                    return text + "…";
                };
                let body = &grammar.cfg.rules[rule].body;
                text.push_str(&grammar.names[variable]);
                text.push('[');
                if body.is_empty() {
                    text.push_str(alphabet.epsilon());
                }
                pending.push(Pending::ClosingBracket);
                pending.extend(body.iter().rev().copied().map(Pending::Subtree));
            }
        }
    }
    text
}
