//! The keys of a train, and its rules: which pairs it strings together, and who states the load.

use crate::base::error::{Problem, ProblemCode};
use crate::base::words::{quoted, suggest};
use crate::keys::review::refuse_without_load;
use crate::keys::{Entry, Form, Keys, Review, Unit, groups, keys, number};
use crate::model::{Phase, Planner};
use crate::spec::surroundings::{SURROUNDINGS, refuse_without_speed};
use crate::spec::{
    CompoundPlan, DutyKeys, PairPlan, Plan, load_setters, review_iso_scope, review_load,
    review_running,
};

const MOST_STAGES: usize = 100;

groups! {
    /// Several pairs as one drive, and the load on its input. Setters have the design keys' names and
    /// units.
    ///
    /// ```
    /// use gearcut::{Design, GearSpec, PairSpec, TrainSpec};
    ///
    /// let design = Design::builder()
    ///     .gear("motor", GearSpec::new(1.0, 20, 8.0))
    ///     .gear("idler", GearSpec::new(1.0, 31, 8.0))
    ///     .gear("output", GearSpec::new(1.0, 60, 8.0))
    ///     .pair("first", PairSpec::new("motor", "idler"))
    ///     .pair("second", PairSpec::new("idler", "output"))
    ///     .train("drive", TrainSpec::new(["first", "second"]).speed(900.0))
    ///     .build()?;
    /// assert_eq!(design.check().train("drive").and_then(|train| train.output_speed), Some(300.0));
    /// # Ok::<(), gearcut::Error>(())
    /// ```
    pub struct TrainSpec {
        own: TrainKeys,
        load: DutyKeys,
    }
}

keys! {
    pub struct TrainKeys in [TrainSpec.own] {
        /// The names of its pairs, planetary sets and cycloids, from the input to the output
        pairs: Vec<String> = Form::List(&Form::Name, MOST_STAGES).required().under("Pairs");
        /// The direction of each stage from +X, degrees
        angles: Vec<f64> = Form::List(&number(Unit::Angle, -360.0, 360.0), MOST_STAGES).or_default("0");
        /// The space between two parts on one shaft, mm
        gap: f64 = number(Unit::Length, 0.0, 1e4).or_default("1 mm above all of the stage before");
    }
}

load_setters!(TrainSpec.load);

impl TrainSpec {
    /// The pairs of these names, from the input to the output.
    pub fn new(pairs: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self::empty().pairs(pairs.into_iter().map(Into::into).collect())
    }
}

#[derive(Clone, Debug)]
pub struct TrainPlan {
    /// The names of the pairs, as their own tables spell them.
    pub stages: Vec<String>,
    /// The direction of each stage, in radians.
    pub angles: Vec<f64>,
    /// How many stages warm the train's enclosure, and at least 1.
    pub heated_stages: usize,
    pub stated: TrainSpec,
}

pub fn plan_train(
    mut review: Review<TrainSpec>,
    planner: &mut Planner<'_>,
) -> Result<TrainPlan, Vec<Problem>> {
    review_load(&mut review);
    review_running(&mut review);
    let names = review.spec.own.pairs.clone().unwrap_or_default();
    let is_loaded = review.spec.load != DutyKeys::empty();
    let mut stages = Vec::new();
    for (at, name) in names.iter().enumerate() {
        match admit(planner, name, &stages, is_loaded, at + 1 == names.len()) {
            Ok(stage) => stages.extend(stage),
            Err((code, fault, hint)) => {
                let message = format!("pairs names {}, which {fault}", quoted(name));
                review.spoil("pairs", code.of_key("pairs", message, hint));
            }
        }
    }
    let angles = review
        .spec
        .own
        .angles
        .clone()
        .unwrap_or(vec![0.0; names.len()]);
    if angles.len() != names.len() && !names.is_empty() {
        let hint = format!("list one for each of the {} pairs", names.len());
        review.conflict("angles", "is not as long as pairs", &hint);
    }
    let has_shafts = planner
        .earlier
        .iter()
        .any(|table| table.phase == Phase::Shafts);
    review_load_readers(&mut review, planner.plan, &stages, has_shafts);
    review_readers(&mut review, planner.plan, &stages);
    let heated_stages = readers(planner.plan, &stages, "enclosure").max(1);
    let angles = angles.into_iter().map(f64::to_radians).collect();
    let plan = review.finish(|stated| {
        (stages.len() == names.len()).then_some(TrainPlan {
            stages,
            angles,
            heated_stages,
            stated,
        })
    })?;
    planner
        .plan
        .stages
        .extend(plan.stages.iter().map(|stage| (stage.clone(), is_loaded)));
    Ok(plan)
}

/// A code, the end of a sentence about a pair, and a way out.
type Refusal = (ProblemCode, &'static str, String);

/// The plan of the `[pair]` called `name`. A pair of another kind has none.
fn involute_pair<'a>(plan: &'a Plan, name: &str) -> Option<&'a PairPlan> {
    Some(
        &plan
            .pairs
            .iter()
            .find(|pair| pair.origin.name == name)?
            .spec,
    )
}

/// The pair that `name` means, if it can follow the `earlier` stages. It is `None` if the pair itself
/// has been refused.
fn admit(
    planner: &Planner<'_>,
    name: &str,
    earlier: &[String],
    is_loaded: bool,
    is_last: bool,
) -> Result<Option<String>, Refusal> {
    let (plan, tables) = (&*planner.plan, planner.earlier);
    let mut named = tables
        .iter()
        .filter(|table| [name, name.trim()].contains(&table.origin.name.as_str()));
    let Some(table) = named.rfind(|table| table.is_stage) else {
        let stages = tables.iter().filter(|table| table.is_stage);
        let hint = suggest(name, stages.map(|table| table.origin.name.as_str()));
        return Err((
            ProblemCode::UnknownName,
            "is no pair, planetary set or cycloid of this design",
            hint,
        ));
    };
    let name = &table.origin.name;
    let is_loaded_twice =
        |(other, has_load): &(String, bool)| other == name && (is_loaded || *has_load);
    let has_rack =
        involute_pair(plan, name).is_some_and(|pair| plan.parts[pair.gears[1]].spec.is_rack());
    let copy = "give the design a second table with the same keys";
    let (fault, hint) = if earlier.contains(name) {
        ("it has named already", copy)
    } else if plan.stages.iter().any(is_loaded_twice) {
        ("is in another train, and can take only one load", copy)
    } else if has_rack && !is_last {
        ("has a rack, and so turns no further shaft", "put it last")
    } else {
        return Ok(table.is_sound.then(|| name.clone()));
    };
    Err((ProblemCode::Conflict, fault, hint.to_owned()))
}

/// How many of the `stages` have a rating that reads the load's `key`.
fn readers(plan: &Plan, stages: &[String], key: &str) -> usize {
    let reads = |name: &&String| {
        plan.load_readers
            .get(*name)
            .is_some_and(|keys| keys.contains(&key))
    };
    stages.iter().filter(reads).count()
}

/// Refuses each key of the load that no stage would read.
fn review_load_readers(
    review: &mut Review<TrainSpec>,
    plan: &Plan,
    stages: &[String],
    has_shafts: bool,
) {
    // The bearings of a shaft are rated against the life.
    let is_unread = |key: &str| readers(plan, stages, key) == 0 && !(has_shafts && key == "life");
    for key in [
        "life",
        "oil_viscosity",
        "required_safety",
        "lubricant",
        "ambient",
        "duty",
        "enclosure",
    ] {
        let (fault, hint) = (
            "is read by the rating of no stage",
            format!("remove {key}, or give the gears materials that it applies to"),
        );
        review.refuse_clashes(&[(is_unread(key), [key, "pairs"], fault, &hint)]);
    }
    refuse_without_load(review, &["required_safety"]);
    let runs = review.is_given("speed");
    refuse_without_speed(review, runs, &SURROUNDINGS);
    let enclosure = review.spec.load.enclosure.clone().unwrap_or_default();
    #[rustfmt::skip]
    review.refuse_clashes(&[
        (enclosure.fan.is_some() && is_unread("enclosure.fan"), ["enclosure", "pairs"],
            "has a fan, which only a worm's rating counts", "remove fan"),
        (enclosure.area.is_none() && !is_unread("duty"), ["enclosure", "pairs"],
            "has no area, which plastic gears need", "add the case's outer area, in m²"),
        (enclosure.closed == Some(false) && !is_unread("enclosure.fan"), ["enclosure", "pairs"],
            "is not closed, but a worm is rated in a bath of oil", "remove closed"),
    ]);
}

/// Refuses keys that would have no effect. Every stage must read a spectrum, and some stage must
/// read the gap.
fn review_readers(review: &mut Review<TrainSpec>, plan: &Plan, stages: &[String]) {
    let reads_a_spectrum = |name: &String| {
        involute_pair(plan, name).is_some()
            || readers(plan, std::slice::from_ref(name), "spectrum") > 0
    };
    let has_other_kinds = !stages.iter().all(reads_a_spectrum);
    let stages: Vec<Option<&PairPlan>> = stages
        .iter()
        .map(|name| involute_pair(plan, name))
        .collect();
    let pairs = stages.iter().flatten().copied();
    let has_spectrum = review.is_given("spectrum");
    for pair in pairs.filter(|_| has_spectrum) {
        review_iso_scope(review, &pair.gears.map(|gear| &plan.parts[gear].spec));
    }
    let is_a_step = |link: &[Option<&PairPlan>]| match *link {
        [Some(before), Some(after)] => {
            let gears = [before.gears[1], after.gears[0]];
            let are_joined = |compound: &Entry<CompoundPlan>| {
                gears.iter().all(|gear| compound.spec.gears.contains(gear))
            };
            gears[0] != gears[1] && !plan.compounds.iter().any(are_joined)
        }
        _ => true,
    };
    #[rustfmt::skip]
    review.refuse_clashes(&[
        (has_other_kinds, ["spectrum", "pairs"],
            "is for ISO 6336, which rates no bevel, worm or face pair, no cycloid and no plastic", "remove spectrum"),
        (!stages.windows(2).any(is_a_step), ["gap", "pairs"],
            "is for two parts on one shaft, and this train has none", "remove gap"),
    ]);
}
