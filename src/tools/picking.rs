//! Finding the language in a text that has more in it, as `check` would.

use super::source::Source;
use crate::document::candidates::{Excerpt, Wanted, select};
use crate::document::outline::Document;
use crate::document::typed;
use crate::notation::{self, Kind, Settings};
use crate::spec::SourceFile;
use crate::theory::Alphabet;

/// `settings` have an empty alphabet if none is known yet.
pub fn pick(source: Source, settings: &Settings, warnings: &mut Vec<String>) -> Source {
    let is_inferred = settings.alphabet.len() == 0;
    let (path, document) = match source {
        Source::Document(path, document) => (path, document),
        Source::Text(file) if is_inferred && reads_as_it_is(&file.text, settings) => {
            return Source::Text(file);
        }
        Source::Text(file) => (file.path, typed::read(file.text)),
        Source::Table(_) | Source::Problem { .. } => return source,
    };
    if document.is_a_print() {
        warnings.push(format!(
            "note: {} may have been misread; `grader draw` shows how it was read",
            path.display()
        ));
    }
    // Prose is told by its words not being over the alphabet, so the usual symbols stand in.
    let usual = Settings {
        alphabet: Alphabet::new(["0", "1", "a", "b"]),
        inferred: !is_a_sentence(&document.text, settings),
        ..settings.clone()
    };
    let settings = if is_inferred { &usual } else { settings };
    let wanted = Wanted {
        settings,
        kinds: Some(&[Kind::Any]),
        given: "",
    };
    // If nothing is found, reading the whole text gives the error.
    let Ok(selection) = select(&[&Excerpt::whole(&document)], &wanted) else {
        return Source::Text(SourceFile {
            path,
            text: document.text,
        });
    };
    let line = document.place(selection.offset).line;
    if let Some(doubt) = selection.doubt {
        warnings.push(format!(
            "note: in {} at line {line}: {}",
            path.display(),
            doubt.text
        ));
    }
    // Blank lines keep the numbers in an error right.
    let text = "\n".repeat(line - 1) + &selection.text;
    Source::Text(SourceFile { path, text })
}

/// With no alphabet any word is a regex, so only the blocks show that there is more to a text.
fn reads_as_it_is(text: &str, settings: &Settings) -> bool {
    let Document { blocks, .. } = typed::read(text.to_owned());
    let has_displays = blocks.len() > 1 && (text.contains("```") || text.contains("$$"));
    let is_a_chain = text.contains('=') && !text.trim().contains('\n');
    if has_displays || is_a_sentence(text, settings) {
        return false;
    }
    !is_a_chain
        || notation::read(text, &settings.inferring(&[text]))
            .value
            .is_some()
}

/// As in "The regex is 0*1.": three words or more, and then a regex.
fn is_a_sentence(text: &str, settings: &Settings) -> bool {
    let is_a_word = |token: &&str| token.len() > 1 && token.chars().all(char::is_alphabetic);
    let opening_words = text.split_whitespace().take_while(is_a_word).count();
    settings.alphabet.len() == 0 && opening_words >= 3 && text.contains('*') && !text.contains("->")
}
