//! `review`: the staff's page.

use std::path::PathBuf;

use super::class::Classes;
use super::output::{Exit, print, tell};
use super::results::percent;
use crate::error::Result;
use crate::review::Server;
use crate::review::session::Session;

/// Settle what the grader could not, in a page in the browser
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  grader review hw1
  grader review hw1 canvas-download.zip --roster class.csv")]
pub struct Review {
    #[command(flatten)]
    classes: Classes,
    /// The port to listen on, at 127.0.0.1 [default: any that is free]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Only print the address, and open no browser
    #[arg(long)]
    no_open: bool,
    /// Where finishing makes each assignment's folder of reports [default: reports]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Take this share off the score of those whom the download marks as late
    #[arg(long, value_name = "PERCENT", value_parser = percent)]
    late_penalty: Option<f64>,
}

impl Review {
    pub fn run(self) -> Result<Exit> {
        let mut places = self.classes.places()?;
        for place in &mut places {
            place.reports.clone_from(&self.out);
            place.late_penalty = self.late_penalty;
        }
        let first = Session::open(places[0].clone())?;
        let server = Server::bind(self.port.unwrap_or(0), places, first)?;
        let address = server.address();
        print(&format!("{address}\n"))?;
        tell("Each decision is saved at once. Press Ctrl-C to stop.");
        if !self.no_open && open::that_detached(&address).is_err() {
            tell("No browser could be started; open that address in one.");
        }
        server.run().map(|()| Exit::Done)
    }
}
