//! A loaded shaft along its length, with its moments and its deflection.

use truck_modeling::Point2;

use super::chart::{Axis, frame};
use super::drawing::Drawing;
use crate::base::numeric::max_of;
use crate::geometry::body::Body;
use crate::keys::Units;
use crate::kinds::shaft::{ShaftRating, Station};

/// Returns the pictures of the shaft with this `body` under its load, as markup.
pub fn draw(body: &Body, rating: &ShaftRating) -> String {
    if rating.stations.is_empty() {
        return String::new();
    }
    let unit = body.units().size();
    let curve = |value: fn(&Station) -> Option<f64>| -> Vec<Point2> {
        let points = rating
            .stations
            .iter()
            .filter_map(|at| Some(Point2::new(at.z / unit, value(at)?)));
        points.collect()
    };
    let (bending, torque) = (
        curve(|at| Some(at.bending_moment)),
        curve(|at| Some(at.torque)),
    );
    let mut moments = under_the_shaft(body, rating, "N·m", &[&bending[..], &torque].concat());
    for (class, label, points) in [
        ("first", "bending moment", bending),
        ("second", "torque", torque),
    ] {
        moments.line(class, points);
        moments.key(class, label);
    }
    let note = "Each curve is for the worse direction of turning, with the service factor.";
    let mut drawings = moments.into_figure("Moments in the shaft", note);
    let deflection = curve(|at| Some(1e3 * at.deflection?));
    if !deflection.is_empty() {
        let mut chart = under_the_shaft(body, rating, "µm", &deflection);
        chart.line("third", deflection);
        chart.key("third", "deflection");
        let note =
            "The deflections in both planes are added as vectors. The bearings are taken as rigid.";
        drawings += &chart.into_figure("Deflection of the shaft", note);
    }
    drawings
}

/// Returns a chart for these `points`, with the shaft's outline above them on the same scale of length.
fn under_the_shaft(body: &Body, rating: &ShaftRating, label: &str, points: &[Point2]) -> Drawing {
    /// The height of the shaft's axis and its greatest radius, as multiples of the highest point.
    const AXIS: f64 = 1.4;
    const RADIUS: f64 = 0.28;
    let (unit, top) = (
        body.units().size(),
        max_of(points.iter().map(|point| point.y)).max(1e-3),
    );
    let along = match body.units() {
        Units::Millimetres => "z in mm",
        Units::Inches => "z in inches",
    };
    let length = body.height() / unit;
    let mut chart = frame(
        &Axis::linear(along, 0.0, length),
        &Axis::linear(label, 0.0, (AXIS + RADIUS) * top),
    );
    let scale = RADIUS * top / body.shape().extent();
    for tier in body.tiers() {
        let radius = tier
            .toothed_wall()
            .map_or(tier.core, |toothed| toothed.sweep.tip_reach);
        let ([low, high], half) = (tier.heights.map(|z| z / unit), scale * radius);
        let corners = [
            (low, -half),
            (high, -half),
            (high, half),
            (low, half),
            (low, -half),
        ];
        let is_gear = tier
            .step()
            .is_none_or(|step| step.carries.as_ref().is_some_and(|it| !it.is_bearing));
        let class = if is_gear { "mate tip" } else { "tip" };
        chart.line(
            class,
            corners.map(|(z, radius)| Point2::new(z, AXIS * top + radius)),
        );
    }
    for bearing in &rating.bearings {
        chart.dot("dot open", Point2::new(bearing.height / unit, AXIS * top));
        chart.key("dot open", "bearing");
    }
    let weakest = rating
        .notches
        .iter()
        .min_by(|a, b| a.least_safety().total_cmp(&b.least_safety()));
    if let Some(notch) = weakest {
        chart.dot("dot alarm", Point2::new(notch.height / unit, AXIS * top));
        chart.key("dot alarm", format!("weakest place: {}", notch.kind));
    }
    chart
}
