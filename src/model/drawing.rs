//! What the figures of a part or a pair tell its shop drawing.

use crate::base::words::{capitalised, rounded};
use crate::keys::{INCH, Units};
use crate::standards::quality::Quality;
use crate::tables::{KeyValues, Table};

/// What the shop drawing of one part says, besides its views.
pub struct DrawingData<'a> {
    /// The name of the part.
    pub part: &'a str,
    pub units: Units,
    /// What the part is, for the title block.
    pub kind: String,
    /// What the part is made of, or an empty text.
    pub material: String,
    /// How well the part is made, where its teeth are no involute gear's.
    pub quality: Quality,
    /// The size to measure such teeth by.
    pub chord: Option<Chord>,
    pub tables: Vec<Table>,
    pub marks: Marks,
    /// The notes that follow from how the part is used.
    pub notes: Vec<String>,
}

/// What a drawing shows of how a part is mounted, where its teeth are no involute gear's.
#[derive(Clone, Copy, Debug, Default)]
pub struct Marks {
    /// The height that the mate is set by, such as that of a bevel gear's apex.
    pub mounting_distance: Option<f64>,
    /// The radius of the reference surface.
    pub pitch_radius: Option<f64>,
    /// The half angle of that surface, if it is a cone whose apex lies at the mounting distance.
    pub pitch_angle: Option<f64>,
}

impl Marks {
    /// Returns the marks of the same teeth, where they stand `height` higher on their part.
    pub fn raised(self, height: f64) -> Self {
        Self {
            mounting_distance: self.mounting_distance.map(|distance| distance + height),
            ..self
        }
    }
}

/// A tooth's thickness as a gear tooth caliper measures it, square to the tooth. Lengths are in mm.
#[derive(Clone, Copy, Debug)]
pub struct Chord {
    pub thickness: f64,
    /// The depth below the tip at which the caliper's jaws touch.
    pub height: f64,
    /// Where along the face it is measured, such as "at the heel".
    pub place: &'static str,
}

impl Chord {
    /// Returns the chord of a normal tooth `thickness` on a pitch surface that lies `addendum` below
    /// the tip. `curvature` is that surface's, square to the tooth, which is the curvature of the
    /// virtual spur gear.
    pub fn new(thickness: f64, addendum: f64, curvature: f64, place: &'static str) -> Self {
        // The series of the sine and the cosine also hold on a flat surface, such as a crown gear's.
        let half_angle = thickness * curvature / 2.0;
        let squared = half_angle * half_angle;
        Self {
            thickness: thickness * (1.0 - squared / 6.0 * (1.0 - squared / 20.0)),
            height: addendum + thickness * half_angle / 4.0 * (1.0 - squared / 12.0),
            place,
        }
    }
}

/// A pair's backlash, and how it changes as the two parts are moved. Lengths are in mm.
#[derive(Clone, Copy, Debug)]
pub struct Adjustment {
    /// The backlash of the solids, where the design places them.
    pub backlash: f64,
    /// For each part, the backlash that is lost as it moves 1 mm up its own axis.
    pub per_shift: [f64; 2],
    /// The change of backlash as the axes move 1 mm apart or together.
    pub per_distance: f64,
}

impl DrawingData<'_> {
    /// Makes this the drawing of a part of this `kind`. Its gear data are those keys of `definition`
    /// that shape teeth, and then the `dimensions` that follow from them.
    pub fn describe(&mut self, kind: &str, definition: &KeyValues, dimensions: Table) {
        #[rustfmt::skip]
        const SHAPING: [&str; 14] = [
            "pressure_angle", "spiral_angle", "cutter_radius", "form", "addendum", "dedendum",
            "cutter_tip_radius", "cutter_teeth", "pins", "pin_circle", "pin_diameter", "eccentricity",
            "backlash", "crowning",
        ];
        let mut table = Table::new("Gear data");
        let module = definition.number("module");
        match self.units {
            Units::Millimetres => table.add("Module", module.map(|mm| rounded(mm, 5))),
            Units::Inches => table.add("Diametral pitch", module.map(|mm| rounded(INCH / mm, 4))),
        }
        table.add_keys(definition, |key| SHAPING.contains(&key), self.units);
        if self.units == Units::Inches {
            for row in &mut table.rows {
                row.value = row.value.replace("× m", "× 1/P");
            }
        }
        table.rows.extend(dimensions.rows);
        self.kind = capitalised(kind);
        self.tables.push(table);
    }
}
