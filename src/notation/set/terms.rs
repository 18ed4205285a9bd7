//! The numbers in a set.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = power { ["*" | "/" | "%" | "mod"] power }
//! power   = atom ["!"] ["^" power]
//! atom    = digits | letter | "(" sum ")" | "|" sum "|" | "abs" "(" sum ")"
//!         | "|" word "|" ["_" symbol] | ("#" | "n" | "N") ["_"] symbol "(" word ")"
//! ```

use super::Parser;
use super::claims::KEYWORDS;
use crate::notation::Parsed;
use crate::theory::Symbol;
use crate::theory::set::{Operator, Term};

impl Parser<'_> {
    /// On a symbol, only one letter or one number is raised without brackets, or both as in `a^2n`.
    pub(super) fn exponent(&mut self) -> Parsed<Term> {
        let alphabet = &self.settings.alphabet;
        let digits = self.rest.len()
            - self
                .rest
                .trim_start_matches(|digit: char| digit.is_ascii_digit())
                .len();
        if digits > 1 && alphabet.leading(&self.rest[1..]).is_some() {
            return Err(self.unexpected("put this power in braces, since a digit is a symbol too"));
        }
        if self.rest.starts_with(['*', '+']) {
            return Err(self.unexpected("give this power a name, as in `a^n`"));
        }
        let mut power = self.atom()?;
        let is_a_number = |letter: char| {
            letter.is_alphabetic()
                && !alphabet.uses(letter)
                && !super::WORD_LETTERS.contains(&letter)
        };
        if digits > 0 && self.rest.starts_with(is_a_number) {
            power = power.with(Operator::Multiply, self.atom()?);
        }
        Ok(power)
    }

    pub(super) fn sum(&mut self) -> Parsed<Term> {
        let mut sum = if self.rest.trim_start().starts_with('-') {
            Term::Constant(0)
        } else {
            self.product()?
        };
        loop {
            let operator = if self.accept("+") {
                Operator::Add
            } else if self.accept("-") {
                Operator::Subtract
            } else {
                return Ok(sum);
            };
            sum = sum.with(operator, self.product()?);
        }
    }

    fn product(&mut self) -> Parsed<Term> {
        let mut product = self.power()?;
        loop {
            let operator = if self.accept("*")
                || self.accept("·")
                || self.accept("×")
                || self.is_at_a_factor(&product)
            {
                Operator::Multiply
            } else if self.accept("/") {
                Operator::Divide
            } else if self.accept("%") || self.accept_word("mod") {
                Operator::Remainder
            } else {
                return Ok(product);
            };
            product = product.with(operator, self.power()?);
        }
    }

    /// As in `2n`, `ij`, `2|w|` and `n(n+1)`.
    fn is_at_a_factor(&self, so_far: &Term) -> bool {
        let next = self.rest.trim_start();
        let is_at_a_length = next
            .strip_prefix('|')
            .is_some_and(|inside| self.words.iter().any(|word| inside.starts_with(&word[..1])));
        let is_at_a_keyword =
            KEYWORDS.iter().any(|word| self.is_at_word(word)) || next.starts_with("(mod");
        !is_at_a_keyword
            && (next.starts_with(|first: char| first.is_alphabetic() || "(#".contains(first))
                || is_at_a_length && matches!(so_far, Term::Constant(_)))
    }

    fn power(&mut self) -> Parsed<Term> {
        let mut base = self.atom()?;
        if !self.rest.starts_with("!=") && self.rest.starts_with('!') {
            self.rest = &self.rest[1..];
            base = Term::Factorial(Box::new(base));
        }
        if self.accept("^") {
            return Ok(base.with(Operator::Raise, self.power()?));
        }
        Ok(base)
    }

    fn atom(&mut self) -> Parsed<Term> {
        if let Some(count) = self.attempt(Self::count) {
            return Ok(count);
        }
        for (open, close, is_abs) in [
            ("(", ")", false),
            ("{", "}", false),
            ("|", "|", true),
            ("abs(", ")", true),
        ] {
            if self.accept(open) {
                let inner = self.sum()?;
                self.expect(close)?;
                return Ok(if is_abs {
                    Term::Abs(Box::new(inner))
                } else {
                    inner
                });
            }
        }
        let text = self.rest.trim_start();
        let after = text.trim_start_matches(|digit: char| digit.is_ascii_digit());
        if let Ok(constant) = text[..text.len() - after.len()].parse::<u32>() {
            self.rest = after;
            return Ok(Term::Constant(constant.into()));
        }
        let letters = text
            .chars()
            .take_while(|letter| letter.is_alphabetic() && !self.settings.alphabet.uses(*letter));
        let name = if letters.count() > 2 {
            None
        } else {
            self.name()
        };
        let Some(name) = name.filter(|name| !self.words.contains(name)) else {
            self.rest = text;
            return Err(
                self.unexpected("a number is expected here, such as `n`, `2n+1`, `|w|` or `#a(w)`")
            );
        };
        if !self.numbers.contains(&name) {
            self.numbers.push(name.clone());
        }
        Ok(Term::Number(
            self.numbers
                .iter()
                .take_while(|known| **known != name)
                .count(),
        ))
    }

    /// Goes back to where it was if the text is not that.
    pub(super) fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let (rest, numbers) = (self.rest, self.numbers.len());
        let found = read(self);
        if found.is_none() {
            self.rest = rest;
            self.numbers.truncate(numbers);
        }
        found
    }

    fn count(&mut self) -> Option<Term> {
        if self.accept("|") {
            let word = self.word()?;
            self.accept("|").then_some(())?;
            let symbol = if self.accept("_") {
                Some(self.symbol()?)
            } else {
                None
            };
            return Some(Term::Count(word, symbol));
        }
        (self.accept("#") || self.accept("n") || self.accept("N")).then_some(())?;
        self.accept("_");
        let symbol = self.symbol()?;
        self.accept("(").then_some(())?;
        let word = self.word()?;
        self.accept(")").then_some(Term::Count(word, Some(symbol)))
    }

    pub(super) fn word(&mut self) -> Option<usize> {
        let name = self.name()?;
        self.words.iter().position(|known| *known == name)
    }

    fn symbol(&mut self) -> Option<Symbol> {
        let is_braced = self.accept("{");
        let (symbol, length) = self.settings.alphabet.leading(self.rest)?;
        self.rest = &self.rest[length..];
        (!is_braced || self.accept("}")).then_some(symbol)
    }
}
