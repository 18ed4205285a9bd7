//! A regex as the student wrote it, and the text of a repair that changes as little of it as it
//! can.

use super::edits::{Edit, after_all};
use super::palette::{Palette, Piece};
use crate::notation::Span;
use crate::notation::regex::{Spelling, Token, build::build};
use crate::notation::write::{self, Signs};
use crate::question::repair::edits::look_again_at;
use crate::question::repair::goal::{Found, Goal};
use crate::question::verdict::Repair;
use crate::theory::{Alphabet, Budget, Regex};

pub struct Original<'a> {
    pub text: &'a str,
    pub spelling: &'a Spelling,
    pub palette: &'a Palette,
    pub pieces: &'a [Piece],
}

impl Original<'_> {
    /// The repair that the edits make, once its text is confirmed.
    pub fn repaired(&self, edits: &[Edit], goal: &Goal, budget: &mut Budget) -> Option<Found> {
        let pieces = after_all(self.pieces, edits, |id| Piece { id, origin: None });
        // A few edits can replace most of a short regex, and that is a new answer and no repair.
        if edits.len() > 1 && 2 * self.atoms_kept(&pieces) < self.atoms_kept(self.pieces) {
            return None;
        }
        let after = self.confirmed_text(&pieces, goal, budget)?;
        let repair = Repair {
            before: self.text.trim().to_owned(),
            after: after.trim().to_owned(),
            edits: edits.len(),
        };
        let span = self.span_of(edits.first()?)?;
        let place = look_again_at("this part of your regex").at(Some(span));
        Some(Found {
            repair,
            place,
            keeps_the_arrows: false,
        })
    }

    /// The regex that some tokens spell, with this answer's classes.
    pub fn build(&self, tokens: &[Token], goal: &Goal) -> Option<Regex> {
        let symbols = goal.settings.alphabet.len();
        build(tokens, self.spelling, symbols, &goal.settings.limits).ok()
    }

    fn atoms_kept(&self, pieces: &[Piece]) -> usize {
        let kept = pieces.iter().filter(|piece| piece.origin.is_some());
        kept.filter(|piece| self.palette.token(piece.id).is_atom())
            .count()
    }

    /// The student's own text with the edits made, or else the edited regex written afresh.
    fn confirmed_text(&self, pieces: &[Piece], goal: &Goal, budget: &mut Budget) -> Option<String> {
        let alphabet = &goal.settings.alphabet;
        if let Some(patched) = self.patched(pieces, alphabet)
            && goal.is_met_by(&patched, budget)
        {
            return Some(patched);
        }
        let tokens = Vec::from_iter(pieces.iter().map(|piece| self.palette.token(piece.id)));
        let afresh = write::regex(&self.build(&tokens, goal)?, alphabet, self.spelling.syntax);
        goal.is_met_by(&afresh, budget).then_some(afresh)
    }

    /// Where a first edit falls in the text. An insertion points at the next token, or the last.
    fn span_of(&self, edit: &Edit) -> Option<Span> {
        let span_of_piece = |index: usize| {
            let piece = self.pieces.get(index).or(self.pieces.last())?;
            Some(&self.spelling.spans[piece.origin?])
        };
        let last = edit.end.max(edit.start + 1) - 1;
        let start = span_of_piece(edit.start)?.start;
        let end = span_of_piece(last)?.end;
        Some(start..end.max(start))
    }

    /// Keeps the student's signs and spacing. The result may not read as meant, so it is read back.
    fn patched(&self, pieces: &[Piece], alphabet: &Alphabet) -> Option<String> {
        let spans = &self.spelling.spans;
        // The text can be patched only if the tokens stand in it in their own order.
        if !spans.is_sorted_by_key(|span| span.start) {
            return None;
        }
        let signs = Signs::new(alphabet, self.spelling.syntax);
        let mut text = self.text.get(..spans.first()?.start)?.to_owned();
        let mut previous_origin = None;
        for piece in pieces {
            let token = self.palette.token(piece.id);
            if let (Some(previous), Some(index)) = (previous_origin, piece.origin)
                && self.were_neighbours(previous, index)
            {
                text += self.text.get(spans[previous].end..spans[index].start)?;
            } else if !alphabet.is_compact()
                && token.is_atom()
                && text.ends_with(char::is_alphanumeric)
            {
                // Symbols of several letters must not run together.
                text.push(' ');
            }
            match piece.origin {
                Some(index) => text += self.text.get(spans[index].clone())?,
                None => text += &self.spell_new(token, &signs),
            }
            previous_origin = piece.origin;
        }
        Some(text + self.text.get(spans.last()?.end..)?)
    }

    /// Whether nothing but a dot stood between two tokens of the spelling.
    fn were_neighbours(&self, first: usize, second: usize) -> bool {
        second == first + 1
            || (second == first + 2 && self.spelling.tokens[first + 1] == Token::Dot)
    }

    fn spell_new(&self, token: Token, signs: &Signs) -> String {
        let [open, close] = signs.brackets;
        let sign = match token {
            Token::Symbol(symbol) => return signs.symbol(symbol),
            Token::Any => return self.spell_any_symbol(signs),
            Token::Open => open,
            Token::Close => close,
            Token::Union => match self.students_sign(token) {
                // A comma is a union only between the braces of a set.
                Some(",") | None => signs.union,
                Some(sign) => sign,
            },
            Token::Epsilon => self.students_sign(token).unwrap_or(signs.epsilon),
            Token::STAR => signs.star,
            Token::PLUS => signs.plus,
            // The only other token that an edit brings in.
            _ => "?",
        };
        sign.to_owned()
    }

    /// As the student writes it, or else with each symbol.
    fn spell_any_symbol(&self, signs: &Signs) -> String {
        if let Some(sign) = self.students_sign(Token::Any) {
            return sign.to_owned();
        }
        let [open, close] = signs.brackets;
        let ids = self.palette.symbols.iter();
        let symbols = Vec::from_iter(ids.map(|&id| self.spell_new(self.palette.token(id), signs)));
        format!(
            "{open}{}{close}",
            symbols.join(&self.spell_new(Token::Union, signs))
        )
    }

    /// How the student first wrote this token.
    fn students_sign(&self, token: Token) -> Option<&str> {
        let Spelling { tokens, spans, .. } = self.spelling;
        let index = tokens.iter().position(|&used| used == token)?;
        self.text.get(spans[index].clone())
    }
}
