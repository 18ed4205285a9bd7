//! Finding the derivations and trees of an answer.
//!
//! ```text
//! S => aSb => ab            S                      S(a S(ε) b)
//! S =>lm aSb                => aSb  (S -> aSb)
//! ```
//!
//! A line goes on with the one above if there is an arrow between them, if it opens with the form
//! that this one ended on, or if each is a form alone. Cleaning has made `->` of every arrow.

use super::given::{Form, Given};
use super::tree;
use crate::notation::slice::offset_in;
use crate::notation::{Diagnostic, Parsed, Reader};
use crate::question::reading::{Placed, skip_remark, without_label, without_reason};
use crate::theory::{Cfg, Item};

const ARROW: &str = "->";
/// What may follow an arrow to say of what kind it is.
const ARROW_MARKS: [&str; 10] = [
    "_{lm}", "_{rm}", "_(lm)", "_(rm)", "_lm", "_rm", "lm ", "rm ", "_G", "_L",
];
const MOST_FORMS: usize = 1_000;
const LONGEST_REASON: usize = 200;
const MOST_ITEMS: usize = 200_000;

pub struct Written {
    /// There are at least two. A tree has those of its leftmost derivation.
    pub forms: Vec<Placed<Form>>,
    pub is_a_tree: bool,
}

/// There is at least one.
pub fn read(reader: &Reader, given: &Given) -> Parsed<Vec<Written>> {
    let mut found: Vec<Written> = Vec::new();
    let mut is_open = false;
    let mut size = 0;
    let mut lines = reader
        .lines()
        .into_iter()
        .map(|line| without_number(reader, without_label(reader, line)));
    while let Some(line) = lines.next() {
        let has = |sign| line.contains(sign) && !reader.alphabet.uses(sign);
        let is_a_rule = has('|') && line.contains(ARROW);
        if line.chars().all(|sign| "/|\\_- \t".contains(sign)) && (has('/') || has('|')) {
            let advice = "a drawn tree is not read; write it in brackets, as in `S(a S(ε) b)`";
            return Err(reader.unknown(line, advice));
        }
        let opening = line
            .split([' ', '[', '(', '-', '.'])
            .next()
            .unwrap_or_default();
        let is_a_word = opening.chars().filter(|sign| sign.is_lowercase()).count() > 1
            && line.contains(' ')
            && !line.starts_with('\\');
        let is_prose = reader.alphabet.split(opening).is_none()
            && (is_a_word || reader.is_sentence(line.split(ARROW).next().unwrap_or(line)));
        if line.is_empty() || is_a_rule {
            continue;
        } else if is_prose
            || !line.contains(ARROW) && line.contains('=') && !reader.alphabet.uses('=')
        {
            if tree::brackets(reader, line).is_some() {
                reader.doubt(
                    line,
                    "this line was taken as a remark; put a tree on a line of its own",
                );
            }
            skip_remark(reader, line);
        } else if let Some(brackets) =
            tree::brackets(reader, line).filter(|_| !line.contains(ARROW))
        {
            let text = whole_tree(reader, line, &mut lines, brackets);
            found.push(Written {
                forms: tree::read(reader, given, text, brackets)?,
                is_a_tree: true,
            });
            size += found[found.len() - 1]
                .forms
                .iter()
                .map(|form| form.value.len())
                .sum::<usize>();
        } else {
            for chain in chains(reader, given, line) {
                let mut forms = Vec::new();
                for text in form_texts(reader, chain)?.into_iter().take(MOST_FORMS + 1) {
                    let form = given.read_form(reader, text)?;
                    size += form.len();
                    if size <= MOST_ITEMS {
                        forms.push(Placed::new(form, reader, text));
                    }
                }
                add_forms(
                    &mut found,
                    forms,
                    is_open || chain.trim_start().starts_with(ARROW),
                );
                is_open = chain.ends_with(ARROW);
            }
        }
        if size > MOST_ITEMS
            || found
                .iter()
                .map(|written| written.forms.len())
                .sum::<usize>()
                > MOST_FORMS
        {
            return Err(Diagnostic::limit(
                "the steps of a derivation",
                MOST_FORMS,
                reader.span(line),
            ));
        }
    }
    // As in `aεb => ab`.
    for written in found.iter_mut().filter(|written| !written.is_a_tree) {
        written
            .forms
            .dedup_by(|later, earlier| later.value == earlier.value);
    }
    found.retain(|written| written.forms.len() > 1);
    if found.iter().any(|written| !is_a_rule(written, given)) {
        found.retain(|written| !is_a_rule(written, given));
    }
    if found.is_empty() {
        let advice = "write a derivation as `S => aSb => ab`, or a tree as `S(a S(ε) b)`";
        return Err(reader.unknown(reader.text().trim(), advice));
    }
    Ok(found)
}

/// A second derivation may follow on the same line, once the first has come to a word.
fn chains<'t>(reader: &Reader, given: &Given, line: &'t str) -> Vec<&'t str> {
    let start = &given.grammar.names[Cfg::START];
    let mut chains = Vec::new();
    for piece in line.split(|sign| sign == ';' && !reader.alphabet.uses(';')) {
        let mut first = 0;
        let forms = Vec::from_iter(piece.split(ARROW).map(str::trim));
        let has_spaces = |form: &&&str| form.contains(' ');
        let is_compact = forms.iter().filter(has_spaces).count() == 1;
        for form in &forms[..forms.len() - 1] {
            let Some(before) = form.strip_suffix(start) else {
                continue;
            };
            let word = before
                .trim_end()
                .trim_end_matches(" and")
                .trim_end_matches([',', '.']);
            let is_apart = before.len() > word.len() + 1 || is_compact && before.ends_with(' ');
            if is_apart
                && given
                    .alphabet
                    .split(word)
                    .is_some_and(|word| !word.is_empty())
            {
                let offset = offset_in(piece, form).unwrap_or(0);
                chains.push(&piece[first..offset + word.len()]);
                first = offset + before.len();
            } else if is_apart && !word.is_empty() {
                reader.doubt(form, "this may be two derivations side by side");
            }
        }
        chains.push(&piece[first..]);
    }
    chains
}

/// As a restated rule of the grammar is.
fn is_a_rule(written: &Written, given: &Given) -> bool {
    let [head, body] = &written.forms[..] else {
        return false;
    };
    let mut rules = given.cfg().rules.iter();
    !written.is_a_tree
        && rules.any(|rule| head.value == [Item::Variable(rule.head)] && body.value == rule.body)
}

fn add_forms(found: &mut Vec<Written>, mut forms: Vec<Placed<Form>>, is_joined: bool) {
    let Some(first) = forms.first() else {
        return;
    };
    let starts_anew = first.value == [Item::Variable(Cfg::START)];
    if let Some(above) = found.last_mut().filter(|above| !above.is_a_tree) {
        let end = above.forms.last().map(|form| &form.value);
        let repeats_the_end = !is_joined && !starts_anew && end == Some(&first.value);
        let is_unfinished =
            end.is_some_and(|form| form.iter().any(|item| item.variable().is_some()));
        if is_joined || repeats_the_end || forms.len() == 1 && !starts_anew && is_unfinished {
            above
                .forms
                .extend(forms.drain(usize::from(repeats_the_end)..));
            return;
        }
    }
    found.push(Written {
        forms,
        is_a_tree: false,
    });
}

fn is_a_counter(text: &str) -> bool {
    text.parse::<u8>().is_ok() || matches!(text, "a" | "b" | "i" | "ii")
}

/// Without a `1.` or `(b)` in front.
fn without_number<'t>(reader: &Reader, line: &'t str) -> &'t str {
    match line.split_once(' ') {
        Some((first, rest))
            if first.ends_with(['.', ')'])
                && is_a_counter(first.trim_matches(['(', ')', '.']))
                && reader.alphabet.split(first).is_none() =>
        {
            rest.trim_start()
        }
        _ => line,
    }
}

/// Takes further lines until the brackets are closed.
fn whole_tree<'t>(
    reader: &Reader<'t>,
    first: &'t str,
    lines: &mut impl Iterator<Item = &'t str>,
    (open, close): (char, char),
) -> &'t str {
    let depth_of =
        |line: &str| line.matches(open).count() as isize - line.matches(close).count() as isize;
    let (mut last, mut depth) = (first, depth_of(first));
    while depth > 0
        && let Some(line) = lines.next()
    {
        (last, depth) = (line, depth + depth_of(line));
    }
    let place = |line| offset_in(reader.text(), line).unwrap_or(0);
    &reader.text()[place(first)..place(last) + last.len()]
}

fn form_texts<'t>(reader: &Reader, chain: &'t str) -> Parsed<Vec<&'t str>> {
    let mut texts = Vec::new();
    let mut rest = chain;
    while !rest.is_empty() {
        let (piece, after) = rest.split_once(ARROW).unwrap_or((rest, ""));
        let (form, after) = match rule_in_brackets(piece, after) {
            Some((form, later)) => (form, later.split_once(ARROW).map_or("", |(_, next)| next)),
            None => (piece, after),
        };
        let form = form
            .split(|sign| "=✓".contains(sign) && !reader.alphabet.uses(sign))
            .next()
            .unwrap_or(form);
        let plain = without_reason(reader, form.trim());
        if plain.contains("   ") || plain.contains('\t') {
            return Err(reader.unknown(
                chain,
                "write derivations one below the other, not in columns",
            ));
        }
        texts.extend(Some(plain).filter(|text| !text.is_empty()));
        // An arrow in a reason is none of the derivation's.
        if plain.len() < form.trim().len() && !form.trim().ends_with([')', ']']) {
            if after.contains(ARROW) {
                reader.doubt(after, "this was taken as part of a remark");
            }
            break;
        }
        if after.starts_with("^*")
            || after.starts_with("* ")
            || after.starts_with('*') && !reader.alphabet.uses('*')
        {
            return Err(reader.unknown(chain, "write out each step; this arrow stands for several"));
        }
        rest = ARROW_MARKS
            .iter()
            .find_map(|mark| after.strip_prefix(mark))
            .unwrap_or(after);
    }
    Ok(texts)
}

/// For an arrow that is inside a reason such as `(S -> aSb)`: the form before, and the text after.
fn rule_in_brackets<'t>(before: &'t str, after: &'t str) -> Option<(&'t str, &'t str)> {
    let (start, _) = before.rmatch_indices(['(', '[']).next()?;
    let (form, head) = before.split_at(start);
    if !form.ends_with([' ', '\t']) || form.trim().is_empty() || head.contains([')', ']']) {
        return None;
    }
    let mut depth = 1;
    for (offset, sign) in after.char_indices().take(LONGEST_REASON) {
        depth += i32::from("([".contains(sign)) - i32::from(")]".contains(sign));
        if depth == 0 {
            return Some((form, &after[offset + 1..])).filter(|_| !after[..offset].contains(ARROW));
        }
    }
    None
}
