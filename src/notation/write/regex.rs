//! Regexes with no more brackets than they need.

use crate::notation::Syntax;
use crate::theory::{Alphabet, Regex, Symbol};

/// The operators of a syntax, chosen so that none is a symbol of the alphabet.
#[derive(Clone, Copy)]
pub struct Signs<'a> {
    alphabet: &'a Alphabet,
    syntax: Syntax,
    pub union: &'a str,
    pub brackets: [&'a str; 2],
    pub star: &'a str,
    pub plus: &'a str,
    pub epsilon: &'a str,
    pub empty: &'a str,
}

impl<'a> Signs<'a> {
    pub fn new(alphabet: &'a Alphabet, syntax: Syntax) -> Self {
        let posix = syntax == Syntax::Posix;
        let free = |sign: &&str| posix || !sign.chars().any(|c| alphabet.uses(c));
        Self {
            alphabet,
            syntax,
            union: if posix {
                "|"
            } else {
                ["+", "|"].into_iter().find(free).unwrap_or("∪")
            },
            brackets: [["(", ")"], ["[", "]"], ["{", "}"]]
                .into_iter()
                .find(|pair| pair.iter().all(free))
                .unwrap_or(["⟨", "⟩"]),
            star: if free(&"*") { "*" } else { "^*" },
            plus: if posix { "+" } else { "^+" },
            epsilon: if posix { "()" } else { alphabet.epsilon() },
            empty: if alphabet.uses('∅') { "φ" } else { "∅" },
        }
    }

    pub fn symbol(&self, symbol: Symbol) -> String {
        let name = self.alphabet.name(symbol);
        let is_operator =
            self.syntax == Syntax::Posix && name.len() == 1 && "()[{|*+?.\\^$".contains(name);
        format!("{}{name}", if is_operator { "\\" } else { "" })
    }

    /// `tightness` is 0 inside a union, 1 inside a concatenation, and 2 under a star.
    fn write(&self, regex: &Regex, tightness: u8, text: &mut String) {
        match regex {
            Regex::Empty => text.push_str(self.empty),
            Regex::Epsilon => text.push_str(self.epsilon),
            Regex::Symbol(symbol) => text.push_str(&self.symbol(*symbol)),
            Regex::Star(inner) | Regex::Plus(inner) => {
                self.write(inner, 2, text);
                text.push_str(if matches!(regex, Regex::Star(_)) {
                    self.star
                } else {
                    self.plus
                });
            }
            Regex::Union(parts) | Regex::Concat(parts) => {
                let (own, joint) = if matches!(regex, Regex::Union(_)) {
                    (0, self.union)
                } else {
                    (1, self.alphabet.separator())
                };
                let [open, close] = if tightness > own {
                    self.brackets
                } else {
                    ["", ""]
                };
                for (index, part) in parts.iter().enumerate() {
                    text.push_str(if index == 0 { open } else { joint });
                    self.write(part, own, text);
                }
                text.push_str(close);
            }
        }
    }
}

pub fn regex(regex: &Regex, alphabet: &Alphabet, syntax: Syntax) -> String {
    let mut text = String::new();
    Signs::new(alphabet, syntax).write(regex, 0, &mut text);
    text
}
