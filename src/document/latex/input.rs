//! The tokens that are still to be read, and the ways of taking arguments from them.

use super::tokens::{Name, Place, Placed, Token, Tokens, plain};

/// How many bytes of tokens may be put back or searched, beyond reading each file once.
const MOST_STEPS: usize = 1_000_000;
const LONGEST_OPTION: usize = 4000;
const UNITS: [&str; 10] = ["pt", "em", "ex", "mm", "cm", "in", "bp", "pc", "mu", "sp"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Limit {
    Steps,
    Depth,
    Bytes,
}

#[derive(Default)]
pub struct Input {
    /// The next one is last.
    waiting: Tokens,
    /// Of the token that was taken last.
    pub place: Place,
    steps: usize,
    /// Once it is set, there are no more tokens.
    pub passed: Option<Limit>,
}

impl Input {
    /// Whether there were that many steps left.
    pub fn spend(&mut self, steps: usize) -> bool {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > MOST_STEPS {
            self.passed.get_or_insert(Limit::Steps);
        }
        self.passed.is_none()
    }

    pub fn take(&mut self) -> Option<Placed> {
        let placed = self.waiting.pop().filter(|_| self.passed.is_none())?;
        self.place = placed.place;
        Some(placed)
    }

    pub fn ahead(&self) -> impl Iterator<Item = &Token> {
        let count = if self.passed.is_none() {
            self.waiting.len()
        } else {
            0
        };
        self.waiting[..count]
            .iter()
            .rev()
            .map(|placed| &placed.token)
    }

    pub fn peek(&self) -> Option<&Token> {
        self.ahead().next()
    }

    fn spaces(&self) -> usize {
        const MOST_SPACES: usize = 8;
        self.ahead()
            .take(MOST_SPACES)
            .take_while(|token| token.is_space())
            .count()
    }

    pub fn peek_past_spaces(&self) -> Option<&Token> {
        self.ahead().nth(self.spaces())
    }

    pub fn take_many(&mut self, count: usize) -> Tokens {
        let start = self.waiting.len().saturating_sub(count);
        self.waiting.drain(start..).rev().collect()
    }

    /// Puts tokens before the others, at no cost.
    pub fn load(&mut self, tokens: Tokens) {
        self.waiting.extend(tokens.into_iter().rev());
    }

    pub fn put_back(&mut self, tokens: Tokens) {
        if self.spend(
            1 + tokens
                .iter()
                .map(|placed| placed.token.size())
                .sum::<usize>(),
        ) {
            self.load(tokens);
        }
    }

    /// Puts tokens before the others, as if they were written here.
    pub fn insert(&mut self, tokens: impl IntoIterator<Item = Token>) {
        let place = self.place;
        self.put_back(tokens.into_iter().map(|token| token.at(place)).collect());
    }

    /// Sets the waiting tokens aside, or brings them back.
    pub fn swap(&mut self, waiting: Tokens) -> Tokens {
        std::mem::replace(&mut self.waiting, waiting)
    }

    pub fn skip_spaces(&mut self) {
        self.take_many(self.spaces());
    }

    /// TeX drops the space after a command. The end of a line is kept, since lines are.
    pub fn skip_one_space(&mut self) {
        if self.peek() == Some(&Token::Space) {
            self.take();
        }
    }

    /// Takes the token, and the spaces before it, if it is next.
    pub fn accept(&mut self, token: &Token) -> bool {
        let is_next = self.peek_past_spaces() == Some(token);
        if is_next {
            self.take_many(self.spaces() + 1);
        }
        is_next
    }

    pub fn star(&mut self) -> bool {
        self.accept(&Token::Char('*'))
    }

    pub fn has_group(&self) -> bool {
        self.peek_past_spaces() == Some(&Token::Open)
    }

    /// The inside of a group whose opening brace has been taken.
    pub fn rest_of_group(&mut self) -> Tokens {
        let mut inside = Vec::new();
        let mut depth = 0;
        while self.peek() != Some(&Token::FileEnd)
            && let Some(placed) = self.waiting.pop()
        {
            match placed.token {
                Token::Open => depth += 1,
                Token::Close if depth == 0 => break,
                Token::Close => depth -= 1,
                _ => {}
            }
            inside.push(placed);
        }
        inside
    }

    /// A group's inside, or one character or command.
    pub fn argument(&mut self) -> Tokens {
        if self.accept(&Token::Open) {
            return self.rest_of_group();
        }
        if !matches!(
            self.peek_past_spaces(),
            Some(Token::Char(_) | Token::Command(_))
        ) {
            return Vec::new();
        }
        self.skip_spaces();
        self.take_many(1)
    }

    /// The command that is the next argument, as in `\newcommand{\name}`.
    pub fn command_argument(&mut self) -> Option<Name> {
        let argument = self.argument();
        argument
            .iter()
            .find_map(|placed| placed.token.command_name())
            .map(Name::from)
    }

    /// How far off the delimiter is, looking from `start` and outside braces.
    fn distance(&mut self, start: usize, delimiter: &[Token], is_long: bool) -> Option<usize> {
        let mut depth = 0;
        let mut found = None;
        let mut searched = 0;
        for (index, token) in self.ahead().enumerate().skip(start).take(LONGEST_OPTION) {
            searched += delimiter.len();
            let next = self.waiting[..self.waiting.len() - index].iter().rev();
            if depth == 0
                && next
                    .take(delimiter.len())
                    .map(|placed| &placed.token)
                    .eq(delimiter)
            {
                found = Some(index);
                break;
            }
            match token {
                Token::Open => depth += 1,
                Token::Close if depth > 0 => depth -= 1,
                Token::Close | Token::FileEnd => break,
                Token::Paragraph if depth == 0 && !is_long => break,
                Token::End(_) if depth == 0 => break,
                Token::Command(name) if depth == 0 && &**name == "item" => break,
                _ => {}
            }
        }
        self.spend(searched);
        found
    }

    /// What comes before the delimiter, which is taken too.
    pub fn until(&mut self, delimiter: &[Token]) -> Option<Tokens> {
        let length = self.distance(0, delimiter, true)?;
        let tokens = self.take_many(length);
        self.take_many(delimiter.len());
        Some(tokens)
    }

    fn bracketed(&mut self, is_long: bool, fits: impl Fn(&[Placed]) -> bool) -> Option<Tokens> {
        if self.peek_past_spaces() != Some(&Token::Char('[')) {
            return None;
        }
        let start = self.spaces() + 1;
        let end = self.distance(start, &[Token::Char(']')], is_long)?;
        let taken = self.take_many(end + 1);
        if fits(&taken[start..end]) {
            return Some(taken[start..end].to_vec());
        }
        self.load(taken);
        None
    }

    pub fn option(&mut self) -> Option<Tokens> {
        self.bracketed(false, |_| true)
    }

    /// One that may have blank lines in it.
    pub fn long_option(&mut self) -> Option<Tokens> {
        self.bracketed(true, |_| true)
    }

    /// Brackets with anything else in them may open an answer, so they stay.
    pub fn option_if(&mut self, fits: impl Fn(&[Placed]) -> bool) -> Option<Tokens> {
        self.bracketed(false, fits)
    }

    pub fn accept_word(&mut self, word: &str) -> bool {
        let spaces = self.spaces();
        let next = self.ahead().skip(spaces).take(word.len()).cloned();
        let is_next = next.eq(word.chars().map(Token::Char));
        if is_next {
            self.take_many(spaces + word.len());
        }
        is_next
    }

    /// Skips a length that has no braces, such as `=-2pt plus 1fil` or `.5\baselineskip`.
    pub fn skip_length(&mut self) {
        self.accept(&Token::Char('='));
        self.skip_measure();
        for word in ["plus", "minus"] {
            if self.accept_word(word) {
                self.skip_measure();
            }
        }
    }

    fn skip_measure(&mut self) {
        self.skip_spaces();
        while matches!(
            self.peek(),
            Some(Token::Char('0'..='9' | '.' | ',' | '-' | '+'))
        ) {
            self.take();
        }
        if self.peek().is_some_and(is_length_command) {
            self.take();
            return;
        }
        let _ = UNITS
            .iter()
            .chain(&["fill", "fil"])
            .any(|unit| self.accept_word(unit));
    }
}

fn is_length_command(token: &Token) -> bool {
    const ENDINGS: [&str; 9] = [
        "skip", "sep", "width", "height", "indent", "amount", "fill", "stretch", "@",
    ];
    let name = token.command_name().unwrap_or_default();
    ENDINGS.iter().any(|ending| name.ends_with(ending))
}

pub fn is_length(tokens: &[Placed]) -> bool {
    let text = plain(tokens);
    let number = UNITS.iter().find_map(|unit| text.strip_suffix(unit));
    number.is_some_and(|number| number.trim().replace(',', ".").parse::<f64>().is_ok())
        || tokens.iter().any(|placed| is_length_command(&placed.token))
}
