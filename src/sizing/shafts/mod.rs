//! Lays out the shafts of a sized drive, with their bearings, keys and rings.
//!
//! Every shaft starts as thin as its torque could allow. The whole design is then built and surveyed as
//! `check` would, and each shaft grows by what its warnings ask for, so this folder knows no rating.

mod choices;
mod steps;

use self::choices::{Choices, Growth};
use super::brief::DriveKind;
use super::demands::{Demands, Load};
use super::search::{Need, Safeties};
use super::tables::{SetSpec, Tables};
use crate::base::error::{Error, Problem, ProblemCode};
use crate::base::words::{figure, stated};
use crate::design::Design;
use crate::keys::{Keys, Value};
use crate::kinds::shaft::ShaftSpec;
use crate::model::{Detail, Set};

/// A shaft's table, with its name.
pub type NamedShaft = (String, ShaftSpec);

/// The multiples of the load that the gears are sized for, in the order in which they are tried. Gears
/// that are only just strong enough may leave no room for their shafts and bearings. A train starts at the second,
/// because its shafts always take some of its gears' safety.
pub const OVERSIZES: [f64; 6] = [1.0, 1.25, 1.7, 2.6, 4.5, 9.0];

/// The most designs that are built for one choice of gears.
const MOST_TRIALS: usize = 60;

/// Returns the `demands` on gears that are sized for so many `times` the load.
pub fn oversized(demands: &Demands, times: f64) -> Demands {
    let load = match demands.load {
        Load::Power(power) => Load::Power(power * times),
        Load::Torque(torque) => Load::Torque(torque * times),
    };
    Demands {
        load,
        ..demands.clone()
    }
}

/// Returns the `stages` with bores and hubs to suit their shafts, and those shafts. `build` makes the design
/// of any such tables. There are none if these gears leave no room for shafts that hold.
pub fn lay_out(
    demands: &Demands,
    mut stages: Vec<Tables>,
    build: impl Fn(Vec<Tables>, Vec<NamedShaft>) -> Result<Design, Error>,
) -> Option<(Vec<Tables>, Vec<NamedShaft>)> {
    put_true_load(demands, &mut stages[0]);
    let (mut choices, need) = (Choices::new(demands, &stages), Need::new(demands, &[], 1.0));
    for _ in 0..MOST_TRIALS {
        let fitted = choices.fitted(&stages);
        let shafts = steps::shafts(&choices, &fitted, &build(fitted.clone(), Vec::new()).ok()?)?;
        let design = build(fitted.clone(), shafts.clone()).ok()?;
        let findings = design.built.survey(Detail::ForStrength).findings;
        let mut growths: Vec<Growth> = Vec::new();
        for warning in findings.iter().map(|finding| &finding.warning) {
            growths.extend(choices.growth_for(warning, &design)?);
        }
        // A shaft that bends takes some of the safety that its gears were sized with.
        let is_weak =
            |set: &Set| Safeties::of(set).is_none_or(|safeties| need.margin(&safeties) < 1.0);
        let weak = |stage: &Tables| {
            design
                .set(&stage.name)
                .is_some_and(|set| !set.meshes.is_empty() && is_weak(set))
        };
        if growths.is_empty() {
            growths.extend(
                (0..stages.len())
                    .filter(|&index| weak(&fitted[index]))
                    .map(Growth::Gears),
            );
        }
        if growths.is_empty() {
            return Some((fitted, shafts));
        }
        growths.sort();
        growths.dedup();
        // A thicker shaft starts again with the lightest bearings and the shortest hubs.
        let is_outdated = |growth: &Growth| match *growth {
            Growth::Bearings(index) | Growth::Hubs(index) => {
                growths.contains(&Growth::Diameter(index))
            }
            _ => false,
        };
        for &growth in growths.iter().filter(|growth| !is_outdated(growth)) {
            choices.grow(growth)?;
        }
    }
    None
}

/// Gives the first `stage` the load that the `demands` state, in place of the one that it was sized for.
fn put_true_load(demands: &Demands, stage: &mut Tables) {
    let duty = demands.duty(1.0);
    for (key, value) in [("torque", duty.torque), ("power", duty.power)] {
        let value = value.map(Value::Number);
        match &mut stage.set {
            SetSpec::Pair(pair) => pair.put(key, value.as_ref()),
            SetSpec::Planetary(set) => set.put(key, value.as_ref()),
            SetSpec::Bevel(pair) => pair.put(key, value.as_ref()),
            SetSpec::Worm(pair) => pair.put(key, value.as_ref()),
            SetSpec::SplitRing(_) | SetSpec::Cycloid(_) => {}
        }
    }
}

/// Explains that the limits on size in these `demands` leave no room for shafts. Without those limits, the
/// drive has this centre `distance` and this `diameter`.
pub fn too_cramped(demands: &Demands, distance: f64, diameter: f64) -> Problem {
    let limits = [
        ("center_distance", demands.center_distance, distance),
        ("max_diameter", demands.max_diameter, diameter.ceil()),
    ];
    let (mut keys, mut limited, mut free) = (Vec::new(), Vec::new(), Vec::new());
    for (key, limit, size) in limits {
        keys.extend(limit.map(|_| key));
        limited.extend(limit.map(|limit| format!("{key} = {}", stated(limit))));
        free.extend(limit.map(|_| format!("{key} = {}", figure(size))));
    }
    let message = format!(
        "shafts = true finds no gears on shafts that keep to {}",
        limited.join(" and ")
    );
    let hint = format!(
        "leave out {}, and the drive comes to {}; or use a stronger material",
        keys.join(" and "),
        free.join(" and ")
    );
    ProblemCode::Unsizable.of_key("shafts", message, hint)
}

/// Explains that the gears of these `demands` can be sized, but no shafts for them.
pub fn refusal(demands: &Demands) -> Problem {
    let limits = [
        ("shaft_diameter", demands.shaft.is_some()),
        ("output_shaft_diameter", demands.output_shaft.is_some()),
        ("center_distance", demands.center_distance.is_some()),
        ("max_diameter", demands.max_diameter.is_some()),
    ];
    let mut ways: Vec<String> = limits
        .iter()
        .filter(|it| it.1)
        .map(|(key, _)| format!("a larger {key}"))
        .collect();
    ways.push("a lower load".to_owned());
    ways.extend(demands.life.map(|_| "a shorter life".to_owned()));
    ways.extend(
        (demands.kind == DriveKind::Cylindrical).then(|| "another number of stages".to_owned()),
    );
    let message = "shafts = true finds no shafts that hold these gears on the bearings that are known here, whose \
                   bores are from 8 to 90 mm";
    let hint = format!(
        "try {}; or leave out shafts, and write the [shaft] tables yourself",
        ways.join(", or ")
    );
    ProblemCode::Conflict.of_key("shafts", message, hint)
}
