//! The rows and cells of a table.

use super::page::{Context, Page};
use super::tree::Node;
use crate::document::flow::tables::{self, Cell, MOST_CELLS, Merge, Row, WIDEST_SPAN};

#[derive(Default)]
struct Grid {
    rows: Vec<Row>,
    row: Row,
    /// For each column, the first row that no cell above covers.
    free_from: Vec<usize>,
    cell_count: usize,
}

impl Page<'_> {
    /// A caption, and whatever else is in no cell, comes before the table.
    pub fn table(&mut self, table: Node, context: Context) {
        self.end_paragraph();
        let mut grid = Grid::default();
        self.table_part(table, context, &mut grid);
        grid.end_row();
        self.end_paragraph();
        self.cell_count += grid.cell_count;
        self.pieces.extend(tables::arrange(grid.rows, table.index));
        if self.cell_count > MOST_CELLS {
            self.pieces.push(tables::too_many_cells());
        }
    }

    fn table_part(&mut self, part: Node, outer: Context, grid: &mut Grid) {
        for child in part.children() {
            if self.cell_count + grid.cell_count > MOST_CELLS {
                return;
            }
            if !matches!(
                child.name(),
                "thead" | "tbody" | "tfoot" | "tr" | "td" | "th"
            ) {
                self.node(child, outer);
                continue;
            }
            let Some((_, context)) = self.enter(child, outer) else {
                continue;
            };
            if matches!(child.name(), "td" | "th") {
                let cell = self.cell(child, context);
                grid.add(cell, span(child, "colspan"), span(child, "rowspan"));
            } else {
                self.table_part(child, context, grid);
                grid.end_row();
            }
        }
    }

    fn cell(&mut self, cell: Node, context: Context) -> Cell {
        self.end_paragraph();
        let first = self.pieces.len();
        self.children(cell, context);
        self.end_paragraph();
        Cell {
            pieces: self.pieces.split_off(first),
            merge: None,
        }
    }
}

fn span(cell: Node, attribute: &str) -> usize {
    let written = cell
        .number(attribute)
        .and_then(|span| usize::try_from(span).ok());
    written.unwrap_or(1).clamp(1, WIDEST_SPAN)
}

impl Grid {
    fn add(&mut self, cell: Cell, columns: usize, rows: usize) {
        self.pass_covered();
        let start = self.row.len();
        self.row.push(cell);
        self.row
            .resize_with(start + columns, || covered(Merge::Left));
        self.free_from
            .resize(self.free_from.len().max(start + columns), 0);
        self.free_from[start..start + columns].fill(self.rows.len() + rows);
        self.cell_count += columns;
    }

    fn pass_covered(&mut self) {
        while self.free_from.get(self.row.len()) > Some(&self.rows.len()) {
            self.row.push(covered(Merge::Above));
            self.cell_count += 1;
        }
    }

    fn end_row(&mut self) {
        if !self.row.is_empty() {
            self.pass_covered();
            self.rows.push(std::mem::take(&mut self.row));
        }
    }
}

fn covered(merge: Merge) -> Cell {
    Cell {
        pieces: Vec::new(),
        merge: Some(merge),
    }
}
