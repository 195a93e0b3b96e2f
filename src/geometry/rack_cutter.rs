//! The rack cutter, or hob, and its envelope.

use std::f64::consts::{FRAC_PI_2, PI};

use super::curve::{Envelope, Fillet, Polar, Stretch};
use super::datum::Datum;
use crate::design::{Flanks, Side};
use crate::numeric::lerp;

/// The length of the cutter's tip line between its rounds. Negative if they do not fit.
pub fn tip_line(datum: &Datum, radii: Flanks<f64>) -> f64 {
    let taken = Flanks::from_fn(|side| {
        let angle = datum.pressure_angle[side];
        datum.dedendum * angle.tan() + radii[side] * (1.0 - angle.sin()) / angle.cos()
    });
    PI * datum.module / 2.0 + datum.backlash - taken.sum()
}

/// How far below the datum line the cutter's straight flank ends.
pub fn flank_depth(datum: &Datum, side: Side, radius: f64) -> f64 {
    datum.dedendum - radius * (1.0 - datum.pressure_angle[side].sin())
}

/// The least shift, in mm at mid-width, that leaves the section at `z` free of undercut.
pub fn least_shift(datum: &Datum, side: Side, radius: f64, z: f64) -> f64 {
    let interference_point = datum.radius * datum.transverse_angle(side).sin().powi(2);
    flank_depth(datum, side, radius) / datum.cone.cos()
        - interference_point
        - (datum.shift_at(z) - datum.shift)
}

/// A tip round, circular in the normal section, and the affine map from there to the transverse one.
#[derive(Clone, Copy, Debug)]
pub struct RackRound {
    centre: [f64; 2],
    radius: f64,
    pressure_angle: f64,
    /// Along the rack, for each unit across and up the normal section.
    along: [f64; 2],
    /// Height above the pitch line, for each unit up the normal section.
    rise: f64,
    shift: f64,
    /// 0 if the part is itself a rack, which takes the cutter's own shape.
    pitch_radius: f64,
}

impl RackRound {
    /// The cutter's own point: its height above the pitch line, and its place along it.
    ///
    /// The round runs by the angle of its normal, so a sharp corner is just a radius of 0.
    pub fn profile(&self, t: f64) -> Polar {
        let (sin, cos) = lerp(FRAC_PI_2, self.pressure_angle, t).sin_cos();
        let [across, up] = [self.centre[0] - self.radius * cos, self.centre[1] - self.radius * sin];
        Polar { r: self.shift + self.rise * up, angle: self.along[0] * across + self.along[1] * up }
    }

    /// What that point cuts.
    pub fn point(&self, t: f64) -> Polar {
        let point @ Polar { r: height, angle: along } = self.profile(t);
        if self.pitch_radius == 0.0 {
            return point;
        }
        // It cuts when its normal passes through the pitch point, and it is then this far to the side.
        let (sin, cos) = lerp(FRAC_PI_2, self.pressure_angle, t).sin_cos();
        let aside = height * self.rise * cos / (self.along[0] * sin - self.along[1] * cos);
        let out = self.pitch_radius + height;
        Polar {
            r: (out * out + aside * aside).sqrt(),
            angle: aside.atan2(out) + (along - aside) / self.pitch_radius,
        }
    }
}

pub fn round(datum: &Datum, side: Side, radius: f64, z: f64) -> RackRound {
    let (pressure_angle, depth) = (datum.pressure_angle[side], datum.dedendum - radius);
    RackRound {
        centre: [
            datum.half_thickness() + depth * pressure_angle.tan() + radius / pressure_angle.cos(),
            -depth,
        ],
        radius,
        pressure_angle,
        along: [1.0 / datum.helix.cos(), -side.sign() * datum.helix.tan() * datum.cone.tan()],
        rise: 1.0 / datum.cone.cos(),
        shift: datum.shift_at(z),
        pitch_radius: datum.radius,
    }
}

pub fn envelope(datum: &Datum, side: Side, radius: f64, z: f64) -> Envelope {
    let from = if datum.is_rack() {
        -flank_depth(datum, side, radius)
    } else {
        let margin = datum.shift - least_shift(datum, side, radius, z);
        margin / (datum.transverse_angle(side).sin() * datum.base_radius(side))
    };
    Envelope {
        fillet: Fillet::Rack(round(datum, side, radius, z)),
        stem: None,
        working: Stretch { curve: datum.flank(side, z), from },
        beyond: None,
    }
}
