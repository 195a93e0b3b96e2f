//! What is wrong with one gear, and what cures it.

use super::dimensions::{thinnest_tip, undercut_from};
use super::{Warning, inspection};
use crate::design::{Flanks, PartSpec, Side};
use crate::geometry::bands::bands;
use crate::geometry::{Gear, Piece, Tool};
use crate::numeric::boundary;
use crate::words::{at_least, at_most, either, figure, stated};

/// In modules.
pub const THIN_TIP: f64 = 0.2;
/// Under the teeth, in modules.
const THIN_WALL: f64 = 1.5;
/// Of a hub, as a share of the hole's radius.
const THIN_HUB: f64 = 0.2;

pub fn warnings(gear: &Gear) -> Vec<Warning> {
    let teeth = [undercut(gear), thin_tip(gear), trimmed_tips(gear)].into_iter().flatten();
    teeth.chain(thin_walls(gear)).chain(inspection::warnings(gear)).collect()
}

/// The longest addendum, in modules and to two places, with which the gear `passes`.
pub fn addendum_that(gear: &Gear, passes: impl Fn(&Gear) -> bool) -> Option<f64> {
    let module = gear.datum.module;
    let works = |hundredths: f64| {
        let spec = PartSpec { addendum: hundredths.floor() / 100.0 * module, ..gear.spec.clone() };
        Gear::unchecked(spec, gear.datum.shift).is_ok_and(|shorter| passes(&shorter))
    };
    let current = 100.0 * gear.datum.addendum / module;
    let low = [0.8, 0.5, 0.2].map(|share| share * current).into_iter().find(|&low| works(low))?;
    Some(boundary(works, low, current + 1.0, 8).0.floor() / 100.0)
}

fn undercut(gear: &Gear) -> Option<Warning> {
    let (datum, from) = (&gear.datum, Flanks::from_fn(|side| undercut_from(gear, side)));
    let extent = |z: f64| match z {
        _ if datum.cone == 0.0 => String::new(),
        0.0 => " over the whole face, from z = 0".to_owned(),
        _ => format!(" from z = {} to the toe", figure(z)),
    };
    let message = match (from.left, from.right) {
        (None, None) => return None,
        (Some(left), Some(right)) if left == right => {
            format!("both flanks, left and right, are undercut{}", extent(left))
        }
        (Some(left), Some(right)) => {
            format!("the left flank is undercut{}, and the right{}", extent(left), extent(right))
        }
        (Some(z), None) => format!("the left flank is undercut{}", extent(z)),
        (None, Some(z)) => format!("the right flank is undercut{}", extent(z)),
    };

    let shift = gear.cutter.undercut_free_shift(datum)?;
    let by_shift = format!("profile_shift = {}", at_least(shift / datum.module));
    let is_blunt = |cured: &Gear| thinnest_tip(cured).0 > 0.0;
    let by_angle = curing_angles(gear, from.map(Option::is_some))
        .filter(|(_, cured)| is_blunt(cured))
        .map(|(text, _)| text);
    let shifted = Gear::new(gear.spec.clone(), shift);
    let hint = if shifted.as_ref().is_ok_and(is_blunt) {
        let auto =
            if gear.spec.shift.is_some() { " (or \"auto\")" } else { ", which its set must leave room for," };
        format!(
            "use {}",
            either(&[format!("{by_shift}{auto}")].into_iter().chain(by_angle).collect::<Vec<_>>())
                .trim_end_matches(',')
        )
    } else {
        let part = if datum.cone > 0.0 { "heel" } else { "tips" };
        let narrower =
            if datum.cone > 0.0 { "a narrower face_width" } else { "that shift with a shorter addendum" };
        let instead = match by_angle {
            Some(angles) if from.left.is_some() && from.right.is_some() && !angles.contains('{') => {
                format!("{angles}, or an asymmetric cutter with that angle on the working flank")
            }
            Some(angles) => format!("an asymmetric cutter, {angles}"),
            None => format!(
                "more teeth, {narrower}, or an asymmetric cutter with a larger pressure_angle on the working flank"
            ),
        };
        let is_pointed = Gear::unchecked(gear.spec.clone(), shift).is_ok_and(|cured| !is_blunt(&cured));
        let harm = if is_pointed {
            format!("make the {part} pointed")
        } else {
            "leave a flank with no involute".to_owned()
        };
        format!("{by_shift} would cure it but {harm}; instead use {instead}")
    };
    Some(Warning::new("undercut", gear.name(), message, hint))
}

/// The least whole pressure angles that free the `undercut` flanks, as a key and as the gear they give.
fn curing_angles(gear: &Gear, undercut: Flanks<bool>) -> Option<(String, Gear)> {
    let mut spec = gear.spec.clone();
    let mut open = undercut;
    loop {
        let next = |side: Side| (spec.pressure_angle[side].to_degrees() + 1.0 + 1e-9).floor().to_radians();
        spec.pressure_angle =
            Flanks::from_fn(|side| if open[side] { next(side) } else { spec.pressure_angle[side] });
        let trial = Gear::unchecked(spec.clone(), gear.datum.shift)
            .ok()
            .filter(|_| spec.pressure_angle.max().to_degrees() < 45.5)?;
        open = Flanks::from_fn(|side| undercut_from(&trial, side).is_some());
        if !open.any(|&still| still) {
            let Flanks { left, right } = spec.pressure_angle.map(|angle| stated(angle.to_degrees()));
            let value = if left == right { left } else { format!("{{ left = {left}, right = {right} }}") };
            return Some((format!("pressure_angle = {value}"), trial));
        }
    }
}

/// How to bring the tips up to `wanted` mm.
pub fn thicker_tips(gear: &Gear, wanted: f64) -> String {
    let by_addendum = addendum_that(gear, |shorter| thinnest_tip(shorter).0 >= wanted);
    let others = [
        (gear.datum.shift > 0.0 && !gear.datum.is_ring(), "less profile_shift"),
        (gear.datum.cone > 0.0, "a narrower face_width"),
        (gear.datum.backlash > 0.0, "less backlash"),
        (gear.spec.relief.any(Option::is_some), "less tip_relief"),
        (true, "a smaller pressure_angle"),
    ];
    let others = others.into_iter().filter(|cure| cure.0).map(|cure| cure.1.to_owned());
    let cures: Vec<String> = by_addendum
        .map(|addendum| format!("addendum = {}", at_most(addendum)))
        .into_iter()
        .chain(others)
        .collect();
    format!("use {}", either(&cures))
}

fn thin_tip(gear: &Gear) -> Option<Warning> {
    let (datum, (thickness, z)) = (&gear.datum, thinnest_tip(gear));
    let wanted = THIN_TIP * datum.module;
    if thickness >= wanted {
        return None;
    }
    let place = if gear.varies() { format!(" at z = {}", figure(z)) } else { String::new() };
    let (code, message) = if thickness > 0.0 {
        (
            "thin_tip",
            format!("the tips are only {} mm thick{place}, under {THIN_TIP} module", figure(thickness)),
        )
    } else {
        let lost = figure((datum.tip_radius(z) - gear.section(z).top).abs());
        let ends = bands(gear).into_iter().find(|band| band.from > z && band.regime.of(Piece::Top).is_some());
        let extent =
            ends.map_or(String::new(), |band| format!("; the top land starts at z = {}", figure(band.from)));
        (
            "pointed",
            format!("the teeth are pointed, and end {lost} mm short of the tip circle{place}{extent}"),
        )
    };
    Some(Warning::new(code, gear.name(), message, thicker_tips(gear, wanted)))
}

/// How far down from the tip the shaper's radial flank has cut into the involute.
fn trimmed_depth(gear: &Gear) -> Option<f64> {
    /// In mm. A shorter cut leaves no face of its own.
    const NOTICEABLE: f64 = 0.002;
    let section = gear.section(gear.datum.middle());
    let depth = Flanks::from_fn(|side| (section.involute_top(side) - section.top).abs()).max();
    (matches!(gear.cutter.tool, Tool::Shaper(_)) && depth > NOTICEABLE).then_some(depth)
}

fn trimmed_tips(gear: &Gear) -> Option<Warning> {
    let (depth, Tool::Shaper(shaper)) = (trimmed_depth(gear)?, gear.cutter.tool) else { return None };
    let message = format!(
        "the shaper of {} teeth cuts into the tips with its flank below the base circle: the last {} mm of each flank is not involute",
        shaper.teeth,
        figure(depth)
    );
    let by_addendum = addendum_that(gear, |shorter| trimmed_depth(shorter).is_none());
    let by_addendum = by_addendum
        .map_or("a shorter addendum".to_owned(), |addendum| format!("addendum = {}", at_most(addendum)));
    let shift = if gear.datum.is_ring() { ", more profile_shift" } else { "" };
    Some(Warning::new(
        "tips_trimmed",
        gear.name(),
        message,
        format!("use {by_addendum}{shift} or more cutter_teeth"),
    ))
}

fn thin_walls(gear: &Gear) -> impl Iterator<Item = Warning> {
    gear.walls().into_iter().filter_map(|wall| {
        let of_hub =
            gear.spec.hole.filter(|_| wall.key.starts_with("hub")).map(|hole| THIN_HUB * hole.reach());
        let wanted = of_hub.unwrap_or(THIN_WALL * gear.datum.module);
        let message =
            format!("{} leaves a wall of only {} mm {}", wall.culprit, figure(wall.thickness), wall.place);
        (wall.thickness < wanted).then(|| Warning::new("thin_wall", gear.name(), message, wall.cure(wanted)))
    })
}
