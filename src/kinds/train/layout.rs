//! Where the parts of a train stand.
//!
//! Each stage is placed in its own frame, and that frame is put on the last stage's output. The stage is
//! then rolled until its input lines up with the parts that are on that axis already.

use truck_modeling::{Matrix4, Rad, SquareMatrix, Vector3};

use super::keys::TrainPlan;
use crate::base::error::{Problem, ProblemCode};
use crate::base::numeric::{max_of, min_of};
use crate::base::words::quoted;
use crate::mating::inverse;
use crate::model::{Coaxial, GearMesh, Mounting, Part, PlacedCopy, Stage, shaft_of};

/// By default, stages on one shaft clear each other by this much, in mm.
const CLEAR: f64 = 1.0;

/// One stage, in the train's frame.
pub struct Placed {
    /// The motion from the stage's own frame to the train's.
    pub frame: Matrix4,
    /// The stage's parts, with their motions for one radian of its input.
    pub copies: Vec<PlacedCopy>,
    /// The indices in `copies` of the input and the output, where the stage has them as parts.
    pub ends: [Option<usize>; 2],
    /// Whether the input is the very part that the stage before has as its output.
    pub shares_its_input: bool,
    /// Where the output stands. One that is no part has the top of the stage as its place.
    pub output: Matrix4,
    /// The axis of the output.
    pub axis: Axis,
}

/// The directions by which the angles and turns about an axis are counted.
#[derive(Clone, Copy)]
pub struct Axis {
    x: Vector3,
    pub z: Vector3,
}

fn raised(height: f64) -> Matrix4 {
    Matrix4::from_translation(Vector3::unit_z() * height)
}

/// The lowest and the highest point along Z of the cylinders around some placed parts.
fn heights<'a>(placed: impl IntoIterator<Item = (&'a Part, Matrix4)>) -> [f64; 2] {
    let mut levels = Vec::new();
    for (part, motion) in placed {
        let cos_tilt = motion.z.z;
        let radial = part.body.shape().extent() * (1.0 - cos_tilt * cos_tilt).max(0.0).sqrt();
        let ends = [motion.w.z, motion.w.z + cos_tilt * part.height()];
        levels.extend([min_of(ends) - radial, max_of(ends) + radial]);
    }
    [min_of(levels.clone()), max_of(levels)]
}

/// Returns the heights of some `copies`, as seen from a `pose`.
fn heights_from(pose: Matrix4, copies: &[PlacedCopy]) -> [f64; 2] {
    heights(
        copies
            .iter()
            .map(|copy| (&copy.part, inverse(pose) * copy.rest)),
    )
}

/// Returns where the input of a coaxial `stage` stands. One that is no part has the bottom of the stage.
fn input_pose(stage: &Coaxial) -> Matrix4 {
    let bottom = || raised(heights_from(Matrix4::identity(), &stage.copies)[0]);
    stage.ends[0].map_or_else(bottom, |input| stage.copies[input].rest)
}

/// Returns how far a `stage` reaches below the bottom of its input.
fn depth_below(stage: Stage<'_>) -> f64 {
    match stage {
        Stage::Pair(mesh) => {
            let poses = mesh.poses(0.0);
            poses[0].w.z - heights(mesh.parts().into_iter().zip(poses))[0]
        }
        Stage::Coaxial(stage) => -heights_from(input_pose(stage), &stage.copies)[0],
    }
}

impl Axis {
    /// Returns the frame of a stage that points in the direction `angle`. The stage's origin lies `height`
    /// above its input, which stands at `pose`.
    fn frame(self, pose: Matrix4, height: f64, angle: f64) -> Matrix4 {
        let (sin, cos) = angle.sin_cos();
        let x = self.x * cos + self.z.cross(self.x) * sin;
        let (y, origin) = (pose.z.truncate().cross(x), (pose * raised(height)).w);
        Matrix4::from_cols(x.extend(0.0), y.extend(0.0), pose.z, origin)
    }
}

/// Returns the angle about Z from one pose to another.
fn turn_between(from: Matrix4, to: Matrix4) -> f64 {
    let own = (inverse(from) * to).x;
    own.y.atan2(own.x)
}

impl Placed {
    /// Places a `stage` whose input stands at `pose` on `axis`, in the direction `angle`.
    fn new(stage: Stage<'_>, pose: Matrix4, axis: Axis, angle: f64) -> Self {
        match stage {
            Stage::Pair(mesh) => Self::of_pair(mesh, pose, axis, angle),
            Stage::Coaxial(stage) => Self::of_coaxial(stage, pose, axis, angle),
        }
    }

    fn of_pair(mesh: &dyn GearMesh, pose: Matrix4, axis: Axis, angle: f64) -> Self {
        let (base, pitch) = mesh.first_teeth();
        let frame = axis.frame(pose, base, angle);
        // The mate does not mind which tooth it meets, and a rack must not be carried off its pinion.
        let pitches = turn_between(frame, pose) / pitch;
        let output = frame * mesh.poses(pitches - pitches.round())[1];
        let mut copies = mesh.copies().map(|copy| copy.within(frame, 1.0 / pitch));
        (copies[0].rest, copies[1].rest) = (pose, output);
        Self {
            frame,
            copies: copies.to_vec(),
            ends: [Some(0), Some(1)],
            shares_its_input: false,
            output,
            axis: mesh.onward().map_or(axis, |onward| Axis {
                x: (frame * onward.extend(0.0)).truncate(),
                z: (frame * mesh.poses(0.0)[1].z).truncate(),
            }),
        }
    }

    fn of_coaxial(stage: &Coaxial, pose: Matrix4, axis: Axis, angle: f64) -> Self {
        let input = input_pose(stage);
        let frame = axis.frame(pose, -input.w.z, angle);
        let turn = turn_between(frame * input, pose);
        let placed = |copy: &PlacedCopy| copy.within(frame, 1.0 / stage.input_turn).rolled(turn);
        let copies: Vec<PlacedCopy> = stage.copies.iter().map(placed).collect();
        let on_top = || {
            let turned = Matrix4::from_angle_z(Rad(turn * stage.teeth[0] / stage.teeth[1]));
            frame * turned * raised(heights_from(frame, &copies)[1])
        };
        Self {
            frame,
            output: stage.ends[1].map_or_else(on_top, |output| copies[output].rest),
            copies,
            ends: stage.ends,
            shares_its_input: false,
            axis,
        }
    }

    /// Places the `next` stage on this one's output. `gap` is any that the train states, and `lift` any
    /// that a `[shaft]` sets.
    fn followed_by(
        &self,
        next: Stage<'_>,
        angle: f64,
        gap: Option<f64>,
        lift: Option<f64>,
    ) -> Self {
        let part = self.ends[1].map(|output| &self.copies[output].part);
        let is_one_part = part
            .zip(next.ends()[0])
            .is_some_and(|(own, other)| own.name() == other.name());
        let clear = || heights_from(self.output, &self.copies)[1] + CLEAR + depth_below(next);
        let stated = lift.or(gap.map(|gap| part.map_or(0.0, Part::height) + gap));
        let lift = if is_one_part {
            0.0
        } else {
            stated.unwrap_or_else(clear)
        };
        Self {
            shares_its_input: is_one_part,
            ..Self::new(next, self.output * raised(lift), self.axis, angle)
        }
    }
}

/// Returns, for each stage of a train, how far its input stands above the last one's output if both are
/// on a `[shaft]`. Refuses two parts that turn together, unless they are on the same shaft or on none.
pub fn lifts(
    stages: &[Stage<'_>],
    plan: &TrainPlan,
    shafts: &[Mounting],
) -> Result<Vec<Option<f64>>, Problem> {
    refuse_shared_shafts(stages, shafts)?;
    let (mut lifts, mut has_loose_gears) = (vec![None], false);
    for pair in stages.windows(2) {
        let (Some(output), Some(input)) = (pair[0].ends()[1], pair[1].ends()[0]) else {
            has_loose_gears = true;
            lifts.push(None);
            continue;
        };
        let names = [output.name(), input.name()];
        lifts.push(match names.map(|name| shaft_of(shafts, name)) {
            [None, None] => {
                has_loose_gears |= names[0] != names[1];
                None
            }
            [Some((shaft, first)), Some((other, second))] if shaft.name() == other.name() => {
                Some(second.height - first.height)
            }
            [Some((shaft, _)), _] | [_, Some((shaft, _))] => {
                let ([first, second], shaft) = (names.map(quoted), quoted(shaft.name()));
                let message =
                    format!("{first} and {second} turn together, but only one is on {shaft}");
                let hint = format!("name both in the steps of {shaft}");
                return Err(ProblemCode::Conflict.of_key("pairs", message, hint));
            }
        });
    }
    if plan.stated.own.gap.is_some() && !has_loose_gears && lifts.iter().any(Option::is_some) {
        let message = "gap has no effect, since shafts place the gears";
        return Err(ProblemCode::Conflict.of_key("gap", message, "remove gap"));
    }
    Ok(lifts)
}

/// Refuses a shaft that carries unlike gears which turn at two different places of a train. Two copies of
/// one gear may each have a copy of its shaft.
fn refuse_shared_shafts(stages: &[Stage<'_>], shafts: &[Mounting]) -> Result<(), Problem> {
    let mut seen: Vec<(&str, &str, usize)> = Vec::new();
    for (index, stage) in stages.iter().enumerate() {
        for (axis, part) in (index..).zip(stage.ends()) {
            let Some((shaft, rider)) = part.and_then(|part| shaft_of(shafts, part.name())) else {
                continue;
            };
            let gear = rider.name.as_str();
            let is_elsewhere = |other: &&(&str, &str, usize)| {
                other.0 == shaft.name() && other.1 != gear && other.2 != axis
            };
            if let Some((_, other, _)) = seen.iter().find(is_elsewhere) {
                let [first, second, shaft] = [other, gear, shaft.name()].map(quoted);
                let message =
                    format!("{first} and {second} turn on different axes, but both are on {shaft}");
                let hint = "give each its own shaft";
                return Err(ProblemCode::Conflict.of_key("pairs", message, hint));
            }
            seen.push((shaft.name(), gear, axis));
        }
    }
    Ok(())
}

/// Places the `stages` of a train one after the other, with the first one's teeth at the origin.
pub fn place(stages: &[Stage<'_>], plan: &TrainPlan, lifts: &[Option<f64>]) -> Vec<Placed> {
    let mut placed: Vec<Placed> = Vec::new();
    for ((&stage, &angle), &lift) in stages.iter().zip(&plan.angles).zip(lifts) {
        placed.push(match placed.last() {
            Some(last) => last.followed_by(stage, angle, plan.stated.own.gap, lift),
            None => {
                let pose = match stage {
                    Stage::Pair(mesh) => raised(0.0 - mesh.first_teeth().0),
                    Stage::Coaxial(stage) => Matrix4::from_angle_z(Rad(angle)) * input_pose(stage),
                };
                let (x, z) = (Vector3::unit_x(), Vector3::unit_z());
                Placed::new(stage, pose, Axis { x, z }, angle)
            }
        });
    }
    placed
}
