//! The figures of a shaft.

use super::element::Shaft;
use super::fittings::step_at;
use super::keys::ShaftSpec;
use super::ratings::ShaftRating;
use crate::geometry::body::Body;
use crate::geometry::shape::volume::volume;
use crate::keys::Units;
use crate::model::{DrawingData, Figures, Rider, Section};
use crate::standards::Metal;
use crate::tables::{KeyValues, Table, figures};

figures! {
    /// The figures of a `[shaft]`. Lengths are in mm.
    pub struct SteppedShaftFigures {
        /// The length from the shaft's bottom to its top.
        pub length: f64 = LENGTH.row("Length"),
        /// The volume of the whole nominal part, with any teeth that are cut on it, in mm³.
        pub volume: f64 = VOLUME.row("Volume"),
        /// The name of the shaft's material, which may be that of a gear that is cut on it.
        pub material: Option<String> = PLAIN.row("Material"),
        /// The names of the gears that are cut on the shaft, and so are no parts of their own.
        pub cut_gears: Vec<String>,
        /// The height of the lower end of each step.
        pub step_heights: Vec<f64> = LENGTH,
        /// The rating of the shaft, of its bearings and of its keys, if a gear on it has a load.
        #[serde(flatten)]
        pub rating: Option<ShaftRating> = FLAT,
        /// The shaft's keys.
        pub definition: KeyValues,
        /// Each step in words.
        #[serde(skip)]
        steps: Table,
        #[serde(skip)]
        metal: Option<Metal>,
        /// The names of the parts that a ring holds on their seats.
        #[serde(skip)]
        ringed: Vec<String>,
    }
}

impl SteppedShaftFigures {
    pub(super) fn new(shaft: &Shaft) -> Self {
        let Shaft {
            mounting,
            stated,
            material,
            spans,
            ..
        } = shaft;
        let (body, riders) = (&mounting.shaft.body, &mounting.riders);
        let cut = riders.iter().filter(|rider| rider.is_cut);
        let has_ring = |rider: &&Rider| {
            let seat = step_at(spans, rider.height);
            !rider.is_cut
                && shaft
                    .fittings
                    .rings
                    .iter()
                    .any(|ring| ring.step.abs_diff(seat) == 1)
        };
        let built_in = material.filter(|material| !material.grade().is_empty());
        Self {
            length: body.height(),
            volume: volume(&body.shape()),
            material: built_in.map(|material| material.name()),
            cut_gears: cut.map(|rider| rider.name.clone()).collect(),
            step_heights: spans.iter().map(|span| span[0]).collect(),
            rating: ShaftRating::new(shaft),
            definition: KeyValues::resolved(stated.clone(), &[]),
            steps: steps(body, stated, spans),
            ringed: riders
                .iter()
                .filter(has_ring)
                .map(|rider| rider.name.clone())
                .collect(),
            metal: material.as_ref().and_then(Metal::of),
        }
    }
}

/// Returns a row for each step, which says where it lies and what it is.
fn steps(body: &Body, stated: &ShaftSpec, spans: &[[f64; 2]]) -> Table {
    let mut table = Table::new("Steps");
    let (units, stated) = (body.units(), stated.steps.iter().flatten());
    for ((number, [low, high]), keys) in (1..).zip(spans).zip(stated) {
        let tiers = body.tiers().iter();
        let own: Vec<_> = tiers
            .filter(|tier| (*low..*high).contains(&tier.heights[0]))
            .collect();
        let is_cut = own.iter().any(|tier| tier.module().is_some());
        let mut steps: Vec<_> = own.iter().filter_map(|tier| tier.step()).collect();
        steps.sort_by_key(|step| step.is_groove);
        let mut words: Vec<String> = Vec::new();
        for word in steps.iter().flat_map(|step| step.in_words(units)) {
            words.extend((!words.contains(&word)).then_some(word));
        }
        let what = match &keys.gear {
            Some(gear) if is_cut => format!("the teeth of {gear}"),
            _ => words.join(", "),
        };
        let place = format!(
            "{number}: {} to {}",
            units.figure(*low),
            units.length(*high)
        );
        table.add(&place, what);
    }
    table
}

impl Figures for SteppedShaftFigures {
    fn heading(&self) -> (Section, &'static str) {
        (Section::Shafts, "shaft")
    }

    fn tables(&self, units: Units) -> Vec<Table> {
        let mut tables = vec![Table::of("Dimensions", self, units), self.steps.clone()];
        tables.extend(self.rating.iter().flat_map(|rating| rating.tables(units)));
        tables
    }

    fn add_to_drawing(&self, name: &str, drawing: &mut DrawingData<'_>) {
        if self.ringed.iter().any(|part| part == drawing.part) {
            let limits = match drawing.units {
                Units::Millimetres => "0/-0.1",
                Units::Inches => "0/-0.004",
            };
            let note = format!(
                "The length along the bore is {limits}, so that the ring beside it goes in."
            );
            drawing.notes.push(note);
        }
        if let Some(material) = self.material.as_ref().filter(|_| name == drawing.part) {
            drawing.material.clone_from(material);
            drawing.quality.metal = drawing.quality.metal.take().or(self.metal.clone());
        }
    }
}
