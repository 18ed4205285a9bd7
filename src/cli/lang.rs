//! The flags that say how a tool reads its LANG arguments.

use super::output::one_of;
use crate::document::decode::normalised;
use crate::named::Named;
use crate::notation::Syntax;
use crate::spec::options::checked_alphabet;
use crate::theory::Alphabet;
use crate::theory::cfg::pda::Acceptance;
use crate::theory::effort::DEFAULT_STEPS;
use crate::theory::turing::Extent;
use crate::tools::load::Setup;

#[derive(clap::Args)]
pub struct Reading {
    /// The symbols in order, as in 01, or between commas, as in if,else
    /// [default: those used, sorted]
    #[arg(long, value_parser = alphabet)]
    alphabet: Option<Alphabet>,
    /// How regexes are read and written
    #[arg(long, default_value = "textbook", value_parser = one_of(Syntax::choices()))]
    syntax: Syntax,
    /// How a PDA accepts
    #[arg(long, value_name = "MODE", default_value = "final-state")]
    #[arg(value_parser = one_of(Acceptance::choices()))]
    accept_by: Acceptance,
    /// Whether a Turing machine's tape has a left end
    #[arg(long, default_value = "two-way", value_parser = one_of(Extent::choices()))]
    tape: Extent,
    /// The steps allowed before the result is undecided
    #[arg(long, value_name = "STEPS", default_value_t = DEFAULT_STEPS)]
    budget: u64,
}

impl Reading {
    pub fn setup(&self) -> Setup {
        Setup {
            alphabet: self.alphabet.clone(),
            syntax: self.syntax,
            acceptance: self.accept_by,
            extent: self.tape,
            steps: self.budget,
        }
    }
}

/// Reads `01` as a symbol for each character, and `if,else` or `if else` as a list.
fn alphabet(text: &str) -> Result<Alphabet, String> {
    let text = normalised(text.to_owned());
    // A comma at either end separates nothing, so `01,` has three symbols.
    let is_list = text.trim_matches(',').contains([',', ' ']);
    if !is_list {
        return checked_alphabet(text.chars().map(String::from).collect());
    }
    let comma_is_symbol = text.split(' ').any(|name| name == ",");
    let separators: &[char] = if comma_is_symbol { &[' '] } else { &[' ', ','] };
    let names = text.split(separators).filter(|name| !name.is_empty());
    checked_alphabet(names.map(String::from).collect())
}
