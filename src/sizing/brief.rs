//! What a drive must do.

use super::service::{Driver, Shock};
use crate::base::error::Error;
use crate::keys::{Form, Keys, Unit, choices, keys, number};
use crate::read;
use crate::spec::sets::LIFE;
use crate::spec::surroundings::AMBIENT;
use crate::spec::{Lubricant, POWER, SERVICE_FACTOR, SPEED, TORQUE};
use crate::standards::MaterialSpec;

pub const BEARING: Form = number(Unit::Length, -1e5, 1e5);

choices! {
    /// The kind of gears that a drive is made of.
    pub enum DriveKind {
        /// Spur and helical gears on parallel shafts, in pairs or in planetary sets.
        Cylindrical = "cylindrical" | "spur" | "helical",
        /// Beveloids, on shafts that are parallel or stand at a small angle.
        Beveloid = "beveloid",
        /// One bevel pair.
        Bevel = "bevel",
        /// One hardened worm and its bronze wheel.
        Worm = "worm",
        /// One planetary set with stepped planets and two rings, of which one is held and one is the output.
        SplitRing = "split-ring",
        /// One cycloidal drive with two discs. Its strength is not rated, so it needs a `max_diameter`.
        Cycloid = "cycloid",
    }
}

choices! {
    /// Where the first pinion sits on its shaft.
    pub enum Mounting {
        /// The pinion sits between the shaft's bearings.
        Between = "between",
        /// The pinion sits outside the shaft's bearings.
        Overhung = "overhung",
    }
}

choices! {
    /// The method that decides whether a drive's gears are strong enough.
    pub enum Method {
        /// A search, in which each design is rated as `check` rates it: by ISO 6336 for cylindrical
        /// metal gears.
        Iso = "iso",
        /// The rules for spur gears from the machine-design handbook that the manual's sources
        /// name. ISO 6336 is stricter, and may warn of the result.
        Handbook = "handbook",
    }
}

choices! {
    /// The figure that the search for a drive minimises.
    pub enum Aim {
        /// The centre distance, and then the face width.
        Size = "size",
        /// The greatest stress in a tooth's root.
        RootStress = "root-stress",
        /// The greatest specific sliding, which wears and scuffs the flanks.
        Sliding = "sliding",
        /// The loaded transmission error, which makes noise. With this aim the search also chooses
        /// tip relief and crowning.
        TransmissionError = "transmission-error",
    }
}

keys! {
    /// What a drive must do. It needs a `power` or a `torque`.
    pub struct Brief {
        /// Input speed over output speed, from 1 to 200, or to 2000 for a split-ring set
        ratio: f64 = number(Unit::Ratio, 1e-3, 1e6).required();
        /// Speed of the input shaft, rpm
        speed: f64 = SPEED.required();
        /// Power at the input shaft, kW
        power: f64 = POWER.optional();
        /// Torque on the input shaft, N·m
        torque: f64 = TORQUE.optional();
        /// How much shock the driven machine gives; moderate unless stated
        load: Shock = Shock::FORM.optional();
        /// Hours of use a day; 8 unless stated
        hours: f64 = number(Unit::Hours, 0.01, 24.0).optional();
        /// What turns the input; an electric motor unless stated
        driver: Driver = Driver::FORM.optional();
        /// Service factor, in place of the one that `load`, `hours` and `driver` give
        service_factor: f64 = SERVICE_FACTOR.optional();
        /// Material of the gears; 42CrMo4-tempered unless stated, or a hardened worm on bronze
        material: MaterialSpec as impl Into<MaterialSpec> = MaterialSpec::FORM.optional();
        /// Material of the wheels, if it differs from that of the pinions
        wheel_material: MaterialSpec as impl Into<MaterialSpec> = MaterialSpec::FORM.optional();
        /// Where the pinion sits; unless stated, as `bearings` shows, or else between the bearings
        mounting: Mounting = Mounting::FORM.optional();
        /// Diameter of the input shaft, mm: the first pinion is keyed on, at least twice as large
        shaft_diameter: f64 = number(Unit::Length, 0.5, 1000.0).optional();
        /// Cut the first pinion on its shaft, at 1.2 shaft diameters or more
        cut_on_shaft: bool = Form::Flag.optional();
        /// Make the last stage a pinion in a ring gear
        internal: bool = Form::Flag.optional();
        /// Face width over pinion diameter; by material, ratio and mounting unless stated
        width_ratio: f64 = number(Unit::Plain, 0.05, 2.0).optional();
        /// Places of the input shaft's two bearings, in mm from the middle of the pinion
        bearings: [f64; 2] = Form::Two(&BEARING).optional();
        /// Method that decides whether the gears are strong enough; ISO 6336 unless stated
        method: Method = Method::FORM.optional();
        /// Distance from the input shaft to the output shaft, or from a sun to its planets, mm
        center_distance: f64 = number(Unit::Length, 1.0, 2e4).optional();
        /// Helix angle of the first pinion, degrees; 0 keeps to spur gears
        helix_angle: f64 = number(Unit::Angle, -45.0, 45.0).optional();
        /// Number of stages; as few as the ratio allows unless stated
        stages: u32 = number(Unit::Count, 1.0, 4.0).optional();
        /// Make each stage a planetary set, with its sun driven and its ring held
        planetary: bool = Form::Flag.optional();
        /// Number of planets in each planetary set; 3 unless stated, or 3 to 5 in a split-ring set
        planets: u32 = number(Unit::Count, 2.0, 8.0).optional();
        /// How far the ratio may miss, in percent; 1 unless stated
        ratio_tolerance: f64 = number(Unit::Plain, 0.0, 20.0).optional();
        /// The least safety against pitting; 1.1 unless stated
        safety: f64 = number(Unit::Plain, 1.0, 5.0).optional();
        /// Service life in hours; long unless stated
        life: f64 = LIFE.optional();
        /// Accuracy class of ISO 1328-1; 6 for hardened gears and 7 for others unless stated
        accuracy: u32 = number(Unit::Count, 1.0, 11.0).optional();
        /// Figure that the search minimises; the size unless stated
        minimize: Aim = Aim::FORM.optional();
        /// How many runners-up to keep
        list: u32 = number(Unit::Count, 0.0, 50.0).optional();
        /// The kind of gears; cylindrical unless stated
        kind: DriveKind = DriveKind::FORM.optional();
        /// Angle between the shafts, degrees; 90 for bevels and 0 for beveloids unless stated
        shaft_angle: f64 = number(Unit::Angle, 0.0, 170.0).optional();
        /// Least distance between the angled shafts of beveloids, mm; 0 unless stated
        offset: f64 = number(Unit::Length, -2e4, 2e4).optional();
        /// Diameter of the output shaft, mm: the last wheel is keyed on
        output_shaft_diameter: f64 = number(Unit::Length, 0.5, 1000.0).optional();
        /// What lies between plastic flanks; grease unless stated
        lubricant: Lubricant = Lubricant::FORM.optional();
        /// Temperature of the air around plastic gears or a worm's case, °C; 23 unless stated
        ambient: f64 = AMBIENT;
        /// Greatest outside diameter of the largest part, or over a cycloid's pins, mm
        max_diameter: f64 = number(Unit::Length, 1.0, 1e5).optional();
        /// Also lay out the shafts, with their keys and rings, and with bearings for the life
        shafts: bool = Form::Flag.optional();
    }
}

impl Brief {
    /// Starts a brief for a reduction by `ratio` from an input `speed` in rpm. It still needs a
    /// `power` or a `torque`.
    pub fn new(ratio: f64, speed: f64) -> Self {
        Self::empty().ratio(ratio).speed(speed)
    }

    /// Reads a brief from TOML, in which each key has its setter's name: `ratio = 3` or
    /// `power = "2 hp"`.
    ///
    /// # Errors
    /// If the text is no TOML, a key is not known, or a value has the wrong form.
    pub fn from_toml(text: &str) -> Result<Self, Error> {
        read::lone_table(text)
    }
}
