//! Runs the document's commands, leaving tokens that need no definitions or counters to be read.

use super::Sibling;
use super::input::Limit;
use super::lexer::{lex, snippet};
use super::state::{Expander, Meaning, unplaced};
use super::tokens::{Name, Token, Tokens, is_in, plain};

/// Expanding an argument is the only recursion.
const MOST_NESTING: usize = 24;

pub struct Expansion {
    pub tokens: Tokens,
    pub included: Vec<String>,
}

pub fn expand(
    name: &str,
    text: &str,
    siblings: &[Sibling],
    most_bytes: usize,
) -> Result<Expansion, Limit> {
    let mut expander = Expander {
        siblings,
        bytes_left: most_bytes,
        ..Expander::default()
    };
    expander.in_preamble = true;
    expander.input.load(snippet(include_str!("prelude.tex")));
    expander.run();
    expander.presets = expander.meanings.keys().cloned().collect();
    expander.in_preamble = false;
    expander.open_file(name, lex(text, None, false));
    expander.run();
    expander.close_scopes_from(0);
    match expander.input.passed {
        Some(limit) => Err(limit),
        None => Ok(Expansion {
            tokens: expander.output,
            included: expander.included,
        }),
    }
}

impl Expander<'_> {
    fn run(&mut self) {
        while let Some(placed) = self.input.take() {
            match placed.token {
                Token::Command(name) => self.command(name),
                // What a group of the preamble defines is gone at its end.
                Token::Open if self.is_muted() => _ = self.input.rest_of_group(),
                Token::Open => {
                    self.open_scope(None, false);
                    self.emit(Token::Open);
                }
                Token::Close => {
                    self.close_group();
                    self.emit(Token::Close);
                }
                Token::Begin(name) => self.begin(name),
                Token::End(name) => self.end(name),
                Token::Leave(name) => self.leave(&name),
                Token::FileEnd => self.close_file(),
                Token::Unknown(what) => self.unknown(&what),
                token => self.emit(token),
            }
        }
    }

    fn close_group(&mut self) {
        if self
            .scopes
            .last()
            .is_some_and(|scope| scope.environment.is_none())
        {
            self.close_scope();
        }
    }

    /// What the tokens come to by themselves.
    pub fn expanded(&mut self, tokens: Tokens) -> Tokens {
        if self.nesting >= MOST_NESTING {
            self.input.passed = Some(Limit::Depth);
            return Vec::new();
        }
        let before = (self.input.place, self.bytes_left, self.in_mathematics);
        let start = self.output.len();
        let waiting = self.input.swap(Vec::new());
        self.input.put_back(tokens);
        self.nesting += 1;
        self.run();
        self.nesting -= 1;
        self.input.swap(waiting);
        (self.input.place, self.bytes_left, self.in_mathematics) = before;
        self.output.split_off(start)
    }

    /// The next argument, as a name.
    pub fn word(&mut self) -> String {
        let argument = self.input.argument();
        plain(&self.expanded(argument))
    }

    fn command(&mut self, name: Name) {
        match self.meanings.get(&name).cloned() {
            Some(Meaning::Macro(definition)) => self.call(&name, &definition),
            Some(Meaning::Theorem(theorem)) => self.theorem(&theorem),
            Some(Meaning::Original(original)) => self.original(original),
            None => self.original(name),
        }
    }

    fn original(&mut self, name: Name) {
        let is_done = self.looks(&name)
            || self.definition(&name)
            || self.condition(&name)
            || self.counting(&name)
            || self.inclusion(&name)
            || self.declaration(&name)
            || self.list_declaration(&name)
            || self.drawing(&name)
            || self.miscellany(&name)
            || (!self.is_muted() && (self.list_command(&name) || self.part_command(&name)));
        if !is_done {
            self.emit(Token::Command(name));
        }
    }

    fn miscellany(&mut self, name: &str) -> bool {
        /// A definition may open and close these without `\begin` and `\end`.
        const BARE: &str = "tabular array list trivlist enumerate itemize \
            description minipage tikzpicture equation align";
        match name {
            "begin" | "end" => {
                let environment = Name::from(self.word());
                match name {
                    "begin" => self.begin(environment),
                    _ => self.end(environment),
                }
            }
            "begingroup" | "bgroup" => self.open_scope(None, false),
            "endgroup" | "egroup" => self.close_group(),
            "label" => {
                self.input.option();
                let label = self.word();
                self.emit(Token::Label(label.into()));
            }
            "ref" | "cref" | "Cref" | "autoref" | "Autoref" | "vref" | "subref" | "eqref"
            | "pageref" | "nameref" => {
                self.input.star();
                for label in self.word().split(',') {
                    self.emit(Token::Reference(label.trim().into()));
                }
            }
            "csname" => {
                let command = self.constructed_name();
                self.input.insert([command]);
            }
            "expandafter" => self.expand_after(),
            "endproof" => self.emit(Token::Paragraph),
            _ if is_in(BARE, name) => {
                self.open_scope(Some(name.into()), false);
                self.begin_original(name.into());
            }
            _ => match name.strip_prefix("end") {
                Some(bare) if is_in(BARE, bare) => self.leave(bare),
                Some(bare) if matches!(self.meanings.get(bare), Some(Meaning::Theorem(_))) => {
                    self.emit(Token::Paragraph);
                }
                _ => return false,
            },
        }
        true
    }

    fn constructed_name(&mut self) -> Token {
        let letters = self.input.until(&[Token::command("endcsname")]);
        let letters = self.expanded(letters.unwrap_or_default());
        Token::command(&plain(&letters))
    }

    fn expand_after(&mut self) {
        self.input.skip_spaces();
        let first = self.input.take_many(1);
        self.input.skip_spaces();
        if self.input.accept(&Token::command("csname")) {
            let command = self.constructed_name();
            self.input.insert([command]);
        } else if let Some(Token::Command(name)) = self.input.peek().cloned()
            && let Some(Meaning::Macro(definition)) = self.meanings.get(&name).cloned()
        {
            self.input.take();
            self.call(&name, &definition);
        }
        self.input.put_back(first);
    }

    /// Styles that are set outside a picture are kept, to be written into each later one.
    fn drawing(&mut self, name: &str) -> bool {
        if !matches!(name, "tikz" | "tikzset" | "tikzstyle") || self.in_picture() {
            return false;
        }
        if name == "tikz" {
            self.short_picture();
            return true;
        }
        self.styles
            .extend([Token::LineEnd, Token::command(name), Token::Open]);
        let argument = match name {
            "tikzstyle" if !self.input.has_group() => self.input.until(&[Token::Char('=')]),
            _ => Some(self.input.argument()),
        };
        self.styles.extend(unplaced(argument.unwrap_or_default()));
        self.styles.push(Token::Close);
        if name == "tikzstyle" {
            if self.input.accept(&Token::Char('+')) {
                self.styles.push(Token::Char('+'));
            }
            self.input.accept(&Token::Char('='));
            self.styles.extend([Token::Char('='), Token::Char('[')]);
            self.styles
                .extend(unplaced(self.input.long_option().unwrap_or_default()));
            self.styles.push(Token::Char(']'));
        }
        self.input.accept(&Token::Char(';'));
        true
    }

    fn short_picture(&mut self) {
        let mut picture = vec![Token::Begin("tikzpicture".into())];
        if let Some(options) = self.input.option() {
            picture.push(Token::Char('['));
            picture.extend(unplaced(options));
            picture.push(Token::Char(']'));
        }
        if self.input.has_group() {
            picture.extend(unplaced(self.input.argument()));
        } else if let Some(path) = self.input.until(&[Token::Char(';')]) {
            picture.extend(unplaced(path));
            picture.push(Token::Char(';'));
        } else {
            return self.unknown("\\tikz");
        }
        picture.push(Token::End("tikzpicture".into()));
        self.input.insert(picture);
    }
}
