//! The figures of a loaded shaft, of its bearings, of its keys and of its notches.

use crate::base::words::{rounded, safety, significant};
use crate::keys::Units;
use crate::tables::{Table, figures};

figures! {
    /// The rating of a shaft that carries a load. Each figure is for the worse direction of turning, and
    /// has the service factor in it.
    pub struct ShaftRating {
        /// Whether the shaft, its bearings and its keys all hold. `None` if nothing fails, but something is
        /// not rated.
        pub passes: Option<bool>,
        /// What is not rated, and why.
        pub reason: Option<String>,
        /// The names of the stages that load the shaft.
        pub stages: Vec<String>,
        /// The shaft's speed in rpm, if its drive has one.
        pub speed: Option<f64> = SPEED.row("Speed"),
        /// The greatest torque in the shaft, in N·m.
        pub torque: Option<f64> = TORQUE.row("Torque"),
        /// The greatest bending moment, in N·m.
        pub bending_moment: Option<f64> = TORQUE.row("Bending moment"),
        /// The least safety against fatigue by DIN 743. `None` also if no stress alternates.
        pub fatigue_safety: Option<f64> = SAFETY.row("Safety against fatigue"),
        /// The least safety against yielding under the peak load, by DIN 743.
        pub yield_safety: Option<f64> = SAFETY.row("Safety against yielding").noted("under the peak load"),
        /// The greatest deflection from the lowest bearing or gear to the highest, in mm.
        pub deflection: Option<f64> = LENGTH.row("Deflection"),
        /// The greatest slope at a bearing or a gear, in mrad.
        pub slope: Option<f64> = SLOPE.row("Slope at a bearing or gear"),
        /// The two bearings, from the bottom up.
        pub bearings: Vec<BearingRating> = NESTED,
        /// Each key, from the bottom up.
        pub keys: Vec<KeyRating> = NESTED,
        /// Each loaded notch, from the bottom up.
        pub notches: Vec<NotchRating> = NESTED,
        /// Sentences on what the figures assume, and on what is doubtful about them.
        pub notes: Vec<String>,
        #[serde(skip)]
        pub(crate) bends: Vec<Bend>,
        /// Each ring's step, with the thrust in N that it may have to hold and that which its groove bears.
        #[serde(skip)]
        pub(crate) rings: Vec<(usize, [f64; 2])>,
        /// The shaft along its length, for the report.
        #[serde(skip)]
        pub(crate) stations: Vec<Station>,
    }
}

figures! {
    /// The load on one bearing of a shaft, and how long it lasts.
    pub struct BearingRating {
        /// The bearing's name, such as `6206`.
        pub name: String,
        /// The number of its step, counted from 1.
        pub step: usize,
        /// The height at which it takes its load, in mm.
        pub height: f64 = LENGTH.row("Load acts at"),
        /// The force across the axis, in N.
        pub radial_load: f64 = FORCE.row("Radial load"),
        /// The force along the axis, in N. Each of two ball bearings is rated with the whole thrust.
        pub axial_load: f64 = FORCE.row("Axial load"),
        /// The hours that nine in ten such bearings reach, which is ISO 281's L10h. `None` under 10 rpm,
        /// with no load, and under a load that is too high for the formula.
        pub life_hours: Option<f64> = HOURS.row("Rating life"),
        /// The hours that it must reach: the drive's `life`, or else 10,000.
        pub needed_life_hours: f64 = HOURS.row("Life needed"),
        /// ISO 76's static rating over the equivalent static load, at any stated `peak_load`. `None` with no load.
        pub static_safety: Option<f64> = SAFETY.row("Static safety"),
        #[serde(skip)]
        pub(crate) needed_static_safety: f64,
        /// Whether it runs under a load that is too high for the formula of the life.
        #[serde(skip)]
        pub(crate) is_overloaded: bool,
    }
}

figures! {
    /// The load on one parallel key.
    pub struct KeyRating {
        /// The key's width, height and length, such as `8x7x40`.
        pub size: String,
        /// The number of its step, counted from 1.
        pub step: usize,
        /// The torque through the key, in N·m. It is that of a stated `peak_load` if that is the worse case.
        pub torque: f64 = TORQUE.row("Torque"),
        /// The pressure on its side in MPa, by method C of DIN 6892.
        pub pressure: f64 = STRESS.row("Pressure"),
        /// The pressure that the weakest of the key, the shaft and the hub bears, in MPa.
        pub allowed_pressure: f64 = STRESS.row("Pressure allowed"),
    }
}

figures! {
    /// The safety of a shaft at one notch, by DIN 743.
    pub struct NotchRating {
        /// What the notch is: `shoulder`, `keyseat`, `ring groove`, `gear seat`, `teeth` or `plain step`.
        pub kind: String,
        /// The number of its step, counted from 1.
        pub step: usize,
        /// The height at which it is loaded most, in mm.
        pub height: f64 = LENGTH,
        /// The safety against fatigue. `None` if no stress alternates there.
        pub fatigue_safety: Option<f64> = SAFETY,
        /// The safety against yielding under the peak load.
        pub yield_safety: f64 = SAFETY,
    }
}

/// How far a shaft slopes or moves at one bearing or gear.
#[derive(Clone, Debug)]
pub struct Bend {
    /// The index of that part's step, and its name in messages.
    pub part: (usize, String),
    /// Whether the value and the limit are slopes in mrad. Otherwise they are deflections in mm.
    pub is_slope: bool,
    pub value: f64,
    pub limit: f64,
}

/// The greatest loads on a shaft at one height, in N·m, and its greatest deflection there in mm.
#[derive(Clone, Copy, Debug)]
pub struct Station {
    pub z: f64,
    pub bending_moment: f64,
    pub torque: f64,
    pub deflection: Option<f64>,
}

impl BearingRating {
    pub(crate) fn fails(&self) -> bool {
        self.is_overloaded
            || self
                .life_hours
                .is_some_and(|hours| hours < self.needed_life_hours)
            || self
                .static_safety
                .is_some_and(|safety| safety < self.needed_static_safety)
    }
}

impl KeyRating {
    pub(crate) fn fails(&self) -> bool {
        self.pressure > self.allowed_pressure
    }
}

impl NotchRating {
    /// The lesser of its two safeties.
    pub(crate) fn least_safety(&self) -> f64 {
        self.fatigue_safety
            .map_or(self.yield_safety, |own| own.min(self.yield_safety))
    }
}

impl ShaftRating {
    /// Says whether the shaft holds, in a sentence without its full stop.
    pub(crate) fn standing(&self) -> String {
        let lives = self
            .bearings
            .iter()
            .filter_map(|bearing| bearing.life_hours);
        let safeties = self.notches.iter().map(NotchRating::least_safety);
        let used = self
            .keys
            .iter()
            .map(|key| key.pressure / key.allowed_pressure);
        let facts = [
            safeties
                .reduce(f64::min)
                .map(|least| format!("least safety {}", safety(least))),
            lives
                .reduce(f64::min)
                .map(|hours| format!("bearing life {} h", significant(hours, 2))),
            used.reduce(f64::max)
                .map(|share| format!("keys at {}% of their limit", rounded(100.0 * share, 0))),
        ];
        let facts = facts.into_iter().flatten().collect::<Vec<_>>().join(", ");
        match (self.passes, &self.reason) {
            (Some(false), _) => format!("It FAILS: {facts}; see the warnings"),
            (_, Some(reason)) => format!("Its strength is not rated: {reason}"),
            _ if facts.is_empty() => "It holds".to_owned(),
            _ => format!("It holds: {facts}"),
        }
    }

    pub(super) fn tables(&self, units: Units) -> Vec<Table> {
        let mut tables = vec![Table::of("Under load", self, units)];
        tables[0].remarks.extend(
            self.reason
                .iter()
                .map(|reason| format!("not rated: {reason}")),
        );
        tables[0].remarks.extend(self.notes.clone());
        for bearing in &self.bearings {
            tables.push(Table::of(
                &format!("Bearing {}, step {}", bearing.name, bearing.step),
                bearing,
                units,
            ));
        }
        for key in &self.keys {
            tables.push(Table::of(
                &format!("Key {}, step {}", key.size, key.step),
                key,
                units,
            ));
        }
        let mut notches = Table::new("Safeties at the notches");
        for notch in &self.notches {
            let fatigue = notch
                .fatigue_safety
                .map_or(String::new(), |own| format!("fatigue {}, ", safety(own)));
            let place = format!(
                "{}: {} at {}",
                notch.step,
                notch.kind,
                units.length(notch.height)
            );
            notches.add(
                &place,
                format!("{fatigue}yielding {}", safety(notch.yield_safety)),
            );
        }
        tables.extend((!notches.rows.is_empty()).then_some(notches));
        tables
    }
}
