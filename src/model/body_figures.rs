//! The figures of a part that has no teeth of its own, and those of a spline.

use super::drawing::DrawingData;
use super::element::Element;
use super::figures::{CheckEntry, Figures, Section};
use super::part::Part;
use crate::geometry::involute::Gear;
use crate::geometry::shape::volume::volume;
use crate::keys::Units;
use crate::spec::Allowances;
use crate::standards::{Fit, Material};
use crate::tables::{KeyValues, Table, figures, lengths};

figures! {
    /// The figures of a compound gear or of a planet carrier.
    pub struct BodyFigures {
        /// The height from the part's bottom to its top, in mm.
        pub height: f64 = LENGTH.row("Height"),
        /// The volume of the whole nominal part, in mm³.
        pub volume: f64 = VOLUME.row("Volume"),
        /// How many dimples on +X show how the part must stand as a planet.
        pub timing_marks: Option<u32> = PLAIN.row("Dimples for timing"),
        /// How far a planet's second gear is turned against its first, in degrees counter-clockwise.
        /// `None` if both have tooth 0 on +X.
        pub twist: Option<f64> = ANGLE.row("Turn of the second gear"),
        /// The splined bore, if a designation gives it.
        pub spline_bore: Option<SplineFigures> = NESTED,
        /// The limits of the bore, if it has a fit.
        pub bore_fit: Option<Fit> = NESTED,
        /// The part's keys, with their defaults filled in.
        pub definition: KeyValues,
        #[serde(skip)]
        section: Section,
        #[serde(skip)]
        material: Option<Material>,
    }
}

figures! {
    /// The sizes of a spline that a standard's designation gives.
    pub struct SplineFigures {
        /// The designation, as the design writes it.
        pub designation: String = PLAIN.row("Designation"),
        /// The diameter of the tips, in mm.
        pub tip_diameter: f64 = LENGTH.row("Tip diameter"),
        /// The diameter of the roots, in mm.
        pub root_diameter: f64 = LENGTH.row("Root diameter"),
        /// The least and the greatest actual tooth thickness of a shaft, or space width of a hub, in
        /// mm. The part is made half way between them. It is `None` if the designation has no fit.
        pub limits: Option<[f64; 2]> = LENGTH,
    }
}

/// A part that has only the figures of its body.
#[derive(Debug)]
pub struct PlainBody {
    pub part: Part,
    pub definition: KeyValues,
    /// The material of a carrier. A compound's are those of its gears.
    pub material: Option<Material>,
    /// The section of compounds or that of carriers.
    pub section: Section,
    /// Whether it lists its part. A compound does not, since it takes the place of its lowest gear.
    pub is_listed: bool,
}

impl Element for PlainBody {
    fn parts(&self) -> &[Part] {
        if self.is_listed {
            std::slice::from_ref(&self.part)
        } else {
            &[]
        }
    }

    fn material(&self, _: usize) -> Option<Material> {
        self.material
    }

    fn figures(&self, _: &[CheckEntry], _: Option<Allowances>) -> Vec<CheckEntry> {
        let body = &self.part.body;
        let figures = BodyFigures {
            height: body.height(),
            volume: volume(&body.shape()),
            timing_marks: u32::try_from(body.timing_marks())
                .ok()
                .filter(|&count| count > 0),
            twist: body.turned_gear().map(|(_, angle)| angle.to_degrees()),
            spline_bore: body.spline().and_then(SplineFigures::new),
            bore_fit: body.connection().fit.clone(),
            definition: self.definition.clone(),
            section: self.section,
            material: self.material,
        };
        vec![CheckEntry::new(self.part.name(), self.part.kind(), figures)]
    }
}

impl Figures for BodyFigures {
    fn heading(&self) -> (Section, &'static str) {
        (self.section, self.section.part_kind().unwrap_or_default())
    }

    fn summary(&self) -> String {
        if self.section == Section::Compounds {
            "Compound gear"
        } else {
            "Planet carrier"
        }
        .to_owned()
    }

    fn tables(&self, units: Units) -> Vec<Table> {
        let mut tables = vec![
            Table::of_keys(&self.definition, units),
            Table::of("Dimensions", self, units),
        ];
        tables.extend(bore_table(self.spline_bore.as_ref(), units));
        tables
    }

    fn add_to_drawing(&self, name: &str, drawing: &mut DrawingData<'_>) {
        if let Some(material) = self.material.filter(|_| name == drawing.part) {
            drawing.material = material.name();
        }
    }
}

impl SplineFigures {
    pub(crate) fn new(gear: &Gear) -> Option<Self> {
        let (designation, spline) = gear.spec.spline.as_ref()?;
        Some(Self {
            designation: designation.clone(),
            tip_diameter: 2.0 * gear.reference.tip_radius(0.0),
            root_diameter: 2.0 * gear.root_radius(0.0),
            limits: spline.limits(),
        })
    }

    pub(crate) fn table(&self, title: &str, units: Units) -> Table {
        let is_hub = self.tip_diameter < self.root_diameter;
        let label = if is_hub {
            "Actual space width"
        } else {
            "Actual tooth thickness"
        };
        let mut table = Table::of(title, self, units);
        table.add(
            label,
            self.limits
                .map(|limits| limits.map(lengths(units)).join(" to ")),
        );
        table
    }
}

/// The table of a splined bore, if the part has one.
pub fn bore_table(spline: Option<&SplineFigures>, units: Units) -> Option<Table> {
    Some(spline?.table("Splined bore", units))
}
