//! What a text looks like, whether or not it can be read.

use crate::keywords::{Keyword, is_han};
use crate::notation::probe::{cleaned, format_of, is_prose};
use crate::notation::{Format, Settings};

const RULE_ARROWS: [&str; 3] = ["->", "::=", ":="];
const OPERATORS: [char; 6] = ['*', '+', '|', '∪', '^', '?'];
/// A row of a table may have words in it, but not many.
const MOST_TOKENS_IN_A_ROW: usize = 6;
/// With fewer words, a line that has an arrow is a rule or an arrow with long names.
const FEWEST_WORDS_AROUND_AN_ARROW: usize = 3;

/// The kinds of answer whose pieces may belong together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Regex,
    Grammar,
    /// A finite automaton, a PDA or a Turing machine.
    Machine,
}

impl From<Format> for Family {
    fn from(format: Format) -> Self {
        match format {
            Format::Regex => Self::Regex,
            Format::Grammar => Self::Grammar,
            Format::Automaton | Format::Pda | Format::Tm => Self::Machine,
        }
    }
}

/// A text once it is cleaned.
pub struct Shape<'a> {
    text: String,
    settings: &'a Settings,
}

impl<'a> Shape<'a> {
    pub fn of(text: &str, settings: &'a Settings) -> Self {
        let text = cleaned(text, settings).trim().to_owned();
        Self { text, settings }
    }

    pub fn is_blank(&self) -> bool {
        // A rule between sections, or the full stop after a formula.
        let is_a_rule = self.text.len() > 2 && self.text.chars().all(|sign| "-=*_ ".contains(sign));
        self.text.chars().all(|sign| ".,;:".contains(sign)) || is_a_rule
    }

    /// Without spaces, for comparing.
    pub fn compact(&self) -> String {
        self.text
            .split_whitespace()
            .collect::<String>()
            .replace(['^', '{', '}'], "")
            .replace(['|', '∪'], "+")
    }

    pub fn family(&self) -> Family {
        let has_state_fact = self
            .text
            .lines()
            .any(|line| opens_with(Keyword::Accepting, line));
        if let Some((head, _)) = self.text.lines().find_map(sides) {
            return if is_a_variable(head) && !has_state_fact {
                Family::Grammar
            } else {
                Family::Machine
            };
        }
        let has_start = self
            .text
            .lines()
            .any(|line| opens_with(Keyword::Start, line));
        if has_state_fact || has_start || self.text.contains("δ(") || self.text.contains('\t') {
            return Family::Machine;
        }
        // A table has neither an arrow nor a keyword.
        if self.text.contains('\n') {
            return format_of(&self.text, self.settings).into();
        }
        Family::Regex
    }

    /// `S => aSb => ab`, or a line `=> ab` that goes on with one.
    pub fn is_derivation(&self) -> bool {
        let mut forms = self.text.split("->").map(str::trim);
        let first = forms.next().unwrap_or_default();
        let later = Vec::from_iter(forms);
        let is_one_form = |form: &&str| !form.contains([' ', '|', ',', ';', '\n', '\t']);
        match &later[..] {
            [] => false,
            [_] => false,
            [middle @ .., _] => {
                (first.is_empty() || is_a_variable(first)) && middle.iter().all(is_one_form)
            }
        }
    }

    /// Whether it goes on with the line above: `=> ab` or `= 0*`.
    pub fn opens_with_an_arrow(&self) -> bool {
        self.text.starts_with("->")
    }

    pub fn has_an_arrow(&self) -> bool {
        sides(&self.text).is_some() || self.text.contains("δ(")
    }

    /// Whether it says something about a set or a number, and so is no slip in an answer.
    pub fn is_a_statement(&self) -> bool {
        let is_a_relation =
            |sign: char| "=<>⊂⊆∉:".contains(sign) && !self.settings.alphabet.uses(sign);
        !self.has_an_arrow() && self.text.contains(is_a_relation) || self.text.contains('\\')
    }

    /// Whether it may state a machine's start or its accepting states, or a grammar's start.
    pub fn may_be_a_fact(&self) -> bool {
        let is_a_tuple = self.text.contains('(') && self.text.matches(',').count() >= 3;
        let is_an_equation = self
            .text
            .split_once('=')
            .is_some_and(|(name, _)| name.trim().chars().count() <= 4);
        let mut starts = self
            .text
            .char_indices()
            .map(|(offset, _)| self.text.split_at(offset));
        let names_a_role = starts.any(|(earlier, rest)| {
            let starts_a_word = !earlier.ends_with(|c: char| c.is_alphabetic() && !is_han(c));
            starts_a_word
                && (opens_with(Keyword::Start, rest) || opens_with(Keyword::Accepting, rest))
        });
        is_a_tuple || is_an_equation || names_a_role
    }

    pub fn has_an_operator(&self) -> bool {
        self.text.contains(OPERATORS)
    }

    /// `Σ*` or `{0,1}*`, which a sentence uses for "any word".
    pub fn is_every_word(&self) -> bool {
        let Some(base) = self.compact().strip_suffix('*').map(str::to_owned) else {
            return false;
        };
        base == "Σ"
            || self.text.starts_with('{')
                && base.split(',').count() == self.settings.alphabet.len()
                && !base.contains(OPERATORS)
    }

    /// Whether it has an operator and a symbol, and hardly a letter that is none.
    pub fn resembles_a_regex(&self) -> bool {
        let alphabet = &self.settings.alphabet;
        let is_foreign =
            |sign: &char| sign.is_alphanumeric() && !alphabet.uses(*sign) && !"ελΣ".contains(*sign);
        let mut foreign = Vec::from_iter(self.text.chars().filter(is_foreign));
        foreign.sort_unstable();
        foreign.dedup();
        self.has_an_operator()
            && self.text.contains(|sign| alphabet.uses(sign))
            && foreign.len() <= 2
    }

    /// As in `0*1 (5 pts)` or `0*1, e.g. 001`.
    pub fn has_a_word_beside_a_regex(&self) -> bool {
        let is_a_word = |token: &str| {
            let letters = token
                .trim_matches(['(', ')', '[', ']', ',', '.'])
                .replace('.', "");
            letters.len() > 1
                && letters.chars().all(char::is_alphabetic)
                && !letters
                    .chars()
                    .any(|letter| self.settings.alphabet.uses(letter) && letters.len() < 3)
        };
        let mut later_tokens = self.text.split_whitespace().skip(1);
        self.has_an_operator()
            && !self.text.contains(['=', ':'])
            && !self.text.replace("<-", "").contains("->")
            && later_tokens.any(is_a_word)
    }

    /// Each variable with each of its alternatives.
    pub fn rules(&self) -> Vec<(String, String)> {
        let mut rules = Vec::new();
        for line in self.text.lines() {
            let line: String = line.split_whitespace().collect();
            if let Some((head, body)) = sides(line.trim_end_matches([',', '.', ';'])) {
                rules.extend(body.split('|').map(|one| (head.to_owned(), one.to_owned())));
            }
        }
        rules
    }

    /// Whether a line of text is a sentence, and not a row or an arrow whose states are words.
    pub fn is_a_sentence(&self) -> bool {
        let alphabet = &self.settings.alphabet;
        if let Some((left, _)) = sides(&self.text) {
            let words = left
                .split_whitespace()
                .filter(|word| word.len() > 1 && word.chars().all(char::is_alphabetic));
            let has_a_lead_in = left.trim().contains(' ')
                && left.split_whitespace().last().is_some_and(is_a_variable)
                && words.clone().count() > 0
                && !left.contains(['=', '{']);
            return words.count() >= FEWEST_WORDS_AROUND_AN_ARROW
                || has_a_lead_in
                || left.contains(is_han);
        }
        let tokens = Vec::from_iter(self.text.split_whitespace());
        let is_symbols = |token: &&str| {
            token
                .split(',')
                .all(|symbol| alphabet.find(symbol).is_some())
        };
        let is_an_arrow =
            matches!(&tokens[..], [_, label, _] if is_symbols(label) && *label != "a");
        let is_a_header = tokens.len() <= MOST_TOKENS_IN_A_ROW
            && tokens.iter().filter(|token| is_symbols(token)).count() >= alphabet.len().max(2)
            && tokens.last().is_some_and(is_symbols);
        if is_an_arrow || is_a_header || self.text.contains('\t') {
            return false;
        }
        let known = Settings {
            inferred: false,
            ..self.settings.clone()
        };
        is_prose(&self.text, &known)
            || self.text.contains(is_han) && !self.text.contains(['=', ':'])
    }
}

/// Short keywords such as `s` and `f` are also states.
fn opens_with(keyword: Keyword, line: &str) -> bool {
    keyword
        .opening(line.trim_start())
        .is_some_and(|length| length > 3)
}

/// The text before and after the first arrow of a rule.
fn sides(line: &str) -> Option<(&str, &str)> {
    RULE_ARROWS.iter().find_map(|arrow| line.split_once(arrow))
}

fn is_a_variable(head: &str) -> bool {
    let head = head
        .trim()
        .rsplit(['{', ')', ':'])
        .next()
        .unwrap_or_default()
        .trim();
    let is_a_name = head.starts_with(char::is_uppercase)
        && head
            .chars()
            .all(|sign| sign.is_alphanumeric() || "_'".contains(sign));
    is_a_name || head.starts_with('<') && head.ends_with('>')
}
