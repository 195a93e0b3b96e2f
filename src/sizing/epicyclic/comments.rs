//! A sized split-ring set or cycloid as the tables of a design file, under comments.

use std::fmt::Write as _;

use super::stages::{Cycloid, PLANET, SplitRing};
use crate::base::words::{figure, rounded, stated};
use crate::design::Design;
use crate::keys::{Keys, Setting};
use crate::kinds::planetary::PlanetaryFigures;
use crate::model::Check;
use crate::sizing::demands::Demands;
use crate::sizing::diameter;
use crate::sizing::listing::{gears, method, outcome, table};
use crate::sizing::tables::{SetSpec, Tables};

/// Writes a `stage` of `design`, or returns `None` if it is of neither kind.
pub fn stage(stage: &Tables, design: &Design, check: &Check, demands: &Demands) -> Option<String> {
    let before = match &stage.set {
        SetSpec::SplitRing(set) => split_ring(set, stage, design, check, demands)?,
        SetSpec::Cycloid(drive) => cycloid(drive, stage, check)?,
        _ => return None,
    };
    let (kind, keys) = stage.set_keys();
    let mut text = before + &table(kind, &stage.name, keys);
    if let SetSpec::Cycloid(_) = stage.set {
        text.extend(cycloid_material(demands));
    }
    Some(text)
}

/// Words a split-ring set in one line, or returns `None` if the `stage` is of another kind.
pub fn runner_up(stage: &Tables, design: &Design, demands: &Demands) -> Option<String> {
    let SetSpec::SplitRing(set) = &stage.set else {
        return None;
    };
    let check = design.check_sets();
    let locks = if check.planetary(&stage.name)?.self_locking {
        ", self-locking"
    } else {
        ""
    };
    Some(format!(
        "ratio {}, {}, module {}, {} mm wide{locks}; {}",
        figure(stage.ratio()),
        sizes(set, design),
        stated(stage.number("module")?),
        stated(stage.number("face_width")?),
        outcome(design.set(&stage.name)?, demands.aim)
    ))
}

/// Words a set's teeth and its diameter.
fn sizes(set: &SplitRing, design: &Design) -> String {
    let teeth = set.teeth;
    format!(
        "{} : {} : {} and {} : {} teeth, {} planets, {} mm across",
        teeth.sun,
        teeth.planet,
        teeth.ring,
        teeth.second,
        teeth.output,
        teeth.planets,
        figure(diameter::outside(design, &[]))
    )
}

/// Writes the comments on a split-ring set, its gears and its compound planet.
fn split_ring(
    split: &SplitRing,
    stage: &Tables,
    design: &Design,
    check: &Check,
    demands: &Demands,
) -> Option<String> {
    let (set, figures) = (design.set(&stage.name)?, check.planetary(&stage.name)?);
    let mut text = format!(
        "\n# {}.\n# By {}: {}.\n",
        sizes(split, design),
        method(figures.sun_planet.verdict.as_ref()),
        outcome(set, demands.aim)
    );
    text += &running(figures)?;
    text += if split.teeth.has_equal_planets() {
        "# The planets are all alike. `gearcut check` says how to turn each one as it is put in.\n"
    } else {
        "# The planets differ in how their two gears are turned. `gearcut check` says where each one goes.\n"
    };
    text += &gears(stage, set);
    Some(text + &table("compound", PLANET, split.planet.stated()))
}

/// Writes how a split-ring set turns, and what it loses.
fn running(figures: &PlanetaryFigures) -> Option<String> {
    let way = if figures.ratio > 0.0 {
        "with"
    } else {
        "against"
    };
    let mut text = format!(
        "# The output ring turns {way} the sun, and gives {} N·m at an efficiency of {}%.\n",
        figure(figures.output_torque?),
        rounded(100.0 * figures.efficiency?, 0)
    );
    if figures.self_locking {
        text += "# The set is self-locking, and draws that warning: the search found none that can be driven back.\n";
    }
    Some(text)
}

/// Writes the comments on a cycloid: its bought parts, and the forces that they must bear.
fn cycloid(drive: &Cycloid, stage: &Tables, check: &Check) -> Option<String> {
    let figures = &check.cycloid(&format!("{}-1", stage.name))?.drive;
    let (name, bearing) = &drive.bearing;
    let [bore, outside, width] = [bearing.bore, bearing.outside, bearing.width].map(stated);
    let mut text = format!(
        "\n# {} lobes on {} pins, {} mm over the pins. The housing needs a wall around those.\n\
         # The output turns against the crank, and gives {} N·m at an efficiency of {}%.\n\
         # Each disc runs on a {name} bearing, {bore} x {outside} x {width} mm, on an eccentric on a shaft of {} mm.\n\
         # The holes take output pins of {} mm.\n\
         # Check the pins and the bearings against these forces, which include the service factor:\n",
        drive.lobes,
        drive.lobes + 1,
        stated(drive.over_pins),
        figure(figures.output_torque?),
        rounded(100.0 * figures.efficiency, 0),
        stated(drive.shaft),
        figure(figures.output_pin_diameter?),
    );
    for (what, force) in [
        ("a ring pin", figures.ring_pin_force),
        ("an output pin", figures.output_pin_force),
        ("a crank bearing", figures.crank_bearing_load),
    ] {
        let _ = writeln!(text, "#   on {what}: {} N", rounded(force?, 1));
    }
    Some(text + "# Backlash puts the load on fewer pins, so the true forces on them are higher.\n")
}

/// Writes the material that a brief states for a cycloid. It is a comment, since the key draws a warning.
fn cycloid_material(demands: &Demands) -> Option<String> {
    let name = demands.materials[0].1.to_value();
    demands.is_material_stated.then(|| {
        format!(
            "# material = {name}  # with this key, `check` warns that the strength is not rated\n"
        )
    })
}
