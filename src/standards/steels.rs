//! The tensile and yield strengths of the built-in metals, for shafts, keys and hubs.

use super::material::{Casting, Material, Treatment};

/// A steel's strengths in MPa, as DIN 743 takes them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Steel {
    pub tensile: f64,
    pub yielding: f64,
    /// Whether it has a hardened case, which cannot yield without cracking.
    pub is_hardened: bool,
}

/// How a strength falls as the blank gets thicker: its loss for each tenfold, between two diameters in mm.
type Shrinking = (f64, [f64; 2]);

/// The shrinking of the tensile strength and of the yield strength, for each group of steels.
const STRUCTURAL: [Shrinking; 2] = [(0.23, [100.0, 300.0]), (0.26, [32.0, 300.0])];
const TEMPERED: [Shrinking; 2] = [(0.26, [16.0, 300.0]), (0.34, [16.0, 300.0])];
const CASE_HARDENING: [Shrinking; 2] = [(0.41, [16.0, 150.0]); 2];

/// The grades, with their strengths in a thin blank. Each grade after the first of a row has no figures
/// of its own here, and is at least as strong as that one.
#[rustfmt::skip]
const GRADES: [(&[&str], [f64; 2], [Shrinking; 2]); 10] = [
    (&["St50"], [470.0, 295.0], STRUCTURAL),
    (&["St60"], [570.0, 335.0], STRUCTURAL),
    (&["St70"], [670.0, 360.0], STRUCTURAL),
    (&["C45", "Ck45", "37MnSi5", "53MnSi4"], [700.0, 490.0], TEMPERED),
    (&["C60", "34Cr4"], [850.0, 580.0], TEMPERED),
    (&["41Cr4", "35NiCr18"], [1000.0, 800.0], TEMPERED),
    (&["42CrMo4", "40NiCrMo6"], [1100.0, 900.0], TEMPERED),
    (&["C15"], [500.0, 310.0], CASE_HARDENING),
    (&["16MnCr5", "15CrNi6", "18CrNi8", "20NiCrMo2-2"], [1000.0, 695.0], CASE_HARDENING),
    (&["20MnCr5", "18CrNiMo7-6"], [1200.0, 850.0], CASE_HARDENING),
];

impl Steel {
    /// Returns the strengths of a `material` in a blank of this `diameter` in mm, if it is a wrought steel.
    pub fn of(material: &Material, diameter: f64) -> Option<Self> {
        let (_, strengths, group) = GRADES
            .iter()
            .find(|row| row.0.contains(&material.grade()))?;
        Some(Self {
            is_hardened: material.treatment.is_some_and(Treatment::is_hardened),
            ..Self::shrunk(*strengths, *group, diameter)
        })
    }

    /// Returns the steel of a `group` that has these `strengths` in a thin blank, in one of this `diameter`.
    fn shrunk(strengths: [f64; 2], group: [Shrinking; 2], diameter: f64) -> Self {
        let [tensile, yielding] = [0, 1].map(|index| {
            let (loss, [from, to]) = group[index];
            strengths[index] * (1.0 - loss * (diameter.clamp(from, to) / from).log10())
        });
        Self {
            tensile,
            yielding,
            is_hardened: false,
        }
    }
}

/// Returns the pressure in MPa that a `material` bears from a key, on a shaft of this `diameter`. By DIN 6892
/// that is 0.9 of its yield strength, and for a plastic it is the static limit.
pub fn bearable_pressure(material: &Material, diameter: f64) -> Option<f64> {
    if let Some(polymer) = material.polymer() {
        return Some(polymer.static_limit());
    }
    let yielding = match (material.grade(), material.casting()) {
        ("GG-20", _) | (_, Some(Casting::Sand)) => 130.0,
        (_, Some(_)) => 150.0,
        ("GG-25", _) => 165.0,
        ("GS-52", _) => 260.0,
        ("GS-60", _) => 300.0,
        _ => Steel::of(material, diameter)?.yielding,
    };
    Some(0.9 * yielding)
}
