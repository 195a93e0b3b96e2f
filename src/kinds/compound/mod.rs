//! `[compound]`: several gears of a design as one part.

use crate::base::error::{Problem, ProblemCode};
use crate::base::words::quoted;
use crate::keys::{Entry, Form, Keys, Review, Unit, groups, keys, number};
use crate::model::{
    BodyFigures, Builder, Check, DesignBuilder, Kind, KindInfo, Part, Phase, PlainBody, Planner,
    Section, starters,
};
use crate::spec::{BodyKeys, CompoundPlan, Definition, GearForm, body_setters, review_connection};
use crate::tables::{KeyValues, catalogue};

groups! {
    /// Several gears of a design as one part. Setters have the design keys' names and units.
    ///
    /// ```
    /// use gearcut::{CompoundSpec, Design, GearSpec};
    ///
    /// let design = Design::builder()
    ///     .gear("wheel", GearSpec::new(0.5, 48, 3.0))
    ///     .gear("pinion", GearSpec::new(0.5, 12, 5.0))
    ///     .compound("lay", CompoundSpec::new(["wheel", "pinion"]).bore(2.0))
    ///     .build()?;
    /// assert_eq!(design.parts()[0].name(), "lay");
    /// assert_eq!(design.parts()[0].height(), 8.0);
    /// # Ok::<(), gearcut::Error>(())
    /// ```
    pub struct CompoundSpec {
        own: CompoundKeys,
        body: BodyKeys,
    }
}

keys! {
    pub struct CompoundKeys in [CompoundSpec.own] {
        /// The names of its gears, from the bottom up
        gears: Vec<String> = Form::List(&Form::Name, 100).required().under("Gears");
        /// The space between one gear and the next, mm
        gap: f64 = number(Unit::Length, 0.0, 1e4).or_default("0");
        /// The part exists already, so no cure changes it
        locked: bool = Form::Flag.optional();
    }
}

body_setters!(CompoundSpec.body);

impl CompoundSpec {
    /// The gears of these names, from the bottom up.
    pub fn new(gears: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self::empty().gears(gears.into_iter().map(Into::into).collect())
    }
}

/// A smaller gap, in mm, would have edges too short for CAD.
const LEAST_GAP: f64 = 0.01;

impl Kind for CompoundSpec {
    const INFO: KindInfo = KindInfo {
        links: &["gears"],
        figures: &[catalogue::<BodyFigures>],
        starters: starters![9: "compound" => "Compound gear"],
        ..KindInfo::new::<Self>("compound", Phase::Compounds)
    };
    type Plan = CompoundPlan;

    fn plan(
        mut review: Review<Self>,
        planner: &mut Planner<'_>,
    ) -> Result<CompoundPlan, Vec<Problem>> {
        let names = review.spec.own.gears.clone().unwrap_or_default();
        let found: Vec<usize> = names
            .iter()
            .filter_map(|name| planner.gear(&mut review, "gears", name))
            .collect();
        let connection = review_connection(&mut review);
        let gap = review.spec.own.gap.unwrap_or(0.0);
        if gap > 0.0 && gap < LEAST_GAP {
            review.out_of_range("gap", "is too small to model", "use 0, or 0.01 mm or more");
        }
        if names.len() == 1 {
            review.out_of_range("gears", "names only one gear", "name two or more");
        }
        for (at, index) in found.iter().enumerate() {
            let gear = &planner.plan.parts[*index].spec;
            let owner = planner.plan.owners.get(index);
            if let Some((fault, hint)) =
                unfit(gear, owner.map(String::as_str), found[..at].contains(index))
            {
                let message = format!("gears names {}, which {fault}", quoted(&gear.name));
                review.spoil(
                    "gears",
                    ProblemCode::Conflict.of_key("gears", message, hint),
                );
            }
        }
        let claims = found
            .iter()
            .map(|&gear| (gear, planner.origin.name.clone()));
        planner.plan.owners.extend(claims);
        let is_whole = found.len() == names.len();
        let spec = review.finish(|_| {
            is_whole.then_some(CompoundPlan {
                gears: found,
                gap,
                connection,
            })
        })?;
        planner.plan.compounds.push(Entry {
            spec: spec.clone(),
            origin: planner.origin.clone(),
        });
        Ok(spec)
    }

    /// The part itself has been made with its gears, which need to know where they stand on it.
    fn build(plan: CompoundPlan, builder: &mut Builder<'_>) -> Result<(), Problem> {
        if let Some([lowest]) = builder.members([plan.gears[0]]) {
            builder.add(body(&plan, lowest.whole, false, builder));
        }
        Ok(())
    }
}

/// Returns the element of a `part` that is made to this `plan`.
fn body(plan: &CompoundPlan, part: Part, is_listed: bool, builder: &Builder<'_>) -> PlainBody {
    let names = plan
        .gears
        .iter()
        .map(|&index| &builder.plan.parts[index].spec.name);
    let keys = CompoundSpec::new(names).gap(plan.gap);
    PlainBody {
        material: None,
        part,
        definition: KeyValues::resolved(keys, &plan.connection.keys()),
        section: Section::Compounds,
        is_listed,
    }
}

/// Adds a `part` that differs from the compound that it comes from only in how its gears are turned.
pub fn add_variant(part: &Part, builder: &mut Builder<'_>) {
    let mut compounds = builder.plan.compounds.iter();
    if let Some(compound) = compounds.find(|compound| compound.origin.name == part.origin.name) {
        let body = body(&compound.spec, part.clone(), true, builder);
        builder.add_in(Phase::Compounds, body);
    }
}

/// Why `gear` cannot be in a compound, and a way out.
fn unfit(gear: &Definition, owner: Option<&str>, is_repeated: bool) -> Option<(String, String)> {
    let copy = "give the design a second gear with the same keys".to_owned();
    if gear.kind != GearForm::External {
        Some((
            "is no external gear".to_owned(),
            "make rings and racks parts of their own".to_owned(),
        ))
    } else if is_repeated {
        Some(("it has named already".to_owned(), copy))
    } else if let Some(owner) = owner {
        Some((format!("is in {} already", quoted(owner)), copy))
    } else {
        let (key, _) = gear.connection.keys().into_iter().next()?;
        Some((
            format!("has a {key} of its own"),
            format!("move {key} to the compound"),
        ))
    }
}

impl DesignBuilder {
    /// Makes several of its gears one part, which takes their place in [`Design::parts`](crate::Design::parts).
    pub fn compound(self, name: impl Into<String>, compound: CompoundSpec) -> Self {
        self.with_table(name, compound)
    }
}

impl Check {
    /// The figures of the compound gear called `name`.
    pub fn compound(&self, name: &str) -> Option<&BodyFigures> {
        self.find(Section::Compounds, name)
    }
}
