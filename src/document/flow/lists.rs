//! Which lists are inside which.
//!
//! Word has only numbered paragraphs, and the answer to an item is mostly in the plain paragraphs
//! after it. So its list stays open until a heading or another list takes its place. The same goes
//! for a web page's list that is broken off for an answer and then taken up again.

use rustc_hash::FxHashMap;

use super::labels::opening_label;
use super::piece::{Count, ListId, Piece, PieceKind};

const MOST_OPEN: usize = 32;

/// The latest item of a list that is open.
#[derive(Clone, Copy)]
struct Open {
    count: Count,
    sequel: Sequel,
    /// Whether the list took up the numbers of another.
    is_resumed: bool,
    /// The last number that was typed as a label before the list began.
    typed_before: Option<i64>,
}

/// Where the item with the next number is.
#[derive(Clone, Copy, PartialEq)]
enum Sequel {
    Nowhere,
    SameList,
    OtherList,
}

pub struct Lists {
    open: Vec<Open>,
    /// For each item that is still to come, the last first.
    sequels: Vec<Sequel>,
    last_typed: Option<i64>,
}

impl Lists {
    pub fn new(pieces: &[Piece]) -> Self {
        let (mut by_list, mut by_look) = (FxHashMap::default(), FxHashMap::default());
        let mut sequels = Vec::new();
        for piece in pieces.iter().rev() {
            let PieceKind::Item(count) = &piece.kind else {
                continue;
            };
            let wanted = count.value.checked_add(1);
            let in_list = by_list.insert((count.list, count.level), count.value);
            let look = (count.numeral, count.is_worded, count.level);
            let alike = by_look.insert(look, count.value);
            sequels.push(if in_list == wanted {
                Sequel::SameList
            } else if alike == wanted {
                Sequel::OtherList
            } else {
                Sequel::Nowhere
            });
        }
        Self {
            open: Vec::new(),
            sequels,
            last_typed: None,
        }
    }

    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// Takes the next item, and gives how many of the lists that were open still are.
    pub fn enter(&mut self, count: Count) -> usize {
        let mut entered = Open {
            count,
            sequel: self.sequels.pop().unwrap_or(Sequel::Nowhere),
            is_resumed: false,
            typed_before: self.last_typed,
        };
        let kept = match self.sibling(&count) {
            Some(depth) => {
                let sibling = self.open[depth];
                entered.is_resumed = sibling.is_resumed || sibling.count.list != count.list;
                self.open.truncate(depth);
                let starts_again = count.value == 1 && sibling.count.value > 0 && !count.is_held;
                if !starts_again {
                    entered.typed_before = sibling.typed_before;
                }
                depth + usize::from(!starts_again)
            }
            None => {
                self.close_while(|open| !open.encloses(&count));
                self.open.truncate(MOST_OPEN);
                self.open.len()
            }
        };
        self.open.push(entered);
        kept
    }

    pub fn close(&mut self, list: ListId) {
        let Some(depth) = self.open.iter().position(|open| open.count.list == list) else {
            return;
        };
        let open = &mut self.open[depth];
        open.count.is_held = false;
        let goes_on = open.is_resumed || open.sequel != Sequel::Nowhere;
        self.open.truncate(depth + usize::from(goes_on));
    }

    pub fn meet_heading(&mut self) {
        self.close_while(|_| true);
    }

    /// People type some numbers and leave others to the list. A typed one ends the lists of the
    /// part that it follows.
    pub fn meet_text(&mut self, text: &str) {
        let Some(label) = opening_label(text).filter(|label| !label.is_lettered()) else {
            return;
        };
        let previous = label.value - 1;
        let is_followed = |open: &Open| {
            let is_sibling = open.count.numeral == label.numeral && open.count.value == previous;
            is_sibling || open.typed_before == Some(previous)
        };
        let stays = |open: &Open| open.count.is_held || open.sequel == Sequel::SameList;
        let first_free = self
            .open
            .iter()
            .rposition(stays)
            .map_or(0, |depth| depth + 1);
        if let Some(followed) = self.open[first_free..].iter().position(is_followed) {
            self.open.truncate(first_free + followed);
        }
        self.last_typed = Some(label.value);
    }

    fn close_while(&mut self, ends: impl Fn(&Open) -> bool) {
        while let Some(open) = self.open.last()
            && !open.count.is_held
            && ends(open)
        {
            self.open.pop();
        }
    }

    /// The depth of the item that this one follows in its list.
    fn sibling(&self, count: &Count) -> Option<usize> {
        let held = self.open.iter().rposition(|open| open.count.is_held);
        let mut reachable = (held.unwrap_or(0)..self.open.len()).rev();
        let in_same_list = reachable.clone().find(|&depth| {
            let earlier = &self.open[depth].count;
            earlier.list == count.list && earlier.level == count.level
        });
        in_same_list.or_else(|| reachable.find(|&depth| self.open[depth].is_taken_up_by(count)))
    }
}

impl Open {
    fn is_taken_up_by(&self, next: &Count) -> bool {
        !self.count.is_held
            && self.sequel != Sequel::SameList
            && self.count.numeral == next.numeral
            && self.count.is_worded == next.is_worded
            && self.count.value.checked_add(1) == Some(next.value)
    }

    fn encloses(&self, inner: &Count) -> bool {
        let outer = &self.count;
        if outer.list == inner.list {
            return outer.level < inner.level;
        }
        let nesting = |count: &Count| {
            let rank = if count.is_worded {
                0
            } else {
                count.numeral.rank()
            };
            (rank, count.indent)
        };
        self.sequel != Sequel::Nowhere
            || outer.level < inner.level
            || nesting(outer) < nesting(inner)
    }
}
