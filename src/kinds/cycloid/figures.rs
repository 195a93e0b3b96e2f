//! The figures of a cycloidal drive and of its discs.

use super::disc::Disc;
use super::drive::{DiscForces, worst_share};
use super::keys::CycloidSpec;
use crate::geometry::body::Body;
use crate::geometry::shape::volume::volume;
use crate::keys::{Setting, Units};
use crate::kinds::matched::DESIGN;
use crate::kinds::pair::rows::AFTER_LOSSES;
use crate::model::{DrawingData, Figures, Section, SplineFigures, bore_table};
use crate::spec::{Duty, DutyKeys};
use crate::standards::{Fit, Material, Metal};
use crate::tables::{KeyValues, Shown, Table, figures};

figures! {
    /// The figures of a cycloidal disc. Lengths are in mm.
    pub struct CycloidFigures {
        /// The number of lobes. With the ring held, that is also the drive's ratio.
        pub teeth: u32 = PLAIN.row("Lobes"),
        /// The diameter over the lobes.
        pub tip_diameter: f64 = LENGTH.row("Tip diameter"),
        /// The diameter between the lobes.
        pub root_diameter: f64 = LENGTH.row("Root diameter"),
        /// The largest pin, with the backlash, that would not undercut the lobes.
        pub max_pin_diameter: f64 = LENGTH.row("Largest pin without undercut").under(DESIGN),
        /// The height of the whole part along its axis.
        pub height: f64 = LENGTH.row("Height").under(DESIGN),
        /// The volume of the whole nominal part, in mm³.
        pub volume: f64 = VOLUME.row("Volume").under(DESIGN),
        /// The angle of the first hole from lobe 0, in degrees counter-clockwise. `None` without holes.
        pub hole_angle: Option<f64> = ANGLE.row("First hole, from lobe 0"),
        /// The figures of the whole drive, which are the same on each of its discs.
        pub drive: CycloidDriveFigures = NESTED.without_columns(),
        /// The splined bore, if a designation gives it.
        pub spline_bore: Option<SplineFigures> = NESTED,
        /// The limits of the bore, if it has a fit.
        pub bore_fit: Option<Fit> = NESTED,
        /// The disc's keys, with their defaults filled in.
        pub definition: KeyValues,
        #[serde(skip)]
        material: Option<Material>,
    }
}

const NO_PLAY: &str = "with no backlash; play puts the load on fewer pins";

figures! {
    /// The figures of a cycloidal drive, whose ring is held and whose crank is the input. The forces are
    /// in N on the worst disc, with the service factor.
    pub struct CycloidDriveFigures {
        /// The crank's turns for one of the output's. It is negative, since they turn opposite ways.
        pub ratio: f64 = RATIO.row("Ratio"),
        /// The number of discs.
        pub discs: u32 = PLAIN.row("Discs"),
        /// The diameter of the pins that fit the first circle of holes, in mm.
        pub output_pin_diameter: Option<f64> = LENGTH.row("Output pins"),
        /// The coefficient of friction that the efficiencies rest on.
        pub friction: f64 = PLAIN.row("Coefficient of friction"),
        /// The share of the power that reaches the output, if the discs slide on all their pins.
        pub efficiency: f64 = SHARE.row("Efficiency").noted("sliding on the pins; no bearings"),
        /// The efficiency if the output drives, which is 0 if friction locks the drive.
        pub back_efficiency: f64 = SHARE.row("Efficiency if the output drives"),
        /// The output's speed in rpm, if the drive has a speed.
        pub output_speed: Option<f64> = SPEED.row("Output speed"),
        /// The output's torque in N·m, after the losses and without the service factor.
        pub output_torque: Option<f64> = TORQUE.row("Output torque").noted(AFTER_LOSSES),
        /// The greatest force on a pin of the ring.
        pub ring_pin_force: Option<f64> = FORCE.row("Force on a ring pin").noted(NO_PLAY),
        /// The greatest force on a pin of the output, if there are three or more.
        pub output_pin_force: Option<f64> = FORCE.row("Force on an output pin"),
        /// The greatest load on the bearing between a disc and the crank, if there are such pins.
        pub crank_bearing_load: Option<f64> = FORCE.row("Load on a crank bearing"),
        #[serde(skip)]
        has_output: bool,
    }
}

impl CycloidDriveFigures {
    /// `gearing` holds the number of lobes and that of the discs, and `pin` is the output pins' diameter.
    pub(super) fn new(
        (lobes, discs): (u32, usize),
        pin: Option<f64>,
        forces: DiscForces,
        friction: f64,
        load: &DutyKeys,
    ) -> Self {
        let (duty, efficiency) = (Duty::of(load), forces.efficiency(friction));
        let crank_bearing_load =
            (duty.torque).and_then(|torque| forces.bearing_load(torque, lobes, discs));
        let (lobes, share) = (f64::from(lobes), worst_share(discs));
        let on_a_disc = duty
            .torque
            .map(|torque| 1e3 * torque * lobes * efficiency * share);
        Self {
            ratio: -lobes,
            discs: discs as u32,
            output_pin_diameter: pin,
            friction,
            efficiency,
            back_efficiency: forces.back_efficiency(friction),
            output_speed: duty.speed.map(|speed| speed / lobes),
            output_torque: duty
                .nominal_torque()
                .map(|torque| torque * lobes * efficiency),
            ring_pin_force: on_a_disc.map(|torque| torque * forces.ring_pin),
            output_pin_force: on_a_disc
                .zip(forces.output_pin)
                .map(|(torque, force)| torque * force),
            crank_bearing_load,
            has_output: forces.output_pin.is_some(),
        }
    }
}

impl Figures for CycloidDriveFigures {
    fn heading(&self) -> (Section, &'static str) {
        (Section::Cycloids, "cycloidal drive")
    }

    fn summary(&self) -> String {
        format!(
            "Cycloidal drive, {} discs, ratio {}",
            self.discs, self.ratio
        )
    }

    fn tables(&self, units: Units) -> Vec<Table> {
        let mut table = Table::of("Drive", self, units);
        table.add(
            "Strength",
            self.output_torque.map(|_| "not rated".to_owned()),
        );
        if !self.has_output {
            let remark = "the efficiencies leave out the output's pins, which need three or more holes that \
                          are wider than twice the eccentricity";
            table.remarks.push(remark.to_owned());
        }
        vec![table]
    }
}

impl CycloidFigures {
    pub(super) fn new(
        disc: &Disc,
        stated: &CycloidSpec,
        body: &Body,
        drive: &CycloidDriveFigures,
        material: Option<Material>,
    ) -> Self {
        let resolved = [("backlash", disc.plan.backlash.to_value())];
        Self {
            teeth: disc.lobes(),
            tip_diameter: 2.0 * disc.tip_radius(),
            root_diameter: 2.0 * disc.root_radius(),
            max_pin_diameter: 2.0 * disc.least_curvature_radius(),
            height: body.height(),
            volume: volume(&body.shape()),
            hole_angle: body.hole_circles().first().map(|holes| holes.angle),
            drive: drive.clone(),
            material,
            spline_bore: body.spline().and_then(SplineFigures::new),
            bore_fit: body.connection().fit.clone(),
            definition: KeyValues::resolved(stated.clone(), &resolved),
        }
    }

    fn dimensions(&self, units: Units) -> Table {
        let mut table = Table::of("Dimensions", self, units);
        table.add("Ratio, with the pins held", self.teeth.to_string());
        table
    }
}

impl Figures for CycloidFigures {
    fn heading(&self) -> (Section, &'static str) {
        (Section::Gears, "cycloidal disc")
    }

    fn tables(&self, units: Units) -> Vec<Table> {
        let mut tables = vec![
            Table::of_keys(&self.definition, units),
            self.dimensions(units),
        ];
        self.add_rows(&mut tables[1], DESIGN, units);
        tables.extend(bore_table(self.spline_bore.as_ref(), units));
        if self.drive.discs == 1 {
            tables.extend(self.drive.tables(units));
        }
        tables
    }

    fn add_to_drawing(&self, name: &str, drawing: &mut DrawingData<'_>) {
        if name == drawing.part {
            drawing.material = self
                .material
                .map_or(String::new(), |material| material.name());
            drawing.quality.metal = self.material.as_ref().and_then(Metal::of);
            drawing.describe(
                self.noun(),
                &self.definition,
                self.dimensions(drawing.units),
            );
            if let Some(table) = drawing.tables.last_mut().filter(|_| self.drive.discs > 1) {
                let remark = "Mark the part's name at lobe 0, on the face opposite B.";
                table.remarks.push(remark.to_owned());
            }
        }
    }
}
