//! The two ways to type a numbered name: `S1` and `S_1`.

/// `name` with an underscore before its first digit, or `None` if it has no digit.
pub fn subscripted(name: &str) -> Option<String> {
    let first_digit = name.find(|c: char| c.is_ascii_digit())?;
    let (letters, number) = name.split_at(first_digit);
    Some(format!("{letters}_{number}"))
}
