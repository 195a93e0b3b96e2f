//! What the tables of a part's drawing say.

use super::draught::{exact, limits, roughness, tolerance};
use super::paper::Contents;
use super::precision::Precision;
use super::title_block::Title;
use super::{mates, notes};
use crate::base::words::{self, all_of, rounded};
use crate::geometry::body::{Body, Tier};
use crate::geometry::involute::measuring::inspection::{Chordal, Inspection, OverPins};
use crate::geometry::involute::{FlankTolerances, Gear};
use crate::keys::{INCH, Side, Units};
use crate::kinds::cylindrical::GearFigures;
use crate::kinds::cylindrical::rows::{add_flank_tolerances, microns, pins_label};
use crate::model::{Check, DrawingData, Marks, Part, SplineFigures};
use crate::report::chapter::kind_of;
use crate::standards::Metal;
use crate::standards::quality::{AGMA_CLASS_SUM, Quality};
use crate::tables::{Table, by_flank, degrees};

pub struct Data {
    pub contents: Contents,
    pub marks: Marks,
    pub precision: Precision,
    /// For each involute gear of the part, the flanks that the design says are loaded.
    pub drive_flanks: Vec<Vec<Side>>,
    /// How much thinner than the solid's the teeth may be, in mm, if they are no involute gear's.
    pub thinning: f64,
}

/// Returns the data of a part's drawing, or `None` if `check` has no figures of the part.
pub fn of(check: &Check, part: &Part) -> Option<Data> {
    let (body, units) = (&part.body, part.body.units());
    let gears: Vec<&Gear> = body.gears().map(|(gear, _)| gear).collect();
    let kind = match gears[..] {
        [] => "Planet carrier".to_owned(),
        [gear] if gear.spec.spline.is_some() => "Spline".to_owned(),
        [gear] => kind_of(&gear.reference),
        _ => "Compound gear".to_owned(),
    };
    let mut drawing = DrawingData {
        part: part.name(),
        units,
        kind,
        material: material(&gears),
        quality: Quality::default(),
        chord: None,
        tables: gear_tables(check, body)?,
        marks: Marks::default(),
        notes: Vec::new(),
    };
    // A shaft's drawing also holds what the drawings of the gears that are cut on it would say.
    let cut_on = body
        .cut_on()
        .iter()
        .map(|(name, base)| (name.as_str(), *base));
    let mut marks = Marks::default();
    for (name, base) in cut_on.chain([(part.name(), body.lift())]) {
        drawing.part = name;
        for entry in check {
            entry.figures.add_to_drawing(entry.name(), &mut drawing);
        }
        let own = std::mem::take(&mut drawing.marks);
        if own.mounting_distance.or(own.pitch_radius).is_some() {
            marks = own.raised(base);
        }
    }
    if body.is_shaft() {
        let has_teeth = !body.cut_on().is_empty();
        drawing.kind = if has_teeth { "Gear shaft" } else { "Shaft" }.to_owned();
    }
    let precision = Precision::of_body(body, drawing.quality.accuracy());
    let mut metals = Vec::from_iter(
        gears
            .iter()
            .filter_map(|gear| gear.spec.quality.metal.as_ref()),
    );
    let mut tables = drawing.tables;
    let thinning = drawing.chord.map_or(0.0, |_| precision.thinning());
    if tables.is_empty() {
        check.entry(part.name())?;
    }
    let mut generated = body.tiers().iter().filter(|tier| tier.gear().is_none());
    let toothed = generated.find_map(Tier::toothed_wall);
    if let Some((table, toothed)) = tables.get_mut(gears.len()).zip(toothed) {
        const AS_A_SPUR: &str =
            "The class and its tolerances are those of a spur gear of this size.";
        metals.extend(&drawing.quality.metal);
        add_treatment(table, &drawing.quality, toothed.sweep.module, units);
        add_class(table, &precision, units);
        table.remarks.push(AS_A_SPUR.to_owned());
        // A shaft's view gives the mounting distance from the shaft's own face B.
        table
            .rows
            .retain(|row| !(body.is_shaft() && row.label == "Mounting distance"));
        if let Some(chord) = drawing.chord {
            let range = limits(chord.thickness - thinning, chord.thickness, units);
            table.add(
                "Normal chordal thickness",
                format!("{range} {}", chord.place),
            );
            table.add("Chordal height", exact(chord.height, units));
        }
    }
    // A shaft's own material counts where no gear on it has brought one.
    if let Some(metal) = drawing
        .quality
        .metal
        .as_ref()
        .filter(|_| body.is_shaft() && metals.is_empty())
    {
        let mut table = Table::new("Material");
        add_hardening(&mut table, metal, body.main_tier().module(), units);
        tables.push(table);
        metals.extend(body.main_tier().module().map(|_| metal));
    }
    if let Some(ring) = body.spline() {
        let mut table = Table::new("Splined bore");
        add_teeth(&mut table, ring);
        add_spline(&mut table, ring);
        tables.push(table);
    }
    let has_chord = !gears.is_empty() || drawing.chord.is_some();
    let mut notes = notes::of_part(body, &precision, &metals, has_chord);
    notes.extend(drawing.notes);
    Some(Data {
        contents: Contents {
            title: Title::new(check, part.name(), drawing.kind, drawing.material, units),
            tables,
            notes,
        },
        marks,
        precision,
        drive_flanks: Vec::from_iter(
            gears
                .iter()
                .map(|gear| mates::drive_flanks(check, gear.name())),
        ),
        thinning,
    })
}

/// Returns the table of each involute gear of a body, or `None` if `check` has no figures of one.
fn gear_tables(check: &Check, body: &Body) -> Option<Vec<Table>> {
    let is_compound = body.gears().count() > 1;
    let mut tables = Vec::new();
    for (gear, [base, _]) in body.gears() {
        let figures = check.gear(gear.name()).or(check.rack(gear.name()))?;
        let (mut table, units) = (gear_table(gear, figures), body.units());
        if is_compound {
            table.title = format!("Gear data of {}", gear.name());
            let runout = Precision::of_figures(figures).radial_runout();
            table.add("Runout of the tips to A", tolerance(runout, units));
        }
        if body.is_shaft() && gear.spec.cone == 0.0 && figures.spline.is_none() {
            table.add(
                "Root diameter",
                figures.size.root_diameter().map(|mm| exact(mm, units)),
            );
        }
        let mates = mates::table(check, gear.name(), base, units);
        table.rows.extend(mates.rows);
        table.remarks.extend(mates.remarks);
        tables.push(table);
    }
    Some(tables)
}

/// Returns whether a gear's left flanks differ from its right ones.
pub fn has_unlike_flanks(gear: &Gear) -> bool {
    !(gear.is_symmetric() && gear.spec.crowning.alike() && gear.spec.relief.alike())
}

fn material(gears: &[&Gear]) -> String {
    let materials = gears.iter().filter_map(|gear| gear.spec.material);
    let built_in = materials.filter(|material| !material.grade().is_empty());
    let mut names: Vec<String> = built_in.map(|material| material.name()).collect();
    names.dedup();
    all_of(&names)
}

/// Adds the rows that a gear and a splined bore both have.
fn add_teeth(table: &mut Table, gear: &Gear) {
    let (spec, units) = (&gear.spec, gear.spec.units);
    let sector = spec.sector.map(|sector| format!("{sector} of "));
    let teeth = format!("{}{}", sector.unwrap_or_default(), spec.teeth);
    table.add("Number of teeth z", teeth);
    match units {
        Units::Millimetres => table.add("Normal module mn", rounded(spec.module, 5)),
        Units::Inches => table.add("Normal diametral pitch", rounded(INCH / spec.module, 4)),
    }
    let angles = by_flank(&spec.pressure_angle, |angle| degrees(angle.to_degrees()));
    table.add("Normal pressure angle αn", angles);
}

fn add_spline(table: &mut Table, gear: &Gear) {
    let (units, reference) = (gear.spec.units, &gear.reference);
    let spline = SplineFigures::new(gear);
    let designation = spline.as_ref().map(|spline| spline.designation.clone());
    table.add("Designation", designation);
    let tip = exact(2.0 * reference.tip_radius(0.0), units);
    table.add("Tip diameter", tip);
    table.add("Root diameter", exact(2.0 * gear.root_radius(0.0), units));
    let (size, label) = if reference.is_ring() {
        ("space width", "Between pins")
    } else {
        ("tooth thickness", "Over pins")
    };
    let actual = spline.and_then(|spline| spline.limits);
    table.add(
        &format!("Actual {size}"),
        actual.map(|[least, most]| limits(least, most, units)),
    );
    let pins = Inspection::for_the_shop(gear).over_pins;
    add_pins(table, label, pins.size(), units);
}

fn gear_table(gear: &Gear, figures: &GearFigures) -> Table {
    let mut table = Table::new("Gear data");
    add_teeth(&mut table, gear);
    if figures.spline.is_some() {
        add_spline(&mut table, gear);
        return table;
    }
    add_shape(&mut table, gear, figures);
    add_finish(&mut table, gear);
    add_tolerances(&mut table, gear, figures);
    add_inspection(&mut table, gear, figures);
    let spec = &gear.spec;
    let mut remark = |text: &str| table.remarks.push(text.to_owned());
    if has_unlike_flanks(gear) {
        remark("Flanks are named as on the top tooth of the end view.");
    }
    if spec.herringbone {
        remark("The lower half is nearer to face B. Measure in the middle of one half.");
    }
    if spec.grinding.stock > 0.0 {
        remark(
            "These are the sizes of the ground teeth. Do not grind below the root form diameter.",
        );
    }
    if spec.cone > 0.0 {
        remark("Check each flank against its own helix angle and lead.");
    }
    if !FlankTolerances::cover(&gear.reference) {
        remark("It is outside ISO 1328's sizes: these are the nearest size's tolerances.");
    }
    table
}

fn add_shape(table: &mut Table, gear: &Gear, figures: &GearFigures) {
    let (spec, units) = (&gear.spec, gear.spec.units);
    let size = |mm: f64| exact(mm, units);
    let helix = (spec.helix != 0.0).then(|| figures.helix_in_words());
    table.add("Helix angle β", helix);
    let at = if spec.cone > 0.0 {
        table.add("Cone angle δ", degrees(figures.cone_angle));
        add_own_flanks(table, figures, units);
        " at mid-width"
    } else {
        ""
    };
    if !spec.is_rack() {
        table.add(&format!("Profile shift x{at}"), shift_in_words(figures));
    }
    let generating = figures.profile_shift - spec.infeed() / (spec.module * spec.cone.cos());
    let generating = (spec.infeed() != 0.0).then(|| rounded(generating, 4));
    table.add(&format!("Generating shift xE{at}"), generating);
    let heights = [spec.addendum, spec.dedendum].map(|mm| rounded(mm / spec.module, 4));
    let round = by_flank(&figures.flanks, |flank| rounded(flank.cutter_tip_radius, 3));
    let rack = format!("{}, {}", heights.join(", "), round.unwrap_or_default());
    let measure = match units {
        Units::Millimetres => "× mn",
        Units::Inches => "× 1/P",
    };
    table.add(&format!("Basic rack ha, hf, ρf ({measure})"), rack);
    let cutter = (!spec.is_rack()).then(|| figures.cutter_in_words());
    table.add("Cut by", cutter);
    let pitch = spec.is_rack().then(|| size(figures.transverse_pitch));
    table.add("Transverse pitch", pitch);
    let diameter = figures.size.pitch_diameter().map(size);
    table.add("Reference diameter d", diameter);
    let base = by_flank(&figures.flanks, |flank| flank.base_diameter.map(size));
    table.add("Base diameter db", base);
    let form = by_flank(&figures.flanks, |flank| flank.form_diameter.map(size));
    table.add(&format!("Root form diameter{at}"), form);
    if spec.cone > 0.0 {
        table.add(
            &format!("Root diameter{at}"),
            figures.size.root_diameter().map(size),
        );
    }
}

/// Words a gear's shift. ISO 21771 counts a ring's toward its axis, which is the other way from ours.
fn shift_in_words(figures: &GearFigures) -> String {
    let [own, opposite] = [1.0, -1.0].map(|way| rounded(way * figures.profile_shift, 5));
    if figures.internal && own != opposite {
        format!("{own}, + is outward ({opposite} by ISO 21771)")
    } else {
        own
    }
}

/// Adds what a gear tester must be told of each flank of a beveloid.
fn add_own_flanks(table: &mut Table, figures: &GearFigures, units: Units) {
    for (side, name) in [(Side::Left, "Left"), (Side::Right, "Right")] {
        let flank = &figures.flanks[side];
        let hand = if flank.helix_angle > 0.0 {
            "right"
        } else {
            "left"
        };
        let helix = flank.lead.map_or("straight".to_owned(), |lead| {
            let angle = degrees(flank.helix_angle.abs());
            format!("{angle} {hand}-hand, {}", units.figure(lead))
        });
        table.add(&format!("{name} flank's helix, lead"), helix);
    }
    let angles = by_flank(&figures.flanks, |flank| {
        degrees(flank.transverse_pressure_angle)
    });
    table.add("Transverse pressure angle αt", angles);
}

/// Adds the heat treatment of a `metal`, with its case depth if it has teeth of some `module`.
fn add_hardening(table: &mut Table, metal: &Metal, module: Option<f64>, units: Units) {
    table.add("Treatment, ISO 6336-5", metal.specification());
    let depth = module.and_then(|module| metal.case_depth(module));
    let depth = depth.map(|depths| depths.map(|mm| rounded(mm / units.size(), 3)).join(" to "));
    table.add("Case depth to 550 HV", depth);
}

/// Adds the heat treatment and the roughness of teeth of this `quality` and `module`.
fn add_treatment(table: &mut Table, quality: &Quality, module: f64, units: Units) {
    if let Some(metal) = &quality.metal {
        add_hardening(table, metal, Some(module), units);
    }
    let both = [quality.flank_roughness(), quality.root_roughness()];
    table.add(
        "Rz of flanks, fillets",
        both.map(|rz| roughness(rz, units)).join(", "),
    );
}

fn add_finish(table: &mut Table, gear: &Gear) {
    let (spec, units) = (&gear.spec, gear.spec.units);
    let crowning = by_flank(&spec.crowning, |&amount| exact(amount, units));
    table.add("Crowning", crowning.filter(|_| spec.crowning.max() > 0.0));
    let relief = by_flank(&spec.relief, |relief| match relief {
        Some(relief) => format!(
            "{} over {}",
            exact(relief.amount, units),
            units.figure(relief.length)
        ),
        None => "none".to_owned(),
    });
    table.add(
        "Parabolic tip relief",
        relief.filter(|_| spec.relief.any(Option::is_some)),
    );
    let chamfer = format!("{} × 45°", units.figure(spec.chamfer));
    table.add(
        "Chamfer on the tips",
        (spec.chamfer > 0.0).then_some(chamfer),
    );
    let stated = |mm: f64| (mm > 0.0).then(|| units.figure(mm));
    let edge = stated(spec.edge_chamfer).map(|size| format!("{size} × 45°"));
    table.add("Chamfer along the tooth ends", edge);
    table.add("Radius on the tip edges", stated(spec.tip_edge_radius));
    table.add("Grinding stock on each flank", stated(spec.grinding.stock));
    table.add("Hob's protuberance", stated(spec.grinding.protuberance));
    add_treatment(table, &spec.quality, spec.module, units);
}

/// Words tolerances that are given in µm as inches, to the nearest hundred-thousandth.
fn in_inches(microns: &[f64]) -> String {
    let inches = microns
        .iter()
        .map(|microns| rounded(microns / 1e3 / INCH, 5));
    inches.collect::<Vec<_>>().join(", ")
}

fn add_class(table: &mut Table, precision: &Precision, units: Units) {
    let class = precision.class;
    if units == Units::Inches {
        // AGMA has nothing as fine as class 1.
        let named = match class {
            1 => class.to_string(),
            _ => format!("A{class}, about Q{}", AGMA_CLASS_SUM - class),
        };
        table.add("Class, ANSI/AGMA ISO 1328-1", named);
        add_flank_tolerances(table, &precision.flanks, in_inches);
    } else {
        table.add("Class, ISO 1328-1:2013", class.to_string());
        add_flank_tolerances(table, &precision.flanks, microns);
    }
}

fn add_tolerances(table: &mut Table, gear: &Gear, figures: &GearFigures) {
    let units = gear.spec.units;
    add_class(table, &Precision::of_figures(figures), units);
    let allowance = &figures.thickness_allowance;
    let mut range = limits(allowance.lower, allowance.upper, units);
    if let Some(code) = &allowance.code {
        range += &format!(" (DIN 3967 {code})");
    }
    table.add("Thickness allowance", range);
    if allowance.lower == allowance.upper {
        table
            .remarks
            .push("The design states no tolerance on the tooth thickness.".to_owned());
    }
}

fn add_pins(table: &mut Table, label: &str, pins: Option<&OverPins>, units: Units) {
    if let Some(pins) = pins {
        let label = format!("{label} Ø{}", rounded(pins.pin_diameter / units.size(), 6));
        table.add(&label, limits(pins.min, pins.max, units));
    }
}

fn add_inspection(table: &mut Table, gear: &Gear, figures: &GearFigures) {
    let (inspection, units) = (Inspection::for_the_shop(gear), gear.spec.units);
    let add_chord = |table: &mut Table, label: &str, chord: Option<&Chordal>| {
        if let Some(chord) = chord {
            let (range, height) = (
                limits(chord.min, chord.max, units),
                exact(chord.height, units),
            );
            table.add(label, format!("{range}, {height} below tip"));
        }
    };
    if let Some(span) = inspection.span.size() {
        table.add(
            &format!("Span over {}", words::teeth(span.teeth)),
            limits(span.min, span.max, units),
        );
    }
    let pins = pins_label(figures);
    add_pins(table, &pins, inspection.over_pins.size(), units);
    add_chord(table, "Normal chordal thickness", inspection.chordal.size());
    if let Some(section) = &inspection.at_section {
        let place = format!("at mid-width, {} into the face", units.figure(section.z));
        table.add("Measure in the plane", place);
        let balls = pins.replace("pins", "balls");
        add_pins(table, &balls, section.over_balls.size(), units);
        if inspection.chordal.size().is_none() {
            add_chord(
                table,
                "Transverse chordal thickness",
                section.transverse_chord.size(),
            );
        }
    }
}
