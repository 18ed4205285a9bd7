//! Opening and closing environments, and recovering from one that is left open.

use super::names::layout_arguments;
use super::parts::{Role, role};
use super::state::{Expander, Meaning, unplaced};
use super::tokens::{Mark, Name, Token, setting};

impl Expander<'_> {
    pub fn begin(&mut self, name: Name) {
        if &*name == "document" {
            self.in_preamble = false;
            return;
        }
        let meaning = self.meanings.get(&name).cloned();
        let is_students = matches!(meaning, Some(Meaning::Macro(_)));
        self.open_scope(Some(name.clone()), is_students);
        match meaning {
            Some(Meaning::Macro(definition)) => {
                self.emit(Token::Looks);
                match role(&name) {
                    Some(Role::Solution) => self.emit(Token::Mark(Mark::Solution)),
                    Some(Role::Problem | Role::Part) => self.emit(Token::Paragraph),
                    None => {}
                }
                self.call(&name, &definition);
            }
            Some(Meaning::Theorem(theorem)) => {
                self.emit(Token::Looks);
                self.theorem(&theorem);
            }
            Some(Meaning::Original(original)) => self.begin_original(original),
            None => self.begin_original(name),
        }
    }

    /// An environment that is dealt with here leaves `Looks` where it began, and others `Begin`.
    pub fn begin_original(&mut self, name: Name) {
        let bare = name.trim_end_matches('*');
        if let Some(style) = self.list_style(bare) {
            self.emit(Token::Looks);
            self.begin_list(&name, style);
        } else if let Some(role) = role(bare).filter(|_| !self.in_picture()) {
            self.emit(Token::Looks);
            self.undefined_environment(role);
        } else if matches!(bare, "tcolorbox" | "mdframed") {
            self.emit(Token::Looks);
            let options = self.input.long_option().unwrap_or_default();
            let title = setting(&options, &["title", "frametitle"]).unwrap_or_default();
            let title = self.expanded(title.to_vec());
            self.titled(title);
        } else {
            self.emit(Token::Begin(name.clone()));
            self.skip_arguments(layout_arguments(bare).unwrap_or_default());
            if bare == "tikzpicture" {
                self.insert_styles();
            }
        }
    }

    fn insert_styles(&mut self) {
        let options = self.input.long_option();
        self.input.insert(self.styles.clone());
        if let Some(options) = options {
            let inside = unplaced(options).into_iter();
            self.input.insert(
                [Token::Char('[')]
                    .into_iter()
                    .chain(inside)
                    .chain([Token::Char(']')]),
            );
        }
    }

    pub fn end(&mut self, name: Name) {
        if &*name == "document" {
            return self.end_document();
        }
        let closing = format!("end{name}");
        let is_students = matches!(self.meanings.get(&name), Some(Meaning::Macro(_)));
        if is_students && self.meanings.contains_key(closing.as_str()) {
            self.input
                .insert([Token::command(&closing), Token::Leave(name)]);
        } else {
            self.leave(&name);
        }
    }

    pub fn leave(&mut self, name: &str) {
        let Some(index) = self.scope_of(name) else {
            if !self.is_muted() {
                self.unknown(&format!("an \\end{{{name}}} that closes nothing"));
            }
            return;
        };
        self.close_scopes_from(index + 1);
        let Some(scope) = self.close_scope() else {
            return;
        };
        let opening = self.output.get(scope.start).map(|placed| &placed.token);
        if let Some(Token::Begin(begun)) = opening.filter(|_| !scope.is_students) {
            self.emit(Token::End(begun.clone()));
            return;
        }
        let name = match self.meanings.get(name) {
            Some(Meaning::Original(original)) => original.clone(),
            _ => name.into(),
        };
        // One of the student's may be part of a sentence or a formula.
        let ends_paragraph = if scope.is_students {
            role(&name).is_some()
        } else {
            !self.end_list(&name)
        };
        if ends_paragraph {
            self.emit(Token::Paragraph);
        }
    }

    /// Closes what was left open, and says so where it began.
    pub fn close_scopes_from(&mut self, index: usize) {
        while self.scopes.len() > index
            && let Some(scope) = self.close_scope()
        {
            let Some(name) = scope.environment else {
                continue;
            };
            self.end_list(&name);
            if let Some(opening) = self.output.get_mut(scope.start)
                && matches!(opening.token, Token::Begin(_) | Token::Looks)
            {
                opening.token = Token::Unclosed(name);
            }
        }
    }

    /// Before a section, closes the environments whose `\end` is nowhere to come.
    pub fn close_endless_environments(&mut self) {
        // What the student's own environments will end with is not yet to be seen.
        while !self.scopes.iter().any(|scope| scope.is_students)
            && let Some(scope) = self.scopes.last_mut()
            && let Some(name) = scope.environment.clone().filter(|_| !scope.is_known_to_end)
        {
            let mut depth = 1;
            let mut searched = 0;
            scope.is_known_to_end = self.input.ahead().any(|token| {
                searched += 1;
                match token {
                    Token::Begin(other) if *other == name => depth += 1,
                    Token::End(other) if *other == name => depth -= 1,
                    _ => {}
                }
                depth == 0
            });
            if !scope.is_known_to_end {
                self.close_scopes_from(self.scopes.len() - 1);
            }
            self.input.spend(searched);
        }
    }
}
