//! Dimensions, interference, strength and stress. Everything here returns data.

mod clearance;
pub mod contact;
pub mod dimensions;
pub mod faults;
pub mod fem;
pub mod inspection;
pub mod interference;
pub mod pairs;
pub mod planetary;
pub mod printing;
pub mod strength;
mod undercut;
pub mod volume;
mod warning;

pub use warning::Warning;
