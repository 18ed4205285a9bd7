//! What a reader has to say about a text, and where.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::code::Code;
use crate::named::Named;
use crate::phrase::printable;

/// The columns of a rendered message. A longer line is cut around its mark.
const WIDTH: usize = 110;

/// Bytes of the text as it was written.
pub type Span = Range<usize>;

/// A later variant is graver. From `Refusal` on, the text has no value.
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

    /// A refusal, since a text that is too large may still be right.
    pub fn limit(what: &str, limit: usize, span: Option<Span>) -> Self {
        let text = format!("this is too large to check: the limit on {what} is {limit}");
        Self::error(Code::Limit, text, span).at(Severity::Refusal)
    }

    pub fn at(self, severity: Severity) -> Self {
        Self { severity, ..self }
    }

    pub fn render(&self, path: &str, source: &str) -> String {
        let label = self.severity.label();
        render(label, &self.text, path, source, 1, self.span.clone())
    }
}

/// The line and the column, both from 1.
pub fn position(source: &str, offset: usize) -> (usize, usize) {
    let before = &source[..source.floor_char_boundary(offset)];
    let line = 1 + before.matches('\n').count();
    let column = 1 + last_line(before).chars().count();
    (line, column)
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
    let level = label.name();
    let text = printable(text);
    let path = printable(path);
    let Some(span) = span else {
        return format!("{level}: {text}\n --> {path}");
    };
    let (line_number, _) = position(source, span.start);
    let excerpt = Excerpt::new(source, span);
    let snippet = Snippet::source(excerpt.line)
        .line_start(first_line + line_number - 1)
        .path(&*path)
        .annotation(AnnotationKind::Primary.span(excerpt.marked));
    let title = Level::ERROR.with_name(level).primary_title(&*text);
    let renderer = Renderer::plain().term_width(WIDTH);
    renderer.render(&[title.element(snippet)])
}

/// The line on which a span starts, made safe to print.
struct Excerpt {
    line: String,
    /// The bytes of `line` that the span covers.
    marked: Range<usize>,
}

impl Excerpt {
    fn new(source: &str, span: Span) -> Self {
        let start = source.floor_char_boundary(span.start);
        let (earlier, later) = source.split_at(start);
        let rest_of_line = later.split('\n').next().unwrap_or_default();
        let length = rest_of_line.floor_char_boundary(span.end.saturating_sub(start));
        let (marked, after) = rest_of_line.split_at(length);
        // Making a part printable may change its length, so each is measured afterwards.
        let [before, marked, after] = [last_line(earlier), marked, after].map(printable);
        Self {
            line: format!("{before}{marked}{after}"),
            marked: before.len()..before.len() + marked.len(),
        }
    }
}

fn last_line(text: &str) -> &str {
    text.rsplit('\n').next().unwrap_or_default()
}
