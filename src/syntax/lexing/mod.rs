//! From text to tokens and comments.

pub mod chars;
mod lexer;
mod literals;
mod token;

pub use chars::Class;
pub use lexer::{Lexeme, Lexer, PREPROCESSOR_WORDS};
pub use token::{Comment, CommentKind, Gap, Role, Token, TokenKind};
