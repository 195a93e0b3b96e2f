//! What a rating must know of a pair's gears beyond their own mesh.

use crate::geometry::involute::Gear;
use crate::keys::Flanks;

/// The conditions that a pair's gears run under, as their bodies and their other meshes set them.
/// Lists of two follow the order of the pair's gears.
#[derive(Clone, Copy, Debug)]
pub struct Conditions {
    /// How often one flank of a tooth is loaded in one turn of each gear.
    pub meshes: [usize; 2],
    /// Whether each gear's teeth are bent both ways, as an idler's are.
    pub reversed: [bool; 2],
    /// The depth of each gear's rim under the roots in mm, or `None` if it reaches the axis.
    pub rims: [Option<f64>; 2],
    /// Whether each gear is a separate part on its shaft, and so does not stiffen the shaft.
    pub bored: [bool; 2],
    /// The mesh load factor Kγ: the load on the worst of several meshes that share it, over an
    /// equal share.
    pub sharing: f64,
    pub is_planetary: bool,
    /// What the bending of any `[shaft]` does to the mesh, while each flank of the first gear is loaded.
    pub shaft_tilts: Flanks<Option<ShaftTilt>>,
}

/// How the bending of their shafts tilts two gears against each other.
#[derive(Clone, Copy, Debug)]
pub struct ShaftTilt {
    /// How far the flanks open for each mm toward the first gear's top face, and for each N·m on that gear.
    pub opening: f64,
    /// For each gear, 1 if its torque comes from the side of the first gear's top face, and −1 if from the
    /// other side. It is `None` if that is not known.
    pub torque_sides: [Option<f64>; 2],
}

impl Conditions {
    /// The conditions of a mesh that has no load.
    pub const IDLE: Self = Self {
        meshes: [1; 2],
        reversed: [false; 2],
        rims: [None; 2],
        bored: [false; 2],
        sharing: 1.0,
        is_planetary: false,
        shaft_tilts: Flanks {
            left: None,
            right: None,
        },
    };

    /// The depth of the rim under the teeth of `gear`, which has this `index` in the pair, and the
    /// least depth that ISO 6336-3 covers. A ring's are in modules, and any other's in tooth
    /// depths.
    pub fn rim(&self, gear: &Gear, index: usize) -> (f64, f64) {
        let depth = self.rims[index].unwrap_or(f64::INFINITY);
        if gear.reference.is_ring() {
            (depth / gear.reference.module, 1.75)
        } else {
            (depth / gear.depth(), 0.5)
        }
    }
}

/// Returns the mesh load factor Kγ for this many planets on a rigid carrier, as IEC 61400-4 has it
/// for three to seven.
pub fn usual_sharing(planets: u32) -> f64 {
    match planets {
        1 => 1.0,
        2 | 3 => 1.1,
        4 => 1.25,
        5 => 1.35,
        6 => 1.44,
        7 => 1.47,
        _ => 1.6,
    }
}
