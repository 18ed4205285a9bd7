//! Defining the student's macros and environments, and calling them.

use std::rc::Rc;

use super::lexer::snippet;
use super::looks::is_for_looks;
use super::state::{Expander, Macro, Meaning, Parameter, unplaced};
use super::tokens::{Name, Token, Tokens, is_in, plain};

const MOST_PARAMETERS: usize = 9;
/// A class may rebuild these from LaTeX's internals, and they still mean the same.
const STRUCTURAL: &str = "chapter section subsection subsubsection paragraph subparagraph part item \
    enumerate itemize description proof caption figure table tabular equation label ref";

impl Expander<'_> {
    /// Whether the command was one that defines another.
    pub fn definition(&mut self, command: &str) -> bool {
        match command {
            "newcommand" | "providecommand" | "renewcommand" | "DeclareRobustCommand" => {
                self.input.star();
                let name = self.input.command_argument();
                let parameters = self.counted_parameters();
                let definition = Macro {
                    parameters,
                    body: self.body(),
                    closing: None,
                };
                self.adopt(
                    name,
                    definition,
                    is_in("newcommand providecommand", command),
                );
            }
            "newenvironment" | "renewenvironment" => {
                self.input.star();
                let name = self.word();
                let parameters = self.counted_parameters();
                let (body, closing) = (self.body(), Some(self.body()));
                self.adopt(
                    Some(name.into()),
                    Macro {
                        parameters,
                        body,
                        closing,
                    },
                    false,
                );
            }
            "NewDocumentCommand"
            | "RenewDocumentCommand"
            | "DeclareDocumentCommand"
            | "ProvideDocumentCommand" => {
                let name = self.input.command_argument();
                let (parameters, body) = (self.specified_parameters(), self.body());
                if let Some(parameters) = parameters {
                    let definition = Macro {
                        parameters,
                        body,
                        closing: None,
                    };
                    self.adopt(name, definition, command.starts_with("Provide"));
                }
            }
            "NewDocumentEnvironment"
            | "RenewDocumentEnvironment"
            | "DeclareDocumentEnvironment" => {
                let name = self.word();
                let parameters = self.specified_parameters();
                let (body, closing) = (self.body(), Some(self.body()));
                if let Some(parameters) = parameters {
                    self.adopt(
                        Some(name.into()),
                        Macro {
                            parameters,
                            body,
                            closing,
                        },
                        false,
                    );
                }
            }
            "DeclareMathOperator" => {
                self.input.star();
                let name = self.input.command_argument();
                let mut body = vec![Token::command("operatorname"), Token::Open];
                body.extend(self.body());
                body.push(Token::Close);
                self.adopt(
                    name,
                    Macro {
                        body,
                        ..Macro::default()
                    },
                    false,
                );
            }
            "def" | "gdef" | "edef" | "xdef" => self.def(command),
            "let" => self.alias(),
            "global" => {
                let next = self.input.peek_past_spaces().and_then(Token::command_name);
                self.is_global = next.is_some_and(|next| is_in("def edef let", next));
            }
            _ => return false,
        }
        true
    }

    /// How a definition is laid out in lines says nothing about the text.
    pub fn body(&mut self) -> Vec<Token> {
        while self.input.accept(&Token::Paragraph) {}
        let tokens = unplaced(self.input.argument()).into_iter();
        tokens
            .map(|token| {
                if token.is_space() {
                    Token::Space
                } else {
                    token
                }
            })
            .collect()
    }

    pub fn adopt(&mut self, name: Option<Name>, definition: Macro, keeps_old: bool) {
        let Some(name) = name else {
            return;
        };
        let is_taken = self.meanings.contains_key(&name) && !self.presets.contains(&name);
        let mut used = definition.body.iter().filter_map(Token::command_name);
        let is_internal = (is_in(STRUCTURAL, &name) || is_for_looks(&name))
            && used.any(|used| used.contains('@'));
        if (keeps_old && is_taken) || is_internal || is_in("maketitle title author date", &name) {
            self.is_global = false;
            return;
        }
        self.define(name, Meaning::Macro(Rc::new(definition)));
    }

    /// Reads `[2][default]`.
    pub fn counted_parameters(&mut self) -> Vec<Parameter> {
        let count = self
            .input
            .option()
            .and_then(|count| plain(&count).parse().ok());
        let count = count.unwrap_or(0).min(MOST_PARAMETERS);
        let mut default = self.input.option();
        let parameters = (0..count).map(|_| match default.take() {
            Some(default) => Parameter::Optional(unplaced(default)),
            None => Parameter::Required,
        });
        parameters.collect()
    }

    /// Reads `{s O{default} m}`. With any other letter the macro stays unknown.
    fn specified_parameters(&mut self) -> Option<Vec<Parameter>> {
        let letters = self.input.argument();
        let waiting = self.input.swap(Vec::new());
        self.input.load(letters);
        let mut parameters = Vec::new();
        while let Some(placed) = self.input.take() {
            parameters.push(match placed.token {
                Token::Char('m') => Some(Parameter::Required),
                Token::Char('s') => Some(Parameter::Star),
                Token::Char('o') => Some(Parameter::Optional(vec![Token::command("NoValue")])),
                Token::Char('O') => Some(Parameter::Optional(self.body())),
                Token::Char('+' | '!') | Token::Space | Token::LineEnd => continue,
                _ => None,
            });
        }
        self.input.swap(waiting);
        parameters.into_iter().collect()
    }

    fn def(&mut self, command: &str) {
        let is_global = std::mem::take(&mut self.is_global) || is_in("gdef xdef", command);
        let name = self.input.command_argument();
        self.input.skip_spaces();
        let mut parameters = Vec::new();
        while matches!(
            self.input.peek(),
            Some(Token::Char(_) | Token::Command(_) | Token::Space)
        ) && let Some(placed) = self.input.take()
        {
            match (placed.token, parameters.last_mut()) {
                (Token::Char('#'), _) if self.input.peek() == Some(&Token::Open) => {}
                (Token::Char('#'), _) => {
                    self.input.take();
                    parameters.push(Parameter::Required);
                }
                (Token::Space, _) => {}
                (token, Some(Parameter::Until(delimiter))) => delimiter.push(token),
                (token, Some(last @ Parameter::Required)) => *last = Parameter::Until(vec![token]),
                (token, _) => parameters.push(Parameter::Literal(token)),
            }
        }
        let body = if is_in("edef xdef", command) {
            let written = self.input.argument();
            unplaced(self.expanded(written))
        } else {
            self.body()
        };
        self.is_global = is_global && name.is_some();
        self.adopt(
            name,
            Macro {
                parameters,
                body,
                closing: None,
            },
            false,
        );
    }

    fn alias(&mut self) {
        let name = self.input.command_argument();
        self.input.accept(&Token::Char('='));
        let target = unplaced(self.input.argument());
        let Some(name) = name else {
            return;
        };
        match target.as_slice() {
            [Token::Command(target)] => self.define(name, self.meaning_of(target)),
            _ => self.define_as(&name, target),
        }
    }

    pub fn meaning_of(&self, name: &Name) -> Meaning {
        let meaning = self.meanings.get(name).cloned();
        meaning.unwrap_or_else(|| Meaning::Original(name.clone()))
    }

    pub fn call(&mut self, name: &str, definition: &Macro) {
        let place = self.input.place;
        let keeps_space = definition
            .body
            .last()
            .is_some_and(|last| last.is_command("xspace"));
        // In mathematics a space is harmless, and may keep two names apart.
        if name.starts_with(char::is_alphabetic) && !keeps_space && !self.in_mathematics {
            self.input.skip_one_space();
        }
        self.input.spend(definition.parameters.len());
        let mut arguments = Vec::new();
        for parameter in &definition.parameters {
            arguments.push(match parameter {
                Parameter::Required => self.input.argument(),
                Parameter::Optional(default) => self.input.option().unwrap_or_else(|| {
                    self.input.spend(default.len());
                    default
                        .iter()
                        .map(|token| token.clone().at(place))
                        .collect()
                }),
                Parameter::Star if self.input.star() => snippet("\\BooleanTrue"),
                Parameter::Star => snippet("\\BooleanFalse"),
                Parameter::Until(delimiter) => self.input.until(delimiter).unwrap_or_default(),
                Parameter::Literal(token) => {
                    self.input.accept(token);
                    continue;
                }
            });
        }
        self.input.place = place;
        if let Some(closing) = &definition.closing {
            let closing = unplaced(self.filled(closing, &arguments));
            self.define_as(&format!("end{name}"), closing);
        }
        let body = self.filled(&definition.body, &arguments);
        self.input.put_back(body);
    }

    /// The body with the arguments in their places.
    fn filled(&mut self, body: &[Token], arguments: &[Tokens]) -> Tokens {
        let mut tokens = Vec::new();
        self.input.spend(body.len());
        let mut rest = body.iter().peekable();
        while let Some(token) = rest.next() {
            if let (Token::Char('#'), Some(&&Token::Char(next))) = (token, rest.peek()) {
                let index = next.to_digit(10).and_then(|digit| digit.checked_sub(1));
                if let Some(argument) = index.and_then(|index| arguments.get(index as usize)) {
                    if !self.input.spend(argument.len()) {
                        break;
                    }
                    tokens.extend_from_slice(argument);
                    rest.next();
                    continue;
                }
                if next == '#' {
                    rest.next();
                }
            }
            tokens.push(token.clone().at(self.input.place));
        }
        tokens
    }
}
