//! Takes a description's tokens off the front of its text.
//!
//! A token is a word or a number, a text in quotes, a two-character comparison, or any other one
//! character. The end of the text is the empty token.

use crate::code::Code;
use crate::notation::{Diagnostic, Parsed, Reader};
use crate::phrase::quoted;

pub struct Tokens<'r, 'a> {
    reader: &'r Reader<'a>,
    rest: &'a str,
    taken: usize,
}

impl<'r, 'a> Tokens<'r, 'a> {
    pub fn new(reader: &'r Reader<'a>) -> Self {
        Self {
            reader,
            rest: reader.text(),
            taken: 0,
        }
    }

    /// How many tokens have been taken.
    pub fn taken(&self) -> usize {
        self.taken
    }

    pub fn peek(&self) -> &'a str {
        let text = self.rest.trim_start();
        let length = match text.chars().next() {
            Some(quote @ ('\'' | '"')) => match text[1..].split_once(quote) {
                Some((_, after)) => text.len() - after.len(),
                None => quote.len_utf8(),
            },
            Some('=' | '!' | '<' | '>') if text[1..].starts_with('=') => 2,
            _ => {
                let word_end = text.find(|c: char| !c.is_alphanumeric() && c != '_');
                let word_length = word_end.unwrap_or(text.len());
                word_length.max(text.ceil_char_boundary(1))
            }
        };
        &text[..length]
    }

    pub fn take(&mut self) -> &'a str {
        let token = self.peek();
        self.rest = &self.rest.trim_start()[token.len()..];
        self.taken += 1;
        token
    }

    /// Takes the next token if it is this one.
    pub fn accept(&mut self, token: &str) -> bool {
        let is_next = self.peek() == token;
        if is_next {
            self.take();
        }
        is_next
    }

    pub fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.accept(token) {
            Ok(())
        } else {
            Err(self.unexpected(&quoted(token)))
        }
    }

    /// An error at the next token.
    pub fn unexpected(&self, wanted: &str) -> Diagnostic {
        let token = self.peek();
        let mut text = format!("expected {wanted} here");
        if token == "=" {
            text.push_str("; equality is written `==`");
        }
        self.reader.error(Code::Syntax, token, text)
    }
}
