//! Root stress, contact stress and safety.

mod laminate;
mod loading;
mod root;

pub use loading::{Loading, life_factor, zone_factor};
pub use root::{Cantilever, RootFactors};
