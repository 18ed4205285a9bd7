//! Regexes with no more brackets than they need.

use crate::notation::Syntax;
use crate::theory::{Alphabet, Regex, Symbol};

/// As symbols, these are escaped with a backslash.
const POSIX_OPERATORS: &str = "()[{|*+?.\\^$";

pub fn regex(regex: &Regex, alphabet: &Alphabet, syntax: Syntax) -> String {
    let mut text = String::new();
    Signs::new(alphabet, syntax).write(regex, Binding::Union, &mut text);
    text
}

/// The operators of a syntax, chosen so that none can be taken for a symbol of the alphabet.
#[derive(Clone, Copy)]
pub struct Signs<'a> {
    alphabet: &'a Alphabet,
    syntax: Syntax,
    pub union: &'a str,
    /// The opening bracket, then the closing one.
    pub brackets: [&'a str; 2],
    pub star: &'a str,
    pub plus: &'a str,
    pub epsilon: &'a str,
    pub empty: &'a str,
}

/// How tightly an operator holds its operands. A later variant is tighter.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Union,
    Concat,
    Repeat,
}

impl<'a> Signs<'a> {
    pub fn new(alphabet: &'a Alphabet, syntax: Syntax) -> Self {
        let is_free = |sign: &&str| !sign.chars().any(|c| alphabet.uses(c));
        let empty = if alphabet.uses('∅') { "φ" } else { "∅" };
        match syntax {
            // POSIX escapes the symbols, so its operators never change.
            Syntax::Posix => Self {
                alphabet,
                syntax,
                union: "|",
                brackets: ["(", ")"],
                star: "*",
                plus: "+",
                epsilon: "()",
                empty,
            },
            Syntax::Textbook => Self {
                alphabet,
                syntax,
                union: ["+", "|"].into_iter().find(is_free).unwrap_or("∪"),
                brackets: [["(", ")"], ["[", "]"], ["{", "}"]]
                    .into_iter()
                    .find(|pair| pair.iter().all(is_free))
                    .unwrap_or(["⟨", "⟩"]),
                star: if alphabet.uses('*') { "^*" } else { "*" },
                plus: "^+",
                epsilon: alphabet.epsilon(),
                empty,
            },
        }
    }

    pub fn symbol(&self, symbol: Symbol) -> String {
        let name = self.alphabet.name(symbol);
        if self.syntax == Syntax::Posix && name.len() == 1 && POSIX_OPERATORS.contains(name) {
            format!("\\{name}")
        } else {
            name.to_owned()
        }
    }

    /// `outer` is the operator that `regex` is an operand of.
    fn write(&self, regex: &Regex, outer: Binding, text: &mut String) {
        match regex {
            Regex::Empty => text.push_str(self.empty),
            Regex::Epsilon => text.push_str(self.epsilon),
            Regex::Symbol(symbol) => text.push_str(&self.symbol(*symbol)),
            Regex::Star(inner) => {
                self.write(inner, Binding::Repeat, text);
                text.push_str(self.star);
            }
            Regex::Plus(inner) => {
                self.write(inner, Binding::Repeat, text);
                text.push_str(self.plus);
            }
            Regex::Union(parts) => self.write_list(parts, self.union, Binding::Union, outer, text),
            Regex::Concat(parts) => {
                let separator = self.alphabet.separator();
                self.write_list(parts, separator, Binding::Concat, outer, text);
            }
        }
    }

    /// Writes the operands of `operator`, in brackets if `outer` would otherwise pull them apart.
    fn write_list(
        &self,
        parts: &[Regex],
        separator: &str,
        operator: Binding,
        outer: Binding,
        text: &mut String,
    ) {
        let [open, close] = if outer > operator {
            self.brackets
        } else {
            ["", ""]
        };
        for (index, part) in parts.iter().enumerate() {
            text.push_str(if index == 0 { open } else { separator });
            self.write(part, operator, text);
        }
        text.push_str(close);
    }
}
