//! Pieces to a document.

use std::ops::Range;

use super::lists::Lists;
use super::piece::{Piece, PieceKind};
use crate::document::decode::normalised;
use crate::document::outline::{BlockKind, Builder, Document, PICTURE};

const MOST_BYTES: usize = 4 << 20;

pub fn write(pieces: Vec<Piece>) -> Document {
    let mut builder = Builder::default();
    let mut lists = Lists::new(&pieces);
    for piece in pieces {
        if builder.len() + piece.text.len() > MOST_BYTES {
            builder.push(BlockKind::Unknown, "the rest of a very long document");
            break;
        }
        let depth_before = lists.depth();
        if piece.is_heading() {
            lists.meet_heading();
        } else if piece.is(&BlockKind::Text) {
            lists.meet_text(&piece.text);
        }
        let (kept, block) = match piece.kind {
            PieceKind::Block(kind) => (lists.depth(), Some((kind, piece.text))),
            PieceKind::Item(count) => {
                let kept = lists.enter(count);
                let depth = lists.depth() as u8 - 1;
                (kept, Some((BlockKind::Item { depth }, piece.text)))
            }
            PieceKind::Close(list) => {
                lists.close(list);
                (lists.depth(), None)
            }
            PieceKind::Shape | PieceKind::TextBox(_) => {
                (lists.depth(), Some((BlockKind::Picture, PICTURE.into())))
            }
        };
        end_lists(&mut builder, kept..depth_before);
        if let Some((kind, text)) = block {
            if let Some(line) = piece.line {
                builder.set_origin(None, line);
            }
            builder.push(kind, &normalised(text));
        }
    }
    end_lists(&mut builder, 0..lists.depth());
    builder.finish()
}

fn end_lists(builder: &mut Builder, depths: Range<usize>) {
    for depth in depths.rev() {
        builder.push(BlockKind::ListEnd { depth: depth as u8 }, "");
    }
}
