//! What is bought for a shaft: its bearings, its keys and its retaining rings.

use std::f64::consts::PI;

use truck_modeling::{Matrix4, Rad, Vector3, Vector4};

use super::keys::ShaftStep;
use super::riders::Entry;
use crate::base::words::figure;
use crate::geometry::body::{Body, BoughtShape};
use crate::geometry::walls::Keyseat;
use crate::keys::Units;
use crate::model::{Builder, Part};
use crate::spec::Hole;
use crate::standards::bearings::{Bearing, RingGroove, Rolling};
use crate::standards::keyways::key_height;

/// The bought parts of one shaft. A `step` is the index of the entry of `steps` that holds the part.
#[derive(Clone, Debug, Default)]
pub struct Fittings {
    pub bearings: Vec<SeatedBearing>,
    pub keys: Vec<SeatedKey>,
    pub rings: Vec<SeatedRing>,
}

#[derive(Clone, Debug)]
pub struct SeatedBearing {
    pub step: usize,
    pub name: String,
    pub bearing: Bearing,
    /// The heights of the two faces of its inner ring.
    pub span: [f64; 2],
    /// Whether it is the lowest bearing of the shaft. A tapered one then has its cup at the bottom.
    pub is_lowest: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct SeatedKey {
    pub step: usize,
    pub seat: Keyseat,
    pub height: f64,
    /// Whether the key has the section that DIN 6885 gives for its width.
    is_metric: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct SeatedRing {
    pub step: usize,
    pub shaft_diameter: f64,
    pub groove: RingGroove,
    /// The height of the groove's middle.
    pub z: f64,
}

/// Returns the index of the step that holds the height `z`, among steps with these `spans`.
pub fn step_at(spans: &[[f64; 2]], z: f64) -> usize {
    spans
        .partition_point(|span| span[1] <= z)
        .min(spans.len() - 1)
}

fn raised(height: f64) -> Matrix4 {
    Matrix4::from_translation(Vector3::unit_z() * height)
}

impl Fittings {
    /// Finds the fittings of the shaft whose `steps` have become these `entries`, `spans` and this `body`.
    pub fn new(steps: &[ShaftStep], entries: &[Entry], spans: &[[f64; 2]], body: &Body) -> Self {
        let mut fittings = Self::default();
        for (step, (keys, &span)) in steps.iter().zip(spans).enumerate() {
            let stated = keys.bearing.as_ref();
            if let Some((name, bearing)) = stated.and_then(|it| Some((it.name(), it.bearing()?))) {
                let is_lowest = fittings.bearings.is_empty();
                fittings.bearings.push(SeatedBearing {
                    step,
                    name,
                    bearing,
                    span,
                    is_lowest,
                });
            }
        }
        for (tier, turned) in body
            .tiers()
            .iter()
            .filter_map(|tier| Some((tier, tier.step()?)))
        {
            let z = (tier.heights[0] + tier.heights[1]) / 2.0;
            let step = step_at(spans, z);
            if let Some(seat) = turned.keyseat {
                let hub = entries[step]
                    .gear()
                    .and_then(|gear| gear.part.body.connection().hole);
                let hub_depth = match hub {
                    Some(Hole::Keyed { depth, .. }) => Some(depth),
                    _ => None,
                };
                let (height, is_metric) = key_height([seat.width, seat.depth], hub_depth);
                fittings.keys.push(SeatedKey {
                    step,
                    seat,
                    height,
                    is_metric,
                });
            }
            if let (true, Entry::Plain(plan)) = (turned.is_groove, &entries[step]) {
                let shaft_diameter = 2.0 * plan.step.section.narrowest();
                let ring = |(groove, _)| SeatedRing {
                    step,
                    shaft_diameter,
                    groove,
                    z,
                };
                fittings.rings.extend(plan.groove.map(ring));
            }
        }
        fittings
    }

    /// Makes each fitting as a part, with its place in the shaft's frame.
    pub fn parts(&self, builder: &Builder<'_>) -> Vec<(Part, Matrix4)> {
        let bearings = self.bearings.iter().map(|bearing| bearing.part(builder));
        let keys = self.keys.iter().map(|key| key.part(builder));
        bearings
            .chain(keys)
            .chain(self.rings.iter().map(|ring| ring.part(builder)))
            .collect()
    }
}

impl SeatedBearing {
    /// The height at which the bearing takes its radial load. That of a tapered one lies toward the other
    /// bearing, since the two face each other.
    pub fn load_centre(&self) -> f64 {
        let [low, high] = self.span;
        match self.bearing.rolling {
            Rolling::Balls { .. } => (low + high) / 2.0,
            Rolling::Tapered {
                overhang,
                load_centre,
                ..
            } if self.is_lowest => low - overhang + load_centre,
            Rolling::Tapered {
                overhang,
                load_centre,
                ..
            } => high + overhang - load_centre,
        }
    }

    fn part(&self, builder: &Builder<'_>) -> (Part, Matrix4) {
        let Bearing {
            bore,
            outside,
            width,
            rolling,
            ..
        } = self.bearing;
        let (kind, overhang) = match rolling {
            Rolling::Balls { .. } => ("Deep-groove ball bearing", 0.0),
            Rolling::Tapered { overhang, .. } => ("Tapered roller bearing", overhang),
        };
        let sizes = [bore, outside, width + overhang].map(figure).join(" x ");
        let ratings = [self.bearing.dynamic_rating, self.bearing.static_rating];
        let [dynamic, at_rest] = ratings.map(|newtons| figure(newtons / 1e3));
        let article = format!(
            "{kind} {}, {sizes} mm, with at least C {dynamic} kN and C0 {at_rest} kN",
            self.name
        );
        let shape = BoughtShape::Tube {
            diameters: [bore, outside],
            width,
            corner: self.bearing.largest_fillet(),
            overhang,
        };
        let pose = if overhang > 0.0 && self.is_lowest {
            raised(self.span[1]) * Matrix4::from_angle_x(Rad(PI))
        } else {
            raised(self.span[0])
        };
        (
            builder.bought(
                "bearing",
                &self.name.replace(['/', ' '], "-"),
                shape,
                article,
            ),
            pose,
        )
    }
}

impl SeatedKey {
    /// The key's width, height and length as it is ordered, such as `8x7x40`.
    pub fn size(&self, units: Units) -> String {
        let units = if self.is_metric {
            Units::Millimetres
        } else {
            units
        };
        [self.seat.width, self.height, self.seat.length()]
            .map(|mm| units.figure(mm))
            .join("x")
    }

    fn part(&self, builder: &Builder<'_>) -> (Part, Matrix4) {
        let (seat, size) = (self.seat, self.size(builder.units));
        let article = if self.is_metric {
            format!("Parallel key DIN 6885 A {size}, C45")
        } else {
            format!(
                "Parallel key with round ends, {size} {}, C45 or 1045",
                builder.units.symbol()
            )
        };
        let shape = BoughtShape::Key {
            length: seat.length(),
            width: seat.width,
            height: self.height,
        };
        let origin = Vector4::new(
            seat.floor(),
            0.0,
            (seat.heights[0] + seat.heights[1]) / 2.0,
            1.0,
        );
        let pose = Matrix4::from_cols(
            Vector4::unit_z(),
            -Vector4::unit_y(),
            Vector4::unit_x(),
            origin,
        );
        (builder.bought("key", &size, shape, article), pose)
    }
}

impl SeatedRing {
    fn part(&self, builder: &Builder<'_>) -> (Part, Matrix4) {
        let (thickness, shaft) = (self.groove.ring_thickness(), self.shaft_diameter);
        let size = [shaft, thickness].map(figure).join("x");
        // A ring's back is about this wide, without its lugs.
        let back = 0.5 * shaft.powf(0.65);
        let shape = BoughtShape::Tube {
            diameters: [self.groove.diameter, self.groove.diameter + 2.0 * back],
            width: thickness,
            corner: 0.0,
            overhang: 0.0,
        };
        let article = format!("Retaining ring for shafts DIN 471 {size}");
        (
            builder.bought("ring", &size, shape, article),
            raised(self.z - thickness / 2.0),
        )
    }
}
