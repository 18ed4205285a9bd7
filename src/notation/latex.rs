//! The LaTeX commands that answers use, and what each means in plain text.

use super::meter;
use crate::theory::Alphabet;

pub struct Command<'a> {
    pub length: usize,
    pub meaning: &'a str,
    /// Whether `length` takes in an opening brace, whose partner must be dropped too.
    pub opens_brace: bool,
}

const FONTS: &str = "mathbf mathrm mathtt mathit mathsf mathcal mathbb boldsymbol bm text textbf texttt textit textrm \
    textsf emph mbox boxed ensuremath operatorname underline mathord";

const MEANINGS: [(&str, &str); 22] = [
    ("epsilon varepsilon eps e emptystring", "ε"),
    ("lambda Lambda", "λ"),
    ("emptyset varnothing empty phi varphi Phi O o", "∅"),
    ("cup bigcup union lor vee", "∪"),
    ("cap bigcap", "∩"),
    ("mid vert textbar", "|"),
    ("cdot circ bullet", "·"),
    ("ast star textasteriskcentered", "*"),
    ("Sigma sum", "Σ"),
    ("Gamma", "Γ"),
    ("delta", "δ"),
    (
        "to rightarrow longrightarrow Rightarrow mapsto implies textrightarrow",
        "->",
    ),
    ("lbrace", "{"),
    ("rbrace", "}"),
    ("langle", "<"),
    ("rangle", ">"),
    ("prime", "'"),
    ("bot", "⊥"),
    ("times", "×"),
    ("quad qquad", " "),
    ("newline", "\n"),
    (
        "left right big Big bigl bigr Bigl Bigr bigg biggl biggr displaystyle hline \
            toprule midrule bottomrule centering bf tt",
        "",
    ),
];

/// What `&` stands for, going by the environment that the text uses.
pub fn ampersand(text: &str) -> Option<&'static str> {
    let table = text.contains("\\begin{tabular")
        || text.contains("\\begin{array")
        || text.contains("\\hline");
    let lined_up = text.contains("\\begin{") || text.contains("\\\\");
    (table || lined_up).then_some(if table { "\t" } else { " " })
}

/// The command that `text` starts with. In POSIX syntax a backslash before punctuation is an escape, not LaTeX.
pub fn command<'a>(text: &'a str, posix: bool, alphabet: &Alphabet) -> Option<Command<'a>> {
    let plain = |length, meaning| {
        Some(Command {
            length,
            meaning,
            opens_brace: false,
        })
    };
    let name = &text[1..text[1..]
        .find(|c: char| !c.is_ascii_alphabetic())
        .map_or(text.len(), |end| end + 1)];
    let (length, rest) = (1 + name.len(), &text[1 + name.len()..]);
    let is_in = |names: &str| names.split(' ').any(|known| known == name);
    if name.is_empty() {
        return match rest.chars().next()? {
            _ if posix => None,
            sign if sign.is_ascii_punctuation() && alphabet.uses(sign) => plain(2, &rest[..1]),
            '\\' => plain(2, "\n"),
            ',' | ';' | ':' | '!' | ' ' => plain(2, " "),
            '(' | ')' | '[' | ']' => plain(2, ""),
            '{' | '}' | '*' | '+' | '|' | '_' | '$' | '#' | '&' | '%' | '-' | '>' => {
                plain(2, &rest[..1])
            }
            _ => None,
        };
    } else if name == "begin" || name == "end" {
        // The search is bounded, since a text may be full of braces that never close.
        let rest = &rest[..rest.floor_char_boundary(200)];
        let mut end = meter::find(rest, |c| c == '}')? + 1;
        if name == "begin" && rest[end..].starts_with('{') {
            end += meter::find(&rest[end..], |c| c == '}')? + 1;
        }
        return plain(length + end, "");
    } else if is_in(FONTS) {
        let opens_brace = rest.starts_with('{');
        return Some(Command {
            length: length + usize::from(opens_brace),
            meaning: "",
            opens_brace,
        });
    }
    let (_, meaning) = MEANINGS.iter().find(|(names, _)| is_in(names))?;
    plain(length + if rest.starts_with("{}") { 2 } else { 0 }, meaning)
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
