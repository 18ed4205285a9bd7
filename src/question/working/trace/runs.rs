//! Judging a run that is written as configurations, of a PDA or of a Turing machine.
//!
//! Each step is a part. It is judged from the student's own configuration before it, so a slip is
//! charged once.

use crate::code::Code;
use crate::notation::{Diagnostic, Parsed, Reader, Settings, read_working};
use crate::phrase::quoted;
use crate::question::credit::parts::Marks;
use crate::question::reading::{Placed, mark_reading, without_label, without_reason};
use crate::question::{Message, Question, Status, Verdict};
use crate::spec::Options;
use crate::theory::{Budget, Effort, Limited};

/// Of the run that staff ask for. An answer may have five times as many.
pub const MOST_STEPS: usize = 200;

pub trait Stepper: Send + Sync {
    type Moment: PartialEq + Send + Sync;

    /// Each way to read the configurations, the usual one first. `None` if this is not one.
    fn read(&self, reader: &Reader, text: &str) -> Option<Vec<Self::Moment>>;
    fn show(&self, moment: &Self::Moment) -> String;
    fn successors(&self, moment: &Self::Moment, budget: &mut Budget) -> Limited<Vec<Self::Moment>>;
    fn accepts(&self, moment: &Self::Moment) -> bool;
}

pub struct Runs<S: Stepper> {
    pub stepper: S,
    /// An accepting run, or else the only run.
    pub model: Vec<S::Moment>,
    /// In these, the machine's own symbols are not cleaned away.
    pub settings: Settings,
    pub statement: String,
}

impl<S: Stepper> Question for Runs<S> {
    fn mark(&self, answer: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        let reading = read_working(answer, &self.settings, |reader| self.read(reader));
        mark_reading(reading, |readings| {
            let mut best = Verdict::new(Status::Undecided);
            let mut fewest_slips = usize::MAX;
            for run in &readings {
                let marks = self.judge(run, &mut effort.verdict)?;
                if marks.slip_count() < fewest_slips {
                    fewest_slips = marks.slip_count();
                    best = marks.verdict(self.model.len() - 1, options);
                }
            }
            Ok(best)
        })
    }

    fn solve(&self, _: &Options) -> Option<String> {
        Some(
            Vec::from_iter(self.model.iter().map(|moment| self.stepper.show(moment))).join("\n⊢ ")
                + "\n",
        )
    }

    fn statement(&self, _: &Options) -> String {
        self.statement.clone()
    }
}

impl<S: Stepper> Runs<S> {
    fn read(&self, reader: &Reader) -> Parsed<Vec<Vec<Placed<S::Moment>>>> {
        let mut readings: Vec<Vec<_>> = Vec::new();
        for line in reader.lines() {
            let line = without_label(reader, line);
            let pieces = line
                .split('⊢')
                .flat_map(|piece| piece.split("|-"))
                .flat_map(|piece| piece.split("->"));
            for piece in pieces.map(str::trim).filter(|piece| !piece.is_empty()) {
                let Some(moments) = self.read_piece(reader, piece) else {
                    if piece == line && reader.may_be_prose(line) && !line.starts_with('(') {
                        reader.skip_prose(line);
                        continue;
                    }
                    let advice = format!(
                        "write each configuration like `{}`, with `⊢` between them",
                        self.stepper.show(&self.model[0])
                    );
                    return Err(reader.unknown(piece, advice));
                };
                readings.resize_with(moments.len(), Vec::new);
                for (run, moment) in readings.iter_mut().zip(moments) {
                    run.push(Placed::new(moment, reader, piece));
                }
                if readings[0].len() > 5 * MOST_STEPS {
                    return Err(Diagnostic::limit(
                        "the steps of a run",
                        5 * MOST_STEPS,
                        reader.span(piece),
                    ));
                }
            }
        }
        if readings.is_empty() {
            return Err(reader.unknown(reader.text().trim(), "no configuration was found"));
        }
        Ok(readings)
    }

    /// A number may come before it, and a remark such as "accept" after it.
    fn read_piece(&self, reader: &Reader, piece: &str) -> Option<Vec<S::Moment>> {
        let is_a_number = |first: &str| {
            first.ends_with(['.', ')']) && first.trim_matches(['.', '(', ')']).parse::<u8>().is_ok()
        };
        let piece = piece
            .split_once(' ')
            .filter(|(first, _)| is_a_number(first))
            .map_or(piece, |(_, rest)| rest);
        self.stepper
            .read(reader, piece.trim_end_matches(['.', ',']))
            .or_else(|| self.stepper.read(reader, without_reason(reader, piece)))
    }

    fn judge(&self, run: &[Placed<S::Moment>], budget: &mut Budget) -> Limited<Marks> {
        let mut marks = Marks::default();
        let show = |moment: &S::Moment| quoted(&self.stepper.show(moment));
        let slip = |text, place: &Placed<S::Moment>| {
            Message::evidence(Code::WrongStep, text).at(place.span.clone())
        };
        if run[0].value != self.model[0] {
            marks.slip(slip(
                format!("the run starts with {}", show(&self.model[0])),
                &run[0],
            ));
        }
        // Going round in circles earns no more.
        let mut earning = self.model.len() - 1;
        for pair in run.windows(2).filter(|pair| pair[0].value != pair[1].value) {
            let (before, after) = (&pair[0].value, &pair[1].value);
            if !self.stepper.successors(before, budget)?.contains(after) {
                marks.slip(slip(
                    format!("no move leads from {} to {}", show(before), show(after)),
                    &pair[1],
                ));
            } else if earning > 0 {
                earning -= 1;
                marks.right();
            }
        }
        let last = &run[run.len() - 1];
        if !self.stepper.accepts(&last.value) {
            if !self.stepper.successors(&last.value, budget)?.is_empty() {
                marks.missing(format!("the run goes on after {}", show(&last.value)));
            } else if marks.slip_count() == 0
                && self.stepper.accepts(&self.model[self.model.len() - 1])
            {
                marks.slip(slip(
                    "this run is stuck here, but another one accepts".to_owned(),
                    last,
                ));
            }
        }
        Ok(marks)
    }
}
