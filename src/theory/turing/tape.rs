//! A tape with its head. Cells are numbered from where the input starts.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use super::{Action, Extent, Mark, Shift};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tape {
    /// All that the head or the input has touched.
    cells: VecDeque<Mark>,
    /// The number of the first of them.
    first: i64,
    pub head: i64,
    blank: Mark,
}

impl Tape {
    pub fn new(input: &[Mark], blank: Mark) -> Self {
        let mut cells = VecDeque::from_iter(input.iter().copied());
        if cells.is_empty() {
            cells.push_back(blank);
        }
        Self {
            cells,
            first: 0,
            head: 0,
            blank,
        }
    }

    pub fn at(&self, cell: i64) -> Mark {
        let index = usize::try_from(cell - self.first).ok();
        index
            .and_then(|index| self.cells.get(index))
            .copied()
            .unwrap_or(self.blank)
    }

    pub fn read(&self) -> Mark {
        self.cells[(self.head - self.first) as usize]
    }

    /// Every cell outside it is blank.
    pub fn touched(&self) -> RangeInclusive<i64> {
        self.first..=self.first + self.cells.len() as i64 - 1
    }

    pub fn size(&self) -> usize {
        self.cells.len()
    }

    /// From the first cell that is not blank to the last.
    pub fn written(&self) -> Option<RangeInclusive<i64>> {
        let is_written = |&cell: &i64| self.at(cell) != self.blank;
        Some(self.touched().find(is_written)?..=self.touched().rfind(is_written)?)
    }

    /// Without its outer blanks.
    pub fn content(&self) -> Vec<Mark> {
        self.written()
            .into_iter()
            .flatten()
            .map(|cell| self.at(cell))
            .collect()
    }

    /// Returns whether the head was stopped by the end of a one-way tape.
    pub(super) fn apply(&mut self, action: Action, extent: Extent) -> bool {
        self.cells[(self.head - self.first) as usize] = action.write;
        match action.shift {
            Shift::Stay => {}
            Shift::Left if self.head == 0 && extent == Extent::OneWay => return true,
            Shift::Left => self.head -= 1,
            Shift::Right => self.head += 1,
        }
        if self.head < self.first {
            self.cells.push_front(self.blank);
            self.first -= 1;
        } else if self.head > *self.touched().end() {
            self.cells.push_back(self.blank);
        }
        false
    }
}
