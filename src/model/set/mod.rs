//! Gears that run together.

pub mod collisions;
mod copies;
mod mounting;
mod stage;

use std::sync::Arc;

use truck_modeling::{InnerSpace, Matrix4, Point3, Vector3};

pub use self::copies::{PlacedCopy, Placement};
use self::mounting::with_shafts;
pub use self::mounting::{Mounting, Rider, ShaftCase, is_same_place, shaft_of};
pub use self::stage::{Coaxial, GearMesh, Stage, StagePlace, ToothForce};
use super::member::Member;
use super::part::{Part, Tolerance};
use crate::advice::{Finding, printing};
use crate::base::error::{Error, ProblemCode};
use crate::base::numeric::min_of;
use crate::base::words::stated;
use crate::export::{Assembly, Instance};
use crate::geometry::shape::{Mesh, Solid};
use crate::keys::Origin;
use crate::mating::{Meshing, Pair};
use crate::rating::{Conditions, LoadedMesh};
use crate::spec::{Duty, PairSpec};

/// A pair of any kind, a planetary set, a cycloidal drive with several discs or a train, placed and turned into mesh.
///
/// ```
/// let design = gearcut::Design::from_toml(
///     "gear.pinion = { module = 2, teeth = 20, face_width = 10 }
///      gear.wheel = { module = 2, teeth = 41, face_width = 10 }
///      pair.stage.gears = ['pinion', 'wheel']",
/// )?;
/// let mut step = Vec::new();
/// design.sets()[0].assembly(gearcut::Tolerance::SOLID)?.write_step(&mut step)?;
/// assert_eq!(String::from_utf8(step)?.matches("MANIFOLD_SOLID_BREP").count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Set {
    pub(crate) origin: Arc<Origin>,
    /// Each copy of each gear, disc and carrier, and of a cycloidal drive's pins.
    pub(crate) copies: Vec<PlacedCopy>,
    /// What stands in the assembly: those copies with their shafts, and all that is bought for those.
    pub(crate) made: Vec<PlacedCopy>,
    /// The turn of the input in radians, while the first mesh passes one tooth.
    input_turn: f64,
    /// The gears of other tables that it is made of: a pair's two, or the sun, planet and ring first.
    pub(crate) members: Vec<Member>,
    pub(crate) meshes: Vec<InvoluteMesh>,
    /// The stages of a train.
    pub(crate) stages: Vec<StagePlace>,
    /// Whether the shifts of its gears are tied to each other: by a stated distance, by staying
    /// concentric, or by the place of contact on angled axes.
    pub(crate) ties_shifts: bool,
}

/// Two involute gears in mesh, and their load case.
#[derive(Clone, Debug)]
pub struct InvoluteMesh {
    pub meshing: Meshing,
    /// The indices of the two gears among the set's members.
    pub members: [usize; 2],
    /// The keys of the pair, with the load that reaches it.
    pub stated: PairSpec,
    pub conditions: Conditions,
}

impl Set {
    pub(crate) fn new(origin: &Arc<Origin>, copies: Vec<PlacedCopy>, input_turn: f64) -> Self {
        Self {
            origin: origin.clone(),
            made: copies.clone(),
            copies,
            members: Vec::new(),
            meshes: Vec::new(),
            input_turn,
            stages: Vec::new(),
            ties_shifts: true,
        }
    }

    /// The set of a pair of any kind.
    pub(crate) fn of_pair(origin: &Arc<Origin>, mesh: &dyn GearMesh) -> Self {
        let copies = mesh.copies();
        let input_turn = copies[0].turn;
        Self::new(origin, copies.to_vec(), input_turn)
    }

    /// The forces on the two parts of a pair, which act at these `points`. The second part takes `force`.
    pub(crate) fn pair_forces(&self, points: [Point3; 2], force: Vector3) -> Vec<ToothForce> {
        let on_part = |((copy, at), force): ((&PlacedCopy, Point3), Vector3)| ToothForce {
            is_idler: false,
            part: copy.part.name().to_owned(),
            pose: copy.rest,
            turns: copy.turn / self.input_turn,
            at,
            force,
        };
        self.copies
            .iter()
            .zip(points)
            .zip([-force, force])
            .map(on_part)
            .collect()
    }

    pub(crate) fn carrier(&self) -> Option<&Part> {
        let mut parts = self.copies.iter().map(|copy| &copy.part);
        parts.find(|part| part.body.is_carrier())
    }

    /// Whether the set is a train, and has a stage that is called `name`.
    pub(crate) fn has_stage(&self, name: &str) -> bool {
        self.stages.iter().any(|stage| stage.name == name)
    }

    /// The same set, with those of these `shafts` that its gears are on.
    pub(crate) fn on_shafts(&self, shafts: &[Mounting]) -> Self {
        Self {
            made: with_shafts(&self.copies, shafts),
            ..self.clone()
        }
    }

    /// Returns the two parts that are made for a pair: each gear, or else the shaft that it is cut on.
    pub(crate) fn made_pair(&self) -> [&PlacedCopy; 2] {
        [&self.copies[0], &self.copies[1]].map(|gear| {
            let is_cut_on = |shaft: &&PlacedCopy| {
                (shaft.part.body.cut_on().iter()).any(|(name, _)| name == gear.part.name())
            };
            self.made.iter().find(is_cut_on).unwrap_or(gear)
        })
    }

    /// The set's name in the design.
    pub fn name(&self) -> &str {
        &self.origin.name
    }

    /// The kind of table that the set comes from, such as `pair`, `bevel` or `train`.
    pub fn kind(&self) -> &'static str {
        self.origin.kind
    }

    /// Returns whether the set is a pair of gears whose axes are not parallel.
    pub(crate) fn turns_a_corner(&self) -> bool {
        let [first, second] = &self.copies[..] else {
            return false;
        };
        let [own, other] = [first, second].map(|copy| copy.rest.z.truncate());
        let is_pair = self.stages.is_empty() && !second.part.body.is_rack();
        is_pair && own.cross(other).magnitude() > 1e-9
    }

    /// Where each copy of each part stands. The first gear, or the sun, is at the origin. A gear that is
    /// cut on a shaft comes as that shaft. The [bought](Part::is_bought) parts come last.
    pub fn placements(&self) -> Vec<Placement<'_>> {
        Placement::of(&self.made)
    }

    /// The same set, once its input has turned by `degrees` counter-clockwise about its own axis.
    ///
    /// ```
    /// let design = gearcut::Design::from_toml("bevel.corner = { module = 2, teeth = [20, 40] }")?;
    /// let turned = design.sets()[0].turned(90.0)?;
    /// assert!((turned.placements()[0].apply([1.0, 0.0, 0.0])[1] - 1.0).abs() < 1e-12);
    /// # Ok::<(), gearcut::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless the angle is within a thousand million degrees either way.
    pub fn turned(&self, degrees: f64) -> Result<Self, Error> {
        if !(-1e9..=1e9).contains(&degrees) {
            let message = format!("turn = {} is out of range", stated(degrees));
            let hint = "use an angle in degrees from -1e9 to 1e9";
            return Err(ProblemCode::OutOfRange.of_key("turn", message, hint).into());
        }
        let pitches = degrees.to_radians() / self.input_turn;
        Ok(Self {
            made: self.made.iter().map(|copy| copy.rolled(pitches)).collect(),
            ..self.clone()
        })
    }

    /// The set's nominal solids, each at its [placement](Self::placements).
    ///
    /// # Errors
    /// As [`Part::solid`].
    pub fn assembly(&self, tolerance: Tolerance) -> Result<Assembly, Error> {
        self.assembly_of(|part| part.solid(tolerance))
    }

    /// The same set, made of [simplified](Part::simplified) parts.
    #[must_use]
    pub fn simplified(&self) -> Self {
        self.with_parts(Part::simplified)
    }

    /// The same set, made of [printed](Part::printed) parts.
    #[must_use]
    pub fn printed(&self) -> Self {
        self.with_parts(Part::printed)
    }

    fn with_parts(&self, change: impl Fn(&Part) -> Part) -> Self {
        let mut set = self.clone();
        for copy in &mut set.made {
            copy.part = change(&copy.part);
        }
        set
    }

    pub(crate) fn assembly_of(
        &self,
        solid_of: impl Fn(&Part) -> Result<Solid, Error>,
    ) -> Result<Assembly, Error> {
        let mut assembly = Assembly {
            name: self.name().to_owned(),
            solids: Vec::new(),
            instances: Vec::new(),
        };
        for Placement { name, part, motion } in self.placements() {
            let made = assembly
                .solids
                .iter()
                .position(|solid| solid.name == part.name());
            let solid = made.unwrap_or(assembly.solids.len());
            if made.is_none() {
                assembly.solids.push(solid_of(part)?);
            }
            assembly.instances.push(Instance {
                name,
                solid,
                motion,
            });
        }
        Ok(assembly)
    }

    /// For a set that must be printed in place, because herringbone teeth inside a ring cannot be
    /// put together afterwards: one mesh with a shell for each gear, standing on z = 0. It has
    /// the allowances of `[print]`. `None` for any other set.
    ///
    /// # Errors
    /// As [`Part::mesh`].
    pub fn in_place_mesh(&self, tolerance: Tolerance) -> Result<Option<Mesh>, Error> {
        let mesh = self.is_printed_in_place().then(|| self.mesh(tolerance));
        mesh.transpose()
    }

    /// One mesh of all the gears as they stand. Their axes must be parallel.
    pub(crate) fn mesh(&self, tolerance: Tolerance) -> Result<Mesh, Error> {
        let placed = self.placed(0.0);
        // A beveloid's mate stands upside down.
        let faces = placed
            .iter()
            .flat_map(|(part, motion)| [0.0, part.height()].map(|z| motion.w.z + z * motion.z.z));
        let lowest = min_of(faces);
        let lift = Matrix4::from_translation(Vector3::new(0.0, 0.0, -lowest));
        let mut mesh = Mesh::default();
        for copies in placed.chunk_by(|a, b| a.0.name() == b.0.name()) {
            let (part, _) = copies[0];
            let places: Vec<Matrix4> = copies.iter().map(|(_, motion)| lift * motion).collect();
            let shape = part.as_printed().shape();
            part.blamed(mesh.add_copies(&shape, &places, tolerance.mm()))?;
        }
        Ok(mesh)
    }

    /// What is wrong with printing the set in place. `extra` is the backlash that `[print]` adds to each gear.
    pub(crate) fn in_place_findings(&self, extra: f64) -> Vec<Finding<'_>> {
        if !self.is_printed_in_place() {
            return Vec::new();
        }
        printing::in_place(self.name(), self.pairs(), extra)
    }

    /// Every copy of a gear or a shaft, where it stands once the first mesh has passed so many
    /// `pitches`.
    pub(crate) fn placed(&self, pitches: f64) -> Vec<(&Part, Matrix4)> {
        self.made
            .iter()
            .filter(|copy| !copy.part.is_bought() && !copy.part.body.is_carrier())
            .map(|copy| (&copy.part, copy.after(pitches)))
            .collect()
    }

    /// The nominal stress Ft / (b m) on `part` in MPa, if this set loads it.
    pub(crate) fn nominal_stress(&self, part: &Part) -> Option<f64> {
        let stress = |(mesh, own): (LoadedMesh<'_>, &InvoluteMesh)| {
            let is_it = |&at: &usize| Arc::ptr_eq(&self.members[at].alone.body, &part.body);
            let index = own.members.iter().position(is_it)?;
            let torque = Duty::of(&mesh.stated.load).torque? * mesh.conditions.sharing;
            Some(mesh.pair.nominal_stress(index, torque))
        };
        let meshes = self.meshes().into_iter().zip(&self.meshes);
        meshes.filter_map(stress).reduce(f64::max)
    }

    /// The set's involute meshes with their loads. A train's are those of its own pairs.
    pub(crate) fn meshes(&self) -> Vec<LoadedMesh<'_>> {
        let mut loaded = Vec::new();
        for mesh in &self.meshes {
            let members = mesh.members.map(|at| &self.members[at]);
            loaded.push(LoadedMesh {
                pair: Pair {
                    gears: members.map(|member| &*member.gear),
                    meshing: &mesh.meshing,
                },
                stated: &mesh.stated,
                conditions: &mesh.conditions,
                printed: members.map(Member::printed_gear),
            });
        }
        loaded
    }

    /// The set's involute meshes without their loads.
    pub(crate) fn pairs(&self) -> Vec<Pair<'_>> {
        self.meshes().into_iter().map(|mesh| mesh.pair).collect()
    }

    /// Whether the set has herringbone teeth inside a ring, which cannot be put together afterwards.
    pub(crate) fn is_printed_in_place(&self) -> bool {
        self.members
            .iter()
            .any(|part| part.gear.reference.herringbone && part.gear.reference.is_ring())
    }
}
