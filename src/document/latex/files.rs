//! Taking in other files of the submission, and where a document begins and ends.

use super::Sibling;
use super::input::Limit;
use super::lexer::lex;
use super::state::{Expander, MOST_DEPTH, OpenFile};
use super::tokens::{Place, Token, Tokens, is_in, outside_braces};

/// A copy of one of these may be handed in. What they define is known, and how is beyond us.
const STANDARD: &str = "article report book exam amsart amsmath amsthm amssymb enumitem enumerate \
    fancyhdr extramarks geometry graphicx xcolor hyperref listings tikz tcolorbox mdframed \
    titlesec caption subcaption float multirow booktabs ulem soul cancel qtree algorithm \
    algorithmic algorithm2e";

impl<'s> Expander<'s> {
    /// Whether the command was about another file.
    pub fn inclusion(&mut self, command: &str) -> bool {
        match command {
            "input" | "include" | "subfile" | "includestandalone" => {
                self.input.option();
                let path = if self.input.has_group() {
                    self.word()
                } else {
                    self.bare_path()
                };
                self.take_in(command, &path);
            }
            "import" | "subimport" | "inputfrom" | "includefrom" => {
                self.input.star();
                let path = format!("{}/{}", self.word(), self.word());
                self.take_in(command, &path);
            }
            "lstinputlisting" | "verbatiminput" | "VerbatimInput" | "inputminted" => {
                self.skip_arguments(if command == "inputminted" { "om" } else { "o" });
                let path = self.word();
                match self.sibling(&path, "") {
                    Some(sibling) => {
                        self.input.place = Place {
                            file: Some(self.index(sibling.name)),
                            line: 1,
                        };
                        self.emit(Token::Code(sibling.text.into()));
                        self.input.spend(sibling.text.len());
                    }
                    None => self.unknown(&format!("\\{command}{{{path}}}")),
                }
            }
            "documentclass" | "LoadClass" => self.load_packages(".cls"),
            "usepackage" | "RequirePackage" => self.load_packages(".sty"),
            "endinput" => self.skip_rest_of_file(),
            _ => return false,
        }
        true
    }

    fn bare_path(&mut self) -> String {
        self.input.skip_spaces();
        let mut path = String::new();
        while let Some(&Token::Char(character)) = self.input.peek() {
            path.push(character);
            self.input.take();
        }
        path
    }

    fn take_in(&mut self, command: &str, path: &str) {
        let sibling = self.sibling(path, ".tex");
        let is_open = |name| self.open_files.iter().any(|file| file.name == name);
        match sibling.filter(|sibling| !is_open(sibling.name)) {
            Some(sibling) => self.open_sibling(sibling),
            None => self.unknown(&format!("\\{command}{{{path}}}")),
        }
    }

    fn load_packages(&mut self, extension: &str) {
        self.input.long_option();
        for name in self.word().rsplit(',').map(str::trim) {
            if !is_in(STANDARD, name)
                && let Some(sibling) = self.sibling(&format!("{name}{extension}"), "")
                && !self.included.iter().any(|known| known == sibling.name)
            {
                self.open_sibling(sibling);
            }
        }
    }

    /// Looks beside the main file, as LaTeX does, and then beside the including one.
    fn sibling(&mut self, path: &str, extension: &str) -> Option<&'s Sibling<'s>> {
        self.input.spend(self.siblings.len());
        let bases = [self.open_files.first()?, self.open_files.last()?];
        let path = path.trim_matches('"');
        let paths = [format!("{path}{extension}"), path.to_owned()];
        let mut names = bases
            .iter()
            .flat_map(|base| paths.iter().map(|path| beside(&base.name, path)));
        names.find_map(|name| {
            let name = name?;
            self.siblings.iter().find(|sibling| sibling.name == name)
        })
    }

    fn index(&mut self, name: &str) -> u32 {
        let known = self.included.iter().position(|known| known == name);
        known.unwrap_or_else(|| {
            self.included.push(name.to_owned());
            self.included.len() - 1
        }) as u32
    }

    fn open_sibling(&mut self, sibling: &Sibling) {
        let is_repeated = self.included.iter().any(|known| known == sibling.name);
        if is_repeated && !self.input.spend(1 + sibling.text.len()) {
            return;
        }
        let is_package = self.in_package() || is_package(sibling.name);
        let tokens = lex(sibling.text, Some(self.index(sibling.name)), is_package);
        self.open_file(sibling.name, tokens);
    }

    pub fn open_file(&mut self, name: &str, mut tokens: Tokens) {
        if self.open_files.len() >= MOST_DEPTH {
            self.input.passed = Some(Limit::Depth);
        }
        let opening = Token::Begin("document".into());
        let is_document = outside_braces(&tokens).any(|index| tokens[index].token == opening);
        self.in_preamble |= is_document;
        let is_package = self.in_package() || is_package(name);
        self.open_files.push(OpenFile {
            name: name.to_owned(),
            is_document,
            is_package,
        });
        tokens.push(Token::FileEnd.at(self.input.place));
        self.input.load(tokens);
    }

    pub fn close_file(&mut self) {
        if self.open_files.pop().is_some_and(|file| file.is_document) && self.in_preamble {
            self.in_preamble = false;
            self.unknown("a document that never begins");
        }
    }

    /// The end of an included document is not the end of the one that includes it.
    pub fn end_document(&mut self) {
        if self.open_files.last().is_some_and(|file| file.is_document) {
            self.skip_rest_of_file();
        } else {
            self.input.take_many(usize::MAX);
        }
    }

    fn skip_rest_of_file(&mut self) {
        let rest = self
            .input
            .ahead()
            .take_while(|token| **token != Token::FileEnd)
            .count();
        self.input.take_many(rest);
    }
}

fn is_package(name: &str) -> bool {
    name.ends_with(".sty") || name.ends_with(".cls")
}

/// The name that a path has from the folder of a file, unless it leaves the submission.
fn beside(file: &str, path: &str) -> Option<String> {
    if path.starts_with('/') {
        return None;
    }
    let mut parts = Vec::from_iter(file.split('/'));
    parts.pop();
    for part in path.split('/') {
        match part {
            "" | "." => {}
            ".." => _ = parts.pop()?,
            _ => parts.push(part),
        }
    }
    Some(parts.join("/"))
}
