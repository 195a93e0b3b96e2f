//! `[shaft]`: a stepped shaft, with the gears that sit on it or are cut on it.

mod checks;
mod figures;
mod keys;
mod riders;
mod steps;

pub use self::figures::SteppedShaftFigures;
pub use self::keys::{ShaftKeyway, ShaftSpec, ShaftStep};
use self::riders::{Carried, Entry, refuse_unknown_gears};
use self::steps::StatedStep;
use std::sync::Arc;

use crate::base::error::{Note, Problem};
use crate::geometry::body::{Owner, SMALLEST_EDGE, ShaftEdges, TurnedShaft, turn_shaft};
use crate::keys::Review;
use crate::model::member::as_printed;
use crate::model::{
    Builder, Check, CheckEntry, DesignBuilder, Element, Kind, KindInfo, Mounting, Part, Phase,
    Planner, Rider, Section, Survey, starters,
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
        builder.add(Shaft {
            mounting: Mounting {
                shaft,
                riders,
                fittings: Vec::new(),
            },
            stated,
            material,
            spans,
        });
        Ok(())
    }
}

#[derive(Debug)]
struct Shaft {
    mounting: Mounting,
    stated: ShaftSpec,
    material: Option<Material>,
    /// The heights of the two ends of each step.
    spans: Vec<[f64; 2]>,
}

impl Element for Shaft {
    fn parts(&self) -> &[Part] {
        std::slice::from_ref(&self.mounting.shaft)
    }

    fn mounting(&self) -> Option<&Mounting> {
        Some(&self.mounting)
    }

    fn survey<'a>(&'a self, survey: &mut Survey<'a>) {
        survey
            .findings
            .extend(checks::trapped(&self.mounting.shaft.body));
    }

    fn figures(&self, _: &[CheckEntry], _: Option<Allowances>) -> Vec<CheckEntry> {
        let shaft = &self.mounting.shaft;
        let figures =
            SteppedShaftFigures::new(&self.mounting, &self.stated, self.material, &self.spans);
        vec![CheckEntry::new(shaft.name(), shaft.kind(), figures)]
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
