//! What to make and what to buy for a design.

use std::io::{self, Write};

use super::sheet::{inert, io_error};
use crate::base::words::{capitalised, figure};
use crate::design::Design;
use crate::keys::{INCH, Units};
use crate::model::{Check, Part};
use crate::nesting::copies::all_copies;

/// Every part that a design needs, with its number. The parts that are made come first.
///
/// It needs the `report` feature.
///
/// ```
/// let design = gearcut::Design::from_toml("shaft.axle.steps = [{ bearing = '608' }, { diameter = 10, length = 30 }, { bearing = '608' }]")?;
/// let mut csv = Vec::new();
/// gearcut::PartsList::new(&design).write_csv(&mut csv)?;
/// assert!(String::from_utf8(csv)?.contains("bearing-608,2,bought,"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct PartsList {
    rows: Vec<Row>,
}

#[derive(Clone, Debug)]
struct Row {
    name: String,
    quantity: usize,
    is_bought: bool,
    material: String,
    description: String,
}

impl PartsList {
    /// Counts the parts of a `design`.
    pub fn new(design: &Design) -> Self {
        let (check, copies) = (design.check(), all_copies(design));
        let count = |part: &Part| copies.get(part.name()).copied().unwrap_or(1);
        let made = design.parts().iter().map(|part| Row {
            name: part.name().to_owned(),
            quantity: count(part),
            is_bought: false,
            material: design.built.materials_of(part).join(" and "),
            description: description(part, &check),
        });
        let mut rows: Vec<Row> = made.collect();
        for element in design.built.items.iter().map(|item| &item.element) {
            for part in element.supplies() {
                let quantity = element.parts().first().map_or(1, count);
                match rows.iter_mut().find(|row| row.name == part.name()) {
                    Some(row) => row.quantity += quantity,
                    None => rows.push(Row {
                        name: part.name().to_owned(),
                        quantity,
                        is_bought: true,
                        material: "steel".to_owned(),
                        description: part.body.article().unwrap_or_default().to_owned(),
                    }),
                }
            }
        }
        rows.sort_by_key(|row| row.is_bought.then(|| row.name.clone()));
        Self { rows }
    }

    /// Writes the list as CSV, with the columns `name`, `quantity`, `source`, `material` and `description`.
    /// A text that a spreadsheet would take for a formula gets an apostrophe before it.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_csv(&self, out: impl Write) -> io::Result<()> {
        let mut table = csv::Writer::from_writer(out);
        table
            .write_record(["name", "quantity", "source", "material", "description"])
            .map_err(io_error)?;
        for row in &self.rows {
            let source = if row.is_bought { "bought" } else { "made" };
            let cells = [
                &row.name,
                &row.quantity.to_string(),
                source,
                &row.material,
                &row.description,
            ];
            table.write_record(cells.map(inert)).map_err(io_error)?;
        }
        table.flush()
    }
}

/// Says what a `part` is, with its teeth and its outer sizes.
fn description(part: &Part, check: &Check) -> String {
    let (body, units) = (&part.body, part.body.units());
    let noun = check
        .entry(part.name())
        .map_or(part.kind(), |entry| entry.figures.noun());
    let mut words = vec![capitalised(noun)];
    for (gear, _) in body.gears() {
        let (teeth, module) = (gear.reference.teeth, gear.reference.module);
        words.push(match units {
            Units::Millimetres => format!("{teeth} teeth of module {}", figure(module)),
            Units::Inches => format!("{teeth} teeth of diametral pitch {}", figure(INCH / module)),
        });
    }
    let generated = body.tiers().iter().filter(|tier| tier.gear().is_none());
    for wall in generated.filter_map(|tier| tier.toothed_wall()) {
        let counted = match (wall.is_thread(), wall.count()) {
            (true, 1) => "start",
            (true, _) => "starts",
            (false, _) => "teeth",
        };
        words.push(format!("{} {counted}", wall.count()));
    }
    if let Some((gear, angle)) = body.turned_gear() {
        words.push(format!(
            "{} turned by {}°",
            gear.name(),
            figure(angle.to_degrees())
        ));
    }
    let height = units.length(part.height());
    words.push(match body.sole_gear().filter(|_| body.is_rack()) {
        Some(rack) => format!(
            "{} long and {height} wide",
            units.length(rack.toothed_wall().length())
        ),
        None => format!(
            "diameter {} by {height}",
            units.length(2.0 * body.shape().extent())
        ),
    });
    words.join(", ")
}
