//! The command line: arguments, output and exit statuses.

mod batch;
mod check;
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
mod output;
mod publish;
mod results;
mod run;
mod words;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use output::{Exit, print, tell};

use crate::error::{Error, Result};

/// Enough for the deepest nesting that the limits can be set to allow.
const STACK_BYTES: usize = 192 << 20;
const STACK_BYTES_A_LEVEL: usize = 16 << 10;
const MOST_DEFAULT_JOBS: usize = 8;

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
    Lint(publish::Lint),
    Solve(publish::Solve),
    Seal(publish::Seal),
    Override(publish::SetMark),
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
            Self::Man => print(&man_page().map_err(|cause| Error::new(cause.to_string()))?)
                .map(|()| Exit::Done),
        }
    }
}

/// One page with every command's options, rather than a page for each.
fn man_page() -> std::io::Result<String> {
    let mut top = Arguments::command().disable_help_subcommand(true);
    top.build();
    let mut page = Vec::new();
    let whole = clap_mangen::Man::new(top.clone());
    whole.render_title(&mut page)?;
    whole.render_name_section(&mut page)?;
    whole.render_synopsis_section(&mut page)?;
    whole.render_extra_section(&mut page)?;
    let mut text = String::from_utf8_lossy(&page).replace(".SH EXTRA", ".SH DESCRIPTION");
    for command in top.get_subcommands().flat_map(|command| {
        if command.has_subcommands() {
            command.get_subcommands().collect()
        } else {
            vec![command]
        }
    }) {
        let (own, mut part) = (clap_mangen::Man::new(command.clone()), Vec::new());
        own.render_synopsis_section(&mut part)?;
        own.render_description_section(&mut part)?;
        own.render_options_section(&mut part)?;
        own.render_extra_section(&mut part)?;
        text += &format!(
            ".SH \"{}\"\n",
            command.get_bin_name().unwrap_or_default().to_uppercase()
        );
        text.extend(String::from_utf8_lossy(&part).lines().map(|line| {
            if line.starts_with(".SH") {
                ".PP\n".to_owned()
            } else {
                format!("{line}\n")
            }
        }));
    }
    Ok(text)
}

/// Threads with stacks deep enough for this much nesting. By default there are few enough for their budgets to fit in memory.
fn thread_pool(jobs: Option<std::num::NonZeroUsize>, nesting: usize) -> Result<rayon::ThreadPool> {
    let threads = jobs.map_or_else(
        || {
            std::thread::available_parallelism()
                .map_or(1, usize::from)
                .min(MOST_DEFAULT_JOBS)
        },
        |jobs| jobs.get().min(256),
    );
    let builder = rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .stack_size((nesting + 1_000) * STACK_BYTES_A_LEVEL);
    builder
        .build()
        .map_err(|cause| Error::new(format!("cannot start {threads} threads: {cause}")))
}

pub fn run(arguments: Vec<OsString>) -> ExitCode {
    let command = match Arguments::try_parse_from(arguments) {
        Ok(arguments) => arguments.command,
        Err(error) => {
            let _ = error.print();
            return if error.use_stderr() {
                Exit::Failed
            } else {
                Exit::Done
            }
            .into();
        }
    };
    let finished = std::thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(|| command.run())
        .map(|thread| thread.join());
    let outcome = finished
        .ok()
        .and_then(|joined| joined.ok())
        .unwrap_or_else(|| Err(Error::new("the command could not be finished")));
    outcome
        .unwrap_or_else(|error| {
            tell(&error.to_string());
            if error.is_past_limit() {
                Exit::Undecided
            } else {
                Exit::Failed
            }
        })
        .into()
}
