//! TOML files read value by value, so that every complaint has a file, a line and a caret.

use std::path::{Path, PathBuf};

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::error::{Error, Result};
use crate::notation::diagnostic::{self, quoted, suggestion};
use crate::notation::{Diagnostic, Span};

/// The version of every stored format: grader.toml, assignments, overrides, sealed files and results.
pub const FORMAT: usize = 1;

pub struct Document {
    pub path: PathBuf,
    pub text: String,
}

impl Document {
    pub fn read(path: &Path) -> Result<Self> {
        Ok(Self { path: path.to_owned(), text: super::text::read(path)? })
    }

    pub fn parse(&self) -> Result<Spanned<DeValue<'_>>> {
        let table = DeTable::parse(&self.text).map_err(|error| {
            let help = if error.message().contains("escape") {
                "; between single quotes a backslash needs no escape"
            } else {
                ""
            };
            Error::rendered(self.render("error", &format!("{}{help}", error.message().trim()), error.span()))
        })?;
        Ok(Spanned::new(0..0, DeValue::Table(table.into_inner())))
    }

    pub fn render(&self, level: &str, text: &str, span: Option<Span>) -> String {
        diagnostic::render(level, text, &self.path.display().to_string(), &self.text, 1, span)
    }

    /// The top-level table, once its `format` is known to be one that this version reads.
    pub fn root<'a>(&'a self, parsed: &'a Spanned<DeValue<'a>>) -> Result<Value<'a>> {
        let root = Value { document: self, key: "this file", inner: parsed };
        match root.get("format") {
            Some(format) if format.count(1..=usize::MAX)? > FORMAT => {
                Err(format.error("this file was written for a newer version of grader"))
            }
            _ => Ok(root),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Value<'a> {
    pub document: &'a Document,
    pub key: &'a str,
    inner: &'a Spanned<DeValue<'a>>,
}

impl<'a> Value<'a> {
    pub fn span(&self) -> Span {
        self.inner.span()
    }

    pub fn error(&self, text: impl AsRef<str>) -> Error {
        Error::rendered(self.document.render("error", text.as_ref(), Some(self.span())))
    }

    pub fn warning(&self, text: impl AsRef<str>) -> String {
        self.document.render("warning", text.as_ref(), Some(self.span()))
    }

    /// A diagnostic about this string's content, pointing into the string where it is written without escapes.
    pub fn explain(&self, level: &str, diagnostic: &Diagnostic) -> String {
        let (span, content) = (self.span(), self.inner.get_ref().as_str().unwrap_or_default());
        let offset = self.document.text[span.clone()]
            .get(1..)
            .and_then(|written| written.find(content))
            .map(|at| span.start + 1 + at);
        let inner =
            offset.zip(diagnostic.span.as_ref()).map(|(offset, inner)| offset + inner.start..offset + inner.end);
        self.document.render(level, &diagnostic.text, inner.or(Some(span)))
    }

    pub fn fault(&self, diagnostic: Diagnostic) -> Error {
        Error::rendered(self.explain("error", &diagnostic))
    }

    fn expected(&self, wanted: &str) -> Error {
        self.error(format!("`{}` must be {wanted}", self.key))
    }

    pub fn is_table(&self) -> bool {
        self.inner.get_ref().as_table().is_some()
    }

    pub fn is_list(&self) -> bool {
        self.inner.get_ref().as_array().is_some()
    }

    pub fn text(&self) -> Result<&'a str> {
        self.inner.get_ref().as_str().ok_or_else(|| self.expected("text in quotes"))
    }

    pub fn flag(&self) -> Result<bool> {
        self.inner.get_ref().as_bool().ok_or_else(|| self.expected("`true` or `false`"))
    }

    pub fn count(&self, range: std::ops::RangeInclusive<usize>) -> Result<usize> {
        let number = self
            .inner
            .get_ref()
            .as_integer()
            .and_then(|number| usize::from_str_radix(number.as_str(), number.radix()).ok());
        let most = if *range.end() == usize::MAX { "up".to_owned() } else { format!("to {}", range.end()) };
        number
            .filter(|number| range.contains(number))
            .ok_or_else(|| self.expected(&format!("a whole number from {} {most}", range.start())))
    }

    pub fn number(&self, most: f64) -> Result<f64> {
        let float = self.inner.get_ref().as_float().and_then(|number| number.as_str().parse().ok());
        let number = float.or(self.count(0..=usize::MAX).ok().map(|whole| whole as f64));
        number
            .filter(|number| (0.0..=most).contains(number))
            .map(f64::abs)
            .ok_or_else(|| self.expected(&format!("a number from 0 to {most}")))
    }

    pub fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T> {
        let text = self.text()?;
        let chosen = choices.iter().find(|(name, _)| *name == text).map(|(_, value)| *value);
        chosen.ok_or_else(|| {
            self.error(format!(
                "{} is not a value of `{}`; {}",
                quoted(text),
                self.key,
                suggestion(text, choices.iter().map(|c| c.0))
            ))
        })
    }

    /// A list's items; any other value stands for a list of one.
    pub fn items(&self) -> Vec<Value<'a>> {
        self.inner
            .get_ref()
            .as_array()
            .map_or_else(|| vec![*self], |items| items.iter().map(|inner| Value { inner, ..*self }).collect())
    }

    pub fn entries(&self) -> Result<Vec<Value<'a>>> {
        let table = self.inner.get_ref().as_table().ok_or_else(|| self.expected("a table"))?;
        Ok(table.iter().map(|(key, inner)| Value { key: key.get_ref(), inner, ..*self }).collect())
    }

    pub fn get(&self, key: &str) -> Option<Value<'a>> {
        let (key, inner) = self.inner.get_ref().as_table()?.iter().find(|(name, _)| name.get_ref() == key)?;
        Some(Value { key: key.get_ref(), inner, ..*self })
    }

    /// The value of a key that may be absent.
    pub fn optional<T>(&self, key: &str, read: impl FnOnce(&Value<'a>) -> Result<T>) -> Result<Option<T>> {
        self.get(key).as_ref().map(read).transpose()
    }

    /// The items of a list that may be absent.
    pub fn each<T>(&self, key: &str, read: impl FnMut(&Value<'a>) -> Result<T>) -> Result<Vec<T>> {
        self.get(key).map(|list| list.items()).unwrap_or_default().iter().map(read).collect()
    }

    pub fn required(&self, key: &str) -> Result<Value<'a>> {
        self.get(key).ok_or_else(|| self.error(format!("`{key}` is missing here")))
    }

    /// Checks that this is a table with no keys but these.
    pub fn allow(&self, keys: &[&[&str]]) -> Result<()> {
        let (table, keys) = (self.inner.get_ref().as_table().ok_or_else(|| self.expected("a table"))?, keys.concat());
        let Some(key) = table.keys().find(|key| !keys.contains(&&key.get_ref()[..])) else { return Ok(()) };
        let text = format!("unknown key {}; {}", quoted(key.get_ref()), suggestion(key.get_ref(), keys));
        Err(Error::rendered(self.document.render("error", &text, Some(key.span()))))
    }
}

/// Text as a TOML string.
pub fn literal(text: &str) -> String {
    toml::Value::from(text).to_string()
}
