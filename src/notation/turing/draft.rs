//! A machine as it is being read. Wildcards are written out at the end, once all marks are known.

use rustc_hash::{FxHashMap, FxHashSet};

use super::actions::{Action, Read};
use super::{Turing, usual_blank};
use crate::code::Code;
use crate::notation::automaton::Draft;
use crate::notation::{Diagnostic, Parsed, Reader, Severity, Span};
use crate::phrase::quoted;
use crate::theory::State;
use crate::theory::turing::{self, Machine, Mark, Move};

const MOST_TAPES: usize = 5;
const MOST_MARKS: usize = 2_000;
const MOST_MOVES: usize = 50_000;
/// These are never anything else.
pub const BLANKS: [&str; 7] = ["_", "□", "⊔", "␣", "␢", "blank", "\\_"];
/// Some textbooks' blanks, which are other machines' markers.
const LIKELY_BLANKS: [&str; 10] = ["B", "Δ", "β", "♢", "◇", "⋄", "#", "b", "ε", "λ"];
const WILDCARDS: [&str; 2] = ["*", "~"];

#[derive(Default)]
pub struct TuringDraft {
    pub states: Draft,
    pub rules: Vec<Rule>,
    /// The sign for a blank, if one was stated.
    pub blank: Option<String>,
    /// The machine stops in these, whatever moves they have.
    pub rejecting: Vec<State>,
    pub has_guessed_its_start: bool,
}

#[derive(Clone)]
pub struct Rule {
    pub from: State,
    pub actions: Vec<Action>,
    pub to: State,
    /// It applies only where none of a lower rank does.
    pub rank: usize,
    pub span: Option<Span>,
}

impl TuringDraft {
    pub fn add(
        &mut self,
        reader: &Reader,
        [from, to]: [State; 2],
        moves: Vec<Vec<Action>>,
        written: &str,
    ) {
        let span = reader.span(written);
        let rule = |actions| Rule {
            from,
            actions,
            to,
            rank: 0,
            span: span.clone(),
        };
        self.rules.extend(moves.into_iter().map(rule));
    }

    /// In typed text `*` and `~` stand for any mark, unless they are symbols or are written over one.
    pub fn find_wildcards(&mut self, reader: &Reader) {
        let introduced = self.introduced();
        let is_a_wildcard = |sign: &&str| {
            reader.alphabet.find(sign).is_none() && (*sign == "~" || !introduced.contains(sign))
        };
        let wildcards = Vec::from_iter(WILDCARDS.into_iter().filter(is_a_wildcard));
        for action in self.rules.iter_mut().flat_map(|rule| &mut rule.actions) {
            if matches!(&action.read, Read::Is(name) if wildcards.contains(&name.as_str())) {
                action.read = Read::Any;
            }
            action
                .write
                .take_if(|name| wildcards.contains(&name.as_str()));
        }
    }

    /// `advice` says how this format marks the start state.
    pub fn finish(mut self, reader: &Reader, advice: &str) -> Parsed<Turing> {
        let tapes = self.tapes()?;
        let blank = self.find_blank(reader);
        self.declare_inputs(reader, &blank);
        let mark_names = self.mark_names(reader, &blank)?;
        self.doubt_strange_marks(reader, &mark_names);
        let marks =
            FxHashMap::from_iter(mark_names.iter().map(String::as_str).zip((0..).map(Mark)));
        let mark = |name: &str| {
            marks
                .get(name)
                .copied()
                .unwrap_or(Mark(reader.alphabet.len() as u16))
        };
        let (moves, spans) = self.moves(&mark, mark_names.len())?;

        let states = self.states.finish(reader, advice)?;
        let [start] = states.nfa.starts[..] else {
            let text = "a Turing machine has just one start state";
            return Err(Diagnostic::error(Code::SeveralStarts, text, None));
        };
        let mut machine = Machine {
            symbols: reader.alphabet.len(),
            tapes,
            extent: reader.settings.extent,
            start,
            accepting: states.nfa.accepting.clone(),
            moves,
            starts_on_a_blank: false,
        };
        if machine.only_steps_off_a_blank() {
            machine.starts_on_a_blank = true;
            let text = "your start state only steps over a blank, so the head was started on a blank before the input";
            reader.report(Diagnostic::error(Code::TwoMeanings, text, None).at(Severity::Doubt));
        }
        Ok(Turing {
            machine,
            states,
            mark_names,
            spans,
            states_its_start: !self.has_guessed_its_start,
        })
    }

    fn tapes(&self) -> Parsed<usize> {
        let tapes = self.rules.first().map_or(1, |rule| rule.actions.len());
        if let Some(other) = self.rules.iter().find(|rule| rule.actions.len() != tapes) {
            let text = "this move is for another number of tapes than the first one";
            return Err(
                Diagnostic::error(Code::UnknownNotation, text, other.span.clone())
                    .at(Severity::Refusal),
            );
        }
        if tapes > MOST_TAPES {
            return Err(Diagnostic::limit("tapes", MOST_TAPES, None));
        }
        Ok(tapes)
    }

    fn actions(&self) -> impl Iterator<Item = &Action> + Clone {
        self.rules.iter().flat_map(|rule| &rule.actions)
    }

    fn read_names(&self) -> impl Iterator<Item = &str> + Clone {
        self.actions().filter_map(|action| match &action.read {
            Read::Is(name) | Read::IsNot(name) => Some(name.as_str()),
            Read::Any => None,
        })
    }

    /// The marks that some move puts in place of another.
    fn introduced(&self) -> FxHashSet<&str> {
        let changes = self
            .actions()
            .filter(|action| action.write.clone().map(Read::Is).as_ref() != Some(&action.read));
        changes
            .filter_map(|action| action.write.as_deref())
            .collect()
    }

    fn find_blank(&self, reader: &Reader) -> String {
        let is_read = |sign: &&str| {
            reader.alphabet.find(sign).is_none() && self.read_names().any(|name| name == *sign)
        };
        if let Some(blank) = self
            .blank
            .clone()
            .or(BLANKS.into_iter().find(is_read).map(str::to_owned))
        {
            return blank;
        }
        let introduced = self.introduced();
        // Where the alphabet is not known, a small letter is likelier to be a symbol.
        let may_be_it = |sign: &&str| is_read(sign) && !(reader.settings.inferred && *sign == "b");
        let Some(blank) = LIKELY_BLANKS.into_iter().find(may_be_it) else {
            return usual_blank(reader.alphabet).to_owned();
        };
        let text = format!(
            "{} was taken for the blank; a line `blank: {blank}` says so",
            quoted(blank)
        );
        // If nothing writes it, it can only be there from the start.
        let severity = if introduced.contains(blank) {
            Severity::Doubt
        } else {
            Severity::Note
        };
        reader.report(Diagnostic::error(Code::TwoMeanings, text, None).at(severity));
        blank.to_owned()
    }

    /// For inferring an alphabet: what the start state reads, and what no move writes.
    fn declare_inputs(&self, reader: &Reader, blank: &str) {
        let introduced = self.introduced();
        let never_written = self.read_names().filter(|name| !introduced.contains(name));
        let mut inputs =
            Vec::from_iter(never_written.filter(|name| *name != blank && !BLANKS.contains(name)));
        if inputs.is_empty() {
            inputs.extend(self.read_names().filter(|name| {
                *name != blank
                    && name
                        .starts_with(|first: char| first.is_ascii_digit() || first.is_lowercase())
            }));
        }
        reader.declare(inputs);
    }

    fn mark_names(&self, reader: &Reader, blank: &str) -> Parsed<Vec<String>> {
        if reader.alphabet.find(blank).is_some() && !reader.settings.inferred {
            let text = format!("the blank, {}, is a symbol of the input too", quoted(blank));
            return Err(Diagnostic::error(Code::Syntax, text, None));
        }
        let mut names = [reader.alphabet.names(), &[blank.to_owned()]].concat();
        let mut known = FxHashSet::from_iter(names.clone());
        let written = self.actions().filter_map(|action| action.write.as_deref());
        for name in self.read_names().chain(written) {
            let is_a_blank = BLANKS.contains(&name) && BLANKS.contains(&blank);
            if !is_a_blank && known.insert(name.to_owned()) {
                names.push(name.to_owned());
            }
        }
        if names.len() > MOST_MARKS {
            return Err(Diagnostic::limit("tape symbols", MOST_MARKS, None));
        }
        Ok(names)
    }

    /// A machine that looks for a mark at the end of its tape was made for another convention.
    fn doubt_strange_marks(&self, reader: &Reader, names: &[String]) {
        let introduced = self.introduced();
        let mut others = names[reader.alphabet.len() + 1..].iter();
        let is_strange = |name: &&String| {
            !introduced.contains(name.as_str())
                && (!name.starts_with(|first: char| first.is_ascii_alphanumeric())
                    || name.len() > 2
                    || *name == "B")
        };
        if let Some(name) = others.find(is_strange) {
            let text = format!(
                "your machine reads {}, which is never on its tape: that starts with the input alone, and the head on its first symbol",
                quoted(name)
            );
            reader.report(Diagnostic::error(Code::TwoMeanings, text, None).at(Severity::Doubt));
        }
    }

    /// A wildcard applies only where no move of its rank names the marks.
    fn moves(
        &mut self,
        mark: &dyn Fn(&str) -> Mark,
        marks: usize,
    ) -> Parsed<(Vec<Move>, Vec<Option<Span>>)> {
        let precedence = |rule: &Rule| {
            (
                rule.rank,
                rule.actions
                    .iter()
                    .filter(|action| !matches!(action.read, Read::Is(_)))
                    .count(),
            )
        };
        self.rules
            .retain(|rule| !self.rejecting.contains(&rule.from));
        self.rules.sort_by_key(precedence);
        let (mut moves, mut spans) = (Vec::new(), Vec::new());
        let mut taken = FxHashMap::default();
        let mut seen = FxHashSet::default();
        let mut tried = 0;
        for rule in &self.rules {
            for actions in written_out(&rule.actions, mark, marks)? {
                tried += 1;
                if tried > MOST_MOVES {
                    return Err(too_many_moves());
                }
                let step = Move {
                    from: rule.from,
                    actions,
                    to: rule.to,
                };
                let first = *taken
                    .entry((step.from, step.reads()))
                    .or_insert(precedence(rule));
                if first == precedence(rule) && seen.insert(step.clone()) {
                    moves.push(step);
                    spans.push(rule.span.clone());
                }
            }
        }
        Ok((moves, spans))
    }
}

fn too_many_moves() -> Diagnostic {
    Diagnostic::limit("moves, with wildcards written out", MOST_MOVES, None)
}

fn written_out(
    actions: &[Action],
    mark: &dyn Fn(&str) -> Mark,
    marks: usize,
) -> Parsed<Vec<Vec<turing::Action>>> {
    let mut all = vec![Vec::new()];
    for action in actions {
        let mut reads = Vec::from_iter((0..marks as u16).map(Mark));
        match &action.read {
            Read::Is(name) => reads = vec![mark(name)],
            Read::IsNot(name) => reads.retain(|&other| other != mark(name)),
            Read::Any => {}
        }
        if all.len() * reads.len() > MOST_MOVES {
            return Err(too_many_moves());
        }
        let plain = |read| turing::Action {
            read,
            write: action.write.as_deref().map_or(read, mark),
            shift: action.shift,
        };
        let longer = |earlier: &Vec<turing::Action>| {
            Vec::from_iter(
                reads
                    .iter()
                    .map(|&read| [&earlier[..], &[plain(read)]].concat()),
            )
        };
        all = all.iter().flat_map(longer).collect();
    }
    Ok(all)
}
