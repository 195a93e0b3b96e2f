//! A sized drive as a design file, with comments on how it came about.

use std::fmt::Write as _;

use super::brief::{Aim, DriveKind, Method};
use super::demands::Demands;
use super::search::{Safeties, score, shaft_for};
use super::shaft::ShaftLoads;
use super::tables::{Tables, by_handbook};
use crate::base::words::{self, figure, rounded, stated};
use crate::design::Design;
use crate::keys::{Keys, OrAuto, Setting, Value};
use crate::kinds::shaft::ShaftSpec;
use crate::model::{Check, Part, Set};
use crate::rating::verdict::{FailureMode, Outcome, Verdict, weakest};
use crate::spec::{GearSpec, Lubricant};

/// A gear's keys in the order that a reader wants them. Any others follow.
const ORDER: [&str; 13] = [
    "module",
    "teeth",
    "face_width",
    "helix_angle",
    "cone_angle",
    "internal",
    "profile_shift",
    "addendum",
    "bore",
    "bore_fit",
    "keyway",
    "bore_flat",
    "material",
];

/// Writes the comments that open the file: the load, the ratio, the method and what was assumed.
pub fn summary(demands: &Demands, ratio: f64) -> String {
    let torque = demands.torque();

    let mut text = format!(
        "# Sized by gearcut for {} N·m at {} rpm, or {} N·m with the service factor of {}.\n\
         # The ratio is {} in {} stage{}, for the {} asked; the output turns at {} rpm.\n",
        figure(torque),
        stated(demands.speed),
        figure(torque * demands.service_factor),
        stated(demands.service_factor),
        words::ratio(ratio),
        demands.stages,
        if demands.stages == 1 { "" } else { "s" },
        stated(demands.ratio),
        figure(demands.speed / ratio),
    );
    if demands.method == Method::Handbook {
        if demands.is_metal() {
            text += "# `gearcut check` rates these gears by ISO 6336, which is stricter than the handbook.\n";
        }
        if demands.has_polymer() {
            text += "# The size comes from a static estimate. `gearcut check` also rates heat, wear and fatigue.\n";
        }
        return text
            + "# Spur gears by the handbook's rules. Losses and dynamic load are left out.\n";
    }
    if demands.kind == DriveKind::Cycloid {
        text += "# Its strength is NOT RATED: gearcut has no method for cycloids. The drive fills the stated\n\
                 # diameter whatever the load, so test it under that load.\n";
    } else {
        text += &rated_for(demands);
    }
    if demands.overhung && demands.bearings.is_none() && demands.is_metal() {
        text += "# The overhung pinion's shaft is assumed, as pinion_shaft. State the bearings to rate your own.\n";
    }
    let input = demands.shaft.map(|shaft| shaft.diameter);
    for (which, diameter, behind) in [
        ("input", input, 1.0),
        ("output", demands.output_shaft, ratio),
    ] {
        let usual = shaft_for(demands, behind);
        if !demands.has_shafts && diameter.is_some_and(|diameter| diameter < 0.7 * usual) {
            let usual = stated(usual);
            let _ = writeln!(
                text,
                "# The {which} shaft is thin for this torque: {usual} mm would be usual."
            );
        }
    }
    if let Some(factor) = demands.passed_over_factor {
        let _ = writeln!(
            text,
            "# A service factor of {} would rate below the real torque, so 1 is used. For a short \
             duty, state the life.",
            stated(factor)
        );
    }
    if demands.has_shafts && demands.planets.is_some() && demands.stages > 1 {
        text += "# A carrier drives the next sun by a keyed stub shaft, which is not rated and is yours to add.\n";
    }
    if demands.has_shafts {
        return text
            + "# The shafts take no force from what is coupled to them. The housing, its seals and its covers are yours to add.\n";
    }
    text + "# Bores that were not stated are a first guess from the torque: check the shafts.\n"
}

/// Writes the life and the safety that the gears were sized for, and what that rests on.
fn rated_for(demands: &Demands) -> String {
    let safety = stated(demands.safety);
    let usual_life = match demands.kind {
        DriveKind::Worm => "25,000 h",
        _ if demands.has_polymer() => "10⁸ cycles, since no life was stated",
        _ => "a long life",
    };
    let life = (demands.life).map_or(usual_life.to_owned(), |hours| {
        format!("a life of {} h", stated(hours))
    });
    if demands.both_materials(|material| material.modulus.is_some()) {
        return format!("# Rated for {life}, with a safety of at least {safety}.\n");
    }
    if !demands.has_polymer() {
        return format!(
            "# Sized against bending alone, with a safety of at least {safety}. Heat, wear and creep are left out.\n"
        );
    }
    let mut text = format!("# Rated for {life}, against heat and fatigue");
    text += match demands.lubricant {
        Some(Lubricant::Dry) => ", and for the wear of dry flanks.\n",
        _ => ". The flanks must stay lubricated, as `lubricant` says.\n",
    };
    if demands.has_printed_gears() {
        text +=
            "# The limits of printed gears are an estimate from a few tests, so test these too.\n";
    }
    text
}

/// Writes a plain shaft for a `pinion` that is cut on it, which runs on for a diameter past any stated
/// bearings. The table is a comment, since with it the pinion has no file of its own.
pub fn pinion_shaft(demands: &Demands, pinion: &Part) -> Option<String> {
    let diameter = demands
        .shaft
        .filter(|shaft| !shaft.keyed && !demands.has_shafts)?
        .diameter;
    let places = demands.bearings.map_or([0.0; 2], |bearings| bearings.0);
    let step = |way: f64| {
        let beyond = (way * places[0]).max(way * places[1]) - pinion.height() / 2.0;
        let length = (beyond.max(0.0) + diameter).ceil();
        format!(
            "{{ diameter = {}, length = {} }}",
            stated(diameter),
            stated(length)
        )
    };
    Some(format!(
        "\n# To make the first gear as one part with its shaft, take the # off these two lines.\n\
         # [shaft.input]\n# steps = [{}, {{ gear = \"{}\" }}, {}]\n",
        step(-1.0),
        pinion.name(),
        step(1.0)
    ))
}

/// Writes the table of the `shaft` called `name`, with one step to a line, under a comment on how it holds.
pub fn stepped_shaft(name: &str, shaft: &ShaftSpec, check: &Check) -> String {
    let rating = check
        .shaft(name)
        .and_then(|figures| figures.rating.as_ref());
    let standing = rating.map_or(String::new(), |rating| {
        format!("\n# {}.", rating.standing())
    });
    let mut keys = shaft.stated();
    keys.retain(|(key, _)| *key != "steps");
    let steps = shaft
        .steps
        .iter()
        .flatten()
        .map(|step| format!("    {},\n", step.to_value()));
    format!(
        "{standing}{}steps = [\n{}]\n",
        table("shaft", name, keys),
        steps.collect::<String>()
    )
}

/// Writes the input shaft's loads as comments.
pub fn shaft(loads: &ShaftLoads) -> String {
    let mut text =
        "#\n# Input shaft, measured from the middle of the pinion, with the service factor:\n"
            .to_owned();
    for reaction in &loads.reactions {
        let place = stated(reaction.place);
        let forces = [reaction.total, reaction.tangential, reaction.radial];
        let [total, tangential, radial] = forces.map(|force| rounded(force, 1));
        let _ = writeln!(
            text,
            "#   bearing reaction at {place} mm: {total} N ({tangential} tangential, {radial} \
             radial)"
        );
    }
    if loads.axial > 0.0 {
        let _ = writeln!(
            text,
            "#   thrust: {} N, counted above in its worse direction",
            rounded(loads.axial, 1)
        );
    }
    let moment = rounded(loads.bending_moment, 2);
    let place = stated(loads.bending_place);
    text + &format!("#   greatest bending moment: {moment} N·m at {place} mm\n")
}

/// Writes the tables of one stage of `design`, under comments that give its main figures.
pub fn stage(stage: &Tables, design: &Design, check: &Check, demands: &Demands) -> String {
    let (kind, keys) = stage.set_keys();
    let own_table = table(kind, &stage.name, keys);
    if stage.gears.is_empty() {
        return format!("\n# {}.\n{own_table}", matched_pair(stage, check));
    }
    let first_mesh =
        (check.pair(&stage.name)).or_else(|| Some(&check.planetary(&stage.name)?.sun_planet));
    let (Some(set), Some(figures)) = (design.set(&stage.name), first_mesh) else {
        return String::new();
    };
    let pinion = &set.members[0].gear;
    let mut text = format!(
        "\n# {} teeth, {}, total contact ratio {}, b/d1 = {}.\n",
        teeth(set),
        placing(set),
        figure(figures.contact_ratio),
        rounded(pinion.spec.face_width / (2.0 * pinion.reference.radius), 2)
    );
    text += &match demands.method {
        Method::Handbook => needed_modules(&by_handbook(set), pinion.spec.module),
        Method::Iso => {
            let verdict = figures.verdict.as_ref();
            format!("# By {}: {}.\n", method(verdict), outcome(set, demands.aim))
        }
    };
    let class = pinion.spec.quality.accuracy();
    if demands.class().is_some_and(|usual| class < usual) {
        let _ = writeln!(
            text,
            "# The gears need class {class}, which is finer than usual, to fit this distance."
        );
    }
    if figures
        .iso6336
        .figures()
        .is_some_and(|rating| rating.bending.rim_factor[0] > 1.0)
    {
        text += "# The pinion's rim is thin around its bore. With cut_on_shaft it could have fewer, stronger teeth.\n";
    }
    text + &gears(stage, set) + &own_table
}

/// Writes the tables of the gears of a `stage`, which has been built as this `set`.
pub fn gears(stage: &Tables, set: &Set) -> String {
    let mut text = String::new();
    for ((name, spec), member) in stage.gears.iter().zip(&set.members) {
        let shift = member.gear.reference.shift / member.gear.spec.module;
        text += &gear(name, spec, shift);
    }
    text
}

/// Names the method of a verdict, as it follows "by".
pub fn method(verdict: Option<&Verdict>) -> &'static str {
    match verdict.and_then(|verdict| verdict.method) {
        Some("printed estimate") => "an estimate",
        Some("handbook") | None => "the handbook",
        Some(name) => name,
    }
}

/// Words the main sizes and the verdict of a pair that makes its own parts.
fn matched_pair(stage: &Tables, check: &Check) -> String {
    let teeth: Vec<String> = stage.teeth().iter().map(u32::to_string).collect();
    let module = stated(stage.number("module").unwrap_or_default());
    let distance = stage
        .number("center_distance")
        .map(|mm| format!(", centre distance {} mm", stated(mm)));
    let is_cooled = stage
        .set_keys()
        .1
        .iter()
        .any(|(key, _)| *key == "enclosure");
    let fan = if is_cooled { ", with a fan" } else { "" };
    let verdict = check
        .entry(&stage.name)
        .and_then(|entry| entry.figures.verdict());
    let weakest = verdict
        .and_then(|verdict| weakest(&verdict.checks))
        .map(ToString::to_string);
    format!(
        "{} teeth, module {module}{}{fan}. By {}: at its weakest, {}",
        teeth.join(" : "),
        distance.unwrap_or_default(),
        method(verdict),
        weakest.unwrap_or_default()
    )
}

/// Lists the next best `designs` as comments, with one line for each stage. `own_line` words a stage of
/// a kind that has its own wording.
pub fn runners_up<'a>(
    designs: impl ExactSizeIterator<Item = (&'a [Tables], &'a Design)>,
    demands: &Demands,
    own_line: impl Fn(&Tables, &Design, &Demands) -> Option<String>,
) -> String {
    if designs.len() == 0 {
        return "\n# The search found no runners-up.\n".to_owned();
    }
    let mut text = "\n# Runners-up, best first:\n".to_owned();
    for (index, (stages, design)) in designs.enumerate() {
        let mut rank = format!("{}.", index + 2);
        if let Some(line) = own_line(&stages[0], design, demands) {
            let _ = writeln!(text, "# {rank:<3} {line}");
            continue;
        }
        if stages[0].gears.is_empty() {
            let _ = writeln!(
                text,
                "# {rank:<3} {}",
                matched_pair(&stages[0], &design.check())
            );
            continue;
        }
        for set in design.sets().iter().filter(|set| set.stages.is_empty()) {
            let pinion = &set.members[0].gear;
            let shifts = set
                .members
                .iter()
                .map(|member| figure(member.gear.reference.shift / pinion.spec.module));
            let _ = writeln!(
                text,
                "# {rank:<3} {} teeth, module {}, helix {}°, shifts {}, {} mm wide, {}; {}",
                teeth(set),
                stated(pinion.spec.module),
                figure(pinion.spec.helix.to_degrees()),
                shifts.collect::<Vec<_>>().join(" : "),
                stated(pinion.spec.face_width),
                placing(set),
                outcome(set, demands.aim)
            );
            rank.clear();
        }
    }
    text
}

/// Words what sets the size of a set: its centre distance, or on angled shafts its wheel.
fn placing(set: &Set) -> String {
    let pair = set.pairs()[0];
    if pair.is_angled() {
        let diameter = 2.0 * pair.gears[1].reference.radius;
        format!("a wheel with a pitch diameter of {} mm", figure(diameter))
    } else {
        format!("centre distance {} mm", figure(pair.meshing.distance))
    }
}

fn teeth(set: &Set) -> String {
    let counts = set
        .members
        .iter()
        .map(|member| member.gear.spec.teeth.to_string());
    counts.collect::<Vec<_>>().join(" : ")
}

/// Words a set's least safeties, and the figure that the aim minimised.
pub fn outcome(set: &Set, aim: Aim) -> String {
    let mut parts = Vec::new();
    if let Some(safeties) = Safeties::of(set) {
        let kinds = [
            ("bending", FailureMode::Root),
            ("contact", FailureMode::Pitting),
            ("wear", FailureMode::Wear),
            ("heat", FailureMode::Heat),
        ];
        let kinds = kinds.map(|(kind, mode)| (kind, safeties.least(mode)));
        for (kind, safety) in kinds.into_iter().filter(|(_, safety)| safety.is_finite()) {
            parts.push(format!("{kind} safety {}", words::safety(safety)));
        }
    }
    parts.extend(score(set, aim).and_then(|score| match aim {
        Aim::Size => None,
        Aim::RootStress => Some(format!("root stress {} MPa", rounded(score, 1))),
        Aim::Sliding => Some(format!("specific sliding {}", figure(score))),
        Aim::TransmissionError => Some(format!("transmission error {} µm", figure(score))),
    }));
    parts.join(", ")
}

/// The handbook's safeties, each with the module that would just do.
fn needed_modules(outcome: &Outcome, module: f64) -> String {
    // With the width in proportion, bending stress goes with m^-3 and contact stress with m^-1.5.
    let kinds = [
        ("Bending", FailureMode::Root, 1.0 / 3.0),
        ("Contact", FailureMode::Pitting, 2.0 / 3.0),
    ];
    let line = |(kind, mode, power): (&str, FailureMode, f64)| {
        let least = Some(outcome.least_safety(mode)).filter(|least| least.is_finite())?;
        let needed = figure(module / least.powf(power));
        Some(format!(
            "# {kind} safety {}; it needs a module of {needed}.\n",
            words::safety(least)
        ))
    };
    kinds.into_iter().filter_map(line).collect()
}

pub fn table(kind: &str, name: &str, keys: Vec<(&str, Value)>) -> String {
    let mut text = format!("\n[{kind}.{name}]\n");
    for (key, value) in keys {
        let _ = writeln!(text, "{key} = {value}");
    }
    text
}

/// Writes a gear's table. `shift` is the profile shift that it came to have, in modules.
fn gear(name: &str, gear: &GearSpec, shift: f64) -> String {
    let mut keys = gear.stated();
    keys.sort_by_key(|(key, _)| ORDER.iter().take_while(|known| *known != key).count());
    let is_locked = gear.body.keyway.is_some() || gear.body.bore_flat.is_some();
    let mut text = format!("\n[gear.{name}]\n");
    for (key, value) in keys {
        let remark = match key {
            "crowning" => "  # evens the load along the face".to_owned(),
            "addendum" => "  # shortened, to keep the tips clear".to_owned(),
            "profile_shift" if gear.own.profile_shift == Some(OrAuto::Auto) => {
                format!("  # {}, to keep the centre distance", rounded(shift, 4))
            }
            "bore" if name.starts_with("planet") => "  # for its pin or bearing".to_owned(),
            "bore" if !is_locked => "\n# No DIN 6885 keyway suits this bore: state one.".to_owned(),
            _ => String::new(),
        };
        let _ = writeln!(text, "{key} = {value}{remark}");
    }
    text
}
