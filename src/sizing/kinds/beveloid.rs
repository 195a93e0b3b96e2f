//! The ladders of two beveloids on angled shafts: one for each of several counts of teeth and widths.

use std::ops::RangeInclusive;

use super::{NAME, Rung};
use crate::base::words::round_down;
use crate::keys::OrAuto;
use crate::sizing::search::Need;
use crate::sizing::tables::{SetSpec, Tables};
use crate::spec::{Axes, GearSpec, PairSpec};
use crate::standards::modules::FIRST_CHOICE;

/// The teeth of the pinions that are tried.
pub const PINIONS: RangeInclusive<u32> = 21..=48;

/// The changes of the shift from the heel to the toe that are tried, in modules. More points the heel
/// or undercuts the toe, and a narrower face can lose the point of contact.
const SHIFT_SPANS: [f64; 2] = [1.3, 0.8];
/// The widest face, in modules.
const WIDEST: f64 = 12.0;

/// Returns the ladders for shafts at this `angle`, in degrees.
pub fn ladders(need: &Need<'_>, angle: f64) -> Vec<Vec<Rung>> {
    let modules = FIRST_CHOICE
        .into_iter()
        .filter(|&module| module >= 1.0 || need.demands.is_metal());
    // The two cones share the angle between the shafts.
    let mut widths = SHIFT_SPANS
        .map(|span| (span / (angle / 2.0).to_radians().tan()).min(WIDEST))
        .to_vec();
    widths.dedup();
    let mut ladders = Vec::new();
    for teeth in need.spread_of_teeth(PINIONS, 6) {
        let fitting = modules
            .clone()
            .filter(|module| need.holds_its_shaft(module * f64::from(teeth[0])));
        for width in &widths {
            ladders.push(
                fitting
                    .clone()
                    .map(|module| rung(need, angle, teeth, module, width * module))
                    .collect(),
            );
        }
    }
    ladders
}

fn rung(need: &Need<'_>, angle: f64, teeth: [u32; 2], module: f64, width: f64) -> Rung {
    let (offset, width) = (
        need.demands.offset,
        round_down(width, usize::from(width < 5.0)),
    );
    let names = ["pinion", "wheel"];
    let gear = |(role, body): (usize, _)| {
        let mut gear = GearSpec {
            body,
            ..need.plain_gear(role, module, teeth[role], width)
        }
        .cone_angle(OrAuto::Auto);
        gear.tooth.helix_angle = (offset != 0.0).then_some(OrAuto::Auto);
        (names[role].to_owned(), gear)
    };
    let mut pair = PairSpec::new(names[0], names[1])
        .axes(Axes::Angled)
        .shaft_angle(angle);
    pair.own.offset = (offset != 0.0).then_some(offset);
    let tables = Tables {
        gears: need
            .bodies(teeth)
            .into_iter()
            .enumerate()
            .map(gear)
            .collect(),
        name: NAME.to_owned(),
        set: SetSpec::Pair(Box::new(need.loaded(pair))),
    };
    Rung {
        size: module * f64::from(teeth[0] + teeth[1]),
        tables,
    }
}
