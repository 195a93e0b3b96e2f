//! Meshes and their motions, packed for the page's 3D views.

use serde::Serialize;
use truck_modeling::Matrix4;

use crate::design::Design;
use crate::geometry::shape::Mesh;
use crate::mating::inverse;
use crate::model::{Part, PlacedCopy, Set};

/// Steps of the packed coordinates across a part's extent.
const RESOLUTION: f64 = 8000.0;

#[derive(Clone, Debug, Serialize)]
pub struct Scenes {
    /// A mesh for each part, unless that passes the limit on triangles.
    meshes: Vec<Option<PackedMesh>>,
    /// A scene for each part, and then one for each set.
    scenes: Vec<Vec<Body>>,
}

#[derive(Clone, Debug, Serialize)]
struct PackedMesh {
    /// The length of one step of a coordinate, in mm.
    step: f64,
    vertices: String,
    triangles: String,
}

#[derive(Clone, Debug, Serialize)]
struct Body {
    mesh: usize,
    /// Where it stands at rest, by columns.
    place: [[f64; 4]; 4],
    /// The radians about its own Z, the mm along its own X, and the radians about the scene's Z that
    /// it moves for one pitch of the first mesh.
    turn: f64,
    slide: f64,
    orbit: f64,
    /// The frame about whose Z axis it orbits instead, and that frame's inverse.
    #[serde(skip_serializing_if = "Option::is_none")]
    pivot: Option<Frames>,
    /// The same for its own turn, if that is not about its own Z, as a key's is not.
    #[serde(skip_serializing_if = "Option::is_none")]
    spindle: Option<Frames>,
}

type Frames = [[[f64; 4]; 4]; 2];

fn with_inverse(frame: Matrix4) -> Frames {
    [frame, inverse(frame)].map(Into::into)
}

/// Packs triples as differences from the one before, which are mostly small.
fn pack(triples: impl Iterator<Item = [i64; 3]>) -> String {
    let mut text = String::new();
    let mut before = [0; 3];
    for triple in triples {
        for axis in 0..3 {
            push_integer(&mut text, triple[axis] - before[axis]);
        }
        before = triple;
    }
    text
}

/// Writes five bits to a character, the lowest first, with a sixth for "more follows".
fn push_integer(text: &mut String, value: i64) {
    const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
    // Zigzag coding keeps small negative numbers short: 0, −1, 1, −2 become 0, 1, 2, 3.
    let mut rest = ((value << 1) ^ (value >> 63)) as usize;
    while rest >= 32 {
        text.push(char::from(DIGITS[32 + rest % 32]));
        rest /= 32;
    }
    text.push(char::from(DIGITS[rest]));
}

impl PackedMesh {
    /// A mesh that is just fine enough for a picture of the whole part.
    fn new(part: &Part) -> Option<Self> {
        let shape = part.body.shape();
        let size = shape.extent().max(shape.height());
        let mesh = Mesh::new(&shape, size / 1200.0).ok()?;
        let step = (size / RESOLUTION).min(shape.module() / 50.0);
        let in_steps = |value: f32| (f64::from(value) / step).round() as i64;
        let vertices = mesh.vertices().iter().map(|vertex| vertex.map(in_steps));
        let triangles = mesh.triangles().iter().map(|face| face.map(i64::from));
        Some(Self {
            step,
            vertices: pack(vertices),
            triangles: pack(triangles),
        })
    }
}

impl Body {
    fn at_rest(mesh: usize) -> Self {
        Self {
            mesh,
            place: Matrix4::from_scale(1.0).into(),
            turn: 0.0,
            slide: 0.0,
            orbit: 0.0,
            pivot: None,
            spindle: None,
        }
    }
}

/// Each copy in a set, with its motion.
fn bodies(parts: &[&Part], set: &Set) -> Vec<Body> {
    // A matched pair's teeth show best with its wheel lying on its back.
    let view = match &set.copies[..] {
        [_, wheel] if set.members.is_empty() && set.stages.is_empty() => inverse(wheel.rest),
        _ => Matrix4::from_scale(1.0),
    };
    let body = |copy: &PlacedCopy| {
        let earlier_parts = parts
            .iter()
            .take_while(|other| other.name() != copy.part.name());
        Body {
            mesh: earlier_parts.count(),
            place: (view * copy.rest).into(),
            turn: copy.turn,
            slide: copy.slide,
            orbit: copy.orbit,
            pivot: (copy.orbit != 0.0).then(|| with_inverse(view * copy.pivot)),
            spindle: copy.seat.map(|seat| with_inverse(inverse(seat))),
        }
    };
    shown_copies(set).map(body).collect()
}

/// The copies that a set's scene shows. A carrier would hide the planets.
fn shown_copies(set: &Set) -> impl Iterator<Item = &PlacedCopy> {
    set.made.iter().filter(|copy| !copy.part.body.is_carrier())
}

/// The parts that are made, and then the gears of each shaft and each compound by themselves.
pub fn shown_parts(design: &Design) -> Vec<&Part> {
    let gears = design.built.gears.iter();
    let joined = gears
        .filter(|gear| gear.is_in_compound())
        .map(|gear| &gear.alone);
    let parts = design.parts().iter().chain(&design.built.cut_on_shafts);
    parts.chain(joined).collect()
}

impl Scenes {
    /// Each part by itself, and then each set.
    pub fn new(design: &Design) -> Self {
        let mut parts = shown_parts(design);
        let alone = (0..parts.len()).map(|index| vec![Body::at_rest(index)]);
        parts.extend(&design.built.bought);
        let sets = design.sets().iter().map(|set| bodies(&parts, set));
        Self::of(&parts, alone.chain(sets).collect())
    }

    pub fn of_part(part: &Part) -> Self {
        Self::of(&[part], vec![vec![Body::at_rest(0)]])
    }

    pub fn of_set(set: &Set) -> Self {
        let mut parts: Vec<&Part> = Vec::new();
        for PlacedCopy { part, .. } in shown_copies(set) {
            if parts.iter().all(|known| known.name() != part.name()) {
                parts.push(part);
            }
        }
        Self::of(&parts, vec![bodies(&parts, set)])
    }

    fn of(parts: &[&Part], scenes: Vec<Vec<Body>>) -> Self {
        let meshes = parts.iter().map(|part| PackedMesh::new(part)).collect();
        Self { meshes, scenes }
    }
}
