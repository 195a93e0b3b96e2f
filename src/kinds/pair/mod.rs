//! `[pair]`: two involute gears of a design in mesh.
//!
//! Planetary sets and the rating build on this mesh. So its keys are in `spec`, and its geometry is
//! in `mating`.

pub mod checks;
mod figures;
mod interference;
mod iso6336;
pub mod rows;
mod strength;
mod symmetric;

pub use self::figures::PairFigures;
pub use self::symmetric::AsymmetricGain;
use truck_modeling::{InnerSpace, Matrix4, Vector3};

use crate::advice::{Finding, collision};
use crate::base::error::{Problem, ProblemCode};
use crate::geometry::involute::Gear;
use crate::keys::{Entry, Flanks, Review, Side};
use crate::mating::clearance::refuse_out_of_reach;
use crate::mating::{Meshing, Pair, PairKind, compatible, cutter_frame, inverse};
use crate::model::member::{conditions_of, refuse_one_part};
use crate::model::{
    Builder, Check, DesignBuilder, Element, GearMesh, InvoluteMesh, Kind, KindInfo, Member, Part,
    Phase, Planner, Section, Set, Stage, Survey, ToothForce, starters,
};
use crate::rating::{Conditions, ShaftTilt, tooth_forces};
use crate::spec::surroundings::SURROUNDINGS;
use crate::spec::{
    Axes, Definition, Duty, DutyKeys, PairPlan, PairSpec, Plan, Shafts, review_running,
    review_scope, review_shafts,
};
use crate::tables::catalogue;

impl Kind for PairSpec {
    const INFO: KindInfo = KindInfo {
        links: &["gears"],
        is_stage: true,
        figures: &[catalogue::<PairFigures>],
        starters: starters![
            10: "pair" => "Gear pair", 11: "rack-and-pinion" => "Rack and pinion",
            13: "angled" => "Beveloids on angled shafts",
        ],
        ..KindInfo::new::<Self>("pair", Phase::Pairs)
    };
    type Plan = (PairPlan, Self);

    fn plan(
        mut review: Review<Self>,
        planner: &mut Planner<'_>,
    ) -> Result<Self::Plan, Vec<Problem>> {
        let runs = planner.review_stage_load(&mut review);
        review_running(&mut review);
        let names = review.spec.own.gears.clone();
        let gears = names.map(|names| names.map(|name| planner.gear(&mut review, "gears", &name)));
        let angled = review.spec.own.axes == Some(Axes::Angled);
        let mut shafts = Shafts::Free;
        if let Some([Some(first), Some(second)]) = gears {
            let specs = [first, second].map(|index| &planner.plan.parts[index].spec);
            review_scope(&mut review, &specs, runs);
            if angled && specs.iter().any(|gear| gear.quality.metal.is_none()) {
                review.conflict(
                    "oil_viscosity",
                    "is read on angled axes only for two metals",
                    "remove oil_viscosity",
                );
            }
            shafts = review_shafts(&mut review, specs);
            let keys = load_keys(&specs, angled);
            planner
                .plan
                .load_readers
                .insert(planner.origin.name.clone(), keys);
        }
        let (spec, stated) = review.finish(|stated| {
            let [first, second] = gears?;
            let is_loaded = Duty::of(&stated.load).torque.is_some();
            Some((
                PairPlan {
                    gears: [first?, second?],
                    center_distance: stated.own.center_distance,
                    angled,
                    shafts,
                    is_loaded,
                },
                stated,
            ))
        })?;
        planner.plan.pairs.push(Entry {
            spec,
            origin: planner.origin.clone(),
        });
        Ok((spec, stated))
    }

    fn build((plan, stated): Self::Plan, builder: &mut Builder<'_>) -> Result<(), Problem> {
        let Some(members) = builder.members(plan.gears) else {
            return Ok(());
        };
        let mesh = InvolutePair {
            meshing: meshing(plan, &members)?,
            members,
        };
        let mut set = Set::of_pair(builder.origin, &mesh);
        set.ties_shifts = plan.center_distance.is_some() || mesh.meshing.layout == PairKind::Angled;
        set.members = mesh.members.to_vec();
        let conditions = conditions(builder.plan, &plan, &mesh.members);
        set.meshes = vec![InvoluteMesh {
            meshing: mesh.meshing,
            members: [0, 1],
            stated,
            conditions,
        }];
        builder.add(PairElement { mesh, set });
        Ok(())
    }
}

/// The keys of a load that the figures of these `gears` read, where not every pair's do.
pub fn load_keys(gears: &[&Definition], angled: bool) -> Vec<&'static str> {
    let mut keys = vec!["life"];
    let are_metals = gears.iter().all(|gear| gear.quality.metal.is_some());
    keys.extend((!angled || are_metals).then_some("oil_viscosity"));
    keys.extend(are_metals.then_some("spectrum"));
    keys.extend(
        gears
            .iter()
            .all(|gear| gear.has_material())
            .then_some("required_safety"),
    );
    if gears.iter().any(|gear| gear.polymer().is_some()) {
        keys.extend(SURROUNDINGS);
    }
    keys
}

/// Places the two gears in mesh, or refuses them if they cannot mesh.
fn meshing(spec: PairPlan, members: &[Member; 2]) -> Result<Meshing, Problem> {
    refuse_one_part("gears", members)?;
    let gears = members.each_ref().map(|part| &*part.gear);
    let layout = compatible::layout(gears.map(|gear| &gear.spec), spec.angled)?;
    if spec.center_distance.is_some()
        && layout == PairKind::Angled
        && gears.iter().any(|gear| gear.reference.cone > 0.0)
    {
        let message = "center_distance has no meaning for beveloids on angled axes, whose common \
                       rack places them";
        let hint = "remove center_distance; `check` reports the shaft angle and offset";
        return Err(ProblemCode::Conflict.of_key("center_distance", message, hint));
    }
    let meshing = Meshing::of(gears.map(|gear| gear.reference), layout, spec)?;
    if spec.center_distance.is_some() {
        refuse_out_of_reach(&Pair {
            gears,
            meshing: &meshing,
        })?;
    }
    Ok(meshing)
}

/// The conditions of a pair, given the other pairs of the `plan`. A gear drives with one flank and is
/// driven on the other. So an idler, which is second in one pair and first in the next, takes one
/// load a turn on each flank, and is bent both ways.
fn conditions(plan: &Plan, pair: &PairPlan, members: &[Member; 2]) -> Conditions {
    if !pair.is_loaded {
        return Conditions::IDLE;
    }
    let loaded_as = |gear: usize, role: usize| {
        let pairs = plan.pairs.iter().map(|other| &other.spec);
        pairs
            .filter(|other| other.gears[role] == gear && other.is_loaded)
            .count()
    };
    // A gear that meshes with a copy of itself is two parts, each with one role.
    let is_twin = usize::from(pair.gears[0] == pair.gears[1]);
    Conditions {
        meshes: [0, 1].map(|role| loaded_as(pair.gears[role], role)),
        reversed: [0, 1].map(|role| loaded_as(pair.gears[role], 1 - role) > is_twin),
        ..conditions_of(members.each_ref())
    }
}

#[derive(Debug)]
struct InvolutePair {
    members: [Member; 2],
    meshing: Meshing,
}

impl GearMesh for InvolutePair {
    fn parts(&self) -> [&Part; 2] {
        self.members.each_ref().map(|member| &member.whole)
    }

    fn teeth(&self) -> [f64; 2] {
        let [first, second] = &self.meshing.gears;
        let second = if second.is_rack() {
            1.0
        } else {
            second.count()
        };
        [first.count(), self.meshing.follow() * second]
    }

    fn poses(&self, pitches: f64) -> [Matrix4; 2] {
        let [first, mut second] = self.meshing.rolled(pitches);
        if let Some(turn) = toward_the_mate(&self.members[1].gear, &self.meshing) {
            second = second * turn;
        }
        [
            self.members[0].part_pose(first),
            self.members[1].part_pose(second),
        ]
    }

    fn first_teeth(&self) -> (f64, f64) {
        (self.members[0].base, self.meshing.gears[0].pitch())
    }

    fn onward(&self) -> Option<Vector3> {
        let Meshing {
            placement,
            on_rack,
            layout,
            ..
        } = &self.meshing;
        (*layout == PairKind::Angled).then(|| {
            let (axis, across) = (
                placement.z.truncate(),
                (placement.w - cutter_frame(&on_rack[0]).w).truncate(),
            );
            (across - axis * across.dot(axis)).normalize()
        })
    }
}

/// The turn by whole pitches that brings the middle of a pair's second gear into mesh, if it is a
/// sector.
fn toward_the_mate(second: &Gear, meshing: &Meshing) -> Option<Matrix4> {
    let middle = f64::from(second.spec.sector? - 1) / 2.0;
    let frame = second.reference.frame();
    let mate = inverse(meshing.rolled(0.0)[1]).w;
    Some(frame.advance((mate.y.atan2(mate.x) / frame.pitch - middle).round()))
}

#[derive(Debug)]
struct PairElement {
    mesh: InvolutePair,
    set: Set,
}

impl Element for PairElement {
    fn set(&self) -> Option<&Set> {
        Some(&self.set)
    }

    fn take_tilt(&mut self, side: Side, tilt: ShaftTilt) {
        let tilts = &mut self.set.meshes[0].conditions.shaft_tilts;
        *tilts = Flanks::from_fn(|own| if own == side { Some(tilt) } else { tilts[own] });
    }

    fn stage(&self) -> Option<Stage<'_>> {
        Some(Stage::Pair(&self.mesh))
    }

    fn load(&self) -> Option<&DutyKeys> {
        Some(&self.set.meshes[0].stated.load)
    }

    fn forces(&self, way: f64) -> Vec<ToothForce> {
        let stated = &self.set.meshes[0].stated;
        let side = if way > 0.0 { Side::Left } else { Side::Right };
        let torque = Duty::of(&stated.load).torque;
        let torque = torque.filter(|_| stated.loaded_flanks().contains(&side));
        torque.map_or(Vec::new(), |torque| {
            let (points, force) = tooth_forces(&self.mesh.meshing, way * torque);
            self.set.pair_forces(points, force)
        })
    }

    fn take_load(&mut self, load: DutyKeys) {
        self.set.meshes[0].stated.load = load;
    }

    fn survey<'a>(&'a self, survey: &mut Survey<'a>) {
        let (set, mesh) = (&self.set, &self.set.meshes()[0]);
        let figures = PairFigures::new(mesh, survey.print, survey.detail);
        survey.findings.extend(collisions(set));
        survey
            .findings
            .extend(checks::findings(&figures, set.name(), mesh.pair));
        survey.add_in_place(set);
        survey.record(set, figures);
    }
}

/// Where the two parts of each involute mesh of a `set` run into each other outside their teeth.
pub fn collisions(set: &Set) -> Vec<Finding<'_>> {
    let mut findings = Vec::new();
    for (index, (pair, mesh)) in set.pairs().into_iter().zip(&set.meshes).enumerate() {
        let found = if pair.is_angled() {
            let bodies = [0, 1].map(|at| (&*set.copies[at].part.body, set.copies[at].rest));
            collision::on_angled_axes(set.name(), pair, bodies)
        } else {
            let members = mesh.members.map(|at| &set.members[at]);
            let stands = members.map(|member| (&*member.whole.body, member.base));
            collision::on_parallel_axes(set.name(), pair, stands)
        };
        findings.extend(found.map(|finding| finding.at(index)));
    }
    findings
}

impl DesignBuilder {
    /// Adds a pair. Its gears may be added before or after it.
    pub fn pair(self, name: impl Into<String>, pair: PairSpec) -> Self {
        self.with_table(name, pair)
    }
}

impl Check {
    /// The figures of the pair called `name`.
    pub fn pair(&self, name: &str) -> Option<&PairFigures> {
        self.find(Section::Pairs, name)
    }
}
