//! Transition tables: aligned with spaces, in Markdown, pasted from a spreadsheet, or saved as CSV.
//!
//! ```text
//!         0       1
//! -> p    {p,q}   p
//!  * q    -       q
//! ```
//!
//! Facts such as `start: p` may stand anywhere, and are taken out first. What is left is:
//!
//! ```text
//! table   = { title } header row { row }
//! header  = [corner] heading { heading }
//! heading = label | "δ(" name "," label ")" | Input label | flag
//! flag    = Start | Accepting                    (capitals are rows of `keywords.rs`)
//! row     = marked cell { cell }                 (`marks.rs` has the marks on a state)
//! cell    = states | "-" | "--" | empty          under a label
//!         | yes | no | empty                     under a flag
//! ```
//!
//! One delimiter parts the cells of every line: `|`, a tab, `;`, `,` or else spaces. `find.rs`
//! chooses the header and the delimiter, `heading.rs` reads a heading, and `rows.rs` reads the rows
//! and lists the recovery rules.

mod find;
mod heading;
mod rows;

pub use find::find;

/// A table that has been found, and whose cells are yet to be read.
pub struct Table<'t> {
    /// The header's cell over the names of the states.
    corner: Option<&'t str>,
    /// The lines above the header.
    titles: Vec<&'t str>,
    /// The header's cells after the corner. There is at least one.
    headings: Vec<&'t str>,
    rows: Vec<&'t str>,
    /// `None` stands for spaces.
    delimiter: Option<char>,
    /// With a delimiter, how many cells of a row hold its marks and its name.
    name_cells: usize,
}
