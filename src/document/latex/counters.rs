//! Counters, and the ways of writing their values.

use super::state::Expander;
use super::tokens::{Token, Tokens, plain};

pub const NUMBER_STYLES: [(char, &str); 5] = [
    ('1', "arabic"),
    ('a', "alph"),
    ('A', "Alph"),
    ('i', "roman"),
    ('I', "Roman"),
];

impl Expander<'_> {
    /// Whether the command was about counters.
    pub fn counting(&mut self, command: &str) -> bool {
        match command {
            "newcounter" => {
                let name = self.word();
                let within = self.input.option().map(|within| plain(&within));
                self.new_counter(&name, within.as_deref());
            }
            "numberwithin" | "counterwithin" | "@addtoreset" => {
                let keeps_form = self.input.star() || command == "@addtoreset";
                let (name, within) = (self.word(), self.word());
                self.reset_with(&name, &within);
                if !keeps_form {
                    self.define_form(&name, Some(&within));
                }
            }
            "setcounter" | "addtocounter" => {
                let name = self.word();
                let base = if command == "setcounter" {
                    0
                } else {
                    self.value(&name)
                };
                let argument = self.input.argument();
                match self.number(argument) {
                    Some(number) => self.set_counter(&name, base.saturating_add(number)),
                    None if self.is_muted() => {}
                    None => self.unknown(&format!("\\{command}{{{name}}}")),
                }
            }
            "stepcounter" | "refstepcounter" => {
                let name = self.word();
                self.step(&name);
            }
            "arabic" | "value" | "alph" | "Alph" | "roman" | "Roman" if self.input.has_group() => {
                let name = self.word();
                self.emit_number(self.value(&name), command);
            }
            "the" | "number" if self.has_number_ahead() => {}
            "numexpr" => {
                let rest = self.input.until(&[Token::command("relax")]);
                match rest.and_then(|sum| self.number(sum)) {
                    Some(number) => self.emit_number(number, "arabic"),
                    None => return false,
                }
            }
            _ => match command.strip_prefix("c@") {
                Some(name) => self.emit_number(self.value(name), "arabic"),
                None => return false,
            },
        }
        true
    }

    fn has_number_ahead(&self) -> bool {
        let next = self.input.peek_past_spaces().and_then(Token::command_name);
        next.is_some_and(|next| matches!(next, "value" | "numexpr") || next.starts_with("c@"))
    }

    fn emit_number(&mut self, value: i64, style: &str) {
        written(value, style)
            .chars()
            .for_each(|sign| self.emit(Token::Char(sign)));
    }

    pub fn new_counter(&mut self, name: &str, within: Option<&str>) {
        self.set_counter(name, 0);
        self.define_form(name, None);
        if let Some(within) = within {
            self.reset_with(name, within);
        }
    }

    /// Defines `\the…`, to show the number of another counter first if one is given.
    pub fn define_form(&mut self, name: &str, within: Option<&str>) {
        let mut body = Vec::new();
        if let Some(within) = within {
            body.extend([Token::command(&format!("the{within}")), Token::Char('.')]);
        }
        body.extend(shown("arabic", name));
        self.is_global = true;
        self.define_as(&format!("the{name}"), body);
    }

    fn reset_with(&mut self, name: &str, within: &str) {
        self.counters
            .entry(within.to_owned())
            .or_default()
            .resets
            .push(name.to_owned());
    }

    pub fn value(&self, name: &str) -> i64 {
        self.counters.get(name).map_or(0, |counter| counter.value)
    }

    pub fn set_counter(&mut self, name: &str, value: i64) {
        self.counters.entry(name.to_owned()).or_default().value = value;
    }

    pub fn step(&mut self, name: &str) {
        self.set_counter(name, self.value(name).saturating_add(1));
        let mut waiting = self.counters[name].resets.clone();
        while self.input.spend(waiting.len())
            && let Some(name) = waiting.pop()
        {
            let counter = self.counters.entry(name).or_default();
            counter.value = 0;
            waiting.extend_from_slice(&counter.resets);
        }
    }

    /// The counter as `\the…` shows it.
    pub fn form(&mut self, name: &str) -> Tokens {
        self.expanded(vec![
            Token::command(&format!("the{name}")).at(self.input.place),
        ])
    }

    /// The value of a sum of whole numbers.
    pub fn number(&mut self, mut tokens: Tokens) -> Option<i64> {
        tokens.retain(|placed| !placed.token.is_command("numexpr"));
        let tokens = self.expanded(tokens);
        if tokens
            .iter()
            .any(|placed| placed.token.command_name().is_some())
        {
            return None;
        }
        let sum = plain(&tokens).replace(' ', "").replace('-', "+-");
        let mut terms = sum.trim_start_matches('+').split('+');
        terms.try_fold(0_i64, |total, term| total.checked_add(term.parse().ok()?))
    }
}

/// A command such as `\alph{enumi}`.
pub fn shown(style: &str, counter: &str) -> Vec<Token> {
    let mut tokens = vec![Token::command(style), Token::Open];
    tokens.extend(counter.chars().map(Token::Char));
    tokens.push(Token::Close);
    tokens
}

pub fn written(value: i64, style: &str) -> String {
    match (style, value) {
        ("alph", 1..=26) => char::from(b'a' + value as u8 - 1).to_string(),
        ("Alph", 1..=26) => char::from(b'A' + value as u8 - 1).to_string(),
        ("roman", 1..4000) => roman(value),
        ("Roman", 1..4000) => roman(value).to_uppercase(),
        ("alph" | "Alph" | "roman" | "Roman", 0) => String::new(),
        _ => value.to_string(),
    }
}

fn roman(mut value: i64) -> String {
    const WORTHS: [i64; 13] = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    let mut text = String::new();
    for (worth, letters) in WORTHS
        .into_iter()
        .zip("m cm d cd c xc l xl x ix v iv i".split(' '))
    {
        text.push_str(&letters.repeat((value / worth) as usize));
        value %= worth;
    }
    text
}
