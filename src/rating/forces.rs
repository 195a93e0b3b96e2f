//! The forces between the teeth of a loaded pair, and the speed at which they act.

use std::f64::consts::TAU;

use truck_modeling::{Point3, Transform, Vector3};

use crate::geometry::involute::Reference;
use crate::keys::{Flanks, Side};
use crate::mating::{Meshing, PairKind, inverse};

/// The components of the tooth force in N, each on the worse flank. Lists of two follow the pair's
/// gears.
pub struct Forces {
    /// The tangential force at each gear's reference circle.
    pub tangential: [f64; 2],
    pub radial: [f64; 2],
    pub axial: [f64; 2],
}

impl Forces {
    /// Resolves the tooth force under `torque` in N·m on the first gear. The whole force is normal
    /// to the flank, and leans by the working pressure angle. So Fr = Ft sin αw / cos αt along the
    /// line of centres, and Fa = Ft tan βb / cos αt, which without a cone is Ft tan β.
    pub fn new(meshing: &Meshing, torque: f64) -> Self {
        let [first, second] = &meshing.gears;
        let tangential = tangential_force(first, torque);
        let on_first = on_shaft(first, tangential, |side| meshing.working_angle(side));
        // Parallel shafts take equal and opposite forces. Angled gears share only the normal force,
        // and each splits it by its own angles.
        let (own, on_second) = if meshing.layout == PairKind::Angled {
            let own = tangential * second.helix.cos() / first.helix.cos();
            (
                own,
                on_shaft(second, own, |side| second.transverse_angle(side)),
            )
        } else {
            (tangential, on_first)
        };
        Self {
            tangential: [tangential, own],
            radial: [on_first.0, on_second.0],
            axial: [on_first.1, on_second.1],
        }
    }
}

/// Returns where the tooth force acts on each gear, and that force on the second one in N, all in the
/// first gear's frame. The first gear drives with this `torque` in N·m, counter-clockwise if it is positive.
///
/// The force is normal to the flank. So its part along the axis follows from how the flank's angle about
/// the axis changes with the height, through the helix and through a beveloid's taper.
pub fn tooth_forces(meshing: &Meshing, torque: f64) -> ([Point3; 2], Vector3) {
    let [first, second] = &meshing.gears;
    let side = if torque > 0.0 {
        Side::Left
    } else {
        Side::Right
    };
    let ([radius, mate_radius], middle) = (meshing.rolling_radii(), first.middle());
    let half_thickness = |z: f64| first.flank(side, z).angle_at(radius);
    let taper = half_thickness(middle + 0.5) - half_thickness(middle - 0.5);
    let helix = if first.herringbone {
        0.0
    } else {
        first.twist_rate()
    };
    let tangential = 1e3 * torque / radius;
    let force = Vector3::new(
        tangential.abs() * meshing.working_angle(side).tan(),
        tangential,
        -radius * (tangential * helix + tangential.abs() * taper),
    );
    let own = Point3::new(radius, 0.0, middle);
    if meshing.layout != PairKind::Angled {
        return ([own; 2], force);
    }
    // Angled gears each take the force on their own reference circle, where they face the mate.
    let facing = Point3::new(radius + first.shift, 0.0, middle);
    let facing = inverse(meshing.placement).transform_point(facing);
    let scale = mate_radius / facing.x.hypot(facing.y);
    let other = Point3::new(scale * facing.x, scale * facing.y, second.middle());
    ([own, meshing.placement.transform_point(other)], force)
}

/// The radial and the axial force on a gear that takes this `tangential` one.
fn on_shaft(gear: &Reference, tangential: f64, working_angle: impl Fn(Side) -> f64) -> (f64, f64) {
    let transverse = |side: Side| tangential / gear.transverse_angle(side).cos();
    let radial = Flanks::from_fn(|side| transverse(side) * working_angle(side).sin());
    let axial = Flanks::from_fn(|side| transverse(side) * gear.base_helix_cos(side).acos().tan());
    // The thrusts of a herringbone's halves cancel.
    let has_thrust = !gear.herringbone && (gear.helix != 0.0 || gear.cone > 0.0);
    (radial.max(), if has_thrust { axial.max() } else { 0.0 })
}

/// Returns the tangential force Ft = 2 T / d in N, under `torque` in N·m.
pub fn tangential_force(gear: &Reference, torque: f64) -> f64 {
    torque * 1e3 / gear.radius
}

/// The speed of the reference circle in m/s, at `speed` in rpm.
pub fn pitch_line_speed(gear: &Reference, speed: f64) -> f64 {
    speed * TAU * gear.radius / 60e3
}
