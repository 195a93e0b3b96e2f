//! A toothing as a wall of a body.

use truck_modeling::{Point2, Vector2};

use super::contour::Corner;
use super::data::ToothData;
use super::frame::{Frame, Polar};
use super::regime::{Piece, Regime};
use super::toothing::{EndCone, Pace, SHORTEST_EDGE, Sweep, ToothSection, Toothing};
use super::toothless::Tips;
use crate::base::numeric::{lerp, max_of, min_of};
use crate::keys::Side;

/// A wall made of teeth: a toothing, where it stands, and what closes it if the teeth do not go all
/// the way round.
pub struct ToothedWall<'a> {
    toothing: &'a dyn Toothing,
    pub frame: Frame,
    pub sweep: Sweep,
    /// The ends and back that close a straight row of teeth, as on a rack.
    pub back: Option<Back>,
    /// The number of teeth that a sector gear keeps, from tooth 0 on. The root circle closes the
    /// rest.
    pub sector: Option<u32>,
    pace: Pace,
    /// Whether the wall is only the surface on which the tips lie.
    pub is_toothless: bool,
    /// The angle by which the teeth are turned about the axis, in radians.
    pub phase: f64,
}

/// A section that is turned about the axis by an angle.
struct Turned(Box<dyn ToothSection>, f64);

impl ToothSection for Turned {
    fn regime(&self) -> Regime {
        self.0.regime()
    }

    fn pieces(&self) -> Vec<Piece> {
        self.0.pieces()
    }

    fn point(&self, piece: Piece, t: f64) -> Polar {
        let mut point = self.0.point(piece, t);
        point.angle += self.1;
        point
    }

    fn land_centre(&self, piece: Piece) -> Option<Point2> {
        self.0.land_centre(piece)
    }

    fn run_name(&self, side: Side, index: usize) -> &'static str {
        self.0.run_name(side, index)
    }
}

/// The two ends and the back of a row of teeth.
///
/// The row ends in the middle of a tooth space and parallel to the teeth, so that two such rows
/// butt into one. A row of a stated length runs on beyond tooth 0, at the height of its roots.
#[derive(Clone, Copy, Debug)]
pub struct Back {
    /// The `r` at which the back lies.
    pub depth: f64,
    /// Whether the root land is wider at the faces than at mid-width, so that the ends always take
    /// some of it.
    land_widens: bool,
    /// The length by which the row runs on beyond its whole pitches, in mm.
    pub bare_length: f64,
    /// The ends of the root land before tooth 0, at mid-width.
    land: [Polar; 2],
}

impl Back {
    /// Returns whether the ends take some root land even where the fillets meet at mid-width.
    pub fn always_has_land(&self) -> bool {
        self.land_widens || self.bare_length > 0.0
    }
}

impl<'a> ToothedWall<'a> {
    pub fn new(toothing: &'a dyn Toothing) -> Self {
        Self {
            toothing,
            frame: toothing.frame(),
            sweep: toothing.sweep(),
            back: None,
            sector: None,
            pace: toothing.pace(),
            is_toothless: false,
            phase: 0.0,
        }
    }

    /// Returns a round wall without its teeth: the surface on which their tips lie, all the way
    /// round.
    pub fn toothless(self) -> Self {
        let halves = Frame::round(2);
        Self {
            frame: Frame {
                teeth: halves.teeth,
                pitch: halves.pitch,
                ..self.frame
            },
            sweep: Sweep {
                twist_rate: 0.0,
                herringbone: false,
                ..self.sweep
            },
            sector: None,
            is_toothless: true,
            ..self
        }
    }

    /// Returns the outline of the block that holds a straight row, from its back to its tips, or
    /// `None` if the wall is round.
    pub fn toothless_row(&self) -> Option<Vec<Corner>> {
        let middle = self.sweep.middle();
        let (back, tip) = (self.back?.depth, self.tip_point(middle).r);
        let levels = [0.0, middle, self.sweep.width].into_iter();
        let angles = levels
            .filter_map(|w| self.back_corners(w))
            .flatten()
            .map(|corner| corner.angle);
        let (start, end) = (min_of(angles.clone()), max_of(angles));
        let corners = [(tip, end), (back, end), (back, start), (tip, start)]
            .map(|(r, angle)| Polar { r, angle });
        let points = corners.map(|corner| self.frame.place(corner, middle));
        Some(points.map(|at| Corner::new(at.x, at.y, 0.0)).to_vec())
    }

    pub fn data(&self) -> ToothData {
        self.toothing.data()
    }

    /// Returns the wall with its lower face at the height `base`.
    pub fn raised(mut self, base: f64) -> Self {
        self.frame.base = base;
        self
    }

    /// Returns the number of teeth that are present, which on a sector is fewer than the frame has.
    pub fn count(&self) -> u32 {
        self.sector.unwrap_or(self.frame.teeth)
    }

    /// Returns whether the last tooth is followed by the first. If not, the row starts at tooth 0's
    /// foot, where its fillet leaves the root.
    pub fn is_closed(&self) -> bool {
        self.frame.is_closed() && self.sector.is_none()
    }

    /// Returns the ends of a sector's toothless root at `w`, counter-clockwise from its last tooth
    /// to its first, or `None` if the wall is not a sector.
    pub fn bare_root(&self, w: f64) -> Option<[Polar; 2]> {
        let teeth = [self.sector?, self.frame.teeth];
        let section = self.section(w);
        Some([0, 1].map(|end| {
            let foot = section.point(Piece::Root, end as f64);
            let angle = foot.angle + f64::from(teeth[end]) * self.frame.pitch;
            Polar { angle, ..foot }
        }))
    }

    /// Returns the wall closed by a back at r = `depth`. The other arguments are the fields of
    /// `Back`.
    pub fn backed(self, depth: f64, land_widens: bool, bare_length: f64) -> Self {
        let middle = self.section(self.sweep.middle());
        let land = [0.0, 1.0].map(|t| middle.point(Piece::Root, t));
        Self {
            back: Some(Back {
                depth,
                land_widens,
                bare_length,
                land,
            }),
            ..self
        }
    }

    pub fn section(&self, w: f64) -> Box<dyn ToothSection> {
        self.section_by(w, None)
    }

    /// Returns the section at `w` by the formulas of `regime`, even just past where they apply.
    pub fn section_in(&self, w: f64, regime: Regime) -> Box<dyn ToothSection> {
        self.section_by(w, Some(regime))
    }

    fn section_by(&self, w: f64, regime: Option<Regime>) -> Box<dyn ToothSection> {
        if self.is_toothless {
            Box::new(Tips::new(self.toothing, w, regime))
        } else if self.phase != 0.0 {
            Box::new(Turned(self.toothing.section_at(w, regime), self.phase))
        } else {
            self.toothing.section_at(w, regime)
        }
    }

    /// Returns the w that is `share` of the way from `from` to `to`, at the toothing's pace.
    pub fn between(&self, [from, to]: [f64; 2], share: f64) -> f64 {
        // The ends are given back to the last digit.
        if share <= 0.0 || share >= 1.0 {
            return lerp(from, to, share);
        }
        self.pace
            .place(lerp(self.pace.at(from), self.pace.at(to), share))
    }

    /// Returns the share of the way from `from` to `to` at which `w` lies. This is the inverse of
    /// `between`.
    pub fn share_of(&self, [from, to]: [f64; 2], w: f64) -> f64 {
        let paced = |w: f64| self.pace.at(w);
        (paced(w) - paced(from)) / (paced(to) - paced(from))
    }

    pub fn is_thread(&self) -> bool {
        self.toothing.is_thread() && !self.is_toothless
    }

    pub fn landmarks(&self) -> Vec<f64> {
        self.toothing.landmarks()
    }

    /// Returns the bottom and the top end cone at their heights in the body, or `None` if the wall
    /// has no end cones.
    pub fn end_cones(&self) -> Option<[EndCone; 2]> {
        let lift = Vector2::unit_y() * self.frame.base;
        let raise = |end_cone: EndCone| end_cone.into_iter().map(|corner| corner + lift).collect();
        Some(self.toothing.end_cones()?.map(raise))
    }

    /// Returns the radius of the edge of the level face at the bottom (0) or top (1), or `None` if
    /// the wall has no end cones.
    pub fn face_edge_radius(&self, end: usize) -> Option<f64> {
        Some(self.toothing.end_cones()?[end].last()?.x)
    }

    /// Returns the greatest z that the teeth reach. Tilted teeth can stand above their upper level
    /// face.
    pub fn crest(&self) -> f64 {
        let width = self.sweep.width;
        if self.frame.tilt.is_none() {
            return self.frame.base + width;
        }
        let places = [0.0, width].into_iter().chain(self.landmarks());
        let on_the_face = places.filter(|w| (0.0..=width).contains(w));
        max_of(on_the_face.map(|w| self.tip_in_meridian(w).y))
    }

    /// Returns whether the teeth point toward the axis, so that they line a hole.
    pub fn is_inward(&self) -> bool {
        self.sweep.outward < 0.0
    }

    /// Returns the length of a straight row from end to end, in mm.
    pub fn length(&self) -> f64 {
        self.frame.length() + self.back.map_or(0.0, |back| back.bare_length)
    }

    /// Returns the four corners that close a straight row at `w`, counter-clockwise from the end of
    /// its last root land, or `None` if the wall has no back.
    pub fn back_corners(&self, w: f64) -> Option<[Polar; 4]> {
        let Back {
            depth,
            land: [before, after],
            ..
        } = self.back?;
        let half_land = (after.angle - before.angle) / 2.0;
        let has_land = 2.0 * half_land >= SHORTEST_EDGE || self.back?.always_has_land();
        let margin = if has_land {
            half_land.max(2.0 * SHORTEST_EDGE)
        } else {
            half_land
        };
        let twist = self.sweep.twist(w, self.sweep.is_mirrored(w));
        let end = twist + before.angle + margin + self.frame.length();
        let mut start = twist + after.angle - margin;
        if self.length() > self.frame.length() {
            start = start.min(end - self.length());
        }
        let corners = [
            (after.r, end),
            (depth, end),
            (depth, start),
            (after.r, start),
        ];
        Some(corners.map(|(r, angle)| Polar { r, angle }))
    }

    /// Returns a distance from the Z axis that no point of the wall passes by much.
    pub fn extent(&self) -> f64 {
        let Some(back) = self.back else {
            return self.sweep.tip_reach;
        };
        let length = self.length() + (self.sweep.twist_rate * self.sweep.width).abs();
        length.max(self.sweep.tip_reach).max(back.depth.abs())
    }

    /// Returns the middle of the root land before tooth 0, in the section at `w`.
    pub fn root_point(&self, w: f64) -> Polar {
        self.section(w).point(Piece::Root, 0.5)
    }

    /// Returns the middle of the tip of tooth 0, in the section at `w`.
    pub fn tip_point(&self, w: f64) -> Polar {
        self.section(w).point(Piece::Top, 0.5)
    }

    /// Returns the distance from the axis and the height of the tooth tip at `w`.
    pub fn tip_in_meridian(&self, w: f64) -> Point2 {
        self.frame.meridian(self.tip_point(w).r, w)
    }
}
