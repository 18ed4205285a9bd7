//! From labels to paths: which label is whose sibling, and which is whose part.
//!
//! The labels that are open form a stack. A new one closes those from its sibling on, or else
//! opens a part of the innermost.

use super::label::{Form, Label, Style};
use super::lines::{Event, Opening};
use super::step::{Counting, Step};
use crate::notation::Span;

/// Deeper than anybody numbers. It keeps paths short.
const DEEPEST: usize = 12;

/// A label, and what stands between it and the next.
pub struct Segment<'t> {
    pub label: Label<'t>,
    /// Of the label.
    pub span: Span,
    pub path: Vec<Step>,
    /// Whether the format itself made it an item of a list.
    pub is_an_item: bool,
    /// How many steps at the start of the path number a sheet or a chapter, and no problem.
    pub outer_steps: usize,
    /// How many an id may leave out. A section's own counter may or may not be a problem's number.
    pub optional_steps: usize,
    /// That of the clearest label on its path.
    pub style: Style,
    /// From here on the text may belong to something else: a list has ended, or a title has come.
    pub loose_from: Option<usize>,
}

struct Open {
    form: Form,
    path: Vec<Step>,
    outer_steps: usize,
    optional_steps: usize,
    style: Style,
    level: Option<u8>,
    depth: Option<u8>,
    /// The number that was typed, which Markdown lets every item share.
    typed: u32,
    has_a_sibling: bool,
    is_list_ended: bool,
}

impl Open {
    fn ordinal(&self) -> u32 {
        self.path.last().map_or(0, |step| step.ordinal)
    }

    fn is_problem(&self) -> bool {
        matches!(self.form, Form::Problem(_) | Form::Answer)
    }
}

struct Numberer<'t> {
    is_typed: bool,
    open: Vec<Open>,
    segments: Vec<Segment<'t>>,
}

pub fn segments<'t>(events: Vec<Event<'t>>, is_typed: bool) -> Vec<Segment<'t>> {
    let mut numberer = Numberer {
        is_typed,
        open: Vec::new(),
        segments: Vec::new(),
    };
    for event in events {
        match event {
            Event::Label(opening) => numberer.label(opening),
            Event::ListEnd { depth, offset } => numberer.end_list(depth, offset),
            Event::Title { level, offset } => numberer.title(level, offset),
        }
    }
    numberer.segments
}

impl<'t> Numberer<'t> {
    fn loosen(&mut self, offset: usize) {
        if let Some(segment) = self.segments.last_mut() {
            segment.loose_from.get_or_insert(offset);
        }
    }

    fn end_list(&mut self, depth: u8, offset: usize) {
        let Some(list) = self.open.iter_mut().rfind(|open| open.depth == Some(depth)) else {
            return;
        };
        list.is_list_ended = true;
        // `1.` and a blank line before its answer is a list of one, which Markdown ends at once.
        let has_text = |segment: &Segment| !segment.label.rest.is_empty();
        let is_a_whole_list =
            !self.is_typed || list.has_a_sibling && self.segments.last().is_some_and(has_text);
        if is_a_whole_list {
            self.loosen(offset);
        }
    }

    fn title(&mut self, level: u8, offset: usize) {
        let is_inside = |open: &Open| match open.level {
            Some(outer) => outer < level,
            None => open.is_problem(),
        };
        if !self.open.last().is_some_and(is_inside) {
            self.loosen(offset);
        }
        for open in &mut self.open {
            open.is_list_ended = true;
        }
    }

    fn label(&mut self, mut opening: Opening<'t>) {
        self.settle_letter(&mut opening.label);
        let typed = opening.label.steps[0].ordinal;
        let sibling = self.sibling(&opening);
        if let Some(index) = sibling
            && self.is_numbered_by_markdown(&self.open[index], &opening)
        {
            opening.label.steps = vec![Step::number(self.open[index].ordinal() + 1)];
        }
        let kept = sibling.unwrap_or_else(|| self.ancestors(&opening));
        let is_in_same_list = self.open.get(kept).is_some_and(|open| !open.is_list_ended);
        self.open.truncate(kept.min(DEEPEST));

        let open = Open {
            typed,
            has_a_sibling: sibling.is_some() && is_in_same_list,
            ..self.opened(&opening)
        };
        self.segments.push(Segment {
            label: opening.label,
            span: opening.span,
            is_an_item: opening.depth.is_some(),
            path: open.path.clone(),
            outer_steps: open.outer_steps,
            optional_steps: open.optional_steps,
            style: open.style,
            loose_from: None,
        });
        self.open.push(open);
    }

    /// `i` is a letter after `h`.
    fn settle_letter(&self, label: &mut Label) {
        let [step] = &mut label.steps[..] else {
            return;
        };
        let Some(letter) = step.as_letter() else {
            return;
        };
        let is_previous =
            |last: &Step| last.counting == Counting::Letters && last.ordinal + 1 == letter.ordinal;
        if self
            .open
            .iter()
            .any(|open| open.path.last().is_some_and(is_previous))
        {
            *step = letter;
            if let Form::Plain(counting, ..) = &mut label.form {
                *counting = Counting::Letters;
            }
        }
    }

    fn is_numbered_by_markdown(&self, previous: &Open, opening: &Opening) -> bool {
        let is_one_list =
            opening.depth.is_some() && previous.depth == opening.depth && !previous.is_list_ended;
        self.is_typed
            && is_one_list
            && previous.typed == opening.label.steps[0].ordinal
            && previous.typed <= 1
    }

    /// The index of the open label that this one follows in a sequence.
    fn sibling(&self, opening: &Opening) -> Option<usize> {
        let label = &opening.label;
        let ordinal = label.steps[0].ordinal;
        let is_alike = |open: &Open| {
            let agree = |left: Option<u8>, right: Option<u8>| {
                left.is_none() || right.is_none() || left == right
            };
            open.form == label.form
                && open.level.is_some() == opening.level.is_some()
                && agree(open.level, opening.level)
                && agree(open.depth, opening.depth)
        };
        if !matches!(label.form, Form::Plain(..)) || opening.level.is_some() {
            return self.open.iter().rposition(is_alike);
        }
        // A sequence does not reach across a heading or a problem.
        let floor = self
            .open
            .iter()
            .rposition(|open| open.level.is_some() || open.is_problem());
        let floor = floor.map_or(0, |index| index + 1);
        let find = |fits: &dyn Fn(&Open) -> bool| {
            let found = self.open[floor..]
                .iter()
                .rposition(|open| is_alike(open) && fits(open));
            found.map(|index| floor + index)
        };
        let is_in_its_list = |open: &Open| {
            let is_known =
                !self.is_typed || open.is_list_ended || self.is_numbered_by_markdown(open, opening);
            opening.depth.is_some() && open.depth == opening.depth && is_known
        };
        find(&|open| open.ordinal() + 1 == ordinal)
            .or_else(|| find(&|open| open.ordinal() < ordinal))
            .or_else(|| find(&is_in_its_list))
            .or_else(|| self.sibling_of_another_form(label))
    }

    /// `2)` after `## q1` or `1b`, when there has been no `1)`.
    fn sibling_of_another_form(&self, label: &Label) -> Option<usize> {
        let step = &label.steps[0];
        let is_previous = |open: &Open| match open.path.get(open.outer_steps) {
            Some(number) => number.counting.is_numeric() && number.ordinal + 1 == step.ordinal,
            None => false,
        };
        let index = self.open.iter().position(is_previous)?;
        step.counting.is_numeric().then_some(index)
    }

    /// How many of the open labels a label without a sibling is a part of.
    fn ancestors(&self, opening: &Opening) -> usize {
        let label = &opening.label;
        let is_deeper_than = |open: &Open| match (open.level, opening.level) {
            (Some(outer), Some(inner)) => outer < inner,
            (outer, inner) => outer.is_some() && inner.is_none(),
        };
        let holds_it = |open: &Open| match &label.form {
            Form::Sheet | Form::Counter => is_deeper_than(open),
            Form::Problem(_) | Form::Answer if open.is_problem() => {
                is_question_of(label, open) && is_deeper_than(open)
            }
            Form::Problem(_) | Form::Answer => {
                open.form == Form::Sheet || open.form == Form::Part || is_deeper_than(open)
            }
            Form::Compound => {
                overlap(&open.path, &label.steps) > 0 || open.optional_steps == open.path.len()
            }
            Form::Part | Form::Plain(..) if opening.level.is_none() => true,
            // `## (a)` is a part of `## Problem 1`, but `## 2` is not.
            Form::Part | Form::Plain(..) => {
                let is_a_part = label.form == Form::Part || !label.steps[0].counting.is_numeric();
                let is_level_with = match open.level {
                    Some(_) => open.level == opening.level && open.form != Form::Part,
                    None => open.is_problem(),
                };
                is_deeper_than(open) || is_a_part && is_level_with
            }
        };
        self.open.iter().take_while(|open| holds_it(open)).count()
    }

    fn opened(&self, opening: &Opening) -> Open {
        let label = &opening.label;
        let parent = self.open.last();
        let mut path = parent.map(|parent| parent.path.clone()).unwrap_or_default();
        path.truncate(path.len() - overlap(&path, &label.steps));
        let inherited = path.len();
        path.extend(label.steps.iter().cloned());

        let mut outer_steps = parent.map_or(0, |parent| parent.outer_steps).min(inherited);
        let mut optional_steps = parent
            .map_or(0, |parent| parent.optional_steps)
            .min(inherited);
        match label.form {
            Form::Sheet => outer_steps = path.len(),
            Form::Problem(_) | Form::Answer if !self.open.iter().any(Open::is_problem) => {
                outer_steps = inherited
            }
            // `A. Regular languages`, or just `A. Student`.
            Form::Plain(Counting::Letters | Counting::Roman, ..) if inherited == outer_steps => {
                optional_steps = path.len()
            }
            Form::Counter | Form::Part if optional_steps == inherited => {
                optional_steps = path.len()
            }
            _ => {}
        }
        let parent_style = parent
            .filter(|_| inherited > outer_steps)
            .map(|parent| parent.style);
        Open {
            form: label.form.clone(),
            path,
            outer_steps,
            optional_steps: optional_steps.max(outer_steps),
            style: label.style.max(parent_style.unwrap_or(Style::Bare)),
            level: opening.level,
            depth: opening.depth,
            typed: 0,
            has_a_sibling: false,
            is_list_ended: false,
        }
    }
}

/// Whether this is the `Question 1` of an `Exercise 3`.
fn is_question_of(label: &Label, problem: &Open) -> bool {
    let (Form::Problem(inner), Form::Problem(outer)) = (&label.form, &problem.form) else {
        return false;
    };
    inner != outer
        && inner.len() > 1
        && outer.len() > 1
        && label.steps.len() == 1
        && label.steps[0].ordinal == 1
}

/// How many steps a label such as `2.3` repeats from the end of its parent's path.
fn overlap(parent: &[Step], steps: &[Step]) -> usize {
    let repeats = |count: &usize| {
        let repeated = parent[parent.len() - count..].iter().map(|step| &step.text);
        repeated.eq(steps[..*count].iter().map(|step| &step.text))
    };
    let most = parent.len().min(steps.len() - 1);
    (1..=most).rev().find(repeats).unwrap_or(0)
}
