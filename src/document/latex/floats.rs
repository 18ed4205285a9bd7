//! Puts each labelled figure where it is referred to, since that is whose answer it is.

use std::collections::HashMap;
use std::ops::Range;

use super::tokens::{Name, Place};
use crate::document::outline::BlockKind;

/// A block that has yet to take its place in the document.
#[derive(Clone)]
pub struct Piece {
    pub kind: BlockKind,
    pub text: String,
    pub place: Place,
}

impl Piece {
    fn is_figure(&self) -> bool {
        matches!(
            self.kind,
            BlockKind::Table | BlockKind::Drawing | BlockKind::Picture
        )
    }

    fn is_boundary(&self) -> bool {
        matches!(
            self.kind,
            BlockKind::Heading { .. } | BlockKind::Item { .. } | BlockKind::ListEnd { .. }
        )
    }
}

/// A float, or a panel of one, that is still open. Positions count the pieces before them.
struct Frame {
    start: usize,
    /// False for a box that is in no float and has no caption.
    floats: bool,
    labels: Vec<(Name, usize)>,
}

/// What goes by some labels.
struct Figure {
    pieces: Range<usize>,
    labels: Vec<Name>,
    /// Whether it shares its float with others.
    is_panel: bool,
}

#[derive(Default)]
pub struct Floats {
    frames: Vec<Frame>,
    /// Inner ones come first.
    figures: Vec<Figure>,
    /// The pieces that refer to each label.
    references: HashMap<Name, Vec<usize>>,
}

impl Floats {
    pub fn open(&mut self, start: usize, is_float: bool) {
        let floats = is_float || self.frames.last().is_some_and(|outer| outer.floats);
        self.frames.push(Frame {
            start,
            floats,
            labels: Vec::new(),
        });
    }

    pub fn is_open(&self) -> bool {
        !self.frames.is_empty()
    }

    pub fn caption(&mut self) {
        if let Some(frame) = self.frames.last_mut() {
            frame.floats = true;
        }
    }

    pub fn label(&mut self, label: Name, position: usize) {
        if let Some(frame) = self.frames.last_mut().filter(|frame| frame.floats) {
            frame.labels.push((label, position));
        }
    }

    pub fn refer(&mut self, label: Name, piece: usize) {
        self.references.entry(label).or_default().push(piece);
    }

    pub fn close(&mut self, pieces: &[Piece]) {
        let Some(Frame { start, labels, .. }) = self.frames.pop() else {
            return;
        };
        let whole = start..pieces.len();
        let figures = Vec::from_iter(whole.clone().filter(|&index| pieces[index].is_figure()));
        if labels.len() < 2 || figures.len() < 2 {
            let labels = labels.into_iter().map(|(label, _)| label).collect();
            return self.figures.push(Figure {
                pieces: whole,
                labels,
                is_panel: self.is_open(),
            });
        }
        // Each label goes with what is below it if the first does, and else with what is above.
        let positions = labels.iter().map(|&(_, position)| position);
        let cuts = if labels[0].1 <= figures[0] {
            Vec::from_iter(
                [start]
                    .into_iter()
                    .chain(positions.skip(1))
                    .chain([whole.end]),
            )
        } else {
            Vec::from_iter([start].into_iter().chain(positions))
        };
        for ((label, _), cut) in labels.into_iter().zip(cuts.windows(2)) {
            self.figures.push(Figure {
                pieces: cut[0]..cut[1],
                labels: vec![label],
                is_panel: true,
            });
        }
    }

    /// The indices of the pieces, in the order in which they are to be read.
    pub fn order(mut self, pieces: &[Piece]) -> Vec<usize> {
        let mut count = 0;
        let parts = Vec::from_iter(pieces.iter().map(|piece| {
            count += usize::from(piece.is_boundary());
            count
        }));
        let mut has_figure = vec![false; count + 1];
        for (piece, &part) in pieces.iter().zip(&parts) {
            has_figure[part] |= piece.is_figure();
        }
        // Each piece goes after the one with the first index, in the order of the third.
        let mut order = Vec::from_iter((0..pieces.len()).map(|index| (index, false, index)));
        let mut is_settled = vec![false; pieces.len()];
        for figure in &self.figures {
            let inside = &pieces[figure.pieces.clone()];
            let referring = figure
                .labels
                .iter()
                .filter_map(|label| self.references.remove(label));
            let is_elsewhere =
                |index: &usize| *index < pieces.len() && !figure.pieces.contains(index);
            let referring = Vec::from_iter(referring.flatten().filter(is_elsewhere));
            let Some(&target) = referring.iter().min() else {
                continue;
            };
            let moves = inside.iter().any(Piece::is_figure)
                && !inside.iter().any(Piece::is_boundary)
                && referring.iter().all(|&other| parts[other] == parts[target])
                && parts[target] != parts[figure.pieces.start];
            // "Minimise the DFA of Figure 1" must not take an earlier problem's answer from it.
            let stays_too = target > figure.pieces.start && !figure.is_panel;
            for index in figure.pieces.clone() {
                if std::mem::replace(&mut is_settled[index], true) || !moves {
                    continue;
                }
                if !stays_too {
                    order[index] = (target, true, index);
                } else if !has_figure[parts[target]] {
                    order.push((target, true, index));
                }
            }
        }
        order.sort_unstable();
        order.into_iter().map(|(_, _, index)| index).collect()
    }
}
