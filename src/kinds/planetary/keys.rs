//! The keys of a planetary set and of its carrier.

use crate::base::error::Problem;
use crate::geometry::body::CarrierPlan;
use crate::keys::{
    Form, Key, Keys, LONGEST, Nested, Review, Unit, choices, groups, joined, keys, number,
};
use crate::spec::{
    BodyKeys, DutyKeys, SlidingKeys, body_setters, load_setters, review_connection, sliding_setters,
};
use crate::standards::{Material, MaterialSpec, review_material};

/// The keys that name a set's gears.
pub const GEAR_KEYS: [&str; 5] = ["sun", "planet", "ring", "second_planet", "output_ring"];

choices! {
    /// One of the three members of a planetary set that turn about its axis.
    pub enum PlanetaryMember {
        /// The sun.
        Sun = "sun",
        /// The carrier of the planets.
        Carrier = "carrier",
        /// The ring.
        Ring = "ring",
    }
}

groups! {
    /// A sun, planets and a ring. Its load is on its input, which by default is the sun, with the ring held.
    /// Setters have the design keys' names and units.
    pub struct PlanetarySpec {
        own: PlanetaryKeys,
        load: DutyKeys,
        sliding: SlidingKeys,
    }
}

keys! {
    pub struct PlanetaryKeys in [PlanetarySpec.own] {
        /// The name of the sun gear
        sun: String as impl Into<String> = Form::Name.required().under("Gears");
        /// The name of the planet gear
        planet: String as impl Into<String> = Form::Name.required();
        /// The name of the ring gear
        ring: String as impl Into<String> = Form::Name.required();
        /// How many planets there are
        planets: u32 = number(Unit::Count, 1.0, 100.0).required();
        /// The name of another gear of the planet's compound, which meshes with the ring or with output_ring
        second_planet: String as impl Into<String> = Form::Name.optional();
        /// The name of a second ring, which is the output of a split-ring set
        output_ring: String as impl Into<String> = Form::Name.optional();
        /// The member that is driven
        input: PlanetaryMember = PlanetaryMember::FORM.or_default("sun");
        /// The member that drives the load; the third is held
        output: PlanetaryMember = PlanetaryMember::FORM.or_default("carrier");
        /// The planet carrier, which becomes the part NAME-carrier
        carrier: CarrierSpec = CarrierSpec::FORM.optional();
        /// The load on the worst planet, over an equal share
        load_sharing: f64 = number(Unit::Plain, 1.0, 100.0).or_default("by the number of planets").under("Load");
    }
}

load_setters!(PlanetarySpec.load);
sliding_setters!(PlanetarySpec.sliding);

impl PlanetarySpec {
    /// The gears of these names, with `planets` copies of the planet.
    pub fn new(
        sun: impl Into<String>,
        planet: impl Into<String>,
        ring: impl Into<String>,
        planets: u32,
    ) -> Self {
        Self::empty()
            .sun(sun)
            .planet(planet)
            .ring(ring)
            .planets(planets)
    }
}

groups! {
    /// A planetary set's carrier: a disc with a hole for each planet's pin.
    pub struct CarrierSpec {
        own: CarrierKeys,
        body: BodyKeys,
    }
}

keys! {
    pub struct CarrierKeys in [CarrierSpec.own] {
        /// The disc's thickness, mm
        thickness: f64 = number(Unit::Length, 0.01, 1e4).required();
        /// The disc's diameter, mm
        diameter: f64 = number(Unit::Length, 0.1, LONGEST).or_default("enough to hold the pins");
        /// A built-in name, or your own limits in MPa
        material: MaterialSpec as impl Into<MaterialSpec> = MaterialSpec::FORM.optional();
        /// The part exists already, so no cure changes it
        locked: bool = Form::Flag.optional();
    }
}

body_setters!(CarrierSpec.body);

impl CarrierSpec {
    const KEYS: [Key; CarrierKeys::KEYS.len() + BodyKeys::KEYS.len()] =
        joined(CarrierKeys::KEYS, BodyKeys::KEYS);
    pub(crate) const FORM: Form = Form::Table(&Self::KEYS);

    /// A plain disc, `thickness` mm thick.
    pub fn new(thickness: f64) -> Self {
        Self::empty().thickness(thickness)
    }
}

impl Nested for CarrierSpec {}

pub fn review_carrier(set: &mut Review<PlanetarySpec>) -> Option<(CarrierPlan, Option<Material>)> {
    let mut review: Review<CarrierSpec> =
        Review::new(set.spec.own.carrier.as_ref()?, &[], set.units);
    let connection = review_connection(&mut review);
    let material = review_material(&mut review, "material");
    let plan = review.finish(|CarrierSpec { own, .. }| {
        let plan = CarrierPlan {
            thickness: own.thickness?,
            diameter: own.diameter,
            connection,
        };
        Some((plan, material))
    });
    let refuse = |problems: Vec<Problem>| {
        for problem in problems {
            set.spoil("carrier", problem.within("carrier"));
        }
    };
    plan.map_err(refuse).ok()
}

/// Checks the keys that choose a set's input and output, and returns those two members.
pub fn review_ends(review: &mut Review<PlanetarySpec>) -> [PlanetaryMember; 2] {
    use PlanetaryMember::{Carrier, Ring, Sun};
    let PlanetaryKeys { input, output, .. } = review.spec.own;
    let is_split = review.is_given("output_ring");
    #[rustfmt::skip]
    review.refuse_clashes(&[
        (!review.is_given("second_planet"), ["output_ring", "second_planet"],
            "needs a second gear on each planet", "add second_planet, which names that gear of the planet's compound"),
        (input == output, ["output", "input"],
            "is the input too", "choose two of \"sun\", \"carrier\" and \"ring\""),
        (is_split && input == Some(Ring), ["input", "output_ring"],
            "is held in a split-ring set", "use \"sun\" or \"carrier\""),
        (is_split && output != Some(Ring), ["output", "output_ring"],
            "cannot be the output of a split-ring set, which is its output_ring", "remove output"),
    ]);
    let input = input.unwrap_or(if output == Some(Sun) { Carrier } else { Sun });
    let usual_output = match input {
        _ if is_split => Ring,
        Carrier => Sun,
        Sun | Ring => Carrier,
    };
    [input, output.unwrap_or(usual_output)]
}
