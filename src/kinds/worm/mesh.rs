//! A worm pair in mesh: where its wheel stands, its forces, and what might cure it.

use std::f64::consts::{FRAC_PI_2, PI};
use std::sync::Arc;

use truck_modeling::{Point3, Vector3};

use super::keys;
use super::keys::{WormPlan, WormSpec};
use super::pair::WormPair;
use super::strength::{WormCase, cooling, wider_wheel};
use crate::advice::Remedy;
use crate::base::error::Problem;
use crate::geometry::body::HubSeat;
use crate::geometry::generated::Section;
use crate::keys::{Origin, Review};
use crate::kinds::matched::{
    Candidates, Criterion, MILLI, MatchedCase, MatchedTeeth, MemberPlan, MemberTeeth, ShaftLoads,
    WheelPlacement,
};
use crate::model::cures::budget::OWN_PARTS;
use crate::rating::verdict::{FailureMode, Outcome, StrengthCheck, VirtualPair};
use crate::spec::Proportions;

impl MatchedTeeth for WormPair {
    type Spec = WormSpec;
    type Plan = WormPlan;

    const MORE_CONTACT: &str = "try a longer worm, or more teeth";
    const UNDERCUT_EXTENT: &str = " on some of the face";

    fn plan(review: Review<WormSpec>) -> Result<(WormPlan, [MemberPlan; 2]), Vec<Problem>> {
        keys::plan(review)
    }

    fn planned_tooth(plan: &mut WormPlan) -> &mut Proportions {
        &mut plan.tooth
    }

    fn tooth(&self) -> &Proportions {
        &self.plan.tooth
    }

    fn cut(_: &str, plan: &WormPlan, _: &[MemberPlan; 2], extra: f64) -> Result<Self, Problem> {
        Self::new(plan, extra)
    }

    /// The wheel's width is settled in the plan, so that the wheel to print has the same.
    fn settle(&self, plan: &mut WormPlan) -> Result<bool, Problem> {
        let width = self.proved_width()?;
        plan.toothed_width = Some(width);
        Ok(width != self.wheel.width)
    }

    fn room_for_dedendum(_: &WormPlan) -> &'static str {
        ", a larger pitch_diameter, or a smaller pressure_angle"
    }

    /// A doubtful wheel costs far more, since its solid must be made to see that it can be.
    fn cost(&self) -> usize {
        OWN_PARTS * if self.wheel.is_doubtful() { 50 } else { 1 }
    }

    fn member(&self, index: usize) -> MemberTeeth {
        match index {
            0 => MemberTeeth::Generated(Arc::new(self.worm), HubSeat::OnTop),
            _ => {
                let seat = self.shoulder().map_or(HubSeat::OnTop, HubSeat::OnShoulders);
                MemberTeeth::Generated(Arc::new(self.wheel), seat)
            }
        }
    }

    fn placement(&self) -> WheelPlacement {
        let (worm, wheel) = (&self.worm, &self.wheel);
        WheelPlacement {
            axes: [-Vector3::unit_x(), Vector3::unit_y()],
            origin: Vector3::new(wheel.distance, -self.face_width() / 2.0, worm.length / 2.0),
            teeth: [self.plan.starts, self.plan.teeth],
            way: -self.plan.hand.sign(),
            shaft_angle: FRAC_PI_2,
        }
    }

    /// Returns the contact ratio in the wheel's mid-plane, where the worm is a rack that ends with
    /// its thread.
    fn contact_ratio(&self) -> f64 {
        let (worm, wheel) = (&self.worm, &self.wheel);
        let (sin, cos) = worm.thread.slope(worm.thread.pitch_radius).atan().sin_cos();
        let pitch_radius = wheel.pitch_radius();
        // This gives the distance from the pitch point, along the line of action, to where a circle
        // of the wheel cuts that line.
        let along =
            |r: f64| (r * r - (pitch_radius * cos).powi(2)).max(0.0).sqrt() - pitch_radius * sin;
        let section = Section::new(wheel, wheel.width / 2.0, None);
        let worm_tip = (wheel.distance - worm.tip_radius - pitch_radius) / sin;
        let thread_end = worm.length / 2.0 / cos;
        let from = along(section.flanks.left.foot())
            .max(worm_tip)
            .max(-thread_end);
        let to = along(section.top).min(thread_end);
        (to - from).max(0.0) / (PI * worm.thread.module * cos)
    }

    fn tip_radii(&self) -> [f64; 2] {
        [self.worm.round.radius, self.wheel.round.radius]
    }

    /// Returns how far from its tip a tool's tip radius meets its flank: the greater of the worm's
    /// tool and the hob.
    fn round_height(&self) -> f64 {
        self.worm.round.height().max(self.wheel.round.height())
    }

    fn remark(&self) -> Option<(&'static str, &'static str)> {
        const TRIMMED: &str = "The wheel is wider than its hob can cut, so its corners are turned down to the root. The rating counts only the toothed width.";
        self.shoulder().map(|_| ("face_width", TRIMMED))
    }

    fn efficiency(&self, speed: Option<f64>) -> Option<f64> {
        Some(self.efficiencies(speed)[0].max(f64::EPSILON))
    }

    /// The worm drives, and friction tilts the force by the friction angle ρ′.
    fn shaft_loads(&self, torque: f64, speed: Option<f64>) -> ShaftLoads {
        let (thread, friction) = (&self.worm.thread, self.friction_angle(speed));
        let tilt = thread.lead_angle() + friction;
        let around_worm = torque * MILLI / thread.pitch_radius;
        let along_worm = (around_worm / tilt.tan()).max(0.0);
        let apart =
            around_worm * self.plan.tooth.pressure_angle.tan() * friction.cos() / tilt.sin();
        ShaftLoads {
            torque,
            output_torque: along_worm * self.wheel.pitch_radius() / MILLI,
            tangential_forces: [around_worm, along_worm],
            radial_forces: [apart; 2],
            axial_forces: [along_worm, around_worm],
        }
    }

    fn tooth_force(&self, loads: &ShaftLoads, way: f64) -> (Point3, Vector3) {
        let at = Point3::new(self.worm.thread.pitch_radius, 0.0, self.worm.length / 2.0);
        // A shifted wheel takes its torque on another radius than its reference circle's.
        let along = loads.output_torque * MILLI / (self.wheel.distance - at.x);
        let thrust = -way * self.plan.hand.sign() * along;
        (
            at,
            Vector3::new(
                loads.radial_forces[0],
                way * loads.tangential_forces[0],
                thrust,
            ),
        )
    }

    /// In the wheel's mid-plane the worm is a rack.
    fn virtual_pair(&self, speed: Option<f64>) -> VirtualPair {
        VirtualPair {
            force_per_torque: self.shaft_loads(1.0, speed).tangential_forces[1],
            curvature: 0.5 / self.wheel.pitch_radius(),
            sharing: self.contact_ratio().max(1.0),
            ..VirtualPair::on_a_rack(
                self.tooth(),
                self.worm.thread.pitch_radius,
                self.wheel.width,
            )
        }
    }

    fn rate(&self, case: &MatchedCase<'_>) -> Outcome {
        WormCase::new(self, case).outcome()
    }

    fn load_keys(members: &[MemberPlan; 2]) -> Vec<&'static str> {
        let mut keys = Vec::from_iter(
            members
                .iter()
                .all(MemberPlan::has_material)
                .then_some("required_safety"),
        );
        if keys::is_bronze(&members[1]) {
            keys.extend(["life", "ambient", "enclosure", "enclosure.fan"]);
        } else if members[1].has_polymer() {
            keys.extend(["life", "ambient"]);
        }
        keys
    }

    fn remedies(
        &self,
        check: &StrengthCheck,
        case: &MatchedCase<'_>,
        origin: &Origin,
    ) -> Vec<Remedy> {
        if check.mode != FailureMode::Heat {
            return vec![wider_wheel(self, check.margin(), origin)];
        }
        let rating = WormCase::new(self, case).agma6034();
        rating.map_or(Vec::new(), |rating| {
            cooling(&rating, check.margin(), case, &origin.name)
        })
    }

    fn candidates(&self, criterion: Criterion) -> Vec<Candidates> {
        let (tooth, wheel) = (&self.plan.tooth, &self.wheel);
        // Beside a stated centre distance a shift is refused, and so is not offered.
        let shift =
            |to: f64| Candidates::new("profile_shift", self.shift() / tooth.module, to, 0.01);
        let throat = 2.0 * (wheel.distance - wheel.throat_radius);
        match criterion {
            Criterion::Undercut(_) => vec![shift(1.0)],
            Criterion::ContactRatio => {
                let length = self.worm.length;
                vec![Candidates::length(
                    "length",
                    tooth,
                    length,
                    length + 12.0 * tooth.module,
                )]
            }
            Criterion::Tip(1) | Criterion::PrintedTip(1) => vec![
                Candidates::length("outer_diameter", tooth, 2.0 * wheel.outer_radius, throat),
                shift(-1.0),
            ],
            _ => Vec::new(),
        }
    }
}
