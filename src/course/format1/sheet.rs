//! Which problem format 1 took a heading or a file's name to stand for.

use std::collections::BTreeSet;

use crate::notation::Span;
use crate::notation::slice::before;

const FILLERS: [&str; 17] = [
    "q", "p", "question", "problem", "prob", "exercise", "ex", "task", "part", "no", "nr",
    "answer", "ans", "solution", "aufgabe", "第", "题",
];

/// Runs of letters and of digits, in lower case, without leading zeros.
pub fn words(text: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut previous = ' ';
    for character in text.chars().flat_map(char::to_lowercase) {
        match words.last_mut() {
            _ if !character.is_alphanumeric() => {}
            Some(word)
                if previous.is_alphanumeric()
                    && previous.is_numeric() == character.is_numeric() =>
            {
                if word == "0" {
                    word.clear();
                }
                word.push(character);
            }
            _ => words.push(character.to_string()),
        }
        previous = character;
    }
    words
}

fn is_filler(word: &str) -> bool {
    FILLERS.contains(&word)
}

/// What is left of a name once "Question" and the like are dropped.
fn core(words: &[String]) -> Vec<&str> {
    let start = words.iter().position(|word| !is_filler(word)).unwrap_or(0);
    words[start..]
        .iter()
        .map(String::as_str)
        .filter(|word| !["part", "题"].contains(word))
        .collect()
}

/// The problems of one assignment.
pub struct Ids {
    ids: Vec<String>,
    words: Vec<Vec<String>>,
}

impl Ids {
    pub fn of(current: &crate::document::ids::Ids) -> Self {
        let ids = Vec::from_iter((0..current.len()).map(|problem| current.id(problem).to_owned()));
        Self {
            words: ids.iter().map(|id| words(id)).collect(),
            ids,
        }
    }

    pub fn len(&self) -> usize {
        self.ids.len()
    }

    fn only(&self, fits: impl Fn(&[String]) -> bool) -> Option<usize> {
        let mut fitting = (0..self.ids.len()).filter(|&problem| fits(&self.words[problem]));
        fitting.next().filter(|_| fitting.next().is_none())
    }

    fn by_words(&self, words: &[String]) -> Option<usize> {
        self.only(|own| own == words)
            .or_else(|| self.only(|own| !own.is_empty() && core(own) == core(words)))
    }

    /// The problem that the whole of `name` stands for.
    pub fn named(&self, name: &str) -> Option<usize> {
        self.ids
            .iter()
            .position(|id| id == name)
            .or_else(|| self.by_words(&words(name)))
    }

    /// The one problem that a file's stem mentions, as in `hw1_q01_a (2)`. A bare number counts only on its own.
    pub fn mentioned(&self, stem: &str, assignment: &str) -> Option<usize> {
        if let Some(problem) = self.named(stem) {
            return Some(problem);
        }
        let (mut all, own) = (words(stem), words(assignment));
        if let Some(at) = all
            .windows(own.len().max(1))
            .position(|window| window == own)
        {
            all.drain(at..at + own.len());
        }
        let (mut found, mut start) = (Vec::new(), 0);
        while start < all.len() {
            let fits = |end: usize| {
                let has_part_letter = all.get(end).is_some_and(|next| {
                    next.len() == 1 && next.as_str() >= "a" && next.as_str() <= "h"
                });
                let is_bare = all[start].starts_with(char::is_numeric) && end - start < all.len();
                self.by_words(&all[start..end])
                    .filter(|_| !has_part_letter && !is_bare)
                    .map(|problem| (problem, end))
            };
            let longest = (start + 1..=all.len().min(start + 6)).rev().find_map(fits);
            found.extend(longest.map(|(problem, _)| problem));
            start = longest.map_or(start + 1, |(_, end)| end);
        }
        found.dedup();
        if let [only] = found[..] {
            Some(only)
        } else {
            None
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Section {
    /// `Err` holds a heading that names no problem of this assignment.
    pub problem: Result<usize, String>,
    /// The text under the heading.
    pub span: Span,
}

/// How a heading is written, from the faintest to the plainest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Style {
    /// The name alone on a line.
    Bare,
    /// `1)` or `1.`
    Number,
    /// `q1:` or `[q1]`, which a line of an automaton may resemble.
    Name,
    /// `## q1`, `**q1**` or `Problem 1`.
    Marked,
}

struct Heading<'t> {
    problem: Result<usize, String>,
    style: Style,
    line: Span,
    rest: &'t str,
}

fn heading<'t>(
    line: &'t str,
    ids: &Ids,
    parent: &str,
) -> Option<(Result<usize, String>, Style, &'t str)> {
    let line = line.trim();
    let hashes = line.len() - line.trim_start_matches('#').len();
    let text = line[hashes..].trim_start();
    let text = [
        "\\section*{",
        "\\subsection*{",
        "\\section{",
        "\\subsection{",
        "\\textbf{",
        "**",
        "__",
    ]
    .iter()
    .find_map(|mark| text.strip_prefix(mark))
    .unwrap_or(text);
    let marked = text.len() < line.len();
    let bracketed = text.starts_with(['[', '(']);
    let text = &text[usize::from(bracketed)..];
    let reach = text
        .char_indices()
        .take(40)
        .take_while(|(_, c)| c.is_alphanumeric() || " _-.()#".contains(*c))
        .map(|(at, c)| at + c.len_utf8());
    let ends: Vec<_> = reach
        .filter(|&end| {
            text[..end].ends_with(char::is_alphanumeric)
                && !text[end..].starts_with(char::is_alphanumeric)
        })
        .collect();
    let wordy = words(&text[..*ends.first()?])
        .first()
        .is_some_and(|word| word.len() > 2 && is_filler(word));
    for &end in ends.iter().rev() {
        let (name, after) = text.split_at(end);
        let is_part =
            name.len() == 1 && name.starts_with(char::is_lowercase) && after.starts_with(')');
        let Some(problem) = ids
            .named(name)
            .or_else(|| ids.named(&format!("{parent} {name}")).filter(|_| is_part))
        else {
            continue;
        };
        let closed = after.strip_prefix([')', ']']).unwrap_or(after);
        let unmarked = |text: &'t str| {
            if marked {
                text.strip_prefix("**")
                    .or(text.strip_prefix("__"))
                    .or(text.strip_prefix('}'))
                    .unwrap_or(text)
            } else {
                text
            }
        };
        let spaced = unmarked(closed).trim_start();
        let stopped = spaced.strip_prefix([':', '：']).or(unmarked(closed)
            .strip_prefix(['.', '、', '．'])
            .filter(|rest| {
                rest.is_empty()
                    || rest.starts_with([' ', '\t'])
                    || marked
                    || !name.starts_with(char::is_numeric)
                    || !closed.starts_with('.')
            }));
        let rest = unmarked(stopped.unwrap_or(spaced)).trim();
        let punctuated = stopped.is_some()
            || closed.len() < after.len() && (closed.is_empty() || closed.starts_with(' '));
        let style = match () {
            () if hashes == 1 && !wordy && !punctuated && rest.split_whitespace().count() > 2 => {
                continue;
            }
            () if marked || wordy => Style::Marked,
            () if name.starts_with(char::is_numeric) || is_part => {
                if punctuated {
                    Style::Number
                } else {
                    continue;
                }
            }
            () if punctuated => Style::Name,
            () if rest.is_empty() => Style::Bare,
            () => continue,
        };
        return Some((Ok(problem), style, rest));
    }
    let name = &text[..ends[usize::from(wordy).min(ends.len() - 1)]];
    let is_numbered = matches!(&words(name)[..], [first, second, ..] if is_filler(first) && second.starts_with(char::is_numeric));
    ((hashes > 1 || wordy || marked && hashes == 0) && is_numbered)
        .then(|| (Err(name.to_owned()), Style::Marked, ""))
}

/// Whether what follows `q1:` or `[q1]` is a row, arrows or a set of states, so that `q1` is a state.
fn is_about_a_state(line: &str, rest: &str, above: &str) -> bool {
    let pieces = |text: &str| {
        Vec::from_iter(
            text.split(|c: char| !c.is_alphanumeric())
                .filter(|piece| !piece.is_empty())
                .map(str::to_owned),
        )
    };
    let name = pieces(line).into_iter().next().unwrap_or_default();
    let stem = name.trim_end_matches(char::is_numeric);
    let is_sibling = |piece: &String| {
        !stem.is_empty()
            && piece
                .strip_prefix(stem)
                .is_some_and(|number| number.parse::<u32>().is_ok())
    };
    let openings = [
        "start",
        "initial",
        "accept",
        "final",
        "states",
        "digraph",
        "δ",
        "E(",
        "M =",
        "remove",
        "eliminate",
    ];
    let is_whole_arrow = rest
        .split_once("->")
        .is_some_and(|(left, _)| left.trim().contains(' ') && !left.contains(", "));
    let is_fact =
        rest.contains(':') || is_whole_arrow || openings.iter().any(|word| rest.starts_with(word));
    let is_set = rest.starts_with('{') && rest.ends_with('}')
        || rest == "∅"
        || rest.contains("->") && !rest.starts_with(|c: char| c.is_uppercase() || c == '<');
    let continues_a_list = above
        .lines()
        .next_back()
        .is_some_and(|last| last.contains('{') || last.contains("->"))
        && pieces(above).contains(&name);
    !is_fact
        && (pieces(rest).iter().any(is_sibling) || is_set && (continues_a_list || stem.is_empty()))
}

/// Whether the words after a heading are its title or its points rather than the start of the answer.
fn is_title(rest: &str) -> bool {
    const OPENINGS: [&str; 17] = [
        "yes",
        "no",
        "true",
        "false",
        "start",
        "initial",
        "states",
        "accept",
        "accepting",
        "final",
        "epsilon",
        "lambda",
        "digraph",
        "remove",
        "eliminate",
        "step",
        "not",
    ];
    let pieces: Vec<_> = rest
        .split_whitespace()
        .map(|piece| piece.trim_matches(|c| "()[],.-–—".contains(c)))
        .collect();
    let is_word = |piece: &&str| {
        piece.chars().all(char::is_alphabetic) && piece.chars().collect::<BTreeSet<_>>().len() > 2
    };
    let is_plain = !rest.contains([':', '=', '>', '\\', '*', '+', '\t', '|', '{'])
        && pieces.iter().any(is_word);
    is_plain
        && (pieces.len() > 1 || rest.starts_with(char::is_uppercase))
        && !OPENINGS.contains(&pieces[0].to_lowercase().as_str())
}

pub fn sections(text: &str, ids: &Ids) -> Vec<Section> {
    let mut headings: Vec<Heading> = Vec::new();
    let (mut offset, mut parent, mut in_comment, mut in_fence) = (0, String::new(), false, false);
    for line in text.split_inclusive('\n') {
        let span = offset..offset + line.len();
        offset = span.end;
        let hidden = in_comment;
        in_comment = line
            .rfind("<!--")
            .map_or(in_comment && !line.contains("-->"), |at| {
                !line[at..].contains("-->")
            });
        in_fence ^= line.trim_start().starts_with("```") && line.matches("```").count() == 1;
        let Some((problem, style, rest)) = heading(line, ids, &parent).filter(|_| !hidden) else {
            continue;
        };
        let above = &text[text.floor_char_boundary(
            headings
                .last()
                .map_or(0, |last| last.line.end)
                .max(span.start.saturating_sub(2_000)),
        )..span.start];
        if style < Style::Marked
            && (in_fence && !headings.is_empty() && headings[0].style == Style::Marked
                || is_about_a_state(line, rest, above))
        {
            continue;
        }
        let name = problem
            .as_ref()
            .map_or_else(Clone::clone, |&problem| ids.ids[problem].clone());
        parent = name.trim_end_matches(|c: char| !c.is_numeric()).to_owned();
        headings.push(Heading {
            problem,
            style,
            line: span,
            rest,
        });
    }
    // Numbered steps and lone names inside an answer are not headings in a sheet that has clearer ones.
    let known = || headings.iter().filter(|heading| heading.problem.is_ok());
    let clearest = known()
        .map(|heading| heading.style)
        .max()
        .unwrap_or(Style::Bare);
    let mut best = vec![Style::Bare; ids.len()];
    known().for_each(|heading| {
        heading
            .problem
            .iter()
            .for_each(|&problem| best[problem] = best[problem].max(heading.style))
    });
    let in_order = known().is_sorted_by(|a, b| a.problem < b.problem);
    headings.retain(|heading| match heading.problem {
        Ok(problem) => {
            heading.style == best[problem]
                && (heading.style >= clearest.min(Style::Name)
                    || in_order && heading.style == Style::Number)
        }
        Err(_) => true,
    });
    let ends = headings
        .iter()
        .skip(1)
        .map(|next| next.line.start)
        .chain([text.len()]);
    let sections = headings.iter().zip(ends).map(|(heading, end)| {
        let has_body = !text[heading.line.end..end].trim().is_empty();
        let skips_rest = heading.rest.is_empty() || has_body && is_title(heading.rest);
        let start = if skips_rest {
            heading.line.end
        } else {
            before(text, heading.rest).len()
        };
        Section {
            problem: heading.problem.clone(),
            span: start..end,
        }
    });
    sections
        .filter(|section| section.problem.is_ok() || !text[section.span.clone()].trim().is_empty())
        .collect()
}
