//! The tree of one clause, and what later stages ask of it.
//!
//! | file | answers |
//! |---|---|
//! | `nodes` | which terms a clause has, and which tokens each covers |
//! | `nesting` | which brackets are around a token, even in a clause with no tree |
//! | `shape` | whether a term is a rule, a directive or a fact, and of which predicate |
//! | `goals` | which goals a clause calls, at any depth |
//! | `meta_calls` | which arguments of a built-in are goals |
//! | `fixed_gaps` | where a space would change the meaning, as in `- 1` and `-1` |

mod fixed_gaps;
mod goals;
mod meta_calls;
pub mod nesting;
mod nodes;
mod shape;

pub use goals::{Call, Callee, Solutions, calls};
pub use meta_calls::goal_arguments;
pub use nodes::{Clause, Kind, Node, Term, unquote};
pub use shape::{Neck, Predicate, Rule, Shape, is_neck};
