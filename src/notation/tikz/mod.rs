//! Automata and PDAs drawn with TikZ.
//!
//! ```text
//! picture   = "\begin{tikzpicture}" [options] { statement } "\end{tikzpicture}"
//! statement = ("\path" | "\draw" | "\fill" | "\filldraw") path ";"
//!           | ("\node" | "\coordinate" | "\matrix") node path ";"
//!           | "\tikzset" "{" option list "}" | "\tikzstyle" name ["+"] ["="] options
//!           | "\begin{scope}" [options] { statement } "\end{scope}" | "{" { statement } "}"
//!           | "\foreach" variables [options] "in" "{" list "}" statement
//! path      = { options | point | ("node" | "coordinate") node | step | shape }
//! step      = ("--" | "-|" | "|-" | "to" | "edge" | ".." "controls" point ["and" point] "..")
//!             { options | "node" node } (point | "cycle")
//! shape     = ("circle" | "ellipse") (options | "(" radii ")") | "arc" "(" from:to:radii ")"
//! node      = { options | "(" name ")" | "at" point } "{" text "}"
//! point     = ["+" | "++"] "(" [options] (x,y | angle:radius | name["." anchor] | "$" sum "$") ")"
//! options   = "[" option { "," option } "]"
//! ```
//!
//! `source` finds the picture, and `run` carries out its statements. If the states are nodes,
//! `nodes` follows their names; if they are drawn circles, as in the FSM designer's export, `shapes`
//! hands the ink to [`geometry`](super::geometry). `vocabulary` lists what only affects looks, and
//! anything else that is not understood is a doubt.

mod cursor;
mod look;
mod nodes;
mod number;
mod picture;
mod run;
mod shapes;
mod source;
#[cfg(test)]
mod tests;
mod text;
mod vocabulary;

use super::{Model, Parsed, Reader, Severity};
use crate::code::Code;

pub fn recognises(text: &str) -> bool {
    let has_signs = |text: &str| {
        text.contains("{tikzpicture}")
            || (text.contains("\\node") && (text.contains("state") || text.contains("circle")))
            || (text.contains("\\draw") && text.contains("circle"))
    };
    has_signs(text) && has_signs(&source::without_comments(text))
}

pub fn read(reader: &Reader) -> Parsed<Model> {
    let code = source::without_comments(reader.text());
    let mut picture = run::run(reader, &code)?;
    let (diagram, doubts, advice) = if shapes::are_states(&picture) {
        let (diagram, doubts) = shapes::diagram(reader, &picture)?;
        (diagram, doubts, "draw an arrow to it from nowhere")
    } else {
        let (diagram, doubts) = nodes::diagram(reader, &picture)?;
        (diagram, doubts, "give its node the option `initial`")
    };
    picture.doubts.extend(doubts);

    let model = diagram.model(reader, advice);
    // One message is enough for a picture of something else.
    if matches!(&model, Err(refusal) if refusal.code == Code::UnknownNotation) {
        return model;
    }
    if let Some((written, text)) = picture.unknown_name {
        let mut error = reader.error(Code::DanglingArrow, written, text);
        if !diagram.is_plain {
            error = error.at(Severity::Refusal);
        }
        reader.report(error);
    }
    if picture.doubts.is_empty() {
        return model;
    }
    for doubt in picture.doubts {
        reader.doubt(doubt.written, doubt.text);
    }
    // What looks like a slip may come of the part that was not understood.
    reader.excuse_errors();
    model.map_err(|error| error.at(Severity::Refusal))
}
