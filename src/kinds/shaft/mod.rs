//! `[shaft]`: a stepped shaft, with the gears that sit on it or are cut on it, and its bearings.

mod checks;
mod element;
mod figures;
mod fittings;
mod keys;
mod notches;
mod ratings;
mod remedies;
mod riders;
mod steps;
mod strength;

use self::element::{Shaft, beam};
pub use self::figures::SteppedShaftFigures;
use self::fittings::Fittings;
pub use self::keys::{ShaftBearing, ShaftKeyway, ShaftSpec, ShaftStep};
pub use self::ratings::{BearingRating, KeyRating, NotchRating, ShaftRating, Station};
use self::riders::{Carried, Entry, refuse_unknown_gears};
use self::steps::StatedStep;
use std::sync::Arc;

use crate::base::error::{Note, Problem};
use crate::geometry::body::{Owner, SMALLEST_EDGE, ShaftEdges, TurnedShaft, turn_shaft};
use crate::keys::Review;
use crate::model::cures::budget::OWN_PARTS;
use crate::model::member::as_printed;
use crate::model::{
    Builder, Check, CheckEntry, DesignBuilder, Element, Kind, KindInfo, Mounting, Part, Phase,
    Planner, Rider, Section, ShaftCase, Survey, starters,
};
use crate::spec::Allowances;
use crate::spec::finish::refuse_under;
use crate::standards::{Material, review_material};
use crate::tables::catalogue;

impl Kind for ShaftSpec {
    const INFO: KindInfo = KindInfo {
        links: &["steps"],
        hints: &[(
            &[
                "diameter", "length", "gear", "gears", "bearing", "bearings", "keyway", "fit",
            ],
            "it belongs in a step, as in steps = [{ diameter = 20, length = 40 }, { gear = \"NAME\" }]",
        )],
        figures: &[catalogue::<SteppedShaftFigures>],
        starters: starters![18: "shaft" => "Pinion shaft"],
        ..KindInfo::new::<Self>("shaft", Phase::Shafts)
    };
    type Plan = (Self, Option<Material>);

    fn plan(
        mut review: Review<Self>,
        planner: &mut Planner<'_>,
    ) -> Result<Self::Plan, Vec<Problem>> {
        let material = review_material(&mut review, "material");
        refuse_unknown_gears(&mut review, planner);
        refuse_under(&mut review, &["fillet", "chamfer"], SMALLEST_EDGE);
        review.finish(|stated| Some((stated, material)))
    }

    fn build((stated, material): Self::Plan, builder: &mut Builder<'_>) -> Result<(), Problem> {
        let (steps, units) = (stated.steps.as_deref().unwrap_or_default(), builder.units);
        let mut entries: Vec<Entry> = Vec::new();
        for index in 0..steps.len() {
            let step = StatedStep {
                steps,
                index,
                units,
            };
            let entry = match &steps[index].gear {
                None => Entry::Plain(step.without_a_gear()?),
                // A shaft whose gear has been refused has nothing more to report.
                Some(name) => match Carried::find(builder, name) {
                    None => return Ok(()),
                    Some(gear) => gear.entry(&step, builder, &entries)?,
                },
            };
            entries.push(entry);
        }
        let material = riders::material(material, &entries)?;
        let edges = ShaftEdges {
            fillet: stated.fillet,
            chamfer: stated.chamfer,
        };
        let turn = |is_printed: bool| {
            let pieces: Vec<_> = entries
                .iter()
                .map(|entry| entry.piece(is_printed))
                .collect();
            turn_shaft(Owner::new(builder.origin, None, units), &pieces, edges)
        };
        let TurnedShaft {
            body,
            spans,
            remarks,
        } = turn(false)?;
        let shaft = Part {
            body: Arc::new(body),
            printed: as_printed(builder.plan.print.as_ref(), |_| Ok(turn(true)?.body))?,
            origin: builder.origin.clone(),
        };
        let rider = |(entry, span): (&Entry, &[f64; 2])| {
            Some(Rider {
                name: entry.gear()?.part.name().to_owned(),
                height: span[0],
                top: span[1],
                is_cut: matches!(entry, Entry::Cut(_)),
            })
        };
        let riders = entries.iter().zip(&spans).filter_map(rider).collect();
        let subject = builder.origin.subject().phrase;
        builder
            .notes
            .extend(remarks.into_iter().map(|(key, remark)| Note {
                key,
                message: format!("{subject}: {remark}"),
            }));
        let fittings = Fittings::new(steps, &entries, &spans, &shaft.body);
        let takes_torque = |step: &ShaftStep| {
            step.gear.is_none()
                && (step.flat.is_some() || step.keyway.is_some_and(|it| it.is_wanted))
        };
        let couplings = steps
            .iter()
            .zip(&spans)
            .filter(|(step, _)| takes_torque(step));
        let mounting = Mounting {
            fittings: fittings.parts(builder),
            beam: beam(&shaft.body, &fittings, material),
            couplings: couplings
                .map(|(_, [low, high])| (low + high) / 2.0)
                .collect(),
            shaft,
            riders,
        };
        builder.add(Shaft {
            mounting,
            carried: entries.iter().filter_map(Entry::gear).cloned().collect(),
            stated,
            material,
            spans,
            fittings,
            cases: Ok(Vec::new()),
        });
        Ok(())
    }
}

impl Element for Shaft {
    fn parts(&self) -> &[Part] {
        std::slice::from_ref(&self.mounting.shaft)
    }

    fn mounting(&self) -> Option<&Mounting> {
        Some(&self.mounting)
    }

    fn supplies(&self) -> Vec<&Part> {
        self.mounting
            .fittings
            .iter()
            .map(|(part, _)| part)
            .collect()
    }

    fn material(&self, _: usize) -> Option<Material> {
        self.material
    }

    fn take_cases(&mut self, cases: Result<Vec<ShaftCase>, String>) {
        self.cases = cases;
    }

    fn survey<'a>(&'a self, survey: &mut Survey<'a>) {
        survey.findings.extend(checks::trapped(self.body()));
        if let Some(rating) = ShaftRating::new(self) {
            survey.findings.extend(checks::under_load(self, &rating));
            survey.unrated.extend(
                rating
                    .passes
                    .is_none()
                    .then(|| self.body().name().to_owned()),
            );
        } else {
            survey.findings.extend(checks::without_load(self));
        }
    }

    fn figures(&self, _: &[CheckEntry], _: Option<Allowances>) -> Vec<CheckEntry> {
        let shaft = &self.mounting.shaft;
        vec![CheckEntry::new(
            shaft.name(),
            shaft.kind(),
            SteppedShaftFigures::new(self),
        )]
    }

    fn cost(&self) -> usize {
        OWN_PARTS
    }
}

impl DesignBuilder {
    /// Adds a shaft. A gear that is cut on it is no longer among [`Design::parts`](crate::Design::parts).
    pub fn shaft(self, name: impl Into<String>, shaft: ShaftSpec) -> Self {
        self.with_table(name, shaft)
    }
}

impl Check {
    /// The figures of the shaft called `name`.
    pub fn shaft(&self, name: &str) -> Option<&SteppedShaftFigures> {
        self.find(Section::Shafts, name)
    }
}
