//! Tells variables from terminals in a rule's right side, where spaces are optional.
//!
//! The first of these that fits is taken: a quoted word; the longest head of a rule, unless a
//! symbol or a name of ε is longer; `<name>` or a capital letter, as a variable with no rule; ∅;
//! ε; a symbol.
//!
//! Recovery rules:
//!
//! - *Run-together names.* `S1` is one variable if it has a rule. That is a doubt if it could also
//!   be `S` and then `1`.
//! - *Capital E.* An `E` with no rule is ε, with a doubt.
//! - *Caret.* A `^` that ends an alternative is ε, since it looks like Λ.
//! - *Underscore.* So is a `_` that is a whole alternative.

use rustc_hash::FxHashMap;

use super::draft::GrammarDraft;
use super::punctuation;
use super::quoting::Quoting;
use super::sides::{LONGEST_NAME, is_name_character};
use super::written::WrittenRule;
use crate::code::Code;
use crate::keywords::Keyword;
use crate::notation::automaton::canonical;
use crate::notation::subscript::subscripted;
use crate::notation::{Parsed, Reader, meter};
use crate::phrase::quoted;
use crate::theory::Item;

/// Stands for ∅ in a body until the alternative is dropped.
pub const NOTHING: Item = Item::Variable(usize::MAX);

/// What must be known of all the rules before any right side is read.
pub struct Vocabulary<'r> {
    reader: &'r Reader<'r>,
    /// Every spelling of every variable that has a rule.
    heads: FxHashMap<String, usize>,
    /// `None` if no terminal is written in quotes.
    quoting: Option<Quoting>,
    /// Whether punctuation that the alphabet lacks is EBNF, rather than new symbols.
    pub has_operators: bool,
}

/// What the first `length` bytes of a text stand for.
pub struct Piece {
    pub items: Vec<Item>,
    pub length: usize,
}

impl Piece {
    pub fn one(item: Item, length: usize) -> Self {
        let items = vec![item];
        Self { items, length }
    }

    fn epsilon(length: usize) -> Self {
        let items = Vec::new();
        Self { items, length }
    }
}

/// A variable that has a rule, as it is spelled at the start of a text.
struct Head {
    variable: usize,
    length: usize,
}

impl<'r> Vocabulary<'r> {
    /// Also numbers the heads, in the order of their rules.
    pub fn new(reader: &'r Reader<'r>, rules: &[WrittenRule], draft: &mut GrammarDraft) -> Self {
        let mut heads = FxHashMap::default();
        for rule in rules {
            let variable = draft.variable(rule.head);
            for spelling in spellings(reader, rule.head) {
                heads.insert(spelling, variable);
            }
        }
        let quoting = Quoting::of(reader, rules);
        let has_operators =
            !reader.settings.inferred || quoting.is_some() || punctuation::is_ebnf(reader, rules);
        Self {
            reader,
            heads,
            quoting,
            has_operators,
        }
    }

    /// Whether the character would need quotes to be a terminal, even if the alphabet has it.
    pub fn reserves(&self, character: char) -> bool {
        self.quoting
            .as_ref()
            .is_some_and(|quoting| quoting.reserves(character))
    }

    /// The length of the word "or" that `text` starts with, if it stands apart and is no variable.
    pub fn leading_or(&self, text: &str) -> Option<usize> {
        let length = self.reader.keyword(text, Keyword::Or)?;
        let (word, after) = text.split_at(length);
        let stands_apart =
            !word.is_ascii() || (after.starts_with(' ') && self.reader.before(text).ends_with(' '));
        (stands_apart && !self.heads.contains_key(word) && !self.reader.settings.inferred)
            .then_some(length)
    }

    /// The variable, terminal or quoted word that `text` starts with.
    pub fn next_piece(&self, text: &str, draft: &mut GrammarDraft) -> Parsed<Piece> {
        let reader = self.reader;
        let symbol_length = reader.alphabet.leading(text).map(|(_, length)| length);
        let epsilon_length = reader.leading_epsilon(text);
        let starts_symbol = symbol_length.is_some();
        // No name reaches further, and looking further at each symbol would be quadratic.
        let near = &text[..text.floor_char_boundary(LONGEST_NAME + 1)];

        if !starts_symbol && text.starts_with(['"', '\'']) {
            return self.quoted_word(text);
        }
        let longest_rival = symbol_length.max(epsilon_length).unwrap_or(0);
        if let Some(head) = self.longest_head(near, near.len())
            && head.length >= longest_rival
        {
            self.doubt_run_together(text, head.length);
            return Ok(Piece::one(Item::Variable(head.variable), head.length));
        }
        if !starts_symbol
            && let Some(name) = bracketed_name(near).or_else(|| capital(text, epsilon_length))
        {
            return Ok(self.variable_without_rule(name, draft));
        }
        if let Some(length) = reader.leading_empty_set(text) {
            return Ok(Piece::one(NOTHING, length));
        }
        // With no alphabet given, `S -> ()` is about balanced brackets.
        let is_inferred = reader.settings.inferred;
        if let Some(length) = epsilon_length
            && !(is_inferred && text.starts_with("()"))
        {
            return Ok(Piece::epsilon(length));
        }
        if !starts_symbol && !is_inferred && is_final_caret(text) {
            return Ok(Piece::epsilon(1));
        }
        if !starts_symbol && is_lone_underscore(reader, text) {
            return Ok(Piece::epsilon(1));
        }
        let (symbol, length) = reader.next_symbol(text);
        Ok(Piece::one(Item::Terminal(symbol), length))
    }

    fn quoted_word(&self, text: &str) -> Parsed<Piece> {
        let (quote, rest) = text.split_at(1);
        let Some((inner, after)) = rest.split_once(quote) else {
            let message = "this quote is never closed";
            return Err(self.reader.error(Code::Syntax, quote, message));
        };
        let word = self.reader.word(inner);
        Ok(Piece {
            items: word.into_iter().map(Item::Terminal).collect(),
            length: text.len() - after.len(),
        })
    }

    /// The longest head of at most `most_bytes` that `text` starts with.
    fn longest_head(&self, text: &str, most_bytes: usize) -> Option<Head> {
        let name_end = if text.starts_with('<') {
            text.len()
        } else {
            meter::find(text, |c| !is_name_character(c)).unwrap_or(text.len())
        };
        (1..=most_bytes.min(name_end)).rev().find_map(|length| {
            let variable = *self.heads.get(text.get(..length)?)?;
            Some(Head { variable, length })
        })
    }

    /// Doubts the head in the first `length` bytes if it could be a shorter head and more.
    fn doubt_run_together(&self, text: &str, length: usize) {
        let reader = self.reader;
        let (name, after) = text.split_at(length);
        let Some(shorter) = self.longest_head(name, length - 1) else {
            return;
        };
        let tail = &name[shorter.length..];
        let could_be_two = reader.alphabet.split(tail).is_some() || self.heads.contains_key(tail);
        let stands_alone = (after.is_empty() || after.starts_with([' ', '|']))
            && reader.before(text).ends_with([' ', '|', '>', '=']);
        if could_be_two && !stands_alone {
            let advice = format!(
                "{} was read as one variable; put spaces between the parts of a rule to say what \
                 you mean",
                quoted(name)
            );
            reader.doubt(name, advice);
        }
    }

    fn variable_without_rule(&self, name: &str, draft: &mut GrammarDraft) -> Piece {
        if name == "E" && !self.reader.settings.inferred {
            let advice = "`E` has no rule, so it was read as the empty word; write ε to say so";
            self.reader.doubt(name, advice);
            return Piece::epsilon(name.len());
        }
        Piece::one(Item::Variable(draft.variable(name)), name.len())
    }
}

/// The ways in which a right side may refer to this head.
fn spellings(reader: &Reader, head: &str) -> Vec<String> {
    let mut spellings = vec![head.to_owned()];
    // Over {0, 1}, whoever writes the head `S_1` means `S1` as `S` and then `1`.
    let plain = canonical(head);
    let number = plain.trim_start_matches(char::is_alphabetic);
    if reader.alphabet.split(number).is_none() {
        spellings.push(plain);
    }
    if let Some(spelling) = subscripted(head) {
        spellings.push(spelling);
    }
    spellings
}

/// The `<name>` that `text` starts with.
fn bracketed_name(text: &str) -> Option<&str> {
    let (inner, after) = text.strip_prefix('<')?.split_once('>')?;
    if inner.is_empty() {
        return None;
    }
    Some(&text[..text.len() - after.len()])
}

/// The capital letter that `text` starts with and its primes, unless it starts a name of ε or ∅.
fn capital(text: &str, epsilon_length: Option<usize>) -> Option<&str> {
    let after_letter = text.strip_prefix(char::is_uppercase)?;
    // The one-letter name `E` is left for the caller to doubt.
    let spells_epsilon = epsilon_length.is_some_and(|length| length > 1);
    if spells_epsilon || text.starts_with(['Λ', 'Φ']) {
        return None;
    }
    let after_primes = after_letter.trim_start_matches('\'');
    Some(&text[..text.len() - after_primes.len()])
}

fn is_lone_underscore(reader: &Reader, text: &str) -> bool {
    let Some(after) = text.strip_prefix('_').map(str::trim_start) else {
        return false;
    };
    (after.is_empty() || after.starts_with('|'))
        && reader.before(text).trim_end().ends_with(['|', '>', '='])
}

fn is_final_caret(text: &str) -> bool {
    let Some(after) = text.strip_prefix('^') else {
        return false;
    };
    let after = after.trim_start();
    after.is_empty() || after.starts_with('|')
}
