//! Every kind of question.

use super::{Ask, claims, construct, parsing, staff, working};

/// The kind of a problem that has no `ask`.
pub const DEFAULT_ASK: &Ask = &construct::ASK;

/// In the order in which an error lists them.
pub const ASKS: &[&Ask] = &[
    DEFAULT_ASK,
    &claims::words::ASK,
    &claims::decide::ASK,
    &claims::law::ASK,
    &working::simplify::ASK,
    &working::epsilon_closure::ASK,
    &working::remove_epsilon::ASK,
    &working::subset_construction::ASK,
    &working::product::ASK,
    &working::minimize::ASK,
    &construct::THOMPSON,
    &working::kleene::ASK,
    &working::eliminate::ASK,
    &working::equations::ASK,
    &claims::distinguish::ASK,
    &claims::pump::ASK,
    &claims::fooling::ASK,
    &claims::choice::ASK,
    &claims::number::ASK,
    &claims::example::ASK,
    &working::trace::ASK,
    &parsing::derivation::ASK,
    &parsing::ambiguity::ASK,
    &parsing::cyk::ASK,
    &construct::compute::ASK,
    &staff::ASK,
];
