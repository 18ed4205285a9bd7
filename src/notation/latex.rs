//! The LaTeX commands that answers use, and what each means in plain text.
//!
//! A command is a sign, a wrapper whose last argument is kept, or layout that is dropped with its
//! arguments. Any other stays in the text, where `unknown.rs` finds and names it.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::meter;
use crate::theory::Alphabet;

pub struct Command<'a> {
    pub length: usize,
    pub meaning: &'a str,
    pub effect: Effect,
}

#[derive(Clone, Copy)]
pub enum Effect {
    None,
    /// `length` takes in an opening brace.
    Opens(Closing),
    BeginsTable,
    EndsTable,
}

/// What becomes of the brace that closes a group.
#[derive(Clone, Copy)]
pub enum Closing {
    Kept,
    Dropped,
    /// It ends the label of an arrow, whose own command takes up so many more bytes.
    Arrow(usize),
    /// It ends a cell that spans so many more columns.
    Cell(usize),
}

/// Arguments are sought only this far, since a text may be full of braces that never close.
const LONGEST_ARGUMENT: usize = 200;
const MOST_COLUMNS_SPANNED: usize = 20;

/// Each with the number of arguments before the one that is kept.
const WRAPPERS: [(&str, usize); 3] = [
    (
        "mathbf mathrm mathtt mathit mathsf mathcal mathbb mathscr mathnormal boldsymbol bm pmb \
         text textbf texttt textit textrm textsf textsc textup textnormal emph mbox hbox fbox \
         makebox boxed ensuremath operatorname underline mathord mathbin mathrel mathop \
         centerline caption",
        0,
    ),
    ("textcolor colorbox scalebox raisebox parbox", 1),
    ("multirow resizebox", 2),
];

/// Each with the number of its arguments, and what is left in its place.
const LAYOUT: [(&str, usize, &str); 4] = [
    ("hspace vspace mspace phantom hphantom vphantom", 1, " "),
    (
        "color rowcolor cellcolor cline cmidrule hhline noalign label tag",
        1,
        "",
    ),
    ("rule setlength diagbox backslashbox slashbox", 2, ""),
    ("addlinespace", 0, ""),
];

/// These act on the rest of their group, as in `{\bf q}`.
const DECLARATIONS: &str = "bf tt it rm sf em bfseries ttfamily itshape rmfamily sffamily \
    normalfont boldmath tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge \
    displaystyle textstyle scriptstyle centering raggedright";

const ARROWS: &str = "to rightarrow longrightarrow Rightarrow Longrightarrow mapsto longmapsto \
    implies textrightarrow rarr";

const MEANINGS: &[(&str, &str)] = &[
    ("epsilon varepsilon eps e emptystring textepsilon", "ε"),
    ("lambda Lambda", "λ"),
    ("emptyset varnothing empty phi varphi Phi O o", "∅"),
    ("cup bigcup union lor vee", "∪"),
    ("cap bigcap", "∩"),
    ("setminus smallsetminus backslash textbackslash", "∖"),
    ("neg lnot", "¬"),
    ("mid vert lvert rvert textbar", "|"),
    ("cdot circ bullet", "·"),
    ("dots ldots cdots vdots ddots dotsb dotsc textellipsis", "…"),
    ("ast star bigstar textasteriskcentered", "*"),
    ("Sigma sum", "Σ"),
    ("Gamma", "Γ"),
    ("Delta", "Δ"),
    ("alpha", "α"),
    ("beta", "β"),
    ("gamma", "γ"),
    ("delta", "δ"),
    ("sigma", "σ"),
    (ARROWS, "->"),
    ("leftarrow gets", "<-"),
    ("leftrightarrow", "<->"),
    ("downarrow", "↓"),
    ("ne neq", "!="),
    ("in", "∈"),
    ("colon", ":"),
    ("coloneqq", ":="),
    ("Coloneqq", "::="),
    ("lbrace", "{"),
    ("rbrace", "}"),
    ("lbrack", "["),
    ("rbrack", "]"),
    ("langle textless lt", "<"),
    ("rangle textgreater gt", ">"),
    ("le leq", "<="),
    ("ge geq", ">="),
    ("prime", "'"),
    ("bot perp", "⊥"),
    ("sqcup square Box textvisiblespace blank", "□"),
    ("vdash", "⊢"),
    ("triangleright rhd", "▷"),
    ("times", "×"),
    ("checkmark", "✓"),
    ("textasciicircum textsuperscript", "^"),
    ("textdollar", "$"),
    (
        "quad qquad space enspace enskip thinspace medspace thickspace hfill nbsp ensp emsp",
        " ",
    ),
    ("newline linebreak tabularnewline cr par item", "\n"),
    (
        "left right middle big Big bigl bigr Bigl Bigr bigm bigg Bigg biggl biggr Biggl Biggr \
         hline toprule midrule bottomrule noindent indent nonumber notag limits smallskip \
         medskip bigskip strut allowbreak",
        "",
    ),
    (DECLARATIONS, ""),
];

fn is_in(names: &str, name: &str) -> bool {
    // Most lists are ruled out by one quick search.
    names.contains(name) && names.split(' ').any(|known| known == name)
}

/// What a command without arguments stands for. HTML has the same names for most of them.
pub fn sign(name: &str) -> Option<&'static str> {
    static BY_NAME: LazyLock<FxHashMap<&str, &str>> = LazyLock::new(|| {
        let mut by_name = FxHashMap::default();
        for &(names, meaning) in MEANINGS {
            for name in names.split(' ') {
                by_name.entry(name).or_insert(meaning);
            }
        }
        by_name
    });
    BY_NAME.get(name).copied()
}

/// Whether the text starts with a command such as `\bf`, so that a brace before it is no set's.
pub fn starts_with_declaration(text: &str) -> bool {
    let name = text.strip_prefix('\\').map(leading_name);
    name.is_some_and(|name| is_in(DECLARATIONS, name) || name == "color")
}

fn leading_name(text: &str) -> &str {
    let end = text.find(|c: char| !c.is_ascii_alphabetic());
    &text[..end.unwrap_or(text.len())]
}

/// The command that `text` starts with. In POSIX syntax a backslash before an operator or a
/// symbol is an escape, not LaTeX.
pub fn command<'a>(text: &'a str, posix: bool, alphabet: &Alphabet) -> Option<Command<'a>> {
    let name = leading_name(&text[1..]);
    let after_name = &text[1 + name.len()..];
    let (rest, meaning, effect) = if name.is_empty() {
        let (rest, meaning) = punctuation(after_name, posix, alphabet)?;
        (rest, meaning, Effect::None)
    } else {
        named(name, after_name)?
    };
    let is_backslash = meaning == "∖" && alphabet.uses('\\');
    Some(Command {
        length: text.len() - rest.len(),
        meaning: if is_backslash { "\\" } else { meaning },
        effect,
    })
}

/// `text` follows a backslash. Gives what is left of it, and the meaning.
fn punctuation<'a>(text: &'a str, posix: bool, alphabet: &Alphabet) -> Option<(&'a str, &'a str)> {
    let (written, rest) = text.split_at_checked(1)?;
    let sign = written.chars().next()?;
    if sign.is_ascii_punctuation() && alphabet.uses(sign) {
        return (!posix).then_some((rest, written));
    }
    // With no alphabet yet, any of these may be an escaped symbol.
    let is_unknown_alphabet = alphabet.uses(super::settings::STAND_IN);
    if posix && (is_unknown_alphabet || "()[]*+|$".contains(sign) || alphabet.uses(sign)) {
        return None;
    }
    match sign {
        '\\' => Some((after_row_space(rest), "\n")),
        ',' | ';' | ':' | '!' | ' ' => Some((rest, " ")),
        '(' | ')' | '[' | ']' => Some((rest, "")),
        '{' | '}' | '*' | '+' | '|' | '_' | '$' | '#' | '&' | '%' | '-' | '>' => {
            Some((rest, written))
        }
        _ => None,
    }
}

/// Skips the `[2pt]` of `\\[2pt]`, but not the `[q0]` that may start the next row.
fn after_row_space(text: &str) -> &str {
    const UNITS: [&str; 6] = ["pt", "mm", "cm", "em", "ex", "in"];
    match group(text, '[', ']') {
        Some((length, rest))
            if length.starts_with(|c: char| c.is_ascii_digit() || c == '-' || c == '.')
                && UNITS.iter().any(|unit| length.ends_with(unit)) =>
        {
            rest
        }
        _ => text,
    }
}

/// The text after a command, the command's meaning, and its effect.
type Reading<'a> = (&'a str, &'a str, Effect);

/// `text` follows the name.
fn named<'a>(name: &str, text: &'a str) -> Option<Reading<'a>> {
    let opens = |text: &'a str, meaning, closing| {
        let rest = text.trim_start_matches(' ').strip_prefix('{')?;
        Some((rest, meaning, Effect::Opens(closing)))
    };
    match name {
        "begin" | "end" => return environment(name == "begin", text),
        "xrightarrow" => return opens(text, " --", Closing::Arrow(0)),
        "overset" | "stackrel" => return opens(text, " --", Closing::Arrow(arrow_below(text)?)),
        "textsubscript" => return opens(text, "_", Closing::Dropped),
        "verb" => {
            let (delimiter, rest) = text.split_at_checked(1)?;
            let end = rest[..rest.floor_char_boundary(LONGEST_ARGUMENT)].find(delimiter)?;
            return Some((&rest[end + 1..], &rest[..end], Effect::None));
        }
        "multicolumn" => {
            let (count, rest) = group(text, '{', '}')?;
            let more = count.trim().parse::<usize>().ok()?.checked_sub(1)?;
            let closing = Closing::Cell(more.min(MOST_COLUMNS_SPANNED));
            return opens(after_arguments(rest, 1)?, "", closing);
        }
        "renewcommand" if text.starts_with("{\\arraystretch}") => {
            return Some((after_arguments(text, 2)?, "", Effect::None));
        }
        // The dot is an invisible bracket.
        "left" | "right" if text.starts_with('.') => return Some((&text[1..], "", Effect::None)),
        _ => {}
    }
    if let Some(meaning) = sign(name) {
        return Some((
            text.strip_prefix("{}").unwrap_or(text),
            meaning,
            Effect::None,
        ));
    }
    if let Some(&(_, count)) = WRAPPERS.iter().find(|(names, _)| is_in(names, name)) {
        let rest = after_arguments(text, count)?;
        let kept = if name == "makebox" {
            after_options(rest)
        } else {
            rest
        };
        return opens(kept, "", Closing::Dropped).or(Some((kept, "", Effect::None)));
    }
    let &(_, count, meaning) = LAYOUT.iter().find(|(names, ..)| is_in(names, name))?;
    let unstarred = text.strip_prefix('*').unwrap_or(text);
    let trimmed = group(unstarred, '(', ')').map_or(unstarred, |(_, rest)| rest);
    let rest = after_arguments(after_options(trimmed), count)?;
    Some((rest, meaning, Effect::None))
}

/// In `{a}{\to}`, the length of the second argument if it is an arrow.
fn arrow_below(arguments: &str) -> Option<usize> {
    let (_, second) = group(arguments, '{', '}')?;
    let (name, length) = match group(second, '{', '}') {
        Some((inner, rest)) => (inner.trim().strip_prefix('\\')?, second.len() - rest.len()),
        None => {
            let name = leading_name(second.strip_prefix('\\')?);
            (name, 1 + name.len())
        }
    };
    is_in(ARROWS, name).then_some(length)
}

fn environment(begins: bool, text: &str) -> Option<Reading<'_>> {
    let (name, rest) = group(text, '{', '}')?;
    let table_arguments = match name {
        "tabular" | "array" | "longtable" | "tblr" => Some(1),
        "tabular*" | "tabularx" | "tabulary" => Some(2),
        _ => None,
    };
    Some(match (begins, table_arguments) {
        (true, Some(count)) => (
            after_arguments(rest, count).unwrap_or(rest),
            "\n",
            Effect::BeginsTable,
        ),
        (false, Some(_)) => (rest, "\n", Effect::EndsTable),
        (true, None) => {
            let has_options = is_in("table figure minipage enumerate itemize", name);
            let rest = if has_options {
                after_options(rest)
            } else {
                rest
            };
            let rest = group(rest, '{', '}').map_or(rest, |(_, rest)| rest);
            (rest, "", Effect::None)
        }
        (false, None) => (rest, "", Effect::None),
    })
}

/// Skips so many arguments in braces, and the options in square brackets before each.
fn after_arguments(mut text: &str, count: usize) -> Option<&str> {
    for _ in 0..count {
        (_, text) = group(after_options(text).trim_start_matches(' '), '{', '}')?;
    }
    Some(text)
}

fn after_options(mut text: &str) -> &str {
    const MOST_OPTIONS: usize = 3;
    for _ in 0..MOST_OPTIONS {
        text = group(text, '[', ']').map_or(text, |(_, rest)| rest);
    }
    text
}

/// The inside of the group that `text` starts with, and what follows it.
fn group(text: &str, open: char, close: char) -> Option<(&str, &str)> {
    let inside = text.strip_prefix(open)?;
    let mut depth = 0usize;
    for (offset, character) in inside.char_indices().take(LONGEST_ARGUMENT) {
        meter::charge(1);
        if character == open {
            depth += 1;
        } else if character == close && depth > 0 {
            depth -= 1;
        } else if character == close {
            return Some((&inside[..offset], &inside[offset + 1..]));
        }
    }
    None
}

/// Text for LaTeX's math mode.
pub fn escaped(text: &str) -> String {
    let escape = |character: char| match character {
        'ε' => "\\varepsilon ".to_owned(),
        'λ' => "\\lambda ".to_owned(),
        '∅' => "\\emptyset ".to_owned(),
        '∪' => "\\cup ".to_owned(),
        'Σ' => "\\Sigma ".to_owned(),
        '→' => "\\to ".to_owned(),
        '\\' => "\\backslash ".to_owned(),
        '~' => "\\sim ".to_owned(),
        '^' => "\\wedge ".to_owned(),
        ' ' => "\\ ".to_owned(),
        '{' | '}' | '$' | '#' | '&' | '%' | '_' => format!("\\{character}"),
        _ => character.to_string(),
    };
    text.chars().map(escape).collect()
}
