//! What the teeth of one kind of matched pair have to say. All else follows from that.

use std::f64::consts::{PI, TAU};
use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use truck_modeling::{Matrix4, Point3, Rad, Vector3};

use super::candidates::{Candidates, Criterion};
use super::member::MemberPlan;
use crate::advice::{Finding, Remedy};
use crate::base::error::Problem;
use crate::geometry::body::HubSeat;
use crate::geometry::generated::Generated;
use crate::geometry::involute::Gear;
use crate::keys::{Origin, Review};
use crate::model::Kind;
use crate::model::cures::budget::OWN_PARTS;
use crate::rating::Stock;
use crate::rating::verdict::{Outcome, StrengthCheck, VirtualPair};
use crate::spec::{DutyKeys, Proportions};
use crate::tables::figures;

/// The teeth of both parts of a matched pair, as they are cut.
pub trait MatchedTeeth: Sized + Debug + Send + Sync + UnwindSafe + RefUnwindSafe + 'static {
    type Spec: Kind;
    /// The keys that shape the teeth, once they are sound.
    type Plan: Clone + Debug + Send + Sync + UnwindSafe + RefUnwindSafe;

    /// How much of the face any undercut covers, as the end of a sentence.
    const UNDERCUT_EXTENT: &str = " over the whole face";
    /// What to try if the contact ratio is too low.
    const MORE_CONTACT: &str;

    /// Checks the rules between the table's keys.
    fn plan(review: Review<Self::Spec>) -> Result<(Self::Plan, [MemberPlan; 2]), Vec<Problem>>;

    fn planned_tooth(plan: &mut Self::Plan) -> &mut Proportions;

    /// Cuts both parts of the table called `name`. `extra` is added to the backlash of each.
    fn cut(
        name: &str,
        plan: &Self::Plan,
        members: &[MemberPlan; 2],
        extra: f64,
    ) -> Result<Self, Problem>;

    /// Makes sure that these nominal teeth will build. If that takes other sizes, it settles them in
    /// the `plan` and returns `true`, so that the teeth are cut again.
    fn settle(&self, _plan: &mut Self::Plan) -> Result<bool, Problem> {
        Ok(false)
    }

    /// What else leaves a cutter's teeth more room at their tips, besides a smaller dedendum.
    fn room_for_dedendum(plan: &Self::Plan) -> &'static str;

    /// What cutting the pair counts against the budget of a search for cures.
    fn cost(&self) -> usize {
        OWN_PARTS
    }

    fn tooth(&self) -> &Proportions;

    /// The teeth of the first part for an `index` of 0, and those of the wheel for 1.
    fn member(&self, index: usize) -> MemberTeeth;

    fn placement(&self) -> WheelPlacement;

    /// How many teeth share the load, on average.
    fn contact_ratio(&self) -> f64;

    /// The least gap between the tips and the mate's roots.
    fn tip_clearance(&self) -> f64 {
        self.tooth().dedendum - self.tooth().addendum
    }

    /// The tip radius of each part's cutter.
    fn tip_radii(&self) -> [f64; 2];

    /// How far from a cutter's tip its tip radius meets its flank.
    fn round_height(&self) -> f64;

    /// The share of the power that the mesh passes on at this `speed` in rpm, if the kind works that out.
    fn efficiency(&self, _speed: Option<f64>) -> Option<f64> {
        None
    }

    /// The key and the words of anything that the pair's user should know.
    fn remark(&self) -> Option<(&'static str, &'static str)> {
        None
    }

    /// The forces under a `torque` in N·m on the first part, which turns at `speed` in rpm.
    fn shaft_loads(&self, torque: f64, speed: Option<f64>) -> ShaftLoads;

    /// Where the first part pushes the wheel under these `loads`, and that force in N, both in the first
    /// part's frame. `way` is 1 if the first part turns counter-clockwise, and otherwise −1.
    fn tooth_force(&self, loads: &ShaftLoads, way: f64) -> (Point3, Vector3);

    /// The spur gears that stand for the pair in an estimate, at this `speed` in rpm.
    fn virtual_pair(&self, speed: Option<f64>) -> VirtualPair;

    /// What the method of the parts' materials makes of the pair, which has a load.
    fn rate(&self, case: &MatchedCase<'_>) -> Outcome;

    /// The keys of a load that the rating of these `members` reads, where not every pair's does.
    fn load_keys(_members: &[MemberPlan; 2]) -> Vec<&'static str> {
        Vec::new()
    }

    /// The cures that only this kind has for a `check` that fails. `origin` is the pair's table.
    fn remedies(
        &self,
        _check: &StrengthCheck,
        _case: &MatchedCase<'_>,
        _origin: &Origin,
    ) -> Vec<Remedy> {
        Vec::new()
    }

    /// The finding of [`Criterion::Own`] on the pair called `name`, if the kind has one.
    fn own_finding<'a>(&self, _name: &str) -> Option<Finding<'a>> {
        None
    }

    /// The keys of this kind that might meet a `criterion`, the best first.
    fn candidates(&self, criterion: Criterion) -> Vec<Candidates>;
}

/// What a matched pair is made of, and what it has to carry.
#[derive(Clone)]
pub struct MatchedCase<'a> {
    pub stocks: [Stock<'a>; 2],
    pub load: DutyKeys,
    /// What `[print]` takes off the thickness of each part's teeth as they are rated, in mm.
    pub thinning: [f64; 2],
    /// The thickness of each part's rim under its roots in mm, unless the part is solid.
    pub rims: [Option<f64>; 2],
}

/// The teeth of one part of a matched pair.
pub enum MemberTeeth {
    Spur(Arc<Gear>),
    /// Teeth that are known only as their cutter's envelope, with the place of their hub.
    Generated(Arc<dyn Generated>, HubSeat),
}

/// Where the wheel of a matched pair stands, and how it turns. The first part stays in its own frame.
#[derive(Clone, Copy, Debug)]
pub struct WheelPlacement {
    /// The wheel's X and Z axes, with a tooth on X where the first part has one.
    pub axes: [Vector3; 2],
    pub origin: Vector3,
    /// The teeth of the first part and of the wheel.
    pub teeth: [u32; 2],
    /// +1 if both turn the same way about their own axes, and otherwise −1.
    pub way: f64,
    pub shaft_angle: f64,
}

impl WheelPlacement {
    /// The turns of the first part for one of the wheel.
    pub fn ratio(&self) -> f64 {
        f64::from(self.teeth[1]) / f64::from(self.teeth[0])
    }

    /// Where both parts stand once the first has turned by `pitches`.
    pub fn rolled(&self, pitches: f64) -> [Matrix4; 2] {
        let ([first, second], [x, z]) = (self.teeth.map(f64::from), self.axes);
        let frame = Matrix4::from_cols(
            x.extend(0.0),
            z.cross(x).extend(0.0),
            z.extend(0.0),
            self.origin.extend(1.0),
        );
        let wheel_turn = (PI + self.way * pitches * TAU) / second;
        [
            Matrix4::from_angle_z(Rad(pitches * TAU / first)),
            frame * Matrix4::from_angle_z(Rad(wheel_turn)),
        ]
    }
}

figures! {
    /// What a loaded bevel, worm or face pair puts on its two shafts. Each force is a magnitude in N,
    /// for the worse direction of turning.
    #[derive(Copy)]
    pub struct ShaftLoads {
        /// The torque on the pinion or worm in N·m, with the service factor.
        pub torque: f64 = TORQUE.row("Torque, with service factor"),
        /// The torque on the wheel in N·m, with the service factor. Only a worm pair's counts friction.
        pub output_torque: f64 = TORQUE.row("Output torque, with service factor").column(OwnParts, 9),
        /// The force around each part's axis.
        pub tangential_forces: [f64; 2] = FORCE.row("Tangential").column(OwnParts, 10),
        /// The force toward each part's axis.
        pub radial_forces: [f64; 2] = FORCE.row("Radial").column(OwnParts, 11),
        /// The force along each part's axis.
        pub axial_forces: [f64; 2] =
            FORCE.row("Axial").noted("each for the worse direction of turning").column(OwnParts, 12),
    }
}

/// The number of N·mm in a N·m.
pub const MILLI: f64 = 1e3;
