//! A body while its features are being placed.

use super::tiers::{Tier, TierKind};
use super::walls::{Owner, Size, WallThickness};
use crate::geometry::involute::Gear;
use crate::geometry::walls::{Corner, Drill, EdgeBreak, Layer};
use crate::spec::{HoleCircle, ShaftConnection};

/// A hole parallel to the axis: an outline that is cut away between two heights.
#[derive(Clone, Debug)]
pub struct Cut {
    pub layer: Layer,
    pub outline: Vec<Corner>,
    pub heights: [f64; 2],
    /// The chamfer at both of its ends.
    pub chamfer: Option<EdgeBreak>,
}

/// A body's tiers, with the features that have been placed so far and the walls that they leave.
///
/// Features are placed by their nominal sizes and only then widened, so that a part to print has
/// them in the same places.
#[derive(Clone, Debug)]
pub struct Layout {
    pub owner: Owner,
    /// The amount, in mm, added to the size of each hole that takes a shaft, screw, nut or bearing.
    pub clearance: f64,
    pub connection: ShaftConnection,
    /// The tiers, from the bottom up.
    pub tiers: Vec<Tier>,
    /// The holes about the axis: the bore, and then the pocket.
    pub hollows: Vec<Hollow>,
    /// The internal gear whose teeth line a splined bore.
    pub spline: Option<Box<Gear>>,
    pub cuts: Vec<Cut>,
    /// The radial holes for set screws.
    pub drills: Vec<Drill>,
    /// The circles of holes among `cuts`, kept so that a drawing can dimension them.
    pub hole_circles: Vec<HoleCircle>,
    pub webs: Vec<TurnedWeb>,
    pub windows: Vec<Windows>,
    /// The parts that are cut on a shaft, as [`Body::cut_on`](super::Body::cut_on) gives them.
    pub cut_on: Vec<(String, f64)>,
    /// Every wall that the features leave, to be checked against its minimum.
    pub walls: Vec<WallThickness>,
    /// Whether the body's shape leaves the teeth off, and fills their spaces up to the tips.
    pub is_toothless: bool,
    /// The index of a tier whose teeth are turned against the rest of the body, and that angle.
    pub turned: Option<(usize, f64)>,
    /// The dimples that show how a planet must stand.
    pub marks: Vec<Cut>,
    /// The words by which a bought part is ordered.
    pub article: Option<String>,
    /// The outline of a body that is not round, as a key is not.
    pub outline: Option<Vec<Corner>>,
}

/// The two recesses that leave one gear a web.
#[derive(Clone, Copy, Debug)]
pub struct TurnedWeb {
    /// The index of the gear's tier.
    pub tier: usize,
    /// The heights of the faces that the recesses are turned into.
    pub faces: [f64; 2],
    /// The heights of the web's own bottom and top.
    pub floors: [f64; 2],
    /// The radius of the hub, and that of the rim's inside.
    pub radii: [f64; 2],
    /// The radius of the recesses' corners.
    pub round: f64,
}

impl TurnedWeb {
    /// Returns the radii between which the web is flat.
    pub fn flat(&self) -> [f64; 2] {
        [self.radii[0] + self.round, self.radii[1] - self.round]
    }
}

/// The windows between one gear's spokes.
#[derive(Clone, Copy, Debug)]
pub struct Windows {
    pub spokes: u32,
    pub width: f64,
    /// The least and the greatest radius that the windows reach.
    pub radii: [f64; 2],
    /// The radius of the windows' corners.
    pub round: f64,
}

/// A hole about the axis that is open at the top.
#[derive(Clone, Copy, Debug)]
pub struct Hollow {
    /// The hollow's name in messages, as in "between the holes and the bore".
    pub name: &'static str,
    /// The height at which the hollow ends below.
    pub floor: f64,
    /// The distance from the axis to the hollow's farthest point, without the print clearance.
    pub nominal: f64,
    /// The distance from the axis to the hollow's farthest point, with the print clearance.
    pub reach: f64,
    /// The part of `nominal` and of `reach` that only a chamfer takes.
    pub chamfer: f64,
}

impl Layout {
    pub fn new(owner: Owner, tiers: Vec<Tier>, clearance: f64) -> Self {
        Self {
            owner,
            clearance,
            connection: ShaftConnection::default(),
            tiers,
            hollows: Vec::new(),
            spline: None,
            cuts: Vec::new(),
            drills: Vec::new(),
            hole_circles: Vec::new(),
            webs: Vec::new(),
            windows: Vec::new(),
            cut_on: Vec::new(),
            walls: Vec::new(),
            is_toothless: false,
            turned: None,
            marks: Vec::new(),
            article: None,
            outline: None,
        }
    }

    pub fn height(&self) -> f64 {
        self.tiers.last().map_or(0.0, |top| top.heights[1])
    }

    /// Returns the heights of the hub's lower and upper end, or `None` if there is no hub.
    pub fn hub(&self) -> Option<[f64; 2]> {
        Some(self.tiers.iter().find(|tier| tier.is_hub())?.heights)
    }

    /// Records a wall, as [`Size::wall`] describes it.
    pub fn add_wall(&mut self, size: &Size, place: &str, sizes: [f64; 2], per_mm: f64) {
        self.walls.push(size.wall(place, sizes, per_mm));
    }

    pub fn cut(&mut self, layer: Layer, outline: Vec<Corner>, heights: [f64; 2]) {
        self.cuts.push(Cut {
            layer,
            outline,
            heights,
            chamfer: None,
        });
    }

    /// Returns the key that gives the diameter of `tier`, if that is one of the hubs.
    pub fn hub_diameter(&self, tier: &Tier) -> Option<Size> {
        let (key, hub) = match tier.shape {
            TierKind::Hub => ("hub.diameter", self.connection.hub?),
            TierKind::BackHub => ("back_hub.diameter", self.connection.back_hub?),
            _ => return None,
        };
        Some(self.owner.part(key, hub.diameter, &hub))
    }

    /// Returns the web of the tier at index `at`, if it has one.
    pub fn web_of(&self, at: usize) -> Option<&TurnedWeb> {
        self.webs.iter().find(|web| web.tier == at)
    }

    /// Returns the heights of the faces of the gear at index `at`, with its shoulders.
    pub fn span(&self, at: usize) -> [f64; 2] {
        match self.tiers.get(at + 1).map(|above| &above.shape) {
            Some(TierKind::Shoulder) => {
                [self.tiers[at - 1].heights[0], self.tiers[at + 1].heights[1]]
            }
            _ => self.tiers[at].heights,
        }
    }

    /// Returns each tier that touches a face of the gear at index `at`, with the radius that it
    /// reaches there.
    pub fn beside(&self, at: usize) -> impl Iterator<Item = (&Tier, f64)> {
        let faces = self.span(at);
        let touching = move |end: usize| {
            let mut tiers = self.tiers.iter();
            let tier = tiers.find(|tier| tier.heights[1 - end] == faces[end])?;
            Some((tier, tier.radii(1 - end)[1]))
        };
        (0..2).filter_map(touching)
    }

    /// Returns the widest hollow that reaches down to the height `z`, or very nearly does.
    pub fn hollow_at(&self, z: f64) -> Option<Hollow> {
        /// The thinnest floor, in mm, that keeps two holes apart.
        const FLOOR: f64 = 0.01;
        self.hollows
            .iter()
            .rev()
            .copied()
            .find(|hollow| hollow.floor < z + FLOOR)
    }
}
