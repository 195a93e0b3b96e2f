//! ISO 6336-1: what raises the load on a tooth over its nominal share.

use super::dynamic::{self, Excitation, SUPERCRITICAL};
use super::mesh::{RatedPair, contact_ratio_factor, tolerances};
use crate::base::numeric::{max_of, min_of};
use crate::rating::ShaftTilt;
use crate::tables::figures;

figures! {
    /// The load factors of ISO 6336-1, and the figures that they come from.
    #[derive(Copy)]
    pub struct LoadFactors {
        /// KA: the factor for shocks from outside. It is the pair's `service_factor`.
        pub application as "KA": f64 = PLAIN.row("Application KA"),
        /// Kγ: the factor for planets that share the load unequally. It is 1 on a pair.
        pub mesh_load as "Kgamma": f64 =
            PLAIN.row("Sharing between planets Kγ")
            => |load, _| (load.mesh_load > 1.0).then(|| crate::base::words::figure(load.mesh_load)),
        /// KV: the factor for the vibration of the teeth, by method B.
        pub dynamic as "KV": f64 = PLAIN.row("Dynamic KV"),
        /// KHβ: the factor for uneven load along the face, by method C.
        pub face_load as "KHbeta": f64 = PLAIN.row("Face load KHβ"),
        /// KFβ: what uneven load along the face does to the root.
        pub root_face_load as "KFbeta": f64 = PLAIN.row("Face load on the root KFβ"),
        /// KHα: the factor for uneven load between the teeth, by method B.
        pub transverse_load as "KHalpha": f64 = PLAIN.row("Transverse load KHα"),
        /// KFα: what uneven load between the teeth does to the root.
        pub root_transverse_load as "KFalpha": f64 = PLAIN.row("Transverse load on the root KFα"),
        /// c′: the stiffness of one pair of teeth, in N/(mm·µm).
        pub single_stiffness: f64 = STIFFNESS.row("Stiffness of one pair c′"),
        /// cγ: the mean stiffness of all the teeth in mesh, in N/(mm·µm).
        pub mesh_stiffness: f64 = STIFFNESS.row("Stiffness of the mesh cγ"),
        /// N: the speed over that of the main resonance.
        pub resonance_ratio: f64 = PLAIN.row("Speed over resonance N"),
        /// fsh: the misalignment that the pinion's bending and twisting give, in µm.
        pub shaft_misalignment as "fsh_um": f64 = MICRONS.row("Misalignment by the shaft fsh"),
        /// Fβy: all the misalignment that is left after running in, in µm.
        pub effective_misalignment as "Fbetay_um": f64 = MICRONS.row("Misalignment after running in"),
        /// KA Kγ Ft / b, in N/mm.
        #[serde(skip)]
        pub(super) line_load: f64,
    }
}

impl LoadFactors {
    /// Finds the load factors under the nominal tangential `force` in N, with the first gear at
    /// `speed` in rpm. Each depends on those before it: KV by method B, KHβ by method C, and then
    /// KHα by method B. A factor that the pair states replaces the computed one.
    pub(super) fn new(mesh: &RatedPair<'_>, force: f64, speed: f64) -> Self {
        let (engagement, stated) = (&mesh.engagement, mesh.factors());
        let transverse_ratio = engagement.transverse_ratio();
        let total_ratio = engagement.total_ratio();
        let velocity = engagement.velocity(speed);
        let application = mesh.stated.load.service_factor.unwrap_or(1.0);
        let line_load = application * mesh.conditions.sharing * force / engagement.width;

        // Lightly loaded teeth touch on their high spots only.
        let bedding = (line_load / 100.0).min(1.0).powf(0.25);
        let single_stiffness = mesh.elasticity.single_stiffness * bedding;
        let mesh_stiffness = single_stiffness * (0.75 * transverse_ratio + 0.25);

        let resonance_ratio = dynamic::resonance_ratio(mesh, mesh_stiffness, speed);
        let excitation = Excitation::new(mesh, line_load / single_stiffness, velocity);
        let by_method = excitation.factor(resonance_ratio, line_load, total_ratio);
        let dynamic = stated.dynamic.unwrap_or(by_method);

        let mean_load = line_load * dynamic;
        let shaft_misalignment = shaft_misalignment(mesh, mean_load);
        let initial = initial_misalignment(mesh, mean_load, shaft_misalignment);
        let worn = (mesh.running_in(initial, velocity)).map(|worn| initial.min(2.0 * worn));
        let effective_misalignment = initial - (worn[0] + worn[1]) / 2.0;
        let tilt = 0.85 * mesh_stiffness * effective_misalignment / (2.0 * mean_load);
        // From a tilt of 1, one end of the face carries nothing.
        let by_method = if tilt < 1.0 {
            1.0 + tilt
        } else {
            2.0 * tilt.sqrt()
        };
        let face_load = stated.face_load.unwrap_or(by_method);

        let deviation = (mesh.base_pitch_deviation()).max(mesh.deviation(|of| of.profile_form));
        let miss = mesh_stiffness * mesh.run_in(deviation, velocity) / (mean_load * face_load);
        let uneven = uneven_sharing(miss, total_ratio);
        // At worst one pair of teeth carries all, which undoes the credit for sharing the load.
        let transverse_load = |credit: f64| {
            let by_method = uneven.min(total_ratio / credit).max(1.0);
            stated.transverse_load.unwrap_or(by_method)
        };
        Self {
            application,
            mesh_load: mesh.conditions.sharing,
            dynamic,
            face_load,
            root_face_load: face_load.powf(root_exponent(mesh)),
            transverse_load: transverse_load(
                transverse_ratio
                    * contact_ratio_factor(transverse_ratio, engagement.helical_share()).powi(2),
            ),
            root_transverse_load: transverse_load(0.25 * transverse_ratio + 0.75),
            single_stiffness,
            mesh_stiffness,
            resonance_ratio,
            shaft_misalignment,
            effective_misalignment,
            line_load,
        }
    }

    /// Returns the product of the load factors for the flank, KA Kγ KV KHβ KHα.
    pub(crate) fn on_flank(&self) -> f64 {
        self.application * self.mesh_load * self.dynamic * self.face_load * self.transverse_load
    }

    /// Returns the product of the load factors for the root, KA Kγ KV KFβ KFα.
    pub(crate) fn on_root(&self) -> f64 {
        self.application
            * self.mesh_load
            * self.dynamic
            * self.root_face_load
            * self.root_transverse_load
    }

    /// The speeds at which the main resonance starts and ends, if `speed` lies between them.
    pub(super) fn resonant_speeds(&self, speed: f64) -> Option<[f64; 2]> {
        let (ratio, start) = (
            self.resonance_ratio,
            dynamic::resonance_start(self.line_load),
        );
        (start < ratio && ratio < SUPERCRITICAL)
            .then(|| [start, SUPERCRITICAL].map(|limit| speed * limit / ratio))
    }
}

/// Returns the misalignment fsh in µm that the bending and twisting of the pinion and its shaft
/// give, under the `mean_load` in N/mm.
fn shaft_misalignment(mesh: &RatedPair<'_>, mean_load: f64) -> f64 {
    let slenderness = mesh.engagement.pair.helix_width() / mesh.engagement.pinion_diameter;
    let (rate, twist) = if mesh.gears()[0].reference.herringbone {
        (0.046, 1.2)
    } else {
        (0.023, 0.7)
    };
    let scale = rate * mean_load * slenderness.powi(2);
    let by_formula = (twist + shaft_bending(mesh)).abs();
    let real = real_misalignment(mesh, mean_load, scale * twist);
    let is_stated = mesh.stated.own.pinion_shaft.is_some();
    let estimate = (real.is_none() || is_stated).then_some(scale * by_formula);
    max_of(real.into_iter().chain(estimate)) + 0.3 * scale
}

/// Returns the misalignment in µm that the bending of the gears' own shafts gives together with the pinion's
/// `twist`, on the worse flank. It is `None` if neither gear is on a shaft that is rated.
///
/// The twist puts the load at the end of the face that the torque comes from. A shaft that opens the flanks
/// there makes up for that, but only where that end is known and the teeth have one hand.
fn real_misalignment(mesh: &RatedPair<'_>, mean_load: f64, twist: f64) -> Option<f64> {
    let (engagement, tilts) = (&mesh.engagement, mesh.conditions.shaft_tilts);
    let torque = mean_load * engagement.width / engagement.force(1.0);
    let has_one_hand = !mesh.gears()[0].reference.herringbone;
    let with_twist = |tilt: ShaftTilt| {
        let opening = 1e3 * tilt.opening * torque * engagement.pair.helix_width();
        let side = tilt.torque_sides[engagement.pinion].filter(|_| has_one_hand);
        side.map_or(twist + opening.abs(), |side| (twist - side * opening).abs())
    };
    [tilts.left, tilts.right]
        .into_iter()
        .flatten()
        .map(with_twist)
        .reduce(f64::max)
}

/// Returns the shaft's term in fsh, K′ l s d1² / dsh⁴. It is 0 for a pinion half way between its
/// bearings.
fn shaft_bending(mesh: &RatedPair<'_>) -> f64 {
    let Some(shaft) = &mesh.stated.own.pinion_shaft else {
        return 0.0;
    };
    let Some((span, diameter)) = shaft.span.zip(shaft.diameter) else {
        return 0.0;
    };
    let pinion_diameter = mesh.engagement.pinion_diameter;
    let is_solid = !mesh.conditions.bored[mesh.engagement.pinion];
    let offset = shaft.offset.unwrap_or(0.0);
    let lever = match shaft.overhang {
        Some(overhang) => 1.33 * overhang,
        // The pinion stiffens its shaft.
        None if is_solid && pinion_diameter >= 1.15 * diameter => 0.48 * offset,
        None => 0.8 * offset,
    };
    lever * span * pinion_diameter.powi(2) / diameter.powi(4)
}

/// Returns the misalignment Fβx before running in, in µm.
fn initial_misalignment(mesh: &RatedPair<'_>, mean_load: f64, by_shaft: f64) -> f64 {
    let [first, second] = mesh.tolerances.map(|tolerances| tolerances.helix_slope);
    let by_making = first.hypot(second);
    // Enough crowning halves each part of the misalignment.
    let weight = |to_cover: f64| {
        if mesh.crowning() >= to_cover / 2.0 {
            0.5
        } else {
            1.0
        }
    };
    let elastic = 1.33 * weight(by_making + by_shaft) * by_shaft;
    let own = if mesh.stated.own.pattern_checked == Some(true) {
        let in_class_5 = [0, 1].map(|index| tolerances(&mesh.engagement.pair, index, 5));
        (elastic - max_of(in_class_5.map(|of| of.helix_slope))).abs()
    } else {
        elastic + weight(by_making) * by_making
    };
    let stated = 1e3 * mesh.stated.own.misalignment.unwrap_or(0.0).abs();
    max_of([own + stated, 0.005 * mean_load, first.max(second) / 2.0])
}

/// Returns the exponent NF that turns KHβ into KFβ. A tooth spreads a peak of load on its way to
/// the root, and a deeper tooth spreads it more.
fn root_exponent(mesh: &RatedPair<'_>) -> f64 {
    let slenderness = mesh
        .gears()
        .map(|gear| gear.reference.helix_width() / gear.depth());
    let slenderness = min_of(slenderness).max(3.0);
    slenderness.powi(2) / (1.0 + slenderness + slenderness.powi(2))
}

/// Returns KHα by method B, before its limits. `miss` is the deviation of the pitch over the teeth's
/// deflection.
pub fn uneven_sharing(miss: f64, total_ratio: f64) -> f64 {
    if total_ratio <= 2.0 {
        total_ratio / 2.0 * (0.9 + 0.4 * miss)
    } else {
        0.9 + 0.4 * miss * (2.0 * (total_ratio - 1.0) / total_ratio).sqrt()
    }
}
