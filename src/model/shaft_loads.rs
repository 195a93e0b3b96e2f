//! What the stages of a design put on its shafts, and what the shafts' bending does to their meshes.
//!
//! This is worked out once every table is built, since a train gives its stages their loads last.

use truck_modeling::{EuclideanSpace, InnerSpace, Matrix4, Point3, Transform, Vector3, Zero};

use super::element::Element;
use super::member::lowered;
use super::set::{Mounting, ShaftCase, Stage, StagePlace, ToothForce, is_same_place};
use super::steps::Item;
use crate::base::numeric::max_of;
use crate::base::words::quoted;
use crate::keys::Side;
use crate::mating::inverse;
use crate::rating::ShaftTilt;
use crate::rating::shafts::beam::Load;
use crate::spec::{Duty, DutyKeys};

/// One stage of a drive, while the drive turns one way.
struct Running<'a> {
    /// The index of the stage among the design's items.
    item: usize,
    name: &'a str,
    load: &'a DutyKeys,
    /// 1 if the stage's input turns counter-clockwise, and otherwise −1.
    way: f64,
    /// The forces on its parts, in the drive's frame.
    forces: Vec<ToothForce>,
}

/// One copy of a shaft in a drive that turns one way.
struct Loaded<'a> {
    mounting: &'a Mounting,
    /// Where it stands in the drive.
    pose: Matrix4,
    /// The cases of its load, which differ only in where the torque may leave it.
    cases: Vec<ShaftCase>,
}

/// Gives each shaft among the `items` its load cases, and each pair the tilt of its shafts.
pub fn apply(items: &mut [Item], shafts: &[Mounting]) {
    if shafts.is_empty() {
        return;
    }
    let drives = drives(items);
    let mut cases: Vec<Result<Vec<ShaftCase>, String>> = shafts
        .iter()
        .map(|shaft| unknown_loads(shaft, &drives, items).map_or(Ok(Vec::new()), Err))
        .collect();
    let mut tilts = Vec::new();
    for (drive, way) in drives
        .iter()
        .flat_map(|drive| [(drive, 1.0), (drive, -1.0)])
    {
        let stages = running(drive, way, items);
        let mut loaded = Vec::new();
        for (shaft, cases) in shafts.iter().zip(&mut cases) {
            let Ok(cases) = cases else { continue };
            let copies = copies_under_load(shaft, &stages);
            cases.extend(copies.iter().flat_map(|copy| copy.cases.clone()));
            loaded.extend(copies);
        }
        tilts.extend(
            stages
                .iter()
                .filter_map(|stage| Some((stage.item, stage.way, tilt(stage, &loaded)?))),
        );
    }
    for (item, way, tilt) in tilts {
        let side = if way > 0.0 { Side::Left } else { Side::Right };
        items[item].element.take_tilt(side, tilt);
    }
    let elements = items.iter_mut().map(|item| &mut item.element);
    for (element, cases) in elements
        .filter(|element| element.mounting().is_some())
        .zip(cases)
    {
        element.take_cases(cases);
    }
}

/// Returns the stages of each train, and then each other stage as a drive by itself. Each stage comes with
/// its index among the `items`.
fn drives(items: &[Item]) -> Vec<Vec<(usize, StagePlace)>> {
    let stages = || (0..items.len()).filter(|&index| items[index].element.stage().is_some());
    let found = |place: &StagePlace| {
        let index = stages().find(|&index| items[index].origin.name == place.name)?;
        Some((index, place.clone()))
    };
    let sets = items.iter().filter_map(|item| item.element.set());
    let trains = sets.filter(|set| !set.stages.is_empty());
    let mut drives: Vec<Vec<_>> = trains
        .map(|set| set.stages.iter().filter_map(found).collect())
        .collect();
    for index in stages() {
        if !drives.iter().flatten().any(|&(other, _)| other == index) {
            let place = StagePlace {
                name: items[index].origin.name.clone(),
                frame: Matrix4::from_scale(1.0),
                way: 1.0,
            };
            drives.push(vec![(index, place)]);
        }
    }
    drives
}

fn has_torque(stage: &dyn Element) -> bool {
    stage
        .load()
        .is_some_and(|load| Duty::of(load).torque.is_some())
}

/// Says why the forces on a loaded `shaft` cannot be added up, if they cannot.
fn unknown_loads(
    shaft: &Mounting,
    drives: &[Vec<(usize, StagePlace)>],
    items: &[Item],
) -> Option<String> {
    let is_on_it = |index: &usize| {
        let mut parts = items[*index]
            .element
            .set()
            .into_iter()
            .flat_map(|set| &set.copies);
        parts.any(|copy| {
            shaft
                .riders
                .iter()
                .any(|rider| rider.name == copy.part.name())
        })
    };
    let mut stages: Vec<usize> = drives
        .iter()
        .flatten()
        .map(|&(index, _)| index)
        .filter(is_on_it)
        .collect();
    stages.sort_unstable();
    stages.dedup();
    let name = |index: usize| quoted(&items[index].origin.name);
    let loaded = *stages
        .iter()
        .find(|&&index| has_torque(&*items[index].element))?;
    let together = |other: usize| {
        let has = |drive: &[(usize, StagePlace)], index: usize| {
            drive.iter().any(|&(own, _)| own == index)
        };
        drives
            .iter()
            .all(|drive| has(drive, loaded) == has(drive, other))
    };
    stages.iter().find_map(|&other| {
        let [loaded, own] = [loaded, other].map(name);
        if !together(other) {
            Some(format!(
                "it has gears of {loaded} and of {own}, and no one train says how their forces lie"
            ))
        } else if !has_torque(&*items[other].element) {
            Some(format!(
                "it has a gear of {own}, which has no load, beside one of {loaded}"
            ))
        } else {
            None
        }
    })
}

/// Returns the stages of a `drive` whose input turns this `way`, or none if a `drive_flank` rules that out.
fn running<'a>(drive: &'a [(usize, StagePlace)], way: f64, items: &'a [Item]) -> Vec<Running<'a>> {
    let mut stages = Vec::new();
    for (item, place) in drive {
        let (element, way) = (&*items[*item].element, way * place.way);
        let mut forces = element.forces(way);
        if forces.is_empty()
            && has_torque(element)
            && matches!(element.stage(), Some(Stage::Pair(_)))
        {
            return Vec::new();
        }
        for force in &mut forces {
            force.pose = place.frame * force.pose;
            force.at = place.frame.transform_point(force.at);
            force.force = place.frame.transform_vector(force.force);
        }
        stages.extend(element.load().map(|load| Running {
            item: *item,
            name: &place.name,
            load,
            way,
            forces,
        }));
    }
    stages
}

/// Returns each copy of a `shaft` that the running `stages` load.
fn copies_under_load<'a>(shaft: &'a Mounting, stages: &[Running<'_>]) -> Vec<Loaded<'a>> {
    let mut copies: Vec<(Matrix4, ShaftCase)> = Vec::new();
    for (stage, force) in stages
        .iter()
        .flat_map(|stage| stage.forces.iter().map(move |it| (stage, it)))
    {
        let Some(index) = shaft
            .riders
            .iter()
            .position(|rider| rider.name == force.part)
        else {
            continue;
        };
        let (rider, count) = (&shaft.riders[index], copies.len());
        let pose = lowered(force.pose, rider.height);
        let at = copies
            .iter()
            .position(|(own, _)| is_same_place(*own, pose))
            .unwrap_or(count);
        if at == count {
            copies.push((
                pose,
                ShaftCase::new(
                    stage.load.geared(1.0, force.turns.abs()),
                    shaft.riders.len(),
                ),
            ));
        }
        let (into_the_shaft, case) = (inverse(copies[at].0), &mut copies[at].1);
        let (point, push) = (
            into_the_shaft.transform_point(force.at),
            into_the_shaft.transform_vector(force.force),
        );
        // A force beyond the part's seat, as on the rim of a bevel gear, comes in at the end of that seat.
        let z = point.z.clamp(rider.height, rider.top);
        let mut moment = (point - Point3::new(0.0, 0.0, z)).cross(push);
        // The torque between the two gears of an idler runs through the shaft only if they are cut on it.
        let torque = if force.is_idler { 0.0 } else { moment.z };
        if !rider.is_cut {
            moment.z = torque;
        }
        case.loads.push(Load {
            z,
            force: push,
            moment,
        });
        case.rider_torques[index] = Some(case.rider_torques[index].unwrap_or(0.0) + torque);
        case.stages.extend(
            (!case.stages.iter().any(|name| name == stage.name)).then(|| stage.name.to_owned()),
        );
    }
    let loaded = |(pose, mut case): (Matrix4, ShaftCase)| {
        case.bent = shaft.beam.as_ref().map(|beam| beam.under(&case.loads));
        Loaded {
            mounting: shaft,
            pose,
            cases: with_couplings(shaft, case),
        }
    };
    copies.into_iter().map(loaded).collect()
}

/// Returns a `case` once for each place at which its torque may leave the `shaft`, unless its gears take
/// all of that from each other.
///
/// The torque leaves by a step with a key or a flat, or by a part that meshes with nothing, such as a
/// spline. A shaft with none of those may be driven at either end.
fn with_couplings(shaft: &Mounting, case: ShaftCase) -> Vec<ShaftCase> {
    let net: f64 = case.rider_torques.iter().flatten().sum();
    if net.abs() <= 1e-6 * max_of(case.loads.iter().map(|load| load.moment.z.abs())) {
        return vec![case];
    }
    let idle = shaft
        .riders
        .iter()
        .zip(&case.rider_torques)
        .filter(|(_, torque)| torque.is_none());
    let mut places: Vec<f64> = idle
        .map(|(rider, _)| (rider.height + rider.top) / 2.0)
        .collect();
    places.extend(&shaft.couplings);
    if places.is_empty() {
        places = vec![0.0, shaft.shaft.height()];
    }
    let leaving_at = |z: f64| {
        let mut case = case.clone();
        case.loads.push(Load {
            z,
            force: Vector3::zero(),
            moment: Vector3::unit_z() * -net,
        });
        case.coupling = Some((z, net));
        case
    };
    places.into_iter().map(leaving_at).collect()
}

/// Returns how the bending of the `shafts` tilts the two gears of a `stage` against each other, if it is a
/// pair with a gear on one of them.
fn tilt(stage: &Running<'_>, shafts: &[Loaded<'_>]) -> Option<ShaftTilt> {
    let [first, second] = &stage.forces[..] else {
        return None;
    };
    let (axis, normal) = (first.pose.z.truncate(), second.force.normalize());
    let [own, other] =
        [first, second].map(|gear| shafts.iter().find_map(|shaft| shaft.at_gear(gear, axis)));
    own.or(other)?;
    let turn = |gear: Option<(Vector3, _)>| gear.map_or(Vector3::zero(), |(turn, _)| turn);
    Some(ShaftTilt {
        opening: (turn(other) - turn(own)).cross(axis).dot(normal) / Duty::of(stage.load).torque?,
        torque_sides: [own, other].map(|gear| gear?.1),
    })
}

impl Loaded<'_> {
    /// If the `gear` is on this shaft: how far the shaft's bending turns it, as a vector in the drive's frame,
    /// and whether its torque comes from up the `axis` (1) or from down it (−1), if that is known.
    fn at_gear(&self, gear: &ToothForce, axis: Vector3) -> Option<(Vector3, Option<f64>)> {
        let rider = self
            .mounting
            .riders
            .iter()
            .find(|rider| rider.name == gear.part)?;
        is_same_place(lowered(gear.pose, rider.height), self.pose).then_some(())?;
        let z = inverse(self.pose)
            .transform_point(gear.at)
            .to_vec()
            .z
            .clamp(rider.height, rider.top);
        let [_, slope] = self.cases[0].bent.as_ref()?.shape_at(z)?;
        let others = self
            .cases
            .iter()
            .flat_map(|case| &case.loads)
            .filter(|load| load.z != z);
        let mut sides =
            others.map(|load| ((load.z - z) * self.pose.z.truncate().dot(axis)).signum());
        let side = sides
            .next()
            .filter(|&first| sides.all(|other| other == first));
        Some((
            self.pose
                .transform_vector(Vector3::new(-slope.y, slope.x, 0.0)),
            side,
        ))
    }
}
