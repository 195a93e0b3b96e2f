//! What a drawing shows of the way in which a bevel, worm or face pair is mounted.

use crate::figures::{FamilyFigures, PartFigures};

#[derive(Clone, Copy, Debug, Default)]
pub struct Marks {
    /// The height of a bevel's apex, a worm wheel's mid-plane, or the axis of a face gear's pinion.
    pub mounting_distance: Option<f64>,
    /// Of the reference surface, where the teeth are no involute gear's.
    pub pitch_radius: Option<f64>,
    /// That surface is a cone whose apex lies at the mounting distance, with this half angle.
    pub pitch_angle: Option<f64>,
}

impl Marks {
    pub fn of(family: &FamilyFigures, part: PartFigures<'_>) -> Self {
        let (mounting_distance, diameter, angle) = match (part, family) {
            (PartFigures::Bevel(gear), _) => (
                Some(gear.mounting_distance),
                Some(gear.pitch_diameter),
                Some(gear.pitch_angle),
            ),
            (PartFigures::Worm(worm), _) => (None, Some(worm.pitch_diameter), None),
            (PartFigures::WormWheel(wheel), _) => (
                Some(wheel.face_width / 2.0),
                Some(wheel.pitch_diameter),
                None,
            ),
            (_, FamilyFigures::Face(pair)) => (Some(pair.axis_height), None, None),
            _ => (None, None, None),
        };
        Self {
            mounting_distance,
            pitch_radius: diameter.map(|diameter| diameter / 2.0),
            pitch_angle: angle.map(f64::to_radians),
        }
    }
}
