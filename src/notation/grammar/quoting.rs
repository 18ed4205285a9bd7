//! What bare punctuation means in a grammar that has quotes.
//!
//! In BNF every terminal is quoted, and a bare `*` or `(` is EBNF. But a student may quote only the
//! `"|"` that needs it, and mean the rest as symbols. So a bare sign that the alphabet has, and that
//! is quoted nowhere, is a symbol unless some letter or digit is quoted. Either way it is a doubt.

use super::lines::has_quotes;
use super::written::WrittenRule;
use crate::notation::Reader;
use crate::phrase::quoted;

/// These mean something in EBNF, or end a rule.
const SIGNS: &str = "()[]{}*+?/,;.";

pub struct Quoting {
    /// The signs that are symbols even where they stand bare.
    bare_symbols: Vec<char>,
}

impl Quoting {
    /// `None` if no terminal is quoted.
    pub fn of(reader: &Reader, rules: &[WrittenRule]) -> Option<Self> {
        let parts = || rules.iter().flat_map(|rule| rule.parts.iter().copied());
        if reader.alphabet.uses('"') || !parts().any(quotes_a_word) {
            return None;
        }
        let mut in_quotes = String::new();
        let mut bare_texts = Vec::new();
        for part in parts() {
            split_at_quotes(part, &mut in_quotes, &mut bare_texts);
        }
        let is_open_to_doubt = |sign: &char| {
            !reader.settings.inferred && reader.alphabet.uses(*sign) && !in_quotes.contains(*sign)
        };
        let signs = Vec::from_iter(SIGNS.chars().filter(is_open_to_doubt));
        let quotes_letters = in_quotes.contains(char::is_alphanumeric);

        let first_bare = bare_texts
            .iter()
            .find_map(|text| text.matches(&signs[..]).next());
        if let Some(sign) = first_bare {
            let meaning = if quotes_letters { "EBNF" } else { "a symbol" };
            let text = format!(
                "{} is not in quotes, and was read as {meaning}; put quotes around every terminal",
                quoted(sign)
            );
            reader.doubt(sign, text);
        }
        let bare_symbols = if quotes_letters { Vec::new() } else { signs };
        Some(Self { bare_symbols })
    }

    /// Whether this character belongs to the notation where it stands outside quotes.
    pub fn reserves(&self, character: char) -> bool {
        !self.bare_symbols.contains(&character)
    }
}

/// Empty quotes do not count: they are a name of ε in any style.
fn quotes_a_word(part: &str) -> bool {
    let opens_with_quote = part.starts_with('\'') && part.len() > "''".len();
    opens_with_quote || (has_quotes(part) && part.replace("\"\"", "").contains(['"', '\'']))
}

/// Adds what is inside quotes to `in_quotes`, and each stretch outside them to `bare_texts`.
fn split_at_quotes<'t>(part: &'t str, in_quotes: &mut String, bare_texts: &mut Vec<&'t str>) {
    let mut rest = part;
    while let Some(start) = rest.find(['"', '\'']) {
        let (before, from_quote) = rest.split_at(start);
        let (quote, after) = from_quote.split_at(1);
        bare_texts.push(before);
        rest = after;
        if quote == "'" && before.ends_with(char::is_alphanumeric) {
            // These are the primes of `S''`.
            rest = after.trim_start_matches('\'');
        } else if let Some((inside, later)) = after.split_once(quote) {
            in_quotes.push_str(inside);
            rest = later;
        }
    }
    bare_texts.push(rest);
}
