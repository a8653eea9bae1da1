//! Finds the slips that every system reads, as something that was almost surely not meant. Such a
//! clause gets a warning and stays as typed, since formatting would make it look right.
//!
//! A false alarm is worse than a missed slip, so each check wants evidence.
//!
//! | file | finds | in |
//! |---|---|---|
//! | `review` | nothing itself; it runs the others over the items of a text | |
//! | `necks` | `a(X) : b(X).`, and facts joined by a comma | one clause |
//! | `run_on` | a clause that takes in the next, for want of its full stop | one clause |
//! | `foreign_operators` | `X <= 3`, `a <- b` | one clause |
//! | `capital_names` | `Likes(ada, tea)` | one clause |
//! | `pasted` | answers to a query, and line numbers | neighbours |
//! | `stray_goals` | goals after a full stop that was meant as a comma | neighbours |

mod capital_names;
mod foreign_operators;
mod necks;
mod pasted;
mod review;
mod run_on;
mod stray_goals;

pub use review::{Reviewed, review};
