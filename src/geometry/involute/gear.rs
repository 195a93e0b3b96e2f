//! A gear or rack: what its cutter leaves of its blank.

use super::reference::Reference;
use super::tools::cutter::{Cutter, Tool};
use super::tools::shaper::Shaper;
use crate::base::numeric::steps;
use crate::keys::Flanks;
use crate::spec::{Definition, GearForm};
use crate::standards::Allowance;

/// The teeth of a cylindrical gear, beveloid, ring or rack, defined by their nominal geometry and
/// their cutter.
#[derive(Clone, Debug)]
pub struct Gear {
    pub spec: Definition,
    pub reference: Reference,
    pub cutter: Cutter,
}

/// The default thickness of a ring's rim and of a rack's back, in modules.
const RIM: f64 = 3.0;

/// The thickness, in mm, below which a wall counts as broken through.
pub const THINNEST_WALL: f64 = 0.005;

impl Gear {
    /// Returns the virtual spur gear, whose tooth stands for this gear's normal section, without
    /// crowning, relief or chamfer.
    ///
    /// Its radius is that of DIN 3990's zn = z / (cos² βb cos β) teeth. That is seldom a whole
    /// number, so only single teeth of it make sense.
    pub fn virtual_spur(&self) -> Self {
        let real = &self.reference;
        let mean_pressure_angle = real.pressure_angle.sum() / 2.0;
        // sin βb = sin β cos αn, and the radius is R / cos² βb.
        let base_helix_sin = real.helix.sin() * mean_pressure_angle.cos();
        let radius = real.radius / (1.0 - base_helix_sin.powi(2));
        // A helical beveloid keeps its unequal flanks.
        let pressure_angle = Flanks::from_fn(|side| {
            (real.transverse_slope(side) * real.helix.cos() / real.cone.cos()).atan()
        });
        let reference = Reference {
            radius,
            pressure_angle,
            helix: 0.0,
            herringbone: false,
            ..*real
        };
        let tool = match self.cutter.tool {
            Tool::Shaper(shaper) => {
                Shaper::new(&reference, shaper.teeth).map_or(Tool::Form, Tool::Shaper)
            }
            tool => tool,
        };
        Self {
            spec: self.spec.unfinished(),
            reference,
            cutter: self.cutter.refitted(&reference, tool),
        }
    }

    /// Returns this spur gear's tooth on a reference circle of another `radius`, as the same rack cuts
    /// it. The teeth are then no whole number, so only a single tooth makes sense.
    pub fn with_radius(&self, radius: f64) -> Self {
        let mut gear = self.clone();
        gear.reference.radius = radius;
        gear
    }

    /// Returns the gear with its tips turned to another `addendum`, in mm, and its cutter
    /// unchanged.
    pub fn with_addendum(&self, addendum: f64) -> Self {
        let mut gear = self.clone();
        gear.spec.addendum = addendum;
        gear.reference.addendum = addendum;
        gear
    }

    /// Returns the gear as the same cutter leaves it with another `backlash`, in mm.
    pub fn with_backlash(&self, backlash: f64) -> Self {
        let mut gear = self.clone();
        gear.spec.backlash = backlash;
        gear.reference.backlash = backlash;
        gear.reference.dedendum += gear.spec.infeed() - self.spec.infeed();
        gear
    }

    /// Returns the thickness allowances that the design states or that a spline's fit gives. With
    /// neither, both limits are the gear's own thickness.
    pub fn allowance(&self) -> Allowance {
        let backlash = self.reference.backlash;
        let fit = self.spec.spline.as_ref().and_then(|(_, spline)| spline.fit);
        match (&self.spec.quality.allowance, fit) {
            (Some(stated), _) => stated.clone(),
            // The part is made half way between the limits.
            (None, Some([least, most])) => Allowance {
                upper: (most - least) / 2.0 - backlash,
                lower: (least - most) / 2.0 - backlash,
                code: None,
            },
            (None, None) => Allowance::exact(backlash),
        }
    }

    /// Returns the whole depth of the teeth, from the tips to the roots, at mid-width.
    pub fn depth(&self) -> f64 {
        let middle = self.reference.middle();
        (self.reference.tip_radius(middle) - self.root_radius(middle)).abs()
    }

    pub fn name(&self) -> &str {
        &self.spec.name
    }

    /// Whether the cutter leaves one flank the mirror image of the other.
    pub fn is_symmetric(&self) -> bool {
        let slopes = Flanks::from_fn(|side| self.reference.transverse_slope(side));
        slopes.alike() && self.cutter.tip_rounding.alike()
    }

    /// Whether sections differ by more than a turn about the axis.
    pub fn varies(&self) -> bool {
        let is_chamfered = self.spec.chamfer > 0.0 || self.spec.edge_chamfer > 0.0;
        self.reference.cone > 0.0 || is_chamfered || self.spec.crowning.max() > 0.0
    }

    /// Returns heights that stand for the face between any edge chamfers: its ends, its middle, the
    /// edges of the tips' chamfers, and on a beveloid `count` even steps. If all sections are alike, the middle is enough.
    pub fn sample_heights(&self, count: usize) -> Vec<f64> {
        let (width, edge) = (self.reference.width, self.spec.edge_chamfer);
        let chamfer = self.tip_chamfer();
        if !self.varies() {
            return vec![width / 2.0];
        }
        let count = if self.reference.cone > 0.0 { count } else { 2 };
        let mut heights: Vec<f64> = steps(edge, width - edge, count).collect();
        heights.extend([chamfer, width / 2.0, width - chamfer]);
        heights.sort_by(f64::total_cmp);
        heights.dedup();
        heights
    }

    /// Returns the radius that the cutter's tip reaches in the section at `z`.
    pub fn root_radius(&self, z: f64) -> f64 {
        let reference = &self.reference;
        match self.cutter.tool {
            Tool::Shaper(shaper) => {
                let tip_radius = reference.radius * shaper.ratio(reference) + reference.dedendum;
                shaper.distance - reference.outward * tip_radius
            }
            Tool::Rack | Tool::Form => {
                reference.radius + reference.shift_at(z)
                    - reference.outward * reference.dedendum / reference.cone.cos()
            }
        }
    }

    /// Returns the root radius where the teeth go deepest into the body: on a beveloid's toe, and at
    /// the end of any edge chamfer.
    pub fn deepest_root(&self) -> f64 {
        let reference = &self.reference;
        let chamfer = self.spec.edge_chamfer / reference.cone.cos();
        self.root_radius(reference.width) - reference.outward * chamfer
    }

    /// Returns a ring's outer radius or the height of a rack's back, which is negative, or `None`
    /// for an external gear.
    pub fn back(&self) -> Option<f64> {
        let usual = self.root_radius(0.0) - self.reference.outward * RIM * self.reference.module;
        match self.spec.kind {
            GearForm::External => None,
            GearForm::Ring { outer_diameter } => {
                Some(outer_diameter.map_or(usual, |diameter| diameter / 2.0))
            }
            GearForm::Rack { height } => Some(height.map_or(usual, |height| -height)),
        }
    }
}
