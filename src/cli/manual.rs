//! The man page: one page with every command's options, rather than a page for each.

use std::io;

use clap::Command;
use clap_mangen::Man;

pub fn page(top: Command) -> io::Result<String> {
    let mut top = top.disable_help_subcommand(true);
    // Building gives each subcommand its full name.
    top.build();
    let mut text = opening(&top)?;
    for command in top.get_subcommands() {
        if !command.has_subcommands() {
            text += &section(command)?;
        }
        for inner in command.get_subcommands() {
            text += &section(inner)?;
        }
    }
    Ok(text)
}

fn opening(top: &Command) -> io::Result<String> {
    let man = Man::new(top.clone());
    let mut roff = Vec::new();
    man.render_title(&mut roff)?;
    man.render_name_section(&mut roff)?;
    man.render_synopsis_section(&mut roff)?;
    man.render_extra_section(&mut roff)?;
    Ok(String::from_utf8_lossy(&roff).replace(".SH EXTRA", ".SH DESCRIPTION"))
}

/// A command's own page, with its headings turned into breaks between paragraphs.
fn section(command: &Command) -> io::Result<String> {
    let man = Man::new(command.clone());
    let mut roff = Vec::new();
    man.render_synopsis_section(&mut roff)?;
    man.render_description_section(&mut roff)?;
    man.render_options_section(&mut roff)?;
    man.render_extra_section(&mut roff)?;

    let name = command.get_bin_name().unwrap_or_default().to_uppercase();
    let mut text = format!(".SH \"{name}\"\n");
    for line in String::from_utf8_lossy(&roff).lines() {
        text += if line.starts_with(".SH") { ".PP" } else { line };
        text.push('\n');
    }
    Ok(text)
}
