//! What the report shows of each part and set.

use super::listing::{print_table, verdict_tables};
use super::pictures::mesh_view::{self, Framing};
use super::pictures::{charts, contact_view, shaft_view, skew_view, tooth_view};
use super::scene::shown_parts;
use crate::base::words::figure;
use crate::design::Design;
use crate::geometry::involute::{Gear, Reference};
use crate::keys::{INCH, Units};
use crate::kinds::cylindrical::GearFigures;
use crate::kinds::pair::PairFigures;
use crate::kinds::shaft::SteppedShaftFigures;
use crate::mating::{Pair, PairKind};
use crate::model::{Check, CheckEntry, Set};
use crate::tables::Table;

/// A ring of more teeth is too fine to draw whole.
const MOST_TEETH_WHOLE: u32 = 250;

pub struct Chapter {
    pub name: String,
    pub summary: String,
    /// The index of its 3D view.
    pub scene: usize,
    /// Whether a set is strong enough, which comes before all else.
    pub verdict: Vec<Table>,
    /// The pictures, as markup.
    pub drawings: String,
    pub tables: Vec<Table>,
    /// A set's gears, each with its main tables, to stand side by side.
    pub gears: Vec<(String, Vec<Table>)>,
}

impl Chapter {
    /// Starts the chapter of `entry`, with its tables but no pictures.
    fn new(entry: &CheckEntry, scene: usize, units: Units) -> Self {
        Self {
            name: entry.name().to_owned(),
            summary: entry.figures.summary(),
            scene,
            verdict: verdict_tables(entry, units),
            drawings: String::new(),
            tables: entry.figures.tables(units),
            gears: Vec::new(),
        }
    }
}

/// The chapters in the order of the page: the trains, the other sets, and then the parts. The scenes
/// of the sets follow those of the parts.
pub fn all(design: &Design, check: &Check) -> Vec<Chapter> {
    let (parts, units) = (shown_parts(design), design.units());
    let mut of_parts = Vec::new();
    for (scene, part) in parts.iter().enumerate() {
        let Some(entry) = check.entry(part.name()) else {
            continue;
        };
        let mut chapter = Chapter::new(entry, scene, units);
        if let Some((gear, figures)) = part.body.sole_gear().zip(entry.figures()) {
            chapter.summary = part_summary(&gear.reference, units);
            chapter.drawings = gear_views(gear, figures);
        }
        if let Some(SteppedShaftFigures {
            rating: Some(rating),
            ..
        }) = entry.figures()
        {
            chapter.drawings = shaft_view::draw(&part.body, rating);
        }
        chapter.tables.extend(print_table(check, units));
        of_parts.push(chapter);
    }
    let mut sets: Vec<(&Set, usize)> = design.sets().iter().zip(parts.len()..).collect();
    sets.sort_by_key(|(set, _)| set.stages.is_empty());
    let mut chapters = Vec::new();
    for (set, scene) in sets {
        let Some(entry) = check.entry(set.name()) else {
            continue;
        };
        let mut chapter = Chapter::new(entry, scene, units);
        let meshes = entry.figures.each_mesh().into_iter();
        let meshes = meshes.filter_map(|mesh| mesh.figures.downcast());
        for (index, (pair, figures)) in set.pairs().iter().zip(meshes).enumerate() {
            chapter.drawings += &mesh_views(pair, figures, &format!("m{scene}-{index}-"));
            chapter.drawings += &contact_view::draw(figures, units);
        }
        chapter.gears = side_by_side(set, &of_parts);
        chapters.push(chapter);
    }
    chapters.extend(of_parts);
    chapters
}

/// The definition and the dimensions of each gear, from its own chapter. A train's stand with its pairs.
fn side_by_side(set: &Set, chapters: &[Chapter]) -> Vec<(String, Vec<Table>)> {
    const MAIN_TABLES: usize = 2;
    let names: Vec<&str> = match (&set.members[..], &set.stages[..]) {
        ([], []) => set.copies.iter().map(|copy| copy.part.name()).collect(),
        (members, _) => members.iter().map(|member| member.name()).collect(),
    };
    let own = names
        .into_iter()
        .filter_map(|name| chapters.iter().find(|chapter| chapter.name == name));
    let main = |chapter: &Chapter| chapter.tables.iter().take(MAIN_TABLES).cloned().collect();
    own.map(|chapter| (chapter.name.clone(), main(chapter)))
        .collect()
}

/// The pictures of one gear's tooth and its charts, as markup.
fn gear_views(gear: &Gear, figures: &GearFigures) -> String {
    let reference = &gear.reference;
    let mut drawings = String::new();
    if reference.cone > 0.0 {
        drawings += &tooth_view::circles(gear, 0.0, "Heel");
        drawings += &tooth_view::circles(gear, reference.middle(), "Middle");
        drawings += &tooth_view::circles(gear, reference.width, "Toe");
        drawings += &charts::along_face(gear);
    } else {
        drawings += &tooth_view::circles(gear, reference.middle(), "Tooth");
    }
    drawings += &tooth_view::cutting(gear);
    // A ring or rack has no undercut for a shift to cure.
    if !reference.is_ring() && !reference.is_rack() {
        drawings += &charts::shift_range(gear);
    }
    drawings + &charts::along_fillet(gear, &figures.root)
}

/// The kind of a gear in words, as in "Helical ring".
pub fn kind_of(reference: &Reference) -> String {
    let is_beveloid = reference.cone > 0.0;
    let style = if reference.herringbone {
        "Herringbone"
    } else if reference.helix != 0.0 {
        "Helical"
    } else if reference.is_rack() || is_beveloid {
        "Straight"
    } else {
        "Spur"
    };
    let kind = if reference.is_rack() {
        "rack"
    } else if reference.is_ring() {
        "ring"
    } else if is_beveloid {
        "beveloid"
    } else {
        "gear"
    };
    format!("{style} {kind}")
}

fn part_summary(reference: &Reference, units: Units) -> String {
    let size = match units {
        Units::Millimetres => format!("module {}", figure(reference.module)),
        Units::Inches => format!("diametral pitch {}", figure(INCH / reference.module)),
    };
    format!("{}, {size}, {} teeth", kind_of(reference), reference.teeth)
}

/// The pictures of a pair in mesh. Every id in them starts with `prefix`.
fn mesh_views(pair: &Pair<'_>, figures: &PairFigures, prefix: &str) -> String {
    let title = format!("{} in mesh", figures.gears.join(" and "));
    if pair.is_angled() {
        return skew_view::draw(pair, prefix, &title);
    }
    let [first, second] = pair.gears.map(|gear| &gear.reference);
    let middle = first.middle();
    let mut views = vec![(middle, Framing::PitchPoint, title.as_str())];
    if first.cone > 0.0 {
        let half_width = pair.meshing.common_width() / 2.0;
        let [heel, toe] = [middle - half_width, middle + half_width];
        views.push((heel, Framing::PitchPoint, "At the first gear's heel"));
        views.push((toe, Framing::PitchPoint, "At its toe"));
    }
    if pair.meshing.layout == PairKind::Internal && second.teeth <= MOST_TEETH_WHOLE {
        views.push((middle, Framing::FirstGear, "The whole pinion in its ring"));
    }
    let mut drawings = String::new();
    for (index, (z, framing, title)) in views.into_iter().enumerate() {
        let id = format!("{prefix}{index}");
        drawings += &mesh_view::draw(pair, &figures.intrusions, z, framing, &id, title);
    }
    drawings
}
