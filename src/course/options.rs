//! The settings that grader.toml, an assignment and a problem may each give; the innermost wins.

use super::document::Value;
use crate::error::Result;
use crate::notation::diagnostic::quoted;
use crate::notation::{Limits, Settings, Syntax};
use crate::theory::Alphabet;
use crate::theory::budget::DEFAULT_STEPS;
use crate::theory::cfg::pda::Acceptance;

pub const KEYS: &[&str] =
    &["alphabet", "syntax", "answer", "require", "points", "credit", "feedback", "unrefuted", "accept_by", "budget"];
pub const ACCEPTANCES: [(&str, Acceptance); 2] =
    [("final-state", Acceptance::FinalState), ("empty-stack", Acceptance::EmptyStack)];
const MOST_SYMBOLS: usize = 1_000;

/// How much a student is told. A message has the lowest level at which it is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Verdict,
    Counterexample,
    Hint,
    Solution,
    /// Never shown to a student.
    Staff,
}

impl Level {
    pub const NAMES: [(&str, Self); 4] = [
        ("verdict", Self::Verdict),
        ("counterexample", Self::Counterexample),
        ("hint", Self::Hint),
        ("solution", Self::Solution),
    ];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Regex,
    Dfa,
    Nfa,
    Grammar,
    Pda,
    Any,
}

impl Kind {
    pub const NAMES: [(&str, Self); 6] = [
        ("regex", Self::Regex),
        ("dfa", Self::Dfa),
        ("nfa", Self::Nfa),
        ("grammar", Self::Grammar),
        ("pda", Self::Pda),
        ("any", Self::Any),
    ];

    pub fn noun(self) -> &'static str {
        ["a regex", "a DFA", "an NFA", "a grammar", "a PDA", "any form"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Requirement {
    Complete,
    Minimal,
    EpsilonFree,
    Deterministic,
    Regular,
    RightLinear,
    LeftLinear,
    Cnf,
    Gnf,
    Ll1,
    Unambiguous,
}

impl Requirement {
    pub const NAMES: [(&str, Self); 11] = [
        ("complete", Self::Complete),
        ("minimal", Self::Minimal),
        ("epsilon-free", Self::EpsilonFree),
        ("deterministic", Self::Deterministic),
        ("regular", Self::Regular),
        ("right-linear", Self::RightLinear),
        ("left-linear", Self::LeftLinear),
        ("cnf", Self::Cnf),
        ("gnf", Self::Gnf),
        ("ll1", Self::Ll1),
        ("unambiguous", Self::Unambiguous),
    ];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].0
    }

    /// The kinds of answer that the requirement says something about.
    pub fn concerns(self) -> &'static [Kind] {
        match self {
            Self::Complete | Self::Minimal => &[Kind::Dfa, Kind::Nfa],
            Self::EpsilonFree => &[Kind::Dfa, Kind::Nfa, Kind::Grammar, Kind::Pda],
            Self::Deterministic => &[Kind::Dfa, Kind::Nfa, Kind::Pda],
            _ => &[Kind::Grammar],
        }
    }
}

/// What an answer with neither a proof nor a counterexample earns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unrefuted {
    Credit,
    Review,
    Zero,
}

impl Unrefuted {
    pub const NAMES: [(&str, Self); 3] = [("credit", Self::Credit), ("review", Self::Review), ("zero", Self::Zero)];
}

#[derive(Clone, Debug)]
pub struct Options {
    /// Its alphabet is empty until one is given.
    pub settings: Settings,
    pub kinds: Vec<Kind>,
    pub requirements: Vec<Requirement>,
    pub points: f64,
    pub partial: bool,
    pub feedback: Level,
    pub unrefuted: Unrefuted,
    pub steps: u64,
}

impl Options {
    /// The steps for the staff's own languages and solutions, which a small `budget` must not fail.
    pub fn ample_steps(&self) -> u64 {
        self.steps.max(DEFAULT_STEPS)
    }

    pub fn new(limits: Limits) -> Self {
        Self {
            settings: Settings { limits, ..Settings::new(Alphabet::new([""]), Syntax::Textbook) },
            kinds: vec![Kind::Any],
            requirements: Vec::new(),
            points: 1.0,
            partial: false,
            feedback: Level::Hint,
            unrefuted: Unrefuted::Credit,
            steps: DEFAULT_STEPS,
        }
    }

    pub fn overridden_by(&self, table: &Value) -> Result<Self> {
        let mut own = self.clone();
        for value in table.entries()? {
            match value.key {
                "alphabet" => own.settings.alphabet = alphabet(&value)?,
                "syntax" => own.settings.syntax = value.choice(&Syntax::NAMES)?,
                "accept_by" => own.settings.acceptance = value.choice(&ACCEPTANCES)?,
                "answer" if value.items().is_empty() => {
                    return Err(value.error("`answer` must allow at least one kind"));
                }
                "answer" => own.kinds = table.each("answer", |kind| kind.choice(&Kind::NAMES))?,
                "require" => own.requirements = table.each("require", |name| name.choice(&Requirement::NAMES))?,
                "points" => own.points = value.number(1_000_000.0)?,
                "credit" => own.partial = value.choice(&[("exact", false), ("partial", true)])?,
                "feedback" => own.feedback = value.choice(&Level::NAMES)?,
                "unrefuted" => own.unrefuted = value.choice(&Unrefuted::NAMES)?,
                "budget" => own.steps = value.count(1..=usize::MAX)? as u64,
                _ => {}
            }
        }
        Ok(own)
    }

    pub fn allows(&self, kind: Kind) -> bool {
        self.kinds.contains(&kind) || self.kinds.contains(&Kind::Any)
    }

    pub fn requires(&self, requirement: Requirement) -> bool {
        self.requirements.contains(&requirement)
    }

    /// The same settings as TOML, for a file that must stand alone.
    pub fn to_table(&self) -> toml::Table {
        fn name<T: PartialEq>(names: &[(&'static str, T)], value: T) -> toml::Value {
            names.iter().find(|(_, own)| *own == value).map_or("", |(name, _)| name).into()
        }
        let alphabet = &self.settings.alphabet;
        let entries = [
            ("alphabet", alphabet.names().to_vec().into()),
            ("syntax", self.settings.syntax.name().into()),
            ("answer", Vec::from_iter(self.kinds.iter().map(|&kind| name(&Kind::NAMES, kind))).into()),
            ("require", Vec::from_iter(self.requirements.iter().map(|own| own.name())).into()),
            ("points", self.points.into()),
            ("credit", if self.partial { "partial" } else { "exact" }.into()),
            ("feedback", name(&Level::NAMES, self.feedback)),
            ("unrefuted", name(&Unrefuted::NAMES, self.unrefuted)),
            ("accept_by", name(&ACCEPTANCES, self.settings.acceptance)),
            ("budget", (self.steps as i64).into()),
        ];
        entries
            .into_iter()
            .filter(|(key, _)| *key != "alphabet" || alphabet.len() > 0)
            .map(|(key, value)| (key.to_owned(), value))
            .collect()
    }
}

pub fn alphabet(value: &Value) -> Result<Alphabet> {
    let names: Vec<String> = if value.is_list() {
        value.items().iter().map(|name| name.text().map(str::to_owned)).collect::<Result<_>>()?
    } else {
        value.text()?.chars().map(String::from).collect()
    };
    let is_comma_list = !value.is_list()
        && names.len() % 2 == 1
        && names.len() > 1
        && names.iter().skip(1).step_by(2).all(|name| name == ",");
    if is_comma_list {
        return Err(
            value.error("write the symbols with nothing between them, as in \"ab\", or as a list: [\"a\", \"b\"]")
        );
    }
    checked_alphabet(names).map_err(|reason| value.error(reason))
}

pub fn checked_alphabet(names: Vec<String>) -> std::result::Result<Alphabet, String> {
    if !(1..=MOST_SYMBOLS).contains(&names.len()) {
        Err(format!("an alphabet has from 1 to {MOST_SYMBOLS} symbols"))
    } else if names.iter().any(|name| name.is_empty() || name.contains(|c: char| c.is_whitespace() || c.is_control())) {
        Err("a symbol may not be empty or hold a space; write longer symbols as a list: [\"if\", \"else\"]".to_owned())
    } else if let Some((_, name)) = names.iter().enumerate().find(|(at, name)| names[..*at].contains(name)) {
        Err(format!("the symbol {} is in the alphabet twice", quoted(name)))
    } else {
        Ok(Alphabet::new(names))
    }
}
