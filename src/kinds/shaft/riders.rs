//! The gears that a shaft's steps name, and what keeps one from sitting on it or being cut on it.

use std::sync::Arc;

use super::keys::ShaftSpec;
use super::steps::StatedStep;
use crate::base::error::{Problem, ProblemCode};
use crate::base::words::{quoted, suggest};
use crate::geometry::body::{Body, ShaftPiece, StepPlan, Tier, TierKind};
use crate::keys::{Review, member_name};
use crate::model::{Builder, Part, Phase, Planner, shaft_of};
use crate::standards::Material;

/// One entry of `steps`, with its sizes worked out.
pub enum Entry {
    Plain(StepPlan),
    Seat(StepPlan, Carried),
    Cut(Carried),
}

impl Entry {
    pub fn gear(&self) -> Option<&Carried> {
        match self {
            Self::Plain(_) => None,
            Self::Seat(_, gear) | Self::Cut(gear) => Some(gear),
        }
    }

    /// Only teeth take the allowances of `[print]`, since the bores that fit the steps are widened.
    pub fn piece(&self, is_printed: bool) -> ShaftPiece<'_> {
        match self {
            Self::Plain(plan) | Self::Seat(plan, _) => ShaftPiece::Turned(plan),
            Self::Cut(gear) if is_printed => ShaftPiece::Cut(gear.part.as_printed()),
            Self::Cut(gear) => ShaftPiece::Cut(&gear.part.body),
        }
    }
}

/// A part that a step names.
#[derive(Clone, Debug)]
pub struct Carried {
    pub part: Part,
    /// The material of each of its gears that states one.
    pub materials: Vec<Material>,
}

/// Refuses the first step whose `gear` is no gear, compound, carrier, bevel, worm or face gear of the design.
pub fn refuse_unknown_gears(review: &mut Review<ShaftSpec>, planner: &Planner<'_>) {
    /// Keeps the search for a near name short, however large the design is.
    const MOST_COMPARED: usize = 50;
    let mut known: Vec<String> = Vec::new();
    for table in planner.earlier {
        let name = &table.origin.name;
        // A cycloidal disc runs on a crank, and not on a shaft's own axis.
        let roles = table
            .roles
            .iter()
            .filter(|_| table.origin.kind != "cycloid");
        known.extend(roles.map(|role| member_name(name, Some(role))));
        known.extend(
            [Phase::Gears, Phase::Compounds]
                .contains(&table.phase)
                .then(|| name.clone()),
        );
    }
    let steps = review.spec.steps.clone().unwrap_or_default();
    for (number, step) in (1..).zip(&steps) {
        let is_known = |name: &&String| known.iter().any(|other| other.trim() == name.trim());
        if let Some(name) = step.gear.as_ref().filter(|name| !is_known(name)) {
            let message = format!(
                "step {number} names {}, which is no gear of this design",
                quoted(name)
            );
            let hint = suggest(name, known.iter().take(MOST_COMPARED).map(String::as_str));
            return review.spoil(
                "steps",
                ProblemCode::UnknownName.of_key("steps", message, hint),
            );
        }
    }
}

impl Carried {
    /// Returns the part that is called `name`, or the compound that holds the gear of that name.
    pub fn find(builder: &Builder<'_>, name: &str) -> Option<Self> {
        let is_named = |other: &str| other.trim() == name.trim();
        let mut gears = builder.gears.iter().flatten();
        if let Some(member) = gears.find(|it| is_named(it.name()) || is_named(it.whole.name())) {
            return Some(Self {
                part: member.whole.clone(),
                materials: member
                    .whole
                    .body
                    .gears()
                    .filter_map(|(gear, _)| gear.spec.material)
                    .collect(),
            });
        }
        builder.items.iter().find_map(|item| {
            let parts = item.element.parts();
            let index = parts.iter().position(|part| is_named(part.name()))?;
            Some(Self {
                part: parts[index].clone(),
                materials: Vec::from_iter(item.element.material(index)),
            })
        })
    }

    /// Returns the entry of the `step` that names this part, which follows the `earlier` ones.
    pub fn entry(
        self,
        step: &StatedStep<'_>,
        builder: &Builder<'_>,
        earlier: &[Entry],
    ) -> Result<Entry, Problem> {
        let body = &self.part.body;
        let obstacle = self
            .taken(builder, earlier)
            .or_else(|| unfit(body, earlier));
        if let Some((fault, hint)) = obstacle {
            let fault = format!("names {}, which {fault}", quoted(body.name()));
            return Err(step.refuse(&fault, hint));
        }
        match body.connection().hole {
            Some(hole) => Ok(Entry::Seat(step.gear_seat(body, hole)?, self)),
            None => {
                let what = format!("where {} is cut, since it has no bore", quoted(body.name()));
                step.allow_only(&["gear"], &what)?;
                Ok(Entry::Cut(self))
            }
        }
    }

    /// Says why the part cannot be on this shaft too, if it is on a shaft already, is one of several
    /// unlike planets, or meshes with a gear of this shaft.
    fn taken(&self, builder: &Builder<'_>, earlier: &[Entry]) -> Option<(String, &'static str)> {
        const COPY: &str = "give the design a second gear with the same keys";
        let name = self.part.name();
        let mut others = earlier
            .iter()
            .filter_map(Entry::gear)
            .map(|gear| gear.part.name());
        if others.clone().any(|other| other == name) {
            return Some(("an earlier step names too".to_owned(), COPY));
        }
        if let Some((shaft, _)) = shaft_of(&builder.mountings(), name) {
            return Some((format!("is on {} already", quoted(shaft.name())), COPY));
        }
        let mut parts = builder.items.iter().flat_map(|item| item.element.parts());
        let is_variant = |other: &&Part| {
            other.body.turned_gear().is_some() && Arc::ptr_eq(&other.origin, &self.part.origin)
        };
        if let Some(variant) = parts.find(is_variant) {
            return Some((
                format!(
                    "is a planet whose copies differ, as {} does",
                    quoted(variant.name())
                ),
                "let the planets turn on pins, or choose numbers of teeth for which all planets are alike",
            ));
        }
        let meshes_with = |other: &&str| {
            let mut sets = builder.items.iter().filter_map(|item| item.element.set());
            sets.any(|set| {
                [name, other]
                    .iter()
                    .all(|own| set.copies.iter().any(|copy| copy.part.name() == *own))
            })
        };
        let mate = others.find(meshes_with)?;
        Some((
            format!("runs with {} on the same shaft", quoted(mate)),
            "give each its own shaft",
        ))
    }
}

/// Says why a part of this `body` can be on no shaft after the `earlier` entries, with a way out.
fn unfit(body: &Body, earlier: &[Entry]) -> Option<(String, &'static str)> {
    let is_generated =
        |body: &Body| (body.tiers().iter()).any(|tier| matches!(tier.shape, TierKind::Toothed(_)));
    let is_cut_and_generated =
        |entry: &Entry| matches!(entry, Entry::Cut(gear) if is_generated(&gear.part.body));
    let (fault, hint) =
        if body.is_rack() || body.tiers().iter().any(|tier: &Tier| tier.ring().is_some()) {
            ("is no external gear", "leave rings and racks off the shaft")
        } else if body.spline().is_some() {
            (
                "has a splined bore",
                "give the step a gear with the shaft's spline and no bore, in its place",
            )
        } else if body.connection().hole.is_some() {
            return None;
        } else if body.has_cutouts() {
            (
                "has no bore, but has holes, a pocket, a web or spokes",
                "give it a bore, or remove those to cut it on the shaft",
            )
        } else if is_generated(body) && earlier.iter().any(is_cut_and_generated) {
            (
                "would be a second worm, bevel or face gear cut on one shaft",
                "give one of the two a bore",
            )
        } else {
            return None;
        };
    Some((fault.to_owned(), hint))
}

/// Returns the one material of a shaft and of the gears that are cut on it.
pub fn material(stated: Option<Material>, entries: &[Entry]) -> Result<Option<Material>, Problem> {
    let mut material = stated;
    let cut = entries
        .iter()
        .filter(|entry| matches!(entry, Entry::Cut(_)));
    for Carried { part, materials } in cut.filter_map(Entry::gear) {
        for own in materials {
            let first = *material.get_or_insert(*own);
            if first != *own {
                let ([first, own], name) = ([&first, own].map(Material::name), quoted(part.name()));
                let other = if first == own {
                    "other limits".to_owned()
                } else {
                    own
                };
                let message =
                    format!("the shaft is of {first}, but {name} is cut on it and is of {other}");
                let hint = "give both one material, or give the gear a bore";
                return Err(ProblemCode::Conflict.of_key("material", message, hint));
            }
        }
    }
    Ok(material)
}
