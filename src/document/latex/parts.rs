//! Sections, theorems, problems and solutions.

use std::rc::Rc;

use super::input::is_length;
use super::labels::{is_number, is_numbered, is_solution_word, is_typed_label};
use super::lexer::snippet;
use super::state::{Expander, List, ListStyle, Macro, Meaning, Theorem, unplaced};
use super::tokens::{Mark, Placed, Token, Tokens, plain, setting, trimmed};
use crate::keywords::Keyword;

/// A heading's level is its index.
const SECTIONS: [&str; 7] = [
    "part",
    "chapter",
    "section",
    "subsection",
    "subsubsection",
    "paragraph",
    "subparagraph",
];
const RUN_IN_LEVEL: usize = 5;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Problem,
    Part,
    Solution,
}

/// What an environment or a command is for, going by its name alone.
pub fn role(name: &str) -> Option<Role> {
    let name = name.trim_end_matches('*');
    let stem = ["homework", "hw", "my"]
        .iter()
        .find_map(|prefix| name.strip_prefix(prefix));
    let name = stem.unwrap_or(name);
    if name.len() < 3 {
        return None;
    }
    let is_exam_solution = name.starts_with("solutionor") || name == "solutionbox";
    if is_solution_word(name) || is_exam_solution || name == "proof" {
        Some(Role::Solution)
    } else if Keyword::Problem.is(name) || is_shortened_problem(name) {
        Some(Role::Problem)
    } else {
        let is_subproblem = name
            .strip_prefix("sub")
            .is_some_and(|rest| Keyword::Problem.is(rest));
        (is_subproblem || Keyword::Part.is(name)).then_some(Role::Part)
    }
}

/// `ejer` and `exer` are cut from a keyword. Three letters would take in `pro` and `pre`.
fn is_shortened_problem(name: &str) -> bool {
    name.len() > 3
        && Keyword::Problem
            .words()
            .iter()
            .any(|word| word.starts_with(name))
}

impl Expander<'_> {
    /// Whether the command opened a section, a problem or a solution.
    pub fn part_command(&mut self, command: &str) -> bool {
        let is_in_problem = self
            .lists
            .iter()
            .any(|list| list.style == ListStyle::Problem);
        if let Some(level) = SECTIONS.iter().position(|section| *section == command)
            && !(command == "part" && is_in_problem)
        {
            self.section(level);
            return true;
        }
        match role(command) {
            // `\prob` is as likely a probability.
            Some(role) if !self.in_mathematics && !self.in_picture() && command != "prob" => {
                self.undefined_part(role);
                true
            }
            _ => false,
        }
    }

    fn section(&mut self, level: usize) {
        let is_starred = self.input.star();
        self.input.option();
        let title = self.input.argument();
        self.has_problems |= Keyword::Problem.opening(&plain(&title)).is_some();
        if level < RUN_IN_LEVEL {
            self.close_endless_environments();
            self.lists
                .retain(|list| !matches!(list.style, ListStyle::Problem | ListStyle::Part));
        }
        let mut counter = None;
        if !is_starred && level as i64 - 1 <= self.value("secnumdepth") {
            self.step(SECTIONS[level]);
            let number = plain(&self.form(SECTIONS[level]));
            counter = (!number.is_empty()).then(|| number.into());
        }
        self.emit(Token::Mark(Mark::Heading {
            level: level as u8,
            counter,
        }));
        self.input.insert([Token::Close]);
        self.input.put_back(title);
        self.input.insert([Token::Open]);
    }

    /// Whether the command declared a kind of theorem or of box.
    pub fn declaration(&mut self, command: &str) -> bool {
        match command {
            "newtheorem" => {
                let is_starred = self.input.star();
                let name = self.word();
                let shared = self.input.option().map(|counter| plain(&counter));
                let title = self.input.argument();
                let within = self.input.option().map(|counter| plain(&counter));
                let counter = shared.or_else(|| Some(self.counter_for(&name, within)));
                let counter = counter.filter(|_| !is_starred);
                self.new_theorem(
                    &name,
                    Theorem {
                        title,
                        counter,
                        is_box: false,
                    },
                );
            }
            "declaretheorem" => {
                let mut options = self.input.option().unwrap_or_default();
                let name = self.word();
                options.extend(snippet(","));
                options.extend(self.input.option().unwrap_or_default());
                let title = setting(&options, &["name", "title"]).map(<[_]>::to_vec);
                let title = title.unwrap_or_else(|| snippet(&name));
                let is_counted =
                    setting(&options, &["numbered"]).is_none_or(|is| plain(is) != "no");
                let counter = is_counted.then(|| self.counter_from(&name, &options));
                self.new_theorem(
                    &name,
                    Theorem {
                        title,
                        counter,
                        is_box: false,
                    },
                );
            }
            "newtcbtheorem" => {
                let options = self.input.option().unwrap_or_default();
                let (name, title) = (self.word(), self.input.argument());
                self.skip_arguments("mm");
                let counter = Some(self.counter_from(&name, &options));
                self.new_theorem(
                    &name,
                    Theorem {
                        title,
                        counter,
                        is_box: true,
                    },
                );
            }
            "newtcolorbox" | "renewtcolorbox" => self.new_box(),
            _ => return false,
        }
        true
    }

    fn new_theorem(&mut self, name: &str, theorem: Theorem) {
        self.define(name.into(), Meaning::Theorem(Rc::new(theorem)));
    }

    fn counter_for(&mut self, name: &str, within: Option<String>) -> String {
        self.new_counter(name, within.as_deref());
        self.define_form(name, within.as_deref());
        name.to_owned()
    }

    fn counter_from(&mut self, name: &str, options: &[Placed]) -> String {
        if let Some(shared) = setting(options, &["use counter", "use counter from", "sibling"]) {
            return plain(shared);
        }
        let within = setting(options, &["number within", "numberwithin", "within"]);
        self.counter_for(name, within.map(plain))
    }

    fn new_box(&mut self) {
        let options = self.input.option().unwrap_or_default();
        let name = self.word();
        let parameters = self.counted_parameters();
        let mut body = Vec::new();
        if !options.is_empty() {
            let counter = self.counter_from(&name, &options);
            body = unplaced(snippet(&format!(
                "\\stepcounter{{{counter}}}\\def\\thetcbcounter{{\\csname the{counter}\\endcsname}}"
            )));
        }
        body.extend([Token::Begin("tcolorbox".into()), Token::Char('[')]);
        body.extend(self.body());
        body.push(Token::Char(']'));
        let closing = Some(vec![Token::End("tcolorbox".into())]);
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

    pub fn theorem(&mut self, theorem: &Theorem) {
        let mut note = self.input.option();
        if theorem.is_box {
            note = Some(self.input.argument());
            self.input.argument();
        }
        let mut note = self.expanded(note.unwrap_or_default());
        let mut title = self.expanded(theorem.title.clone());
        title.push(Token::Space.at(self.input.place));
        if let Some(counter) = &theorem.counter {
            self.step(counter);
            title.extend(self.form(counter));
        } else if is_number(&plain(&note)) {
            title.append(&mut note);
        }
        self.titled(title);
        if !trimmed(&note).is_empty() {
            // Without a dash before it, a note such as `2` would pass for a label.
            self.emit_all(snippet("— "));
            self.emit_all(note);
            self.emit(Token::command("par"));
        }
    }

    /// Opens what has this title, which is expanded already.
    pub fn titled(&mut self, title: Tokens) {
        let text = plain(&title);
        let is_solution = [Keyword::Solution, Keyword::Answer].map(|word| is_numbered(word, &text));
        let is_bare_problem = Keyword::Problem.is(text.trim_end_matches(['.', ':', ' ']));
        if is_solution_word(&text) {
            self.emit(Token::Mark(Mark::Solution));
        } else if is_solution.contains(&true) {
            // Where no problems are set out, the solutions' numbers are all that there is.
            if !self.has_problems
                && self
                    .lists
                    .iter()
                    .all(|list| list.style != ListStyle::Numbered)
            {
                self.open_part(ListStyle::Problem, title);
            }
            self.emit(Token::Mark(Mark::Solution));
        } else if is_numbered(Keyword::Problem, &text) || is_bare_problem {
            self.has_problems = true;
            self.open_part(ListStyle::Problem, title);
        } else if is_typed_label(&text) {
            let is_problem = text.starts_with(|c: char| c.is_ascii_digit());
            self.open_part(
                if is_problem {
                    ListStyle::Problem
                } else {
                    ListStyle::Part
                },
                title,
            );
        } else {
            self.emit(Token::Paragraph);
            self.emit_all(title);
            self.emit(Token::Paragraph);
        }
    }

    /// Opens a problem or a part that is in no list, after the last of its kind.
    fn open_part(&mut self, style: ListStyle, label: Tokens) {
        let is_loose = |list: &&List| {
            matches!(
                list.style,
                ListStyle::Problem | ListStyle::Part | ListStyle::Titled
            )
        };
        let first_loose = self.lists.len() - self.lists.iter().rev().take_while(is_loose).count();
        let earlier =
            (first_loose..self.lists.len()).find(|&index| self.lists[index].style == style);
        let index = earlier.unwrap_or_else(|| {
            let list = List {
                name: "".into(),
                style,
                counter: None,
                label: Vec::new(),
                depth: None,
            };
            self.lists.push(list);
            self.lists.len() - 1
        });
        // The `trivlist` that this is an item of is still to end.
        let later = self
            .lists
            .extract_if(index + 1.., |list| list.style == ListStyle::Titled);
        let titles = Vec::from_iter(later);
        self.numbered_item(index, label);
        self.lists.extend(titles);
    }

    /// The argument of a `\solution` is the answer, but that of the environment may be a number.
    pub fn undefined_environment(&mut self, role: Role) {
        let has_argument = matches!(self.input.peek(), Some(Token::Open | Token::Char('[')));
        if role != Role::Solution || !has_argument || self.scope_of("solutionbox").is_some() {
            return self.undefined_part(role);
        }
        self.input
            .option_if(|option| is_length(option) || is_solution_word(&plain(option)));
        match self.given_number() {
            Some(number) => self.titled(snippet(&format!("Solution {number}"))),
            None => self.emit(Token::Mark(Mark::Solution)),
        }
    }

    /// A problem, part or solution whose definition is not at hand.
    fn undefined_part(&mut self, role: Role) {
        if role == Role::Solution {
            let title = self
                .input
                .option_if(|option| is_length(option) || is_solution_word(&plain(option)));
            // What comes before a proof is the answer, and not the question.
            if title.is_none() && self.scope_of("proof").is_some() {
                return self.emit(Token::Paragraph);
            }
            if self.scope_of("solutionbox").is_some() {
                self.input.argument();
            }
            return self.emit(Token::Mark(Mark::Solution));
        }
        let (counter, style) = match role {
            Role::Problem => ("question", ListStyle::Problem),
            Role::Part | Role::Solution => ("partno", ListStyle::Part),
        };
        let given = self.given_number();
        match given.as_ref().map(|number| number.parse()) {
            Some(Ok(number)) => self.set_counter(counter, number),
            Some(Err(_)) | None => self.step(counter),
        }
        let number = given.unwrap_or_else(|| plain(&self.form(counter)));
        let label = if role == Role::Problem {
            self.has_problems = true;
            self.set_counter("partno", 0);
            format!("Problem {number}")
        } else {
            format!("({})", number.trim_matches(['(', ')']))
        };
        let place = self.input.place;
        self.open_part(
            style,
            label
                .chars()
                .map(|sign| Token::Char(sign).at(place))
                .collect(),
        );
    }

    /// Takes the number from the arguments, if there is one. Any others stay, as text.
    fn given_number(&mut self) -> Option<String> {
        let mut others = Vec::new();
        let mut number = None;
        // In `[10]{3}` the option is the points.
        for is_option in [true, false] {
            let argument = match self.input.peek() {
                Some(Token::Char('[')) if is_option => self.input.option(),
                Some(Token::Open) if !is_option => Some(self.input.argument()),
                _ => None,
            };
            let Some(argument) = argument else {
                continue;
            };
            let text = plain(&argument);
            let rest = text[Keyword::Problem.opening(&text).unwrap_or(0)..].trim();
            let has_formula = argument
                .iter()
                .any(|placed| placed.token == Token::Char('$'));
            if is_number(rest) && !has_formula {
                number = Some(rest.to_owned());
            } else {
                others.extend(argument);
                others.push(Token::command("par").at(self.input.place));
            }
        }
        self.input.put_back(others);
        number
    }
}
