//! `law`: identities of regexes with variables.

use super::output::{Exit, Printer, one_of};
use crate::error::Result;
use crate::named::Named;
use crate::notation::Syntax;
use crate::tools::law;

/// Test an identity of regexes with variables
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  grader law '(R+S)* = (R*S*)*'
  grader law '(R+S)* = R*+S*'")]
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
        let tested = law::test(&self.identity, self.syntax)?;
        self.printer.print(&tested.text(), &tested.json())?;
        Ok(tested.verdict().into())
    }
}
