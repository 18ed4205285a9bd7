//! A state diagram, whatever drew it, and the step from one to a machine.
//!
//! The reader of a picture only finds states and arrows. What the labels mean is settled here: a
//! Turing machine or a PDA if they are its moves, a refusal if they are a Mealy machine's, and
//! otherwise a finite automaton.

mod moves;
mod stack;
#[cfg(test)]
mod tests;

use super::automaton::{Automaton, Draft, Point, labels};
use super::turing::{Turing, TuringDraft, actions};
use super::{Diagnostic, Model, Parsed, Reader, Severity, read_with};
use crate::code::Code;
use crate::keywords::Keyword;
use crate::phrase::quoted;
use crate::theory::{self, Regex};

/// Private-use characters that stand for `$` and `#` while a label is cleaned, since cleaning would
/// take those for LaTeX and for a comment.
const DOLLAR: &str = "\u{e001}";
const HASH: &str = "\u{e002}";

#[derive(Default)]
pub struct Diagram<'t> {
    pub states: Vec<State>,
    pub arrows: Vec<Arrow<'t>>,
    /// Whether all of the source was understood and none of it left over. Only then is a missing
    /// label or start the author's slip, rather than something that the reader failed to see.
    pub is_plain: bool,
}

/// States stay distinct, even with the same name or none.
#[derive(Clone, Debug, Default)]
pub struct State {
    /// It is cleaned like typed text.
    pub name: String,
    pub is_start: bool,
    pub is_accepting: bool,
    pub position: Option<Point>,
}

#[derive(Clone, Debug)]
pub struct Arrow<'t> {
    /// Both ends are places in [`Diagram::states`].
    pub from: usize,
    pub to: usize,
    pub labels: Vec<Label<'t>>,
    /// A slice of the reader's text.
    pub written: &'t str,
}

#[derive(Clone, Debug)]
pub struct Label<'t> {
    /// Plain text or LaTeX, with a line break between stacked labels. `$` and `#` stand for
    /// themselves, unless dollars enclose the whole line.
    pub text: String,
    /// A slice of the reader's text.
    pub written: &'t str,
}

/// One cleaned line of a label, with the ends of its arrow.
struct Line<'t> {
    from: theory::State,
    to: theory::State,
    text: String,
    written: &'t str,
}

impl<'t> Diagram<'t> {
    /// `advice` says how this format marks the start state.
    pub fn model(&self, reader: &Reader, advice: &str) -> Parsed<Model> {
        let limits = &reader.settings.limits;
        if self.states.len() > limits.states {
            return Err(Diagnostic::limit("states", limits.states, None));
        }
        let (lines, unlabelled) = self.lines(reader)?;
        let has_accepting = self.states.iter().any(|state| state.is_accepting);
        let has_start = self.states.iter().any(|state| state.is_start);
        if !has_start && !has_accepting {
            return Err(not_an_automaton());
        }
        refuse_other_machines(reader, &lines, has_accepting)?;
        if !has_accepting && self.states.iter().all(|state| state.name.contains('/')) {
            let text = "these states have outputs, as a Moore machine's do, and such a machine is not read";
            return Err(refusal(reader, "", text));
        }
        if !has_start {
            let text = format!("there is no start state: {advice}");
            let error = Diagnostic::error(Code::NoStart, text, None);
            return Err(error.at(self.gap_severity(Severity::Refusal)));
        }
        let draft = self.draft(reader);
        let model = if moves_a_head(reader, &lines) {
            Model::Tm(turing_machine(reader, draft, &lines, advice)?)
        } else if stack::is_used(reader, &lines) {
            Model::Pda(stack::read(reader, draft, &lines, advice)?)
        } else {
            Model::Automaton(finite_automaton(reader, draft, &lines, advice)?)
        };
        for written in unlabelled {
            let text = "this arrow has no label; write ε for a move that reads nothing";
            let error = reader.error(Code::Syntax, written, text);
            reader.report(error.at(self.gap_severity(Severity::Doubt)));
        }
        Ok(model)
    }

    fn gap_severity(&self, when_unsure: Severity) -> Severity {
        if self.is_plain {
            Severity::Error
        } else {
            when_unsure
        }
    }

    /// The lines of all labels, and where the arrows without any were written.
    fn lines(&self, reader: &Reader) -> Parsed<(Vec<Line<'t>>, Vec<&'t str>)> {
        let most = reader.settings.limits.size;
        let (mut lines, mut unlabelled) = (Vec::new(), Vec::new());
        let mut size = 0;
        for arrow in &self.arrows {
            let count_before = lines.len();
            for label in &arrow.labels {
                size += label.text.len();
                if size > most {
                    return Err(Diagnostic::limit("the length of all labels", most, None));
                }
                for text in cleaned_lines(reader, label) {
                    lines.push(Line {
                        from: theory::State::new(arrow.from),
                        to: theory::State::new(arrow.to),
                        text,
                        written: label.written,
                    });
                }
            }
            if lines.len() == count_before {
                unlabelled.push(arrow.written);
            }
        }
        Ok((lines, unlabelled))
    }

    fn draft(&self, reader: &Reader) -> Draft {
        let mut draft = Draft::default();
        for drawn in &self.states {
            let state = reader.field(&drawn.name, "", |name| draft.distinct_state(name.text()));
            if drawn.is_start {
                draft.starts.push(state);
            }
            if drawn.is_accepting {
                draft.accepting.push(state);
            }
            draft.positions.extend(drawn.position);
        }
        draft
    }
}

impl<'t> Arrow<'t> {
    /// The arrows that a line stands for, given the state at each end and whether a head is there.
    /// With no head it is read from the first to the last.
    pub fn along(
        [first, last]: [usize; 2],
        heads: [bool; 2],
        labels: Vec<Label<'t>>,
        written: &'t str,
    ) -> Vec<Self> {
        let arrow = |from, to, labels| Self {
            from,
            to,
            labels,
            written,
        };
        match heads {
            [true, true] => vec![
                arrow(first, last, labels.clone()),
                arrow(last, first, labels),
            ],
            [true, false] => vec![arrow(last, first, labels)],
            [false, _] => vec![arrow(first, last, labels)],
        }
    }
}

/// Whether a text may say what an arrow reads, as the word "start" on a start arrow does not.
pub fn could_be_label(reader: &Reader, text: &str) -> bool {
    let text = text.trim();
    let is_word = text.chars().count() > 2
        && text.chars().all(|c| c.is_alphabetic() || c == ' ')
        && reader.alphabet.split(text).is_none()
        && !reader.is_epsilon(text);
    !text.is_empty() && !is_word && !Keyword::Start.is(text)
}

/// The refusal of a tree, a Venn diagram or any other picture without states and labelled arrows.
pub fn not_an_automaton() -> Diagnostic {
    let text = "this picture could not be read as an automaton, which has labelled arrows between \
        its states, a start arrow, and double circles for accepting states";
    Diagnostic::error(Code::UnknownNotation, text, None).at(Severity::Refusal)
}

fn refusal(reader: &Reader, written: &str, text: impl Into<String>) -> Diagnostic {
    let error = reader.error(Code::UnknownNotation, written, text);
    error.at(Severity::Refusal)
}

fn cleaned_lines(reader: &Reader, label: &Label) -> Vec<String> {
    let mut lines = Vec::new();
    for line in label.text.lines() {
        let line = line.trim().replace("\\$", DOLLAR).replace("\\#", HASH);
        let is_math = line.len() > 2
            && line.starts_with('$')
            && line.ends_with('$')
            && line.matches('$').count().is_multiple_of(2)
            && !reader.alphabet.uses('$');
        let line = line.replace('$', if is_math { "" } else { DOLLAR });
        let line = line.replace('#', HASH);
        let clean = reader.field(&line, label.written, |field| field.text().to_owned());
        let clean = clean.replace(DOLLAR, "$").replace(HASH, "#");
        let pieces = clean.lines().map(str::trim);
        // A list that is broken over lines keeps its commas.
        let pieces = pieces.map(|piece| match piece.strip_suffix(',') {
            Some(list) if !reader.alphabet.uses(',') => list,
            _ => piece,
        });
        lines.extend(pieces.filter(|piece| !piece.is_empty()).map(str::to_owned));
    }
    lines
}

fn moves_a_head(reader: &Reader, lines: &[Line]) -> bool {
    let moves_head = |line: &Line| moves::ends_in_direction(reader, &line.text);
    // `a, X -> R` alone may push an R, but `a -> X, R` is no move of a PDA.
    let only_moves_head = |line: &Line| {
        moves_head(line) && line.text.contains("->") && moves::read(&line.text).is_none()
    };
    let writes = |line: &Line| {
        let is_a_choice_of_symbols = actions::tokens(&line.text)
            .iter()
            .all(|token| reader.alphabet.find(token).is_some())
            && !reader.settings.inferred;
        !is_a_choice_of_symbols
            && actions::of_label(&line.text).is_some_and(|moves| moves[0][0].write.is_some())
    };
    let could_be_a_pda = || lines.iter().all(|line| moves::read(&line.text).is_some());
    !lines.is_empty()
        && (lines.iter().all(moves_head)
            || lines.iter().any(only_moves_head)
            || lines.iter().all(writes) && !could_be_a_pda())
}

fn turing_machine(reader: &Reader, states: Draft, lines: &[Line], advice: &str) -> Parsed<Turing> {
    let mut draft = TuringDraft {
        states,
        ..TuringDraft::default()
    };
    for line in lines {
        let Some(moves) = actions::of_label(&line.text) else {
            let text = format!(
                "the label {} is not a move such as `a -> X, R`",
                quoted(&line.text)
            );
            return Err(refusal(reader, line.written, text));
        };
        draft.add(reader, [line.from, line.to], moves, line.written);
    }
    draft.find_wildcards(reader);
    draft.finish(reader, advice)
}

fn refuse_other_machines(reader: &Reader, lines: &[Line], has_accepting: bool) -> Parsed<()> {
    let Some(first) = lines.first().filter(|_| !moves_a_head(reader, lines)) else {
        return Ok(());
    };
    let has_output = |line: &Line| moves::has_output(reader, &line.text);
    if !lines.iter().all(has_output) {
        return Ok(());
    }
    if !has_accepting {
        let text =
            "these labels have outputs, as a Mealy machine's do, and such a machine is not read";
        return Err(refusal(reader, first.written, text));
    }
    let text = "`/` was read as a choice of symbols, not as an output; commas say so";
    reader.doubt(first.written, text);
    Ok(())
}

fn finite_automaton(
    reader: &Reader,
    mut draft: Draft,
    lines: &[Line],
    advice: &str,
) -> Parsed<Automaton> {
    for line in lines {
        check_inputs(reader, &line.text, line.written)?;
    }
    for line in lines {
        let labels = inputs(reader, &line.text, line.written)?;
        draft.arrows(reader, line.from, &labels, line.to, line.written);
    }
    draft.finish(reader, advice)
}

/// Refuses a label that is not plainly symbols, since `digit` or `\Box` may have a meaning that is
/// given outside the picture. All labels are checked before any is faulted.
fn check_inputs(reader: &Reader, text: &str, written: &str) -> Parsed<()> {
    let is_symbol = |item: &str| {
        let item = item.trim();
        let is_one_letter = item.len() == 1 && item.starts_with(char::is_alphanumeric);
        is_one_letter || reader.is_epsilon(item)
    };
    // While the alphabet is being inferred, every symbol is foreign at first.
    let may_be_inferred = reader.settings.inferred && !text.contains('\\');
    if may_be_inferred || text.split(',').all(is_symbol) {
        return Ok(());
    }
    let read = |field: &Reader| labels(field, field.text());
    if read_with(&escaped(reader, text), reader.settings, read)
        .value
        .is_some()
    {
        return Ok(());
    }
    let message = format!(
        "the label {} could not be read; list the symbols, with commas between them",
        quoted(text)
    );
    Err(refusal(reader, written, message))
}

/// What a cleaned label reads.
fn inputs(reader: &Reader, text: &str, written: &str) -> Parsed<Vec<Regex>> {
    reader.field(&escaped(reader, text), written, |field| {
        labels(field, field.text())
    })
}

/// A cleaned label, made safe to clean again.
fn escaped(reader: &Reader, text: &str) -> String {
    let mut escaped = text.to_owned();
    for sign in ['$', '#'] {
        if !reader.alphabet.uses(sign) {
            escaped = escaped.replace(sign, &format!("\\{sign}"));
        }
    }
    escaped
}
