//! Equality of grammars that differ only in names, in order, and in copies of variables.
//!
//! # Why it is sound
//!
//! Putting two grammars side by side changes no variable's language, and twins derive the same
//! words (see [`Cfg::twins`]).

use super::prepare::SideBySide;
use crate::theory::{Budget, Cfg, Limited};

pub fn same_up_to_renaming(left: &Cfg, right: &Cfg, budget: &mut Budget) -> Limited<bool> {
    let both = SideBySide::new(left, right);
    let twins = both.grammar.twins(budget)?;
    Ok(twins[both.left_start] == twins[both.right_start])
}
