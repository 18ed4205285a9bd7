//! TOML files read value by value, so that every complaint has a file, a line and a caret.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::digest::{digest, hex};
use crate::error::{Error, Result};
use crate::named::Named;
use crate::notation::diagnostic::{self, Label};
use crate::notation::{Diagnostic, Span};
use crate::phrase::{quoted, suggestion};

/// The version of every stored format: grader.toml, assignments, overrides, sealed files, pinned
/// marks and results.
pub const FORMAT: usize = 1;

/// A text with the path that messages call it by.
pub struct SourceFile {
    pub path: PathBuf,
    pub text: String,
}

impl SourceFile {
    /// The same whichever way a system ends its lines.
    pub fn digest(&self) -> String {
        let text = self.text.replace("\r\n", "\n");
        hex(&digest(&[text.as_bytes()])[..8])
    }

    pub fn parse(&self) -> Result<Spanned<DeValue<'_>>> {
        match DeTable::parse(&self.text) {
            Ok(table) => Ok(Spanned::new(0..0, DeValue::Table(table.into_inner()))),
            Err(error) => {
                let mut text = error.message().trim().to_owned();
                // Regexes and LaTeX are full of backslashes. The parser's errors have no kinds, so
                // this advice, which decides nothing, goes by its message.
                if text.contains("escape") {
                    text += "; between single quotes a backslash needs no escape";
                }
                Err(self.error(&text, error.span()))
            }
        }
    }

    pub fn render(&self, label: Label, text: &str, span: Option<Span>) -> String {
        diagnostic::render(
            label,
            text,
            &self.path.display().to_string(),
            &self.text,
            1,
            span,
        )
    }

    fn error(&self, text: &str, span: Option<Span>) -> Error {
        Error::rendered(self.render(Label::Error, text, span))
    }

    /// The top-level table, once its `format` is known to be one that this version reads.
    pub fn root<'a>(&'a self, parsed: &'a Spanned<DeValue<'a>>) -> Result<Value<'a>> {
        let root = Value {
            file: self,
            key: "this file",
            inner: parsed,
        };
        if let Some(format) = root.get("format")
            && format.count(1..=usize::MAX)? > FORMAT
        {
            return Err(format.error("this file was written for a newer version of grader"));
        }
        Ok(root)
    }

    /// Where a file is that this one names.
    pub fn beside(&self, name: &str) -> PathBuf {
        self.path.parent().unwrap_or(Path::new("")).join(name)
    }
}

/// A value with its key and its place.
#[derive(Clone, Copy)]
pub struct Value<'a> {
    pub file: &'a SourceFile,
    pub key: &'a str,
    inner: &'a Spanned<DeValue<'a>>,
}

impl<'a> Value<'a> {
    pub fn span(&self) -> Span {
        self.inner.span()
    }

    pub fn error(&self, text: impl AsRef<str>) -> Error {
        self.file.error(text.as_ref(), Some(self.span()))
    }

    pub fn warning(&self, text: impl AsRef<str>) -> String {
        self.file
            .render(Label::Warning, text.as_ref(), Some(self.span()))
    }

    /// A diagnostic about this string's content.
    pub fn explain(&self, label: Label, diagnostic: &Diagnostic) -> String {
        let span = match (self.content_offset(), &diagnostic.span) {
            (Some(offset), Some(inner)) => offset + inner.start..offset + inner.end,
            _ => self.span(),
        };
        self.file.render(label, &diagnostic.text, Some(span))
    }

    /// Where this string's content starts in the file, if it is written without escapes.
    fn content_offset(&self) -> Option<usize> {
        let content = self.inner.get_ref().as_str().unwrap_or_default();
        let after_quote = self.span().start + 1;
        let written = self.file.text.get(after_quote..self.span().end)?;
        Some(after_quote + written.find(content)?)
    }

    pub fn fault(&self, diagnostic: Diagnostic) -> Error {
        Error::rendered(self.explain(Label::Error, &diagnostic))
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
        self.inner
            .get_ref()
            .as_str()
            .ok_or_else(|| self.expected("text in quotes"))
    }

    pub fn flag(&self) -> Result<bool> {
        self.inner
            .get_ref()
            .as_bool()
            .ok_or_else(|| self.expected("`true` or `false`"))
    }

    fn whole_number(&self) -> Option<u64> {
        let number = self.inner.get_ref().as_integer()?;
        u64::from_str_radix(number.as_str(), number.radix()).ok()
    }

    pub fn count(&self, range: RangeInclusive<usize>) -> Result<usize> {
        if let Some(Ok(count)) = self.whole_number().map(usize::try_from)
            && range.contains(&count)
        {
            return Ok(count);
        }
        let wanted = match range.into_inner() {
            (least, usize::MAX) => format!("a whole number from {least} up"),
            (least, most) => format!("a whole number from {least} to {most}"),
        };
        Err(self.expected(&wanted))
    }

    /// A number of steps, which has 64 bits on every machine.
    pub fn steps(&self) -> Result<u64> {
        match self.whole_number() {
            Some(steps @ 1..) => Ok(steps),
            _ => Err(self.expected("a whole number from 1 up")),
        }
    }

    fn any_number(&self) -> Option<f64> {
        if let Some(float) = self.inner.get_ref().as_float() {
            return float.as_str().parse().ok();
        }
        let whole = self.inner.get_ref().as_integer()?;
        let whole = i64::from_str_radix(whole.as_str(), whole.radix()).ok()?;
        Some(whole as f64)
    }

    pub fn signed_number(&self) -> Result<f64> {
        let number = self.any_number().filter(|number| number.is_finite());
        number.ok_or_else(|| self.expected("a number"))
    }

    pub fn number(&self, most: f64) -> Result<f64> {
        match self.any_number() {
            // `-0.0` is in range, and would be printed with its sign.
            Some(number) if (0.0..=most).contains(&number) => Ok(number.abs()),
            _ => Err(self.expected(&format!("a number from 0 to {most}"))),
        }
    }

    pub fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T> {
        let text = self.text()?;
        if let Some((_, value)) = choices.iter().find(|(name, _)| *name == text) {
            return Ok(*value);
        }
        let help = suggestion(text, choices.iter().map(|(name, _)| name));
        Err(self.error(format!(
            "{} is not a value of `{}`; {help}",
            quoted(text),
            self.key
        )))
    }

    /// The variant of an enum that has this name.
    pub fn named<T: Named>(&self) -> Result<T> {
        self.choice(&T::choices())
    }

    /// A list's items; any other value stands for a list of one.
    pub fn items(&self) -> Vec<Value<'a>> {
        match self.inner.get_ref().as_array() {
            Some(items) => items.iter().map(|inner| Value { inner, ..*self }).collect(),
            None => vec![*self],
        }
    }

    fn table(&self) -> Result<&'a DeTable<'a>> {
        self.inner
            .get_ref()
            .as_table()
            .ok_or_else(|| self.expected("a table"))
    }

    pub fn entries(&self) -> Result<Vec<Value<'a>>> {
        let entries = self.table()?.iter();
        Ok(entries
            .map(|(key, inner)| Value {
                key: key.get_ref(),
                inner,
                ..*self
            })
            .collect())
    }

    pub fn get(&self, key: &str) -> Option<Value<'a>> {
        let table = self.inner.get_ref().as_table()?;
        let (key, inner) = table.iter().find(|(name, _)| name.get_ref() == key)?;
        Some(Value {
            key: key.get_ref(),
            inner,
            ..*self
        })
    }

    pub fn required(&self, key: &str) -> Result<Value<'a>> {
        self.get(key)
            .ok_or_else(|| self.error(format!("`{key}` is missing here")))
    }

    /// The value of a key that may be absent.
    pub fn optional<T>(
        &self,
        key: &str,
        read: impl FnOnce(&Value<'a>) -> Result<T>,
    ) -> Result<Option<T>> {
        self.get(key).as_ref().map(read).transpose()
    }

    /// The items of a list that may be absent.
    pub fn list(&self, key: &str) -> Vec<Value<'a>> {
        self.get(key).map(|list| list.items()).unwrap_or_default()
    }

    /// Reads each item of a list that may be absent.
    pub fn each<T>(&self, key: &str, read: impl FnMut(&Value<'a>) -> Result<T>) -> Result<Vec<T>> {
        self.list(key).iter().map(read).collect()
    }

    /// Checks that this is a table with no keys but those in these lists.
    pub fn allow(&self, keys: &[&[&str]]) -> Result<()> {
        let known = keys.concat();
        for key in self.table()?.keys() {
            let name: &str = key.get_ref();
            if !known.contains(&name) {
                let text = format!("unknown key {}; {}", quoted(name), suggestion(name, known));
                return Err(self.file.error(&text, Some(key.span())));
            }
        }
        Ok(())
    }
}

/// Text as a TOML string.
pub fn literal(text: &str) -> String {
    toml::Value::from(text).to_string()
}
