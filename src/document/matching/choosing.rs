//! Settling each problem from the pieces that may be for it.
//!
//! A problem is left without an answer only if nothing that was handed in could be one.

use std::collections::BTreeSet;

use super::pieces::{Extent, Piece, fingerprint};
use super::placing::{Claim, Placed, Placement};
use super::{Answer, Problems, Understanding, Work, prints};
use crate::code::Code;
use crate::document::candidates::{Selection, select};
use crate::document::names::extension;
use crate::document::prose::has_notation;
use crate::document::reason::Reason;
use crate::notation::is_structured;
use crate::phrase::{listed, quoted};

const MOST_PLACES_NAMED: usize = 5;
const MOST_UNUSED_LISTED: usize = 100;

struct Chooser<'a, 'f> {
    problems: &'a dyn Problems,
    placed: &'a Placed<'f>,
    /// For each problem, the pieces that are not blank.
    offers: Vec<Vec<&'a Placement<'f>>>,
    /// The pieces that have become an answer, or are named in one.
    used: Vec<&'a Piece<'f>>,
    /// For each problem so far, what was picked out of the text under its heading.
    selections: Vec<Option<Selected<'a, 'f>>>,
}

struct Selected<'a, 'f> {
    piece: &'a Piece<'f>,
    selection: Selection,
}

pub fn choose(placed: Placed, problems: &dyn Problems) -> Work {
    let count = problems.ids().len();
    let mut chooser = Chooser {
        problems,
        placed: &placed,
        offers: vec![Vec::new(); count],
        used: Vec::new(),
        selections: (0..count).map(|_| None).collect(),
    };
    for placement in &placed.placements {
        // A drawing that was not read may leave no text.
        let excerpt = placement.piece.excerpt.as_ref();
        match excerpt.filter(|excerpt| excerpt.unread_from(0).is_none()) {
            Some(excerpt) if problems.is_blank(placement.problem, &excerpt.text) => {
                chooser.used.push(&placement.piece)
            }
            _ => chooser.offers[placement.problem].push(placement),
        }
    }
    let answers = (0..count).map(|problem| chooser.answer(problem)).collect();
    Work {
        answers,
        unused: chooser.unused(),
    }
}

impl<'a, 'f> Chooser<'a, 'f> {
    fn answer(&mut self, problem: usize) -> Option<Answer> {
        // A later attempt replaces an earlier one with whatever in it could be this answer.
        let offered = self.offers[problem].iter().map(|offer| &offer.piece);
        let latest = offered
            .chain(&self.placed.unclaimed)
            .map(|piece| &piece.file.attempt)
            .max();
        let is_current =
            |piece: &Piece| piece.file.attempt.is_empty() || Some(&piece.file.attempt) == latest;
        let unclaimed = Vec::from_iter(
            self.placed
                .unclaimed
                .iter()
                .filter(|piece| is_current(piece)),
        );
        let mut offers = self.offers[problem].clone();
        offers.retain(|offer| is_current(&offer.piece));

        let Some(claim) = offers.iter().map(|offer| offer.claim).max() else {
            return self
                .unanswered(problem, unclaimed)
                .or_else(|| self.missed_in_a_print(problem));
        };
        offers.retain(|offer| offer.claim == claim);
        let pieces = Vec::from_iter(offers.iter().map(|offer| &offer.piece));
        let (texts, unread) = self.to_be_read(problem, &pieces);
        let mut loose_files = unclaimed;
        loose_files.retain(|piece| {
            piece.excerpt.is_none() || piece.print().is_some() && piece.extent == Extent::WholeFile
        });
        loose_files.retain(|loose| !texts.iter().any(|text| std::ptr::eq(text.file, loose.file)));
        if texts.is_empty() {
            self.used.extend(&pieces);
            // A loose picture may be the answer's second page.
            return Answer::refused(
                unread[0].refusal()?.clone(),
                &[pieces, loose_files].concat(),
            );
        }
        self.used.extend(&texts);
        let selected = match self.select(problem, &texts) {
            Ok(selected) => selected,
            Err(reason) => {
                // "See the photo" is best followed.
                let picture = unread
                    .first()
                    .or(loose_files.first())
                    .filter(|_| reason.code == Code::UnknownNotation);
                let reason = picture.map_or(reason, |picture| may_be_in(picture));
                return Answer::refused(reason, &[texts, unread, loose_files].concat());
            }
        };
        let mut covered = [texts, unread.clone()].concat();
        let mut doubt = selected.selection.doubt.clone();
        if let Some(other) = self.rival_file(problem, &selected, &unread, &loose_files) {
            doubt = doubt.or(Some(may_be_in(other)));
            covered.extend(&loose_files);
        }
        let Selected { piece, selection } = &selected;
        if claim == Claim::Likely {
            let text = format!(
                "{} was taken to answer this problem, but does not plainly say so",
                piece.described()
            );
            doubt = doubt.or(Some(Reason::new(Code::LikelyProblem, text)));
        }
        if let Some(document) = piece.print() {
            let span = piece.in_document(selection.span());
            doubt = Some(prints::doubt(document, span, doubt));
        }
        let is_converted = piece
            .excerpt
            .as_ref()
            .is_some_and(|excerpt| !excerpt.is_typed);
        let answer = Answer {
            text: Ok(selection.text.clone()),
            location: piece.location(selection.span()),
            is_extracted: selection.is_picked || is_converted,
            doubt,
            fingerprint: fingerprint(&covered),
            pieces: covered.len(),
        };
        self.selections[problem] = Some(selected);
        Some(answer)
    }

    /// The pieces in which the answer is looked for, and the others. What was typed is read in
    /// preference to a PDF, unless only that shows an answer.
    fn to_be_read(
        &self,
        problem: usize,
        pieces: &[&'a Piece<'f>],
    ) -> (Vec<&'a Piece<'f>>, Vec<&'a Piece<'f>>) {
        let is_a_print = |piece: &&Piece| piece.print().is_some();
        let is_typed = |piece: &&Piece| piece.excerpt.is_some() && !is_a_print(piece);
        let (typed, others): (Vec<_>, Vec<_>) = pieces.iter().copied().partition(is_typed);
        let has_a_print = others.iter().any(is_a_print);
        let shows_an_answer = || match self.select(problem, &typed) {
            Ok(selected) => {
                self.problems
                    .understanding(problem, &selected.selection.text)
                    != Understanding::Unreadable
            }
            Err(reason) => reason.code == Code::TwoAnswers,
        };
        if has_a_print && (typed.is_empty() || !shows_an_answer()) {
            return pieces.iter().copied().partition(is_a_print);
        }
        (typed, others)
    }

    /// Within a file the last answer is the likely one. Files have no order, so theirs must agree.
    fn select(&self, problem: usize, texts: &[&'a Piece<'f>]) -> Result<Selected<'a, 'f>, Reason> {
        let wanted = self.problems.wanted(problem);
        let mut found: Vec<Selected> = Vec::new();
        let mut refusal = None;
        for of_one_file in texts.chunk_by(|left, right| std::ptr::eq(left.file, right.file)) {
            let excerpts = Vec::from_iter(
                of_one_file
                    .iter()
                    .filter_map(|piece| piece.excerpt.as_ref()),
            );
            match select(&excerpts, &wanted) {
                Ok(selection) => found.push(Selected {
                    piece: of_one_file[selection.excerpt],
                    selection,
                }),
                Err(reason) if reason.code == Code::TwoAnswers => {
                    return Err(different_answers(texts));
                }
                Err(reason) => refusal = refusal.or(Some((reason, of_one_file[0]))),
            }
        }
        let differ =
            |pair: &[Selected]| pair[0].selection.text.trim() != pair[1].selection.text.trim();
        if found.windows(2).any(differ) {
            return Err(different_answers(texts));
        }
        match (found.into_iter().next(), refusal) {
            (Some(mut selected), refusal) => {
                let in_another_file = |other: &Piece| {
                    let text = format!(
                        "{} is also for this problem, and was not understood",
                        other.described()
                    );
                    Reason::new(Code::LikelyAnswer, text)
                };
                let doubt = &mut selected.selection.doubt;
                *doubt = doubt
                    .take()
                    .or(refusal.map(|(_, other)| in_another_file(other)));
                Ok(selected)
            }
            (None, Some((reason, _))) => Err(reason),
            (None, None) => Err(different_answers(texts)),
        }
    }

    /// The file that was not read, if the answer may be in that and not in the text. `unread` are
    /// named for this problem, and `loose` for none.
    fn rival_file<'p>(
        &self,
        problem: usize,
        selected: &Selected,
        unread: &[&'p Piece<'f>],
        loose: &[&'p Piece<'f>],
    ) -> Option<&'p Piece<'f>> {
        let text = &selected.selection.text;
        let is_unreadable =
            || self.problems.understanding(problem, text) == Understanding::Unreadable;
        // A picture beside a program's file is its screenshot, and one beside LaTeX its figure.
        let is_the_source = is_structured(text) || extension(&selected.piece.file.name) == "tex";
        let mut others = unread.iter();
        if let Some(&other) = others.find(|other| !prints::is_a_print_of(other, selected.piece))
            && (!is_the_source || !is_picture(other) || is_unreadable())
        {
            return Some(other);
        }
        let other = loose.first()?;
        let shows_a_picture = selected
            .piece
            .excerpt
            .as_ref()
            .is_some_and(|excerpt| excerpt.has_picture());
        let is_in_doubt = shows_a_picture && selected.selection.doubt.is_some();
        (is_in_doubt || is_unreadable()).then_some(other)
    }

    fn unanswered(&mut self, problem: usize, mut unclaimed: Vec<&'a Piece<'f>>) -> Option<Answer> {
        // A file that could not be read says best why a person is needed.
        unclaimed.sort_by_key(|piece| piece.excerpt.is_some());
        if let Some(reason) = unclaimed.first().and_then(|piece| piece.refusal()) {
            self.used.push(unclaimed[0]);
            return Answer::refused(reason.clone(), &unclaimed);
        }
        unclaimed.extend(self.overrunning_section(problem));
        if unclaimed.is_empty() {
            return None;
        }
        let places = listed(
            unclaimed
                .iter()
                .take(MOST_PLACES_NAMED)
                .map(|piece| piece.described()),
            "or",
        );
        let text = format!(
            "no answer was found under the heading `## {0}` or in a file named `{0}`, but it may \
             be in {places}",
            self.problems.ids().id(problem)
        );
        Answer::refused(Reason::new(Code::Unclaimed, text), &unclaimed)
    }

    fn missed_in_a_print(&self, problem: usize) -> Option<Answer> {
        let placements = self.placed.placements.iter();
        let under_its_heading = placements
            .filter(|placement| placement.problem == problem && placement.piece.print().is_some());
        let mut pieces = Vec::from_iter(under_its_heading.map(|placement| &placement.piece));
        let has_a_heading = !pieces.is_empty();
        pieces.extend(&self.placed.prints);
        let reason = prints::nothing_found(pieces.first()?);
        let mut answer = Answer::refused(reason.clone(), &pieces)?;
        if !has_a_heading {
            (answer.text, answer.location.region) = (Err(reason), None);
        }
        Some(answer)
    }

    /// The section before this problem's place in a sheet, if it seems to run on into this answer
    /// because a heading was not recognised.
    fn overrunning_section(&self, problem: usize) -> Option<&'a Piece<'f>> {
        let has_a_heading = self
            .placed
            .placements
            .iter()
            .any(|placement| placement.problem == problem);
        if has_a_heading {
            return None;
        }
        let earlier = self.offers[..problem]
            .iter()
            .rposition(|offers| !offers.is_empty())?;
        let piece = &self.offers[earlier].last()?.piece;
        let text = piece.text()?;
        if piece.extent == Extent::WholeFile || text.trim().lines().nth(1).is_none() {
            return None;
        }
        let Some(Selected { selection, .. }) = &self.selections[earlier] else {
            return Some(piece);
        };
        let text = &selection.text;
        let skipped = match self.problems.understanding(earlier, text) {
            Understanding::Unreadable => return Some(piece),
            Understanding::Read { skipped } => skipped,
        };
        let excerpt = piece.excerpt.as_ref()?;
        let wanted = self.problems.wanted(problem);
        let runs_on = if wanted.kinds.is_some() && self.problems.wanted(earlier).kinds.is_some() {
            let is_another = |found: Selection| {
                found.is_of_the_kind && (found.has_others || found.text != *text)
            };
            excerpt.has_picture()
                || select(&[excerpt], &wanted)
                    .map_or_else(|reason| reason.code == Code::LikelyAnswer, is_another)
        } else {
            // Working has no one look, so any remark with a number or a sign may open it.
            let is_word = |token: &str| self.problems.is_word(token);
            let mut remarks = skipped.into_iter().filter_map(|span| text.get(span));
            selection.is_picked
                || remarks.any(|remark| {
                    remark.contains(char::is_numeric)
                        || remark.ends_with(':')
                        || has_notation(remark, &is_word)
                })
        };
        runs_on.then_some(piece)
    }

    fn unused(&self) -> Vec<String> {
        let place = |piece: &Piece| (std::ptr::from_ref(piece.file), piece.offset);
        let mut accounted = BTreeSet::from_iter(self.used.iter().map(|piece| place(piece)));
        let wholly_used = self
            .used
            .iter()
            .filter(|piece| piece.extent == Extent::WholeFile);
        let wholly_used =
            BTreeSet::from_iter(wholly_used.map(|piece| std::ptr::from_ref(piece.file)));

        let placed = self
            .placed
            .placements
            .iter()
            .map(|placement| &placement.piece);
        let latest = self.used.iter().map(|piece| &piece.file.attempt).max();
        let mut labels = Vec::new();
        for piece in placed
            .chain(&self.placed.unclaimed)
            .chain(&self.placed.passed_over)
        {
            let is_replaced = !piece.file.attempt.is_empty() && Some(&piece.file.attempt) < latest;
            // With every problem answered, what is above the headings is a cover.
            let is_a_cover =
                piece.extent == Extent::Opening && self.selections.iter().all(Option::is_some);
            let is_a_copy = self
                .used
                .iter()
                .any(|used| prints::is_a_print_of(piece, used));
            let is_known = is_a_cover
                || is_a_copy && piece.extent != Extent::WholeFile
                || is_replaced
                || piece.file.is_included
                || matches!(piece.extent, Extent::Introduction(_));
            if !is_known
                && !wholly_used.contains(&std::ptr::from_ref(piece.file))
                && accounted.insert(place(piece))
            {
                labels.push(piece.label());
            }
        }
        if labels.len() > MOST_UNUSED_LISTED {
            let more = labels.drain(MOST_UNUSED_LISTED..).count();
            labels.push(format!("{more} more"));
        }
        labels
    }
}

fn different_answers(texts: &[&Piece]) -> Reason {
    let place = |piece: &&Piece| {
        let (name, location) = (quoted(&piece.file.name), piece.whole_location());
        match location.region {
            Some(region) => format!("{name} (page {})", region.page + 1),
            None => format!("{name} (line {})", location.line),
        }
    };
    let places = listed(texts.iter().take(MOST_PLACES_NAMED).map(place), "and");
    Reason::new(
        Code::TwoAnswers,
        format!("there are different answers to this problem, in {places}"),
    )
}

fn is_picture(piece: &Piece) -> bool {
    let is_not_text = |reason: &Reason| reason.code == Code::NotText;
    piece.print().is_some() || piece.refusal().is_some_and(is_not_text)
}

fn may_be_in(unread: &Piece) -> Reason {
    Reason::new(
        Code::NotText,
        format!(
            "the answer may be in {}, which was not read",
            unread.described()
        ),
    )
}
