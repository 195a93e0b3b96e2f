//! The standard keyway for a bore, and the keyseat that goes with it in the shaft.

use super::quality::standard_tolerance;
use crate::base::words::round_to;
use crate::keys::{INCH, Units};

/// DIN 6885's parallel keys, for bores over 6 mm. Each row has the largest bore, the key's width,
/// and the depth in the hub, in mm.
const PARALLEL_KEYS: [(f64, f64, f64); 26] = [
    (8.0, 2.0, 1.0),
    (10.0, 3.0, 1.4),
    (12.0, 4.0, 1.8),
    (17.0, 5.0, 2.3),
    (22.0, 6.0, 2.8),
    (30.0, 8.0, 3.3),
    (38.0, 10.0, 3.3),
    (44.0, 12.0, 3.3),
    (50.0, 14.0, 3.8),
    (58.0, 16.0, 4.3),
    (65.0, 18.0, 4.4),
    (75.0, 20.0, 4.9),
    (85.0, 22.0, 5.4),
    (95.0, 25.0, 5.4),
    (110.0, 28.0, 6.4),
    (130.0, 32.0, 7.4),
    (150.0, 36.0, 8.4),
    (170.0, 40.0, 9.4),
    (200.0, 45.0, 10.4),
    (230.0, 50.0, 11.4),
    (260.0, 56.0, 12.4),
    (290.0, 63.0, 12.4),
    (330.0, 70.0, 14.4),
    (380.0, 80.0, 15.4),
    (440.0, 90.0, 17.4),
    (500.0, 100.0, 19.5),
];

/// ANSI B17.1's square keys, for bores over 5/16 in: the largest bore and the key's side, in
/// inches.
const SQUARE_KEYS: [(f64, f64); 13] = [
    (0.4375, 0.093_75),
    (0.5625, 0.125),
    (0.875, 0.1875),
    (1.25, 0.25),
    (1.375, 0.3125),
    (1.75, 0.375),
    (2.25, 0.5),
    (2.75, 0.625),
    (3.25, 0.75),
    (3.75, 0.875),
    (4.5, 1.0),
    (5.5, 1.25),
    (6.5, 1.5),
];

/// Returns the width of the standard keyway for `bore`, and its depth beyond the bore's radius, or
/// `None` if the standard has none. All lengths are in mm; `units` only chooses the standard.
pub fn standard_keyway(bore: f64, units: Units) -> Option<(f64, f64)> {
    if units == Units::Millimetres {
        let row = PARALLEL_KEYS
            .iter()
            .find(|row| bore > 6.0 && bore <= row.0)?;
        return Some((row.1, row.2));
    }
    let bore = round_to(bore / INCH, 9);
    let &(_, side) = SQUARE_KEYS
        .iter()
        .find(|row| bore > 0.3125 && bore <= row.0)?;
    // Half the key stands above the keyway's edges, which lie the chord's height below the bore's
    // circle. The standard leaves 0.005 in over the key.
    let chord_height = (bore - (bore * bore - side * side).sqrt()) / 2.0;
    let depth = round_to(side / 2.0 - chord_height + 0.005, 4);
    Some((side * INCH, depth * INCH))
}

/// DIN 6885's depth t1 in the shaft, for each row of `PARALLEL_KEYS`.
#[rustfmt::skip]
const SEAT_DEPTHS: [f64; 26] = [
    1.2, 1.8, 2.5, 3.0, 3.5, 4.0, 5.0, 5.0, 5.5, 6.0, 7.0, 7.5, 9.0,
    9.0, 10.0, 11.0, 12.0, 13.0, 15.0, 17.0, 20.0, 20.0, 22.0, 25.0, 28.0, 31.0,
];

/// Returns the depth of the keyseat in a shaft of this `diameter`, whose hub has a keyway of this
/// `width` and `depth`. Unless the key is one of DIN 6885's, it stands as deep in the shaft's side as
/// in the hub's, which is ANSI B17.1's rule.
pub fn keyseat_depth(diameter: f64, [width, depth]: [f64; 2], units: Units) -> f64 {
    let chord_height = (diameter - (diameter * diameter - width * width).sqrt()) / 2.0;
    let mut rows = PARALLEL_KEYS.iter().zip(SEAT_DEPTHS);
    let tabled =
        rows.find(|(row, seat)| (row.1, row.2) == (width, depth) && *seat > 1.5 * chord_height);
    let is_square =
        units == Units::Inches && standard_keyway(diameter, units) == Some((width, depth));
    let side = if is_square {
        width / 2.0
    } else {
        depth + chord_height
    };
    tabled.map_or(units.round_up(side + chord_height), |(_, seat)| seat)
}

/// DIN 6885's height of the key, for each row of `PARALLEL_KEYS`.
#[rustfmt::skip]
const KEY_HEIGHTS: [u8; 26] = [2, 3, 4, 5, 6, 7, 8, 8, 9, 10, 11, 12, 14, 14, 16, 18, 20, 22, 25, 28, 32, 32, 36, 40, 45, 50];

/// Returns the height of the key for a keyseat of this `width` and `depth`, and whether it is one of DIN
/// 6885's. Any other key is square, unless a keyway that reaches only `hub_depth` beyond the bore leaves less.
pub fn key_height([width, depth]: [f64; 2], hub_depth: Option<f64>) -> (f64, bool) {
    /// The gap over a key that is made to fit its hub, as a share of the keyway's depth.
    const CLEAR: f64 = 0.04;
    let mut rows = PARALLEL_KEYS.iter().zip(SEAT_DEPTHS).zip(KEY_HEIGHTS);
    let tabled = rows.find(|((row, seat), _)| (row.1, *seat) == (width, depth));
    let usual = tabled.map_or(width.max(1.25 * depth), |(_, height)| f64::from(height));
    match hub_depth.filter(|&hub_depth| usual > depth + hub_depth) {
        Some(hub_depth) => (depth + (1.0 - CLEAR) * hub_depth, false),
        None => (usual, tabled.is_some()),
    }
}

/// Returns the longest stock length of a parallel key that is no more than `most`, or `most` itself if
/// every one is longer. Both are in mm.
pub fn key_length_within(most: f64, units: Units) -> f64 {
    #[rustfmt::skip]
    const LENGTHS: [u16; 34] = [
        6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56,
        63, 70, 80, 90, 100, 110, 125, 140, 160, 180, 200, 220, 250, 280, 320, 360, 400,
    ];
    if units == Units::Inches {
        return (most * 8.0 / INCH).floor() * INCH / 8.0;
    }
    let mut lengths = LENGTHS.into_iter().map(f64::from);
    lengths
        .rfind(|&length| length <= most)
        .unwrap_or((10.0 * most).floor() / 10.0)
}

/// Returns the least and the greatest width of a hub's keyway, and how much deeper than nominal it
/// may be, all in mm. These are DIN 6885's normal fit, JS9, or the class 1 of ANSI B17.1.
pub fn keyway_limits(width: f64, units: Units) -> ([f64; 2], f64) {
    if units == Units::Inches {
        let wider = match round_to(width / INCH, 9) {
            ..=0.5 => 0.002,
            ..=1.0 => 0.003,
            _ => 0.004,
        };
        return ([width, width + wider * INCH], 0.01 * INCH);
    }
    let half = standard_tolerance(9, width) / 2.0;
    let deeper = match width {
        ..=6.0 => 0.1,
        ..=32.0 => 0.2,
        _ => 0.3,
    };
    ([width - half, width + half], deeper)
}

/// Returns the same limits of a shaft's keyseat. These are DIN 6885's normal fit, N9, or the class 1 of
/// ANSI B17.1.
pub fn keyseat_limits(width: f64, units: Units) -> ([f64; 2], f64) {
    let (in_a_hub, deeper) = keyway_limits(width, units);
    if units == Units::Inches {
        return (in_a_hub, 0.015 * INCH);
    }
    // N9 starts at the nominal size, but 4 µm under it up to 3 mm.
    let most = width - if width <= 3.0 { 0.004 } else { 0.0 };
    ([most - standard_tolerance(9, width), most], deeper)
}

/// Returns the system of units in which a `bore` in mm is a stock size, which is a multiple of 0.5
/// mm or of 1/32 in. Returns `None` if it is one in both systems or in neither.
pub fn system_of(bore: f64) -> Option<Units> {
    /// The most by which a size that was converted by hand is rounded, in mm.
    const ROUNDING: f64 = 0.006;
    let is_multiple_of = |step: f64| (bore - step * (bore / step).round()).abs() <= ROUNDING;
    match (is_multiple_of(0.5), is_multiple_of(INCH / 32.0)) {
        (true, false) => Some(Units::Millimetres),
        (false, true) => Some(Units::Inches),
        _ => None,
    }
}

/// Returns the name of the keyway standard for these `units`, and the range of bores that it
/// covers.
pub fn keyway_standard(units: Units) -> (&'static str, &'static str) {
    match units {
        Units::Millimetres => ("DIN 6885", "over 6 to 500"),
        Units::Inches => ("ANSI B17.1", "over 0.3125 to 6.5"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The standard's depth control value T runs from the keyway's floor to the far wall.
    #[test]
    fn square_keyways_have_the_tabled_depth() {
        for (bore, side, control) in [
            (0.5, 0.125, 0.560),
            (0.875, 0.1875, 0.964),
            (1.0, 0.25, 1.114),
            (2.0, 0.5, 2.223),
        ] {
            let (width, depth) = standard_keyway(bore * INCH, Units::Inches).unwrap();
            assert_eq!(width, side * INCH);
            assert!((bore + depth / INCH - control).abs() <= 0.0005, "{bore}");
        }
    }
}
