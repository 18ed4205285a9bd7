//! Telling LaTeX from a typed answer or from Markdown that has some in it.

use super::tokens::is_in;

/// Whether a text that is not named `.tex` is LaTeX with some structure, and not just mathematics.
pub fn recognises(text: &str) -> bool {
    let Some(bare) = outside_markdown(text) else {
        return false;
    };
    let mut has_block = false;
    let mut has_other_text = false;
    let mut depth = 0_usize;
    for (index, stretch) in bare.split('\\').enumerate() {
        let length = stretch
            .find(|c: char| !c.is_ascii_alphabetic())
            .unwrap_or(stretch.len());
        let (command, mut rest) = stretch.split_at(if index == 0 { 0 } else { length });
        let argument = rest.strip_prefix('{').and_then(|rest| rest.split_once('}'));
        let has_title = rest.trim_start_matches(['*', ' ']).starts_with(['{', '[']);
        match (command, argument) {
            ("documentclass" | "item", _) | ("begin", Some(("document" | "questions", _))) => {
                return true;
            }
            ("section" | "subsection" | "subsubsection", _) if has_title => return true,
            ("begin" | "end", Some((name, after)))
                if is_in("tikzpicture tabular align", name.trim_end_matches('*')) =>
            {
                has_block = true;
                depth = if command == "begin" {
                    depth + 1
                } else {
                    depth.saturating_sub(1)
                };
                rest = after;
            }
            _ => has_other_text |= depth == 0 && !command.is_empty(),
        }
        has_other_text |= depth == 0 && !rest.trim().is_empty();
    }
    has_block && has_other_text
}

/// The text without what Markdown would quote or display. `None` if it has a Markdown heading.
fn outside_markdown(text: &str) -> Option<String> {
    let mut bare = String::new();
    let mut in_fence = false;
    let mut in_verbatim = false;
    for line in text.lines().map(str::trim) {
        let after_hashes = line.trim_start_matches('#');
        let is_heading = after_hashes.len() < line.len()
            && after_hashes
                .trim_start_matches(|c: char| c.is_ascii_digit())
                .len()
                == after_hashes.len();
        if line.starts_with("\\documentclass") && !in_fence && bare.trim().is_empty() {
            return Some(line.to_owned());
        } else if line.starts_with("```") || line.starts_with("~~~") {
            in_fence = !in_fence;
        } else if line.contains("{verbatim}") || line.contains("{lstlisting}") {
            in_verbatim = line.contains("\\begin") && !line.contains("\\end");
        } else if in_fence || in_verbatim || line.starts_with('%') {
            continue;
        } else if is_heading {
            return None;
        } else {
            let has_code = line.matches('`').count() % 2 == 0;
            bare.extend(line.split(|c| c == '`' && has_code).step_by(2));
            bare.push('\n');
        }
    }
    Some(bare.split("$$").step_by(2).collect())
}
