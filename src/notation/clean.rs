//! Undoes what typing and pasting do to an answer (LaTeX, look-alike characters, Markdown, comments), remembering
//! where each byte came from. A symbol of the alphabet is never touched.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use super::diagnostic::Span;
use super::latex::{Closing, Effect};
use super::markup::{self, Tags};
use super::slice::offset_in;
use super::{Settings, Syntax, latex, meter};

/// How far the cleaner looks for the end of a set, or for the start of a cell.
const LONGEST_SET: usize = 200;

const EMPHASIS: [&str; 9] = [
    "bf",
    "\\bm",
    "\\bold",
    "\\underline",
    "box",
    "color",
    "<b>",
    "<strong>",
    "<u>",
];

pub struct Clean<'a> {
    pub text: Cow<'a, str>,
    /// For each byte, the span it came from; empty where the text is unchanged.
    origins: Vec<(u32, u32)>,
    original_length: usize,
    /// Whether bold, underlining or colour was dropped.
    pub lost_emphasis: bool,
}

impl<'a> Clean<'a> {
    pub fn unchanged(text: &'a str) -> Self {
        Self {
            text: text.into(),
            origins: Vec::new(),
            lost_emphasis: false,
            original_length: text.len(),
        }
    }

    /// With `stack_signs`, `$` and `#` are a PDA's stack symbols rather than LaTeX and comments.
    pub fn new(text: &'a str, settings: &Settings, stack_signs: bool) -> Self {
        let special = |byte: u8| {
            matches!(
                byte,
                0x80..|b'\\'| b'$' | b'`' | b'#' | b'/' | b'%' | b'_' | b'!' | b'~' | b'&' | b'\r'
            )
        };
        if !text.bytes().any(special)
            && !text.contains("=>")
            && !text.contains("<br")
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
            has_rows: text.contains("\\\\"),
            has_environment: text.contains("\\begin{"),
            is_bare_table: text.contains("\\hline") && !text.contains("\\begin{"),
            open_tables: 0,
            tags: Tags::of(text),
            is_in_markdown_row: false,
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
            at += cleaner.copy_plain_words(at);
        }
        Self {
            text: cleaner.text.into(),
            origins: cleaner.origins,
            lost_emphasis: EMPHASIS.iter().any(|mark| text.contains(mark)),
            original_length: text.len(),
        }
    }

    pub fn is_unchanged(&self) -> bool {
        self.origins.is_empty()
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

/// Whether a backslash between these texts is that of `Σ\{a}` or `Σ \ a`, rather than LaTeX's.
fn is_set_difference(before: &str, after: &str) -> bool {
    let before = before.strip_suffix(' ').unwrap_or(before);
    if !before.ends_with(['Σ', '∑']) && !before.ends_with("Sigma") {
        return false;
    }
    let near = &after[..after.floor_char_boundary(LONGEST_SET)];
    match near.trim_start_matches(' ').strip_prefix('{') {
        Some(set) => set
            .split_once('}')
            .is_some_and(|(members, _)| !members.ends_with('\\')),
        None => near.starts_with(' ') && !before.ends_with("\\Sigma"),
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
    /// Whether there is a `\\`.
    has_rows: bool,
    has_environment: bool,
    /// Whether the text is the inside of a `tabular`.
    is_bare_table: bool,
    open_tables: usize,
    tags: Tags,
    is_in_markdown_row: bool,
    /// A quotation or list mark that every line has.
    common_mark: Option<&'static str>,
    /// What will become of the partner of each open brace.
    braces: Vec<Closing>,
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
        if starts_line {
            self.is_in_markdown_row = first == '|';
        }
        if first == '<'
            && let Some((length, meaning)) = self.tags.leading(rest)
        {
            let stays_in_row = meaning == "\n" && self.is_in_markdown_row;
            return put(length, if stays_in_row { " " } else { meaning });
        } else if rest.starts_with("<!--") {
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
            '&' => self.ampersand(before, rest),
            // In a LaTeX table only `&` parts cells, and only `\\` rows.
            '\t' if self.is_in_table() => put(1, " "),
            '\n' if self.open_tables > 0 && self.has_rows => put(1, " "),
            '~' if self.has_commands => put(1, " "),
            '\\' => self.backslash(before, rest),
            '_' if rest.starts_with("_{") => {
                self.braces.push(Closing::Dropped);
                put(2, "_")
            }
            // Neither brace of `{\bf q}` is a set's, nor is the second of `\{{p, q}\}`.
            '{' if latex::starts_with_declaration(&rest[1..]) || before.ends_with("\\{") => {
                self.braces.push(Closing::Dropped);
                put(1, "")
            }
            '{' => {
                self.braces.push(Closing::Kept);
                (1, None)
            }
            '}' => self.closing_brace(rest),
            _ if first.is_ascii() => (1, None),
            _ => self.look_alike(first, rest),
        }
    }

    /// Most of a document is letters and spaces inside a line, which no rule changes. Copies those
    /// that start at `at`, and gives their length.
    fn copy_plain_words(&mut self, at: usize) -> usize {
        let (before, rest) = self.source.split_at(at);
        let is_inside_line = before.ends_with(|last: char| last.is_ascii_alphanumeric());
        // A longer symbol may start with a letter, and go on with a sign that must not be touched.
        if !is_inside_line || !self.settings.alphabet.is_compact() {
            return 0;
        }
        let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b' ';
        let length = rest.bytes().take_while(is_plain).count();
        self.text.push_str(&rest[..length]);
        let offsets = at as u32..(at + length) as u32;
        self.origins
            .extend(offsets.map(|offset| (offset, offset + 1)));
        length
    }

    fn is_in_table(&self) -> bool {
        self.open_tables > 0 || self.is_bare_table
    }

    fn ampersand(&self, before: &str, rest: &str) -> Step<'a> {
        if self.is_in_table() {
            put(1, "\t")
        } else if let Some((length, meaning)) = markup::entity(rest) {
            put(length, meaning)
        } else if self.has_rows
            || self.has_environment
            || markup::is_alignment_mark(before, &rest[1..])
        {
            put(1, " ")
        } else {
            (1, None)
        }
    }

    fn backslash(&mut self, before: &str, rest: &'a str) -> Step<'a> {
        if is_set_difference(before, &rest[1..]) {
            return put(1, "∖");
        }
        let is_posix = self.settings.syntax == Syntax::Posix;
        let Some(command) = latex::command(rest, is_posix, &self.settings.alphabet) else {
            let escapes = rest[1..].starts_with(|c: char| c.is_ascii_punctuation());
            return (1 + usize::from(escapes), None);
        };
        match command.effect {
            Effect::None => {}
            Effect::Opens(closing) => self.braces.push(closing),
            Effect::BeginsTable => self.open_tables += 1,
            Effect::EndsTable => self.open_tables = self.open_tables.saturating_sub(1),
        }
        put(command.length, command.meaning)
    }

    fn closing_brace(&mut self, rest: &str) -> Step<'a> {
        match self.braces.pop() {
            None | Some(Closing::Kept) => (1, None),
            Some(Closing::Dropped | Closing::Cell(0)) => put(1, ""),
            Some(Closing::Arrow(more)) => put(rest.floor_char_boundary(1 + more), "--> "),
            // A corner may span the marks and the names. Elsewhere the cells that are covered
            // must not pass for empty ones.
            Some(Closing::Cell(more)) => {
                let earlier = self.text.chars().rev().take(LONGEST_SET);
                let mut row = earlier.take_while(|&c| c != '\n');
                let cell = if row.any(|c| c == '\t') {
                    "\t…"
                } else {
                    "\t"
                };
                (1, Some(cell.repeat(more).into()))
            }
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
            // There, three dots are any three symbols.
            '…' | '⋯' if self.settings.syntax == Syntax::Posix => "…",
            '⋯' => "...",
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
