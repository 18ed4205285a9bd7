//! What a reader has to say about a text, and where.

use std::borrow::Cow;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

/// Bytes of the text as it was written.
pub type Span = Range<usize>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Note,
    /// The text has two meanings and was read in the likelier; it may not be called wrong on that reading.
    Doubt,
    /// The text is past a limit, or only a person can tell what it means.
    Refusal,
    Error,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub code: &'static str,
    pub text: String,
    pub span: Option<Span>,
}

pub type Parsed<T> = Result<T, Diagnostic>;

impl Diagnostic {
    pub fn error(code: &'static str, text: impl Into<String>, span: Option<Span>) -> Self {
        Self { severity: Severity::Error, code, text: text.into(), span }
    }

    pub fn limit(what: &str, limit: usize, span: Option<Span>) -> Self {
        Self::error("limit", format!("this is too large to check: the limit on {what} is {limit}"), span)
            .at(Severity::Refusal)
    }

    pub fn at(self, severity: Severity) -> Self {
        Self { severity, ..self }
    }

    pub fn render(&self, path: &str, source: &str) -> String {
        let level = if self.severity >= Severity::Refusal { "error" } else { "note" };
        render(level, &self.text, path, source, 1, self.span.clone())
    }
}

/// The line and the column, both from 1.
pub fn position(source: &str, offset: usize) -> (usize, usize) {
    let before = &source[..source.floor_char_boundary(offset)];
    (1 + before.matches('\n').count(), 1 + before.rsplit('\n').next().unwrap_or_default().chars().count())
}

/// A message in the style of rustc. `source` starts at line `first_line` of its file.
pub fn render(level: &str, text: &str, path: &str, source: &str, first_line: usize, span: Option<Span>) -> String {
    let (text, path) = (printable(text), printable(path));
    let Some(span) = span else { return format!("{level}: {text}\n --> {path}") };
    let start = source.floor_char_boundary(span.start);
    let line_start = source[..start].rfind('\n').map_or(0, |at| at + 1);
    let line_end = source[start..].find('\n').map_or(source.len(), |at| start + at);
    let end = source.floor_char_boundary(span.end.clamp(start, line_end));
    let [before, marked, after] = [line_start..start, start..end, end..line_end].map(|part| printable(&source[part]));
    let snippet = Snippet::source(format!("{before}{marked}{after}"))
        .line_start(first_line + position(source, start).0 - 1)
        .path(&*path)
        .annotation(AnnotationKind::Primary.span(before.len()..before.len() + marked.len()));
    Renderer::plain().term_width(110).render(&[Level::ERROR.with_name(level).primary_title(&*text).element(snippet)])
}

/// The text without the characters that would steer a terminal or reorder what is shown.
pub fn printable(text: &str) -> Cow<'_, str> {
    let steers = |c: char| {
        c.is_control() && !matches!(c, '\n' | '\t')
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    if text.contains(steers) { text.replace(steers, "\u{fffd}").into() } else { text.into() }
}

/// At most `most` characters, and an ellipsis if there were more.
pub fn shortened(text: &str, most: usize) -> Cow<'_, str> {
    text.char_indices().nth(most).map_or(text.into(), |(cut, _)| format!("{}…", &text[..cut]).into())
}

/// A piece of someone's text, to be put inside a message.
pub fn quoted(text: &str) -> String {
    format!("`{}`", shortened(text, 60).replace('\n', " "))
}

/// `a, b and c`, with any word in place of "and".
pub fn listed<S: AsRef<str>>(items: impl IntoIterator<Item = S>, last_joint: &str) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.as_ref().to_owned()).collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} {last_joint} {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A question that offers the nearest known name, or else the list of them.
pub fn suggestion<S: AsRef<str>>(wrong: &str, known: impl IntoIterator<Item = S>) -> String {
    let known: Vec<_> = known.into_iter().map(|name| name.as_ref().to_owned()).collect();
    let distance = |name: &&String| strsim::damerau_levenshtein(&shortened(wrong, 60).to_lowercase(), name);
    match known.iter().min_by_key(distance).filter(|name| distance(name) <= 1 + name.len() / 4) {
        Some(name) => format!("did you mean `{name}`?"),
        None if known.is_empty() => "none is defined".to_owned(),
        None => format!("expected {}", listed(known.iter().map(|name| quoted(name)), "or")),
    }
}
