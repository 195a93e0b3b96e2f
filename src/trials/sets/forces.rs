//! The balance of forces and of power in seeded drives.

use truck_modeling::{EuclideanSpace, InnerSpace, Matrix4, Point3, Rad, Transform, Vector3};

use super::epicyclic::planetary;
use crate::Design;
use crate::base::numeric::steps;
use crate::geometry::walls::Piece;
use crate::keys::Side;
use crate::mating::inverse;
use crate::model::{Element, Part, Stage, ToothForce};
use crate::trials::dice::Dice;

/// Returns the table `p`, a pair of the kind that the `seed` picks, with any gears that it names.
fn pair(seed: u64) -> String {
    let mut dice = Dice::new(seed);
    let (first, second) = (dice.0.u32(19..30), dice.0.u32(50..70));
    let (hand, helix) = (["left", "right"][dice.0.usize(..2)], dice.even(-20.0, 20.0));
    let gears = |own: &str, other: &str, keys: &str| {
        format!(
            "gear.a = {{ module = 2, teeth = {first}, face_width = 12, helix_angle = {helix}{own} }}
             gear.b = {{ module = 2, teeth = {second}, face_width = 12{other} }}
             pair.p = {{ gears = ['a', 'b'], torque = 10{keys} }}"
        )
    };
    let opposed = format!(", helix_angle = {}", -helix);
    match seed % 8 {
        0 => gears(
            ", profile_shift = 0.4, pressure_angle.right = 25",
            &format!("{opposed}, pressure_angle.right = 25"),
            "",
        ),
        1 => gears("", &format!(", helix_angle = {helix}, internal = true"), ""),
        2 => gears(
            ", cone_angle = 6",
            &format!("{opposed}, cone_angle = 6"),
            "",
        ),
        3 => gears(
            ", cone_angle = 4",
            ", cone_angle = 7, helix_angle = 5",
            ", axes = 'angled'",
        ),
        4 => gears("", ", helix_angle = 35", ", axes = 'angled'"),
        5 => format!(
            "bevel.p = {{ module = 2, teeth = [{first}, {second}], spiral_angle = 30, hand = '{hand}', shaft_angle = {}, torque = 10 }}",
            80.0 + helix
        ),
        6 => format!(
            "worm.p = {{ module = 2, teeth = {second}, starts = 3, hand = '{hand}', friction = 0.001, torque = 10 }}"
        ),
        _ => format!(
            "face.p = {{ module = 2, teeth = [{first}, {}], torque = 10 }}",
            2 * second
        ),
    }
}

fn stage(design: &Design) -> &dyn Element {
    let mut elements = design.built.items.iter().map(|item| &*item.element);
    elements.find(|element| element.stage().is_some()).unwrap()
}

/// Returns the torque in N·m that a `force` puts on its part, about that part's own axis.
fn torque(force: &ToothForce) -> f64 {
    let lever = force.at.to_vec() - force.pose.w.truncate();
    lever.cross(force.force).dot(force.pose.z.truncate()) / 1e3
}

/// Returns the outward normal of the flank on one `side` of a `part`'s teeth, where that flank passes
/// nearest to the radius and the height of `at`. It is turned about the axis to that point.
fn flank_normal(part: &Part, side: Side, at: Point3) -> Vector3 {
    let shape = part.body.shape();
    let wall = shape.toothed_walls().next().unwrap();
    let point = |t: f64, w: f64| {
        wall.frame
            .place(wall.section(w).point(Piece::Run(side, 0), t), w)
    };
    let miss = |&(t, w): &(f64, f64)| {
        (point(t, w).x.hypot(point(t, w).y) - at.x).hypot(point(t, w).z - at.z)
    };
    let widths = steps(0.01 * wall.sweep.width, 0.99 * wall.sweep.width, 20);
    let grid = widths.flat_map(|w| steps(0.01, 0.99, 60).map(move |t| (t, w)));
    let (t, w) = grid.min_by(|a, b| miss(a).total_cmp(&miss(b))).unwrap();
    let own = point(t, w);
    let normal = (point(t + 1e-4, w) - own)
        .cross(point(t, w + 1e-4) - own)
        .normalize();
    let turned = Matrix4::from_angle_z(Rad(-own.y.atan2(own.x))).transform_vector(normal);
    turned * (turned.y * side.sign()).signum()
}

#[test]
fn a_pair_pushes_along_the_normal_of_its_flank_and_keeps_the_power() {
    for seed in 0..24 {
        let text = pair(seed);
        let design = Design::from_toml(&text).unwrap_or_else(|error| panic!("{text}\n{error}"));
        let element = stage(&design);
        let Some(Stage::Pair(mesh)) = element.stage() else {
            panic!()
        };
        for (way, side) in [(1.0, Side::Left), (-1.0, Side::Right)] {
            let [first, second] = &element.forces(way)[..] else {
                panic!()
            };
            let efficiency = element.handed_loss().map_or(1.0, |loss| loss.efficiency);
            assert!((torque(first) + 10.0 * way).abs() < 1e-9, "{text}");
            assert!(
                (torque(second) * second.turns - 10.0 * way * efficiency).abs() < 1e-6,
                "{text}: {}",
                torque(second) * second.turns
            );
            let normal = flank_normal(
                mesh.parts()[0],
                side,
                inverse(first.pose).transform_point(first.at),
            );
            assert!(
                normal.dot(second.force.normalize()) > 0.9995,
                "{text}: {normal:?} {:?}",
                second.force
            );
        }
    }
}

#[test]
fn a_planetary_set_keeps_the_balance_of_its_torques_and_of_its_power() {
    for seed in 0..60 {
        let text = planetary(seed, ", torque = 2, speed = 900");
        let design = Design::from_toml(&text).unwrap();
        let (check, forces) = (design.check_sets(), stage(&design).forces(1.0));
        let figures = check.planetary("set").unwrap();
        let (efficiency, output) = (figures.efficiency.unwrap(), figures.output_torque.unwrap());
        assert!(
            (output * figures.output_speed.unwrap() / (2.0 * 900.0) - efficiency).abs() < 1e-12
        );
        // Each mesh loses its own share of the power that rolls through it, and nothing else is lost.
        let meshes = [
            Some(&figures.sun_planet),
            Some(&figures.planet_ring),
            figures.planet_output_ring.as_ref(),
        ];
        let (mut lost, mut most) = (0.0, 0.0_f64);
        for (mesh, set) in meshes.into_iter().flatten().zip(&design.sets()[0].meshes) {
            let load = &set.stated.load;
            let rolling =
                load.torque.unwrap_or(0.0) * load.speed.unwrap() * f64::from(figures.planets)
                    / 1800.0;
            lost += rolling * (1.0 - mesh.loss.efficiency);
            most = most.max(1.0 - mesh.loss.efficiency);
        }
        assert!(
            (lost / (1.0 - efficiency) - 1.0).abs() < 5.0 * most,
            "{text}{lost} {efficiency}"
        );
        let on = |name: &str| {
            forces
                .iter()
                .filter(|force| force.part == name)
                .map(torque)
                .sum::<f64>()
        };
        for (name, member) in [
            ("s", crate::PlanetaryMember::Sun),
            ("set-carrier", crate::PlanetaryMember::Carrier),
        ] {
            let wanted = match member {
                _ if seed % 3 == 2 => continue,
                _ if member == figures.input => -2.0,
                _ if member == figures.output => output * figures.ratio.signum(),
                _ => continue,
            };
            assert!(
                (on(name) - wanted).abs() < 1e-9,
                "{text}{name}: {}",
                on(name)
            );
        }
        assert!(seed % 3 == 2 || (on("p") + on("pq")).abs() < 1e-9, "{text}");
    }
}
