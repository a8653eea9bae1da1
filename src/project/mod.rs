//! Everything about files: finding them and their `formatter.toml`, reading what they import,
//! asking Git for their older versions, decoding them and replacing them safely. Nothing here
//! depends on the style.

mod config;
mod discover;
mod encoding;
mod foreign;
mod git;
mod git_settings;
mod history;
mod imports;
mod read;
mod system;
mod write;

pub use config::{
    ABOUT_LINT, Config, ConfigError, Configs, FILE_NAME, Setting, comment, to_json_schema, to_toml,
};
pub use discover::{Excluded, Found, FoundBy, discover};
pub use encoding::{Encoding, Source};
pub use foreign::{Evidence, other_language};
pub use history::{History, Markers, Merged, Touched};
pub use imports::ImportCache;
pub use read::{Unreadable, read_file, read_regular_file, read_stream, reason};
pub use system::{expand_wildcards, interruptible, open_file_limit, uninterrupted};
pub use write::{Batch, Replacement};
