//! A typeset PDF to a document.
//!
//! A PDF has only marks on pages. `file` opens it within limits, and `ink` finds the marks that can
//! be seen. `figures` takes out the drawings, and reads those that are automata. `text` puts the
//! rest into lines, in the order of reading, and writes the blocks. All of that is inference, so the
//! document is a print, and nothing that is read from it can cost a mark.

mod figures;
mod file;
mod ink;
mod phrases;
mod picture;
mod spelling;
mod text;

pub use picture::{page_as_svg, page_count};

use super::outline::{BlockKind, Document};
use super::reason::Reason;
use crate::code::Code;
use crate::phrase::quoted;
use file::Refusal;
use text::Sheet;

pub fn is_pdf(bytes: &[u8]) -> bool {
    bytes.starts_with(b"%PDF")
}

pub fn read(name: &str, bytes: Vec<u8>) -> Result<Document, Reason> {
    let pdf = file::open(bytes).map_err(|refusal| refused(name, refusal))?;
    let mut effort = figures::Effort::default();
    let mut sheets = Vec::new();
    for page in ink::pages(&pdf) {
        sheets.push(Sheet::of(page, &mut effort));
    }
    let document = text::write(sheets);
    let mut kinds = document.blocks.iter().map(|block| &block.kind);
    if kinds.all(|kind| matches!(kind, BlockKind::Picture | BlockKind::Unknown)) {
        let text = format!(
            "{} shows no typeset text, so a person must mark it",
            quoted(name)
        );
        return Err(Reason::new(Code::NotText, text));
    }
    Ok(document)
}

fn refused(name: &str, refusal: Refusal) -> Reason {
    let code = match refusal {
        Refusal::Encrypted | Refusal::Damaged => Code::UnreadableFile,
        Refusal::TooManyPages
        | Refusal::TooMuchData
        | Refusal::TooMuchContent
        | Refusal::TooDeep => Code::Limit,
    };
    let text = format!("{} was not read: {}", quoted(name), refusal.cause());
    Reason::new(code, text)
}
