//! What a stage of either kind holds besides its gears.

use super::teeth::Teeth;
use crate::kinds::compound::CompoundSpec;
use crate::kinds::cycloid::CycloidSpec;
use crate::kinds::planetary::PlanetarySpec;
use crate::standards::bearings::Bearing;

/// The name of the compound of the planet's two gears.
pub const PLANET: &str = "planet";

/// A split-ring set's own table, with the compound of its planet.
#[derive(Clone, Debug)]
pub struct SplitRing {
    pub set: PlanetarySpec,
    pub planet: CompoundSpec,
    pub teeth: Teeth,
}

/// A cycloidal drive's table, with what it was proportioned around.
#[derive(Clone, Debug)]
pub struct Cycloid {
    pub spec: CycloidSpec,
    /// The lobes of a disc, which are also the ratio.
    pub lobes: u32,
    /// The diameter over the ring's pins, in mm.
    pub over_pins: f64,
    /// The name and the sizes of the bearing in each disc.
    pub bearing: (String, Bearing),
    /// The diameter of the input shaft, in mm.
    pub shaft: f64,
}
