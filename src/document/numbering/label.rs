//! The number that opens a heading, an item or a line.
//!
//! ```text
//! label  = [ "#"… ] [ bold ] ( [ "(" | "[" ] name [ ")" | "]" ] ) [ points ] [ stop ] [ bold ]
//! name   = id | [ "第" ] { keyword } number { joint step } [ keyword ]
//! number = digits | letter | roman | Chinese numeral
//! joint  = "." | "-" | "_" | "(" | " part " | nothing
//! ```
//!
//! This file knows only how a label is spelled. Whether a line that has one is a heading, or a row
//! or a comment, depends on its neighbours, and is for `lines.rs` to say.

use super::step::{Counting, Step, opening_step};
use crate::document::ids::{Ids, words};
use crate::keywords::{Keyword, is_han};

const LONGEST_ID: usize = 40;
const MOST_STEPS: usize = 6;
/// In bytes. `q` and `p` are keywords, but also states.
const LONGEST_ABBREVIATION: usize = 2;
const STOPS: [char; 6] = [':', '：', '.', '．', '、', '。'];
const OPENING_BRACKETS: [char; 4] = ['(', '[', '（', '【'];
const CLOSING_BRACKETS: [char; 4] = [')', ']', '）', '】'];

/// How a label is written, from the faintest to the plainest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Style {
    /// `q1` alone on a line.
    Bare,
    /// `1)`, `1.` or `(a)`.
    Number,
    /// `q1:` or `[q1]`, which a line of an automaton may resemble.
    Name,
    /// `## q1`, `**q1**` or `Problem 1`.
    Marked,
}

/// What labels must share to be siblings.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Form {
    /// `Problem 2`, `q2b` or a problem's own id, with the word that announces it.
    Problem(String),
    /// `Answer 2`.
    Answer,
    Part,
    /// `Homework 2`.
    Sheet,
    /// A number that the format gave to a heading.
    Counter,
    /// `2b` or `2.1`.
    Compound,
    /// With its closing sign, and whether it has an opening bracket.
    Plain(Counting, char, bool),
}

#[derive(Clone, Debug)]
pub struct Label<'t> {
    /// Without its marks and its stop.
    pub name: &'t str,
    pub steps: Vec<Step>,
    pub form: Form,
    pub style: Style,
    /// The problem whose id the name spells exactly.
    pub spelled: Option<usize>,
    pub hashes: usize,
    /// Whether a stop or a bracket ends it.
    pub is_stopped: bool,
    /// What follows it on its line.
    pub rest: &'t str,
}

/// A label's name, before its surroundings are known.
struct Name<'t> {
    steps: Vec<Step>,
    /// `None` for a number alone.
    form: Option<Form>,
    /// Whether a whole word announces it.
    is_wordy: bool,
    after: &'t str,
}

impl<'t> Label<'t> {
    /// `is_heading` tells that the format itself made the line a heading.
    pub fn read(line: &'t str, ids: &Ids, is_heading: bool) -> Option<Self> {
        let line = line.trim();
        let hashes = line.len() - line.trim_start_matches('#').len();
        let (bold, text) = opening_bold(line[hashes..].trim_start());
        let is_marked = is_heading || hashes > 0 || bold.is_some();
        let inside = text.strip_prefix(OPENING_BRACKETS).unwrap_or(text);
        let is_bracketed = inside.len() < text.len();

        let name = longer(id_name(inside, ids), numbered_name(inside))?;
        let written = &inside[..inside.len() - name.after.len()];
        let ending = Ending::read(name.after, bold);
        if is_bracketed && !ending.is_closed {
            return None;
        }
        let form = match &name.form {
            Some(form) => form.clone(),
            None if name.steps.len() > 1 => Form::Compound,
            None => Form::Plain(name.steps[0].counting, ending.sign, is_bracketed),
        };
        let is_square = text.starts_with('[');
        let style = style_of(&name, written, &ending, is_marked, is_square)?;
        Some(Self {
            name: written,
            steps: name.steps,
            form,
            style,
            spelled: ids.spelled(&words(written)),
            hashes,
            is_stopped: ending.is_stopped,
            rest: ending.rest,
        })
    }

    /// The label that a format's own counter stands for. Only its last step is the heading's own.
    pub fn of_counter(counter: &str, title: &'t str) -> Option<Self> {
        let last = counter.trim_end_matches(STOPS).rsplit('.').next()?;
        let (step, _) = opening_step(last)?;
        Some(Self {
            name: title,
            steps: vec![step],
            form: Form::Counter,
            style: Style::Marked,
            spelled: None,
            hashes: 0,
            is_stopped: true,
            rest: title,
        })
    }
}

/// Of two names of one length, the number's is taken, since its form says more.
fn longer<'t>(by_id: Option<Name<'t>>, by_number: Option<Name<'t>>) -> Option<Name<'t>> {
    match (by_id, by_number) {
        (Some(by_id), Some(by_number)) if by_id.after.len() < by_number.after.len() => Some(by_id),
        // A problem may be called `lab2`.
        (Some(by_id), Some(by_number))
            if by_id.after.len() == by_number.after.len()
                && by_number.form == Some(Form::Sheet) =>
        {
            Some(by_id)
        }
        (by_id, by_number) => by_number.or(by_id),
    }
}

/// The sign that will close the bold, and the text after its opening.
fn opening_bold(text: &str) -> (Option<&'static str>, &str) {
    let marks = [
        ("***", "***"),
        ("**", "**"),
        ("__", "__"),
        ("<b>", "</b>"),
        ("\\textbf{", "}"),
        ("\\section*{", "}"),
        ("\\section{", "}"),
        ("\\subsection*{", "}"),
        ("\\subsection{", "}"),
    ];
    for (opening, closing) in marks {
        if let Some(rest) = text.strip_prefix(opening) {
            return (Some(closing), rest);
        }
    }
    (None, text)
}

/// The longest opening of the text that is a problem's id in words, such as `even` or `dfa-2`.
fn id_name<'t>(text: &'t str, ids: &Ids) -> Option<Name<'t>> {
    let mut longest = None;
    for (offset, character) in text.char_indices().take(LONGEST_ID) {
        if !character.is_alphanumeric() && !" _-.#".contains(character) {
            break;
        }
        let (name, after) = text.split_at(offset + character.len_utf8());
        if character.is_alphanumeric()
            && !after.starts_with(char::is_alphanumeric)
            && let Some(problem) = ids.named(name)
            // `0001` is a word.
            && (name.starts_with(char::is_alphabetic) || name == ids.id(problem))
            // `q 1` opens an arrow.
            && (!name.contains(' ') || name.starts_with(char::is_uppercase) || name == ids.id(problem))
        {
            longest = Some((problem, after));
        }
    }
    let (problem, after) = longest?;
    Some(Name {
        steps: ids
            .path(problem)
            .iter()
            .map(|word| Step::of_word(word))
            .collect(),
        form: Some(Form::Problem(String::new())),
        is_wordy: false,
        after,
    })
}

fn numbered_name(text: &str) -> Option<Name<'_>> {
    if let Some(counted) = text.strip_prefix('第') {
        let (steps, after) = steps(counted.trim_start())?;
        let (form, length) = announcement(after.trim_start())?;
        return Some(Name {
            steps,
            form: Some(form),
            is_wordy: true,
            after: &after.trim_start()[length..],
        });
    }
    if let Some(name) = announced_name(text) {
        return Some(name);
    }
    let (steps, after) = steps(text)?;
    // `s2` is a state, where `b.2` is a part.
    if matches!(text.as_bytes(), [letter, b'0'..=b'9', ..] if letter.is_ascii_alphabetic()) {
        return None;
    }
    // German and Portuguese put the word last: `2. Aufgabe`, `2ª Questão`.
    let word = [". ", "ª ", "º "]
        .iter()
        .find_map(|sign| after.strip_prefix(sign))
        .unwrap_or_default();
    let is_announced =
        word.len() > LONGEST_ABBREVIATION && Keyword::Problem.is(word.trim_end_matches(':'));
    Some(Name {
        steps,
        form: is_announced.then(|| Form::Problem(String::new())),
        is_wordy: is_announced,
        after: if is_announced {
            &after[after.len()..]
        } else {
            after
        },
    })
}

/// `Problem 2`, `Ex. 3`, `Question #4`, `Solution to Problem 5`.
fn announced_name(text: &str) -> Option<Name<'_>> {
    let (mut form, length) = announcement(text)?;
    let is_wordy =
        length > LONGEST_ABBREVIATION || text.starts_with(char::is_uppercase) && length > 1;
    let mut rest = &text[length..];
    // One short word may link two announcements.
    let mut following = rest.trim_start().splitn(2, ' ');
    let (first, second) = (following.next().unwrap_or_default(), following.next());
    let is_link = first.len() <= 3 && first.chars().all(char::is_lowercase);
    let further = [Some(rest.trim_start()), second.filter(|_| is_link)];
    for text in further.into_iter().flatten() {
        if let Some((Form::Problem(word), length)) = announcement(text)
            && length > 1
        {
            form = Form::Problem(word);
            rest = &text[length..];
        }
    }
    let rest_of_number = ["n°", "nº", "N°", "Nº"]
        .iter()
        .find_map(|sign| rest.trim_start().strip_prefix(sign));
    let number = rest_of_number
        .unwrap_or(rest)
        .trim_start_matches([' ', '.', '#', '_', '-', '°', 'º', '\u{a0}']);
    let (steps, after) = steps(number)?;
    // `p 0` opens an arrow, and `Answer a` or `No b` is an answer.
    let is_state = !is_wordy && rest.starts_with(' ') && text.starts_with(char::is_lowercase);
    let may_be_a_letter = is_wordy && length > LONGEST_ABBREVIATION && form != Form::Answer;
    if is_state || !may_be_a_letter && !steps[0].counting.is_numeric() {
        return None;
    }
    Some(Name {
        steps,
        form: Some(form),
        is_wordy: is_wordy && length > LONGEST_ABBREVIATION,
        after,
    })
}

/// The form that the keyword at the start of the text announces, and that keyword's length.
fn announcement(text: &str) -> Option<(Form, usize)> {
    let mut longest: Option<(Keyword, usize)> = None;
    let keywords = [
        Keyword::Problem,
        Keyword::Part,
        Keyword::Sheet,
        Keyword::Answer,
        Keyword::Solution,
    ];
    for keyword in keywords {
        if let Some(length) = keyword.opening(text)
            && longest.is_none_or(|(_, most)| length > most)
        {
            longest = Some((keyword, length));
        }
    }
    let (keyword, length) = longest?;
    let form = match keyword {
        Keyword::Problem => Form::Problem(text[..length].to_lowercase()),
        Keyword::Part => Form::Part,
        Keyword::Sheet => Form::Sheet,
        // `Sol1` and `Sol2` are two ways to solve one problem.
        Keyword::Solution if text[length..].starts_with(char::is_numeric) => return None,
        _ => Form::Answer,
    };
    Some((form, length))
}

/// The steps that the text opens with, and what follows them.
fn steps(text: &str) -> Option<(Vec<Step>, &str)> {
    // `Part (b)`.
    let (first, mut rest) = bracketed_step(text).or(opening_step(text))?;
    let mut steps = vec![first];
    while steps.len() < MOST_STEPS
        && let Some((step, after)) = next_step(rest)
    {
        steps.push(step);
        rest = after;
    }
    (!rest.starts_with(is_spaced_word_character)).then_some((steps, rest))
}

fn is_spaced_word_character(character: char) -> bool {
    character.is_alphanumeric() && !is_han(character) && !"ªº".contains(character)
}

fn next_step(text: &str) -> Option<(Step, &str)> {
    let spaced = text.trim_start_matches([' ', ',']);
    if let Some(length) = Keyword::Part.opening(spaced) {
        let number = spaced[length..].trim_start();
        return bracketed_step(number).or(opening_step(number));
    }
    let is_set_apart = spaced.len() < text.len();
    let joined = text.strip_prefix(['.', '-', '_']).unwrap_or(text);
    let (step, after) = match bracketed_step(if is_set_apart { spaced } else { joined }) {
        // `(5)` after a space is the points.
        Some((step, _)) if is_set_apart && step.counting.is_numeric() => return None,
        Some(found) => found,
        None if is_set_apart => opening_step(spaced)
            .filter(|(step, after)| !step.counting.is_numeric() && after.starts_with([')', ':']))?,
        None => opening_step(joined)?,
    };
    // In `1.0*` and `2(a)*` the step is the start of a regex.
    let starts_a_regex = after.starts_with(['*', '+', '|', '^']) && !after.starts_with("**");
    (!starts_a_regex).then_some((step, after))
}

fn bracketed_step(text: &str) -> Option<(Step, &str)> {
    let (step, after) = opening_step(text.strip_prefix(['(', '（'])?)?;
    Some((step, after.strip_prefix([')', '）'])?))
}

/// What follows a name.
struct Ending<'t> {
    is_closed: bool,
    is_stopped: bool,
    /// The first closing sign, or a space.
    sign: char,
    /// Whether a space or the end of the line follows, as it does not in `1.(0+1)`.
    is_set_apart: bool,
    /// Whether Chinese goes on without a space.
    runs_on: bool,
    rest: &'t str,
}

impl<'t> Ending<'t> {
    fn read(text: &'t str, bold: Option<&str>) -> Self {
        let unbolded = |text: &'t str| {
            bold.and_then(|sign| text.strip_prefix(sign))
                .unwrap_or(text)
        };
        let closed = text.strip_prefix(CLOSING_BRACKETS).unwrap_or(text);
        let is_closed = closed.len() < text.len();
        let before_stop = unbolded(after_points(unbolded(closed)));
        // French puts a space before its colon.
        let stopped = before_stop
            .strip_prefix(STOPS)
            .or(before_stop.trim_start().strip_prefix([':', '：']));
        let after = unbolded(stopped.unwrap_or(before_stop));
        let taken = &text[..text.len() - after.len()];
        let is_wide = taken.ends_with(|sign: char| !sign.is_ascii());
        Self {
            is_closed,
            is_stopped: is_closed || stopped.is_some(),
            sign: taken
                .chars()
                .find(|sign| CLOSING_BRACKETS.contains(sign) || STOPS.contains(sign))
                .unwrap_or(' '),
            is_set_apart: after.is_empty()
                || after.starts_with(char::is_whitespace)
                || after.starts_with(is_han)
                || is_wide,
            runs_on: after.starts_with(is_han),
            rest: after.trim(),
        }
    }
}

/// The text after `(5 points)` or `[10 pts]`, if it opens with that.
fn after_points(text: &str) -> &str {
    let after = || {
        let inside = text.trim_start().strip_prefix(OPENING_BRACKETS)?;
        let unit = inside.trim_start_matches(|c: char| c.is_ascii_digit() || ". ,".contains(c));
        let length = Keyword::Points.opening(unit)?;
        unit[length..]
            .trim_start_matches('.')
            .strip_prefix(CLOSING_BRACKETS)
    };
    after().unwrap_or(text)
}

/// `None` if what surrounds the name shows that it is no label.
fn style_of(
    name: &Name,
    written: &str,
    ending: &Ending,
    is_marked: bool,
    is_square: bool,
) -> Option<Style> {
    let rest = ending.rest;
    let is_alone = rest.is_empty();
    let Some(form) = &name.form else {
        // `## A regex` has no number, and `**0**1` is an answer.
        let is_a_word = written.chars().all(char::is_alphabetic) && !is_alone && !ending.is_stopped;
        if is_marked && !is_a_word && (ending.is_set_apart || ending.is_stopped) {
            return Some(Style::Marked);
        }
        // `2.1 The first` needs no stop, but `0.1` may be a word.
        let is_titled = written.starts_with(char::is_numeric)
            && name.steps.len() > 1
            && opens_with_a_capital_word(rest);
        let has_a_colon = ending.sign == ':';
        if is_titled || ending.is_stopped && (ending.is_set_apart || has_a_colon) {
            return Some(if is_square {
                Style::Name
            } else {
                Style::Number
            });
        }
        return None;
    };
    if is_marked {
        return Some(Style::Marked);
    }
    if *form == Form::Sheet {
        return is_alone.then_some(Style::Marked);
    }
    if name.is_wordy {
        // `Problem 2 asks for…` is a sentence.
        let next_word = rest.split(' ').next().unwrap_or_default();
        let goes_on = next_word.len() > 1 && next_word.chars().all(char::is_lowercase)
            || rest.starts_with(',');
        return (ending.is_stopped || !goes_on && !ending.runs_on).then_some(Style::Marked);
    }
    if ending.is_stopped {
        return Some(Style::Name);
    }
    is_alone.then_some(Style::Bare)
}

fn opens_with_a_capital_word(text: &str) -> bool {
    let mut letters = text.chars();
    match letters.next() {
        Some(first) if first.is_uppercase() => {
            letters
                .take(2)
                .filter(|letter| letter.is_lowercase())
                .count()
                == 2
        }
        first => first.is_some_and(is_han),
    }
}
