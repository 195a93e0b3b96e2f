//! The figures of one part or set, whatever its kind.

use std::any::Any;
use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use serde::{Serialize, Serializer};

use super::drawing::{Adjustment, DrawingData};
use crate::base::words::capitalised;
use crate::keys::Units;
use crate::rating::verdict::Verdict;
use crate::tables::Table;

/// What the figures of every kind of part or set can say of themselves. The JSON, the tables, the
/// report and the drawings go only by this.
pub trait Figures:
    Any + erased_serde::Serialize + Debug + Send + Sync + UnwindSafe + RefUnwindSafe
{
    /// The section of the JSON that the figures stand in, and what they are of in lower case, such as
    /// "bevel gear".
    fn heading(&self) -> (Section, &'static str);

    fn section(&self) -> Section {
        self.heading().0
    }

    fn noun(&self) -> &'static str {
        self.heading().1
    }

    /// One line on what it is, with a set's ratio.
    fn summary(&self) -> String {
        capitalised(self.noun())
    }

    fn tables(&self, units: Units) -> Vec<Table>;

    /// The verdict on a pair that has a load.
    fn verdict(&self) -> Option<&Verdict> {
        None
    }

    /// The meshes of a set that has several of its own.
    fn meshes(&self) -> Vec<NamedMesh<'_>> {
        Vec::new()
    }

    /// Adds what these figures say of the part of a `drawing`. `name` is their own part's or set's.
    fn add_to_drawing(&self, _name: &str, _drawing: &mut DrawingData<'_>) {}

    /// How a pair's backlash changes as its parts are moved.
    fn adjustment(&self) -> Option<Adjustment> {
        None
    }
}

erased_serde::serialize_trait_object!(Figures);

impl dyn Figures {
    /// These figures as the type `T`, if they have it.
    pub fn downcast<T: Any>(&self) -> Option<&T> {
        (self as &dyn Any).downcast_ref()
    }

    /// The set's several meshes, or else these figures themselves with no name.
    pub fn each_mesh(&self) -> Vec<NamedMesh<'_>> {
        let mut meshes = self.meshes();
        if meshes.is_empty() {
            meshes.push(NamedMesh {
                field: "",
                title: "",
                figures: self,
            });
        }
        meshes
    }

    /// The verdict on each mesh that has a load.
    pub fn verdicts(&self) -> impl Iterator<Item = &Verdict> {
        self.each_mesh()
            .into_iter()
            .filter_map(|mesh| mesh.figures.verdict())
    }
}

/// One of the meshes of a set.
pub struct NamedMesh<'a> {
    /// Its name in the JSON and the CSV table, such as `sun_planet`.
    pub field: &'static str,
    pub title: &'static str,
    pub figures: &'a dyn Figures,
}

/// The object of the JSON that a part or set stands in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    Gears,
    Racks,
    Compounds,
    Carriers,
    Shafts,
    Pairs,
    Planetary,
    Cycloids,
    Trains,
}

impl Section {
    /// Each section in the order of the JSON, with its name there, and with the kind that the CSV
    /// table gives its parts. A set has the kind of its own table there.
    pub const ALL: [(Self, &str, Option<&str>); 9] = [
        (Self::Gears, "gears", Some("gear")),
        (Self::Racks, "racks", Some("rack")),
        (Self::Compounds, "compounds", Some("compound")),
        (Self::Carriers, "carriers", Some("carrier")),
        (Self::Shafts, "shafts", Some("shaft")),
        (Self::Pairs, "pairs", None),
        (Self::Planetary, "planetary", None),
        (Self::Cycloids, "cycloids", None),
        (Self::Trains, "trains", None),
    ];

    /// The kind that the CSV table gives the parts of this section, or `None` if it holds sets.
    pub fn part_kind(self) -> Option<&'static str> {
        Self::ALL[self as usize].2
    }
}

/// One part or set of a [`Check`](crate::Check), with its figures. It serialises to those figures.
///
/// ```
/// use gearcut::figures::BevelFigures;
///
/// let design = gearcut::Design::from_toml("bevel.corner = { module = 2, teeth = [20, 40] }")?;
/// let check = design.check();
/// let names: Vec<&str> = check.iter().map(|entry| entry.name()).collect();
/// assert_eq!(names, ["corner-pinion", "corner-wheel", "corner"]);
/// let pair = check.iter().find_map(|entry| entry.figures::<BevelFigures>());
/// assert_eq!(pair.map(|bevels| bevels.pair.ratio), Some(2.0));
/// # Ok::<(), gearcut::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CheckEntry {
    name: String,
    kind: &'static str,
    pub(crate) figures: Arc<dyn Figures>,
}

impl CheckEntry {
    pub(crate) fn new(name: &str, kind: &'static str, figures: impl Figures) -> Self {
        Self {
            name: name.to_owned(),
            kind,
            figures: Arc::new(figures),
        }
    }

    /// The name of the part or set.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The kind of table that the part or set comes from, such as `gear` or `bevel`.
    pub fn kind(&self) -> &'static str {
        self.kind
    }

    /// The figures, if they have the type `T`, such as [`GearFigures`](crate::figures::GearFigures).
    pub fn figures<T: 'static>(&self) -> Option<&T> {
        self.figures.downcast()
    }
}

impl Serialize for CheckEntry {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.figures.serialize(serializer)
    }
}
