//! The steps of each shaft of a drive.
//!
//! A gear between its bearings is cut on the shaft, or slides on from one end until it meets a collar, and a
//! ring then holds it. The bearings slide on after it, each against a shoulder. Parallel shafts all have those
//! shoulders at the same two heights, so that two plain walls can hold them.

use std::iter::once;

use super::NamedShaft;
use super::choices::{Axis, Choices};
use crate::base::numeric::max_of;
use crate::base::words::round_to;
use crate::design::Design;
use crate::kinds::shaft::{ShaftSpec, ShaftStep};
use crate::model::Part;
use crate::sizing::tables::{SetSpec, Tables};
use crate::standards::bearings::RingGroove;

/// One gear on a shaft. Its lists of two are for the side toward the drive's input and that toward its output.
struct Gear<'a> {
    part: &'a Part,
    /// Whether its own bottom face is on the side of the output, as that of a beveloid's mate is.
    is_turned_over: bool,
}

impl Gear<'_> {
    fn is_cut(&self) -> bool {
        self.part.body.connection().hole.is_none()
    }

    /// How far the part reaches each way from the middle of its teeth.
    fn reach(&self) -> [f64; 2] {
        let (tiers, middle) = (self.part.body.tiers(), self.part.body.main_tier().heights);
        let middle = (middle[0] + middle[1]) / 2.0;
        let own = [middle, tiers[tiers.len() - 1].heights[1] - middle];
        if self.is_turned_over {
            [own[1], own[0]]
        } else {
            own
        }
    }

    /// Returns a step that lets the cutter run out on one `side` of teeth that are cut on a shaft of this
    /// `diameter`, unless the shaft stays under their roots. It takes at most so much `room`.
    fn neck(&self, side: usize, diameter: f64, room: f64) -> Option<ShaftStep> {
        let tier = self.part.body.main_tier();
        let root = 2.0 * tier.radii(side ^ usize::from(self.is_turned_over))[0];
        let is_thread = tier.toothed_wall()?.is_thread();
        let length = if is_thread {
            room
        } else {
            (2.0 * tier.module()?).ceil().min(room)
        };
        (diameter > root - 0.2).then(|| ShaftStep::new((2.0 * (root - 0.2)).floor() / 2.0, length))
    }

    fn step(&self) -> ShaftStep {
        ShaftStep::of_gear(self.part.name())
    }
}

/// Returns the diameter of the collar that stands behind a gear on a `seat`, whose bore has a chamfer.
fn collar(seat: f64) -> f64 {
    (1.15 * seat + 3.0).ceil()
}

/// Returns the shortest step of this `diameter` that holds a ring.
fn ring(diameter: f64) -> Option<ShaftStep> {
    let groove = RingGroove::on(diameter).ok()?;
    let length = (groove.width + 1.5 * (diameter - groove.diameter) + 1.0).ceil();
    Some(ShaftStep::new(diameter, length).ring(true))
}

/// Returns the keyed end of the shaft on an `axis`, which is long enough for the longest key that bears.
fn end(axis: &Axis) -> ShaftStep {
    let length = (2.0 * axis.end() / 5.0).ceil() * 5.0;
    ShaftStep::new(axis.end(), length).fit("k6").keyway(true)
}

/// Returns the shafts of the `stages`, whose gears alone have been built as this `design`.
pub fn shafts(choices: &Choices, stages: &[Tables], design: &Design) -> Option<Vec<NamedShaft>> {
    let ends = |stage: &Tables| {
        let item = design
            .built
            .items
            .iter()
            .find(|item| item.origin.name == stage.name && item.element.stage().is_some())?;
        Some(item.element.stage()?.ends())
    };
    let ends: Vec<[Option<&Part>; 2]> = stages.iter().map(ends).collect::<Option<_>>()?;
    let is_parallel = !design.sets()[0].turns_a_corner();
    let turns_over = is_parallel
        && stages[0]
            .gears
            .first()
            .is_some_and(|(_, gear)| gear.own.cone_angle.is_some());
    let gear = |stage: usize, end: usize| {
        Some(Gear {
            part: ends.get(stage)?[end]?,
            is_turned_over: turns_over && (stage + end) % 2 == 1,
        })
    };
    let mut shafts = Vec::new();
    for axis in &choices.axes {
        let (driven, driving) = (
            axis.stage.checked_sub(1).and_then(|stage| gear(stage, 1)),
            gear(axis.stage, 0),
        );
        let mut steps = if axis.is_overhung {
            overhung(
                axis,
                driving.as_ref().or(driven.as_ref())?,
                driving.is_none(),
            )?
        } else {
            // Shafts that are not parallel share no walls, and each needs room only for its own gear.
            let others = if is_parallel {
                &choices.axes[..]
            } else {
                std::slice::from_ref(axis)
            };
            let in_plane = |stage: usize| {
                let ends = (0..2).filter(|end| is_parallel || stage + end == axis.stage);
                ends.filter_map(|end| gear(stage, end)).collect()
            };
            let (planes, width) =
                planes(&(0..stages.len()).map(in_plane).collect::<Vec<_>>(), others);
            let placed = [(driven, axis.stage.wrapping_sub(1)), (driving, axis.stage)];
            let gears: Vec<_> = placed
                .into_iter()
                .filter_map(|(gear, stage)| Some((gear?, planes[stage])))
                .collect();
            let mut steps = straddled(axis, &gears, width)?;
            // A bevel wheel drives from behind, and any other output from the far wall.
            let is_bevel = matches!(stages[0].set, SetSpec::Bevel(_));
            if axis.stage == 0 || is_bevel {
                steps.insert(0, end(axis));
            } else if axis.stage == stages.len() {
                steps.push(end(axis));
            }
            steps
        };
        if turns_over && axis.stage % 2 == 1 {
            steps.reverse();
        }
        shafts.push((
            axis.name.clone(),
            ShaftSpec::new(steps).material(choices.material(axis)),
        ));
    }
    Some(shafts)
}

/// Returns the distance from the first wall to the middle of the teeth of each of the `stages`, and to the
/// second wall. The gaps leave room for the rings, the collars and the necks of the shafts on these `axes`.
fn planes(stages: &[Vec<Gear<'_>>], axes: &[Axis]) -> (Vec<f64>, f64) {
    let module = max_of(
        stages
            .iter()
            .flatten()
            .filter_map(|gear| gear.part.body.main_tier().module()),
    );
    let for_an_axis =
        |axis: &Axis| axis.clearance * (0.2 * axis.seat() + 4.0).max(2.0 * module + 4.0);
    let gap = max_of(axes.iter().map(for_an_axis)).ceil();
    let (mut planes, mut cursor) = (Vec::new(), gap);
    for gears in stages {
        let [before, after] =
            [0, 1].map(|side| max_of(gears.iter().map(|gear| gear.reach()[side])));
        planes.push(cursor + before);
        cursor += before + after + gap;
    }
    (planes, cursor)
}

/// Returns the steps from one bearing to the other of a shaft whose `gears` have their teeth at these
/// distances from the first wall. The walls stand `width` apart.
fn straddled(axis: &Axis, gears: &[(Gear<'_>, f64)], width: f64) -> Option<Vec<ShaftStep>> {
    /// The shortest shoulder that a bearing or a gear stands against, in mm.
    const SHOULDER: f64 = 3.0;
    let (seat, bearing) = (axis.seat(), ShaftStep::of_bearing(axis.bearing(axis.bore)?));
    // The output's wheel slides on from the output's end, and every other gear from the nearer wall.
    let ring_side = |index: usize| usize::from(index == 1 || (axis.stage > 0 && gears.len() == 1));
    let mut steps = vec![bearing.clone()];
    for gap in 0..=gears.len() {
        let beside =
            [gap.checked_sub(1), Some(gap)].map(|index| Some((index?, gears.get(index?)?)));
        let from = beside[0].map_or(0.0, |(_, (gear, plane))| plane + gear.reach()[1]);
        let to = beside[1].map_or(width, |(_, (gear, plane))| plane - gear.reach()[0]);
        let is_between = beside.iter().all(Option::is_some);
        let filler = if is_between { collar(seat) } else { seat };
        let mut pieces = [None, None];
        for (piece, (side, neighbour)) in pieces.iter_mut().zip([1, 0].into_iter().zip(beside)) {
            let Some((index, (gear, _))) = neighbour else {
                continue;
            };
            *piece = if gear.is_cut() {
                gear.neck(side, filler, round_to(to - from - SHOULDER, 3))
            } else if side == ring_side(index) {
                Some(ring(seat)?)
            } else {
                (!is_between)
                    .then(|| ShaftStep::new(collar(seat), (0.15 * seat).ceil().max(SHOULDER)))
            };
        }
        let taken: f64 = pieces.iter().flatten().filter_map(|step| step.length).sum();
        let mut plain = ShaftStep::new(filler, round_to(to - from - taken, 3));
        // A gear slides over the step that leads to its ring.
        plain.fit = pieces
            .iter()
            .flatten()
            .find_map(|step| step.ring.map(|_| "f9".to_owned()));
        let [first, last] = pieces;
        steps.extend(first.into_iter().chain([plain]).chain(last));
        steps.extend(beside[1].map(|(_, (gear, _))| gear.step()));
    }
    steps.push(bearing);
    Some(steps)
}

/// Returns the steps of a shaft that has its one `gear` beyond both bearings, as its `is_output` or its input.
/// The inner bearing is the larger, so that it slides over the outer one's seat, and a ring holds it.
fn overhung(axis: &Axis, gear: &Gear<'_>, is_output: bool) -> Option<Vec<ShaftStep>> {
    let inner = axis.next_bore()?;
    let shoulder = collar(inner).max(axis.shoulder(inner));
    let reach = (axis.clearance * (0.15 * inner).max(3.0)).ceil();
    let neck = gear
        .is_cut()
        .then(|| gear.neck(0, shoulder, f64::INFINITY))
        .flatten();
    let bearings = [axis.bearing(axis.bore)?, axis.bearing(inner)?].map(ShaftStep::of_bearing);
    let [outer, inner_bearing] = bearings;
    let between = ShaftStep::new(inner, (1.5 * inner).ceil()).fit("f9");
    let held = [
        end(axis),
        outer,
        between,
        ring(inner)?,
        inner_bearing,
        ShaftStep::new(shoulder, reach),
    ];
    let mut steps: Vec<ShaftStep> = held
        .into_iter()
        .chain(neck)
        .chain(once(gear.step()))
        .collect();
    if is_output {
        steps.reverse();
    }
    Some(steps)
}
