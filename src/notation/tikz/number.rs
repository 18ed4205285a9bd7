//! Numbers and lengths, with the arithmetic that coordinates use: `2*3cm`, `360/5`, `-(1+2)`.

use super::cursor::Cursor;

pub const CENTIMETRES_IN_POINT: f64 = 2.54 / 72.27;
/// In centimetres, with a font of ten points.
const UNITS: [(&str, f64); 8] = [
    ("cm", 1.0),
    ("mm", 0.1),
    ("in", 2.54),
    ("pt", CENTIMETRES_IN_POINT),
    ("bp", 2.54 / 72.0),
    ("px", 2.54 / 72.0),
    ("em", 10.0 * CENTIMETRES_IN_POINT),
    ("ex", 4.3 * CENTIMETRES_IN_POINT),
];
const DEEPEST_BRACKETS: usize = 8;

pub fn number(text: &str) -> Option<f64> {
    length(text, 1.0)
}

/// In centimetres. A number with no unit counts `unit` centimetres.
pub fn length(text: &str, unit: f64) -> Option<f64> {
    let mut sum = Sum {
        cursor: Cursor::new(text),
        has_unit: false,
    };
    let value = sum.terms(0)?;
    let value = if sum.has_unit { value } else { value * unit };
    (sum.cursor.peek().is_none() && value.is_finite()).then_some(value)
}

struct Sum<'c> {
    cursor: Cursor<'c>,
    has_unit: bool,
}

impl Sum<'_> {
    fn terms(&mut self, depth: usize) -> Option<f64> {
        let mut value = self.factors(depth)?;
        // A factor takes its own sign.
        while matches!(self.cursor.peek(), Some('+' | '-')) {
            value += self.factors(depth)?;
        }
        Some(value)
    }

    fn factors(&mut self, depth: usize) -> Option<f64> {
        let mut value = self.factor(depth)?;
        loop {
            if self.cursor.eat("*") {
                value *= self.factor(depth)?;
            } else if self.cursor.eat("/") {
                value /= self.factor(depth)?;
            } else {
                return Some(value);
            }
        }
    }

    fn factor(&mut self, depth: usize) -> Option<f64> {
        let mut sign = 1.0;
        while matches!(self.cursor.peek(), Some('+' | '-')) {
            if self.cursor.take(1) == "-" {
                sign = -sign;
            }
        }
        let value = if depth < DEEPEST_BRACKETS && (self.cursor.eat("(") || self.cursor.eat("{")) {
            let value = self.terms(depth + 1)?;
            (self.cursor.eat(")") || self.cursor.eat("}")).then_some(value)?
        } else {
            let bytes = self.cursor.rest.bytes();
            let digits = bytes.take_while(|byte| byte.is_ascii_digit() || *byte == b'.');
            self.cursor.take(digits.count()).parse().ok()?
        };
        let unit = UNITS.iter().find(|(name, _)| self.cursor.eat(name));
        self.has_unit |= unit.is_some();
        Some(sign * value * unit.map_or(1.0, |(_, size)| *size))
    }
}
