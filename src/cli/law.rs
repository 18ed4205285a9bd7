//! `law`: identities of regexes with variables.

use super::compare::{Outcome, exit};
use super::output::{Exit, Printer, one_of};
use crate::error::{Error, Result};
use crate::named::Named;
use crate::notation::{Syntax, law};
use crate::question::message::shown;
use crate::theory::{Alphabet, Budget, Gap, compare};
use serde_json::json;

/// Test an identity of regexes with variables
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  grader law '(R+S)* = (R*S*)*'\n  grader law '(R+S)* = R*+S*'")]
pub struct Law {
    /// Two regexes and `=`; every letter is a variable
    #[arg(value_name = "IDENTITY")]
    identity: String,
    /// How regexes are read
    #[arg(long, default_value = "textbook", value_parser = one_of(Syntax::choices()))]
    syntax: Syntax,
    #[command(flatten)]
    printer: Printer,
}

impl Law {
    pub fn run(self) -> Result<Exit> {
        let law = law::read(&self.identity, self.syntax)
            .map_err(|error| Error::of(&error, "<argument>", &self.identity))?;
        let (variables, comparison) = (
            &law.settings.alphabet,
            compare(&law.sides[0], &law.sides[1], &mut Budget::default()),
        );
        let mut value = json!(Outcome::new(None, &comparison, variables));
        let found = Gap::first_of(&comparison.gaps)?;
        value["holds"] = found.is_none().into();
        let text = match found {
            None => "holds: the two sides are equal for all languages\n".to_owned(),
            Some((word, on_left)) => {
                let letters = Alphabet::new(
                    ('a'..='z')
                        .map(String::from)
                        .chain((1..).map(|number| format!("x{number}")))
                        .take(variables.len()),
                );
                let pairs = || variables.names().iter().zip(letters.names());
                value["substitution"] = pairs()
                    .map(|(variable, letter)| (variable.clone(), json!(letter)))
                    .collect::<serde_json::Map<_, _>>()
                    .into();
                value["word"] = letters.spell(&word).into();
                let substitution = Vec::from_iter(
                    pairs().map(|(variable, letter)| format!("{variable} = {letter}, ")),
                )
                .concat();
                let (side, written) = (
                    if on_left { "left" } else { "right" },
                    variables.show(&word),
                );
                let lead = if substitution.is_empty() { "" } else { "with " };
                format!(
                    "fails: {lead}{substitution}only the {side} side has {} ({written})\n",
                    shown(&word, &letters)
                )
            }
        };
        self.printer
            .print(&text, &value)
            .map(|()| exit(comparison.relation()))
    }
}
