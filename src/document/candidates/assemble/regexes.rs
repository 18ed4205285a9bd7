//! The rules for regexes that do not stand alone: *chains* and *definitions*.

use super::{Assembler, Candidate, MOST_FINDS};
use crate::document::candidates::gather::{Find, Standing};
use crate::document::candidates::shape::Family;
use crate::notation::slice::before;
use crate::notation::{Kind, Model};

/// What people put around a regex.
const ORNAMENTS: &str = "&$`,∴✓✔□∎";
const WRAPPERS: [(&str, &str); 3] = [("L(", ")"), ("/", "/"), ("^", "")];
/// In bytes.
const LONGEST_NAME: usize = 8;

impl Assembler<'_> {
    /// `n = 1` states a number.
    pub(super) fn as_mention_if_a_value(&self, candidate: Candidate) -> Candidate {
        let shape = self.shape(&candidate.text);
        let is_a_value =
            shape.is_a_statement() && !shape.has_an_operator() || shape.compact().starts_with("Σ=");
        if is_a_value && candidate.standing < Standing::Announced {
            return Candidate {
                standing: Standing::Mention,
                ..candidate
            };
        }
        candidate
    }

    /// The rule *chains*.
    pub(super) fn add_links(&self, group: &Find, candidates: &mut Vec<Candidate>) {
        let is_a_break = |sign: char| sign == '\n' && !group.is_formula;
        let texts = group
            .spans
            .iter()
            .map(|span| self.excerpt.text[span.clone()].trim().trim_matches('$'));
        let lines = texts
            .flat_map(|text| text.split("\\\\"))
            .flat_map(|text| text.split(is_a_break));
        for line in lines.take(MOST_FINDS) {
            self.add_chain(line, group, candidates);
        }
    }

    fn add_chain(&self, line: &str, group: &Find, candidates: &mut Vec<Candidate>) {
        let is_equals =
            |sign: char| "=≡".contains(sign) && !self.wanted.settings.alphabet.uses(sign);
        let mut sides = Vec::from_iter(
            line.split(is_equals)
                .take(MOST_FINDS)
                .map(|side| self.bare(side)),
        );
        let is_a_chain = sides.len() > 1;
        sides.retain(|side| !self.shape(side).is_blank());
        // `01 = the ending` is a legend.
        if is_a_chain
            && sides
                .last()
                .is_some_and(|last| self.shape(last).is_a_sentence())
        {
            return;
        }
        for (index, side) in sides.iter().enumerate() {
            let start = before(&self.excerpt.text, side).len();
            let span = start..start + side.len();
            let mut link = self.read(&Find {
                spans: Vec::from([span]),
                ..group.clone()
            });
            let shape = self.shape(side);
            if is_a_chain && !shape.has_an_operator() && link.standing < Standing::Announced {
                link.standing = Standing::Mention;
            }
            // What cannot be read on the left of a chain is its name.
            let is_last = index + 1 == sides.len();
            let is_meant_as_one =
                shape.resembles_a_regex() || link.standing > Standing::Inline && !is_a_chain;
            let is_a_slip = is_last
                && link.standing > Standing::Mention
                && !shape.is_a_statement()
                && is_meant_as_one;
            if link.model.is_some() || is_a_slip {
                candidates.push(link);
            }
        }
    }

    /// A regex without its ornaments, such as a tick, `L(…)`, `/…/` or the points before it.
    fn bare<'t>(&self, side: &'t str) -> &'t str {
        let alphabet = &self.wanted.settings.alphabet;
        let is_ornament =
            |sign: char| sign.is_whitespace() || ORNAMENTS.contains(sign) && !alphabet.uses(sign);
        let mut text = side.trim_matches(is_ornament);
        if let Some((points, rest)) = text
            .strip_prefix('[')
            .and_then(|rest| rest.split_once("] "))
            && points.parse::<u32>().is_ok()
        {
            text = rest;
        }
        for (opening, closing) in WRAPPERS {
            let inside = text
                .strip_prefix(opening)
                .and_then(|rest| rest.strip_suffix(closing));
            if let Some(inside) = inside.filter(|_| !opening.contains(|sign| alphabet.uses(sign))) {
                return inside;
            }
        }
        text
    }

    /// The rule *definitions*. A grammar's variables are capitals, and its rules have no stars.
    pub(super) fn as_definitions(&self, other: &Candidate) -> Option<Candidate> {
        if other.family == Family::Regex
            || self.wanted.kinds != Some(&[Kind::Regex])
            || !may_be_definitions(&other.text)
        {
            return None;
        }
        let mut text = other.text.replace("->", " =").replace(":=", " =");
        if text.trim_start().starts_with("=>") {
            text = text.replacen("=>", "  ", 1);
        }
        let model = self
            .wanted
            .read(&text)
            .value
            .filter(|model| matches!(model, Model::Regex(_)))?;
        Some(Candidate {
            excerpt: self.index,
            span: other.span.clone(),
            model: Some(model),
            text,
            standing: Standing::Inline,
            family: Family::Regex,
            is_complete: true,
            is_everything: false,
            bare_text: None,
            is_a_part: false,
        })
    }

    /// In `R = A0 where A = 0*`, the `0*` is only a part of the answer. Such a part is kept as a
    /// rival that cannot be read.
    pub(super) fn doubt_definitions(&self, candidates: &mut [Candidate]) {
        for candidate in candidates {
            if candidate.family == Family::Regex
                && candidate.standing < Standing::Announced
                && self.is_used_elsewhere(candidate)
            {
                candidate.model = None;
                candidate.is_complete = false;
                candidate.is_a_part = true;
            }
        }
    }

    fn is_used_elsewhere(&self, candidate: &Candidate) -> bool {
        let text = &self.excerpt.text;
        let (earlier, later) = (&text[..candidate.span.start], &text[candidate.span.end..]);
        let left_side = match candidate.text.split_once('=') {
            Some((left_side, _)) => Some(left_side),
            None => earlier.trim_end().strip_suffix('='),
        };
        let name = left_side.and_then(|side| side.trim_end().rsplit([' ', '\n', '$', ',']).next());
        let Some(name) =
            name.filter(|name| name.starts_with(char::is_uppercase) && name.len() <= LONGEST_NAME)
        else {
            return false;
        };
        let alphabet = &self.wanted.settings.alphabet;
        let is_operator = |sign: char| "*+|^∪".contains(sign);
        let is_a_word = |rest: &str| {
            let mut letters = rest.chars().take_while(|letter| letter.is_alphabetic());
            letters.any(|letter| !alphabet.uses(letter))
        };
        [earlier, later].iter().any(|around| {
            around.match_indices(name).any(|(start, _)| {
                let (left, right) = (&around[..start], &around[start + name.len()..]);
                let touches_a_symbol = left.ends_with(|sign| alphabet.uses(sign))
                    || right.starts_with(|sign| alphabet.uses(sign)) && !is_a_word(right);
                let touches_an_operator = left.trim_end_matches(' ').ends_with(is_operator)
                    && !left.ends_with("**")
                    && !is_a_word(right)
                    || right.trim_start_matches(' ').starts_with(is_operator);
                touches_a_symbol
                    || touches_an_operator
                    || right.trim_start_matches(' ').starts_with(name)
            })
        })
    }
}

/// Whether rules have words for names, or are one line with a star.
pub fn may_be_definitions(text: &str) -> bool {
    let text = text.trim();
    let name = text.split([' ', '-']).next().unwrap_or_default();
    let is_a_word = name.len() > 1 && name.starts_with(char::is_lowercase);
    is_a_word || !text.contains('\n') && text.contains('*')
}
