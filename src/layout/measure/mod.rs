//! What is known of a clause before any form is chosen.

mod body_parens;
mod inner_comments;
mod moving_up;
mod one_line;
mod one_line_rule;
mod small_items;
mod spacing;

pub use body_parens::BodyParens;
pub use moving_up::is_construct;
pub use one_line::{Measures, OneLine};
pub use one_line_rule::{RuleLines, Standing, is_plain_goal};
pub use spacing::is_relation;
