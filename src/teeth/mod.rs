//! The families of gear. Each gives its cutter, the cutter's envelope and its blank.

pub mod bevel;
pub mod cycloid;
pub mod face;
pub mod family;
pub mod generated;
pub mod involute;
pub mod worm;

/// A thinner neck, in mm, is cut through for every purpose.
const THINNEST_NECK: f64 = 0.002;
