//! A train's figures. Places are in the frame of its first gear, in mm.

use std::f64::consts::TAU;

use truck_modeling::{InnerSpace, Matrix4, Vector3};

use super::keys::TrainSpec;
use crate::base::words::{all_of, figure, quoted, ratio, round_to, rounded};
use crate::keys::{Keys, Units};
use crate::kinds::pair::rows::AFTER_LOSSES;
use crate::model::{Figures, Part, Section};
use crate::rating::MeshLoss;
use crate::spec::{Duty, DutyKeys};
use crate::tables::{KeyValues, Table, figures, lengths};

figures! {
    /// The figures of several stages as one drive.
    pub struct TrainFigures {
        /// The names of its stages, from the input to the output.
        pub pairs: Vec<String> = PLAIN.row("Pairs"),
        /// The input's turns for one of the output's, always positive. `None` if it ends in a rack.
        pub ratio: Option<f64> = RATIO.row("Ratio"),
        /// How far that rack moves for one turn of the input, in mm.
        pub travel_per_turn: Option<f64> = LENGTH.row("Travel for one turn").column(Trains, 5),
        /// The way that the last shaft turns: 1 if it turns the same way about its own axis as the
        /// first does about +Z, and otherwise −1.
        pub direction: i32 = PLAIN.row("The last shaft turns").column(Trains, 4) => direction,
        /// The speed of the last shaft in rpm, or of a rack in mm/min, if the train has a speed.
        pub output_speed: Option<f64> = SPEED.row("Output speed").column(Trains, 3) => output_speed,
        /// The torque on the last shaft in N·m, after the losses of every mesh and without the service
        /// factor.
        pub output_torque: Option<f64> = TORQUE.row("Output torque").noted(AFTER_LOSSES).column(Trains, 2),
        /// The force on a rack in N, after those losses and without that factor.
        pub output_force: Option<f64> = FORCE.row("Force on the rack").column(Trains, 6),
        /// The efficiency of all the meshes together. Bearings, seals and churning are left out.
        pub efficiency: f64 = SHARE.row("Efficiency").column(Trains, 1),
        /// The shafts, from the input to the output. A rack is no shaft.
        pub shafts: Vec<ShaftFigures> = NESTED,
        /// Sentences on the meshes whose losses are only assumed.
        pub notes: Vec<String>,
        /// The train's keys, with their defaults filled in.
        pub definition: KeyValues,
    }
}

figures! {
    /// One shaft of a train.
    pub struct ShaftFigures {
        /// The names of the parts on the shaft. A crank has none, and nor has a carrier that is left out.
        pub parts: Vec<String>,
        /// The middle of its first part's bottom face, in mm.
        pub origin: [f64; 3] = LENGTH,
        /// A unit vector along the shaft.
        pub axis: [f64; 3] = PLAIN,
        /// Where each part's bottom face lies along the axis, in mm from the origin.
        pub heights: Vec<f64> = LENGTH,
        /// The shaft's turns for one of the input's, counter-clockwise about `axis`.
        pub turns: f64 = RATIO,
        /// The shaft's speed in rpm, if the train has a speed.
        pub speed: Option<f64> = SPEED,
    }
}

impl ShaftFigures {
    /// The shaft of these placed `parts`, which make so many `turns` about their own axes. `first` is where
    /// the first of them stands, or the shaft itself if it has none.
    pub(super) fn new(
        parts: &[(&Part, Matrix4)],
        first: Matrix4,
        axis: Vector3,
        turns: f64,
    ) -> Self {
        let tidy = |vector: Vector3| [vector.x, vector.y, vector.z].map(|part| round_to(part, 9));
        let (origin, way) = (
            tidy(first.w.truncate()),
            first.z.truncate().dot(axis).signum(),
        );
        let axis = tidy(axis);
        let height = |(_, pose): &(&Part, Matrix4)| {
            round_to(
                (pose.w.truncate() - Vector3::from(origin)).dot(axis.into()),
                9,
            )
        };
        Self {
            parts: parts
                .iter()
                .map(|(part, _)| part.name().to_owned())
                .collect(),
            origin,
            axis,
            heights: parts.iter().map(height).collect(),
            turns: round_to(way * turns, 14),
            speed: None,
        }
    }
}

impl TrainFigures {
    /// `losses` are those of the `pairs`. `gearing` is the
    /// ratio, or the input's radians for each mm of a rack.
    pub(super) fn new(
        pairs: &[String],
        losses: &[MeshLoss],
        stated: &TrainSpec,
        mut shafts: Vec<ShaftFigures>,
        gearing: f64,
    ) -> Self {
        let efficiency: f64 = losses.iter().map(|loss| loss.efficiency).product();
        let assumed = pairs.iter().zip(losses).filter(|(_, loss)| loss.is_assumed);
        let assumed: Vec<String> = assumed
            .map(|(name, loss)| {
                format!(
                    "{}% for {}",
                    round_to(100.0 * loss.efficiency, 1),
                    quoted(name)
                )
            })
            .collect();
        let duty = Duty::of(&stated.load);
        for shaft in &mut shafts {
            shaft.speed = duty.speed.map(|speed| speed * shaft.turns.abs());
        }
        let has_rack = shafts.len() == pairs.len();
        let output = duty
            .nominal_torque()
            .map(|torque| torque * gearing * efficiency);
        let mut stated = stated.clone();
        stated.own.angles.get_or_insert(vec![0.0; pairs.len()]);
        let note = (!assumed.is_empty())
            .then(|| format!("an efficiency of {} is assumed", all_of(&assumed)));
        Self {
            pairs: pairs.to_vec(),
            ratio: (!has_rack).then_some(gearing),
            travel_per_turn: has_rack.then(|| TAU / gearing),
            direction: shafts.last().map_or(1, |shaft| shaft.turns.signum() as i32),
            output_speed: duty
                .speed
                .map(|speed| speed / gearing * if has_rack { TAU } else { 1.0 }),
            output_torque: output.filter(|_| !has_rack),
            output_force: output.filter(|_| has_rack).map(|per_mm| 1e3 * per_mm),
            efficiency,
            shafts,
            notes: note.into_iter().collect(),
            definition: KeyValues::of(&stated),
        }
    }
}

fn direction(train: &TrainFigures, _: Units) -> String {
    let way = if train.direction > 0 {
        "as the input does"
    } else {
        "the other way"
    };
    if train.shafts.iter().all(|shaft| shaft.axis[2] == 1.0) {
        way.to_owned()
    } else {
        format!("{way}, about its axis as listed with the shafts")
    }
}

fn output_speed(train: &TrainFigures, units: Units) -> Option<String> {
    train.output_speed.map(|speed| match train.ratio {
        Some(_) => format!("{} rpm", figure(speed)),
        None => format!("{}/min", lengths(units)(speed)),
    })
}

impl Figures for TrainFigures {
    fn heading(&self) -> (Section, &'static str) {
        (Section::Trains, "train")
    }

    fn summary(&self) -> String {
        self.ratio
            .map_or("Train that drives a rack".to_owned(), |turns| {
                format!("Train, ratio {}", ratio(turns))
            })
    }

    fn tables(&self, units: Units) -> Vec<Table> {
        let mut table = Table::of("Train", self, units);
        table.add_keys(&self.definition, |key| DutyKeys::key(key).is_some(), units);
        table.remarks.clone_from(&self.notes);
        let mut shafts = Table::new("Shafts");
        for (number, shaft) in (1..).zip(&self.shafts) {
            let origin = shaft.origin.map(|mm| units.figure(mm)).join(", ");
            let axis = shaft.axis.map(|part| rounded(part, 4)).join(", ");
            let speed = shaft.speed.map(|speed| format!(", {} rpm", figure(speed)));
            let place = format!("at ({origin}), along ({axis}){}", speed.unwrap_or_default());
            shafts.add(&format!("Shaft {number}"), place);
            for (part, &height) in shaft.parts.iter().zip(&shaft.heights) {
                shafts.add(
                    &format!("  {part}"),
                    format!("bottom face at {}", lengths(units)(height)),
                );
            }
        }
        vec![table, shafts]
    }
}
