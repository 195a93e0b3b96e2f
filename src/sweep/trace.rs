//! An edge's path in its face's own parameters.
//!
//! A reader can find these by projection, and mostly does. They are written only where it goes wrong:
//! for a curved path on a cone, and beside the point in which a three-sided face ends.

use std::f64::consts::TAU;

use truck_modeling::{BSplineCurve, InnerSpace, KnotVec, MetricSpace, ParametricCurve, Point2, Point3};

use super::shapes::{Curve, Surface};
use super::spline::Basis;
use crate::geometry::level;
use crate::numeric::greatest;

pub type Trace = BSplineCurve<Point2>;

/// The straight path from `from` to `to`, over the same parameters as `edge`.
pub fn straight(edge: &Curve, from: Point2, to: Point2) -> Trace {
    let end = if let Curve::Line(start, end) = edge { start.distance(*end) } else { 1.0 };
    BSplineCurve::new_unchecked(KnotVec::from(vec![0.0, 0.0, end, end]), vec![from, to])
}

/// The path of a spline `edge` on a cone or cylinder, as angle and height, unless it is straight there.
pub fn on_cone(edge: &Curve, surface: &Surface, tolerance: f64) -> Option<Trace> {
    let (Curve::Spline(spline), &Surface::Cone { origin, axis, seam, .. }) = (edge, surface) else {
        return None;
    };
    // Angles are scaled to lengths on the largest circle that the edge can reach, for the fit.
    let radius =
        greatest(spline.control_points().iter().map(|point| (point - origin).cross(axis).magnitude()));
    let unrolled = |t: f64| {
        let offset = spline.subs(t) - origin;
        Point3::new(
            radius * offset.dot(axis.cross(seam)).atan2(offset.dot(seam)).rem_euclid(TAU),
            offset.dot(axis),
            0.0,
        )
    };
    let basis = Basis::fit(|t| vec![unrolled(t)], &[1.5 * tolerance]).filter(|basis| basis.degree > 1)?;
    let controls = basis.interpolate(basis.sites.iter().map(|&t| unrolled(t)));
    Some(BSplineCurve::new_unchecked(
        basis.knot_vec(),
        controls.into_iter().map(|at| level(Point3 { x: at.x / radius, ..at })).collect(),
    ))
}
