//! The commands of a picture, and those before it that set its styles.

use rustc_hash::FxHashSet;

use super::Run;
use crate::notation::Parsed;
use crate::notation::tikz::cursor::{Cursor, commands};
use crate::notation::tikz::vocabulary::{LOOKS_WITH_ARGUMENT, SIZES_AND_FACES, is_in};
use crate::phrase::quoted;

const DEFINITIONS: &str = "\\newcommand,\\renewcommand,\\providecommand,\\def,\\let";
/// Environments within a picture that only group its statements.
const GROUPS: &str = "pgfonlayer,center,figure";
const STYLE_NAME_ENDS: [char; 4] = ['=', '+', '[', '\\'];

impl Run<'_, '_> {
    /// Takes the styles from the text around the pictures. The rest of it draws nothing.
    pub(super) fn preamble(&mut self, stretches: &[&str], body: &str) -> Parsed<()> {
        let used: FxHashSet<&str> = commands(body).map(|(_, command)| command).collect();
        for stretch in stretches {
            let mut cursor = Cursor::new(stretch);
            while cursor.peek().is_some() {
                let token = cursor.token();
                if self.definition(token, &mut cursor)? || !is_in(DEFINITIONS, token) {
                    continue;
                }
                cursor.eat("*");
                cursor.eat("{");
                let name = cursor.token();
                if used.contains(name) {
                    self.doubt(name, format!("the macro {} was not expanded", quoted(name)));
                }
            }
        }
        Ok(())
    }

    /// A document's styles are put right after the picture's options, which may use them. So the
    /// definitions that open a picture are taken first.
    pub(super) fn picture(&mut self, body: &str) -> Parsed<()> {
        let mut cursor = Cursor::new(body);
        let options = self.group(&mut cursor, '[')?.unwrap_or_default();
        let (heads_before, first_mark) = (self.scope.heads, self.styles.mark());
        loop {
            let mut ahead = cursor;
            if !self.definition(ahead.token(), &mut ahead)? {
                break;
            }
            cursor = ahead;
        }
        let opening_heads = self.scope.heads;
        let opening = self.styles.replaced[first_mark..].iter();
        let mut opening: FxHashSet<String> = opening.map(|(name, _)| name.clone()).collect();
        let mark = self.styles.mark();
        self.set_scope(Some("every picture"), options)?;

        // Had the student written those definitions there, they would have the last word.
        let is_overruled = |(name, old): &(String, Option<String>)| {
            let keeps_old = old.as_ref().zip(self.styles.bodies.get(name));
            opening.remove(name) && !keeps_old.is_some_and(|(old, new)| new.contains(old))
        };
        let heads_differ = opening_heads != heads_before && opening_heads != self.scope.heads;
        if heads_differ || self.styles.replaced[mark..].iter().any(is_overruled) {
            let text = "these options disagree with a `\\tikzset`, and were taken to overrule it";
            self.doubt(options, text);
        }
        self.statements(cursor.rest)
    }

    pub(super) fn statements(&mut self, text: &str) -> Parsed<()> {
        self.spend(text.len())?;
        let mut cursor = Cursor::new(text);
        while cursor.peek().is_some() {
            self.statements_to_end(&mut cursor)?;
        }
        Ok(())
    }

    /// Up to the `\end` of the environment that is open, or else the end of the text.
    fn statements_to_end(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        while cursor.peek().is_some() {
            if let Some(group) = self.group(cursor, '{')? {
                self.scoped(|run| {
                    let mut inside = Cursor::new(group);
                    let options = run.group(&mut inside, '[')?.unwrap_or_default();
                    run.set_scope(None, options)?;
                    run.statements(inside.rest)
                })?;
                continue;
            }
            let token = cursor.token();
            self.statement = self.written(token);
            if token == "\\end" {
                self.group(cursor, '{')?;
                break;
            }
            if !self.definition(token, cursor)? {
                self.command(token, cursor)?;
            }
        }
        Ok(())
    }

    fn command(&mut self, token: &str, cursor: &mut Cursor) -> Parsed<()> {
        match token.strip_prefix('\\').unwrap_or_default() {
            "path" | "draw" | "fill" | "filldraw" | "node" | "coordinate" | "matrix" => {
                self.scoped(|run| run.path(token, cursor))?;
            }
            "useasboundingbox" | "clip" => drop(cursor.statement()),
            "foreach" => self.foreach(token, cursor)?,
            "begin" => self.environment(cursor)?,
            name if is_in(SIZES_AND_FACES, name) => {}
            name if is_in(LOOKS_WITH_ARGUMENT, name) => {
                cursor.eat("*");
                self.group(cursor, '{')?;
            }
            _ if token == ";" => {}
            _ => {
                self.not_understood(token);
                self.skip_arguments(cursor)?;
            }
        }
        Ok(())
    }

    fn environment(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let name = self.group(cursor, '{')?.unwrap_or_default();
        let options = self.group(cursor, '[')?.unwrap_or_default();
        if name == "pgfonlayer" {
            self.group(cursor, '{')?;
        }
        self.scoped(|run| {
            if name == "scope" {
                run.set_scope(Some("every scope"), options)?;
            } else if !is_in(GROUPS, name) {
                run.not_understood(name);
            }
            run.statements_to_end(cursor)
        })
    }

    /// Passes over what follows an unknown command, up to the next command outside braces.
    fn skip_arguments(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        while cursor.peek().is_some_and(|next| next != '\\') {
            if self.group(cursor, '{')?.is_none() && cursor.token() == ";" {
                break;
            }
        }
        Ok(())
    }

    /// Carries out the command if it sets styles or colours, and says whether it does.
    fn definition(&mut self, command: &str, cursor: &mut Cursor) -> Parsed<bool> {
        match command {
            "\\tikzset" => {
                let options = self.group(cursor, '{')?.unwrap_or_default();
                self.set_scope(None, options)?;
            }
            "\\tikzstyle" => {
                let name = match self.group(cursor, '{')? {
                    Some(name) => name,
                    None => cursor.take(cursor.rest.find(STYLE_NAME_ENDS).unwrap_or(0)),
                };
                let handler = if cursor.eat("+") {
                    "append style"
                } else {
                    "style"
                };
                cursor.eat("=");
                let body = self.group(cursor, '[')?.unwrap_or_default();
                self.define(name, handler, body)?;
            }
            "\\definecolor" | "\\colorlet" => {
                let name = self.group(cursor, '{')?.unwrap_or_default();
                self.group(cursor, '{')?;
                if command == "\\definecolor" {
                    self.group(cursor, '{')?;
                }
                self.define(name, "style", "color")?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}
