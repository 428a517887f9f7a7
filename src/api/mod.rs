//! The library's entry points. They hold no type of the models, so that those are free to change.

mod answer;
mod error;
mod machine;
pub mod results;
mod speed;
mod typed;

pub use answer::Answer;
pub use error::{Error, ErrorKind};
pub use machine::Machine;
pub use speed::Speed;
