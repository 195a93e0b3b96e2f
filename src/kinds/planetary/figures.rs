//! A planetary set's figures.

use super::element::PlanetarySet;
use super::geometry::heading;
use super::keys::{GEAR_KEYS, PlanetaryMember};
use crate::base::words::{ratio, round_to};
use crate::keys::Units;
use crate::kinds::pair::PairFigures;
use crate::kinds::pair::rows::{AFTER_LOSSES, load_tables, mesh_table};
use crate::mating::interference::Interference;
use crate::mechanism::Link;
use crate::model::{Figures, NamedMesh, Section};
use crate::spec::Duty;
use crate::tables::{KeyValues, Table, figures};

const TIMING: &str = "counter-clockwise from straight away from the sun, seen from above";

figures! {
    /// The figures of a planetary set.
    pub struct PlanetaryFigures {
        /// The input's turns for one of the output's. It is negative if they turn opposite ways.
        pub ratio: f64 = RATIO.row("Ratio"),
        /// The member that is driven.
        pub input: PlanetaryMember,
        /// The member that drives the load. In a split-ring set that is the second ring.
        pub output: PlanetaryMember,
        /// The member that stands still.
        pub held: PlanetaryMember,
        /// The number of planets.
        pub planets: u32 = PLAIN.row("Planets"),
        /// The distance from the sun's axis to a planet's, in mm.
        pub center_distance: f64 = LENGTH,
        /// The gap between the tip circles of neighbouring planets, in mm. `None` with one planet.
        pub planet_clearance: Option<f64> = LENGTH.row("Clearance between planets"),
        /// The ratio with each member held. Those of a split-ring set leave out its output ring.
        pub ratios: Ratios = NESTED,
        /// Where each planet stands, in degrees counter-clockwise from +X.
        pub planet_angles: Vec<f64> = ANGLE.row("Planets stand at"),
        /// Each planet's turn about its own axis as placed, in degrees counter-clockwise from 0 to 360.
        pub planet_phases: Vec<f64> = ANGLE.row("Turn of each planet to mesh"),
        /// The part of each planet, if the planets have two gears.
        pub planet_parts: Option<Vec<String>> = PLAIN.row("Part of each planet"),
        /// Where the timing mark of each such planet must point as it is put in, in degrees
        /// counter-clockwise from straight away from the sun.
        pub timing_angles: Option<Vec<f64>> = ANGLE.row("Each planet's mark points").noted(TIMING),
        /// The kinds of interference that were found in any mesh, each once.
        pub interference: Vec<Interference>,
        /// The output's speed in rpm, if the set has a speed.
        pub output_speed: Option<f64> = SPEED.row("Output speed"),
        /// The output's torque in N·m, after the losses and without the service factor.
        pub output_torque: Option<f64> = TORQUE.row("Output torque").noted(AFTER_LOSSES),
        /// The efficiency of the meshes from the input to the output, if the set has a load or is a
        /// split-ring set. It counts the power that circulates between the rings.
        pub efficiency: Option<f64> = SHARE.row("Efficiency"),
        /// The efficiency if the output drives, which is 0 if friction locks the set.
        pub back_efficiency: Option<f64> = SHARE.row("Efficiency if the output drives"),
        /// Whether friction keeps the output from driving the input.
        pub self_locking: bool,
        /// The mesh of the sun with a planet. Its forces are one planet's equal share, and its speeds
        /// are against the carrier.
        pub sun_planet: PairFigures,
        /// The mesh of a planet with the ring, whose forces and speeds are meant in the same way.
        pub planet_ring: PairFigures,
        /// The mesh of a planet's second gear with the output ring of a split-ring set.
        pub planet_output_ring: Option<PairFigures>,
        /// The set's keys, with their defaults filled in.
        pub definition: KeyValues,
        #[serde(skip)]
        is_friction_assumed: bool,
    }
}

figures! {
    /// The input's turns for one of the output's, with one member held. A negative ratio reverses.
    #[derive(Copy)]
    pub struct Ratios {
        /// The sun's turns for one of the carrier's. With plain planets it is 1 + ring teeth / sun teeth.
        pub ring_fixed: f64 = RATIO.row("Sun to carrier, ring held"),
        /// The ring's turns for one of the carrier's. With plain planets it is 1 + sun teeth / ring teeth.
        pub sun_fixed: f64 = RATIO.row("Ring to carrier, sun held"),
        /// The sun's turns for one of the ring's. With plain planets it is −ring teeth / sun teeth.
        pub carrier_fixed: f64 = RATIO.row("Sun to ring, carrier held"),
    }
}

impl PlanetaryFigures {
    /// `meshes` are the figures of the set's meshes, from the sun's on.
    pub(super) fn new(element: &PlanetarySet, meshes: Vec<PairFigures>) -> Self {
        let (set, drive, timings) = (&element.geometry, &element.drive, &element.timings);
        let of_meshes = meshes.iter().flat_map(|mesh| mesh.interference.clone());
        let mut interference: Vec<Interference> = of_meshes.collect();
        interference.sort();
        interference.dedup();
        let (sun, ring, carrier) = (drive.sun, drive.rings[0], drive.carrier);
        let member = |link: Link| match link {
            _ if link == sun => PlanetaryMember::Sun,
            _ if link == carrier => PlanetaryMember::Carrier,
            _ => PlanetaryMember::Ring,
        };
        let (duty, loss, gearing) = (
            Duty::of(&element.stated.load),
            element.loss(),
            drive.ratio().abs(),
        );
        let backward = drive.backward(&element.efficiencies()).efficiency;
        let has_losses = duty.torque.is_some() || set.output.is_some();
        let is_timed = element.gears.second_planet().is_some();
        let parts = element
            .planets()
            .iter()
            .map(|copy| copy.part.name().to_owned());
        let marks = timings
            .iter()
            .map(|timing| round_to(timing.mark().to_degrees(), 9));
        let phases = timings
            .iter()
            .map(|timing| heading(timing.pose).to_degrees().rem_euclid(360.0));
        Self {
            ratio: round_to(drive.ratio(), 12),
            input: member(drive.ends[0]),
            output: member(drive.ends[1]),
            held: member(drive.held),
            planets: set.planets,
            center_distance: set.inner.distance,
            planet_clearance: set.planet_clearance(),
            ratios: Ratios {
                ring_fixed: drive.ratio_with(ring, sun, carrier),
                sun_fixed: drive.ratio_with(sun, ring, carrier),
                carrier_fixed: drive.ratio_with(carrier, sun, ring),
            },
            planet_angles: set
                .shares()
                .map(|share| round_to(360.0 * share, 12))
                .collect(),
            planet_phases: phases.collect(),
            planet_parts: is_timed.then(|| parts.collect()),
            timing_angles: is_timed.then(|| marks.collect()),
            interference,
            output_speed: duty.speed.map(|speed| speed / gearing),
            output_torque: duty
                .nominal_torque()
                .map(|torque| torque * gearing * loss.efficiency),
            efficiency: has_losses.then_some(loss.efficiency),
            back_efficiency: has_losses.then_some(backward.max(0.0)),
            self_locking: backward <= 0.0,
            sun_planet: meshes[0].clone(),
            planet_ring: meshes[1].clone(),
            planet_output_ring: meshes.get(2).cloned(),
            definition: KeyValues::of(&element.stated),
            is_friction_assumed: loss.is_assumed,
        }
    }

    /// Each mesh with its name in the JSON and its title, from the sun's on.
    pub(super) fn each_pair(
        &self,
    ) -> impl Iterator<Item = (&'static str, &'static str, &PairFigures)> {
        let output = self.planet_output_ring.as_ref();
        let usual = [
            ("sun_planet", "Sun and planet", &self.sun_planet),
            ("planet_ring", "Planet and ring", &self.planet_ring),
        ];
        let output = output.map(|mesh| ("planet_output_ring", "Planet and output ring", mesh));
        usual.into_iter().chain(output)
    }
}

impl Figures for PlanetaryFigures {
    fn heading(&self) -> (Section, &'static str) {
        (Section::Planetary, "planetary")
    }

    fn summary(&self) -> String {
        let (planets, turns) = (self.planets, ratio(self.ratio));
        let held = match self.held {
            _ if self.planet_output_ring.is_some() => {
                return format!("Split-ring set, {planets} planets, ratio {turns}");
            }
            PlanetaryMember::Sun => "sun",
            PlanetaryMember::Carrier => "carrier",
            PlanetaryMember::Ring => "ring",
        };
        format!("Planetary set, {planets} planets, ratio {turns} with the {held} held")
    }

    fn tables(&self, units: Units) -> Vec<Table> {
        let mut table = Table::of("Set", self, units);
        if self.planet_output_ring.is_none() {
            table.add_figures(&self.ratios, units);
        }
        let has_no_row =
            |key: &str| !GEAR_KEYS.contains(&key) && !["planets", "carrier"].contains(&key);
        table.add_keys(&self.definition, has_no_row, units);
        if self.efficiency.is_some() && self.is_friction_assumed {
            let remark = "the efficiency rests on an assumed coefficient of friction";
            table.remarks.push(remark.to_owned());
        }
        let mut tables = vec![table];
        for (_, title, pair) in self.each_pair() {
            tables.push(mesh_table(title, pair, units));
            let loaded = pair.loading.iter().flat_map(|_| load_tables(pair, units));
            tables.extend(loaded.map(|table| table.within(title)));
        }
        tables
    }

    fn meshes(&self) -> Vec<NamedMesh<'_>> {
        let mut meshes = Vec::new();
        for (field, title, figures) in self.each_pair() {
            meshes.push(NamedMesh {
                field,
                title,
                figures,
            });
        }
        meshes
    }
}
