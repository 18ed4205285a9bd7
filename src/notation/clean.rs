//! Undoes what typing and pasting do to an answer (LaTeX, look-alike characters, Markdown, comments), remembering
//! where each byte came from. A symbol of the alphabet is never touched.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use super::diagnostic::Span;
use super::slice::offset_in;
use super::{Settings, Syntax, latex, meter};

pub struct Clean<'a> {
    pub text: Cow<'a, str>,
    /// For each byte, the span it came from; empty where the text is unchanged.
    origins: Vec<(u32, u32)>,
    original_length: usize,
}

impl<'a> Clean<'a> {
    pub fn unchanged(text: &'a str) -> Self {
        Self {
            text: text.into(),
            origins: Vec::new(),
            original_length: text.len(),
        }
    }

    /// With `stack_signs`, `$` and `#` are a PDA's stack symbols rather than LaTeX and comments.
    pub fn new(text: &'a str, settings: &Settings, stack_signs: bool) -> Self {
        let special = |byte: u8| {
            matches!(
                byte,
                0x80..|b'\\'| b'$' | b'`' | b'#' | b'/' | b'%' | b'_' | b'!' | b'~' | b'\r'
            )
        };
        if !text.bytes().any(special)
            && !text.contains("=>")
            && !text
                .lines()
                .any(|line| line.trim_start().starts_with(['-', '*', '>']))
        {
            return Self::unchanged(text);
        }
        let mut cleaner = Cleaner {
            source: text,
            settings,
            stack_signs,
            has_commands: has_commands(text),
            dollars_are_latex: (text.matches('$').count() - text.matches("\\$").count())
                .is_multiple_of(2)
                && (!stack_signs || text.contains('\\')),
            ampersand: latex::ampersand(text),
            common_mark: ["> ", "* "].into_iter().find(|mark| {
                let mut lines = text
                    .lines()
                    .map(str::trim_start)
                    .filter(|line| !line.is_empty());
                lines.all(|line| line.starts_with(mark))
            }),
            braces: Vec::new(),
            bold_end: None,
            text: String::with_capacity(text.len()),
            origins: Vec::with_capacity(text.len()),
        };
        let mut at = 0;
        while at < text.len() {
            let (length, replacement) = cleaner.next(at);
            let replacement = replacement.unwrap_or(Cow::Borrowed(&text[at..at + length]));
            cleaner.text.push_str(&replacement);
            cleaner
                .origins
                .resize(cleaner.text.len(), (at as u32, (at + length) as u32));
            at += length;
        }
        Self {
            text: cleaner.text.into(),
            origins: cleaner.origins,
            original_length: text.len(),
        }
    }

    /// Where a slice of the clean text was written.
    pub fn span(&self, part: &str) -> Option<Span> {
        let start = offset_in(&self.text, part)?;
        let end = start + part.len();
        if self.origins.is_empty() {
            return Some(start..end);
        }
        let first = self
            .origins
            .get(start)
            .map_or(self.original_length, |origin| origin.0 as usize);
        Some(
            first..if part.is_empty() {
                first
            } else {
                self.origins[end - 1].1 as usize
            },
        )
    }
}

fn has_commands(text: &str) -> bool {
    meter::find(text, |c| c == '\\').is_some()
}

struct Cleaner<'a> {
    source: &'a str,
    settings: &'a Settings,
    stack_signs: bool,
    /// Found once, since a search at each `~` would be quadratic.
    has_commands: bool,
    dollars_are_latex: bool,
    ampersand: Option<&'static str>,
    /// A quotation or list mark that every line has.
    common_mark: Option<&'static str>,
    /// For each open brace, whether it is LaTeX's and so dropped.
    braces: Vec<bool>,
    bold_end: Option<usize>,
    text: String,
    origins: Vec<(u32, u32)>,
}

/// How many bytes to take, and what to put in their place if not themselves.
type Step<'a> = (usize, Option<Cow<'a, str>>);

fn put(length: usize, text: &str) -> Step<'_> {
    (length, Some(text.into()))
}

impl<'a> Cleaner<'a> {
    fn next(&mut self, at: usize) -> Step<'a> {
        let (before, rest) = self.source.split_at(at);
        let first = rest.chars().next().unwrap_or_default();
        let line = || &rest[..meter::find(rest, |c| c == '\n').unwrap_or(rest.len())];
        let starts_line = !first.is_whitespace()
            && before
                .trim_end_matches([' ', '\t'])
                .chars()
                .next_back()
                .is_none_or(|c| c == '\n');
        let alphabet = &self.settings.alphabet;
        if rest.starts_with("<!--") {
            return put(rest.find("-->").map_or(rest.len(), |end| end + 3), "");
        } else if starts_line
            && (rest.starts_with("```") || rest.starts_with("~~~"))
            && !line()[3..].contains("```")
        {
            return put(line().len(), "");
        } else if let Some((_, length)) = alphabet.leading(rest) {
            return (length, None);
        } else if self.bold_end == Some(at) {
            return put(2, "");
        } else if starts_line && let Some(length) = self.line_mark(at, line().trim_end()) {
            return put(length, "");
        }
        let after_space = starts_line || before.ends_with([' ', '\t']);
        match first {
            '#' | '%' if starts_line || after_space && self.opens_remark(before, &rest[1..]) => {
                put(line().len(), "")
            }
            '/' if rest.starts_with("//") => put(line().len(), ""),
            '/' if after_space && rest.starts_with("/*") => {
                put(rest[2..].find("*/").map_or(rest.len(), |end| end + 4), "")
            }
            '`' | '\r' => put(1, ""),
            '$' if self.dollars_are_latex => put(1, ""),
            '=' if rest.starts_with("=>") && !before.ends_with('=') => put(2, "->"),
            '&' => (1, self.ampersand.map(Cow::from)),
            '~' if self.has_commands => put(1, " "),
            '\\' => {
                let Some(command) =
                    latex::command(rest, self.settings.syntax == Syntax::Posix, alphabet)
                else {
                    return (
                        1 + rest[1..]
                            .chars()
                            .next()
                            .filter(char::is_ascii_punctuation)
                            .map_or(0, |_| 1),
                        None,
                    );
                };
                self.braces.extend(command.opens_brace.then_some(true));
                put(command.length, command.meaning)
            }
            '_' if rest.starts_with("_{") => {
                self.braces.push(true);
                put(2, "_")
            }
            '{' => {
                self.braces.push(false);
                (1, None)
            }
            '}' if self.braces.pop() == Some(true) => put(1, ""),
            _ if first.is_ascii() => (1, None),
            _ => self.look_alike(first, rest),
        }
    }

    /// Where the sign could be a symbol, or on the stack, it opens a remark only if words follow it.
    fn opens_remark(&self, before: &str, after: &str) -> bool {
        // The look ahead is bounded, since a line may be full of such signs.
        let metered = after.chars().inspect(|_| meter::charge(1));
        let mut ahead = metered.take(80).take_while(|&c| c != '\n');
        if self.stack_signs {
            let starts_a_word = ahead
                .skip_while(|&c| c == ' ')
                .take_while(|c| c.is_alphabetic())
                .count()
                > 1;
            starts_a_word && !before.trim_end().ends_with([',', '>', '/', ';', ':'])
        } else {
            !self.settings.inferred || ahead.any(char::is_alphabetic)
        }
    }

    /// The length of the Markdown that opens a line.
    fn line_mark(&mut self, at: usize, line: &str) -> Option<usize> {
        if line.len() > 4 && line.starts_with("**") && line.ends_with("**") {
            self.bold_end = Some(at + line.len() - 2);
            return Some(2);
        }
        ["- ", "• "]
            .into_iter()
            .chain(self.common_mark)
            .find(|mark| line.starts_with(mark))
            .map(str::len)
    }

    fn look_alike(&self, character: char, rest: &str) -> Step<'a> {
        let run =
            |members: &str| &rest[..rest.find(|c| !members.contains(c)).unwrap_or(rest.len())];
        let flattened = |text: &str| {
            text.nfkc()
                .map(|c| if c == '−' { '-' } else { c })
                .collect::<String>()
        };
        let (raised, lowered) = (run("⁰¹²³⁴⁵⁶⁷⁸⁹ⁿᴺᵖ"), run("₀₁₂₃₄₅₆₇₈₉"));
        if !raised.is_empty() {
            return (
                raised.len(),
                Some(format!("^{{{}}}", flattened(raised)).into()),
            );
        } else if !lowered.is_empty() {
            return (
                lowered.len(),
                Some(format!("_{}", flattened(lowered)).into()),
            );
        }
        let length = character.len_utf8();
        let meaning = match character {
            '⁺' => "^+",
            '∗' | '⋆' | '★' | '✱' | '⁎' | '٭' | '✳' => "*",
            '∣' | '│' | '¦' | 'ǀ' | '┃' => "|",
            '┌'..='╋' => "+",
            '⋃' | '∨' => "∪",
            '⋅' | '∙' | '•' | '◦' | '∘' | '・' => "·",
            'ɛ' | 'Ɛ' | 'є' | 'ԑ' | '∈' | '∊' | '€' | 'ℇ' | 'ℰ' | '\u{f065}' => "ε",
            'ƛ' | '⋀' | '∧' | '\u{f06c}' => "λ",
            'Ø' | 'ø' | '⌀' | '⊘' | '\u{f0c6}' => "∅",
            '∑' | 'Ʃ' => "Σ",
            '∂' | 'ẟ' => "δ",
            '→' | '⟶' | '⇒' | '⟹' | '↦' | '➔' | '➜' | '➝' | '➞' | '⇾' | '⭢' | '🡪' | '\u{f0e0}'
            | '\u{f0ae}' => "->",
            '←' => "<-",
            '↔' => "<->",
            '▶' | '▷' | '►' => ">",
            '‐'..='―' | '−' | '─' => "-",
            '‘' | '’' | '′' | '´' | 'ʹ' => "'",
            '“' | '”' | '„' => "\"",
            '【' | '〔' => "[",
            '】' | '〕' => "]",
            '。' => ".",
            '、' => ",",
            '≤' => "<=",
            '≥' => ">=",
            '≠' => "!=",
            '\u{200b}'..='\u{200f}'
            | '\u{2060}'..='\u{2064}'
            | '\u{feff}'
            | '\u{ad}'
            | '\u{fe0f}'
            | '\u{202a}'..='\u{202e}' => "",
            _ => {
                let twin = "аеосрхуΑΒΕΟοАВЕОС"
                    .chars()
                    .zip("aeocpxyABEOoABEOC".chars())
                    .find(|(foreign, _)| *foreign == character);
                let plain = twin
                    .map(|(_, latin)| latin)
                    .filter(|&latin| latin.is_uppercase() || self.settings.alphabet.uses(latin));
                return (
                    length,
                    Some(
                        plain
                            .map_or_else(|| flattened(&rest[..length]), String::from)
                            .into(),
                    ),
                );
            }
        };
        put(length, meaning)
    }
}
