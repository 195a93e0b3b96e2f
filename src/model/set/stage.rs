//! What a train and a shaft must know of one stage of a drive, whatever its kind.

use truck_modeling::{Matrix4, Point3, Vector3};

use super::copies::PlacedCopy;
use crate::mechanism::{Coupling, GROUND, Mechanism};
use crate::model::part::Part;

/// One stage of a drive.
#[derive(Clone, Copy)]
pub enum Stage<'a> {
    Pair(&'a dyn GearMesh),
    Coaxial(&'a Coaxial),
}

impl<'a> Stage<'a> {
    /// The teeth of the input and of the output, as a `Coupling` counts them.
    pub fn teeth(self) -> [f64; 2] {
        match self {
            Self::Pair(mesh) => mesh.teeth(),
            Self::Coaxial(stage) => stage.teeth,
        }
    }

    /// The parts that take the power in and give it out, where the design has them.
    pub fn ends(self) -> [Option<&'a Part>; 2] {
        match self {
            Self::Pair(mesh) => mesh.parts().map(Some),
            Self::Coaxial(stage) => stage.ends.map(|end| Some(&stage.copies[end?].part)),
        }
    }
}

/// Two parts in mesh, whatever their kind: involute gears, bevels, a worm and its wheel, or a face
/// gear and its pinion.
pub trait GearMesh {
    fn parts(&self) -> [&Part; 2];

    /// The teeth of both parts, as a `Coupling` counts them.
    fn teeth(&self) -> [f64; 2];

    /// Where both parts stand, once the first has turned by `pitches`.
    fn poses(&self, pitches: f64) -> [Matrix4; 2];

    /// The height of the first part's teeth over its bottom face, and the angle of one of their
    /// pitches.
    fn first_teeth(&self) -> (f64, f64);

    /// If the axes are not parallel: the direction from the mesh to the second axis, square to it.
    fn onward(&self) -> Option<Vector3>;

    /// Both parts at rest, with their motions.
    fn copies(&self) -> [PlacedCopy; 2] {
        let mut mechanism = Mechanism::default();
        let links = [mechanism.add_link(), mechanism.add_link()];
        mechanism.couple(Coupling::plain(links, self.teeth()));
        let (motion, parts, poses) = (mechanism.motion(&[]), self.parts(), self.poses(0.0));
        [0, 1].map(|at| PlacedCopy::new(parts[at], poses[at], &motion, [links[at], GROUND]))
    }
}

/// A stage whose input and output both turn about its Z axis, as those of a planetary set and of a
/// cycloidal drive do.
#[derive(Clone, Debug)]
pub struct Coaxial {
    pub copies: Vec<PlacedCopy>,
    /// The indices in `copies` of the input and the output. A crank has none, and neither has a carrier
    /// that the design leaves out.
    pub ends: [Option<usize>; 2],
    /// The teeth of a pair with the same ratio, as a `Coupling` counts them.
    pub teeth: [f64; 2],
    /// The turn of the input in radians, while the first mesh passes one tooth.
    pub input_turn: f64,
}

/// Where one stage stands in a train.
#[derive(Clone, Debug)]
pub struct StagePlace {
    /// The name of the stage's table.
    pub name: String,
    /// The motion from the stage's own frame to the train's.
    pub frame: Matrix4,
    /// 1 if the stage's input turns the same way about its own axis as the train's does, and
    /// otherwise −1.
    pub way: f64,
}

/// The force that one part takes from a mate, in the frame of its stage.
#[derive(Clone, Debug)]
pub struct ToothForce {
    /// The name of the part.
    pub part: String,
    /// Where that part stands.
    pub pose: Matrix4,
    /// The part's turns about its own axis for one turn of the stage's input. A planet's are counted
    /// against its carrier.
    pub turns: f64,
    /// Whether the part gives its shaft no torque, as a planet does.
    pub is_idler: bool,
    pub at: Point3,
    /// The force in N, with the service factor.
    pub force: Vector3,
}
