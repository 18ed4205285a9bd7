//! What a reader has to say about a text, and where.

use crate::code::Code;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::named::Named;
use crate::phrase::printable;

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

impl Severity {
    pub fn label(self) -> Label {
        match self {
            Self::Note | Self::Doubt => Label::Note,
            Self::Refusal | Self::Error => Label::Error,
        }
    }
}

/// The word that introduces a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Label {
    Error,
    Warning,
    Note,
    Hint,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub code: Code,
    pub text: String,
    pub span: Option<Span>,
}

pub type Parsed<T> = Result<T, Diagnostic>;

impl Diagnostic {
    pub fn error(code: Code, text: impl Into<String>, span: Option<Span>) -> Self {
        Self {
            severity: Severity::Error,
            code,
            text: text.into(),
            span,
        }
    }

    pub fn limit(what: &str, limit: usize, span: Option<Span>) -> Self {
        Self::error(
            Code::Limit,
            format!("this is too large to check: the limit on {what} is {limit}"),
            span,
        )
        .at(Severity::Refusal)
    }

    pub fn at(self, severity: Severity) -> Self {
        Self { severity, ..self }
    }

    pub fn render(&self, path: &str, source: &str) -> String {
        render(
            self.severity.label(),
            &self.text,
            path,
            source,
            1,
            self.span.clone(),
        )
    }
}

/// The line and the column, both from 1.
pub fn position(source: &str, offset: usize) -> (usize, usize) {
    let before = &source[..source.floor_char_boundary(offset)];
    (
        1 + before.matches('\n').count(),
        1 + before
            .rsplit('\n')
            .next()
            .unwrap_or_default()
            .chars()
            .count(),
    )
}

/// A message in the style of rustc. `source` starts at line `first_line` of its file.
pub fn render(
    label: Label,
    text: &str,
    path: &str,
    source: &str,
    first_line: usize,
    span: Option<Span>,
) -> String {
    let (level, text, path) = (label.name(), printable(text), printable(path));
    let Some(span) = span else {
        return format!("{level}: {text}\n --> {path}");
    };
    let start = source.floor_char_boundary(span.start);
    let line_start = source[..start].rfind('\n').map_or(0, |at| at + 1);
    let line_end = source[start..]
        .find('\n')
        .map_or(source.len(), |at| start + at);
    let end = source.floor_char_boundary(span.end.clamp(start, line_end));
    let [before, marked, after] =
        [line_start..start, start..end, end..line_end].map(|part| printable(&source[part]));
    let snippet = Snippet::source(format!("{before}{marked}{after}"))
        .line_start(first_line + position(source, start).0 - 1)
        .path(&*path)
        .annotation(AnnotationKind::Primary.span(before.len()..before.len() + marked.len()));
    Renderer::plain().term_width(110).render(&[Level::ERROR
        .with_name(level)
        .primary_title(&*text)
        .element(snippet)])
}
