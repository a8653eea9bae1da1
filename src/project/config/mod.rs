//! `formatter.toml`: finding it, reading it, and describing its keys.

mod locate;
mod parse;
mod print;
mod schema;
mod settings;
mod unquoted;
mod version;

pub use locate::{Configs, FILE_NAME, absolute};
pub use parse::{Config, ConfigError};
pub use print::{comment, to_toml};
pub use schema::to_json_schema;
pub use settings::{ABOUT_LINT, Setting};
