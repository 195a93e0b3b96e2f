//! The outside diameter of a drive, which a brief's `max_diameter` limits.

use super::demands::Demands;
use super::tables::{SetSpec, Tables};
use crate::base::numeric::max_of;
use crate::design::Design;
use crate::model::Part;

/// Returns the outside diameter of the largest part of a `design`, in mm. If one of its `stages` is a
/// cycloidal drive, its ring of pins counts as a part.
pub fn outside(design: &Design, stages: &[Tables]) -> f64 {
    let over_pins = stages.iter().filter_map(|stage| match &stage.set {
        SetSpec::Cycloid(cycloid) => Some(cycloid.over_pins),
        _ => None,
    });
    max_of(design.parts().iter().map(of_part).chain(over_pins))
}

/// Returns the diameter over a part's tips, or over its rim if it is a ring.
fn of_part(part: &Part) -> f64 {
    let radii = part.body.tiers().iter().map(|tier| {
        let teeth = tier.toothed_wall().filter(|_| tier.ring().is_none());
        teeth.map_or(tier.core, |teeth| teeth.sweep.tip_reach)
    });
    2.0 * max_of(radii)
}

impl Demands {
    /// Whether a part of this outside `diameter` keeps to the brief's limit, if it has one.
    pub fn has_room_for(&self, diameter: f64) -> bool {
        self.max_diameter
            .is_none_or(|limit| diameter <= limit + 1e-9)
    }
}
