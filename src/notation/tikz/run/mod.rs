//! Carries out a picture's statements, as far as they say what is drawn and where.
//!
//! Styles and `\foreach` make new text out of old. So all that is read is counted against a limit,
//! and so is the depth to which one statement calls on another.

mod options;
mod path;
mod place;
mod repeat;
mod statements;

use rustc_hash::FxHashMap;

use super::cursor::{Cursor, Unclosed};
use super::look::Inherited;
use super::picture::{Picture, Spot};
use super::{source, text};
use crate::code::Code;
use crate::notation::diagram::Label;
use crate::notation::geometry::Doubt;
use crate::notation::slice::offset_in;
use crate::notation::{Diagnostic, Parsed, Reader, Severity};
use crate::phrase::quoted;

const DEEPEST_NESTING: usize = 24;
/// Bytes that may be read for each unit of the limit on size.
const WORK_PER_SIZE: usize = 8;
const MOST_DOUBTS: usize = 32;

/// `code` is the reader's text without its comments, and of the same length.
pub fn run<'t>(reader: &Reader<'t>, code: &str) -> Parsed<Picture<'t>> {
    let mut run = Run {
        reader,
        code,
        picture: Picture::default(),
        names: FxHashMap::default(),
        styles: Styles::default(),
        scope: Inherited::default(),
        statement: &reader.text()[..0],
        work: 0,
        depth: 0,
    };
    let pictures = source::pictures(code);
    if let Some(begin) = pictures.rival {
        run.doubt(
            begin,
            "there are several pictures, and only this last one was read",
        );
    }
    run.preamble(&pictures.outside, pictures.body)?;
    run.picture(pictures.body)?;
    Ok(run.picture)
}

struct Run<'r, 't> {
    reader: &'r Reader<'t>,
    code: &'r str,
    picture: Picture<'t>,
    /// Where the name of each node or coordinate leads.
    names: FxHashMap<String, Spot>,
    styles: Styles,
    scope: Inherited,
    /// Messages about text that a style or a loop made point here.
    statement: &'t str,
    work: usize,
    depth: usize,
}

/// The styles in force, with what each definition replaced, so that a scope's end can undo it.
#[derive(Default)]
struct Styles {
    bodies: FxHashMap<String, String>,
    replaced: Vec<(String, Option<String>)>,
}

impl Styles {
    fn define(&mut self, name: &str, body: String) {
        let old = self.bodies.insert(name.to_owned(), body);
        self.replaced.push((name.to_owned(), old));
    }

    fn mark(&self) -> usize {
        self.replaced.len()
    }

    fn undo_to(&mut self, mark: usize) {
        for (name, old) in self.replaced.drain(mark..).rev() {
            match old {
                Some(body) => self.bodies.insert(name, body),
                None => self.bodies.remove(&name),
            };
        }
    }
}

impl<'t> Run<'_, 't> {
    /// The slice of the reader's text that a part stands for.
    fn written(&self, part: &str) -> &'t str {
        let range = offset_in(self.code, part).map(|start| start..start + part.len());
        let written = range.and_then(|range| self.reader.text().get(range));
        written.unwrap_or(self.statement)
    }

    fn label(&mut self, latex: &str) -> Parsed<Label<'t>> {
        self.spend(latex.len())?;
        Ok(Label {
            text: text::plain(latex),
            written: self.written(latex),
        })
    }

    fn doubt(&mut self, part: &str, text: impl Into<String>) {
        if self.picture.doubts.len() < MOST_DOUBTS {
            let doubt = Doubt::new(self.written(part), text);
            self.picture.doubts.push(doubt);
        }
    }

    fn not_understood(&mut self, part: &str) {
        if self.picture.doubts.len() < MOST_DOUBTS {
            let shown = quoted(part);
            self.doubt(
                part,
                format!("{shown} was not understood, and was left out"),
            );
        }
    }

    fn group<'c>(&self, cursor: &mut Cursor<'c>, open: char) -> Parsed<Option<&'c str>> {
        cursor.group(open).map_err(|Unclosed(bracket)| {
            let text = "this picture could not be read, since a bracket is never closed";
            let error = self
                .reader
                .error(Code::UnknownNotation, self.written(bracket), text);
            error.at(Severity::Refusal)
        })
    }

    fn spend(&mut self, bytes: usize) -> Parsed<()> {
        let most = WORK_PER_SIZE * self.reader.settings.limits.size;
        self.work += bytes + 1;
        if self.work > most {
            let what = "a picture's length with its styles and loops written out";
            return Err(Diagnostic::limit(what, most, None));
        }
        Ok(())
    }

    fn nested(&mut self, step: impl FnOnce(&mut Self) -> Parsed<()>) -> Parsed<()> {
        if self.depth == DEEPEST_NESTING {
            let what = "styles, scopes and loops inside one another";
            let span = self.reader.span(self.statement);
            return Err(Diagnostic::limit(what, DEEPEST_NESTING, span));
        }
        self.depth += 1;
        step(self)?;
        self.depth -= 1;
        Ok(())
    }

    /// Whatever the step sets or defines ends with it.
    fn scoped(&mut self, step: impl FnOnce(&mut Self) -> Parsed<()>) -> Parsed<()> {
        let (scope, mark) = (self.scope, self.styles.mark());
        self.nested(step)?;
        self.scope = scope;
        self.styles.undo_to(mark);
        Ok(())
    }
}
