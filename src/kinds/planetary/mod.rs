//! `[planetary]`: a sun, plain or stepped planets, and one ring or two.

mod assembly;
mod checks;
mod drive;
mod element;
mod figures;
pub mod geometry;
mod keys;

use self::assembly::Gears;
use self::drive::Drive;
use self::element::PlanetarySet;
pub use self::figures::{PlanetaryFigures, Ratios};
use self::geometry::Planetary;
pub use self::keys::{CarrierSpec, PlanetaryMember, PlanetarySpec};
use self::keys::{GEAR_KEYS, review_carrier, review_ends};
use super::compound;
use super::pair::{self, PairFigures};
use crate::base::error::{Note, Problem, ProblemCode};
use crate::base::words::{all_of, quoted};
use crate::geometry::body::CarrierPlan;
use crate::keys::Review;
use crate::keys::review::refuse_without_load;
use crate::mating::compatible;
use crate::model::member::refuse_one_part;
use crate::model::{
    BodyFigures, Builder, Check, DesignBuilder, Element, Kind, KindInfo, Member, Part, Phase,
    PlainBody, Planner, Section, Set, Stage, Survey, ToothForce, starters,
};
use crate::rating::MeshLoss;
use crate::spec::{Definition, DutyKeys, Plan, PlanetaryGears, review_running, review_scope};
use crate::standards::Material;
use crate::tables::{KeyValues, catalogue};

pub struct PlanetaryPlan {
    /// The indices of the gears, in the order of [`Gears::members`].
    gears: Vec<usize>,
    planets: u32,
    /// The input and the output.
    ends: [PlanetaryMember; 2],
    carrier: Option<(CarrierPlan, Option<Material>)>,
    stated: PlanetarySpec,
}

impl Kind for PlanetarySpec {
    const INFO: KindInfo = KindInfo {
        links: &GEAR_KEYS,
        is_stage: true,
        figures: &[catalogue::<PlanetaryFigures>],
        starters: starters![12: "planetary" => "Planetary set", 19: "split-ring" => "Split-ring set"],
        ..KindInfo::new::<Self>("planetary", Phase::Planetary)
    };
    type Plan = PlanetaryPlan;

    fn plan(
        mut review: Review<Self>,
        planner: &mut Planner<'_>,
    ) -> Result<PlanetaryPlan, Vec<Problem>> {
        let named = GEAR_KEYS.map(|key| {
            let name: String = review.value(key)?;
            Some(planner.gear(&mut review, key, &name))
        });
        let gears: Vec<Option<usize>> = named.into_iter().flatten().collect();
        if review.is_given("carrier") {
            planner.roles.push("carrier");
        }
        let (carrier, ends) = (review_carrier(&mut review), review_ends(&mut review));
        let runs = planner.review_stage_load(&mut review);
        review_running(&mut review);
        let specs = gears
            .iter()
            .flatten()
            .map(|&gear| &planner.plan.parts[gear].spec);
        let specs: Vec<&Definition> = specs.collect();
        review_scope(&mut review, &specs, runs);
        refuse_without_load(&mut review, &["load_sharing"]);
        let keys = pair::load_keys(&specs, false);
        (planner.plan.load_readers).insert(planner.origin.name.clone(), keys);
        let plan = review.finish(|stated| {
            Some(PlanetaryPlan {
                carrier,
                gears: gears.into_iter().collect::<Option<_>>()?,
                planets: stated.own.planets?,
                ends,
                stated,
            })
        })?;
        let gears = PlanetaryGears::new(&plan.gears);
        planner.plan.planetaries.push(gears);
        Ok(plan)
    }

    fn build(plan: PlanetaryPlan, builder: &mut Builder<'_>) -> Result<(), Problem> {
        let members = plan.gears.iter().map(|&gear| builder.gears[gear].clone());
        let Some(gears) = members.collect::<Option<_>>().map(Gears::new) else {
            return Ok(());
        };
        refuse_misfits(&gears)?;
        let references = |mesh: usize| gears.of_mesh(mesh).map(|member| member.gear.reference);
        let mut geometry = Planetary::new(references(0), references(1), plan.planets)?;
        if gears.meshes.len() > 2 {
            geometry = geometry.with_output_ring(references(2))?;
        }
        let timings = geometry.timings(gears.second_planet().is_some());
        let planets = assembly::planet_parts(&gears, &timings, builder);
        add_twisted_planets(&planets, builder);
        let carrier = plan.carrier.as_ref();
        let carrier =
            carrier.map(|own| add_carrier(own, &plan.stated, gears.planet(), &geometry, builder));
        let (carrier, drive) = (carrier.transpose()?, Drive::new(&geometry, plan.ends));
        let planets: Vec<_> = planets.into_iter().zip(timings.clone()).collect();
        let stage = assembly::stage(&geometry, &drive, &gears, &planets, carrier.as_ref());
        let mut set = Set::new(builder.origin, stage.copies.clone(), stage.input_turn);
        set.members.clone_from(&gears.members);
        let load = plan.stated.load.clone();
        let mut element = PlanetarySet {
            untimed: untimed_gear(&plan.gears, builder.plan),
            geometry,
            drive,
            gears,
            timings,
            stage,
            set,
            stated: plan.stated,
            losses: Vec::new(),
            torques: Vec::new(),
        };
        element.carry(load);
        builder.add(element);
        Ok(())
    }
}

/// Refuses gears that cannot be the sun, the planet and the rings of one set.
fn refuse_misfits(gears: &Gears) -> Result<(), Problem> {
    refuse_one_part("planet", &gears.members)?;
    for (key, member) in GEAR_KEYS.into_iter().zip(&gears.members) {
        let (gear, name) = (&member.gear.spec, quoted(member.name()));
        let (fits, needed) = if key.ends_with("ring") {
            (gear.is_ring(), "a ring")
        } else {
            (!gear.is_ring() && !gear.is_rack(), "an external gear")
        };
        if gear.sector.is_some() {
            let message = format!("{key} = {name} is a sector, which cannot turn right round");
            return Err(ProblemCode::Mismatch.of_key(key, message, "remove its sector"));
        }
        if !fits || gear.cone > 0.0 {
            let message = format!("{key} = {name} is not {needed} without a cone_angle");
            let hint =
                "give the ring, and only the ring, internal = true; beveloids cannot run in a ring";
            return Err(ProblemCode::Mismatch.of_key(key, message, hint));
        }
    }
    let planet = gears.planet();
    let is_apart = |second: &&Member| {
        second.name() == planet.name() || second.whole.name() != planet.whole.name()
    };
    if let Some(second) = gears.second_planet().filter(is_apart) {
        let [own, planet] = [second, planet].map(|gear| quoted(gear.name()));
        let message = format!("second_planet = {own} is no other gear of a compound with {planet}");
        let hint = "join the planet's two gears in a [compound] table";
        return Err(ProblemCode::Mismatch.of_key("second_planet", message, hint));
    }
    for mesh in 0..gears.meshes.len() {
        compatible::layout(gears.of_mesh(mesh).map(|member| &member.gear.spec), false)?;
    }
    Ok(())
}

/// Returns the name of a gear of the planet's compound that is none of a set's `gears`, but meshes with a
/// ring elsewhere in the `plan`.
fn untimed_gear(gears: &[usize], plan: &Plan) -> Option<String> {
    let compound = plan.owners.get(&gears[1])?;
    let is_untimed = |&[gear, mate]: &[usize; 2]| {
        plan.owners.get(&gear) == Some(compound)
            && !gears.contains(&gear)
            && plan.parts[mate].spec.is_ring()
    };
    let [gear, _] = plan
        .links()
        .into_iter()
        .map(|link| link.gears)
        .find(is_untimed)?;
    Some(plan.parts[gear].spec.name.clone())
}

/// Adds those of the `planets` that differ from the first as parts of the design, each once.
fn add_twisted_planets(planets: &[Part], builder: &mut Builder<'_>) {
    let mut names = vec![planets[0].name()];
    for part in planets {
        if !names.contains(&part.name()) {
            names.push(part.name());
            compound::add_variant(part, builder);
        }
    }
    if names.len() > 1 {
        let names: Vec<String> = names.into_iter().map(quoted).collect();
        let message = format!(
            "{}: equal planets would jam, so {} differ in how their two gears are turned against each \
             other; `check` lists where each one goes",
            builder.origin.subject().phrase,
            all_of(&names)
        );
        builder.notes.push(Note {
            key: "second_planet",
            message,
        });
    }
}

/// Makes the carrier, and adds it as a part of the design.
fn add_carrier(
    (plan, material): &(CarrierPlan, Option<Material>),
    stated: &PlanetarySpec,
    planet: &Member,
    geometry: &Planetary,
    builder: &mut Builder<'_>,
) -> Result<Part, Problem> {
    let part = assembly::carrier(plan, planet, geometry, builder)?;
    let mut keys = CarrierSpec::new(plan.thickness).diameter(part.body.core_diameter());
    keys.own.material = (stated.own.carrier.as_ref()).and_then(|it| it.own.material.clone());
    let body = PlainBody {
        part: part.clone(),
        definition: KeyValues::resolved(keys, &plan.connection.keys()),
        material: *material,
        section: Section::Carriers,
        is_listed: true,
    };
    builder.add_in(Phase::Carriers, body);
    Ok(part)
}

impl Element for PlanetarySet {
    fn set(&self) -> Option<&Set> {
        Some(&self.set)
    }

    fn stage(&self) -> Option<Stage<'_>> {
        Some(Stage::Coaxial(&self.stage))
    }

    fn load(&self) -> Option<&DutyKeys> {
        Some(&self.stated.load)
    }

    fn take_load(&mut self, load: DutyKeys) {
        self.carry(load);
    }

    fn handed_loss(&self) -> Option<MeshLoss> {
        Some(self.loss())
    }

    fn forces(&self, way: f64) -> Vec<ToothForce> {
        self.tooth_forces(way)
    }

    fn survey<'a>(&'a self, survey: &mut Survey<'a>) {
        if let Some(carrier) = self.set.carrier() {
            survey.add_body(carrier);
        }
        let of_mesh = |mesh| PairFigures::new(mesh, survey.print, survey.detail);
        let figures = PlanetaryFigures::new(self, self.set.meshes().iter().map(of_mesh).collect());
        survey.findings.extend(checks::findings(&figures, self));
        survey.add_in_place(&self.set);
        survey.record(&self.set, figures);
    }
}

impl DesignBuilder {
    /// Adds a planetary set.
    pub fn planetary(self, name: impl Into<String>, set: PlanetarySpec) -> Self {
        self.with_table(name, set)
    }
}

impl Check {
    /// The figures of the carrier called `name`, such as `set-carrier`.
    pub fn carrier(&self, name: &str) -> Option<&BodyFigures> {
        self.find(Section::Carriers, name)
    }

    /// The figures of the planetary set called `name`.
    pub fn planetary(&self, name: &str) -> Option<&PlanetaryFigures> {
        self.find(Section::Planetary, name)
    }
}
