//! A shaft as it is built, with what it carries.

use super::fittings::Fittings;
use super::keys::ShaftSpec;
use super::riders::Carried;
use crate::geometry::body::Body;
use crate::model::{Mounting, ShaftCase};
use crate::rating::shafts::beam::Beam;
use crate::standards::Material;

#[derive(Debug)]
pub struct Shaft {
    pub mounting: Mounting,
    pub stated: ShaftSpec,
    pub material: Option<Material>,
    /// The heights of the two ends of each step.
    pub spans: Vec<[f64; 2]>,
    /// The part and the materials of each of the mounting's riders.
    pub carried: Vec<Carried>,
    pub fittings: Fittings,
    /// The cases of the shaft's load, or else the reason why they are not known.
    pub cases: Result<Vec<ShaftCase>, String>,
}

impl Shaft {
    pub fn body(&self) -> &Body {
        &self.mounting.shaft.body
    }
}

/// Returns the shaft with this `body` as a beam, if it stands on two bearings of one kind. Teeth stiffen it
/// only as far as their roots, and a hub not at all.
pub fn beam(body: &Body, fittings: &Fittings, material: Option<Material>) -> Option<Beam> {
    /// The least distance between the bearings' load centres, in mm.
    const LEAST_SPAN: f64 = 1.0;
    let [lower, upper] = &fittings.bearings[..] else {
        return None;
    };
    let supports = [lower, upper].map(|seated| seated.load_centre());
    let are_alike = lower.bearing.is_tapered() == upper.bearing.is_tapered();
    (are_alike && supports[1] - supports[0] >= LEAST_SPAN).then(|| Beam {
        pieces: body
            .tiers()
            .iter()
            .map(|tier| (tier.heights[1], 2.0 * tier.core))
            .collect(),
        supports,
        modulus: material.and_then(|material| material.modulus),
    })
}
