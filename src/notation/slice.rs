//! Parsers pass around slices of one text, so a slice's address tells where it was written.

/// Where `part` starts within `whole`, in bytes, or `None` if it is not a slice of it.
pub fn offset_in(whole: &str, part: &str) -> Option<usize> {
    let offset = part.as_ptr().addr().checked_sub(whole.as_ptr().addr())?;
    (offset + part.len() <= whole.len()).then_some(offset)
}

/// The text of `whole` that comes before its slice `part`; empty if `part` is not a slice of it.
pub fn before<'t>(whole: &'t str, part: &str) -> &'t str {
    &whole[..offset_in(whole, part).unwrap_or(0)]
}
