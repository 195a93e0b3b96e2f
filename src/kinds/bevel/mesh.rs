//! A bevel pair in mesh: where its wheel stands, its forces, and what might cure it.

use std::sync::Arc;

use truck_modeling::{Point3, Vector3};

use super::keys;
use super::keys::{BevelPlan, BevelSpec};
use super::pair::BevelPair;
use super::strength::BevelCase;
use crate::advice::teeth::NOISE;
use crate::advice::verdict::greased;
use crate::advice::{Finding, Remedy};
use crate::base::error::Problem;
use crate::base::numeric::min_of;
use crate::base::words::in_degrees;
use crate::geometry::body::HubSeat;
use crate::keys::{Origin, Review};
use crate::kinds::matched::{
    Candidates, Criterion, MILLI, MatchedCase, MatchedTeeth, MemberPlan, MemberTeeth, ShaftLoads,
    WheelPlacement,
};
use crate::rating::verdict::{Outcome, StrengthCheck, VirtualPair};
use crate::spec::Proportions;
use crate::spec::surroundings::SURROUNDINGS;

impl MatchedTeeth for BevelPair {
    type Spec = BevelSpec;
    type Plan = BevelPlan;

    const MORE_CONTACT: &str = "try more teeth, or a spiral_angle";

    fn plan(review: Review<BevelSpec>) -> Result<(BevelPlan, [MemberPlan; 2]), Vec<Problem>> {
        keys::plan(review)
    }

    fn planned_tooth(plan: &mut BevelPlan) -> &mut Proportions {
        &mut plan.tooth
    }

    fn tooth(&self) -> &Proportions {
        &self.plan.tooth
    }

    fn cut(
        _: &str,
        plan: &BevelPlan,
        members: &[MemberPlan; 2],
        extra: f64,
    ) -> Result<Self, Problem> {
        Self::new(plan, members, extra)
    }

    fn room_for_dedendum(plan: &BevelPlan) -> &'static str {
        if plan.thickness_shift == 0.0 {
            ", or a smaller pressure_angle"
        } else {
            ", or a thickness_shift nearer 0"
        }
    }

    fn member(&self, index: usize) -> MemberTeeth {
        let gear = self.gears[index];
        MemberTeeth::Generated(Arc::new(gear), HubSeat::Behind(gear.hub_length()))
    }

    fn placement(&self) -> WheelPlacement {
        let ([pinion, wheel], shaft_angle) = (&self.gears, self.plan.shaft_angle);
        let (sin, cos) = shaft_angle.sin_cos();
        let axes = [Vector3::new(-cos, 0.0, -sin), Vector3::new(-sin, 0.0, cos)];
        let apex = Vector3::unit_z() * pinion.mounting_distance;
        WheelPlacement {
            axes,
            origin: apex - axes[1] * wheel.mounting_distance,
            teeth: self.plan.teeth,
            way: -1.0,
            shaft_angle,
        }
    }

    fn contact_ratio(&self) -> f64 {
        self.transverse_contact_ratio() + self.overlap_ratio()
    }

    /// Returns the least gap between a tip cone and the mate's root cone.
    fn tip_clearance(&self) -> f64 {
        let [pinion, wheel] = self.gears.map(|gear| gear.cones);
        let gaps = |w: f64| {
            [
                -pinion.root(w) - wheel.tip(w),
                -wheel.root(w) - pinion.tip(w),
            ]
        };
        min_of([0.0, pinion.width].into_iter().flat_map(gaps))
    }

    fn tip_radii(&self) -> [f64; 2] {
        self.gears.map(|gear| gear.round)
    }

    /// Returns how far from the crown's tip its tip radius meets its flank.
    fn round_height(&self) -> f64 {
        self.gears[0].round * (1.0 - self.transverse_pressure_angle().sin())
    }

    fn remark(&self) -> Option<(&'static str, &'static str)> {
        const OWN_MATE: &str = "Curved teeth mesh with their own mate, not with a bought Gleason or Klingelnberg gear.";
        self.gears[0].trace.map(|_| ("spiral_angle", OWN_MATE))
    }

    /// The force acts at mid-face.
    fn shaft_loads(&self, torque: f64, _: Option<f64>) -> ShaftLoads {
        let cones = self.gears.map(|gear| gear.cones);
        let radii = cones.map(|cones| cones.mean_distance() * cones.pitch_angle.sin());
        let tangential = torque * MILLI / radii[0];
        // Off the pitch cone, and along it. The second changes sign with the direction of turning.
        let spiral = self.plan.spiral_angle;
        let apart = tangential * self.plan.tooth.pressure_angle.tan() / spiral.cos();
        let along = tangential * spiral.tan();
        let angles = cones.map(|cones| cones.pitch_angle.sin_cos());
        ShaftLoads {
            torque,
            output_torque: tangential * radii[1] / MILLI,
            tangential_forces: [tangential; 2],
            radial_forces: angles.map(|(sin, cos)| apart * cos + along * sin),
            axial_forces: angles.map(|(sin, cos)| apart * sin + along * cos),
        }
    }

    fn tooth_force(&self, loads: &ShaftLoads, way: f64) -> (Point3, Vector3) {
        let (pinion, spiral) = (&self.gears[0], self.plan.spiral_angle);
        let (sin, cos) = pinion.cones.pitch_angle.sin_cos();
        let (toward_the_heel, off_the_cone) =
            (Vector3::new(sin, 0.0, -cos), Vector3::new(cos, 0.0, sin));
        let apex = Point3::new(0.0, 0.0, pinion.mounting_distance);
        let normal = Vector3::unit_y() * way
            + off_the_cone * (self.plan.tooth.pressure_angle.tan() / spiral.cos())
            + toward_the_heel * (way * self.plan.hand.sign() * spiral.tan());
        let at = apex + toward_the_heel * pinion.cones.mean_distance();
        (at, normal * loads.tangential_forces[0])
    }

    /// Tredgold's gears have the radii of the back cones, and a spiral makes them larger.
    fn virtual_pair(&self, _: Option<f64>) -> VirtualPair {
        let (cones, tooth) = (self.gears.map(|gear| gear.cones), &self.plan.tooth);
        let (mean, spiral) = (cones[0].mean_distance(), self.plan.spiral_angle.cos());
        let curvatures = cones.map(|cones| 0.5 / (mean * cones.pitch_angle.tan()));
        VirtualPair {
            module: tooth.module * mean / cones[0].distance * spiral,
            curvature: (curvatures[0] + curvatures[1]) * spiral.powi(2),
            ..VirtualPair::on_a_rack(tooth, mean * cones[0].pitch_angle.sin(), cones[0].width)
        }
    }

    fn rate(&self, case: &MatchedCase<'_>) -> Outcome {
        BevelCase { pair: self, case }.outcome()
    }

    fn load_keys(members: &[MemberPlan; 2]) -> Vec<&'static str> {
        let mut keys = Vec::new();
        if members.iter().all(MemberPlan::has_material) {
            keys.extend(["life", "required_safety"]);
        }
        if members.iter().any(MemberPlan::has_polymer) {
            keys.extend(SURROUNDINGS);
        }
        let are_metals = members.iter().all(|member| member.quality.metal.is_some());
        keys.extend(are_metals.then_some("oil_viscosity"));
        keys
    }

    fn remedies(&self, _: &StrengthCheck, case: &MatchedCase<'_>, origin: &Origin) -> Vec<Remedy> {
        let rating = BevelCase { pair: self, case }.plastic();
        Vec::from_iter(rating.map(|rating| greased(&origin.name, rating.lubricant)))
    }

    fn own_finding<'a>(&self, name: &str) -> Option<Finding<'a>> {
        let cones = &self.gears[0].cones;
        let severity = 3.0 * cones.width / cones.distance - 1.0;
        let [width, distance] =
            [cones.width, cones.distance].map(|mm| self.plan.tooth.units.length(mm));
        let message = format!(
            "the face is {width} wide, over a third of the cone distance of {distance}, so its toe is \
             small and weak"
        );
        (severity > NOISE).then(|| {
            Finding::new("wide_face", name, message, "try a smaller face_width").severity(severity)
        })
    }

    fn candidates(&self, criterion: Criterion) -> Vec<Candidates> {
        let (plan, tooth, cones) = (&self.plan, &self.plan.tooth, &self.gears[0].cones);
        // What the pinion gains, the wheel loses.
        let gain = |index: usize| [1.0, -1.0][index];
        let shift = |by: f64| Candidates::modules("profile_shift", tooth, plan.shift, by);
        match criterion {
            Criterion::Undercut(index) => vec![shift(gain(index))],
            Criterion::Tip(index) | Criterion::PrintedTip(index) => vec![
                Candidates::modules(
                    "thickness_shift",
                    tooth,
                    plan.thickness_shift,
                    0.15 * gain(index),
                ),
                shift(-0.6 * gain(index)),
            ],
            Criterion::ContactRatio => vec![
                shift(if plan.teeth[0] <= plan.teeth[1] {
                    0.5
                } else {
                    -0.5
                }),
                Candidates::new("spiral_angle", in_degrees(plan.spiral_angle), 45.0, 5.0),
            ],
            Criterion::Own => vec![Candidates::length(
                "face_width",
                tooth,
                cones.width,
                cones.distance / 4.0,
            )],
            Criterion::Clearance | Criterion::Fillet => Vec::new(),
        }
    }
}
