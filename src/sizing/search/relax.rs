//! Finds which demand to relax when no gears meet them all. Each way out is tried before it is
//! offered.

use super::candidates::{Scope, round_distance};
use super::need::Need;
use crate::base::error::{Problem, ProblemCode};
use crate::base::words::{self, either, figure, stated};
use crate::sizing::brief::{Aim, DriveKind};
use crate::sizing::demands::{Demands, HARD_STEEL, Load, Shaft};
use crate::sizing::epicyclic::teeth::Teeth;
use crate::sizing::kinds;
use crate::spec::Lubricant;
use crate::standards::{Material, MaterialSpec};

/// How many ways out are offered that cost less than another material or another housing.
const MOST_CHEAP_WAYS: usize = 2;

/// A way out: the demands with one of them relaxed, and the advice that says so.
pub struct Way {
    key: &'static str,
    pub advice: String,
    pub demands: Demands,
}

/// A trial search. It takes a piece of advice and the demands that the advice leads to, and returns
/// the centre distance of the drive that it finds.
pub type Trial<'a> = &'a dyn Fn(&str, &Demands) -> Option<f64>;

/// Explains why no gears meet the `demands`, and offers the changes that do find gears, from the
/// cheapest: small ones, then a harder steel, and last a larger housing.
pub fn refusal(demands: &Demands, trial: Trial<'_>) -> Problem {
    let by_size = Demands {
        aim: Aim::Size,
        runners_up: 0,
        ..demands.clone()
    };
    let free = Demands {
        center_distance: None,
        ..by_size.clone()
    };
    let free_distance = (demands.center_distance).and_then(|_| trial("no center_distance", &free));
    let cause = Cause::find(&by_size, trial);
    // Only a harder metal can make up for a housing that is far too small, and each try takes time.
    let distances = demands.center_distance.zip(free_distance);
    let is_far_off =
        cause != Cause::Bores && distances.is_some_and(|(stated, free)| stated < 0.75 * free);
    let works = |way: &Way| trial(&way.advice, &way.demands).is_some();
    let cheap = if is_far_off {
        Vec::new()
    } else {
        ways(&by_size, demands.aim)
    };
    let mut found: Vec<Way> = cheap
        .into_iter()
        .filter(works)
        .take(MOST_CHEAP_WAYS)
        .collect();
    found.extend(better_materials(&by_size).find(works));
    let nearer =
        distances.and_then(|(stated, free)| nearer_distance(&by_size, [stated, free], trial));
    found.extend(nearer.or_else(|| Some(other_distance(free, free_distance?, trial))));
    if found.is_empty() {
        found.extend(another_stage(&by_size).filter(works));
    }

    let advice: Vec<String> = found.iter().map(|way| way.advice.clone()).collect();
    let blamed = found
        .iter()
        .find(|way| way.key == "center_distance")
        .or(found.first());
    match blamed {
        Some(way) => {
            let any = if advice.len() > 1 { "any one of " } else { "" };
            let hint = format!("it can be done with {any}{}", either(&advice));
            ProblemCode::Unsizable.of_key(way.key, fault(demands, cause), hint)
        }
        None => ProblemCode::Unsizable.problem(
            fault(demands, cause),
            "no one change is enough: use a lower load or speed, or a stronger material",
        ),
    }
}

/// What keeps the search from finding gears.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Cause {
    Load,
    /// The shafts do not fit, since gears without bores would do.
    Bores,
    /// No teeth fit the centre distance, even without bores and with next to no load.
    Room,
}

impl Cause {
    fn find(demands: &Demands, trial: Trial<'_>) -> Self {
        /// A torque that any gears carry, in N·m.
        const SLIGHT: f64 = 1e-4;
        let solid = Demands {
            has_bores: false,
            shaft: None,
            ..demands.clone()
        };
        let idle = Demands {
            load: Load::Torque(SLIGHT),
            ..solid.clone()
        };
        if trial("gears with no bores", &solid).is_some() {
            Self::Bores
        } else if demands.center_distance.is_some() && trial("no load", &idle).is_none() {
            Self::Room
        } else {
            Self::Load
        }
    }
}

/// Words the refusal's message for this `cause`.
fn fault(demands: &Demands, cause: Cause) -> String {
    let ratio = stated(demands.ratio);
    let first = Need::new(demands, &[], 1.0);
    let has_no_teeth = match demands.shaft_angle {
        Some(_) => kinds::has_no_teeth(&first),
        None if demands.kind == DriveKind::SplitRing => {
            Teeth::giving(&first.ratios(), demands.planets).is_empty()
        }
        None => demands.stages == 1 && first.teeth(Scope::Wide).is_empty(),
    };
    if has_no_teeth {
        return format!(
            "no tooth counts give ratio = {ratio} within {}%",
            stated(100.0 * demands.tolerance)
        );
    }
    let place = (demands.center_distance).map_or(String::new(), |distance| {
        format!(" at center_distance = {}", stated(distance))
    });
    let torque = figure(demands.torque() * demands.service_factor);
    let duty = format!(
        "{torque} N·m at {} rpm with ratio = {ratio}{place}",
        stated(demands.speed)
    );
    match cause {
        Cause::Load => format!("no gears carry {duty}"),
        Cause::Bores => {
            let output = (demands.output_shaft).map(|mm| {
                format!(
                    ", the last wheel takes output_shaft_diameter = {}",
                    stated(mm)
                )
            });
            let rule = match demands.shaft {
                Some(shaft) => format!(
                    "a pinion on shaft_diameter = {} is made at least {} mm across",
                    stated(shaft.diameter),
                    figure(shaft.least_pinion())
                ),
                None => format!(
                    "the input's is taken as {} mm, from the torque",
                    stated(first.bore)
                ),
            };
            format!(
                "gears could carry {duty}, but they have no room for their shafts: {rule}{}, and every \
                 bore needs its minimum wall",
                output.unwrap_or_default()
            )
        }
        Cause::Room if demands.shaft_angle.is_some() => {
            format!("no standard module gives ratio = {ratio}{place}, whatever the load")
        }
        Cause::Room => format!(
            "no gears give ratio = {ratio}{place}, whatever the load: the search takes standard \
             modules from 0.5 mm, and pinions from {} teeth",
            first.fewest_teeth()
        ),
    }
}

/// Advises a centre distance between the `stated` one and the one that the search chose when left
/// `free`, if two trials find one. A stated distance can be smaller, since the search then tries harder.
fn nearer_distance(demands: &Demands, [stated, free]: [f64; 2], trial: Trial<'_>) -> Option<Way> {
    let at = |share: f64| {
        let distance = round_distance(share * free);
        let advice = format!("center_distance = {}", words::stated(distance));
        let way = Way::new(demands, "center_distance", &advice, |it| {
            it.center_distance = Some(distance)
        });
        (stated < distance && distance < free).then_some(way)
    };
    // Only the search for one stage tries finer classes.
    let shares = [0.82, 0.9].into_iter().filter(|_| demands.stages == 1);
    shares
        .filter_map(at)
        .find(|way| trial(&way.advice, &way.demands).is_some())
}

/// Advises the centre `distance` that the search chose when left `free`. If stating that distance
/// finds no gears, the advice is to state none.
fn other_distance(free: Demands, distance: f64, trial: Trial<'_>) -> Way {
    let advice = format!("center_distance = {}", stated(distance));
    let at_that = Way::new(&free, "center_distance", &advice, |it| {
        it.center_distance = Some(distance)
    });
    if trial(&at_that.advice, &at_that.demands).is_some() {
        return at_that;
    }
    Way {
        advice: format!("no center_distance (it comes to {})", stated(distance)),
        demands: free,
        ..at_that
    }
}

impl Way {
    fn new(
        demands: &Demands,
        key: &'static str,
        advice: &str,
        change: impl FnOnce(&mut Demands),
    ) -> Self {
        let mut demands = demands.clone();
        change(&mut demands);
        Self {
            key,
            advice: advice.to_owned(),
            demands,
        }
    }
}

/// Lists better materials for all gears, from the cheapest: POM in place of a printed plastic, and then
/// a hardened steel.
pub fn better_materials(demands: &Demands) -> impl Iterator<Item = Way> {
    let may_harden = !demands.is_hardened() && demands.kind != DriveKind::Worm;
    let names = [
        (demands.has_printed_gears(), "POM"),
        (may_harden, HARD_STEEL),
    ];
    let way = move |name: &str| {
        let material = Material::named(name).ok()?;
        let chosen = (material, MaterialSpec::Named(material.name()));
        let drops_keys = material.polymer().is_none() && demands.has_polymer();
        let without = if drops_keys {
            " (without any lubricant or ambient)"
        } else {
            ""
        };
        let advice = format!("material = {name} for all gears{without}");
        Some(Way::new(demands, "material", &advice, |it| {
            it.materials = [chosen.clone(), chosen];
            if drops_keys {
                (it.lubricant, it.ambient) = (None, None);
            }
        }))
    };
    names
        .into_iter()
        .filter(|&(applies, _)| applies)
        .filter_map(move |(_, name)| way(name))
}

fn another_stage(demands: &Demands) -> Option<Way> {
    let has_pairs = demands.planets.is_none() && !demands.kind.is_epicyclic();
    let has_room = demands.stages < 4 && has_pairs && demands.shaft_angle.is_none();
    let advice = format!("stages = {}", demands.stages + 1);
    has_room.then(|| Way::new(demands, "stages", &advice, |it| it.stages += 1))
}

/// Lists the small changes that apply, cheapest change first. `demands` already have the aim of size, in
/// place of the user's `aim`.
fn ways(demands: &Demands, aim: Aim) -> Vec<Way> {
    type Change = fn(&mut Demands);
    let looser = format!("ratio_tolerance = {}", looser_percent(demands));
    #[rustfmt::skip]
    let changes: [(bool, &str, &str, Change); 14] = [
        (aim != Aim::Size, "minimize", "the aim of size", |_| ()),
        (demands.lubricant == Some(Lubricant::Dry), "lubricant", "lubricant = grease",
            |it| it.lubricant = Some(Lubricant::Grease)),
        (demands.has_polymer() && demands.life.is_none_or(|hours| hours > 100.0), "life", "life = 100",
            |it| it.life = Some(100.0)),
        (demands.tolerance < 0.03, "ratio_tolerance", &looser,
            |it| it.tolerance = looser_percent(it) / 100.0),
        (demands.helix.is_some(), "helix_angle", "no helix_angle", |it| it.helix = None),
        (demands.width_ratio.is_some(), "width_ratio", "no width_ratio", |it| it.width_ratio = None),
        (demands.bearings.is_some(), "bearings", "no bearings stated", |it| it.bearings = None),
        (demands.shaft.is_some(), "shaft_diameter", "no shaft_diameter", |it| it.shaft = None),
        (demands.output_shaft.is_some(), "output_shaft_diameter", "no output_shaft_diameter",
            |it| it.output_shaft = None),
        (demands.offset != 0.0, "offset", "no offset", |it| it.offset = 0.0),
        (demands.planets.is_some_and(|count| count != 3), "planets", "planets = 3",
            |it| it.planets = Some(3)),
        (demands.internal, "internal", "no internal stage", |it| it.internal = false),
        (demands.accuracy.is_some(), "accuracy", "no accuracy", |it| it.accuracy = None),
        (demands.safety > 1.0, "safety", "safety = 1", |it| it.safety = 1.0),
    ];
    let applying = changes.into_iter().filter(|&(applies, ..)| applies);
    let mut ways: Vec<Way> = applying
        .map(|(_, key, advice, change)| Way::new(demands, key, advice, change))
        .collect();
    if demands.shaft.is_none_or(|shaft| shaft.keyed) {
        let diameter = Need::new(demands, &[], 1.0).bore;
        let advice = format!("cut_on_shaft at shaft_diameter = {}", stated(diameter));
        let shaft = Shaft {
            diameter,
            keyed: false,
        };
        let earlier = ways.iter().take_while(|way| way.key != "shaft_diameter");
        let way = Way::new(demands, "cut_on_shaft", &advice, |it| {
            it.shaft = Some(shaft)
        });
        ways.insert(earlier.count(), way);
    }
    ways
}

fn looser_percent(demands: &Demands) -> f64 {
    if demands.tolerance < 0.01 { 1.0 } else { 3.0 }
}
