//! JFLAP's grammars.
//!
//! ```text
//! <production> <left>S</left> <right>aSb</right> </production>
//! ```
//!
//! A variable is a capital letter outside the alphabet, or a name that version 8 declares. The
//! start is the first left side, unless version 8 names another. Recovery rules:
//! - *Blank row.* A production with no left side is skipped.
//! - *Typed ε.* `ε` or `λ` on the right is the empty word, with a note.
//! - *Typed bar.* `|` on the right parts alternatives, with a note.

use roxmltree::Node;

use super::file::{File, text};
use crate::code::Code;
use crate::notation::grammar::GrammarDraft;
use crate::notation::{Grammar, Parsed, Reader};
use crate::phrase::quoted;
use crate::theory::Item;

const BAR: &str = "|";

pub fn read(file: &File) -> Parsed<Grammar> {
    let mut builder = Builder {
        draft: GrammarDraft::default(),
        declared: file.symbols("variable_alph"),
    };
    // A draft's first variable is its start.
    let start = text(file.part("start_var"), &["value"]).trim();
    if !start.is_empty() {
        builder.draft.variable(start);
    }
    for production in file.elements("production_set", &["production"]) {
        builder.add_production(file, production)?;
    }
    builder.draft.finish(file.reader)
}

struct Builder<'r> {
    draft: GrammarDraft,
    /// The names of version 8's variables.
    declared: Vec<&'r str>,
}

impl Builder<'_> {
    fn add_production(&mut self, file: &File, production: Node) -> Parsed<()> {
        let reader = file.reader;
        let written = file.written(production);
        let left = text(production, &["left", "lhs"]).trim();
        if left.is_empty() {
            return Ok(());
        }
        if self.leading_variable(reader, left) != Some(left.len()) {
            let message = format!("the left side {} must be one variable", quoted(left));
            return Err(reader.error(Code::NotContextFree, written, message));
        }

        let head = self.draft.variable(left);
        let bodies = file.field(production, &["right", "rhs"], |field| self.bodies(field));
        for body in bodies {
            self.draft.add(head, body, reader.span(written));
        }
        Ok(())
    }

    /// The alternatives of the right side that `field` holds. There is at least one.
    fn bodies(&mut self, field: &Reader) -> Vec<Vec<Item>> {
        let mut bodies = Vec::new();
        let mut body = Vec::new();
        let mut rest = field.text().trim();
        while !rest.is_empty() {
            // `Λ` is a capital letter, but it stands for the empty word.
            let length = if let Some(length) = self.leading_variable(field, rest)
                && !rest.starts_with('Λ')
            {
                body.push(Item::Variable(self.draft.variable(&rest[..length])));
                length
            } else if let Some(length) = field.leading_epsilon(rest) {
                note_typed_sign(field, &rest[..length], "the empty word");
                length
            } else if starts_with_bar(field, rest) {
                note_typed_sign(field, &rest[..BAR.len()], "\"or\"");
                bodies.push(std::mem::take(&mut body));
                BAR.len()
            } else {
                let (symbol, length) = field.next_symbol(rest);
                body.push(Item::Terminal(symbol));
                length
            };
            rest = rest[length..].trim_start();
        }
        bodies.push(body);
        bodies
    }

    /// The length of the variable that `text` starts with.
    fn leading_variable(&self, reader: &Reader, text: &str) -> Option<usize> {
        let longest_declared = self
            .declared
            .iter()
            .filter(|name| !name.is_empty() && text.starts_with(**name))
            .map(|name| name.len())
            .max();
        if longest_declared.is_some() {
            return longest_declared;
        }
        let first = text.chars().next()?;
        let is_variable = first.is_uppercase() && reader.alphabet.leading(text).is_none();
        is_variable.then_some(first.len_utf8())
    }
}

/// A bar is a terminal only in an alphabet that was given, not in one that is being inferred.
fn starts_with_bar(reader: &Reader, text: &str) -> bool {
    reader.alias(text, &[BAR]).is_some() || (reader.settings.inferred && text.starts_with(BAR))
}

fn note_typed_sign(field: &Reader, sign: &str, meaning: &str) {
    let message = format!(
        "{} was read as {meaning}; JFLAP itself would take it as a terminal",
        quoted(sign)
    );
    field.note(Code::JflapLabel, sign, message);
}
