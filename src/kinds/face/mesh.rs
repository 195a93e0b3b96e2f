//! A face pair in mesh: where its wheel stands, its forces, and what might cure it.

use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;

use truck_modeling::{Point3, Vector3};

use super::keys;
use super::keys::{FacePlan, FaceSpec};
use super::pair::FacePair;
use crate::base::error::Problem;
use crate::geometry::body::HubSeat;
use crate::keys::{Review, Side, member_name};
use crate::kinds::matched::{
    Candidates, Criterion, MILLI, MatchedCase, MatchedTeeth, MemberPlan, MemberTeeth, ShaftLoads,
    WheelPlacement,
};
use crate::rating::verdict::{ELSEWHERE, Gap, Outcome, VirtualPair};
use crate::spec::Proportions;

impl MatchedTeeth for FacePair {
    type Spec = FaceSpec;
    type Plan = FacePlan;

    const MORE_CONTACT: &str = "try more teeth on the pinion";

    fn plan(review: Review<FaceSpec>) -> Result<(FacePlan, [MemberPlan; 2]), Vec<Problem>> {
        keys::plan(review)
    }

    fn planned_tooth(plan: &mut FacePlan) -> &mut Proportions {
        &mut plan.tooth
    }

    fn tooth(&self) -> &Proportions {
        &self.plan.tooth
    }

    fn cut(
        name: &str,
        plan: &FacePlan,
        [pinion, _]: &[MemberPlan; 2],
        extra: f64,
    ) -> Result<Self, Problem> {
        Self::new(plan, &member_name(name, Some("pinion")), pinion, extra)
    }

    fn room_for_dedendum(_: &FacePlan) -> &'static str {
        ", more cutter_teeth, or a smaller pressure_angle"
    }

    fn member(&self, index: usize) -> MemberTeeth {
        // The pinion ends a module inside the ring of teeth.
        let free = self.wheel.inner_radius - self.wheel.module;
        match index {
            0 => MemberTeeth::Spur(Arc::new(self.pinion.clone())),
            _ => MemberTeeth::Generated(Arc::new(self.wheel), HubSeat::Within(free)),
        }
    }

    fn placement(&self) -> WheelPlacement {
        let back = self.pinion.reference.radius + self.wheel.pitch_plane();
        WheelPlacement {
            axes: [-Vector3::unit_z(), -Vector3::unit_x()],
            origin: Vector3::new(back, 0.0, self.wheel.outer_radius + self.wheel.module),
            teeth: self.plan.teeth,
            way: -1.0,
            shaft_angle: FRAC_PI_2,
        }
    }

    /// Returns the contact ratio in the plane through the wheel's pitch circle, or in the nearest
    /// plane that its ring has. There the wheel is a rack, and a pinion with fewer teeth than the
    /// shaper touches it nowhere else.
    fn contact_ratio(&self) -> f64 {
        let (wheel, pinion) = (&self.wheel, &self.pinion.reference);
        let ratio = f64::from(wheel.teeth) / pinion.count();
        let plane = (ratio * pinion.radius).clamp(wheel.inner_radius, wheel.outer_radius);
        let (rolling, base) = (plane / ratio, pinion.base_radius(Side::Left));
        let unwound = |r: f64| (r * r - base * base).max(0.0).sqrt();
        let sin = (unwound(rolling) / rolling).max(f64::EPSILON);
        let section = self.pinion.section(pinion.middle());
        // Both ends of the path of contact are measured from the pinion's base circle.
        let wheel_tip = unwound(rolling) - (rolling - pinion.radius + wheel.tip_height) / sin;
        let from = wheel_tip.max(unwound(section.flanks.left.form_radius()));
        (unwound(section.top) - from).max(0.0) / (base * pinion.pitch())
    }

    fn tip_radii(&self) -> [f64; 2] {
        [
            self.pinion.cutter.tip_rounding.left,
            self.wheel.shaper.round,
        ]
    }

    fn round_height(&self) -> f64 {
        self.wheel.shaper.round_height()
    }

    fn shaft_loads(&self, torque: f64, _: Option<f64>) -> ShaftLoads {
        let [pinion, wheel] = self.plan.teeth.map(f64::from);
        let tangential = torque * MILLI / self.pinion.reference.radius;
        let apart = tangential * self.plan.tooth.pressure_angle.tan();
        ShaftLoads {
            torque,
            output_torque: torque * wheel / pinion,
            tangential_forces: [tangential; 2],
            radial_forces: [apart, 0.0],
            axial_forces: [0.0, apart],
        }
    }

    fn tooth_force(&self, loads: &ShaftLoads, way: f64) -> (Point3, Vector3) {
        let (radius, wheel) = (self.pinion.reference.radius, self.placement());
        let at = Point3::new(radius, 0.0, wheel.origin.z - wheel.ratio() * radius);
        (
            at,
            Vector3::new(
                loads.radial_forces[0],
                way * loads.tangential_forces[0],
                0.0,
            ),
        )
    }

    /// A face gear is a rack that is bent into a ring.
    fn virtual_pair(&self, _: Option<f64>) -> VirtualPair {
        let width = self.wheel.outer_radius - self.wheel.inner_radius;
        VirtualPair::on_a_rack(self.tooth(), self.pinion.reference.radius, width)
    }

    fn rate(&self, _: &MatchedCase<'_>) -> Outcome {
        Outcome::without_figures(
            "estimate",
            Gap::new("gearcut has no method for face gears", ELSEWHERE),
        )
    }

    fn candidates(&self, criterion: Criterion) -> Vec<Candidates> {
        let (tooth, wheel) = (&self.plan.tooth, &self.wheel);
        let [inner, outer] = [wheel.inner_radius, wheel.outer_radius].map(|radius| 2.0 * radius);
        match criterion {
            Criterion::Tip(1) | Criterion::PrintedTip(1) => vec![
                Candidates::length("outer_diameter", tooth, outer, inner + 2.0 * tooth.module),
                Candidates::length("inner_diameter", tooth, inner, outer - 2.0 * tooth.module),
            ],
            _ => Vec::new(),
        }
    }
}
