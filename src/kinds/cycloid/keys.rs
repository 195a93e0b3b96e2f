//! The keys of a cycloidal drive.

use crate::keys::key::Unit::{Count, Length, Plain};
use crate::keys::{Form, Keys, Units, groups, keys, number};
use crate::spec::{
    BodyKeys, CutoutKeys, DutyKeys, POWER, SERVICE_FACTOR, SPEED, TORQUE, body_setters,
    cutout_setters,
};
use crate::standards::MaterialSpec;

pub const MOST_DISCS: usize = 4;

groups! {
    /// The discs of a cycloidal drive, and the load on its crank. Setters have the design keys' names and units.
    ///
    /// ```
    /// let disc = gearcut::CycloidSpec::new(12, 70.0, 6.0, 1.8, 8.0).bore(22.0);
    /// let design = gearcut::Design::builder().cycloid("disc", disc).build()?;
    /// assert_eq!(design.check().cycloid("disc").map(|disc| disc.teeth), Some(11));
    /// # Ok::<(), gearcut::Error>(())
    /// ```
    pub struct CycloidSpec {
        own: CycloidKeys,
        body: BodyKeys,
        cutouts: CutoutKeys,
        load: CycloidLoad,
    }
}

keys! {
    pub struct CycloidKeys in [CycloidSpec.own] {
        /// In the ring; the disc has one lobe fewer
        pins: u32 = number(Count, 4.0, 500.0).required().under("Disc");
        /// The diameter through the pins' centres, mm
        pin_circle: f64 = number(Length, 1.0, 1e4).required();
        /// Of each pin, mm
        pin_diameter: f64 = number(Length, 0.05, 1e3).required();
        /// From the ring's axis to the disc's, mm
        eccentricity: f64 = number(Length, 0.02, 1e3).required();
        /// The disc's thickness, mm
        face_width: f64 = number(Length, 0.01, 1e4).required();
        /// Added to the pins' diameter for the cut, mm
        backlash: f64 = number(Length, 0.0, 200.0).optional();
        /// How many discs share the load, at equal angles of the crank
        discs: u32 = number(Count, 1.0, MOST_DISCS as f64).or_default("1");
        /// A built-in name, or your own limits in MPa
        material: MaterialSpec as impl Into<MaterialSpec> = MaterialSpec::FORM.optional();
        /// The coefficient of friction on the pins
        friction: f64 = number(Plain, 0.001, 1.0).or_default("0.06, or 0.3 on a plastic");
        /// The part exists already, so no cure changes it
        locked: bool = Form::Flag.optional();
    }
}

keys! {
    pub struct CycloidLoad in [CycloidSpec.load] {
        /// On the crank, N·m
        torque: f64 = TORQUE.optional().under("Load");
        /// In place of the torque, kW
        power: f64 = POWER.optional();
        /// Of the crank, rpm
        speed: f64 = SPEED.optional();
        /// Multiplies the load
        service_factor: f64 = SERVICE_FACTOR.or_default("1");
    }
}

impl CycloidLoad {
    /// Returns those keys of a `load` that a cycloid has.
    pub fn of(load: &DutyKeys) -> Self {
        Self {
            torque: load.torque,
            power: load.power,
            speed: load.speed,
            service_factor: load.service_factor,
        }
    }
}

body_setters!(CycloidSpec.body);
cutout_setters!(CycloidSpec.cutouts);

impl CycloidSpec {
    /// A disc for a ring of `pins`. The sizes are in mm, and `pin_circle` is a diameter.
    pub fn new(
        pins: u32,
        pin_circle: f64,
        pin_diameter: f64,
        eccentricity: f64,
        face_width: f64,
    ) -> Self {
        Self::empty()
            .pins(pins)
            .pin_circle(pin_circle)
            .pin_diameter(pin_diameter)
            .eccentricity(eccentricity)
            .face_width(face_width)
    }

    pub(super) fn discs_count(&self) -> usize {
        self.own.discs.map_or(1, |discs| discs as usize)
    }
}

/// Lengths are in mm.
#[derive(Clone, Copy, Debug)]
pub struct CycloidPlan {
    pub units: Units,
    pub pins: u32,
    pub pin_circle: f64,
    pub pin_diameter: f64,
    pub eccentricity: f64,
    pub face_width: f64,
    pub backlash: f64,
}
