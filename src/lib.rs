pub mod course;
mod error;
pub mod notation;
pub mod theory;
pub use error::Error;
