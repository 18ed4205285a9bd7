//! Comparing two languages of which one is a Turing machine's. Words are tried one by one, and
//! nothing is ever proved.

use super::outcome::{Comparison, Gap};
use crate::theory::trial;
use crate::theory::{Budget, Language};

/// One word may take one part in this many of what is left.
const PARTS_FOR_A_WORD: u64 = 50;

pub fn compare(languages: [&Language; 2], budget: &mut Budget) -> Comparison {
    let [left, right] = languages;
    let source = if right.machine().is_some() {
        left
    } else {
        right
    };
    let tried = budget.share(4, |part| trial::words(source, part));
    let mut gaps = [Gap::Unknown, Gap::Unknown];
    // The length of the first word that could not be settled.
    let mut unsettled = None;
    let mut shortest = true;
    for word in tried.words {
        let [in_left, in_right] = languages
            .map(|language| budget.share(PARTS_FOR_A_WORD, |part| language.accepts(&word, part)));
        let side = match (in_left, in_right) {
            (Ok(true), Ok(false)) => 0,
            (Ok(false), Ok(true)) => 1,
            (Ok(_), Ok(_)) => continue,
            _ => {
                unsettled.get_or_insert(word.len());
                continue;
            }
        };
        if gaps[side] == Gap::Unknown {
            shortest &= unsettled.is_none() && word.len() <= tried.complete_to;
            gaps[side] = Gap::Word(word);
        }
        if !gaps.contains(&Gap::Unknown) {
            break;
        }
    }
    let settled_to = unsettled.map_or(Some(tried.complete_to), |length: usize| {
        length.checked_sub(1)
    });
    Comparison {
        checked_up_to: settled_to
            .map(|length| length.min(tried.complete_to))
            .filter(|_| gaps.contains(&Gap::Unknown)),
        gaps,
        method: None,
        shortest,
    }
}
