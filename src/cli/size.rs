//! `gearcut size`, which sizes a reducer for a load.

use std::path::PathBuf;

use clap::{ArgGroup, ValueHint};
use indicatif::{ProgressBar, ProgressFinish};

use super::failure::{Failure, warn};
use super::files::output::{refuse_other_format, save_or_print};
use super::flags::{choice, number, number_of};
use crate::read::Format;
use crate::sizing::brief::BEARING;
use crate::sizing::{Aim, Brief, Drive, DriveKind, Driver, Method, Mounting, Shock};
use crate::spec::Lubricant;
use crate::standards::MaterialSpec;

const EXAMPLES: &str = "\
Examples:
  gearcut size --power 7.5 --speed 1450 --ratio 3.15 -o reducer.toml
  gearcut size --power 4 --speed 1450 --ratio 16 --material 20MnCr5 --life 20000 --shafts
  gearcut size --torque 40 --speed 960 --ratio 25 --load heavy --hours 24 --material 20MnCr5
  gearcut size --power 4 --speed 1450 --ratio 3 --center-distance 160 --minimize transmission-error
  gearcut size --torque 0.4 --speed 600 --ratio 5 --planetary --material PLA --life 200 --list 3
  gearcut size --kind beveloid --shaft-angle 10 --torque 20 --speed 1450 --ratio 2 --material 20MnCr5
  gearcut size --kind worm --power 0.75 --speed 1400 --ratio 30
  gearcut size --kind split-ring --ratio 100 --torque 0.1 --speed 1000 --max-diameter 80
  gearcut size --kind cycloid --ratio 19 --torque 0.3 --speed 1000 --max-diameter 90
  gearcut size --power 2.2 --speed 1430 --ratio 4 --internal --shaft-diameter 28 --bearings 40,160";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true, group(ArgGroup::new("input").required(true)))]
pub struct Args {
    /// The input power, kW
    #[arg(long, group = "input", value_name = "POWER", value_parser = key("power"))]
    power: Option<f64>,

    /// The input torque, N·m
    #[arg(long, group = "input", value_name = "TORQUE", value_parser = key("torque"))]
    torque: Option<f64>,

    /// The input speed, rpm
    #[arg(long, value_name = "RPM", value_parser = key("speed"))]
    speed: f64,

    /// Input speed over output speed, from 1 to 200, or to 2000 for a split-ring set
    #[arg(long, value_parser = key("ratio"))]
    ratio: f64,

    /// How much shock the driven machine gives [default: moderate]
    #[arg(long, alias = "load-class", ignore_case = true, value_parser = choice::<Shock>(Shock::FORM))]
    load: Option<Shock>,
    /// Hours of use a day [default: 8]
    #[arg(long, value_parser = key("hours"))]
    hours: Option<f64>,
    /// What turns the input; a multi-cylinder engine counts as a turbine [default: electric]
    #[arg(long, ignore_case = true, value_parser = choice::<Driver>(Driver::FORM))]
    driver: Option<Driver>,

    /// The service factor, in place of the one that --load, --hours and --driver give
    #[arg(long, value_name = "FACTOR", conflicts_with_all = ["load", "hours", "driver"], value_parser = key("service_factor"))]
    service_factor: Option<f64>,

    /// The gears' material, by its built-in name [default: 42CrMo4-tempered, or a hardened worm on bronze]
    #[arg(long, value_name = "NAME")]
    material: Option<String>,

    /// The wheels' material, if it differs from the pinions'
    #[arg(long, value_name = "NAME")]
    wheel_material: Option<String>,

    /// Where the first pinion sits on its shaft [default: as --bearings shows, or else between]
    #[arg(long, ignore_case = true, value_parser = choice::<Mounting>(Mounting::FORM))]
    mounting: Option<Mounting>,

    /// The input shaft's diameter, mm: the first pinion is keyed on, and at least twice as large
    #[arg(long, value_name = "MM", value_parser = key("shaft_diameter"))]
    shaft_diameter: Option<f64>,

    /// Cut the first pinion on its shaft, at 1.2 shaft diameters or more
    #[arg(long, requires = "shaft_diameter")]
    cut_on_shaft: bool,

    /// Make the last stage a pinion in an internal gear
    #[arg(long)]
    internal: bool,

    /// Face width over pinion diameter [default: by material, ratio and mounting]
    #[arg(long, value_name = "B/D1", conflicts_with = "mounting", value_parser = key("width_ratio"))]
    width_ratio: Option<f64>,

    /// The places of the input shaft's two bearings, in mm from the middle of the pinion: -40,60 puts it between them
    #[arg(long, value_name = "A,B", allow_hyphen_values = true, value_parser = bearings)]
    bearings: Option<[f64; 2]>,

    /// The method that decides whether the gears are strong enough [default: iso]
    #[arg(long, ignore_case = true, value_parser = choice::<Method>(Method::FORM))]
    method: Option<Method>,

    /// The centre distance from the input shaft to the output shaft, or from a sun to its planets [default: the least round one]
    #[arg(long, alias = "centre-distance", value_name = "MM", value_parser = key("center_distance"))]
    center_distance: Option<f64>,

    /// The first pinion's helix angle; 0 keeps to spur gears [default: the best from 0 to 20]
    #[arg(long, value_name = "DEG", value_parser = key("helix_angle"))]
    helix_angle: Option<f64>,

    /// The number of stages, from 1 to 4 [default: as few as the ratio allows]
    #[arg(long, value_name = "N", value_parser = key("stages"))]
    stages: Option<f64>,

    /// Make each stage a planetary set, with its sun driven and its ring held
    #[arg(long)]
    planetary: bool,

    /// The number of planets in each planetary set [default: 3, or 3 to 5 in a split-ring set]
    #[arg(long, value_name = "N", value_parser = key("planets"))]
    planets: Option<f64>,

    /// How far the ratio may miss; 0 makes it exact [default: 1]
    #[arg(long, value_name = "PERCENT", value_parser = percent)]
    ratio_tolerance: Option<f64>,

    /// The least safety against pitting; on plastics, against bending [default: 1.1]
    #[arg(long, value_name = "SH", value_parser = key("safety"))]
    safety: Option<f64>,

    /// How long the gears and any bearings must last [default: long, and 10,000 hours for bearings]
    #[arg(long, value_name = "HOURS", value_parser = key("life"))]
    life: Option<f64>,

    /// The gears' accuracy class by ISO 1328-1 [default: 6 for hardened gears, 7 for others]
    #[arg(long, value_name = "CLASS", value_parser = key("accuracy"))]
    accuracy: Option<f64>,

    /// The quantity that the search minimises [default: size]
    #[arg(long, alias = "minimise", value_name = "AIM", ignore_case = true, value_parser = choice::<Aim>(Aim::FORM))]
    minimize: Option<Aim>,

    /// Also show this many runners-up, as comments
    #[arg(long, value_name = "N", value_parser = key("list"))]
    list: Option<f64>,

    /// The kind of gears [default: cylindrical]
    #[arg(long, ignore_case = true, value_parser = choice::<DriveKind>(DriveKind::FORM))]
    kind: Option<DriveKind>,

    /// The angle between the shafts of bevels or beveloids [default: 90 for bevels, 0 for beveloids]
    #[arg(long, value_name = "DEG", value_parser = key("shaft_angle"))]
    shaft_angle: Option<f64>,

    /// The least distance between the angled shafts of beveloids [default: 0]
    #[arg(long, value_name = "MM", value_parser = key("offset"))]
    offset: Option<f64>,

    /// The output shaft's diameter, which the last wheel is keyed onto [default: from the torque]
    #[arg(long, value_name = "MM", value_parser = key("output_shaft_diameter"))]
    output_shaft_diameter: Option<f64>,

    /// What lies between plastic flanks [default: grease]
    #[arg(long, ignore_case = true, value_parser = choice::<Lubricant>(Lubricant::FORM))]
    lubricant: Option<Lubricant>,

    /// The temperature of the air around plastic gears or a worm's case, °C [default: 23]
    #[arg(long, value_name = "CELSIUS", value_parser = key("ambient"))]
    ambient: Option<f64>,

    /// The greatest outside diameter of the largest part, or over a cycloid's pins
    #[arg(long, value_name = "MM", value_parser = key("max_diameter"))]
    max_diameter: Option<f64>,

    /// Also lay out the shafts, with their keys and rings, and with bearings for the life
    #[arg(long)]
    shafts: bool,

    /// Write the design to this file, in place of printing it
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
}

/// Returns a parser for the number that the brief's key `name` takes.
fn key(name: &'static str) -> impl Fn(&str) -> Result<f64, String> + Clone {
    number_of::<Brief>(name)
}

fn percent(text: &str) -> Result<f64, String> {
    key("ratio_tolerance")(text.trim_end_matches([' ', '%']))
}

fn bearings(text: &str) -> Result<[f64; 2], String> {
    let places: Vec<f64> = text
        .split(',')
        .map(number("bearings", BEARING))
        .collect::<Result<_, _>>()?;
    places
        .try_into()
        .map_err(|_| "give two places with a comma between, such as -40,60".to_owned())
}

pub fn run(args: &Args) -> Result<(), Failure> {
    refuse_other_format(args.output.as_deref(), Format::Toml)?;
    let count = |number: Option<f64>| number.map(|whole| whole as u32);
    let brief = Brief {
        ratio: Some(args.ratio),
        speed: Some(args.speed),
        power: args.power,
        torque: args.torque,
        load: args.load,
        hours: args.hours,
        driver: args.driver,
        service_factor: args.service_factor,
        material: args.material.clone().map(MaterialSpec::Named),
        wheel_material: args.wheel_material.clone().map(MaterialSpec::Named),
        mounting: args.mounting,
        shaft_diameter: args.shaft_diameter,
        cut_on_shaft: args.cut_on_shaft.then_some(true),
        internal: Some(args.internal),
        width_ratio: args.width_ratio,
        bearings: args.bearings,
        method: args.method,
        center_distance: args.center_distance,
        helix_angle: args.helix_angle,
        stages: count(args.stages),
        planetary: Some(args.planetary),
        planets: count(args.planets),
        ratio_tolerance: args.ratio_tolerance,
        safety: args.safety,
        life: args.life,
        accuracy: count(args.accuracy),
        minimize: args.minimize,
        list: count(args.list),
        kind: args.kind,
        shaft_angle: args.shaft_angle,
        offset: args.offset,
        output_shaft_diameter: args.output_shaft_diameter,
        lubricant: args.lubricant,
        ambient: args.ambient,
        max_diameter: args.max_diameter,
        shafts: Some(args.shafts),
    };
    // The spinner is hidden unless standard error is a terminal.
    let line = ProgressBar::new_spinner().with_finish(ProgressFinish::AndClear);
    let drive = Drive::searched(&brief, &|step| {
        line.set_message(format!("searching: {step}"))
    });
    drop(line);
    let drive = drive?;
    save_or_print(args.output.as_deref(), drive.to_toml().as_bytes())?;
    // The proper method may fail what the handbook has sized, and a split-ring set may be self-locking.
    let check = drive.design().check_sets();
    warn(check.bare_warnings(), false)
}
