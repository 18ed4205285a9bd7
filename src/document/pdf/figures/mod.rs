//! The drawings of a page.
//!
//! `shapes` tells states and ruled lines from other outlines, and gathers what touches into figures.
//! `labels` gives each figure its texts, and `automaton` reads it.

mod automaton;
mod labels;
mod shapes;

pub use automaton::Effort;

use super::ink::{Cause, Omission, Rect, Shape, Turn, centre, union};
use super::phrases::Phrase;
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
        if let ([], [(ring, turn)]) = (&figure.strokes[..], &figure.circles[..]) {
            // One ring is round a number or an answer. Two say that a table's state accepts.
            drawings.pictures.extend(ring.is_double.then_some(Omission {
                cause: Cause::Scribble,
                area: figure.area,
                turn: *turn,
            }));
            continue;
        }
        let labels = labels::take(&figure, phrases);
        let area = union(labels.iter().map(|label| label.area).chain([figure.area]));
        let turn = *figure.turns.start();
        let is_missed = |phrase: &Phrase| labels::may_have_been_missed(phrase, &figure, area);
        let has_a_bar = drawings.rules.iter().any(|rule| area.contains_rect(*rule));
        match automaton::read(&figure, &labels, effort) {
            Some((text, has_gaps)) => {
                let mut automaton = Automaton {
                    text,
                    is_partial: has_gaps || has_a_bar || phrases.iter().any(is_missed),
                    area,
                    turn,
                };
                if let Some(last) = drawings.automata.last_mut()
                    && may_be_one(last, &automaton, phrases)
                {
                    (last.is_partial, automaton.is_partial) = (true, true);
                }
                drawings.automata.push(automaton);
            }
            None => drawings.pictures.push(Omission {
                cause: cause_of(&figure, phrases),
                area,
                turn,
            }),
        }
    }
    drawings
}

/// Two automata with no text between them may be the parts of one that has two start states.
fn may_be_one(earlier: &Automaton, later: &Automaton, phrases: &[Phrase]) -> bool {
    const REACH: f64 = 200.0;
    let is_between = |phrase: &Phrase| (earlier.turn..later.turn).contains(&phrase.turn());
    earlier.area.inflate(REACH, REACH).overlaps(later.area) && !phrases.iter().any(is_between)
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
