//! `\foreach` and `\matrix`, which both carry out statements piece by piece.
//!
//! ```text
//! foreach = variable { "/" variable } ["[count=" variable ["from" integer] "]"] "in" "{" list "}"
//! list    = item { "," item }             ("..." goes on between integers)
//! matrix  = { cell { "&" cell } "\\" }
//! cell    = statements | ["|" ["(" name ")"] [options] "|"] text          (in a matrix of nodes)
//! ```

use super::Run;
use super::place::NodeText;
use crate::notation::Parsed;
use crate::notation::geometry::Point;
use crate::notation::tikz::cursor::{Cursor, commands, find, split, unbraced};
use crate::notation::tikz::look::Transform;
use crate::notation::tikz::picture::Spot;

/// In centimetres. Cells are not measured, so each is taken to be this wide and high.
const CELL_SIZE: f64 = 2.5;
const MOST_ROUNDS: usize = 1_000;
const MOST_VARIABLES: usize = 8;

impl Run<'_, '_> {
    pub(super) fn foreach(&mut self, command: &str, cursor: &mut Cursor) -> Parsed<()> {
        let mut variables = Vec::new();
        let mut counter = None;
        loop {
            if let Some(options) = self.group(cursor, '[')? {
                counter = counter_in(options);
                if counter.is_none() {
                    self.not_understood(options);
                }
            } else if cursor.peek() == Some('\\') && variables.len() < MOST_VARIABLES {
                variables.push(cursor.token());
            } else if !cursor.eat("/") {
                break;
            }
        }
        cursor.eat("in");
        let list = self.group(cursor, '{')?;
        let body = self.loop_body(cursor)?;
        let Some(items) = list.and_then(items) else {
            self.not_understood(command);
            return Ok(());
        };
        for (round, item) in (0..).zip(&items) {
            let mut parts = split(item, '/').map(unbraced);
            let mut values = Vec::new();
            let mut value = "";
            for &variable in &variables {
                // An item that is too short repeats its last part.
                value = parts.next().unwrap_or(value);
                values.push((variable, value));
            }
            let count = counter.map(|(name, first)| (name, (i64::from(first) + round).to_string()));
            values.extend(count.as_ref().map(|(name, count)| (*name, count.as_str())));
            let text = self.substituted(body, &values)?;
            self.scoped(|run| run.statements(&text))?;
        }
        Ok(())
    }

    /// A group, one statement, or another loop with its own body.
    fn loop_body<'c>(&mut self, cursor: &mut Cursor<'c>) -> Parsed<&'c str> {
        let start = *cursor;
        while cursor.eat("\\foreach") {
            while cursor.peek().is_some() && cursor.token() != "in" {}
            self.group(cursor, '{')?;
        }
        if self.group(cursor, '{')?.is_none() {
            cursor.statement();
        }
        Ok(cursor.since(start))
    }

    fn substituted(&mut self, body: &str, values: &[(&str, &str)]) -> Parsed<String> {
        self.spend(body.len())?;
        let mut text = String::new();
        let (mut copied, mut last_end) = (0, 0);
        for (start, command) in commands(body) {
            if let Some((_, value)) = values.iter().find(|(name, _)| *name == command) {
                self.spend(value.len())?;
                text.push_str(&body[copied..start]);
                // Letters must not join a command that ends here, as in `\to\x`.
                if start == last_end && start > copied {
                    text.push(' ');
                }
                text.push_str(value);
                copied = start + command.len();
            }
            last_end = start + command.len();
        }
        Ok(text + &body[copied..])
    }

    pub(super) fn matrix(&mut self, matrix: &NodeText, point: Option<Point>) -> Parsed<()> {
        self.spend(matrix.text.len())?;
        if let Some(name) = &matrix.look.name {
            self.names.insert(name.clone(), Spot::at(point));
        }
        let (mut row, mut column) = (1, 1);
        let mut cursor = Cursor::new(matrix.text);
        let mut start = cursor;
        loop {
            let end = cursor;
            if self.group(&mut cursor, '{')?.is_some() {
                continue;
            }
            let token = cursor.token();
            if !matches!(token, "&" | "\\&" | "\\\\" | "") {
                continue;
            }
            let offset = Point::new(f64::from(column - 1), f64::from(1 - row)) * CELL_SIZE;
            let origin = point.unwrap_or_default() + offset;
            let cell = end.since(start);
            if !cell.is_empty() {
                self.scoped(|run| run.cell(matrix, cell, [row, column], origin))?;
            }
            match token {
                "" => return Ok(()),
                "\\\\" => (row, column) = (row + 1, 1),
                _ => column += 1,
            }
            // Extra space, as in `\\[1cm]`.
            self.group(&mut cursor, '[')?;
            start = cursor;
        }
    }

    fn cell(
        &mut self,
        matrix: &NodeText,
        cell: &str,
        place: [i32; 2],
        origin: Point,
    ) -> Parsed<()> {
        let [row, column] = place;
        self.scope.transform = Transform::IDENTITY;
        self.scope.transform.shift(origin);
        for hook in [
            format!("column {column}"),
            format!("row {row}"),
            format!("row {row} column {column}"),
        ] {
            self.set_scope(Some(&hook), "")?;
        }
        let is_code = ["\\node", "\\path", "\\draw", "\\coordinate"].map(|it| cell.starts_with(it));
        if !matrix.look.cells_are_nodes || is_code.contains(&true) {
            return self.statements(cell);
        }
        let mut parts = ("", cell);
        if let Some(rest) = cell.strip_prefix('|')
            && let Some(end) = find(rest, '|', "{[")
        {
            parts = (&rest[..end], &rest[end + 1..]);
        }
        let (options, text) = parts;
        let prefix = matrix.look.name.as_deref().unwrap_or_default();
        let name = format!("{prefix}-{row}-{column}");
        self.spend(name.len())?;
        self.statement = self.written(cell);
        let index = self.picture.nodes.len();
        self.statements(&format!("\\node[name={name}] {options} {{{text}}};"))?;
        // A node with a name of its own answers to the cell's too.
        if let Some(node) = self.picture.nodes.get(index) {
            let spot = Spot {
                node: Some(index),
                ..Spot::at(node.point)
            };
            self.names.insert(name, spot);
        }
        Ok(())
    }
}

/// The variable and the first value in `count=\i from 0`.
fn counter_in(options: &str) -> Option<(&str, i32)> {
    let mut cursor = Cursor::new(options);
    if !cursor.eat("count") || !cursor.eat("=") {
        return None;
    }
    let variable = cursor.token();
    if cursor.eat("from") {
        return Some((variable, cursor.rest.trim().parse().ok()?));
    }
    cursor.peek().is_none().then_some((variable, 1))
}

fn items(list: &str) -> Option<Vec<String>> {
    let mut items: Vec<String> = Vec::new();
    let mut pieces = split(list, ',').filter(|piece| !piece.is_empty());
    // Dots take their step from the two items before them, if no dots come between.
    let mut run_start = 0;
    while let Some(piece) = pieces.next() {
        if items.len() > MOST_ROUNDS || (piece != "..." && piece.contains("...")) {
            return None;
        }
        if piece != "..." {
            items.push(piece.to_owned());
            continue;
        }
        let integer = |text: &str| text.parse::<i32>().ok().map(i64::from);
        let (mut value, last) = (integer(items.last()?)?, integer(pieces.next()?)?);
        let step = match &items[run_start..] {
            [.., before, _] => value - integer(before)?,
            _ if last < value => -1,
            _ => 1,
        };
        let rounds = (last - value).checked_div(step)?;
        if rounds > MOST_ROUNDS as i64 {
            return None;
        }
        for _ in 0..rounds {
            value += step;
            items.push(value.to_string());
        }
        run_start = items.len();
    }
    Some(items)
}
