//! `[train]`: several stages of any kind as one drive.

mod figures;
mod keys;
mod layout;

pub use self::figures::{ShaftFigures, TrainFigures};
pub use self::keys::TrainSpec;
use std::collections::HashSet;
use std::f64::consts::TAU;
use std::ops::Range;
use std::sync::Arc;

use truck_modeling::{Matrix4, Vector3};

use self::keys::TrainPlan;
use self::layout::Placed;
use super::pair::PairFigures;
use crate::advice::{collision, sector};
use crate::base::error::{Note, Problem, ProblemCode};
use crate::base::words::{quoted, round_to};
use crate::geometry::involute::Gear;
use crate::keys::{Keys, Origin, Review};
use crate::mating::inverse;
use crate::mechanism::{Coupling, GROUND, Link, Mechanism};
use crate::model::collisions::{at_their_nearest, neighbours};
use crate::model::{
    Builder, Check, CheckEntry, DesignBuilder, Element, Kind, KindInfo, Mounting, Part, Phase,
    Planner, Section, Set, Stage, StagePlace, Survey, starters,
};
use crate::rating::MeshLoss;
use crate::spec::{Allowances, DriveFlank, DutyKeys};
use crate::tables::catalogue;

impl Kind for TrainSpec {
    const INFO: KindInfo = KindInfo {
        links: &["pairs"],
        figures: &[catalogue::<TrainFigures>],
        starters: starters![17: "train" => "Gear train"],
        ..KindInfo::new::<Self>("train", Phase::Trains)
    };
    type Plan = TrainPlan;

    fn plan(review: Review<Self>, planner: &mut Planner<'_>) -> Result<TrainPlan, Vec<Problem>> {
        keys::plan_train(review, planner)
    }

    fn build(plan: TrainPlan, builder: &mut Builder<'_>) -> Result<(), Problem> {
        let find = |name: &String| {
            builder
                .items
                .iter()
                .position(|item| item.origin.name == *name && item.element.stage().is_some())
        };
        // A train with a refused stage has nothing more to report.
        let Some(indices) = plan.stages.iter().map(find).collect::<Option<Vec<usize>>>() else {
            return Ok(());
        };
        if plan.stated.load != DutyKeys::empty() {
            let mut load = plan
                .stated
                .load
                .sharing_the_case(plan.heated_stages)
                .geared(1.0, 1.0);
            for &index in &indices {
                load = pass_through(&mut *builder.items[index].element, load);
            }
        }
        let stages: Vec<&dyn Element> = indices
            .iter()
            .map(|&at| &*builder.items[at].element)
            .collect();
        refuse_opposed_flanks(&plan, &stages)?;
        builder
            .notes
            .extend(second_copy(&builder.origin.name, &stages));
        let train = Train::new(builder.origin, plan, &stages, &builder.mountings())?;
        builder.add(train);
        Ok(())
    }
}

/// Puts a `load` on a `stage`, and returns the load that it passes on.
fn pass_through(stage: &mut dyn Element, load: DutyKeys) -> DutyKeys {
    stage.take_load(load.clone());
    let [first, second] = stage.stage().map_or([1.0; 2], Stage::teeth);
    let ratio = (second / first).abs();
    let efficiency = stage.handed_loss().map_or(1.0, |loss| loss.efficiency);
    load.geared(ratio * efficiency, 1.0 / ratio)
}

/// Remarks on a gear that the pairs of the train called `name` take twice, since it may have been meant
/// as one idler.
fn second_copy(name: &str, stages: &[&dyn Element]) -> Option<Note> {
    let (mut seen, mut last) = (HashSet::new(), None);
    let mut repeated = Vec::new();
    for stage in stages.iter().filter_map(|stage| stage.stage()) {
        let [input, output] = stage.ends().map(|end| end.map(Part::name));
        if let Stage::Pair(_) = stage {
            let new = input.filter(|_| input != last).into_iter().chain(output);
            repeated.extend(new.filter(|&part| !seen.insert(part)));
        }
        last = output;
    }
    let message = format!(
        "train {} takes more than one copy of {}; an idler must be the second gear of one pair and the \
         first of the next",
        quoted(name),
        quoted(repeated.first()?)
    );
    Some(Note {
        key: "pairs",
        message,
    })
}

/// Refuses stages whose `drive_flank`s would need the input to turn both ways. An idler, for one, is
/// driven on one flank and drives with the other.
fn refuse_opposed_flanks(plan: &TrainPlan, pairs: &[&dyn Element]) -> Result<(), Problem> {
    // A first gear drives with its left flank while it turns counter-clockwise.
    let mut is_reversed = false;
    let mut first: Option<(&String, bool)> = None;
    for (name, pair) in plan.stages.iter().zip(pairs) {
        let mesh = pair.set().and_then(|set| set.meshes.first());
        if let Some(flank) = mesh.and_then(|mesh| mesh.stated.own.drive_flank) {
            let is_left = flank == DriveFlank::Left;
            let (earlier, input_way) = *first.get_or_insert((name, is_left != is_reversed));
            if input_way != (is_left != is_reversed) {
                let [name, earlier] = [name, earlier].map(|name| quoted(name));
                let message = format!(
                    "the drive_flank of {name} carries no load while that of {earlier} does"
                );
                let other = if is_left { "right" } else { "left" };
                let hint = format!("use drive_flank = \"{other}\" on {name}, or leave it out");
                return Err(ProblemCode::Conflict.of_key("pairs", message, hint));
            }
        }
        is_reversed ^= pair.stage().is_some_and(|stage| stage.teeth()[1] < 0.0);
    }
    Ok(())
}

/// The indices in a train's set of the copies that one stage adds, and of its input and its output. The
/// input may be a copy that the stage before has added.
type StageCopies = (Range<usize>, [Option<usize>; 2]);

#[derive(Debug)]
struct Train {
    set: Set,
    stated: TrainSpec,
    /// The shafts that turn, without their speeds.
    shafts: Vec<ShaftFigures>,
    /// The input's turns for one of the last shaft's, or its radians for each mm of a rack.
    gearing: f64,
    /// The loss of each stage that hands its own on.
    losses: Vec<Option<MeshLoss>>,
    stage_copies: Vec<StageCopies>,
    /// The gears of each involute pair, with where the second stands in the first one's frame.
    involute: Vec<([Arc<Gear>; 2], Matrix4)>,
}

impl Train {
    fn new(
        origin: &Arc<Origin>,
        plan: TrainPlan,
        elements: &[&dyn Element],
        mountings: &[Mounting],
    ) -> Result<Self, Problem> {
        let stages: Vec<Stage<'_>> = elements.iter().filter_map(|stage| stage.stage()).collect();
        let mut mechanism = Mechanism::default();
        let links: Vec<Link> = (0..=stages.len()).map(|_| mechanism.add_link()).collect();
        for (stage, ends) in stages.iter().zip(links.windows(2)) {
            mechanism.couple(Coupling::plain([ends[0], ends[1]], stage.teeth()));
        }
        let motion = mechanism.motion(&[]);
        let paces: Vec<f64> = links
            .iter()
            .map(|&link| TAU * motion.turns(link, GROUND))
            .collect();
        let placed = layout::place(&stages, &plan, &layout::lifts(&stages, &plan, mountings)?);
        let (mut copies, mut stage_copies) = (Vec::new(), Vec::<StageCopies>::new());
        for (stage, &pace) in placed.iter().zip(&paces) {
            let (start, mut ends) = (copies.len(), [None; 2]);
            for (index, copy) in stage.copies.iter().enumerate() {
                let is_shared = stage.shares_its_input && stage.ends[0] == Some(index);
                let earlier = stage_copies
                    .last()
                    .and_then(|(_, ends)| ends[1])
                    .filter(|_| is_shared);
                if let Some(end) = stage.ends.iter().position(|&end| end == Some(index)) {
                    ends[end] = earlier.or(Some(copies.len()));
                }
                copies.extend((!is_shared).then(|| copy.within(Matrix4::from_scale(1.0), pace)));
            }
            stage_copies.push((start..copies.len(), ends));
        }
        let gearing = match copies[copies.len() - 1].slide {
            0.0 => motion.ratio(links[0], links[stages.len()]),
            slide => paces[0] / slide,
        };
        let mut set = Set::new(origin, copies, paces[0]);
        for ((name, stage), pace) in plan.stages.into_iter().zip(&placed).zip(&paces) {
            set.stages.push(StagePlace {
                name,
                frame: stage.frame,
                way: pace.signum(),
            });
        }
        let turns = links.iter().map(|&link| motion.ratio(link, links[0]));
        let of_pair = |(element, stage): (&&dyn Element, &Placed)| match element.gears() {
            [first, second] => {
                let place = inverse(stage.copies[0].rest) * stage.output;
                Some(([first.gear.clone(), second.gear.clone()], place))
            }
            _ => None,
        };
        Ok(Self {
            set,
            stated: plan.stated,
            shafts: turns
                .enumerate()
                .filter_map(|(at, turns)| shaft(&placed, at, turns))
                .collect(),
            gearing: round_to(gearing.abs(), 12),
            losses: elements.iter().map(|stage| stage.handed_loss()).collect(),
            stage_copies,
            involute: elements.iter().zip(&placed).filter_map(of_pair).collect(),
        })
    }

    /// Whether the copies with these indices are in one stage, or stand one on the other between two.
    fn belong_together(&self, pair: [usize; 2]) -> bool {
        let stage = self
            .stage_copies
            .partition_point(|(own, _)| own.end <= pair[1]);
        let (own, [input, _]) = &self.stage_copies[stage];
        let output = stage
            .checked_sub(1)
            .and_then(|last| self.stage_copies[last].1[1]);
        own.contains(&pair[0]) || *input == Some(pair[0]) || [output, *input] == pair.map(Some)
    }
}

/// Returns the shaft that drives the stage with the index `at`, or the last one's output, which makes so
/// many `turns` for one of the input. A rack is no shaft.
fn shaft(stages: &[Placed], at: usize, turns: f64) -> Option<ShaftFigures> {
    let (before, after) = (at.checked_sub(1).map(|last| &stages[last]), stages.get(at));
    let output = before.and_then(|stage| Some(&stage.copies[stage.ends[1]?]));
    let own = after.filter(|stage| !stage.shares_its_input);
    let input = own.and_then(|stage| Some(&stage.copies[stage.ends[0]?]));
    let parts: Vec<_> = output
        .into_iter()
        .chain(input)
        .map(|copy| (&copy.part, copy.rest))
        .collect();
    let pose = parts
        .first()
        .map(|&(_, pose)| pose)
        .or(before.map(|stage| stage.output));
    let axis = before.map_or(Vector3::unit_z(), |stage| stage.axis.z);
    let is_rack = output.is_some_and(|copy| copy.part.body.is_rack());
    (!is_rack).then(|| ShaftFigures::new(&parts, pose.unwrap_or(stages[0].frame), axis, turns))
}

impl Element for Train {
    fn set(&self) -> Option<&Set> {
        Some(&self.set)
    }

    /// Finds the collisions between parts of different stages, and the sectors that miss their mates.
    fn survey<'a>(&'a self, survey: &mut Survey<'a>) {
        const ADVICE: &str =
            "turn a pair aside with angles, or put the two at different heights on their shafts";
        let (name, copies) = (self.set.name(), &self.set.copies);
        let (findings, mut told) = (&mut survey.findings, HashSet::new());
        for pair in neighbours(copies)
            .into_iter()
            .filter(|&pair| !self.belong_together(pair))
        {
            let found =
                collision::of_parts(name, at_their_nearest(pair.map(|at| &copies[at])), ADVICE);
            // Each planet and each pin would otherwise say the same.
            let new = found.filter(|finding| told.insert(finding.warning.message.clone()));
            findings.extend(new.map(|finding| finding.at(pair[0]).at(pair[1])));
        }
        for ([first, second], place) in &self.involute {
            findings.extend(sector::turned_away(name, first, second, *place));
            findings.extend(sector::turned_away(name, second, first, inverse(*place)));
        }
    }

    fn figures(&self, surveyed: &[CheckEntry], _: Option<Allowances>) -> Vec<CheckEntry> {
        let stages: Vec<String> = self
            .set
            .stages
            .iter()
            .map(|stage| stage.name.clone())
            .collect();
        let loss = |(name, own): (&String, &Option<MeshLoss>)| {
            let entry = surveyed.iter().find(|entry| entry.name() == name);
            let pair = entry.and_then(CheckEntry::figures::<PairFigures>);
            pair.map(|pair| pair.loss)
                .or(*own)
                .unwrap_or(MeshLoss::USUAL)
        };
        let losses: Vec<MeshLoss> = stages.iter().zip(&self.losses).map(loss).collect();
        let figures = TrainFigures::new(
            &stages,
            &losses,
            &self.stated,
            self.shafts.clone(),
            self.gearing,
        );
        vec![CheckEntry::new(self.set.name(), self.set.kind(), figures)]
    }
}

impl DesignBuilder {
    /// Adds a train of its stages.
    pub fn train(self, name: impl Into<String>, train: TrainSpec) -> Self {
        self.with_table(name, train)
    }
}

impl Check {
    /// The figures of the train called `name`.
    pub fn train(&self, name: &str) -> Option<&TrainFigures> {
        self.find(Section::Trains, name)
    }
}
