//! Lists, and the labels that a browser puts before their items.

use super::css::{Marker, marker};
use super::page::{Context, Page};
use super::tree::Node;
use crate::document::flow::numerals::Numeral;
use crate::document::flow::piece::{Count, ListId, Piece, PieceKind};

impl Page<'_> {
    pub fn list(&mut self, list: Node, styled: Option<Marker>, context: Context) {
        self.end_paragraph();
        let first = self.pieces.len();
        let generated = self.sheet.label(list);
        let usual = match generated {
            Some(label) => Marker::Number(label.numeral),
            None if list.name() != "ol" => styled.unwrap_or(Marker::Bullet),
            None => styled
                .or(typed_marker(list))
                .unwrap_or(Marker::Number(Numeral::Decimal)),
        };
        let (before, after) = generated.map_or(("", "."), |label| (&label.before, &label.after));
        let (mut next, step) = counting(list);
        let from_google = google_list(list);
        let (id, level) = from_google.unwrap_or((ListId::Element(list.index), context.level));
        let mut inner = context;
        inner.level += usize::from(matches!(usual, Marker::Number(_)));

        for child in list.children() {
            let style = self.sheet.style(child);
            if child.name() == "li" && style.is_absent != Some(true) {
                let value = child.number("value").map_or(next, i64::from);
                next = value + step;
                let chosen = style.marker.filter(|_| generated.is_none());
                if let Marker::Number(numeral) = chosen.or(typed_marker(child)).unwrap_or(usual) {
                    let count = Count {
                        list: id,
                        level,
                        value,
                        numeral,
                        is_worded: before.contains(char::is_alphabetic),
                        indent: 0,
                        is_held: from_google.is_none(),
                    };
                    let label = format!("{before}{}{after}", numeral.write(value));
                    let item = Piece::new(PieceKind::Item(count), label.trim());
                    self.end_paragraph();
                    self.pieces.push(item.at(Some(child.line())));
                }
            }
            self.node(child, inner);
        }
        self.end_paragraph();
        let has_items =
            |piece: &Piece| matches!(piece.kind, PieceKind::Item(count) if count.list == id);
        if from_google.is_none() && self.pieces[first..].iter().any(has_items) {
            self.pieces.push(Piece::new(PieceKind::Close(id), ""));
        }
    }
}

fn typed_marker(element: Node) -> Option<Marker> {
    marker(element.attribute("type")?)
}

/// The first number, and the step to each next one.
fn counting(list: Node) -> (i64, i64) {
    let start = list.number("start").map(i64::from);
    if list.attribute("reversed").is_none() {
        return (start.unwrap_or(1), 1);
    }
    let items = list.children().filter(|child| child.name() == "li");
    (start.unwrap_or(items.count() as i64), -1)
}

/// Google Docs does not nest its lists, but names each with its level, as in `lst-kix_abc-1`.
fn google_list(list: Node) -> Option<(ListId, usize)> {
    let class = list
        .classes()
        .find_map(|class| class.strip_prefix("lst-"))?;
    let (name, level) = class.rsplit_once('-')?;
    let mix = |number: u32, byte: u8| number.wrapping_mul(31).wrapping_add(byte.into());
    let id = ListId::Named(name.bytes().fold(0, mix) as usize);
    Some((id, level.parse().ok()?))
}
