//! The drawings of a page.
//!
//! `shapes` tells states and ruled lines from other outlines, and gathers what touches into figures.
//! `labels` gives each figure its texts, and `automaton` reads it.

mod automaton;
mod labels;
mod shapes;

pub use automaton::Effort;

use super::ink::{Cause, Omission, Rect, Shape, Turn, centre, union};
use super::text::Phrase;
use shapes::Figure;

/// What the outlines of a page turned out to be.
#[derive(Default)]
pub struct Drawings {
    pub automata: Vec<Automaton>,
    pub pictures: Vec<Omission>,
    /// Level and upright lines: those of tables and boxes, and those over, under or through text.
    pub rules: Vec<Rect>,
}

pub struct Automaton {
    /// In Graphviz's language.
    pub text: String,
    /// Whether some of its marks were left out.
    pub is_partial: bool,
    pub area: Rect,
    pub turn: Turn,
}

/// The phrases that belong to a figure are taken out.
pub fn find(shapes: Vec<Shape>, phrases: &mut Vec<Phrase>, effort: &mut Effort) -> Drawings {
    let (figures, rules) = shapes::sort(shapes);
    let mut drawings = Drawings {
        rules,
        ..Drawings::default()
    };
    for figure in figures {
        // A ring round a number or a word.
        if figure.strokes.is_empty() && figure.circles.len() == 1 {
            continue;
        }
        let labels = labels::take(&figure, phrases);
        let area = union(labels.iter().map(|label| label.area).chain([figure.area]));
        let turn = *figure.turns.start();
        let is_missed = |phrase: &Phrase| labels::may_have_been_missed(phrase, &figure, area);
        match automaton::read(&figure, &labels, effort) {
            Some((text, is_partial)) => drawings.automata.push(Automaton {
                text,
                is_partial: is_partial || phrases.iter().any(is_missed),
                area,
                turn,
            }),
            None => drawings.pictures.push(Omission {
                cause: cause_of(&figure, phrases),
                area,
                turn,
            }),
        }
    }
    drawings
}

fn cause_of(figure: &Figure, phrases: &[Phrase]) -> Cause {
    let is_under = |phrase: &Phrase| {
        let middle = centre(phrase.area).y;
        let level = Rect::new(phrase.area.x0, middle, phrase.area.x1, middle);
        let crosses = |stroke: &Shape| stroke.turn > phrase.turn() && stroke.area.overlaps(level);
        figure.area.overlaps(level) && figure.strokes.iter().any(crosses)
    };
    if phrases.iter().any(is_under) {
        Cause::Scribble
    } else {
        Cause::Picture
    }
}
