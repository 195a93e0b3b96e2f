//! The places at which a shaft is weakened, as DIN 743 knows them.

use super::fittings::{Fittings, step_at};
use crate::geometry::body::{Body, SMALLEST_EDGE, Tier};
use crate::rating::shafts::din743::Notch;
use crate::standards::steels::Steel;

/// The roughness Rz in µm of a turned step, and that of a ring's groove.
const TURNED: f64 = 16.0;
const GROOVED: f64 = 20.0;

/// One notch of a shaft.
#[derive(Clone, Debug)]
pub struct Place {
    /// What it is, such as "shoulder".
    pub kind: &'static str,
    /// The index of its step.
    pub step: usize,
    /// The heights at which it starts and ends.
    pub span: [f64; 2],
    pub notch: Notch,
    /// Whether its shape lies outside those that the standard's factors were measured on.
    pub is_extreme: bool,
}

/// Returns every notch of the shaft with this `body`, whose steps have these `spans`, from the bottom up.
pub fn find(body: &Body, spans: &[[f64; 2]], fittings: &Fittings, steel: Steel) -> Vec<Place> {
    let (tiers, mut places) = (body.tiers(), Vec::new());
    for (at, tier) in tiers.iter().enumerate() {
        let (diameter, middle) = (2.0 * tier.core, (tier.heights[0] + tier.heights[1]) / 2.0);
        let place = |kind, span, notch| Place {
            kind,
            step: step_at(spans, middle),
            span,
            notch,
            is_extreme: false,
        };
        // The standard has no factors for teeth. Those of a keyseat are higher than those of any spline.
        let Some(step) = tier.step() else {
            places.push(place(
                "teeth",
                tier.heights,
                Notch::keyseat(diameter, steel),
            ));
            continue;
        };
        let beside = [at.checked_sub(1), Some(at + 1)].map(|other| tiers.get(other?));
        if let Some(ring) = fittings.rings.iter().find(|ring| ring.z == middle) {
            let (groove, corner) = (ring.groove, ring.groove.ring_thickness() / 10.0);
            let notch = Notch::groove(
                [diameter, ring.shaft_diameter],
                groove.width,
                corner,
                GROOVED,
                steel,
            );
            places.push(place("ring groove", tier.heights, notch));
            continue;
        }
        let has_a_gear = step
            .carries
            .as_ref()
            .is_some_and(|seated| !seated.is_bearing);
        places.push(match step.keyseat {
            Some(seat) => place("keyseat", seat.heights, Notch::keyseat(diameter, steel)),
            None if has_a_gear => {
                place("gear seat", tier.heights, Notch::press_fit(diameter, steel))
            }
            None => place(
                "plain step",
                tier.heights,
                Notch::plain(diameter, TURNED, steel),
            ),
        });
        for (end, other) in beside.into_iter().enumerate() {
            let Some(outer) = other.and_then(|other| shoulder_diameter(tier, other, end)) else {
                continue;
            };
            // Even a corner that is drawn sharp has the radius of the tool's nose.
            let fillet = step.breaks[end].filter(|broken| broken.is_round);
            let radius = fillet.map_or(SMALLEST_EDGE, |fillet| fillet.size());
            let notch = Notch::shoulder([diameter, outer], radius, TURNED, steel);
            places.push(Place {
                is_extreme: radius < 0.015 * (outer - diameter)
                    || diameter > 0.98 * outer
                    || notch.peak > 6.0,
                ..place("shoulder", [tier.heights[end]; 2], notch)
            });
        }
    }
    places.sort_by(|a, b| a.span[0].total_cmp(&b.span[0]));
    places
}

/// Returns the diameter of the shoulder that the `other` tier makes at one `end` of a `tier`, if it is wider.
fn shoulder_diameter(tier: &Tier, other: &Tier, end: usize) -> Option<f64> {
    let radius = other.radii(1 - end)[0];
    (radius > tier.core + SMALLEST_EDGE).then_some(2.0 * radius)
}
