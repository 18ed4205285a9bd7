//! Cuts Python's text into statements and arguments, minding brackets, strings and remarks.

/// A name, a string, a remark, or any other one character.
fn next_piece(text: &str) -> &str {
    let length = match text.chars().next() {
        Some('#') => text.find('\n').unwrap_or(text.len()),
        Some('"' | '\'') => string_length(text),
        Some('\\') if text[1..].starts_with("\r\n") => "\\\r\n".len(),
        Some('\\') => text.ceil_char_boundary(2),
        _ => leading_name(text).len().max(text.ceil_char_boundary(1)),
    };
    &text[..length]
}

/// A string that is never closed ends with its line, as an apostrophe in a sentence must.
fn string_length(text: &str) -> usize {
    let triple = ["\"\"\"", "'''"]
        .into_iter()
        .find(|triple| text.starts_with(triple));
    let quote = triple.unwrap_or(&text[..1]);
    let mut is_escaped = false;
    for (offset, character) in text.char_indices().skip(quote.len()) {
        if !is_escaped && text[offset..].starts_with(quote) {
            return offset + quote.len();
        }
        if character == '\n' && triple.is_none() {
            return offset;
        }
        is_escaped = !is_escaped && character == '\\';
    }
    text.len()
}

pub fn leading_name(text: &str) -> &str {
    let after = text.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    &text[..text.len() - after.len()]
}

pub struct Piece<'t> {
    pub text: &'t str,
    pub offset: usize,
    /// How many brackets are open after it.
    pub depth: usize,
}

pub fn pieces(text: &str) -> impl Iterator<Item = Piece<'_>> {
    let (mut end, mut depth) = (0, 0usize);
    std::iter::from_fn(move || {
        let offset = end;
        let piece = next_piece(&text[offset..]);
        end += piece.len();
        match piece {
            "" => return None,
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.saturating_sub(1),
            _ => {}
        }
        Some(Piece {
            text: piece,
            offset,
            depth,
        })
    })
}

/// The text before and after the first of these signs that is outside all brackets.
pub fn split_once<'t>(text: &'t str, signs: &[&str]) -> Option<(&'t str, &'t str)> {
    let sign = pieces(text).find(|piece| piece.depth == 0 && signs.contains(&piece.text))?;
    Some((&text[..sign.offset], &text[sign.offset + sign.text.len()..]))
}

/// Takes the text up to the first of these signs that is outside all brackets, and drops the sign.
pub fn take_until<'t>(rest: &mut &'t str, signs: &[&str]) -> &'t str {
    let (taken, after) = split_once(rest, signs).unwrap_or((rest, &rest[rest.len()..]));
    *rest = after;
    taken
}

/// The names that are followed by `(`.
pub fn calls(text: &str) -> impl Iterator<Item = &str> {
    pieces(text).filter_map(move |piece| {
        let is_name = !leading_name(piece.text).is_empty();
        let is_call = is_name
            && text[piece.offset + piece.text.len()..]
                .trim_start()
                .starts_with('(');
        is_call.then_some(piece.text)
    })
}

/// The target and the value, if the statement has an `=` outside brackets that compares nothing.
pub fn assignment(statement: &str) -> Option<(&str, &str)> {
    let is_assigning = |piece: &Piece| {
        piece.depth == 0
            && piece.text == "="
            && !statement[..piece.offset].ends_with(['=', '!', '<', '>'])
            && !statement[piece.offset..].starts_with("==")
    };
    let offset = pieces(statement).find(is_assigning)?.offset;
    Some((statement[..offset].trim(), statement[offset + 1..].trim()))
}
