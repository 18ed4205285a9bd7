//! The labels of a document: its headings and items, and the lines that a student numbered by hand.
//!
//! A line of an answer may be spelled like a label. These rules tell them apart:
//!
//! - *Comment.* `# q2: seen a 1`, among the arrows of a machine that has a state `q2`.
//! - *Row.* `q1: {q1, q2}` or `[q1] [q2]`, which name further states.
//! - *Verbatim.* In code only `##` opens a heading, unless the whole sheet is in code.
//! - *Clearest.* Where a problem has `## q2`, a `q2:` or a `q2` is not its heading too.
//! - *Regex.* `(1)` or `(01)`, which the alphabet spells, is a label only in a sequence.

use std::collections::BTreeMap;

use super::label::{Form, Label, Style};
use crate::document::ids::Ids;
use crate::document::outline::{Block, BlockKind, Document};
use crate::keywords::Keyword;
use crate::notation::slice::before;
use crate::notation::{Span, is_structured};

/// How many bytes around a line are looked at for the states of a machine.
const NEARBY: usize = 2_000;
const MOST_EXTRA_ASSIGNMENTS: usize = 20;
const LONGEST_PROGRAM: usize = 100_000;
/// `1. (a) (i)` has three labels on one line.
const MOST_LABELS_IN_A_LINE: usize = 3;

/// What bears on the numbering.
pub enum Event<'t> {
    Label(Opening<'t>),
    ListEnd {
        depth: u8,
        offset: usize,
    },
    /// A heading without a number.
    Title {
        level: u8,
        offset: usize,
    },
}

pub struct Opening<'t> {
    pub label: Label<'t>,
    /// From the start of its marks to the start of what follows it.
    pub span: Span,
    /// `Some` for a heading.
    pub level: Option<u8>,
    /// `Some` for an item of a list.
    pub depth: Option<u8>,
}

struct Scan<'t> {
    text: &'t str,
    ids: &'t Ids,
    is_typed: bool,
    events: Vec<Event<'t>>,
    most: usize,
    /// Each `name = CLASS(` is looked into at length, so only so many are.
    assignments_left: usize,
}

/// The first `most` events. `is_word` tells whether the alphabet of some problem spells a text.
pub fn events<'t>(
    document: &'t Document,
    ids: &'t Ids,
    is_word: &dyn Fn(&str) -> bool,
    most: usize,
) -> Vec<Event<'t>> {
    let mut scan = Scan {
        text: &document.text,
        ids,
        is_typed: !document.is_converted(),
        events: Vec::new(),
        most,
        assignments_left: 2 * ids.len() + MOST_EXTRA_ASSIGNMENTS,
    };
    scan.blocks(&document.blocks, false);
    let has_code = |block: &Block| block.kind == BlockKind::Code;
    if openings(&scan.events).next().is_none() && document.blocks.iter().any(has_code) {
        scan.events.clear();
        scan.blocks(&document.blocks, true);
    }
    without_regexes(only_clearest(scan.events), is_word)
}

fn openings<'e, 't>(events: &'e [Event<'t>]) -> impl Iterator<Item = &'e Opening<'t>> {
    events.iter().filter_map(|event| match event {
        Event::Label(opening) => Some(opening),
        Event::ListEnd { .. } | Event::Title { .. } => None,
    })
}

impl<'t> Scan<'t> {
    fn blocks(&mut self, blocks: &[Block], code_is_text: bool) {
        for block in blocks {
            if self.events.len() >= self.most {
                return;
            }
            let content = &self.text[block.span.clone()];
            match &block.kind {
                BlockKind::Heading { level, counter } => {
                    self.heading(content, *level, counter.as_deref())
                }
                BlockKind::Item { depth } => self.item(content, *depth),
                BlockKind::ListEnd { depth } => self.events.push(Event::ListEnd {
                    depth: *depth,
                    offset: block.span.start,
                }),
                BlockKind::Text => self.lines(content, |_| true),
                BlockKind::Code if code_is_text => self.lines(content, |_| true),
                // An unclosed fence, or a table with no blank line after it, swallows what follows.
                BlockKind::Code if self.is_typed => {
                    self.lines(content, |line| line.starts_with("##"))
                }
                BlockKind::Table if self.is_typed => {
                    self.lines(content, |line| !line.contains(['|', '&']))
                }
                _ => {}
            }
        }
    }

    fn offset(&self, part: &str) -> usize {
        before(self.text, part).len()
    }

    fn add(&mut self, label: Label<'t>, start: usize, level: Option<u8>, depth: Option<u8>) {
        let span = start..self.offset(label.rest);
        self.events.push(Event::Label(Opening {
            label,
            span,
            level,
            depth,
        }));
    }

    fn heading(&mut self, title: &'t str, level: u8, counter: Option<&str>) {
        let title_start = self.offset(title);
        if self.is_typed {
            // With its hashes, by which a comment is known.
            let start = self.text[..title_start]
                .trim_end_matches([' ', '\t'])
                .trim_end_matches('#')
                .len();
            if !self.line(&self.text[start..title_start + title.len()]) && level > 1 {
                self.events.push(Event::Title {
                    level,
                    offset: start,
                });
            }
            return;
        }
        let typed = Label::read(title, self.ids, true);
        match typed.or_else(|| Label::of_counter(counter?, title)) {
            Some(label) => self.add(label, title_start, Some(level), None),
            None => self.events.push(Event::Title {
                level,
                offset: title_start,
            }),
        }
    }

    fn item(&mut self, written: &'t str, depth: u8) {
        // A list's label needs no stop, but is as faint as if it had one.
        let as_typed =
            Label::read(written, self.ids, false).filter(|label| label.style > Style::Bare);
        let Some(mut label) = as_typed.or_else(|| {
            let label = Label::read(written, self.ids, true)?;
            Some(Label {
                style: Style::Number,
                ..label
            })
        }) else {
            return;
        };
        let start = self.offset(written);
        label.rest = line_from(self.text, self.offset(label.rest)).trim_start();
        if self.is_typed && is_row(&label, line_from(self.text, start), "") {
            return;
        }
        self.add(label, start, None, Some(depth));
    }

    fn lines(&mut self, text: &'t str, may_be_heading: impl Fn(&str) -> bool) {
        for line in text.lines().map(str::trim) {
            if self.events.len() < self.most && may_be_heading(line) && self.starts_a_line(line) {
                self.line(line);
            }
        }
    }

    /// Only a list's label, and no formula or picture, may stand before another label.
    fn starts_a_line(&self, part: &str) -> bool {
        let earlier = before(self.text, part).trim_end_matches([' ', '\t']);
        let follows_an_item = matches!(
            self.events.last(),
            Some(Event::Label(last)) if last.depth.is_some() && last.span.end >= earlier.len()
        );
        earlier.is_empty() || earlier.ends_with('\n') || follows_an_item
    }

    /// Returns whether the line has a label.
    fn line(&mut self, line: &'t str) -> bool {
        let Some(label) = Label::read(line, self.ids, false).or_else(|| self.assignment(line))
        else {
            return false;
        };
        let start = self.offset(line);
        if self.is_comment(&label, start..start + line.len()) {
            return false;
        }
        if label.style < Style::Marked && is_row(&label, line, self.part_above(start)) {
            return false;
        }
        let mut rest = label.rest;
        let level = u8::try_from(label.hashes).ok().filter(|&hashes| hashes > 0);
        self.add(label, start, level, None);
        for _ in 1..MOST_LABELS_IN_A_LINE {
            match Label::read(rest, self.ids, false) {
                Some(inner) if matches!(inner.form, Form::Plain(_, ')' | '.' | '）', _)) => {
                    let start = self.offset(rest);
                    rest = inner.rest;
                    self.add(inner, start, None, None);
                }
                _ => break,
            }
        }
        true
    }

    /// `q1 = DFA(`, in a Python file that has several automata.
    fn assignment(&mut self, line: &'t str) -> Option<Label<'t>> {
        let (name, value) = line.split_once('=')?;
        let (class, _) = value.trim_start().split_once('(')?;
        let is_a_class = class.len() > 2 && class.bytes().all(|byte| byte.is_ascii_uppercase());
        let later = &self.text[self.offset(value)..];
        let nearby = &later[..later.floor_char_boundary(LONGEST_PROGRAM)];
        if !is_a_class {
            return None;
        }
        self.assignments_left = self.assignments_left.checked_sub(1)?;
        if !is_structured(nearby) {
            return None;
        }
        let label = Label::read(name, self.ids, true)?;
        // A later line may change the automaton, and must then be read with it.
        let is_about_it = |line: &&str| {
            line.strip_prefix(label.name)
                .is_some_and(|rest| rest.trim_start().starts_with(['=', '.']))
        };
        if nearby.lines().any(|line| is_about_it(&line)) {
            return None;
        }
        let rest = value.trim_start();
        // The only automaton of a file may be built from the lines above it.
        let is_one_of_several = !self.events.is_empty() || nearby.matches("A(").count() > 1;
        let style = if is_one_of_several {
            Style::Marked
        } else {
            Style::Name
        };
        label.rest.is_empty().then_some(Label {
            rest,
            style,
            ..label
        })
    }

    /// The text between the last label and this offset, or the end of that.
    fn part_above(&self, offset: usize) -> &'t str {
        let last = self.events.iter().rev().find_map(|event| match event {
            Event::Label(opening) => Some(opening.span.end),
            Event::ListEnd { .. } | Event::Title { .. } => None,
        });
        let start = last
            .unwrap_or(0)
            .max(offset.saturating_sub(NEARBY))
            .min(offset);
        &self.text[self.text.ceil_char_boundary(start)..offset]
    }

    fn is_comment(&self, label: &Label, line: Span) -> bool {
        if label.hashes != 1 || label.rest.is_empty() || label.name.contains(' ') {
            return false;
        }
        // `# 2 zeros seen so far`.
        if !label.is_stopped
            && label.rest.split_whitespace().count() > 2
            && !label.rest.starts_with(['(', '-'])
        {
            return true;
        }
        let earlier = &self.text[self
            .text
            .ceil_char_boundary(line.start.saturating_sub(NEARBY))
            ..line.start];
        let later = &self.text[line.end..self.text.floor_char_boundary(line.end + NEARBY)];
        let is_filled = |line: &&str| !line.trim().is_empty();
        let above = Vec::from_iter(
            earlier
                .trim_end_matches([' ', '\t'])
                .lines()
                .rev()
                .take_while(is_filled),
        );
        let below = Vec::from_iter(later.lines().skip(1).take_while(is_filled));
        let is_remark = |line: &&str| line.trim_start().starts_with('#') && !line.contains("##");
        let names_the_state =
            |line: &&str| !is_remark(line) && tokens(line).any(|token| token == label.name);
        if !above.iter().chain(&below).any(names_the_state) {
            return false;
        }
        let is_a_further_arrow = |line: &&str| {
            line.contains("->") && !line.starts_with(char::is_uppercase) || line.contains('δ')
        };
        let is_among_remarks = above.first().is_some_and(is_remark)
            && label.is_stopped
            && self.last_label_is_not(line.start)
            || below.first().is_some_and(is_remark);
        is_among_remarks || !above.is_empty() && below.first().is_some_and(is_a_further_arrow)
    }

    /// Whether the line above this offset was not itself taken for a heading.
    fn last_label_is_not(&self, offset: usize) -> bool {
        self.part_above(offset).trim_end().contains('\n') || self.events.is_empty()
    }
}

fn line_from(text: &str, start: usize) -> &str {
    let rest = &text[start..];
    &rest[..rest.find('\n').unwrap_or(rest.len())]
}

fn tokens(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric())
        .filter(|token| !token.is_empty())
}

/// Whether what follows the label is a row, arrows or a set of states, so that it names a state.
fn is_row(label: &Label, line: &str, above: &str) -> bool {
    let rest = label.rest;
    let previous = above.lines().next_back().unwrap_or_default().trim_end();
    if label.style == Style::Bare {
        return previous.ends_with([':', '=', ','])
            || tokens(above).any(|token| token == label.name)
                && previous.len() <= label.name.len() + 1
                && !previous.is_empty();
    }
    if opens_an_answer(rest) {
        return false;
    }
    let name = tokens(line).next().unwrap_or_default();
    let stem = name.trim_end_matches(char::is_numeric);
    let is_another_state = |token: &str| match token.strip_prefix(stem) {
        Some(number) => !stem.is_empty() && number.parse::<u32>().is_ok(),
        None => false,
    };
    if label.style == Style::Name && tokens(rest).any(is_another_state) {
        return true;
    }
    // `q1: even so far`, below a machine that has such a state.
    let is_in_words = rest.split(' ').count() > 1
        && rest
            .chars()
            .all(|letter| letter.is_alphabetic() || letter == ' ')
        && rest.starts_with(char::is_lowercase);
    if label.style == Style::Name && is_in_words && tokens(above).any(|token| token == name) {
        return true;
    }
    let is_a_set = rest.starts_with('{') && rest.ends_with('}') || rest == "∅";
    let is_an_arrow =
        rest.contains("->") && !rest.starts_with(|c: char| c.is_uppercase() || "<$`".contains(c));
    let continues_a_list = (previous.contains('{') || previous.contains("->"))
        && tokens(above).any(|token| token == name);
    let is_a_numbered_state = stem.is_empty()
        && line
            .strip_prefix(name)
            .is_some_and(|after| after.starts_with(':'));
    (is_a_set || is_an_arrow) && (continues_a_list || is_a_numbered_state)
}

/// Whether the text is a fact or a whole arrow, which no row has.
fn opens_an_answer(text: &str) -> bool {
    let is_a_whole_arrow = text
        .split_once("->")
        .is_some_and(|(left, _)| left.trim().contains(' ') && !left.contains(", "));
    let keywords = [Keyword::Start, Keyword::Accepting, Keyword::Remove];
    // A single letter is a keyword only before `=`.
    let is_a_word = |keyword: &Keyword| keyword.opening(text).is_some_and(|length| length > 2);
    is_a_whole_arrow
        || text.contains([':', '='])
        || text.starts_with('δ')
        || keywords.iter().any(is_a_word)
        || is_structured(text)
}

/// The rule *clearest*.
fn only_clearest(mut events: Vec<Event>) -> Vec<Event> {
    let key = |label: &Label| Vec::from_iter(label.steps.iter().map(|step| step.text.clone()));
    let mut clearest = BTreeMap::new();
    for Opening { label, .. } in openings(&events) {
        if matches!(label.form, Form::Problem(_) | Form::Answer) {
            let style = clearest.entry(key(label)).or_insert(label.style);
            *style = label.style.max(*style);
        }
    }
    let has_stops = clearest.values().any(|style| *style > Style::Bare);
    events.retain(|event| match event {
        Event::Label(Opening { label, .. }) => match label.style {
            Style::Bare => !has_stops,
            Style::Name => clearest.get(&key(label)) != Some(&Style::Marked),
            Style::Number | Style::Marked => true,
        },
        Event::ListEnd { .. } | Event::Title { .. } => true,
    });
    events
}

/// The rule *regex*.
fn without_regexes<'t>(
    mut events: Vec<Event<'t>>,
    is_word: &dyn Fn(&str) -> bool,
) -> Vec<Event<'t>> {
    let bracketed = |opening: &Opening| match opening.label.form {
        Form::Plain(_, _, true)
            if opening.label.style < Style::Marked && opening.depth.is_none() =>
        {
            Some((opening.label.form.clone(), opening.label.steps[0].ordinal))
        }
        _ => None,
    };
    let mut sequence = Vec::from_iter(openings(&events).filter_map(bracketed));
    sequence.dedup();
    events.retain(|event| {
        let Event::Label(opening) = event else {
            return true;
        };
        let Some((form, ordinal)) = bracketed(opening) else {
            return true;
        };
        let label = &opening.label;
        let has_a_neighbour = sequence
            .iter()
            .any(|(other, number)| *other == form && number.abs_diff(ordinal) == 1);
        let is_padded = label.name.starts_with('0');
        let is_before_words =
            label.rest.split(' ').take(2).any(|word| {
                word.len() > 2 && word.chars().all(char::is_alphabetic) && !is_word(word)
            });
        !is_word(label.name) || is_before_words || has_a_neighbour && !is_padded
    });
    events
}
