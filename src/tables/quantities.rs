//! The quantities that a figure can be, each with its unit and the way in which tables show it.

use super::figure::Figure;
use crate::base::words::{figure, ratio, rounded, safety, significant};
use crate::keys::{INCH, NEWTONS_PER_LBF, POUND_INCH, PSI, Units};

/// A number with no unit, such as a factor. Words, flags and counts are declared with it too.
pub const PLAIN: Figure = Figure::new("", |number, _| figure(number));
/// A ratio of speeds or a profile shift, which needs five decimal places.
pub const RATIO: Figure = Figure::new("", |number, _| ratio(number));
/// A limit on a number of teeth, which no gear meets if it is under 1.
pub const TEETH: Figure = Figure::new("", |count, _| {
    if count < 1.0 {
        "none".to_owned()
    } else {
        figure(count)
    }
});
/// A share of 1, which is shown in per cent.
pub const SHARE: Figure = Figure::new("", |share, _| format!("{}%", rounded(100.0 * share, 1)));
/// A safety, which is rounded down so that one under 1 never shows as 1.
pub const SAFETY: Figure = Figure::new("", |factor, _| safety(factor));
/// A multiple of the module.
pub const MODULES: Figure = Figure::new("", |times, _| format!("{} × m", rounded(times, 4)));
pub const LENGTH: Figure = Figure::new("mm", |mm, units| lengths(units)(mm)).of_lengths(1);
/// A module, which is in mm even in an inch design.
pub const MODULE: Figure = Figure::new("mm", |mm, _| lengths(Units::Millimetres)(mm));
pub const MICRONS: Figure = Figure::new("µm", |length, _| format!("{} µm", rounded(length, 1)));
pub const FINE_MICRONS: Figure =
    Figure::new("µm", |length, _| format!("{} µm", rounded(length, 2)));
pub const VOLUME: Figure = Figure::new("mm³", volume).of_lengths(3);
pub const ANGLE: Figure = Figure::new("°", |angle, _| degrees(angle));
/// The slope of a shaft.
pub const SLOPE: Figure = Figure::new("mrad", |slope, _| format!("{} mrad", rounded(slope, 3)));
pub const FORCE: Figure = Figure::new("N", newtons);
pub const TORQUE: Figure = Figure::new("N·m", newton_metres);
pub const STRESS: Figure = Figure::new("MPa", megapascals);
pub const LINE_LOAD: Figure = Figure::new("N/mm", |load, _| format!("{} N/mm", rounded(load, 1)));
pub const STIFFNESS: Figure =
    Figure::new("N/(mm·µm)", |c, _| format!("{} N/(mm·µm)", rounded(c, 2)));
pub const TEMPERATURE: Figure =
    Figure::new("°C", |celsius, _| format!("{} °C", rounded(celsius, 1)));
pub const AREA: Figure = Figure::new("m²", |area, _| format!("{} m²", significant(area, 3)));
pub const POWER: Figure = Figure::new("kW", |power, _| format!("{} kW", significant(power, 3)));
pub const HOURS: Figure = Figure::new("h", |hours, _| format!("{} h", significant(hours, 2)));
pub const SPEED: Figure = Figure::new("rpm", |speed, _| format!("{} rpm", figure(speed)));
pub const VELOCITY: Figure = Figure::new("m/s", |speed, units| {
    with_customary(
        format!("{} m/s", figure(speed)),
        speed,
        units,
        FOOT_A_MINUTE,
    )
});
/// A struct of further figures, which stands in the JSON under the field's name.
pub const NESTED: Figure = PLAIN;
/// A struct of further figures, which stand in the JSON beside those of the outer struct.
pub const FLAT: Figure = Figure {
    is_flat: true,
    ..PLAIN
};

/// US customary units, each with its worth in the SI unit that the figures use.
const POUND_FORCE: (&str, f64) = ("lbf", NEWTONS_PER_LBF);
const POUND_FORCE_INCH: (&str, f64) = ("lbf·in", POUND_INCH);
const KSI: (&str, f64) = ("ksi", 1e3 * PSI);
const FOOT_A_MINUTE: (&str, f64) = ("ft/min", 0.3048 / 60.0);

/// Shows a length that is given in mm.
pub fn lengths(units: Units) -> impl Fn(f64) -> String + Copy {
    move |mm| {
        let length = rounded(mm / units.size(), units.places() + 1);
        format!("{length} {}", units.symbol())
    }
}

/// Shows a value in an SI unit. An inch design also gets it in `customary`, which is `worth` as much.
fn with_customary(si: String, value: f64, units: Units, customary: (&str, f64)) -> String {
    let (symbol, worth) = customary;
    match units {
        Units::Millimetres => si,
        Units::Inches => format!("{si} ({} {symbol})", figure(value / worth)),
    }
}

pub fn degrees(angle: f64) -> String {
    format!("{}°", rounded(angle, 4))
}

fn volume(cubic_mm: f64, units: Units) -> String {
    match units {
        Units::Millimetres => format!("{} mm³", rounded(cubic_mm, 1)),
        Units::Inches => format!("{} in³", rounded(cubic_mm / INCH.powi(3), 5)),
    }
}

/// Shows a torque that is given in N·m.
pub fn newton_metres(torque: f64, units: Units) -> String {
    let si = format!("{} N·m", figure(torque));
    with_customary(si, torque, units, POUND_FORCE_INCH)
}

/// Shows a force that is given in N.
pub fn newtons(force: f64, units: Units) -> String {
    let si = format!("{} N", rounded(force, 2));
    with_customary(si, force, units, POUND_FORCE)
}

/// Shows a stress that is given in MPa.
pub fn megapascals(stress: f64, units: Units) -> String {
    let places = if stress < 10.0 { 3 } else { 1 };
    let si = format!("{} MPa", rounded(stress, places));
    with_customary(si, stress, units, KSI)
}
