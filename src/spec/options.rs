//! The settings that grader.toml, an assignment and a problem may each give; the innermost wins.

use super::Value;
use crate::error::Result;
use crate::named::Named;
use crate::notation::{Kind, Settings, Syntax};
use crate::phrase::quoted;
use crate::theory::Alphabet;
use crate::theory::effort::DEFAULT_STEPS;
use crate::theory::turing::Extent;

pub const KEYS: &[&str] = &[
    "alphabet",
    "syntax",
    "answer",
    "require",
    "allow",
    "points",
    "credit",
    "feedback",
    "unrefuted",
    "accept_by",
    "tape",
    "budget",
];

const MOST_SYMBOLS: usize = 1_000;
const MOST_POINTS: f64 = 1_000_000.0;

/// How much a student is told. A message has the lowest level at which it is shown.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, strum::IntoStaticStr, strum::VariantArray,
)]
#[strum(serialize_all = "kebab-case")]
pub enum Level {
    Verdict,
    Counterexample,
    Hint,
    Solution,
    /// Never shown to a student.
    Staff,
}

impl Level {
    /// The levels that an assignment or a flag may set, with their names.
    pub fn for_students() -> Vec<(&'static str, Self)> {
        let mut levels = Self::choices();
        levels.retain(|(_, level)| *level != Self::Staff);
        levels
    }
}

/// A value of the setting `require`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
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
    Halts,
    OneTape,
}

impl Requirement {
    /// The kinds of answer that the requirement says something about.
    pub fn concerns(self) -> &'static [Kind] {
        match self {
            Self::Complete | Self::Minimal => &[Kind::Dfa, Kind::Nfa],
            Self::EpsilonFree => &[Kind::Dfa, Kind::Nfa, Kind::Grammar, Kind::Pda],
            Self::Deterministic => &[Kind::Dfa, Kind::Nfa, Kind::Pda, Kind::Tm],
            Self::Halts | Self::OneTape => &[Kind::Tm],
            Self::Regular
            | Self::RightLinear
            | Self::LeftLinear
            | Self::Cnf
            | Self::Gnf
            | Self::Ll1
            | Self::Unambiguous => &[Kind::Grammar],
        }
    }
}

/// A value of the setting `allow`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Allowance {
    /// Stars and brackets on an automaton's arrows.
    RegexLabels,
    /// The same in a grammar's rules.
    Ebnf,
}

/// Whether a wrong answer can earn anything.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Credit {
    Exact,
    Partial,
}

/// What an answer with neither a proof nor a counterexample earns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Unrefuted {
    Credit,
    Review,
    Zero,
}

#[derive(Clone, Debug)]
pub struct Options {
    /// Its alphabet is empty until one is given.
    pub settings: Settings,
    pub kinds: Vec<Kind>,
    pub requirements: Vec<Requirement>,
    pub allowances: Vec<Allowance>,
    pub points: f64,
    pub credit: Credit,
    pub feedback: Level,
    pub unrefuted: Unrefuted,
    /// The setting `budget`.
    pub steps: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            settings: Settings::new(Alphabet::new([""]), Syntax::Textbook),
            kinds: vec![Kind::Any],
            requirements: Vec::new(),
            allowances: Vec::new(),
            points: 1.0,
            credit: Credit::Exact,
            feedback: Level::Hint,
            unrefuted: Unrefuted::Credit,
            steps: DEFAULT_STEPS,
        }
    }
}

impl Options {
    /// These settings, with those that the table gives in their place.
    pub fn overridden_by(&self, table: &Value) -> Result<Self> {
        let mut options = self.clone();
        for value in table.entries()? {
            match value.key {
                "alphabet" => options.settings.alphabet = alphabet(&value)?,
                "syntax" => options.settings.syntax = value.named()?,
                "accept_by" => options.settings.acceptance = value.named()?,
                "tape" => options.settings.extent = value.named()?,
                "answer" if value.items().is_empty() => {
                    return Err(value.error("`answer` must allow at least one kind"));
                }
                "answer" => options.kinds = table.each("answer", Value::named)?,
                "require" => options.requirements = table.each("require", Value::named)?,
                "allow" => options.allowances = table.each("allow", Value::named)?,
                "points" => options.points = value.number(MOST_POINTS)?,
                "credit" => options.credit = value.named()?,
                "feedback" => options.feedback = value.choice(&Level::for_students())?,
                "unrefuted" => options.unrefuted = value.named()?,
                "budget" => options.steps = value.steps()?,
                // The table's other keys are checked by whoever reads it.
                _ => {}
            }
        }
        Ok(options)
    }

    pub fn allows(&self, kind: Kind) -> bool {
        kind.is_among(&self.kinds)
    }

    pub fn requires(&self, requirement: Requirement) -> bool {
        self.requirements.contains(&requirement)
    }

    pub fn gives_partial_credit(&self) -> bool {
        self.credit == Credit::Partial
    }

    /// The same settings as TOML, for a file that must stand alone.
    pub fn to_table(&self) -> toml::Table {
        fn names(values: &[impl Named]) -> toml::Value {
            Vec::from_iter(values.iter().map(|value| value.name())).into()
        }
        let mut table = toml::Table::new();
        let mut set = |key: &str, value: toml::Value| table.insert(key.to_owned(), value);
        if self.settings.alphabet.len() > 0 {
            set("alphabet", self.settings.alphabet.names().to_vec().into());
        }
        set("syntax", self.settings.syntax.name().into());
        set("answer", names(&self.kinds));
        set("require", names(&self.requirements));
        // An earlier release can read a file without these keys.
        if !self.allowances.is_empty() {
            set("allow", names(&self.allowances));
        }
        if self.settings.extent != Extent::default() {
            set("tape", self.settings.extent.name().into());
        }
        set("points", self.points.into());
        set("credit", self.credit.name().into());
        set("feedback", self.feedback.name().into());
        set("unrefuted", self.unrefuted.name().into());
        set("accept_by", self.settings.acceptance.name().into());
        set(
            "budget",
            i64::try_from(self.steps).unwrap_or(i64::MAX).into(),
        );
        table
    }
}

/// An alphabet written as a string of one-character symbols, or as a list.
pub fn alphabet(value: &Value) -> Result<Alphabet> {
    let mut names = Vec::new();
    if value.is_list() {
        for name in value.items() {
            names.push(name.text()?.to_owned());
        }
    } else {
        names.extend(value.text()?.chars().map(String::from));
        if has_commas_between(&names) {
            return Err(value.error(
                "write the symbols with nothing between them, as in \"ab\", or as a list: \
                 [\"a\", \"b\"]",
            ));
        }
    }
    checked_alphabet(names).map_err(|reason| value.error(reason))
}

/// Whoever writes "a,b" does not mean the comma as a symbol.
fn has_commas_between(characters: &[String]) -> bool {
    let mut gaps = characters.iter().skip(1).step_by(2);
    characters.len() > 1 && characters.len() % 2 == 1 && gaps.all(|gap| gap == ",")
}

/// The alphabet, or the reason why these names make none.
pub fn checked_alphabet(names: Vec<String>) -> std::result::Result<Alphabet, String> {
    if !(1..=MOST_SYMBOLS).contains(&names.len()) {
        return Err(format!("an alphabet has from 1 to {MOST_SYMBOLS} symbols"));
    }
    let is_invisible = |character: char| character.is_whitespace() || character.is_control();
    if names
        .iter()
        .any(|name| name.is_empty() || name.contains(is_invisible))
    {
        let advice = "write longer symbols as a list: [\"if\", \"else\"]";
        return Err(format!(
            "a symbol may not be empty or hold a space; {advice}"
        ));
    }
    for (index, name) in names.iter().enumerate() {
        if names[..index].contains(name) {
            return Err(format!(
                "the symbol {} is in the alphabet twice",
                quoted(name)
            ));
        }
    }
    Ok(Alphabet::new(names))
}
