//! What can be told of a piece of a document without reading it as an answer.

use super::clean::Clean;
use super::detect::detect;
use super::reading::run;
use super::{Format, Settings};

/// The text without LaTeX, look-alike characters, Markdown and comments.
pub fn cleaned(text: &str, settings: &Settings) -> String {
    Clean::new(text, settings, false).text.into_owned()
}

/// Whether a line is a remark in words.
pub fn is_prose(line: &str, settings: &Settings) -> bool {
    let clean = Clean::new(line, settings, false);
    let attempt = run(&clean, settings, |reader| {
        Ok(reader.is_prose(reader.text().trim()))
    });
    attempt.value == Some(true)
}

/// The notation that typed text would be read in.
pub fn format_of(text: &str, settings: &Settings) -> Format {
    let clean = Clean::new(text, settings, false);
    let attempt = run(&clean, settings, |reader| {
        Ok(detect(reader, &reader.lines()))
    });
    attempt.value.unwrap_or(Format::Regex)
}
