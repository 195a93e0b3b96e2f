//! The dimples that show how a planet with two gears must stand.

use truck_modeling::Point2;

use super::layout::{Cut, Layout};
use crate::base::numeric::max_of;
use crate::geometry::walls::Layer;
use crate::geometry::walls::contour::circle;

/// The least and the greatest diameter of a dimple, in mm.
const DIAMETERS: [f64; 2] = [0.3, 3.0];
/// The distance between the centres of two dimples, in diameters.
const SPACING: f64 = 1.6;

impl Layout {
    /// Returns `count` dimples in a row whose middle lies on +X, in the top face or else in the bottom
    /// one. There are none if neither face has room.
    pub fn timing_marks(&self, count: usize) -> Vec<Cut> {
        let mut faces = [1, 0].into_iter().filter(|_| self.drills.is_empty());
        faces
            .find_map(|end| self.marks_in(end, count))
            .unwrap_or_default()
    }

    fn marks_in(&self, end: usize, count: usize) -> Option<Vec<Cut>> {
        let tier = &self.tiers[end * (self.tiers.len() - 1)];
        let z = tier.heights[end];
        let holes = self.hole_circles.iter();
        let taken = (self.hollow_at(z).map(|hollow| hollow.reach).into_iter())
            .chain(holes.map(|holes| (holes.circle + holes.diameter + self.clearance) / 2.0))
            .chain(self.webs.iter().map(|web| web.radii[1]))
            .chain(self.windows.iter().map(|windows| windows.radii[1]));
        let outer = tier.core - tier.gear().map_or(0.0, |gear| gear.spec.edge_chamfer);
        let inner = max_of(taken.chain([outer / 2.0]));
        let radius = (inner + outer) / 2.0;
        // The row takes no more than a third of the way round.
        let along = 2.0 * radius / (SPACING * count as f64);
        let diameter = ((outer - inner) / 2.5).min(along).min(DIAMETERS[1]);
        let depth = (diameter / 2.0).min((tier.heights[1] - tier.heights[0]) / 4.0);
        let dimple = |index: usize| {
            let angle = (index as f64 - (count - 1) as f64 / 2.0) * SPACING * diameter / radius;
            let centre = Point2::new(radius * angle.cos(), radius * angle.sin());
            Cut {
                layer: Layer::Holes,
                outline: circle(centre, diameter / 2.0),
                heights: [[z, z + depth], [z - depth, z]][end],
                chamfer: None,
            }
        };
        let has_room = diameter >= DIAMETERS[0] && depth >= DIAMETERS[0] / 4.0;
        has_room.then(|| (0..count).map(dimple).collect())
    }
}
