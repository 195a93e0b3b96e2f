//! The round pieces that a part is stacked from.

use std::sync::Arc;

use truck_modeling::Point2;

use crate::blank::junction::{root_and_tip, seated_radius};
use crate::blank::{Rim, Toothing};
use crate::error::{Problem, ProblemCode};
use crate::spec::Hub;
use crate::teeth::involute::{Gear, THINNEST_WALL};
use crate::words::quoted;

#[derive(Clone, Debug)]
pub enum Shape {
    Gear(Arc<Gear>),
    /// The teeth of any other family.
    Toothed(Arc<dyn Toothing>),
    /// A carrier.
    Disc,
    /// Between two gears.
    Neck,
    Hub,
}

#[derive(Clone, Debug)]
pub struct Tier {
    pub shape: Shape,
    pub heights: [f64; 2],
    /// The radius out to which it is solid at every height. On a ring that is its outside.
    pub core: f64,
}

impl Tier {
    pub fn of_gear(gear: Arc<Gear>, base: f64) -> Self {
        let width = gear.reference.width;
        // A beveloid's root is least at its toe.
        let core = gear.back().unwrap_or(gear.root_radius(width));
        Self {
            shape: Shape::Gear(gear),
            heights: [base, base + width],
            core,
        }
    }

    /// Tilted teeth stand between the level faces of their skirts.
    pub fn of_toothing(toothing: Arc<dyn Toothing>, base: f64) -> Self {
        let rim = Rim::new(&*toothing);
        let hems = rim
            .skirts()
            .map(|skirts| skirts.map(|skirt| skirt[skirt.len() - 1]));
        let (height, core) = match hems {
            Some([bottom, top]) => (top.y, bottom.x.min(top.x)),
            None => (rim.sweep.width, rim.root_point(rim.sweep.middle()).r),
        };
        Self {
            shape: Shape::Toothed(toothing),
            heights: [base, base + height],
            core,
        }
    }

    /// Stands a hub on `below`.
    pub fn of_hub(hub: Hub, below: &Self) -> Self {
        let radius = hub.diameter / 2.0;
        let level = below.rim().filter(|rim| rim.frame.tilt.is_none());
        let core = level.map_or(radius, |rim| seated_radius(&rim, rim.sweep.width, radius));
        let base = below.heights[1];
        Self {
            shape: Shape::Hub,
            heights: [base, base + hub.length],
            core,
        }
    }

    pub fn gear(&self) -> Option<&Gear> {
        if let Shape::Gear(gear) = &self.shape {
            Some(gear)
        } else {
            None
        }
    }

    /// Its teeth, standing on z = 0.
    pub fn rim(&self) -> Option<Rim<'_>> {
        match &self.shape {
            Shape::Gear(gear) => Some(gear.rim()),
            Shape::Toothed(toothing) => Some(Rim::new(&**toothing)),
            Shape::Disc | Shape::Neck | Shape::Hub => None,
        }
    }

    /// Of its teeth.
    pub fn module(&self) -> Option<f64> {
        self.rim().map(|rim| rim.sweep.module)
    }

    /// Whether it sweeps over the radius and height `at` as it turns. It must not be a ring.
    pub fn sweeps(&self, at: Point2) -> bool {
        let [low, high] = self.heights;
        if at.x < self.core && low < at.y && at.y < high {
            return true;
        }
        let Some(rim) = self.rim().map(|rim| rim.raised(low)) else {
            return false;
        };
        let [r, w] = rim.frame.in_section(at);
        let is_near = 0.0 < w && w < rim.sweep.width && at.x < rim.sweep.tip_reach;
        is_near && r > 0.0 && r < rim.tip_point(w).r
    }

    /// The least and the greatest radius of its outline on its bottom (0) or top (1) face.
    pub fn radii(&self, end: usize) -> [f64; 2] {
        let Some(rim) = self.rim() else {
            return [self.core; 2];
        };
        match rim.hem_radius(end) {
            Some(radius) => [radius; 2],
            None => root_and_tip(&rim, [0.0, rim.sweep.width][end]),
        }
    }

    /// How far its outline reaches toward a mate at height `z`: on a ring or rack, to its tips.
    pub fn reach(&self, z: f64) -> f64 {
        let tips = |gear: &Gear| gear.section(z - self.heights[0]).top;
        self.gear().map_or(self.core, tips)
    }

    /// What bounds its core, as in "between the hole and the root". `name` is the whole part's.
    pub fn outside(&self, name: &str) -> String {
        match &self.shape {
            Shape::Gear(gear) if gear.spec.is_ring() => "the outside".to_owned(),
            Shape::Gear(gear) => {
                let whose = if gear.name() == name {
                    String::new()
                } else {
                    format!(" of {}", quoted(gear.name()))
                };
                let toe = if gear.reference.cone > 0.0 {
                    " at the toe"
                } else {
                    ""
                };
                format!("the root{whose}{toe}")
            }
            Shape::Toothed(toothing) if toothing.skirts().is_some() => {
                "the edge of the level face".to_owned()
            }
            Shape::Toothed(_) => "the root".to_owned(),
            Shape::Disc => "the edge".to_owned(),
            Shape::Neck => "the neck".to_owned(),
            Shape::Hub => "the hub's edge".to_owned(),
        }
    }

    /// The thinnest sound wall between its outside and a hole of this `radius` within it.
    pub fn sound_wall(&self, radius: f64) -> f64 {
        /// Under teeth, in modules.
        const UNDER_TEETH: f64 = 1.5;
        const BESIDE_A_SKIRT: f64 = 0.25;
        /// As a share of the hole's radius.
        const IN_A_HUB: f64 = 0.2;
        match self.rim() {
            Some(rim) if rim.frame.tilt.is_none() => UNDER_TEETH * rim.sweep.module,
            // The level faces end under the roots, so the wall is thicker than it is there.
            Some(rim) => BESIDE_A_SKIRT * rim.sweep.module,
            None => IN_A_HUB * radius,
        }
    }
}

/// `gears` from z = 0 up, with a neck across each `gap`.
pub fn stack(gears: &[Arc<Gear>], gap: f64) -> Result<Vec<Tier>, Problem> {
    let mut tiers: Vec<Tier> = Vec::new();
    for gear in gears {
        let base = tiers.last().map_or(0.0, |below| below.heights[1] + gap);
        let tier = Tier::of_gear(gear.clone(), base);
        match tiers.last() {
            Some(below) if gap > 0.0 => tiers.push(neck(below, &tier)),
            Some(below) => refuse_crossing(below, &tier)?,
            None => {}
        }
        tiers.push(tier);
    }
    Ok(tiers)
}

fn neck(below: &Tier, above: &Tier) -> Tier {
    let ([first, _], [second, _]) = (below.radii(1), above.radii(0));
    // Beside a root that is larger by only a hair, it would leave a ledge too narrow for a mesh.
    let is_near = (1e-9..THINNEST_WALL).contains(&(first - second).abs());
    let core = first.min(second) - if is_near { THINNEST_WALL } else { 0.0 };
    Tier {
        shape: Shape::Neck,
        heights: [below.heights[1], above.heights[0]],
        core,
    }
}

fn refuse_crossing(below: &Tier, above: &Tier) -> Result<(), Problem> {
    let ([lower_root, lower_tip], [upper_root, upper_tip]) = (below.radii(1), above.radii(0));
    let ledge = (lower_root - upper_tip).max(upper_root - lower_tip);
    match below.gear().zip(above.gear()) {
        Some((lower, upper)) if ledge < THINNEST_WALL => {
            let [lower_name, upper_name] = [lower, upper].map(|gear| quoted(gear.name()));
            let message = format!(
                "gap = 0 is too small, since the teeth of {lower_name} and {upper_name} cross \
                 where they meet"
            );
            let gap = lower
                .spec
                .units
                .at_least(lower.spec.module.max(upper.spec.module));
            let hint = format!(
                "set a gap, such as {gap}; or keep one gear's tips within the other's root"
            );
            Err(Problem::with_key(
                ProblemCode::Conflict,
                "gap",
                message,
                hint,
            ))
        }
        _ => Ok(()),
    }
}
