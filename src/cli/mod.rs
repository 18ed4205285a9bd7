//! The command line: arguments, output and exit statuses.

mod batch;
mod check;
mod class;
mod combine;
mod compare;
mod convert;
mod draw;
mod export;
mod grade;
mod info;
mod init;
mod lang;
mod law;
mod lint;
mod manual;
mod output;
mod progress;
mod results;
mod review;
mod run;
mod seal;
mod set_mark;
mod similar;
mod solve;
mod stored;
mod words;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use output::{Exit, print, tell};

use crate::course::config::DEEPEST_NESTING;
use crate::error::{Error, Result};
use crate::threads::on_deep_stack;

/// Grades formal-language homework exactly: regexes, automata, grammars and the working that goes with them.
#[derive(Parser)]
#[command(
    name = "grader",
    version,
    max_term_width = 100,
    after_help = "\
LANG is a file in any readable format, the text itself, a description such as \"count('0') % 2 == 0\",
a problem's target such as hw1:q2, or - for standard input.

Exit status: 0 done, equal or full marks; 1 different or not full marks; 2 could not run;
3 undecided within the limits.

Examples:
  grader init my-course
  grader grade hw1
  grader compare '(0+1)*1' '0*1(0*1)*'"
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Grade(grade::Grade),
    Review(review::Review),
    Similar(similar::Similar),
    Check(check::Check),
    Compare(compare::Compare),
    Info(info::Info),
    Run(run::Run),
    Words(words::Words),
    Convert(convert::Convert),
    Combine(combine::Combine),
    Draw(draw::Draw),
    Law(law::Law),
    Init(init::Init),
    Lint(lint::Lint),
    Solve(solve::Solve),
    Seal(seal::Seal),
    Override(set_mark::SetMark),
    /// Write what another system needs: an autograder, a gradebook or feedback files
    #[command(
        subcommand,
        after_help = "Example:\n  grader export gradebook hw1 canvas.csv --out filled.csv"
    )]
    Export(export::Export),
    /// Print completions for a shell
    #[command(
        after_help = "Example:\n  grader completions bash > ~/.local/share/bash-completion/completions/grader"
    )]
    Completions {
        shell: clap_complete::Shell,
    },
    /// Print the man page
    #[command(after_help = "Example:\n  grader man | man -l -")]
    Man,
}

impl Command {
    fn run(self) -> Result<Exit> {
        match self {
            Self::Grade(command) => command.run(),
            Self::Review(command) => command.run(),
            Self::Similar(command) => command.run(),
            Self::Check(command) => command.run(),
            Self::Compare(command) => command.run(),
            Self::Info(command) => command.run(),
            Self::Run(command) => command.run(),
            Self::Words(command) => command.run(),
            Self::Convert(command) => command.run(),
            Self::Combine(command) => command.run(),
            Self::Draw(command) => command.run(),
            Self::Law(command) => command.run(),
            Self::Init(command) => command.run(),
            Self::Lint(command) => command.run(),
            Self::Solve(command) => command.run(),
            Self::Seal(command) => command.run(),
            Self::Override(command) => command.run(),
            Self::Export(command) => command.run(),
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Arguments::command(), "grader", &mut script);
                output::print_exactly(&script).map(|()| Exit::Done)
            }
            Self::Man => {
                let page = manual::page(Arguments::command());
                print(&page.map_err(|cause| Error::new(cause.to_string()))?)?;
                Ok(Exit::Done)
            }
        }
    }
}

pub fn run(arguments: Vec<OsString>) -> ExitCode {
    let exit = match Arguments::try_parse_from(arguments) {
        Ok(arguments) => run_command(arguments.command),
        // `--help` and `--version` come this way too, and are no failure.
        Err(complaint) => {
            let _ = complaint.print();
            if complaint.use_stderr() {
                Exit::Failed
            } else {
                Exit::Done
            }
        }
    };
    exit.into()
}

fn run_command(command: Command) -> Exit {
    // The course's limits are not known yet, so the stack allows for the deepest.
    match on_deep_stack(DEEPEST_NESTING, || command.run()) {
        Ok(exit) => exit,
        Err(error) => {
            tell(&error.to_string());
            if error.is_past_limit() {
                Exit::Undecided
            } else {
                Exit::Failed
            }
        }
    }
}
