//! A document of any format, as a text with blocks marked on it.
//!
//! For plain text and Markdown the text is the file's own. The other formats are written out by
//! a [`Builder`] as a reader would see them, in the notation of a typed answer: `^{…}` and `_{…}`
//! for what is raised and lowered, and a tab between the cells of a row. Mathematics that was LaTeX
//! stays LaTeX, between `$` signs where it is inside a sentence.

use crate::notation::Span;
use crate::notation::diagnostic::position;

/// Stands in the text where a picture was.
pub const PICTURE: char = '\u{fffc}';

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Document {
    pub text: String,
    /// In the order of the text. They do not overlap, and nothing that matters is between them.
    pub blocks: Vec<Block>,
    /// The other files of the submission that were taken into this one.
    pub included: Vec<String>,
    /// `None` if the text is the file's own.
    origins: Option<Vec<Origin>>,
    /// Where the text is printed. Only a PDF has any.
    prints: Vec<Print>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Block {
    pub kind: BlockKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum BlockKind {
    /// Its text is the title. `counter` is a number that the format puts before that by itself,
    /// such as `2.1`. The outermost level is the least.
    Heading {
        level: u8,
        counter: Option<String>,
    },
    /// Opens a numbered item. Its text is the label as a reader sees it: `2.`, `(b)`, `Problem 3`.
    /// `depth` is how many numbered lists are around its own.
    Item {
        depth: u8,
    },
    /// Closes the numbered list of this depth. It has no text.
    ListEnd {
        depth: u8,
    },
    /// Says that the student's own work starts here, as a solution environment or an answer box
    /// does. It has no text.
    Solution,
    /// Lines of prose or of typed notation. A bullet's text is here too, without the bullet.
    Text,
    /// Displayed mathematics. `\\` breaks a line, and a line break may be a mere space.
    Formula,
    /// Verbatim text.
    Code,
    Table,
    /// The source of a drawing, such as a whole `tikzpicture`.
    Drawing,
    /// A picture that cannot be read. Its text is [`PICTURE`].
    Picture,
    /// Something that was not understood, and may hide or change an answer. Its text names it.
    Unknown,
}

/// From this offset on, the text comes from this line.
#[derive(Clone, Debug, PartialEq)]
struct Origin {
    offset: usize,
    /// An index into `included`, or `None` for the document's own file.
    file: Option<usize>,
    line: usize,
}

/// From this offset on, the text is printed in this region.
#[derive(Clone, Debug, PartialEq)]
struct Print {
    offset: usize,
    region: Region,
    /// Whether something there was not read, and may change what was.
    is_partial: bool,
}

/// A rectangle on a page. Pages count from 0, and the edges are shares of the width and the height.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Region {
    pub page: usize,
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

/// Where something was written. Lines and columns count from 1.
pub struct Place<'d> {
    /// `None` for the document's own file.
    pub included: Option<&'d str>,
    pub line: usize,
    pub column: usize,
}

impl Document {
    /// `blocks` mark the file's own text.
    pub fn typed(text: String, blocks: Vec<Block>) -> Self {
        Self {
            text,
            blocks,
            ..Self::default()
        }
    }

    /// Whether the text is not the file's own.
    pub fn is_converted(&self) -> bool {
        self.origins.is_some()
    }

    /// Whether the lines of a [`Place`] are those of a file, as they are not for Word.
    pub fn has_lines(&self) -> bool {
        self.origins
            .as_ref()
            .is_none_or(|origins| !origins.is_empty())
    }

    /// Whether the text was inferred from marks on pages.
    pub fn is_a_print(&self) -> bool {
        !self.prints.is_empty()
    }

    fn prints_of(&self, span: Span) -> &[Print] {
        // An answer that was put together from pieces may be longer than what it came from.
        let [start, end] =
            [span.start, span.end].map(|offset| self.text.floor_char_boundary(offset));
        let text = &self.text[start..end];
        let start = end - text.trim_start().len();
        let end = start + text.trim().len();
        // Blank text is placed with what comes before it, which is its heading.
        let (start, end) = if start == end {
            (span.start.saturating_sub(1), span.start.max(1))
        } else {
            (start, end)
        };
        let first = self.prints.partition_point(|print| print.offset <= start);
        let after = self.prints.partition_point(|print| print.offset < end);
        &self.prints[first.saturating_sub(1)..after]
    }

    /// What a stretch of the text takes up on the first of its pages.
    pub fn region(&self, span: Span) -> Option<Region> {
        let (first, later) = self.prints_of(span).split_first()?;
        let mut whole = first.region;
        for Print { region, .. } in later {
            if region.page == whole.page {
                whole.left = whole.left.min(region.left);
                whole.top = whole.top.min(region.top);
                whole.right = whole.right.max(region.right);
                whole.bottom = whole.bottom.max(region.bottom);
            }
        }
        Some(whole)
    }

    pub fn is_partly_read(&self, span: Span) -> bool {
        self.prints_of(span).iter().any(|print| print.is_partial)
    }

    pub fn place(&self, offset: usize) -> Place<'_> {
        let origins = self.origins.as_deref().unwrap_or_default();
        let earlier = &origins[..origins.partition_point(|origin| origin.offset <= offset)];
        let Some(origin) = earlier.last() else {
            let (line, column) = position(&self.text, offset);
            return Place {
                included: None,
                line,
                column,
            };
        };
        let (line, _) = position(&self.text[origin.offset..], offset - origin.offset);
        Place {
            included: origin.file.map(|file| self.included[file].as_str()),
            line: origin.line + line - 1,
            column: 1,
        }
    }

    /// A line for each block, for tests to compare.
    #[cfg(test)]
    pub fn listing(&self) -> Vec<String> {
        let line = |block: &Block| {
            let text = &self.text[block.span.clone()];
            let line = match &block.kind {
                BlockKind::Heading { level, counter } => match counter {
                    Some(counter) => format!("h{level} [{counter}] {text}"),
                    None => format!("h{level} {text}"),
                },
                BlockKind::Item { depth } => format!("item{depth} {text}"),
                BlockKind::ListEnd { depth } => format!("end{depth}"),
                kind => format!("{} {text}", format!("{kind:?}").to_lowercase()),
            };
            line.trim_end().to_owned()
        };
        self.blocks.iter().map(line).collect()
    }
}

/// Writes out a document whose text is not the file's own.
#[derive(Default)]
pub struct Builder {
    document: Document,
    origins: Vec<Origin>,
}

impl Builder {
    /// Records that another file was taken in, and gives its index.
    pub fn include(&mut self, name: &str) -> usize {
        let included = &mut self.document.included;
        if let Some(index) = included.iter().position(|known| known == name) {
            return index;
        }
        included.push(name.to_owned());
        included.len() - 1
    }

    /// Says where the next block was written. A format that has no lines need never call this.
    pub fn set_origin(&mut self, included: Option<usize>, line: usize) {
        self.origins.push(Origin {
            offset: self.document.text.len(),
            file: included,
            line,
        });
    }

    /// Says where the next block is printed, and whether something there was not read.
    pub fn set_region(&mut self, region: Region, is_partial: bool) {
        self.document.prints.push(Print {
            offset: self.document.text.len(),
            region,
            is_partial,
        });
    }

    /// A block that should have text, but is blank, is left out.
    pub fn push(&mut self, kind: BlockKind, text: &str) {
        let ending = match kind {
            BlockKind::ListEnd { .. } | BlockKind::Solution => "",
            // What the item holds goes on in the same line.
            BlockKind::Item { .. } => " ",
            BlockKind::Heading { .. } => "\n",
            _ if text.trim().is_empty() => return,
            _ => "\n",
        };
        let whole = &mut self.document.text;
        let opens_a_part = matches!(kind, BlockKind::Item { .. } | BlockKind::Heading { .. });
        if opens_a_part && whole.ends_with(' ') {
            whole.pop();
            whole.push('\n');
        }
        let start = whole.len();
        whole.push_str(text.trim_matches('\n').trim_end());
        let span = start..whole.len();
        whole.push_str(ending);
        self.document.blocks.push(Block { kind, span });
    }

    /// The bytes of text so far, for a reader that must keep within a limit.
    pub fn len(&self) -> usize {
        self.document.text.len()
    }

    pub fn finish(self) -> Document {
        Document {
            origins: Some(self.origins),
            ..self.document
        }
    }
}
