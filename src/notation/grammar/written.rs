//! A grammar as it is written, before its right sides are read.

#[derive(Default)]
pub struct WrittenGrammar<'t> {
    /// The variables that `start:` lines name.
    pub starts: Vec<&'t str>,
    pub rules: Vec<WrittenRule<'t>>,
    /// The parts of a formal definition, as far as they were found.
    pub tuple: Vec<&'t str>,
    /// The sides of lines such as `S = A`.
    pub equations: Vec<(&'t str, &'t str)>,
    /// Those that speak of the start.
    pub remarks: Vec<&'t str>,
}

pub struct WrittenRule<'t> {
    pub head: &'t str,
    /// The right side, in one part for each line. There is at least one.
    pub parts: Vec<&'t str>,
}
