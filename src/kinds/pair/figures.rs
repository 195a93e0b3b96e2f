//! A pair's figures. Lengths are in mm and angles in degrees.

use std::f64::consts::TAU;

use truck_modeling::{EuclideanSpace, InnerSpace, Point3, Transform, Vector3};

use super::symmetric::AsymmetricGain;
use crate::base::numeric::min_of;
use crate::base::words::{figure, in_degrees, without_noise};
use crate::keys::{Flanks, Side, Units};
use crate::mating::contact_ratio::Contact;
use crate::mating::interference::{self, Interference, Intrusion, ToothLimits};
use crate::mating::{Meshing, Pair, PairKind};
use crate::model::{Adjustment, Detail};
use crate::rating::iso6336::Iso6336;
use crate::rating::plastics::PlasticRating;
use crate::rating::tooth_contact::ToothContact;
use crate::rating::verdict::{InvoluteCase, Verdict};
use crate::rating::{Efficiency, LoadedMesh, Loading, MeshLoss, Rated, pitch_line_speed};
use crate::spec::{Allowances, Axes, Duty, PairSpec, USUAL_VISCOSITY};
use crate::tables::{KeyValues, figures, lengths};

/// Past these decimal places, a figure that should be 0 is only noise.
const PLACES: i32 = 11;

figures! {
    /// The figures of two gears in mesh. Lists of two follow the order of `gears`.
    pub struct PairFigures {
        /// The names of the two gears. A ring or a rack stands second.
        pub gears: [String; 2] = PLAIN.row("Gears"),
        /// How the two gears mesh.
        pub kind: PairKind,
        /// The first gear's turns for one of the second's, always positive. `None` with a rack.
        pub ratio: Option<f64> = RATIO.row("Ratio").column(Meshes, 1),
        /// How far a rack moves for one turn of its pinion, in mm. `None` without a rack.
        pub travel_per_turn: Option<f64> = LENGTH.row("Travel for one turn"),
        /// The distance in mm between the axes, or from the pinion's axis to a rack's datum line. On
        /// angled axes it is across the mesh at mid-width.
        pub center_distance: f64 = LENGTH.row("Centre distance").column(Meshes, 2) => center_distance,
        /// The angle between the axes, in degrees. It is 0 unless they are angled.
        pub shaft_angle: f64 =
            ANGLE.row("Shaft angle").column(Meshes, 3)
            => |pair, units| pair.offset.and(pair.shaft_angle.show(&ANGLE, units)),
        /// The least distance between angled axes in mm, which is 0 if they intersect. `None` on
        /// parallel axes.
        pub offset: Option<f64> = LENGTH.row("Offset between the axes"),
        /// On angled axes: for each gear, the height over its bottom face at which its axis comes
        /// nearest to the other's, in mm.
        pub mounting_distances: Option<[f64; 2]> =
            LENGTH.row("Mounting distances")
            .noted("from each gear's bottom face, up its axis, to where the shafts come nearest"),
        /// The play between the teeth, in mm of normal tooth thickness, like a gear's `backlash`.
        pub backlash: f64 = LENGTH.row("Backlash"),
        /// How far the first gear can turn while the second is held, in degrees.
        pub angular_backlash: f64 = ANGLE.row("Free turn of the first gear"),
        /// For each gear, the backlash that is lost as it moves 1 mm along its axis toward its top face,
        /// in mm. `None` unless a gear is a beveloid.
        pub backlash_per_shift: Option<[f64; 2]> =
            RATIO.row("Backlash lost for a shim of 1").noted("behind each gear's bottom face"),
        /// The lesser of `tip_clearances`, in mm.
        pub tip_clearance: f64 = LENGTH.column(Meshes, 5),
        /// The least gap over the face between each gear's tips and the other's roots, in mm. It is
        /// negative where they overlap.
        pub tip_clearances: [f64; 2] = LENGTH.row("Tip clearance"),
        /// How many pitches the helix advances across the common face, or across half of a
        /// herringbone's. It is 0 on angled axes.
        pub overlap_ratio: f64 = PLAIN,
        /// The total contact ratio on the worse flank: how many pairs of teeth touch, on average.
        pub contact_ratio: f64 = PLAIN.column(Meshes, 4),
        /// The contact on each flank of the first gear.
        #[serde(flatten)]
        pub flanks: Flanks<Contact> = FLAT,
        /// The kinds of interference that were found, each once.
        pub interference: Vec<Interference> = PLAIN.row("Interference").column(Meshes, 6) => kinds_of_interference,
        /// The limits within which unshifted teeth would be free of involute interference.
        #[serde(flatten)]
        pub limits: ToothLimits = FLAT,
        /// Each gear's speed in rpm, or a rack's in mm/min, if the pair has a speed.
        pub speeds: Option<[f64; 2]> = SPEED.row("Speeds") => speeds,
        /// The speed of the first gear's reference circle in m/s, if the pair has a speed.
        pub pitch_line_speed: Option<f64> = VELOCITY.row("Pitch-line speed"),
        /// The forces, stresses and safeties, if the pair carries a torque or a power.
        #[serde(flatten)]
        pub loading: Option<Loading> = FLAT,
        /// Whether the pair is strong enough, if it carries a torque or a power.
        pub verdict: Option<Verdict> = PLAIN.column(Verdicts, 3),
        /// The rating by ISO 6336.
        pub iso6336: Rated<Iso6336> = NESTED,
        /// The rating of a plastic gear that runs, if the pair has one that can be rated.
        pub plastic: Option<PlasticRating> = NESTED,
        /// What asymmetric teeth gain on their `drive_flank`.
        pub asymmetric_gain: Option<AsymmetricGain> = NESTED,
        /// The loss in the mesh, for loaded gears on parallel axes.
        pub efficiency: Option<Efficiency> = NESTED,
        /// How the real flanks touch.
        pub contact: Flanks<Rated<ToothContact>> = NESTED,
        /// The backlash between the printed gears, in mm, if the design has `[print]`.
        pub printed_backlash: Option<f64> = LENGTH.row("Backlash as printed"),
        /// The pair's keys, with their defaults filled in.
        pub definition: KeyValues,
        /// The change of backlash as the axes move 1 mm apart or together.
        #[serde(skip)]
        backlash_per_distance: f64,
        /// The flank of each gear that carries the load, if the design says which.
        #[serde(skip)]
        pub(crate) drive_flanks: Option<[Side; 2]>,
        /// `interference` in detail, for the warnings and the drawings.
        #[serde(skip)]
        pub(crate) intrusions: Vec<Intrusion>,
        /// The share of the power that the mesh passes on.
        #[serde(skip)]
        pub(crate) loss: MeshLoss,
        /// The highest pitch-line speed in m/s, at any level of a spectrum.
        #[serde(skip)]
        pub(crate) top_speed: Option<f64>,
    }
}

impl PairFigures {
    pub(crate) fn new(mesh: &LoadedMesh<'_>, print: Option<Allowances>, detail: Detail) -> Self {
        let (pair, stated) = (&mesh.pair, mesh.stated);
        let duty = Duty::of(&stated.load);
        let meshing = pair.meshing;
        let [first, second] = &meshing.gears;
        let backlash = meshing.backlash();
        let intrusions = match detail {
            Detail::ForStrength => Vec::new(),
            _ => interference::intrusions(pair),
        };
        let mut interference: Vec<Interference> =
            intrusions.iter().map(|intrusion| intrusion.kind).collect();
        interference.dedup();
        let tip_clearances = [0, 1].map(|tip| pair.tip_clearance(tip));

        let ratio = (!second.is_rack()).then(|| second.count() / first.count());
        let second_speed = |speed: f64| match ratio {
            Some(ratio) => speed / ratio,
            None => speed * TAU * first.radius,
        };
        let shaft_angle = if pair.is_angled() {
            in_degrees(shaft_angle(meshing))
        } else {
            0.0
        };
        let overlap_ratio = if pair.is_angled() {
            0.0
        } else {
            first.twist_rate().abs() * pair.helix_width() / first.pitch()
        };
        let case = InvoluteCase::new(mesh);
        let is_whole = detail == Detail::Whole;
        let not_asked = || Flanks::from_fn(|_| Rated::new(Err("it was not asked for")));
        let contact = if is_whole {
            case.contact().clone()
        } else {
            not_asked()
        };
        let verdict = if is_whole {
            case.whole_verdict()
        } else {
            case.verdict()
        };
        let (flanks, iso6336) = (*case.flanks(), case.iso6336().clone());
        let contact_ratio = flanks.map(|flank| flank.total_contact_ratio).min();
        let efficiency = Efficiency::new(mesh);
        let is_oiled = iso6336.figures().is_some() || efficiency.is_some_and(|loss| loss.is_in_oil);
        Self {
            gears: pair.gears.map(|gear| gear.name().to_owned()),
            kind: meshing.layout,
            ratio,
            travel_per_turn: second.is_rack().then_some(TAU * first.radius),
            center_distance: meshing.distance,
            shaft_angle,
            offset: pair
                .is_angled()
                .then(|| without_noise(offset(meshing), PLACES)),
            mounting_distances: pair
                .is_angled()
                .then(|| nearest_points(meshing).map(|mm| without_noise(mm, PLACES))),
            backlash: without_noise(backlash, PLACES),
            printed_backlash: print
                .map(|print| without_noise(backlash + 2.0 * print.backlash, PLACES)),
            definition: resolved_keys(pair, stated, is_oiled),
            angular_backlash: without_noise((meshing.play * first.pitch()).to_degrees(), PLACES),
            backlash_per_shift: (first.cone > 0.0 || second.cone > 0.0)
                .then(|| [first.taper(), second.taper()]),
            backlash_per_distance: backlash_per_distance(pair),
            drive_flanks: (stated.own.drive_flank).map(|_| pair.sides(stated.loaded_flanks()[0])),
            tip_clearance: min_of(tip_clearances),
            tip_clearances,
            overlap_ratio,
            contact_ratio,
            interference,
            limits: ToothLimits::new(pair),
            speeds: duty.speed.map(|speed| [speed, second_speed(speed)]),
            pitch_line_speed: duty.speed.map(|speed| pitch_line_speed(first, speed)),
            loading: case.loading().cloned(),
            plastic: case.plastic().clone().ok(),
            asymmetric_gain: is_whole.then(|| AsymmetricGain::new(mesh)).flatten(),
            verdict,
            loss: MeshLoss::new(mesh, efficiency),
            top_speed: mesh.top_speed(),
            iso6336,
            efficiency,
            contact,
            flanks,
            intrusions,
        }
    }

    pub(crate) fn backlash_adjustment(&self) -> Adjustment {
        Adjustment {
            backlash: self.backlash,
            per_shift: self.backlash_per_shift.unwrap_or_default(),
            per_distance: self.backlash_per_distance,
        }
    }
}

/// Returns the change of backlash for each mm between the axes. On the rolling circle it is the sum of both
/// flanks' tan αw, and a backlash counts in the normal section on the reference circle.
fn backlash_per_distance(pair: &Pair<'_>) -> f64 {
    let (meshing, first) = (pair.meshing, &pair.meshing.gears[0]);
    if pair.is_angled() {
        return first.pressure_angle.map(|angle| angle.tan()).sum();
    }
    let rolling = Flanks::from_fn(|side| meshing.working_angle(side).tan()).sum();
    rolling * first.helix.cos() * first.radius / meshing.rolling_radii()[0]
}

/// The angle between the axes, in radians. The first gear's is Z.
fn shaft_angle(meshing: &Meshing) -> f64 {
    let axis = meshing.placement.z.truncate();
    Vector3::unit_z().cross(axis).magnitude().atan2(axis.z)
}

/// The distance between the axes along their common perpendicular. They must not be parallel.
fn offset(meshing: &Meshing) -> f64 {
    let axis = meshing.placement.z.truncate();
    let perpendicular = Vector3::unit_z().cross(axis).normalize();
    let centre = meshing.placement.transform_point(Point3::origin());
    centre.to_vec().dot(perpendicular).abs()
}

/// The height on each axis of their common perpendicular. They must not be parallel.
fn nearest_points(meshing: &Meshing) -> [f64; 2] {
    let (own, other) = (Vector3::unit_z(), meshing.placement.z.truncate());
    let (centre, perpendicular) = (meshing.placement.w.truncate(), own.cross(other));
    [other, own].map(|axis| centre.cross(axis).dot(perpendicular) / perpendicular.magnitude2())
}

/// The pair's keys with their defaults filled in. `is_oiled` says whether a figure rests on the oil.
fn resolved_keys(pair: &Pair<'_>, stated: &PairSpec, is_oiled: bool) -> KeyValues {
    let mut spec = stated.clone();
    spec.own.axes.get_or_insert(Axes::Parallel);
    // The gears' resolved angles stand for these.
    spec.own
        .shaft_angle
        .take_if(|angle| angle.value().is_some());
    (spec.own.offset, spec.own.line_contact) = (None, None);
    // Their common rack places angled beveloids, so they take no distance.
    let has_cone = pair.gears.iter().any(|gear| gear.spec.cone > 0.0);
    if !(pair.is_angled() && has_cone) && spec.own.shaft_angle.is_none() {
        spec.own.center_distance = Some(pair.meshing.distance);
    }
    if spec.load.torque.or(spec.load.power).is_some() {
        spec.load.service_factor.get_or_insert(1.0);
    }
    spec.own.misalignment.get_or_insert(0.0);
    if is_oiled {
        spec.load.oil_viscosity.get_or_insert(USUAL_VISCOSITY);
    }
    KeyValues::of(&spec)
}

/// Angled gears have a shaft angle and an offset in its place.
fn center_distance(pair: &PairFigures, units: Units) -> Option<String> {
    let distance = lengths(units)(pair.center_distance);
    match pair.kind {
        PairKind::Angled => None,
        PairKind::Rack => Some(format!("{distance}, from the axis to the datum line")),
        _ => Some(distance),
    }
}

fn kinds_of_interference(pair: &PairFigures, _: Units) -> String {
    let kinds: Vec<&str> = pair.interference.iter().map(|kind| kind.code()).collect();
    if kinds.is_empty() {
        "none".to_owned()
    } else {
        kinds.join(", ")
    }
}

fn speeds(pair: &PairFigures, units: Units) -> Option<String> {
    let [first, second] = pair.speeds?;
    let second = match pair.kind {
        PairKind::Rack => format!("{} {}/min", figure(second / units.size()), units.symbol()),
        _ => format!("{} rpm", figure(second)),
    };
    Some(format!("{} rpm and {second}", figure(first)))
}
