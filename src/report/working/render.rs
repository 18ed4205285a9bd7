//! The steps of a working as plain text, Markdown and LaTeX.

use super::{Step, Working};
use crate::notation::latex;
use crate::notation::write::aligned;
use crate::report::ci::markdown_table;
use crate::theory::Alphabet;

impl Working<'_> {
    pub fn text(&self) -> String {
        self.joined(|step| format!("{}\n\n{}", step.text, aligned(&step.table)))
    }

    pub fn markdown(&self) -> String {
        self.joined(|step| {
            // A Kleene star would start an emphasis.
            let sentence = step.text.replace('*', "\\*");
            let table = markdown_table(&step.table, markdown_cell);
            format!("{sentence}\n\n{table}")
        })
    }

    /// Words are set as text, and everything else as mathematics.
    pub fn latex(&self) -> String {
        self.joined(|step| latex_step(step, &self.settings.alphabet))
    }

    fn joined(&self, render: impl Fn(&Step) -> String) -> String {
        let steps: Vec<_> = self.steps.iter().map(render).collect();
        steps.join("\n")
    }
}

fn markdown_cell(text: &str) -> String {
    let text = text.trim();
    if text.is_empty() {
        return String::new();
    }
    // A bar ends a table's cell even inside backticks.
    format!("`{}`", text.replace('|', "\\|"))
}

fn latex_step(step: &Step, alphabet: &Alphabet) -> String {
    let words = step.text.split(' ').map(|word| latex_word(word, alphabet));
    let mut text = words.collect::<Vec<_>>().join(" ") + "\n";
    let Some((heading, rows)) = step.table.split_first() else {
        return text;
    };
    let columns = "l".repeat(heading.len());
    text += &format!("\n\\begin{{tabular}}{{{columns}}}\n");
    text += &latex_row(heading, alphabet);
    text += "\\hline\n";
    for row in rows {
        text += &latex_row(row, alphabet);
    }
    text + "\\end{tabular}\n"
}

fn latex_word(word: &str, alphabet: &Alphabet) -> String {
    if let Some(rest) = word.strip_prefix("ε-") {
        return format!("$\\varepsilon$-{rest}");
    }
    // Any other single letter in a sentence is a symbol or a variable.
    if word.eq_ignore_ascii_case("a") {
        return word.to_owned();
    }
    latex_cell(word, alphabet)
}

fn latex_row(cells: &[String], alphabet: &Alphabet) -> String {
    let cells: Vec<_> = cells
        .iter()
        .map(|cell| latex_cell(cell, alphabet))
        .collect();
    cells.join(" & ") + " \\\\\n"
}

fn latex_cell(text: &str, alphabet: &Alphabet) -> String {
    let text = text.trim();
    if text.is_empty() || is_prose(text, alphabet) {
        return text.to_owned();
    }
    // The escaping leaves `^+` and `*` on the line, but both are superscripts in a regex.
    let formula = latex::escaped(&text.replace("->", "→"))
        .replace("\\wedge +", "{}^{+}")
        .replace('*', "{}^{*}");
    format!("${formula}$")
}

/// Letters and plain punctuation, unless they spell a word over the alphabet, such as `abba`.
fn is_prose(text: &str, alphabet: &Alphabet) -> bool {
    let is_plain =
        |character: char| character.is_ascii_alphabetic() || " ',.:-".contains(character);
    text.len() > 1
        && text.chars().all(is_plain)
        && !text.contains("  ")
        && alphabet.split(text).is_none()
}
