//! What a language has of the words that are made of [powers](super::flat), decided by arithmetic.
//!
//! | File | What it finds |
//! |---|---|
//! | `alignment` | The counts at which two such shapes spell one word |
//! | `membership` | The counts at which a language has the word |
//! | `arguments` | Whether a pumping argument or a fooling set holds for all N |

mod alignment;
pub mod arguments;
mod membership;

use membership::Membership;
pub use membership::{compare, likely_bases};
