//! Finding what may be notation among the prose of an excerpt. Nothing is parsed yet.

use super::Excerpt;
use super::sentence::{self, Lead};
use super::shape::{Family, Shape};
use crate::document::outline::BlockKind;
use crate::keywords::Keyword;
use crate::notation::slice::before;
use crate::notation::{Settings, Span, is_structured, read};

const BOX: &str = "\\boxed{";

/// How much a find stands out. A later variant is likelier to be the answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    /// A symbol or a word that a sentence speaks of.
    Mention,
    Inline,
    /// On lines of its own, or what a sentence ends in after "the expression is".
    Apart,
    /// Right after "Answer:".
    Announced,
    Boxed,
}

#[derive(Clone)]
pub struct Find {
    pub spans: Vec<Span>,
    pub standing: Standing,
    pub family: Family,
    /// A drawing, which is never joined to anything.
    pub is_whole: bool,
    /// Displayed mathematics, in which a line break may be a mere space.
    pub is_formula: bool,
    /// Whether nothing but blank lines parts it from the find before.
    pub is_adjacent: bool,
    /// Whether its sentence makes something else of it.
    pub is_qualified: bool,
}

pub struct Gathered {
    pub finds: Vec<Find>,
    /// Lines and formulas that may state a start or accepting states.
    pub facts: Vec<Span>,
    pub solution_start: Option<usize>,
    /// The lines of prose.
    pub remarks: Vec<Span>,
}

struct Gatherer<'a> {
    excerpt: &'a Excerpt,
    settings: &'a Settings,
    gathered: Gathered,
    /// The lines of notation that have not become a find yet.
    run: Vec<Span>,
    /// Whether the last thing was "Answer:".
    is_announced: bool,
    /// Whether the last thing was a find in running text.
    is_after_a_run: bool,
}

pub fn gather(excerpt: &Excerpt, settings: &Settings) -> Gathered {
    let mut gatherer = Gatherer {
        excerpt,
        settings,
        gathered: Gathered {
            finds: Vec::new(),
            facts: Vec::new(),
            solution_start: None,
            remarks: Vec::new(),
        },
        run: Vec::new(),
        is_announced: false,
        is_after_a_run: false,
    };
    for block in &excerpt.blocks {
        gatherer.block(&block.kind, &excerpt.text[block.span.clone()]);
    }
    gatherer.end_run();
    gatherer.gathered
}

impl<'a> Gatherer<'a> {
    fn span(&self, part: &str) -> Span {
        let start = before(&self.excerpt.text, part).len();
        start..start + part.len()
    }

    fn shape(&self, text: &str) -> Shape<'a> {
        Shape::of(text, self.settings)
    }

    fn block(&mut self, kind: &BlockKind, text: &'a str) {
        match kind {
            BlockKind::Text => {
                for line in text.lines() {
                    self.line(line.trim());
                }
            }
            BlockKind::Solution => self.start_solution(self.span(text).start),
            // In typed text a heading may be a comment inside an answer.
            BlockKind::Heading { .. } => match sentence::opening_mark(text) {
                Some(_) => self.line(text),
                None if self.excerpt.is_typed => {}
                None => self.prose(text),
            },
            BlockKind::Item { .. } => self.part_label(),
            BlockKind::ListEnd { .. } | BlockKind::Picture | BlockKind::Unknown => {}
            BlockKind::Code | BlockKind::Formula | BlockKind::Table | BlockKind::Drawing => {
                self.end_run();
                self.is_after_a_run = false;
                self.set_apart(kind, text);
                self.is_after_a_run = false;
            }
        }
    }

    fn start_solution(&mut self, offset: usize) {
        self.part_label();
        self.gathered.solution_start.get_or_insert(offset);
    }

    fn part_label(&mut self) {
        self.end_run();
        self.is_after_a_run = false;
    }

    fn add(&mut self, spans: Vec<Span>, standing: Standing, family: Family) -> &mut Find {
        let is_announced = std::mem::take(&mut self.is_announced) && standing == Standing::Apart;
        self.gathered.finds.push(Find {
            spans,
            standing: if is_announced {
                Standing::Announced
            } else {
                standing
            },
            family,
            is_whole: false,
            is_formula: false,
            is_qualified: false,
            is_adjacent: self.is_after_a_run,
        });
        let last = self.gathered.finds.len() - 1;
        &mut self.gathered.finds[last]
    }

    fn set_apart(&mut self, kind: &BlockKind, text: &'a str) {
        if *kind == BlockKind::Drawing || is_structured(text) {
            self.add(vec![self.span(text)], Standing::Apart, Family::Machine)
                .is_whole = true;
            return;
        }
        if self.boxes(text) {
            return;
        }
        if self.is_a_derivation(text) {
            self.gathered.remarks.push(self.span(text));
            return;
        }
        let shape = self.shape(text);
        if *kind != BlockKind::Table && shape.family() == Family::Regex {
            if text
                .lines()
                .all(|line| self.shape(line).is_a_sentence() || line.trim().is_empty())
            {
                return self.prose(text);
            }
            self.note_fact(text);
        }
        let family = match shape.family() {
            Family::Regex if *kind == BlockKind::Table => Family::Machine,
            family => family,
        };
        self.add(vec![self.span(text)], Standing::Apart, family)
            .is_formula = *kind == BlockKind::Formula;
    }

    /// A block in which some line has a chain of arrows, or several open with one.
    fn is_a_derivation(&self, text: &str) -> bool {
        let lines = text.split('\n').flat_map(|line| line.split("\\\\"));
        let shapes = Vec::from_iter(lines.map(|line| self.shape(&line.replace('&', " "))));
        let has_alternatives = shapes
            .iter()
            .any(|shape| shape.compact().contains('+') && shape.family() == Family::Grammar);
        let further_steps = shapes
            .iter()
            .filter(|shape| shape.opens_with_an_arrow())
            .count();
        let is_a_table = text.contains(['|', '\t']) || self.shape(text).may_be_a_fact();
        !has_alternatives
            && (shapes.iter().any(Shape::is_derivation) || further_steps > 1 && !is_a_table)
    }

    /// Adds what is boxed in the text, and returns whether there was any.
    fn boxes(&mut self, text: &'a str) -> bool {
        let mut has_any = false;
        let mut rest = text;
        while let Some((_, after)) = rest.split_once(BOX) {
            let inside = &after[..group_length(after)];
            self.end_run();
            let family = self.shape(inside).family();
            self.add(vec![self.span(inside)], Standing::Boxed, family)
                .is_formula = true;
            has_any = true;
            rest = &after[inside.len()..];
        }
        has_any
    }

    fn line(&mut self, mut line: &'a str) {
        let span = self.span(line);
        let labels = self
            .excerpt
            .labels
            .iter()
            .filter(|label| span.contains(&label.start));
        if let Some(end) = labels.map(|label| label.end.min(span.end)).max() {
            self.part_label();
            line = self.excerpt.text[end..span.end].trim();
        }
        if let Some((keyword, rest)) = sentence::opening_mark(line) {
            self.start_solution(span.start);
            self.is_announced = keyword == Keyword::Answer;
            line = rest;
        }
        if line.is_empty() {
            return self.end_run();
        }
        let shape = self.shape(line);
        if shape.is_blank() || self.boxes(line) {
            return;
        }
        let formulas = sentence::delimited(line, self.settings);
        if shape.is_derivation() || self.is_a_sentence(line, &shape, &formulas) {
            return self.prose(line);
        }
        // A formula alone on its line stands for itself, unless it is a rule or an arrow.
        let is_a_formula =
            formulas.len() == 1 && self.shape(&sentence::outside(line, &formulas)).is_blank();
        let stands_alone =
            is_a_formula && shape.family() == Family::Regex && !shape.compact().starts_with('+');
        if stands_alone {
            self.end_run();
        }
        self.run.push(self.span(line));
        // Only the first regex after "Answer:" is the answer.
        if stands_alone || self.is_announced && self.is_a_whole_regex(line, &shape) {
            self.end_run();
        }
    }

    fn is_a_whole_regex(&self, line: &str, shape: &Shape) -> bool {
        let goes_on = shape.compact().ends_with('+') || line.contains('=');
        shape.family() == Family::Regex && !goes_on && read(line, self.settings).value.is_some()
    }

    fn is_a_sentence(&self, line: &str, shape: &Shape, formulas: &[Span]) -> bool {
        // A dollar is a PDA's stack symbol as often as it is LaTeX.
        let is_a_move = line.contains("->") && !line.contains('\\') && !line.contains('`');
        if formulas.is_empty() || is_a_move {
            return shape.is_a_sentence()
                || shape.has_a_word_beside_a_regex() && read(line, self.settings).value.is_none();
        }
        let words = self.shape(&sentence::outside(line, formulas)).compact();
        let letters = words
            .chars()
            .filter(|letter| letter.is_alphabetic() && !self.settings.alphabet.uses(*letter));
        letters.count() > 1 && !line.contains(['\t', '&']) && !line.starts_with('|')
    }

    fn end_run(&mut self) {
        let (Some(first), Some(last)) = (self.run.first(), self.run.last()) else {
            return;
        };
        // The comments between its lines are kept, and the notation skips them.
        let span = first.start..last.end;
        self.run.clear();
        let text = &self.excerpt.text[span.clone()];
        let family = self.shape(text).family();
        if family == Family::Regex {
            self.note_fact(text);
        }
        self.add(vec![span], Standing::Apart, family);
        self.is_after_a_run = true;
    }

    fn note_fact(&mut self, text: &str) {
        if self.shape(text).may_be_a_fact() {
            self.gathered.facts.push(self.span(text));
        }
    }

    fn prose(&mut self, line: &'a str) {
        self.part_label();
        self.gathered.remarks.push(self.span(line));
        self.is_announced = false;
        if self.shape(line).is_derivation() {
            return;
        }
        let mut spans = sentence::delimited(line, self.settings);
        if spans.is_empty() {
            spans = sentence::undelimited(line, self.settings);
        }
        let finds_before = self.gathered.finds.len();
        for span in spans {
            self.inline(line, span, finds_before);
        }
        let mut in_this_line = self.gathered.finds[finds_before..].iter();
        if in_this_line.all(|find| find.family == Family::Regex) {
            self.note_fact(line);
        }
        self.is_announced = sentence::lead(line) == Lead::Answer;
    }

    fn inline(&mut self, line: &'a str, span: Span, finds_before: usize) {
        let text = &line[span.clone()];
        let shape = self.shape(text);
        if shape.is_blank() || shape.is_derivation() {
            return;
        }
        let family = if shape.has_an_arrow() {
            shape.family()
        } else {
            Family::Regex
        };
        let whole_span = self.span(text);
        // "The rules are $S → aS$ and $S → b$" has one grammar.
        if let Some(last) = self.gathered.finds[finds_before..].last_mut()
            && family != Family::Regex
            && last.family == family
        {
            last.spans.push(whole_span);
            last.standing = Standing::Inline;
            return;
        }
        let is_last = sentence::ends_here(&line[span.end..], self.settings);
        let opens_its_line = span.start == 0 && family != Family::Regex;
        let standing = match sentence::lead(&line[..span.start]) {
            Lead::Answer if is_last => Standing::Announced,
            Lead::Noun if is_last => Standing::Apart,
            // A rule with a remark after it.
            _ if opens_its_line => Standing::Apart,
            _ if family == Family::Regex && (!shape.has_an_operator() || shape.is_every_word()) => {
                Standing::Mention
            }
            _ => Standing::Inline,
        };
        // "The complement of $0^*$" and "$0^*$ or the empty word" are more than their formula.
        let is_qualified = family == Family::Regex
            && standing == Standing::Inline
            && sentence::qualifies(&line[..span.start], &line[span.end..]);
        self.add(
            vec![whole_span],
            if is_qualified {
                Standing::Mention
            } else {
                standing
            },
            family,
        )
        .is_qualified = is_qualified;
    }
}

/// The length of the text up to the brace that closes its group.
fn group_length(text: &str) -> usize {
    let mut depth = 0_usize;
    let mut is_escaped = false;
    for (offset, sign) in text.char_indices() {
        match sign {
            '{' if !is_escaped => depth += 1,
            '}' if !is_escaped && depth == 0 => return offset,
            '}' if !is_escaped => depth -= 1,
            _ => {}
        }
        is_escaped = sign == '\\' && !is_escaped;
    }
    text.len()
}
