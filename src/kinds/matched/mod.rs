//! What all matched pairs share. The two parts of such a pair are cut to suit each other, so one
//! table describes both, as `[bevel]` does.
//!
//! A kind of matched pair implements [`MatchedTeeth`] for its teeth, [`MatchedKind`] for its spec
//! and [`MatchedPairFigures`] for its figures. It then is a [`Kind`] like any other.

mod candidates;
mod checks;
mod figures;
mod keys;
mod member;
mod strength;
pub mod table;
mod teeth;

pub use self::candidates::{Candidates, Criterion};
pub use self::figures::{DESIGN, MatchedFigures, MatchedPairFigures, Source, TeethFigures};
pub use self::keys::{Hand, LoadKeys, MaterialKeys, ProfileKeys, review_profile};
pub(crate) use self::keys::{matched_load_setters, material_setters, profile_setters};
pub use self::member::{MemberPlan, MemberSpec, review_members};
pub use self::teeth::{MILLI, MatchedCase, MatchedTeeth, MemberTeeth, ShaftLoads, WheelPlacement};
use std::f64::consts::TAU;
use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::panic::UnwindSafe;
use std::sync::Arc;

use truck_modeling::{Matrix4, Vector3};

use self::strength::Loaded;
use self::table::MatchedPlan;
use crate::advice::collision;
use crate::advice::printing::overhanging;
use crate::advice::teeth::inches_meant;
use crate::base::error::{Note, Problem};
use crate::geometry::body::{Body, Owner};
use crate::keys::{Keys, Review, Value};
use crate::mating::inverse;
use crate::model::member::{lowered, part, printed_teeth};
use crate::model::{
    Builder, CheckEntry, Element, GearMesh, Kind, KindInfo, Part, Planner, Set, Stage, Survey,
    ToothForce,
};
use crate::rating::{MeshLoss, Stock};
use crate::spec::{Allowances, Duty, DutyKeys};
use crate::standards::Material;

/// The spec of one kind of matched pair.
pub trait MatchedKind: Keys + Debug + Send + Sync + UnwindSafe + RefUnwindSafe + 'static {
    type Teeth: MatchedTeeth<Spec = Self>;
    const PAIR_INFO: KindInfo;

    /// The entries of both parts, and then that of the pair.
    fn entries(&self, teeth: &Self::Teeth, source: &Source<'_>) -> [CheckEntry; 3];
}

impl<S: MatchedKind> Kind for S {
    const INFO: KindInfo = KindInfo {
        is_stage: true,
        ..S::PAIR_INFO
    };
    type Plan = MatchedPlan<S::Teeth>;

    fn plan(
        mut review: Review<Self>,
        planner: &mut Planner<'_>,
    ) -> Result<Self::Plan, Vec<Problem>> {
        // The pair's other keys need only know whether a train gives it a load and a speed.
        if let Some(train) = planner.refuse_own_load(&mut review) {
            let any = Value::Number(1.0);
            review.spec.put("torque", train.has_torque.then_some(&any));
            review.spec.put("speed", train.has_speed.then_some(&any));
        }
        let plan = MatchedPlan::<S::Teeth>::new(review, planner.origin)?;
        let keys = S::Teeth::load_keys(&plan.members);
        planner
            .plan
            .load_readers
            .insert(planner.origin.name.clone(), keys);
        Ok(plan)
    }

    fn build(plan: Self::Plan, builder: &mut Builder<'_>) -> Result<(), Problem> {
        build(plan, builder)
    }
}

fn build<T: MatchedTeeth<Spec: MatchedKind<Teeth = T>>>(
    mut plan: MatchedPlan<T>,
    builder: &mut Builder<'_>,
) -> Result<(), Problem> {
    let mut nominal = plan.cut(0.0)?;
    if nominal.settle(&mut plan.teeth)? {
        nominal = plan.cut(0.0)?;
    }
    let (origin, print) = (builder.origin, builder.plan.print.as_ref());
    let printed = printed_teeth(print, builder.units, |extra| plan.cut(extra))?;
    let make = |index: usize| {
        let (role, member) = (T::Spec::INFO.roles[index], &plan.members[index]);
        part(origin, print, |print| {
            let owner = Owner::new(origin, Some(role), builder.units);
            let clearance = print.map_or(0.0, |print| print.bore_clearance);
            let body = match print
                .and(printed.as_deref())
                .unwrap_or(&nominal)
                .member(index)
            {
                MemberTeeth::Spur(gear) => {
                    Body::of_gears(owner, &[gear], 0.0, &member.connection, clearance)
                }
                MemberTeeth::Generated(teeth, seat) => Body::of_toothing(
                    owner,
                    teeth,
                    &member.connection,
                    &member.cutouts,
                    seat,
                    clearance,
                ),
            };
            body.map_err(|problem| problem.within(role))
        })
    };
    let mesh = MatchedMesh {
        parts: [make(0)?, make(1)?],
        placement: nominal.placement(),
    };
    if let Some((key, remark)) = nominal.remark() {
        builder.notes.push(Note {
            key,
            message: format!("{}: {remark}", origin.subject().phrase),
        });
    }
    let set = Set::of_pair(origin, &mesh);
    builder.add(MatchedPair {
        load: DutyKeys::stated_in(&plan.stated),
        plan,
        nominal,
        printed,
        mesh,
        set,
    });
    Ok(())
}

#[derive(Debug)]
struct MatchedMesh {
    parts: [Part; 2],
    placement: WheelPlacement,
}

impl GearMesh for MatchedMesh {
    fn parts(&self) -> [&Part; 2] {
        self.parts.each_ref()
    }

    fn teeth(&self) -> [f64; 2] {
        let [first, second] = self.placement.teeth.map(f64::from);
        [first, self.placement.way * second]
    }

    fn poses(&self, pitches: f64) -> [Matrix4; 2] {
        let rolled = self.placement.rolled(pitches);
        [0, 1].map(|index| lowered(rolled[index], self.parts[index].body.lift()))
    }

    fn first_teeth(&self) -> (f64, f64) {
        (self.parts[0].body.lift(), TAU / self.teeth()[0])
    }

    fn onward(&self) -> Option<Vector3> {
        Some(-self.placement.axes[0])
    }
}

#[derive(Debug)]
struct MatchedPair<T: MatchedTeeth> {
    plan: MatchedPlan<T>,
    /// The load that the table states, or that a train gives it.
    load: DutyKeys,
    nominal: T,
    /// The teeth with the allowances of `[print]`.
    printed: Option<Arc<T>>,
    mesh: MatchedMesh,
    set: Set,
}

impl<T: MatchedTeeth> MatchedPair<T> {
    fn loaded(&self, print: Option<Allowances>) -> Loaded<'_, T> {
        let stocks = [0, 1].map(|index| Stock {
            name: self.mesh.parts[index].name(),
            material: self.plan.members[index].material,
            quality: &self.plan.members[index].quality,
            is_for_print: print.is_some(),
        });
        let thinning = stocks.map(|stock| {
            print
                .filter(|_| stock.is_thinned())
                .map_or(0.0, |print| print.backlash)
        });
        Loaded {
            plan: &self.plan,
            teeth: &self.nominal,
            contact_ratio: self.nominal.contact_ratio(),
            case: MatchedCase {
                stocks,
                load: self.load.clone(),
                thinning,
                rims: self.mesh.parts.each_ref().map(|part| part.body.rim_depth()),
            },
        }
    }
}

impl<T: MatchedTeeth<Spec: MatchedKind<Teeth = T>>> Element for MatchedPair<T> {
    fn parts(&self) -> &[Part] {
        &self.mesh.parts
    }

    fn set(&self) -> Option<&Set> {
        Some(&self.set)
    }

    fn material(&self, index: usize) -> Option<Material> {
        self.plan.members[index].material
    }

    fn stage(&self) -> Option<Stage<'_>> {
        Some(Stage::Pair(&self.mesh))
    }

    fn load(&self) -> Option<&DutyKeys> {
        Some(&self.load)
    }

    fn handed_loss(&self) -> Option<MeshLoss> {
        Some(MeshLoss {
            efficiency: self.nominal.efficiency(self.load.speed)?,
            is_assumed: false,
        })
    }

    fn forces(&self, way: f64) -> Vec<ToothForce> {
        Duty::of(&self.load).torque.map_or(Vec::new(), |torque| {
            let loads = self.nominal.shaft_loads(torque, self.load.speed);
            let (at, force) = self.nominal.tooth_force(&loads, way);
            self.set.pair_forces([at; 2], force)
        })
    }

    fn take_load(&mut self, load: DutyKeys) {
        self.load = load;
    }

    fn survey<'a>(&'a self, survey: &mut Survey<'a>) {
        let (name, parts, loaded) = (self.set.name(), &self.mesh.parts, self.loaded(survey.print));
        let printed = self
            .printed
            .as_deref()
            .zip(survey.print.map(|print| print.backlash));
        let findings = &mut survey.findings;
        findings.extend(checks::findings(&self.plan, &self.nominal, printed));
        let verdict = loaded.verdict();
        findings.extend(loaded.findings(verdict.as_ref()));
        let is_unrated = verdict.is_some_and(|verdict| verdict.passes.is_none());
        survey.unrated.extend(is_unrated.then(|| name.to_owned()));
        findings.extend(inches_meant(&self.plan.origin));
        findings.extend(collision::of_hubs(
            name,
            parts.each_ref().map(|part| &*part.body),
            inverse(self.set.copies[0].rest) * self.set.copies[1].rest,
        ));
        for body in parts.iter().filter_map(|part| part.printed.as_ref()) {
            let walls = body.tiers().iter().filter_map(|tier| tier.toothed_wall());
            findings.extend(
                walls.filter_map(|wall| overhanging(body.name(), &wall, "print with supports")),
            );
        }
        parts.iter().for_each(|part| survey.add_body(part));
    }

    fn figures(&self, _: &[CheckEntry], print: Option<Allowances>) -> Vec<CheckEntry> {
        let loaded = self.loaded(print);
        let source = Source {
            name: self.set.name(),
            parts: &self.mesh.parts,
            print,
            verdict: loaded.whole_verdict(),
            case: loaded.case,
        };
        // The definition shows the load that reaches the pair.
        let mut stated = self.plan.stated.clone();
        for (key, value) in self.load.stated() {
            stated.put(key, Some(&value));
        }
        stated.entries(&self.nominal, &source).into()
    }

    fn cost(&self) -> usize {
        self.nominal.cost()
    }
}
