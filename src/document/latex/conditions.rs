//! Conditionals. One that cannot be decided stays as written, with both its branches.

use super::lexer::unclosed;
use super::state::{Expander, Meaning, unplaced};
use super::tokens::{Name, Placed, Token, Tokens, outside_braces, plain, trimmed};

impl Expander<'_> {
    /// Whether the command was part of a conditional.
    pub fn condition(&mut self, name: &str) -> bool {
        match name {
            "newif" => self.new_switch(),
            "ifthenelse" => {
                let test = self.input.argument();
                match self.holds(test) {
                    Some(holds) => self.choose(holds),
                    None => self.emit(Token::Unknown("\\ifthenelse".into())),
                }
            }
            "@ifundefined" => {
                let name = self.word();
                self.choose(!self.meanings.contains_key(name.as_str()));
            }
            "@ifnextchar" => {
                let wanted = unplaced(self.input.argument());
                let (yes, no) = (self.input.argument(), self.input.argument());
                let is_next = self.input.peek_past_spaces() == wanted.first();
                self.input.put_back(if is_next { yes } else { no });
            }
            "else" if self.conditions.last() == Some(&true) => self.skip_branch(false),
            "fi" => return self.conditions.pop() == Some(true),
            _ if opens_condition(name, self.input.peek()) => {
                let outcome = self.decide(name);
                self.conditions.push(outcome.is_some());
                match outcome {
                    Some(true) => self.input.skip_one_space(),
                    Some(false) => self.skip_branch(true),
                    None => return false,
                }
            }
            _ => return false,
        }
        true
    }

    fn new_switch(&mut self) {
        let Some(name) = self.input.command_argument() else {
            return;
        };
        for value in ["true", "false"] {
            let setter = format!("{}{value}", name.strip_prefix("if").unwrap_or(&name));
            let body = ["let", &name, &format!("if{value}")].map(Token::command);
            self.define_as(&setter, body.to_vec());
        }
        self.define(name, Meaning::Original("iffalse".into()));
    }

    fn choose(&mut self, holds: bool) {
        let (yes, no) = (self.input.argument(), self.input.argument());
        self.input.put_back(if holds { yes } else { no });
    }

    fn decide(&mut self, name: &str) -> Option<bool> {
        match name {
            "iftrue" => Some(true),
            "iffalse" => Some(false),
            "ifmmode" => Some(self.in_mathematics),
            "ifdefined" => {
                let name = self.input.command_argument()?;
                Some(self.meanings.contains_key(&name))
            }
            "ifx" | "if" => {
                let (left, right) = (self.comparand(name)?, self.comparand(name)?);
                Some(self.are_alike(&left, &right))
            }
            "ifnum" => self.compare_numbers(),
            _ => None,
        }
    }

    fn comparand(&mut self, condition: &str) -> Option<Token> {
        self.input.skip_spaces();
        if self.input.accept(&Token::command("detokenize")) {
            let argument = self.input.argument();
            self.input.put_back(argument);
        } else if condition == "if" && matches!(self.input.peek(), Some(Token::Command(_))) {
            let command = self.input.take_many(1);
            let expansion = self.expanded(command);
            self.input.put_back(expansion);
        }
        if self.input.peek() == Some(&Token::command("relax")) {
            self.input.take();
            return Some(Token::Looks);
        }
        let is_plain = matches!(
            self.input.peek()?,
            Token::Char(_) | Token::Command(_) | Token::Looks
        );
        is_plain
            .then(|| self.input.take())?
            .map(|placed| placed.token)
    }

    fn are_alike(&mut self, left: &Token, right: &Token) -> bool {
        let (Token::Command(left), Token::Command(right)) = (left, right) else {
            return left == right;
        };
        let is_undefined = |name: &Name| name.ends_with("undefined");
        match (self.meaning_of(left), self.meaning_of(right)) {
            (Meaning::Macro(left), Meaning::Macro(right)) => {
                self.input.spend(left.body.len()) && left == right
            }
            (Meaning::Original(left), Meaning::Original(right)) => {
                left == right || is_undefined(&left) || is_undefined(&right)
            }
            _ => false,
        }
    }

    fn compare_numbers(&mut self) -> Option<bool> {
        const LONGEST_OPERAND: usize = 64;
        let sign = self
            .input
            .ahead()
            .take(LONGEST_OPERAND)
            .position(is_relation)?;
        let mut test = self.input.take_many(sign + 1);
        self.input.skip_spaces();
        if matches!(self.input.peek(), Some(Token::Command(_))) {
            let takes_counter = self
                .input
                .peek()
                .is_some_and(|next| next.is_command("value"));
            let group = self
                .input
                .ahead()
                .take(LONGEST_OPERAND)
                .position(|next| *next == Token::Close);
            test.extend(
                self.input
                    .take_many(1 + group.filter(|_| takes_counter).unwrap_or(0)),
            );
        } else {
            let is_digit = |next: &&Token| matches!(next, Token::Char('0'..='9' | '-'));
            let digits = self.input.ahead().take_while(is_digit).count();
            test.extend(self.input.take_many(digits));
        }
        let outcome = self.comparison(&test);
        if outcome.is_none() {
            self.input.put_back(test);
        }
        outcome
    }

    fn comparison(&mut self, test: &[Placed]) -> Option<bool> {
        let sign = outside_braces(test).find(|&index| is_relation(&test[index].token))?;
        let left = self.number(test[..sign].to_vec())?;
        let right = self.number(test[sign + 1..].to_vec())?;
        Some(match test[sign].token {
            Token::Char('<') => left < right,
            Token::Char('>') => left > right,
            _ => left == right,
        })
    }

    /// The test of an `\ifthenelse`.
    fn holds(&mut self, test: Tokens) -> Option<bool> {
        let waiting = self.input.swap(Vec::new());
        self.input.load(test);
        let is_negated = ["not", "NOT"]
            .iter()
            .any(|not| self.input.accept(&Token::command(not)));
        let outcome = self.simple_test();
        let rest = self.input.swap(waiting);
        outcome
            .filter(|_| trimmed(&rest).is_empty())
            .map(|holds| holds != is_negated)
    }

    fn simple_test(&mut self) -> Option<bool> {
        if self.input.accept(&Token::command("equal")) {
            let (left, right) = (self.input.argument(), self.input.argument());
            let sides = [left, right].map(|side| unplaced(self.expanded(side)));
            // In a picture it may be the variable of a loop, whose values are not known here.
            let mut commands = sides.iter().flatten().filter_map(Token::command_name);
            let has_variable = commands.next().is_some() && self.in_picture();
            let is_plain = !has_variable || sides.iter().any(|side| asks_if_given(side));
            return is_plain.then(|| sides[0] == sides[1]);
        }
        if self.input.accept(&Token::command("isempty")) {
            return Some(trimmed(&self.input.argument()).is_empty());
        }
        if self.input.accept(&Token::command("boolean")) {
            let switch = format!("if{}", plain(&self.input.argument()));
            return match self.meanings.get(switch.as_str())? {
                Meaning::Original(value) => Some(&**value == "iftrue"),
                Meaning::Macro(_) | Meaning::Theorem(_) => None,
            };
        }
        let test = self.input.take_many(usize::MAX);
        self.comparison(&test)
    }

    /// Skips past the `\fi`, or past an `\else` before it. With neither, nothing is skipped.
    fn skip_branch(&mut self, stops_at_else: bool) {
        let mut depth = 0;
        let mut searched = 0;
        let mut end = None;
        let mut ahead = self
            .input
            .ahead()
            .take_while(|token| **token != Token::FileEnd)
            .peekable();
        while let Some(token) = ahead.next() {
            searched += 1;
            let Token::Command(name) = token else {
                continue;
            };
            let name = match self.meanings.get(name) {
                Some(Meaning::Original(original)) => original,
                Some(_) => continue,
                None => name,
            };
            match &**name {
                "newif" => searched += usize::from(ahead.next().is_some()),
                "fi" if depth > 0 => depth -= 1,
                "fi" => end = Some(true),
                "else" if depth == 0 && stops_at_else => end = Some(false),
                name if opens_condition(name, ahead.peek().copied()) => depth += 1,
                _ => {}
            }
            if end.is_some() {
                break;
            }
        }
        drop(ahead);
        if end != Some(false) {
            self.conditions.pop();
        }
        if end.is_some() {
            self.input.take_many(searched);
        } else if self.input.spend(searched) {
            self.unknown(&unclosed("\\if"));
        }
    }
}

fn is_relation(token: &Token) -> bool {
    matches!(token, Token::Char('<' | '=' | '>'))
}

/// Those that take their branches in braces have no `\fi`.
fn opens_condition(name: &str, next: Option<&Token>) -> bool {
    match name {
        "iftrue" | "iffalse" | "ifmmode" => true,
        "iff" | "ifthenelse" => false,
        _ => name.starts_with("if") && next != Some(&Token::Open),
    }
}

/// Whether comparing with this only asks if an argument was given.
fn asks_if_given(side: &[Token]) -> bool {
    side.iter()
        .all(|token| token.is_command("NoValue") || token.is_command("BooleanTrue"))
}
