//! A gear's sections along its face.

use super::flank::{Finish, Flank, TipRelief};
use super::foot::{Foot, FootRegime};
use super::gear::Gear;
use super::section::Section;
use super::tip_round::TipRound;
use crate::base::numeric::root;
use crate::geometry::walls::{
    Datum, Frame, Regime, SHORTEST_EDGE, Sweep, ToothData, ToothSection, ToothedWall, Toothing,
    Top, basic_data,
};
use crate::keys::{CutterKind, Flanks, INCH, Side, Units};

/// The surfaces of the blank that a top land can lie on.
const TIP_CIRCLE: u8 = 0;
const LOWER_CHAMFER: u8 = 1;
const UPPER_CHAMFER: u8 = 2;

impl Toothing for Gear {
    fn frame(&self) -> Frame {
        self.reference.frame()
    }

    fn sweep(&self) -> Sweep {
        let reference = &self.reference;
        Sweep {
            width: reference.width,
            module: reference.module,
            outward: reference.outward,
            tip_reach: reference.tip_radius(0.0),
            twist_rate: reference.twist_rate(),
            herringbone: reference.herringbone,
            varies: self.varies(),
        }
    }

    fn section_at(&self, w: f64, regime: Option<Regime>) -> Box<dyn ToothSection> {
        Box::new(self.section_in(w, regime))
    }

    fn data(&self) -> ToothData {
        let (spec, reference) = (&self.spec, &self.reference);
        let mut data = basic_data(
            self,
            if spec.helix == 0.0 {
                "Module"
            } else {
                "Normal module"
            },
        );
        data.extend(
            spec.sector
                .map(|kept| ("Teeth of the sector", Datum::Count(kept))),
        );
        data.extend(
            reference
                .is_ring()
                .then(|| ("Kind", Datum::Text("internal".to_owned()))),
        );
        if spec.units == Units::Inches {
            data.push(("Diametral pitch", Datum::Ratio(INCH / spec.module)));
        }
        let Flanks { left, right } = spec.pressure_angle;
        if left == right {
            data.push(("Pressure angle", Datum::Angle(left)));
        } else {
            data.push(("Left pressure angle", Datum::Angle(left)));
            data.push(("Right pressure angle", Datum::Angle(right)));
        }
        data.push(("Helix angle", Datum::Angle(spec.helix.abs())));
        if spec.helix != 0.0 {
            let hand = if spec.helix > 0.0 { "right" } else { "left" };
            let both = if spec.herringbone {
                ", herringbone"
            } else {
                ""
            };
            data.push(("Hand", Datum::Text(format!("{hand}{both}"))));
        }
        if spec.cone > 0.0 {
            data.push(("Cone angle", Datum::Angle(spec.cone)));
        }
        if !reference.is_rack() {
            // A beveloid's shift and diameters are those at mid-width.
            let middle = reference.middle();
            data.extend([
                (
                    "Profile shift",
                    Datum::Ratio(reference.shift / reference.module),
                ),
                ("Pitch diameter", Datum::Length(2.0 * reference.radius)),
                (
                    "Tip diameter",
                    Datum::Length(2.0 * self.section(middle).top),
                ),
                (
                    "Root diameter",
                    Datum::Length(2.0 * self.root_radius(middle)),
                ),
            ]);
        }
        data.push(("Backlash", Datum::Length(spec.backlash)));
        let material = spec
            .material
            .filter(|material| !material.grade().is_empty());
        data.extend(material.map(|material| ("Material", Datum::Text(material.name()))));
        data
    }

    fn land_at(&self, z: f64) -> u8 {
        let chamfer = self.tip_chamfer();
        if chamfer > 0.0 && z < chamfer {
            LOWER_CHAMFER
        } else if chamfer > 0.0 && z >= self.reference.width - chamfer {
            UPPER_CHAMFER
        } else {
            TIP_CIRCLE
        }
    }

    /// Chamfers are at 45°.
    fn tip(&self, land: u8, z: f64) -> f64 {
        let fall = match land {
            LOWER_CHAMFER => self.tip_chamfer() - z,
            UPPER_CHAMFER => self.tip_chamfer() - (self.reference.width - z),
            _ => 0.0,
        };
        self.reference.tip_radius(z) - self.reference.outward * fall
    }

    fn landmarks(&self) -> Vec<f64> {
        let (reference, chamfer) = (&self.reference, self.tip_chamfer());
        // Here a sharp cutter's corner lies on the pitch line, and its fillet is a point.
        let corner_height = reference.shift - reference.dedendum / reference.cone.cos();
        let on_pitch_line = reference.middle() + corner_height / reference.cone.tan();
        let mut landmarks = vec![
            chamfer,
            reference.width - chamfer,
            reference.middle(),
            on_pitch_line,
        ];
        landmarks.extend(self.edge_chamfer_heights());
        landmarks
    }
}

impl Gear {
    /// Returns the teeth as a wall of a body, with a sector's extent or a rack's back.
    pub fn toothed_wall(&self) -> ToothedWall<'_> {
        let mut toothed = ToothedWall::new(self);
        toothed.sector = self.spec.sector;
        match self.back() {
            // Crowning thins the teeth toward the faces, and so widens the root land.
            Some(back) if self.reference.is_rack() => {
                toothed.backed(back, self.spec.crowning.max() > 0.0, self.spec.bare_length)
            }
            _ => toothed,
        }
    }

    /// Returns the transverse section at the height `z` above the bottom face.
    pub fn section(&self, z: f64) -> Section {
        self.section_in(z, None)
    }

    /// Works out the section at `z`. Given a `forced` regime, it uses that regime's formulas even
    /// just past where they apply.
    fn section_in(&self, z: f64, forced: Option<Regime>) -> Section {
        let reference = &self.reference;
        let edge_chamfer = forced.map_or_else(|| self.edge_chamfer_at(z), |it| it.edge_chamfer);
        // An edge chamfer is what a cutter leaves that is larger all round, by this offset.
        let from_face = |face: u8| [z, reference.width - z][usize::from(face)];
        let offset = edge_chamfer.map_or(0.0, |face| self.spec.edge_chamfer - from_face(face));
        let envelopes = Flanks::from_fn(|side| self.cutter.envelope(reference, side, z, offset));
        let feet = Flanks::from_fn(|side| {
            let of_side = |regime: Regime| FootRegime {
                undercut: regime.undercut[side],
                skips_stem: regime.first_run[side] > 0,
            };
            Foot::new(&envelopes[side], forced.map(of_side))
        });
        let flanks = Flanks::from_fn(|side| {
            let finish = self.finish(side, z);
            Flank::new(envelopes[side], &feet[side], reference.outward, finish)
        });

        let blank = match forced.map(|regime| regime.top) {
            Some(Top::Land(land)) => land,
            _ => self.land_at(z),
        };
        let limit = self.tip(blank, z);
        let pointed = match forced {
            Some(regime) => regime.top == Top::Pointed,
            None => thickness(&flanks, limit) < 0.0,
        };
        let top = if pointed {
            self.point_radius(&flanks, limit)
        } else {
            limit
        };

        let radius = self.tip_edge_radius_in(offset).max(0.0);
        let round = |side: Side| {
            let run = forced.map(|regime| regime.top_run[side]);
            TipRound::new(reference, &flanks[side], run, [top, radius])
        };
        let rounds = (self.spec.tip_edge_radius > 0.0).then(|| Flanks::from_fn(round));

        let sweep = self.sweep();
        let flank_end = |side: Side| rounds.map_or(top, |rounds| rounds[side].start);
        let regime = forced.unwrap_or_else(|| Regime {
            top: if pointed {
                Top::Pointed
            } else {
                Top::Land(blank)
            },
            undercut: feet.map(|foot| foot.regime.undercut),
            first_run: feet.map(|foot| usize::from(foot.regime.skips_stem)),
            top_run: Flanks::from_fn(|side| flanks[side].run_at(flank_end(side))),
            has_ground_foot: self.spec.grinding.residual_undercut() != 0.0,
            has_tip_rounds: rounds.is_some() && radius > 0.0,
            edge_chamfer,
            mirrored: sweep.is_mirrored(z),
            twist_segment: sweep.twist_segment_at(&self.frame(), z),
        });
        Section {
            flanks,
            top,
            rounds,
            twist: sweep.twist(z, regime.mirrored),
            regime,
            pitch: reference.pitch(),
        }
    }

    /// Returns the chamfer on the ends of the tips, which the larger key gives. Two chamfers that differ
    /// by less than an edge's length end together, since no face fits between their ends.
    pub(super) fn tip_chamfer(&self) -> f64 {
        let (on_tips, all_round) = (self.spec.chamfer, self.spec.edge_chamfer);
        if all_round > 0.0 && on_tips - all_round < SHORTEST_EDGE {
            all_round
        } else {
            on_tips
        }
    }

    /// Returns the distance from each face at which the edge chamfer has used up the tip rounds, or 0
    /// if they reach the face. They run on to a face that they would miss by less than an edge's length.
    pub(super) fn tip_rounds_end(&self) -> f64 {
        let short_by = self.spec.edge_chamfer - self.spec.tip_edge_radius;
        if short_by < SHORTEST_EDGE {
            0.0
        } else {
            short_by
        }
    }

    /// Returns the radius of the tip rounds where the edge chamfer takes this `offset` off the outline.
    fn tip_edge_radius_in(&self, offset: f64) -> f64 {
        let (radius, chamfer) = (self.spec.tip_edge_radius, self.spec.edge_chamfer);
        if radius < chamfer && self.tip_rounds_end() == 0.0 {
            radius * (1.0 - offset / chamfer)
        } else {
            radius - offset
        }
    }

    /// Returns the face whose edge chamfer holds the height `z`, as `Regime` numbers them.
    fn edge_chamfer_at(&self, z: f64) -> Option<u8> {
        let [low, high] = self.reference.flank_heights();
        let face = (z < low || z > high).then_some(u8::from(z > high));
        face.filter(|_| self.spec.edge_chamfer > 0.0)
    }

    /// Returns the heights at which the section changes within the edge chamfers, if there are any:
    /// their two ends, and the places where the tip rounds vanish.
    pub(super) fn edge_chamfer_heights(&self) -> Vec<f64> {
        let chamfer = self.spec.edge_chamfer;
        let depths = [0.0, chamfer, self.tip_rounds_end()];
        let depths = depths.into_iter().filter(|_| chamfer > 0.0);
        depths.flat_map(|z| [z, self.reference.width - z]).collect()
    }

    /// Returns the radius at which the flanks of a pointed tooth cross, which lies inside the
    /// blank's radius `limit` or just beyond it.
    fn point_radius(&self, flanks: &Flanks<Flank>, limit: f64) -> f64 {
        let outward = self.reference.outward;
        // The search starts where both flanks are involutes. It goes on past the blank, since a
        // forced regime can put the crossing just outside it.
        let foot = outward * flanks.map(|flank| outward * flank.form_radius()).max();
        let beyond = limit + outward * 0.1 * self.reference.module;
        root(|r| thickness(flanks, r), foot, beyond).unwrap_or(foot)
    }

    /// Returns the crowning and the tip relief of a flank in the section at `z`.
    ///
    /// Both are parabolas. Their amounts are stated along the flank's normal, and the normal base
    /// radius turns those into angles.
    fn finish(&self, side: Side, z: f64) -> Finish {
        let (reference, spec) = (&self.reference, &self.spec);
        let base_radius = reference.normal_base_radius(side);
        let relief = spec.relief[side].map(|relief| TipRelief {
            start: reference.tip_radius(z) - reference.outward * relief.length,
            rate: relief.amount / (base_radius * relief.length.powi(2)),
        });
        let from_middle = z / reference.middle() - 1.0;
        Finish {
            crowning: spec.crowning[side] * from_middle.powi(2) / base_radius,
            relief,
            by_length: reference.is_ring() && spec.process == CutterKind::Form && self.varies(),
        }
    }
}

/// Returns the angle across the tooth at radius `r`, which is negative once the flanks have
/// crossed.
fn thickness(flanks: &Flanks<Flank>, r: f64) -> f64 {
    flanks.left.angle_at(r) + flanks.right.angle_at(r)
}
