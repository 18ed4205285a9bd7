//! Settling each problem from the pieces that may be for it.
//!
//! A problem is left without an answer only if nothing that was handed in could be one.

use std::collections::BTreeSet;

use super::pieces::{Extent, Piece, fingerprint};
use super::placing::{Claim, Placed, Placement};
use super::{Answer, Problems, Understanding, Work};
use crate::code::Code;
use crate::document::file::{Content, Reason};
use crate::document::markup::PICTURE;
use crate::document::prose::has_notation;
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
}

pub fn choose(placed: Placed, problems: &dyn Problems) -> Work {
    let count = problems.ids().len();
    let mut chooser = Chooser {
        problems,
        placed: &placed,
        offers: vec![Vec::new(); count],
        used: Vec::new(),
    };
    for placement in &placed.placements {
        match &placement.piece.text {
            Some(text) if problems.is_blank(placement.problem, text) => {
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
            return self.unanswered(problem, unclaimed);
        };
        offers.retain(|offer| offer.claim == claim);
        let pieces = Vec::from_iter(offers.iter().map(|offer| &offer.piece));
        let (texts, unread): (Vec<&Piece>, Vec<&Piece>) =
            pieces.iter().partition(|piece| piece.text.is_some());
        let Some(&first) = texts.first() else {
            self.used.extend(&pieces);
            // A loose picture may be the answer's second page.
            let loose = unclaimed.into_iter().filter(|piece| piece.text.is_none());
            let covered = Vec::from_iter(pieces.into_iter().chain(loose));
            return Answer::refused(unread[0].refusal()?.clone(), &covered);
        };
        self.used.extend(&texts);
        if texts.iter().any(|other| other.digest() != first.digest()) {
            let mut answer = Answer::refused(different_answers(&texts), &pieces)?;
            answer.location = first.location();
            return Some(answer);
        }
        Some(self.with_text(problem, first, claim, &unread, &unclaimed))
    }

    /// `unread` are the other files that are named for this problem.
    fn with_text(
        &self,
        problem: usize,
        piece: &Piece,
        claim: Claim,
        unread: &[&Piece],
        unclaimed: &[&Piece],
    ) -> Answer {
        let text = piece.text.as_deref().unwrap_or_default();
        let is_unreadable =
            || self.problems.understanding(problem, text) == Understanding::Unreadable;
        let mut covered = [&[piece], unread].concat();
        let mut doubt = None;
        if let Some(other) = unread.first()
            // A picture beside a program's file is its screenshot.
            && (!is_structured(text) || !is_picture(other) || is_unreadable())
        {
            doubt = Some(may_be_in(other));
        }
        // "See the photo" is no syntax error, and nor does a picture in the text stand alone.
        let loose_files = Vec::from_iter(
            unclaimed
                .iter()
                .copied()
                .filter(|other| other.text.is_none()),
        );
        if let Some(other) = loose_files.first()
            && (text.contains(PICTURE) || is_unreadable())
        {
            doubt = doubt.or(Some(may_be_in(other)));
            covered.extend(&loose_files);
        }
        if claim == Claim::Likely {
            let text = format!(
                "{} was taken to answer this problem, but does not plainly say so",
                piece.described()
            );
            doubt = doubt.or(Some(Reason::new(Code::LikelyProblem, text)));
        }
        Answer {
            content: Content::Text(text.to_owned()),
            location: piece.location(),
            doubt,
            fingerprint: fingerprint(&covered),
            pieces: covered.len(),
        }
    }

    fn unanswered(&mut self, problem: usize, mut unclaimed: Vec<&'a Piece<'f>>) -> Option<Answer> {
        // A file that could not be read says best why a person is needed.
        unclaimed.sort_by_key(|piece| piece.text.is_some());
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
        let before = self.offers[..problem]
            .iter()
            .rev()
            .find_map(|offers| offers.last())?;
        let text = before.piece.text.as_deref()?;
        if before.piece.extent == Extent::WholeFile || text.trim().lines().nth(1).is_none() {
            return None;
        }
        let runs_on = match self.problems.understanding(before.problem, text) {
            Understanding::Unreadable => true,
            Understanding::Read { skipped } => {
                let mut remarks = skipped.into_iter().filter_map(|span| text.get(span));
                let is_word = |token: &str| self.problems.is_word(token);
                remarks.any(|remark| {
                    remark.contains(char::is_numeric)
                        || remark.ends_with(':')
                        || has_notation(remark, &is_word)
                })
            }
        };
        runs_on.then_some(&before.piece)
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
        let mut labels = Vec::new();
        for piece in placed
            .chain(&self.placed.unclaimed)
            .chain(&self.placed.passed_over)
        {
            if !wholly_used.contains(&std::ptr::from_ref(piece.file))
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
        format!(
            "{} (line {})",
            quoted(&piece.file.name),
            piece.location().line
        )
    };
    let places = listed(texts.iter().take(MOST_PLACES_NAMED).map(place), "and");
    Reason::new(
        Code::TwoAnswers,
        format!("there are different answers to this problem, in {places}"),
    )
}

fn is_picture(piece: &Piece) -> bool {
    piece
        .refusal()
        .is_some_and(|reason| reason.code == Code::NotText)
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
