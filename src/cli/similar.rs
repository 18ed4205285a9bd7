//! `similar`: pairs of students who share rare features.

use serde_json::json;

use super::class::Classes;
use super::output::{Exit, Printer};
use crate::error::Result;
use crate::phrase::counted;
use crate::report::one_line;
use crate::review::session::Session;
use crate::review::similar;

const LONGEST_ID: usize = 100;

/// List pairs of students whose work shares rare features; this is evidence, and changes no mark
#[derive(clap::Args)]
#[command(after_help = "Example:\n  grader similar hw1 --starter handout/q2.jff")]
pub struct Similar {
    #[command(flatten)]
    classes: Classes,
    #[command(flatten)]
    printer: Printer,
}

impl Similar {
    pub fn run(self) -> Result<Exit> {
        let mut text = String::new();
        let mut all = Vec::new();
        for place in self.classes.places()? {
            let view = Session::open(place)?.view();
            let id = &view.assignment.id;
            let pairs = similar(&view)?;
            text += &format!(
                "{id}: {} with something rare in common\n",
                counted(pairs.len(), "pair")
            );
            for pair in pairs {
                let [first, second] = pair.students.each_ref().map(|id| one_line(id, LONGEST_ID));
                text += &format!("  {first} and {second}\n");
                for evidence in &pair.evidence {
                    text += &format!("    {}: {}\n", evidence.problem, evidence.text);
                }
                all.push(
                    json!({"assignment": id, "students": pair.students, "evidence": pair.evidence}),
                );
            }
        }
        if !all.is_empty() {
            text += "This is evidence to look at, and no verdict. `grader review` shows each pair side by side.\n";
        }
        self.printer.print(&text, &json!({"pairs": all}))?;
        Ok(Exit::Done)
    }
}
