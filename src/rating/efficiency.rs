//! The power that is lost to sliding between the teeth.

use std::f64::consts::PI;

use super::engagement::Engagement;
use super::loaded_mesh::LoadedMesh;
use crate::base::words::rounded;
use crate::keys::Side;
use crate::spec::{Duty, PairSpec};
use crate::tables::figures;

const METHOD: &str = "sliding between the teeth; no churning or bearings";

figures! {
    /// The loss in a mesh, on the worse flank. Churning, seals and bearings are left out.
    #[derive(Copy)]
    pub struct Efficiency {
        /// Ohlendorf's Hv: the share of the power that is lost, over the coefficient of friction.
        pub loss_factor: f64 = PLAIN.row("Loss factor Hv") => |loss, _| rounded(loss.loss_factor, 4),
        /// The mean coefficient of friction: that of a thermoplastic with its lubricant, or else that
        /// in mineral oil at 70 °C. `None` for oil without a speed, and for a laminate without an oil.
        pub friction: Option<f64> = PLAIN.row("Coefficient of friction") => |loss, _| {
            let oil = if loss.is_in_oil { ", in mineral oil at 70 °C" } else { "" };
            loss.friction.map(|friction| format!("{}{oil}", crate::base::words::figure(friction)))
        },
        /// The power that leaves the mesh, over that which enters it. `None` without `friction`.
        pub mesh: Option<f64> =
            SHARE.row("Efficiency of the mesh").noted(METHOD).column(Meshes, 19)
            => |loss, _| loss.mesh.map(|share| format!("{}%", rounded(100.0 * share, 2))),
        /// Whether `friction` rests on the oil's viscosity.
        #[serde(skip)]
        pub(crate) is_in_oil: bool,
    }
}

impl Efficiency {
    /// Finds the loss on the worse of the loaded flanks. Returns `None` unless the gears carry a load
    /// on parallel axes.
    pub(crate) fn new(loaded: &LoadedMesh<'_>) -> Option<Self> {
        let duty = Duty::of(&loaded.stated.load);
        let torque = duty.nominal_torque().filter(|_| !loaded.pair.is_angled())?;
        let oil = duty.speed.zip(loaded.oil_viscosity());
        let of_flank = |&side: &Side| {
            let mesh = Engagement::new(loaded.pair, side).ok()?;
            let loss_factor = loss_factor(&mesh)?;
            let in_oil = oil.map(|(speed, viscosity)| friction(&mesh, torque, speed, viscosity));
            let friction = loaded
                .stated
                .sliding
                .friction
                .or(loaded.plastic_friction())
                .or(in_oil);
            Some(Self {
                loss_factor,
                friction,
                mesh: friction.map(|friction| 1.0 - friction * loss_factor),
                is_in_oil: in_oil.is_some() && friction == in_oil,
            })
        };
        let flanks: Option<Vec<Self>> =
            loaded.stated.loaded_flanks().iter().map(of_flank).collect();
        let loss = |flank: &Self| flank.loss_factor * flank.friction.unwrap_or(1.0);
        flanks?
            .into_iter()
            .rev()
            .max_by(|a, b| loss(a).total_cmp(&loss(b)))
    }
}

/// The share of the power that a mesh or a stage passes on.
#[derive(Clone, Copy, Debug)]
pub struct MeshLoss {
    pub efficiency: f64,
    /// Whether the efficiency rests on a coefficient of friction that is only assumed.
    pub is_assumed: bool,
}

impl MeshLoss {
    /// The loss of a mesh for which none is worked out.
    pub const USUAL: Self = Self {
        efficiency: 0.98,
        is_assumed: true,
    };
    /// The coefficients of friction that are assumed in oil and without it.
    pub const OILED_FRICTION: f64 = 0.06;
    pub const DRY_FRICTION: f64 = 0.3;

    /// The loss of an involute `mesh`, for which `worked_out` is what [`Efficiency::new`] gives.
    pub fn new(mesh: &LoadedMesh<'_>, worked_out: Option<Efficiency>) -> Self {
        let usual = (mesh.oil_viscosity()).map_or(Self::DRY_FRICTION, |_| Self::OILED_FRICTION);
        let friction = mesh.plastic_friction().unwrap_or(usual);
        let [first, second] = &mesh.pair.meshing.gears;
        let assumed = match worked_out {
            Some(loss) => 1.0 - friction * loss.loss_factor,
            // Crossed flanks also slide along the teeth.
            None if mesh.pair.is_angled() => {
                let sliding = (first.helix.tan() + second.helix.tan()).abs();
                Self::USUAL.efficiency / (1.0 + friction * sliding)
            }
            None => Self::USUAL.efficiency,
        };
        let known = worked_out.and_then(|loss| loss.mesh);
        Self {
            efficiency: known.unwrap_or(assumed),
            is_assumed: known.is_none(),
        }
    }

    /// The loss of a `mesh` under its own load, or else under any torque and with no stated speed.
    pub fn whatever_the_load(mesh: &LoadedMesh<'_>) -> Self {
        let mut stated: PairSpec = mesh.stated.clone();
        if Duty::of(&stated.load).torque.is_none() {
            (stated.load.torque, stated.load.speed) = (Some(1.0), None);
        }
        let mesh = LoadedMesh {
            stated: &stated,
            ..*mesh
        };
        Self::new(&mesh, Efficiency::new(&mesh))
    }
}

/// Returns Ohlendorf's loss factor Hv = π (u + 1) / (z1 u cos βb) · (1 − εα + ε1² + ε2²), with u −
/// 1 for a ring. Returns `None` if the involutes never touch.
pub fn loss_factor(mesh: &Engagement<'_>) -> Option<f64> {
    let teeth = mesh.pair.meshing.gears[mesh.pinion].count();
    let [first, second] = mesh.tip_ratios;
    let sliding = 1.0 - mesh.transverse_ratio() + first * first + second * second;
    let factor = PI * (1.0 + mesh.sign / mesh.ratio) / (teeth * mesh.base_helix_cos) * sliding;
    (mesh.transverse_ratio() > 0.0).then_some(factor)
}

/// Schlenk's mean coefficient of friction, within the limits that go with it.
fn friction(mesh: &Engagement<'_>, torque: f64, speed: f64, viscosity: f64) -> f64 {
    let cos_transverse = mesh.transverse_angle.cos();
    let line_load = (mesh.force(torque) / (cos_transverse * mesh.width)).max(150.0);
    let working_velocity = mesh.velocity(speed) * cos_transverse / mesh.working_angle.cos();
    let sum_of_speeds = 2.0 * working_velocity.min(50.0) * mesh.working_angle.sin();
    let normal_radius = mesh.relative_radius() / mesh.base_helix_cos;
    // The formula takes the oil's dynamic viscosity, here in mPa·s at 70 °C.
    let dynamic_viscosity = 0.66 * viscosity.powf(0.78);
    // The formula takes Ra, which is about a sixth of Rz.
    let roughness = mesh.roughness() / 6.0;
    let film = (line_load / (sum_of_speeds * normal_radius)).powf(0.2);
    (0.048 * film * dynamic_viscosity.powf(-0.05) * roughness.powf(0.25)).min(0.2)
}
