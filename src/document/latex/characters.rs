//! The commands that stand for a character of the text.

#[rustfmt::skip] // Several to a row.
const SYMBOLS: [(&str, &str); 54] = [
    ("_", "_"), ("{", "{"), ("}", "}"), ("#", "#"), ("%", "%"), ("&", "&"), ("$", "\\$"),
    ("textdollar", "\\$"), ("textbackslash", "\\"), ("textbar", "|"), ("textless", "<"),
    ("textgreater", ">"), ("textunderscore", "_"), ("textbraceleft", "{"), ("textbraceright", "}"),
    ("textasciicircum", "^"), ("textasciitilde", "~"), ("textasteriskcentered", "*"),
    ("textrightarrow", "→"), ("textleftarrow", "←"), ("textlangle", "⟨"), ("textrangle", "⟩"),
    ("textbullet", "•"), ("textperiodcentered", "·"), ("textendash", "–"), ("textemdash", "—"),
    ("textquotesingle", "'"), ("textquotedbl", "\""), ("textepsilon", "ε"), ("textlambda", "λ"),
    ("ldots", "…"), ("dots", "…"), ("textellipsis", "…"), ("slash", "/"), ("S", "§"),
    ("glqq", "„"), ("grqq", "“"), ("textquestiondown", "¿"), ("textexclamdown", "¡"),
    ("ss", "ß"), ("ae", "æ"), ("AE", "Æ"), ("oe", "œ"), ("OE", "Œ"), ("aa", "å"), ("AA", "Å"),
    ("o", "ø"), ("O", "Ø"), ("l", "ł"), ("L", "Ł"), ("i", "ı"), ("LaTeX", "LaTeX"), ("TeX", "TeX"),
    ("checkmark", "✓"),
];

#[rustfmt::skip] // Several to a row.
const ACCENTS: [(&str, char); 13] = [
    ("`", '\u{300}'), ("'", '\u{301}'), ("^", '\u{302}'), ("~", '\u{303}'), ("=", '\u{304}'),
    ("u", '\u{306}'), (".", '\u{307}'), ("\"", '\u{308}'), ("r", '\u{30a}'), ("H", '\u{30b}'),
    ("v", '\u{30c}'), ("c", '\u{327}'), ("k", '\u{328}'),
];

pub fn symbol(command: &str) -> Option<&'static str> {
    SYMBOLS
        .iter()
        .find(|(name, _)| *name == command)
        .map(|(_, text)| *text)
}

/// The combining character.
pub fn accent(command: &str) -> Option<char> {
    ACCENTS
        .iter()
        .find(|(name, _)| *name == command)
        .map(|(_, mark)| *mark)
}
