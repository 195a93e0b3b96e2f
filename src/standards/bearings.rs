//! The sizes and load ratings of rolling bearings, and the sizes of the grooves for DIN 471's rings.
//!
//! Each rating is the lesser of NSK's and Koyo's. The sizes are those of ISO 15 and ISO 355.

use crate::base::words::round_to;

/// A bearing's outer sizes in mm, and its load ratings in N.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bearing {
    pub bore: f64,
    pub outside: f64,
    /// The width of the inner ring.
    pub width: f64,
    /// The dynamic load rating C.
    pub dynamic_rating: f64,
    /// The static load rating C0.
    pub static_rating: f64,
    pub rolling: Rolling,
}

/// What rolls in a bearing, with the factors that say how it takes thrust.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rolling {
    /// The balls of a deep-groove bearing.
    Balls { f0: f64 },
    Tapered {
        e: f64,
        y: f64,
        /// How far the cup stands out beyond the cone, in mm.
        overhang: f64,
        /// The distance from the cup's back face to where the load acts on the axis, in mm.
        load_centre: f64,
    },
}

/// The series of ball bearings that `BALLS` has a column for.
const SERIES: [&str; 4] = ["68", "60", "62", "63"];

/// A ball bearing's outside diameter and width, its C and C0 in kN, and its f0.
type BallRow = (u8, u8, f64, f64, f64);

/// The deep-groove ball bearings of each bore code from 00 to 20.
#[rustfmt::skip]
const BALLS: [[BallRow; 4]; 21] = [
    [(19, 5, 1.7, 0.84, 14.8), (26, 8, 4.55, 1.95, 12.3), (30, 9, 5.1, 2.39, 13.2), (35, 11, 8.1, 3.45, 11.2)],
    [(21, 5, 1.9, 1.04, 15.3), (28, 8, 5.1, 2.37, 13.2), (32, 10, 6.8, 3.05, 12.3), (37, 12, 9.7, 4.2, 11.1)],
    [(24, 5, 2.07, 1.25, 15.8), (32, 9, 5.6, 2.83, 13.9), (35, 11, 7.65, 3.75, 13.2), (42, 13, 11.4, 5.45, 12.3)],
    [(26, 5, 2.6, 1.55, 15.7), (35, 10, 6.0, 3.25, 14.4), (40, 12, 9.55, 4.8, 13.2), (47, 14, 13.6, 6.65, 12.4)],
    [(32, 7, 4.0, 2.45, 15.5), (42, 12, 9.4, 5.0, 13.9), (47, 14, 12.8, 6.6, 13.2), (52, 15, 15.9, 7.85, 12.3)],
    [(37, 7, 4.3, 2.95, 16.0), (47, 12, 10.1, 5.85, 14.5), (52, 15, 14.0, 7.85, 13.9), (62, 17, 20.6, 11.2, 13.2)],
    [(42, 7, 4.55, 3.4, 16.4), (55, 13, 13.2, 8.25, 14.7), (62, 16, 19.5, 11.3, 13.9), (72, 19, 26.7, 15.0, 13.3)],
    [(47, 7, 4.75, 3.85, 16.5), (62, 14, 15.9, 10.3, 14.9), (72, 17, 25.7, 15.3, 13.9), (80, 21, 33.4, 19.2, 13.2)],
    [(52, 7, 4.95, 4.2, 16.3), (68, 15, 16.7, 11.5, 15.2), (80, 18, 29.1, 17.8, 14.0), (90, 23, 40.5, 24.0, 13.2)],
    [(58, 7, 6.2, 5.4, 16.3), (75, 16, 20.9, 15.1, 15.3), (85, 19, 31.5, 20.3, 14.0), (100, 25, 48.9, 29.5, 13.3)],
    [(65, 7, 6.4, 6.1, 16.1), (80, 16, 21.8, 16.6, 15.6), (90, 20, 35.0, 23.2, 14.4), (110, 27, 62.0, 38.3, 13.2)],
    [(72, 9, 8.8, 8.1, 16.2), (90, 18, 28.3, 21.2, 15.3), (100, 21, 43.4, 29.3, 14.4), (120, 29, 71.5, 44.5, 13.2)],
    [(78, 10, 11.5, 10.6, 16.3), (95, 18, 29.4, 23.2, 15.6), (110, 22, 52.4, 36.0, 14.4), (130, 31, 81.9, 52.0, 13.2)],
    [(85, 10, 11.9, 11.5, 16.2), (100, 18, 30.5, 25.2, 15.8), (120, 23, 57.2, 40.0, 14.4), (140, 33, 92.5, 59.9, 13.2)],
    [(90, 10, 12.1, 11.9, 16.1), (110, 20, 38.0, 30.9, 15.6), (125, 24, 62.0, 44.0, 14.5), (150, 35, 104.0, 68.0, 13.2)],
    [(95, 10, 12.5, 12.9, 16.0), (115, 20, 39.5, 33.5, 15.8), (130, 25, 66.0, 48.3, 14.5), (160, 37, 113.0, 77.0, 13.2)],
    [(100, 10, 12.7, 13.3, 16.0), (125, 22, 47.5, 39.8, 15.6), (140, 26, 72.5, 53.0, 14.6), (170, 39, 123.0, 86.5, 13.3)],
    [(110, 13, 18.7, 19.0, 16.2), (130, 22, 49.5, 43.0, 15.8), (150, 28, 84.0, 61.9, 14.5), (180, 41, 133.0, 96.8, 13.3)],
    [(115, 13, 19.0, 19.7, 16.1), (140, 24, 58.0, 49.7, 15.6), (160, 30, 96.0, 71.5, 14.5), (190, 43, 143.0, 107.0, 13.3)],
    [(120, 13, 19.3, 22.0, 17.2), (145, 24, 60.4, 53.9, 15.8), (170, 32, 109.0, 81.9, 14.4), (200, 45, 153.0, 119.0, 13.3)],
    [(125, 13, 19.6, 21.2, 16.0), (150, 24, 60.0, 54.0, 15.9), (180, 34, 122.0, 93.0, 14.4), (215, 47, 173.0, 141.0, 13.2)],
];

/// Miniature ball bearings: the name, the bore, the outside diameter, the width, C and C0 in kN, and f0.
/// Each has its width with shields, as it is mostly sold.
#[rustfmt::skip]
const MINIATURES: [(&str, [f64; 6]); 33] = [
    ("683", [3.0, 7.0, 3.0, 0.31, 0.11, 13.7]), ("693", [3.0, 8.0, 4.0, 0.55, 0.17, 11.5]),
    ("623", [3.0, 10.0, 4.0, 0.63, 0.218, 12.8]), ("MR74", [4.0, 7.0, 2.5, 0.255, 0.107, 15.1]),
    ("MR84", [4.0, 8.0, 3.0, 0.395, 0.139, 14.6]), ("684", [4.0, 9.0, 4.0, 0.64, 0.225, 12.8]),
    ("694", [4.0, 11.0, 4.0, 0.96, 0.345, 12.4]), ("604", [4.0, 12.0, 4.0, 0.96, 0.345, 12.4]),
    ("624", [4.0, 13.0, 5.0, 1.3, 0.485, 12.3]), ("MR85", [5.0, 8.0, 2.5, 0.26, 0.12, 15.7]),
    ("MR95", [5.0, 9.0, 3.0, 0.43, 0.168, 15.3]), ("MR105", [5.0, 10.0, 4.0, 0.43, 0.168, 14.8]),
    ("685", [5.0, 11.0, 5.0, 0.715, 0.281, 12.8]), ("695", [5.0, 13.0, 4.0, 1.08, 0.43, 12.3]),
    ("605", [5.0, 14.0, 5.0, 1.3, 0.48, 12.3]), ("625", [5.0, 16.0, 5.0, 1.73, 0.67, 12.4]),
    ("MR106", [6.0, 10.0, 3.0, 0.495, 0.218, 15.7]), ("MR126", [6.0, 12.0, 4.0, 0.71, 0.29, 14.5]),
    ("686", [6.0, 13.0, 5.0, 1.08, 0.44, 13.7]), ("696", [6.0, 15.0, 5.0, 1.73, 0.67, 12.4]),
    ("606", [6.0, 17.0, 6.0, 1.95, 0.74, 12.2]), ("626", [6.0, 19.0, 6.0, 2.34, 0.885, 12.3]),
    ("687", [7.0, 14.0, 5.0, 1.15, 0.51, 14.2]), ("607", [7.0, 19.0, 6.0, 2.34, 0.885, 12.3]),
    ("627", [7.0, 22.0, 7.0, 3.3, 1.35, 12.4]), ("MR128", [8.0, 12.0, 3.5, 0.545, 0.274, 16.4]),
    ("MR148", [8.0, 14.0, 4.0, 0.82, 0.385, 15.3]), ("688", [8.0, 16.0, 5.0, 1.6, 0.71, 14.0]),
    ("698", [8.0, 19.0, 6.0, 2.24, 0.91, 12.9]), ("608", [8.0, 22.0, 7.0, 3.3, 1.35, 12.4]),
    ("628", [8.0, 24.0, 8.0, 3.35, 1.4, 12.8]), ("609", [9.0, 24.0, 7.0, 3.35, 1.4, 12.8]),
    ("629", [9.0, 26.0, 8.0, 4.55, 1.95, 12.4]),
];

/// Tapered roller bearings: the name, the bore, the outside diameter, the cone's width and the whole width,
/// C and C0 in kN, e, Y, and the load centre.
#[rustfmt::skip]
const TAPERED: [(&str, [f64; 9]); 8] = [
    ("30203", [17.0, 40.0, 12.0, 13.25, 20.1, 19.9, 0.35, 1.7, 9.7]),
    ("30204", [20.0, 47.0, 14.0, 15.25, 27.0, 27.2, 0.35, 1.7, 11.0]),
    ("30205", [25.0, 52.0, 15.0, 16.25, 31.5, 33.7, 0.37, 1.6, 12.7]),
    ("30206", [30.0, 62.0, 16.0, 17.25, 41.5, 44.8, 0.37, 1.6, 13.9]),
    ("30207", [35.0, 72.0, 17.0, 18.25, 54.0, 59.5, 0.37, 1.6, 15.0]),
    ("30208", [40.0, 80.0, 18.0, 19.75, 62.9, 69.2, 0.37, 1.6, 16.6]),
    ("30209", [45.0, 85.0, 19.0, 20.75, 67.2, 77.4, 0.41, 1.5, 18.3]),
    ("30210", [50.0, 90.0, 20.0, 21.75, 76.0, 91.5, 0.42, 1.4, 19.6]),
];

/// Returns the bore of each size of ball bearing in mm, from the smallest up.
pub fn bores() -> impl Iterator<Item = f64> + Clone {
    (3..10).map(f64::from).chain((0..=20).map(bore_of_code))
}

fn bore_of_code(code: u8) -> f64 {
    f64::from(
        [10, 12, 15, 17]
            .get(usize::from(code))
            .copied()
            .unwrap_or(5 * code),
    )
}

/// The bearings that are known, in words.
pub const KNOWN_BEARINGS: &str = "6000 to 6020, 6200 to 6220, 6300 to 6320, 6800 to 6820, 30203 to 30210, \
                                  or a miniature such as 608, 625 or MR105";

impl Bearing {
    /// Returns the bearing of this `name`. The marks of its seals and its clearance may follow its
    /// number. Any other ending might mean another bore, and so gives `None`.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.trim().to_ascii_uppercase();
        let letters = if name.starts_with("MR") { 2 } else { 0 };
        let digits = name[letters..].bytes().take_while(u8::is_ascii_digit);
        let number = &name[..letters + digits.count()];
        if !is_plain_ending(&name[number.len()..]) {
            return None;
        }
        if let Some((_, row)) = TAPERED.iter().find(|(known, _)| *known == number) {
            let [
                bore,
                outside,
                width,
                whole,
                dynamic,
                at_rest,
                e,
                y,
                load_centre,
            ] = *row;
            return Some(Self {
                rolling: Rolling::Tapered {
                    e,
                    y,
                    overhang: whole - width,
                    load_centre,
                },
                ..Self::of_balls([bore, outside, width, dynamic, at_rest, 0.0])
            });
        }
        let listed = MINIATURES.iter().find(|(known, _)| *known == number);
        listed
            .map(|row| row.1)
            .or_else(|| ball_row(number))
            .map(Self::of_balls)
    }

    fn of_balls([bore, outside, width, dynamic, at_rest, f0]: [f64; 6]) -> Self {
        Self {
            bore,
            outside,
            width,
            dynamic_rating: round_to(1e3 * dynamic, 6),
            static_rating: round_to(1e3 * at_rest, 6),
            rolling: Rolling::Balls { f0 },
        }
    }

    /// Returns the name of the bearing of a `series`, such as `62`, that has this `bore`. Under 10 mm it is
    /// the miniature of that series, or else the strongest of that bore.
    pub fn name_in(series: &str, bore: f64) -> Option<String> {
        let name = match (0..=20).find(|&code| bore_of_code(code) == bore) {
            Some(code) => format!("{series}{code:02}"),
            None => format!("{series}{bore}"),
        };
        let strongest = MINIATURES
            .iter()
            .rfind(|(_, row)| row[0] == bore && series != "302");
        let is_known = Self::named(&name).is_some_and(|bearing| bearing.bore == bore);
        is_known
            .then_some(name)
            .or(strongest.map(|(name, _)| (*name).to_owned()))
    }

    /// Returns the lightest series whose bearing of this bore is at least as strong.
    pub fn series(&self) -> &'static str {
        let is_as_strong = |series: &&str| {
            let other = Self::name_in(series, self.bore).and_then(|name| Self::named(&name));
            other.is_some_and(|other| other.dynamic_rating >= self.dynamic_rating)
        };
        if self.is_tapered() {
            "302"
        } else {
            SERIES.into_iter().find(is_as_strong).unwrap_or("63")
        }
    }

    pub fn is_tapered(&self) -> bool {
        matches!(self.rolling, Rolling::Tapered { .. })
    }

    /// Returns the most thrust that its makers advise, in N. Small and light ball bearings take less.
    pub fn most_thrust(&self) -> f64 {
        match self.series() {
            "302" => f64::INFINITY,
            series if ["68", "60"].contains(&series) || self.bore <= 12.0 => {
                self.static_rating / 4.0
            }
            _ => self.static_rating / 2.0,
        }
    }

    /// Returns the load in N under which its balls or rollers may skid.
    pub fn least_load(&self) -> f64 {
        self.dynamic_rating * if self.is_tapered() { 0.02 } else { 0.01 }
    }

    /// Returns a radius of the shoulder's fillet that clears the corner of the inner ring. The corner
    /// grows with the height of the bearing's section, and this takes the least of each height.
    pub fn largest_fillet(&self) -> f64 {
        match (self.outside - self.bore) / 2.0 {
            ..=2.5 => 0.08,
            ..=4.5 => 0.15,
            ..=9.5 => 0.3,
            ..=12.5 => 0.6,
            _ => 1.0,
        }
    }

    /// Returns the least diameter of a shoulder that gives the inner ring a flat face to stand against.
    /// Catalogues list it for each bearing, and this follows them by the height of the section.
    pub fn least_shoulder(&self) -> f64 {
        let height = match (self.outside - self.bore) / 2.0 {
            ..=9.5 => 1.5,
            ..=16.0 => 2.5,
            ..=22.5 => 3.5,
            ..=27.5 => 4.0,
            ..=32.5 => 4.5,
            ..=45.0 => 5.5,
            _ => 6.5,
        };
        self.bore + 2.0 * height
    }
}

/// Whether the `ending` of a bearing's name holds only the marks of shields, seals and clearances.
fn is_plain_ending(ending: &str) -> bool {
    #[rustfmt::skip]
    const MARKS: [&str; 17] = [
        "2RS1", "2RSH", "2RSR", "2RS", "2RZ", "2Z", "RS", "Z", "DDU", "LLU", "LLB", "VV", "C2", "C3", "C4", "CN", "CM",
    ];
    let mut rest = ending.trim_start_matches(['-', '/', ' ']);
    while let Some(after) = MARKS.iter().find_map(|mark| rest.strip_prefix(mark)) {
        rest = after.trim_start_matches(['-', '/', ' ']);
    }
    rest.is_empty()
}

/// Returns the row of the ball bearing whose `number` is its series and then its bore code.
fn ball_row(number: &str) -> Option<[f64; 6]> {
    let (series, code) = number.split_at(number.len().checked_sub(2)?);
    let series = if series == "618" { "68" } else { series };
    let code: u8 = code.parse().ok()?;
    let column = SERIES.iter().position(|known| *known == series)?;
    let (outside, width, dynamic, at_rest, f0) = BALLS.get(usize::from(code))?[column];
    Some([
        bore_of_code(code),
        outside.into(),
        width.into(),
        dynamic,
        at_rest,
        f0,
    ])
}

/// The groove for a retaining ring on a shaft, in mm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RingGroove {
    pub diameter: f64,
    pub width: f64,
}

/// DIN 471's grooves: the shaft's diameter, the groove's diameter, and its width.
#[rustfmt::skip]
const GROOVES: [(u8, f64, f64); 45] = [
    (3, 2.8, 0.5), (4, 3.8, 0.5), (5, 4.8, 0.7), (6, 5.7, 0.8), (7, 6.7, 0.9), (8, 7.6, 0.9),
    (9, 8.6, 1.1), (10, 9.6, 1.1), (11, 10.5, 1.1), (12, 11.5, 1.1), (13, 12.4, 1.1), (14, 13.4, 1.1),
    (15, 14.3, 1.1), (16, 15.2, 1.1), (17, 16.2, 1.1), (18, 17.0, 1.3), (19, 18.0, 1.3), (20, 19.0, 1.3),
    (21, 20.0, 1.3), (22, 21.0, 1.3), (24, 22.9, 1.3), (25, 23.9, 1.3), (26, 24.9, 1.3), (28, 26.6, 1.6),
    (30, 28.6, 1.6), (32, 30.3, 1.6), (34, 32.3, 1.6), (35, 33.0, 1.6), (36, 34.0, 1.85), (38, 36.0, 1.85),
    (40, 37.5, 1.85), (42, 39.5, 1.85), (45, 42.5, 1.85), (48, 45.5, 1.85), (50, 47.0, 2.15),
    (55, 52.0, 2.15), (60, 57.0, 2.15), (65, 62.0, 2.65), (70, 67.0, 2.65), (75, 72.0, 2.65),
    (80, 76.5, 2.65), (85, 81.5, 3.15), (90, 86.5, 3.15), (95, 91.5, 3.15), (100, 96.5, 3.15),
];

impl RingGroove {
    /// The thickness of the groove's ring, in mm.
    pub fn ring_thickness(self) -> f64 {
        round_to(self.width - if self.width > 2.0 { 0.15 } else { 0.1 }, 9)
    }

    /// Returns the groove on a shaft of this `diameter`, or else the nearest diameter that has one.
    pub fn on(diameter: f64) -> Result<Self, f64> {
        let off = |row: &(u8, f64, f64)| (f64::from(row.0) - diameter).abs();
        let nearer = |best, row| if off(&row) < off(&best) { row } else { best };
        let (shaft, groove, width) = GROOVES.into_iter().fold(GROOVES[0], nearer);
        if round_to(diameter, 9) != f64::from(shaft) {
            return Err(shaft.into());
        }
        Ok(Self {
            diameter: groove,
            width,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bearing_is_found_by_any_of_its_names() {
        let sizes = |name| Bearing::named(name).map(|it| [it.bore, it.outside, it.width]);
        assert_eq!(sizes("6206"), Some([30.0, 62.0, 16.0]));
        assert_eq!(sizes("6003-2RS1/C3"), Some([17.0, 35.0, 10.0]));
        assert_eq!(sizes("61805"), sizes("6805"));
        assert_eq!(sizes(" 608zz"), Some([8.0, 22.0, 7.0]));
        assert_eq!(sizes("mr105"), Some([5.0, 10.0, 4.0]));
        for unknown in [
            "", "6", "62", "6221", "6299", "7206", "MR", "é", "6203-3/4", "608/7", "6205K",
        ] {
            assert_eq!(sizes(unknown), None, "{unknown}");
        }
    }
}
