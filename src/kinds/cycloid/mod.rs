//! `[cycloid]`: a cycloidal drive, with its discs and the pins that they run on.

mod disc;
mod drive;
mod figures;
mod keys;

use std::sync::Arc;

use self::disc::Disc;
pub use self::drive::DiscForces;
use self::drive::crank_angle;
pub use self::keys::CycloidPlan;
use self::keys::MOST_DISCS;
use crate::advice::Finding;
use crate::base::error::Problem;
use crate::keys::Review;
use crate::model::cures::budget::OWN_PARTS;
use crate::model::{
    Builder, Check, CheckEntry, Coaxial, DesignBuilder, Element, Kind, KindInfo, Part, Phase,
    Planner, Section, Set, Stage, Survey, starters,
};
use crate::rating::MeshLoss;
use crate::spec::{Allowances, Cutouts, Duty, DutyKeys, ShaftConnection, review_connection};
use crate::standards::{Material, review_material};
use crate::tables::catalogue;

pub use self::figures::{CycloidDriveFigures, CycloidFigures};
pub use self::keys::CycloidSpec;

/// The word that follows the table's name in that of each of several discs.
const ROLES: [&str; MOST_DISCS] = ["1", "2", "3", "4"];

impl Kind for CycloidSpec {
    const INFO: KindInfo = KindInfo {
        is_stage: true,
        figures: &[
            catalogue::<CycloidFigures>,
            catalogue::<CycloidDriveFigures>,
        ],
        starters: starters![8: "cycloid" => "Cycloidal disc"],
        ..KindInfo::new::<Self>("cycloid", Phase::OwnParts)
    };
    type Plan = (CycloidPlan, ShaftConnection, Option<Material>, Self);

    fn plan(
        mut review: Review<Self>,
        planner: &mut Planner<'_>,
    ) -> Result<Self::Plan, Vec<Problem>> {
        let (connection, units) = (review_connection(&mut review), review.units);
        let material = review_material(&mut review, "material");
        planner.review_stage_load(&mut review);
        let discs = review.spec.discs_count();
        planner
            .roles
            .extend(ROLES.iter().take(discs).filter(|_| discs > 1));
        review.finish(|stated| {
            let own = &stated.own;
            let plan = CycloidPlan {
                units,
                pins: own.pins?,
                pin_circle: own.pin_circle?,
                pin_diameter: own.pin_diameter?,
                eccentricity: own.eccentricity?,
                face_width: own.face_width?,
                backlash: own.backlash.unwrap_or(0.0),
            };
            Some((plan, connection, material, stated))
        })
    }

    fn build(
        (plan, connection, material, stated): Self::Plan,
        builder: &mut Builder<'_>,
    ) -> Result<(), Problem> {
        let (count, table) = (stated.discs_count(), &builder.origin.name);
        let cut = |index: usize| {
            let name = if count > 1 {
                format!("{table}-{}", ROLES[index])
            } else {
                table.clone()
            };
            // A later disc has turned back against the output, so its holes lie further on.
            let turn = (crank_angle(index, count) / f64::from(plan.pins - 1)).to_degrees();
            let mut cutouts: Cutouts = stated.cutouts.clone().into();
            for holes in &mut cutouts.holes.0 {
                holes.angle += turn;
            }
            builder.lone_part(
                &name,
                |extra| Disc::new(&plan, extra),
                &connection,
                &cutouts,
            )
        };
        let (discs, parts): (Vec<_>, Vec<Part>) = (0..count).map(cut).collect::<Result<_, _>>()?;
        let holes = parts[0].body.hole_circles().first().copied();
        let stage = drive::stage(&plan, &parts, holes, builder);
        let set = Set::new(builder.origin, stage.copies.clone(), stage.input_turn);
        builder.add(Cycloid {
            disc: discs[0].clone(),
            forces: DiscForces::new(
                &plan,
                holes.filter(|&holes| drive::output_pin(&plan, holes).is_some()),
            ),
            load: DutyKeys::stated_in(&stated),
            stated,
            material,
            parts,
            stage,
            set,
        });
        Ok(())
    }
}

#[derive(Debug)]
struct Cycloid {
    disc: Arc<Disc>,
    stated: CycloidSpec,
    material: Option<Material>,
    /// The load that the table states, or that a train gives it.
    load: DutyKeys,
    parts: Vec<Part>,
    forces: DiscForces,
    stage: Coaxial,
    set: Set,
}

impl Cycloid {
    /// The coefficient of friction on the pins. Plastic discs are taken to run dry, and others in oil.
    fn friction(&self) -> f64 {
        let is_plastic = self.material.is_some_and(|material| material.is_plastic());
        let usual = if is_plastic {
            MeshLoss::DRY_FRICTION
        } else {
            MeshLoss::OILED_FRICTION
        };
        self.stated.own.friction.unwrap_or(usual)
    }

    fn drive_figures(&self) -> CycloidDriveFigures {
        let holes = self.parts[0].body.hole_circles().first();
        let pin = holes.and_then(|&holes| drive::output_pin(&self.disc.plan, holes));
        let gearing = (self.disc.lobes(), self.parts.len());
        CycloidDriveFigures::new(gearing, pin, self.forces, self.friction(), &self.load)
    }
}

impl Element for Cycloid {
    fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// A single disc has the table's own name, which leaves none for an assembly.
    fn set(&self) -> Option<&Set> {
        (self.parts.len() > 1).then_some(&self.set)
    }

    fn supplies(&self) -> Vec<&Part> {
        let pins = &self.stage.copies[self.parts.len()..];
        pins.iter().map(|copy| &copy.part).collect()
    }

    fn material(&self, _: usize) -> Option<Material> {
        self.material
    }

    fn stage(&self) -> Option<Stage<'_>> {
        Some(Stage::Coaxial(&self.stage))
    }

    fn load(&self) -> Option<&DutyKeys> {
        Some(&self.load)
    }

    fn take_load(&mut self, load: DutyKeys) {
        self.load = load;
    }

    fn handed_loss(&self) -> Option<MeshLoss> {
        Some(MeshLoss {
            efficiency: self.forces.efficiency(self.friction()),
            is_assumed: self.stated.own.friction.is_none(),
        })
    }

    /// The discs differ only in how their holes are turned, so the first stands for all.
    fn survey<'a>(&'a self, survey: &mut Survey<'a>) {
        survey.add_body(&self.parts[0]);
        if Duty::of(&self.load).torque.is_none() {
            return;
        }
        let name = self.set.name();
        survey.unrated.push(name.to_owned());
        if self.forces.back_efficiency(self.friction()) == 0.0 {
            let message = "friction on its pins locks it, so the output cannot drive the input";
            let advice =
                "if it must give way to a load, lower the friction with rollers on the pins";
            (survey.findings).push(Finding::new("self_locking", name, message, advice));
        }
        if self.material.is_some() {
            let message = "strength not rated: gearcut has no method for cycloidal discs";
            let advice = "check the pins and the bearing against the forces that `check` gives, and test the \
                          drive under its load";
            survey
                .findings
                .push(Finding::new("unrated", name, message, advice));
        }
    }

    fn figures(&self, _: &[CheckEntry], _: Option<Allowances>) -> Vec<CheckEntry> {
        let (drive, kind) = (self.drive_figures(), self.set.kind());
        let mut stated = self.stated.clone();
        stated.load = keys::CycloidLoad::of(&self.load);
        let of_disc = |part: &Part| {
            let figures =
                CycloidFigures::new(&self.disc, &stated, &part.body, &drive, self.material);
            CheckEntry::new(part.name(), kind, figures)
        };
        let mut entries: Vec<CheckEntry> = self.parts.iter().map(of_disc).collect();
        entries.extend(
            self.set()
                .map(|set| CheckEntry::new(set.name(), kind, drive)),
        );
        entries
    }

    fn cost(&self) -> usize {
        OWN_PARTS
    }
}

impl DesignBuilder {
    /// Adds a cycloidal drive.
    pub fn cycloid(self, name: impl Into<String>, disc: CycloidSpec) -> Self {
        self.with_table(name, disc)
    }
}

impl Check {
    /// The figures of the cycloidal disc called `name`, such as `drive-2` if there are several.
    pub fn cycloid(&self, name: &str) -> Option<&CycloidFigures> {
        self.find(Section::Gears, name)
    }
}
