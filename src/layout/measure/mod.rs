//! What is known of a clause before any line is broken.

pub mod kept_breaks;
pub mod need;
pub mod one_line;
pub mod spacing;
