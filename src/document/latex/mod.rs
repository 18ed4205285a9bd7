//! LaTeX to a document.
//!
//! A file is cut into tokens (`lexer`). Its macros, conditionals, counters and other files are
//! written out (`expand`), which numbers its sections and items too. What is left becomes blocks
//! (`blocks`), and figures then go to where they are referred to (`floats`).

mod blocks;
mod characters;
mod conditions;
mod counters;
mod environments;
mod expand;
mod files;
mod floats;
mod input;
mod labels;
mod lexer;
mod lists;
mod looks;
mod macros;
mod names;
mod parts;
mod recognise;
mod source;
mod state;
#[cfg(test)]
mod tests;
mod text;
mod tokens;
mod writer;

use super::outline::{Builder, Document};
use super::reason::Reason;
use crate::code::Code;
use crate::phrase::quoted;
use input::Limit;
pub use recognise::recognises;
use source::Source;
use writer::Writer;

/// One of the submission's files that a document may take in.
pub struct Sibling<'a> {
    /// Its path within the submission.
    pub name: &'a str,
    pub text: &'a str,
}

/// `most_bytes` limits the text once macros and other files are written out.
pub fn read(
    name: &str,
    text: &str,
    siblings: &[Sibling],
    most_bytes: usize,
) -> Result<Document, Reason> {
    let refusal = |limit| refusal(name, limit, most_bytes);
    let expansion = expand::expand(name, text, siblings, most_bytes).map_err(refusal)?;
    let source = Source::new(expansion.tokens).ok_or_else(|| refusal(Limit::Depth))?;
    let mut writer = Writer::new(&source);
    writer.write();
    let mut builder = Builder::default();
    for name in &expansion.included {
        builder.include(name);
    }
    for index in writer.floats.order(&writer.pieces) {
        let piece = &writer.pieces[index];
        builder.set_origin(
            piece.place.file.map(|file| file as usize),
            piece.place.line as usize,
        );
        builder.push(piece.kind.clone(), &piece.text);
        if builder.len() > most_bytes {
            return Err(refusal(Limit::Bytes));
        }
    }
    Ok(builder.finish())
}

fn refusal(name: &str, limit: Limit, most_bytes: usize) -> Reason {
    let fault = match limit {
        Limit::Steps => "takes too many steps to expand; a macro may call itself".to_owned(),
        Limit::Depth => "nests its groups, environments or macros too deeply".to_owned(),
        Limit::Bytes => format!("is over {most_bytes} bytes with its macros and files written out"),
    };
    Reason::new(Code::Limit, format!("{} {fault}", quoted(name)))
}
