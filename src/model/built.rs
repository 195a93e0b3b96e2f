//! From what a design states to parts and sets that exist.

use std::collections::HashMap;
use std::sync::Arc;

use super::element::{Detail, Survey};
use super::kind::{BuildStep, KindInfo, Stated};
use super::member::{AS_PRINTED, CutGear, Member};
use super::part::Part;
use super::set::{Mounting, Set, collisions, shaft_of};
use super::stated::DesignSpec;
use super::steps::{Builder, Driver, Item, Phase, Planned, Planner, mountings};
use super::{angles, cutting, shaft_loads};
use crate::advice::Finding;
use crate::base::error::{Error, Note, Problem, ProblemCode};
use crate::geometry::involute::measuring::drawn;
use crate::keys::{Entry, Keys, Names, Origin, Units, is_nameless, limits, member_name};
use crate::mating::{addenda, shifts};
use crate::spec::{Allowances, DutyKeys, Plan, PlanetaryGears};

/// The elements of a design, cut and placed.
#[derive(Debug)]
pub struct Built {
    /// The elements, by their phase.
    pub items: Vec<Item>,
    /// Each involute gear and rack that has a table of its own, in the order written. A compound's
    /// gears are among them.
    pub gears: Vec<Member>,
    /// What is made.
    pub parts: Vec<Part>,
    /// The parts that are cut on a shaft, each by itself.
    pub cut_on_shafts: Vec<Part>,
    /// Each part that is bought, once.
    pub bought: Vec<Part>,
    pub sets: Vec<Set>,
    shafts: Vec<Mounting>,
    pub print: Option<Allowances>,
    pub units: Units,
    pub notes: Vec<Note>,
}

impl Built {
    /// Plans, cuts and builds every table. `problems` are those that a reader has found already.
    pub fn new(design: &DesignSpec, mut problems: Vec<Problem>) -> Result<Self, Error> {
        let (units, mut notes, mut items) = (design.units(), Vec::new(), Vec::new());
        let mut names = Names::default();
        let (mut plan, steps) = plan(design, &mut names, &mut problems);
        let gears = cut_gears(design, &mut plan, &mut notes, &mut problems);
        let print = plan.print.as_ref().map(|print| print.spec);
        let doubt = print.and_then(|print| print.meant_in_mm(units));
        notes.extend(doubt.clone());
        for (Entry { spec, origin }, build) in steps {
            let mut builder = Builder {
                origin,
                phase: spec.info().phase,
                units,
                plan: &plan,
                gears: &gears,
                names: &names,
                items: &mut items,
                notes: &mut notes,
            };
            keep(build(&mut builder), origin, &mut problems);
        }
        let advise = |problem: Problem| match &doubt {
            Some(doubt) if problem.message().starts_with(AS_PRINTED) => {
                problem.with_hint(doubt.message.clone())
            }
            _ => problem,
        };
        Error::unless_empty(problems.into_iter().map(advise).collect())?;
        items.sort_by_key(|item| item.phase);
        let shafts = mountings(&items);
        shaft_loads::apply(&mut items, &shafts);
        let elements = || items.iter().map(|item| &item.element);
        let is_cut = |part: &Part| shaft_of(&shafts, part.name()).is_some_and(|(_, it)| it.is_cut);
        let parts = elements().flat_map(|element| element.parts());
        let (cut_on_shafts, parts) = parts.cloned().partition(is_cut);
        let sets = elements().filter_map(|element| element.set());
        let mut bought: Vec<Part> = Vec::new();
        for part in elements().flat_map(|element| element.supplies()) {
            if bought.iter().all(|known| known.name() != part.name()) {
                bought.push(part.clone());
            }
        }
        Ok(Self {
            bought,
            gears: gears.into_iter().flatten().collect(),
            parts,
            cut_on_shafts,
            sets: sets.map(|set| set.on_shafts(&shafts)).collect(),
            shafts,
            items,
            print,
            units,
            notes,
        })
    }

    /// The elements of one `phase`.
    pub fn in_phase(&self, phase: Phase) -> impl Iterator<Item = &Item> {
        self.items.iter().filter(move |item| item.phase == phase)
    }

    /// A survey of nothing yet.
    pub fn start_survey(&self, detail: Detail) -> Survey<'_> {
        Survey {
            detail,
            print: self.print,
            ..Survey::default()
        }
    }

    /// Adds the elements of these `phases` to a `survey`. Of those that depend on gears, it adds only
    /// the ones with a gear that is `wanted`.
    pub fn add_to<'a>(
        &'a self,
        survey: &mut Survey<'a>,
        phases: &[Phase],
        wanted: impl Fn(&Member) -> bool,
    ) {
        for Item {
            origin, element, ..
        } in phases.iter().flat_map(|&phase| self.in_phase(phase))
        {
            if element.gears().is_empty() || element.gears().iter().any(&wanted) {
                survey.subjects.push(&origin.name);
                element.survey(survey);
                survey.findings.extend(self.shaft_collisions(&origin.name));
            }
        }
    }

    /// The shaft called `name`, with what it carries.
    pub fn shaft(&self, name: &str) -> Option<&Mounting> {
        self.shafts.iter().find(|shaft| shaft.name() == name)
    }

    /// Where the shafts of the set called `name` run into its other parts. A train looks after its stages.
    fn shaft_collisions(&self, name: &str) -> Vec<Finding<'static>> {
        if self.shafts.is_empty() || self.sets.iter().any(|train| train.has_stage(name)) {
            return Vec::new();
        }
        let set = self.sets.iter().find(|set| set.name() == name);
        set.map_or(Vec::new(), |set| {
            collisions::of_shafts(name, &set.made, &self.shafts)
        })
    }

    /// The names of the materials of a `part`, each once. A compound's gears may state different ones.
    pub fn materials_of(&self, part: &Part) -> Vec<String> {
        let own = self.items.iter().find_map(|item| {
            let mut parts = item.element.parts().iter();
            item.element
                .material(parts.position(|own| own.name() == part.name())?)
        });
        let of_gears = part.body.gears().filter_map(|(gear, _)| gear.spec.material);
        let mut names: Vec<String> = own
            .into_iter()
            .chain(of_gears)
            .map(|it| it.name())
            .collect();
        names.sort();
        names.dedup();
        names
    }

    /// Everything that is wrong with the design.
    pub fn survey(&self, detail: Detail) -> Survey<'_> {
        let mut survey = self.start_survey(detail);
        for phases in [&[Phase::Gears], SETS, &[Phase::OwnParts, Phase::Shafts]] {
            self.add_to(&mut survey, phases, |_| true);
        }
        // A gear that is changed to suit a mistaken allowance would be a wrong gear.
        if let Some(doubt) = self.print.and_then(|print| print.meant_in_mm(self.units)) {
            let is_thinned =
                |finding: &&mut Finding<'_>| finding.warning.code.starts_with("print_thin");
            for finding in survey.findings.iter_mut().filter(is_thinned) {
                finding.warning.hint.clone_from(&doubt.message);
                finding.remedies = None;
            }
        }
        survey
    }
}

/// The phases of the sets that are made of other tables.
pub const SETS: &[Phase] = &[Phase::Pairs, Phase::Planetary, Phase::Trains];

type Table = Entry<Arc<dyn Stated>>;

/// Checks the keys and the name of every table, and adds all that is wrong to `problems`. It
/// returns the plan of the involute gears, and the step that builds each sound table.
fn plan<'a>(
    design: &'a DesignSpec,
    names: &mut Names,
    problems: &mut Vec<Problem>,
) -> (Plan, Vec<(&'a Table, BuildStep)>) {
    let (mut plan, mut steps) = (Plan::default(), Vec::new());
    let is_named = |table: &&Table| !is_nameless(table.origin.kind);
    if let Err(problem) = limits::check_entries(design.tables().iter().filter(is_named).count()) {
        problems.push(problem);
        return (plan, steps);
    }
    let drivers = drivers(design);
    let (mut earlier, mut roster) = (Vec::new(), HashMap::new());
    for table @ Entry { spec, origin } in design.tables() {
        let KindInfo {
            phase,
            is_stage,
            roles,
            ..
        } = *spec.info();
        let driver = drivers.get(origin.name.trim()).copied();
        let mut planner = Planner {
            origin,
            driver,
            plan: &mut plan,
            earlier: &earlier,
            roster: &mut roster,
            roles: roles.to_vec(),
        };
        let outcome = spec.check(design.units(), &mut planner);
        let mut found = Vec::new();
        if !is_nameless(origin.kind) {
            found.extend(names.claim(&origin.name).err());
        }
        let roles = planner.roles;
        let parts = roles
            .iter()
            .map(|role| member_name(&origin.name, Some(role)));
        let clashes: Vec<Problem> = parts
            .filter_map(|part| names.claim_file(&part).err())
            .collect();
        earlier.push(Planned {
            origin: origin.clone(),
            phase,
            is_stage,
            roles,
            is_sound: outcome.is_ok(),
        });
        match outcome {
            Ok(step) => steps.push((table, step)),
            Err(refusals) => found.extend(refusals),
        }
        problems.extend(
            found
                .into_iter()
                .chain(clashes)
                .map(|problem| origin.blame(problem)),
        );
    }
    let has_parts = [Phase::Gears, Phase::OwnParts, Phase::Shafts].map(|phase| design.has(phase));
    if !has_parts.contains(&true) && problems.is_empty() {
        let hint = "add one, with its module, teeth and face_width";
        problems.push(ProblemCode::NoGear.problem("the design has no gear", hint));
    }
    (plan, steps)
}

/// The train that gives a load or a speed to each pair, by the pair's name.
fn drivers(design: &DesignSpec) -> HashMap<String, Driver<'_>> {
    let mut drivers = HashMap::new();
    for Entry { spec, origin } in design.tables() {
        let states = |key: &str| spec.value(key).is_some();
        if spec.info().phase == Phase::Trains && DutyKeys::keys().any(|key| states(key.name)) {
            let driver = Driver {
                name: &origin.name,
                has_torque: states("torque") || states("power"),
                has_speed: states("speed"),
            };
            for pair in spec.linked() {
                drivers.entry(pair.trim().to_owned()).or_insert(driver);
            }
        }
    }
    drivers
}

/// Solves every `"auto"` of the `plan`, cuts its gears, and puts each on its part. The angles come
/// first, since the shifts depend on them, and the addenda depend on both.
fn cut_gears(
    design: &DesignSpec,
    plan: &mut Plan,
    notes: &mut Vec<Note>,
    problems: &mut Vec<Problem>,
) -> Vec<Option<Member>> {
    let unsolved = angles::solve(design, plan, notes, problems);
    let shifts = shifts::solve(plan);
    let mut specs = Vec::new();
    for (entry, &shift) in plan.parts.iter().zip(&shifts) {
        specs.push(keep(
            drawn::settle(&entry.spec, shift),
            &entry.origin,
            problems,
        ));
    }
    for index in unsolved {
        specs[index] = None;
    }
    addenda::fit(&mut specs, &shifts, &plan.links());
    let mut teeth = Vec::new();
    for ((entry, spec), shift) in plan.parts.iter().zip(specs).zip(shifts) {
        let cut =
            spec.map(|spec| cutting::teeth(spec, &entry.origin, shift, plan.print.as_ref(), notes));
        teeth.push(cut.and_then(|cut| keep(cut, &entry.origin, problems)));
    }
    members(plan, &teeth, problems)
}

/// Puts each gear on its part. One that is `None` has been refused, or its compound has.
fn members(
    plan: &Plan,
    teeth: &[Option<CutGear>],
    problems: &mut Vec<Problem>,
) -> Vec<Option<Member>> {
    let print = plan.print.as_ref();
    let mut members = vec![None; teeth.len()];
    let mut lone: Vec<Option<&CutGear>> = teeth.iter().map(Option::as_ref).collect();
    for Entry { spec, origin } in &plan.compounds {
        let gears: Vec<&CutGear> = spec
            .gears
            .iter()
            .filter_map(|&index| lone[index].take())
            .collect();
        if gears.len() == spec.gears.len() {
            let mut timed = plan
                .planetaries
                .iter()
                .filter_map(PlanetaryGears::second_planet);
            let is_timed = timed.any(|gear| spec.gears.contains(&gear));
            let joined =
                Member::joined(&gears, spec.gap, &spec.connection, origin, print, is_timed);
            for (&index, member) in spec
                .gears
                .iter()
                .zip(keep(joined, origin, problems).unwrap_or_default())
            {
                members[index] = Some(member);
            }
        }
    }
    for (member, teeth) in members.iter_mut().zip(lone) {
        if let Some(teeth) = teeth {
            *member = keep(Member::lone(teeth, print), &teeth.origin, problems);
        }
    }
    members
}

fn keep<T>(outcome: Result<T, Problem>, origin: &Origin, problems: &mut Vec<Problem>) -> Option<T> {
    outcome
        .map_err(|problem| problems.push(origin.blame(problem)))
        .ok()
}
