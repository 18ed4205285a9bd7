//! What every parser shares: the clean text, the alphabet, and the list of things to say.
//!
//! Parsers pass around slices of the clean text; a slice's address tells where it was written.

use std::cell::RefCell;

use super::Settings;
use super::clean::Clean;
use super::diagnostic::{Diagnostic, Parsed, Severity, Span};
use crate::code::Code;
use crate::phrase::{quoted, shortened};
use crate::theory::{Alphabet, Symbol, Word};

const MOST_DIAGNOSTICS: usize = 8;
const MOST_INFERRED_SYMBOLS: usize = 1_000;

const EPSILON_NAMES: [&str; 14] = [
    "ε",
    "λ",
    "Λ",
    "epsilon",
    "varepsilon",
    "lambda",
    "eps",
    "e",
    "!",
    "\"\"",
    "''",
    "()",
    "empty string",
    "empty word",
];
const EMPTY_SET_NAMES: [&str; 8] = ["∅", "φ", "Φ", "{}", "{ }", "emptyset", "empty set", "phi"];

#[derive(Default)]
pub struct Findings {
    pub diagnostics: Vec<Diagnostic>,
    /// Symbols met that the alphabet lacks, and symbols that the text declares; both serve to infer an alphabet.
    pub foreign: Vec<String>,
    pub declared: Vec<String>,
}

#[derive(Clone)]
enum Origin {
    /// The text stands as it is at this offset of the answer.
    At(usize),
    /// The text was decoded from this part of the answer.
    Somewhere(Option<Span>),
}

pub struct Reader<'a> {
    pub settings: &'a Settings,
    pub alphabet: &'a Alphabet,
    clean: &'a Clean<'a>,
    origin: Origin,
    findings: &'a RefCell<Findings>,
}

impl<'a> Reader<'a> {
    pub fn new(
        clean: &'a Clean<'a>,
        settings: &'a Settings,
        findings: &'a RefCell<Findings>,
    ) -> Self {
        Self {
            settings,
            alphabet: &settings.alphabet,
            clean,
            origin: Origin::At(0),
            findings,
        }
    }

    pub fn text(&self) -> &'a str {
        &self.clean.text
    }

    /// The lines that are not blank, without the spaces at their ends. Leading tabs may be empty cells, and stay.
    pub fn lines(&self) -> Vec<&'a str> {
        let ruled = |line: &str| {
            line.len() > 2
                && line
                    .chars()
                    .all(|c| "-=|:+_ \t".contains(c) && !self.alphabet.uses(c))
        };
        self.text()
            .lines()
            .map(|line| line.trim_matches(' '))
            .filter(|line| !line.trim().is_empty() && !ruled(line))
            .collect()
    }

    /// Reads a field of a structured file: `value` is what it holds, and `written` the slice that stands for it.
    pub fn field<T>(&self, value: &str, written: &str, read: impl FnOnce(&Reader) -> T) -> T {
        let origin = match (self.span(written), written.find(value)) {
            (Some(span), Some(offset)) if span.len() == written.len() => {
                Origin::At(span.start + offset)
            }
            (span, _) => Origin::Somewhere(span),
        };
        let clean = Clean::new(value, self.settings, false);
        read(&Reader {
            clean: &clean,
            origin,
            settings: self.settings,
            alphabet: self.alphabet,
            findings: self.findings,
        })
    }

    pub fn span(&self, part: &str) -> Option<Span> {
        match &self.origin {
            Origin::At(base) => self
                .clean
                .span(part)
                .map(|span| base + span.start..base + span.end),
            Origin::Somewhere(span) => span.clone(),
        }
    }

    /// The clean text that comes before a slice of it.
    pub fn before(&self, part: &str) -> &'a str {
        self.text()
            .get(..(part.as_ptr() as usize).wrapping_sub(self.text().as_ptr() as usize))
            .unwrap_or_default()
    }

    pub fn error(&self, code: Code, part: &str, text: impl Into<String>) -> Diagnostic {
        Diagnostic::error(code, text, self.span(part))
    }

    pub fn report(&self, diagnostic: Diagnostic) {
        let diagnostics = &mut self.findings.borrow_mut().diagnostics;
        let alike = diagnostics
            .iter()
            .filter(|known| known.severity == diagnostic.severity);
        if alike.clone().count() < MOST_DIAGNOSTICS
            && !alike.clone().any(|known| known.text == diagnostic.text)
        {
            diagnostics.push(diagnostic);
        }
    }

    /// Reports an error and carries on, so that one pass finds every faulty line.
    pub fn recover<T>(&self, result: Parsed<T>) -> Option<T> {
        result.map_err(|diagnostic| self.report(diagnostic)).ok()
    }

    pub fn note(&self, code: Code, part: &str, text: impl Into<String>) {
        self.report(self.error(code, part, text).at(Severity::Note));
    }

    pub fn doubt(&self, part: &str, text: impl Into<String>) {
        self.report(
            self.error(Code::TwoMeanings, part, text)
                .at(Severity::Doubt),
        );
    }

    pub fn has_errors(&self) -> bool {
        self.findings
            .borrow()
            .diagnostics
            .iter()
            .any(|diagnostic| diagnostic.severity >= Severity::Refusal)
    }

    /// Reports a symbol outside the alphabet, and gives a stand-in so that reading can go on.
    pub fn foreign(&self, name: &str, written: &str) -> Symbol {
        let known = self.findings.borrow().foreign.len();
        if known < MOST_INFERRED_SYMBOLS
            && !self
                .findings
                .borrow()
                .foreign
                .iter()
                .any(|known| known == name)
        {
            self.findings.borrow_mut().foreign.push(name.to_owned());
            let twin = match name {
                "O" | "o" => "0".to_owned(),
                "l" | "I" => "1".to_owned(),
                _ if name.chars().all(char::is_lowercase) => name.to_uppercase(),
                _ => name.to_lowercase(),
            };
            let help = self
                .alphabet
                .find(&twin)
                .map_or(String::new(), |_| format!("; did you mean `{twin}`?"));
            let alphabet = self.alphabet.names().join(", ");
            let text = format!(
                "{} is not in the alphabet {{{}}}{help}",
                quoted(name),
                shortened(&alphabet, 120)
            );
            self.report(self.error(Code::ForeignSymbol, written, text));
        }
        Symbol::new(0)
    }

    /// The symbol that `text` starts with and its length, reporting it if it is foreign.
    pub fn next_symbol(&self, text: &str) -> (Symbol, usize) {
        self.alphabet.leading(text).unwrap_or_else(|| {
            let first = text.chars().next().map_or(0, char::len_utf8);
            let whole = || {
                text.find(|c: char| !c.is_alphanumeric())
                    .unwrap_or(text.len())
            };
            let length = if self.alphabet.is_compact() {
                first
            } else {
                whole().max(first)
            };
            (self.foreign(&text[..length], &text[..length]), length)
        })
    }

    pub fn symbol(&self, name: &str, written: &str) -> Symbol {
        self.alphabet
            .find(name)
            .unwrap_or_else(|| self.foreign(name, written))
    }

    /// Takes note of an alphabet that the answer states. It never replaces the assignment's.
    pub fn declare<'t>(&self, names: impl IntoIterator<Item = &'t str>) {
        let names = names
            .into_iter()
            .filter(|name| !self.is_epsilon(name) || *name == "e");
        self.findings
            .borrow_mut()
            .declared
            .extend(names.take(MOST_INFERRED_SYMBOLS).map(str::to_owned));
    }

    /// The length of the longest of `names` that `text` starts with, unless symbols of the alphabet spell it.
    pub fn alias(&self, text: &str, names: &[&str]) -> Option<usize> {
        let usable = |name: &&&str| {
            let Some(start) = text
                .get(..name.len())
                .filter(|start| start.eq_ignore_ascii_case(name))
            else {
                return false;
            };
            let might_be_symbols = self.settings.inferred
                && name.len() < 4
                && name.starts_with(|c: char| c.is_ascii_alphabetic());
            let is_word = name.ends_with(|c: char| c.is_ascii_alphabetic());
            let runs_on = is_word
                && text[name.len()..].starts_with(char::is_alphabetic)
                && self.alphabet.leading(&text[name.len()..]).is_none();
            let outdone = self
                .alphabet
                .leading(text)
                .is_some_and(|(_, length)| length >= name.len());
            (!might_be_symbols || **name == "eps")
                && !runs_on
                && !outdone
                && self.alphabet.split(start).is_none()
        };
        let first = text.bytes().next()?;
        names
            .iter()
            .filter(|name| name.as_bytes()[0].eq_ignore_ascii_case(&first))
            .filter(usable)
            .map(|name| name.len())
            .max()
    }

    pub fn leading_epsilon(&self, text: &str) -> Option<usize> {
        self.alias(text, &EPSILON_NAMES)
    }

    pub fn leading_empty_set(&self, text: &str) -> Option<usize> {
        self.alias(text, &EMPTY_SET_NAMES)
    }

    pub fn is_epsilon(&self, text: &str) -> bool {
        self.leading_epsilon(text) == Some(text.len())
    }

    pub fn is_empty_set(&self, text: &str) -> bool {
        self.leading_empty_set(text) == Some(text.len())
    }

    /// The text without the quotes around it.
    pub fn unquoted<'t>(&self, text: &'t str) -> &'t str {
        let text = text.trim();
        let mut inner = ['"', '\'']
            .into_iter()
            .filter(|&quote| !self.alphabet.uses(quote));
        inner
            .find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote))
            .unwrap_or(text)
    }

    /// Symbols one after another, with or without spaces.
    pub fn word(&self, text: &str) -> Word {
        let (mut word, mut rest) = (Word::new(), self.unquoted(text).trim_start());
        while !rest.is_empty() {
            let length = self.leading_epsilon(rest).unwrap_or_else(|| {
                let (symbol, length) = self.next_symbol(rest);
                word.push(symbol);
                length
            });
            rest = rest[length..].trim_start();
        }
        word
    }

    /// Splits at the separators that are outside brackets and double quotes. The pieces are trimmed, and may be empty.
    pub fn split<'t>(&self, text: &'t str, is_separator: impl Fn(char) -> bool) -> Vec<&'t str> {
        let (mut depth, mut quoting) = (0usize, false);
        let at_top = |character: char| {
            match character {
                '(' | '[' | '{' | ')' | ']' | '}' | '"' if self.alphabet.uses(character) => {}
                '"' => quoting = !quoting,
                '(' | '[' | '{' => depth += 1,
                ')' | ']' | '}' => depth = depth.saturating_sub(1),
                _ => {}
            }
            depth == 0 && !quoting && is_separator(character)
        };
        text.split(at_top).map(str::trim).collect()
    }

    /// The pieces between commas and spaces.
    pub fn fields<'t>(&self, text: &'t str) -> Vec<&'t str> {
        let mut fields = self.split(text, |c| {
            c.is_whitespace() || c == ',' && !self.alphabet.uses(',')
        });
        fields.retain(|field| !field.is_empty());
        fields
    }

    /// The members of a set, written with braces or without.
    pub fn members<'t>(&self, text: &'t str) -> Vec<&'t str> {
        let text = text.trim();
        if self.is_empty_set(text) || text == "-" || text.eq_ignore_ascii_case("none") {
            return Vec::new();
        }
        let inner = enclosed(text, '{', '}')
            .or_else(|| enclosed(text, '[', ']'))
            .unwrap_or(text);
        let mut members = self.split(inner, |c| c.is_whitespace() || c == ',');
        members.retain(|member| !member.is_empty() && *member != "and");
        members
    }

    /// A table's row, split at `|`, tabs, semicolons or commas if `delimiter` is one, and otherwise at spaces.
    pub fn cells<'t>(&self, line: &'t str, delimiter: Option<char>) -> Vec<&'t str> {
        let Some(delimiter) = delimiter else {
            let mut cells = self.split(line, char::is_whitespace);
            cells.retain(|cell| !cell.is_empty());
            return cells;
        };
        let framed = line
            .trim()
            .strip_prefix('|')
            .and_then(|inner| inner.strip_suffix('|'))
            .filter(|_| delimiter == '|');
        let bold = |cell: &'t str| {
            cell.strip_prefix("**")
                .and_then(|inner| inner.strip_suffix("**"))
                .unwrap_or(cell)
        };
        self.split(framed.unwrap_or(line), |c| c == delimiter)
            .into_iter()
            .map(|cell| bold(self.unquoted(cell)))
            .collect()
    }

    /// Whether the line is a sentence about the answer rather than part of it.
    pub fn is_prose(&self, line: &str) -> bool {
        let is_word = |word: &&str| {
            let word = word.trim_matches(|c: char| ",.:;!?".contains(c));
            word.len() > 1
                && word.chars().all(char::is_alphabetic)
                && self.alphabet.split(word).is_none()
                && word != "or"
                && !self.is_epsilon(word)
                && !self.is_empty_set(word)
        };
        let words = line.split_whitespace().filter(is_word).count();
        !self.settings.inferred
            && !line.contains("->")
            && (words >= 3 || words >= 1 && line.ends_with(':'))
    }

    pub fn skip_prose(&self, line: &str) {
        self.note(
            Code::RemarkSkipped,
            line,
            "this line was taken as a remark, and is not part of the answer",
        );
    }
}

/// What is between a bracket that opens the text and its partner, if that closes the text.
pub fn enclosed(text: &str, open: char, close: char) -> Option<&str> {
    let inner = text.trim().strip_prefix(open)?.strip_suffix(close)?;
    let mut depth = 0;
    let stays_open = inner.chars().all(|character| {
        depth += i64::from(character == open) - i64::from(character == close);
        depth >= 0
    });
    stays_open.then_some(inner)
}

/// `key: value` or `key = value`, with the key in lower case.
pub fn keyed(line: &str) -> Option<(String, &str)> {
    let (key, value) = line.split_once([':', '='])?;
    Some((
        key.trim().trim_matches('*').to_lowercase(),
        value.strip_prefix("** ").unwrap_or(value).trim(),
    ))
}
