//! The rules for a run that holds more than one answer: *two grammars*, *working* and *afterword*.

use super::{Assembler, Candidate};
use crate::document::candidates::gather::{Find, Standing};
use crate::document::candidates::rules;
use crate::document::candidates::shape::Family;

const MOST_LINES_IN_AN_AFTERWORD: usize = 4;

impl Assembler<'_> {
    /// The rules *two grammars* and *working*. Returns whether either applied.
    pub(super) fn add_pieces(
        &self,
        group: &Find,
        whole: &Candidate,
        candidates: &mut Vec<Candidate>,
    ) -> bool {
        let lines = rules::lines(&self.excerpt.text, &group.spans, self.wanted.settings);
        let read = |spans| {
            self.read(&Find {
                spans,
                ..group.clone()
            })
        };
        if let Some(second) = rules::second_grammar(&lines) {
            let spans =
                |lines: &[rules::Line]| Vec::from_iter(lines.iter().map(|line| line.span.clone()));
            let halves = [read(spans(&lines[..second])), read(spans(&lines[second..]))];
            if halves[1].is_complete && (halves[0].is_complete || whole.model.is_none()) {
                candidates.extend(halves);
                return true;
            }
        }
        if whole.model.is_none()
            && let Some(spans) = rules::without_annotations(&self.excerpt.text, &lines)
        {
            let grammar = read(spans);
            if grammar.is_complete {
                candidates.push(Candidate {
                    standing: Standing::Inline,
                    ..grammar
                });
                return true;
            }
        }
        let Some((opening, rules)) =
            rules::without_working(&lines).filter(|_| whole.model.is_none())
        else {
            return false;
        };
        let mut grammar = read(rules);
        if !grammar.is_complete {
            return false;
        }
        // What was left out may have named the start.
        grammar.standing = Standing::Inline;
        candidates.push(grammar);
        self.add_links(
            &Find {
                spans: opening,
                family: Family::Regex,
                standing: Standing::Inline,
                ..group.clone()
            },
            candidates,
        );
        true
    }

    /// The run without its last lines, if those are words and all that keeps it from being read.
    pub(super) fn without_afterword(&self, group: &Find, whole: &Candidate) -> Option<Candidate> {
        if whole.model.is_some() || group.family == Family::Regex || group.is_whole {
            return None;
        }
        let text = &self.excerpt.text;
        let mut lines = rules::lines(text, &group.spans, self.wanted.settings);
        for _ in 0..MOST_LINES_IN_AN_AFTERWORD {
            let last = lines.pop()?;
            if lines.is_empty() || !self.is_an_afterword(&text[last.span]) {
                return None;
            }
            let spans = lines.iter().map(|line| line.span.clone()).collect();
            let shorter = self.read(&Find {
                spans,
                standing: Standing::Inline,
                ..group.clone()
            });
            if shorter.is_complete {
                return Some(shorter);
            }
        }
        None
    }

    /// A caption and a colon, a legend such as `e = even`, or one word.
    fn is_an_afterword(&self, line: &str) -> bool {
        let is_a_word = |text: &str| text.len() > 2 && text.chars().all(char::is_alphabetic);
        let line = line.trim().trim_end_matches('.');
        if let Some((caption, _)) = line.split_once(':') {
            let first_word = caption.split(' ').next().unwrap_or_default();
            return is_a_word(first_word)
                && first_word.starts_with(char::is_uppercase)
                && !self.shape(caption).may_be_a_fact();
        }
        is_a_word(line.split_once(" = ").map_or(line, |(_, meaning)| meaning))
    }
}
