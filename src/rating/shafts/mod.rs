//! The methods that rate a shaft: its bending, its notches by DIN 743, and its bearings by ISO 281 and 76.

pub mod beam;
pub mod bearings;
pub mod din743;

/// Returns the pressure in MPa on the side of a parallel key, by method C of DIN 6892. `torque` is in N·m,
/// `flank` is the key's height above its seat, and `length` that of its straight part.
///
/// The shaft twists more than the hub, so a key bears on no more than 1.3 diameters of its length.
pub fn key_pressure(torque: f64, diameter: f64, flank: f64, length: f64) -> f64 {
    2000.0 * torque / (diameter * flank * length.min(1.3 * diameter))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Shigley's example 7-6 needs a key 0.87 in long, for a safety of 1.5 on 54 ksi.
    #[test]
    fn a_key_has_its_published_pressure() {
        let pressure = key_pressure(4200.0 * 0.112_985, 1.4375 * 25.4, 0.1875 * 25.4, 25.4);
        assert!((1.5 * pressure / 372.3 - 0.87).abs() < 0.005);
    }
}
