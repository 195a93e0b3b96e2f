//! The unit of a figure, by its name.

/// Each unit, with the endings of the names of figures that are in it. The first that fits counts.
#[rustfmt::skip]
const ENDINGS: [(&str, &[&str]); 9] = [
    ("", &["cutter_tip_radius", "diametral_pitch"]),
    ("°", &["angle", "angular_backlash"]),
    ("mm", &[
        "diameter", "radius", "thickness", "width", "length", "height", "depth", "distance",
        "clearance", "backlash", "offset", "pitch", "lead", "module", "travel_per_turn",
        "apex_to_crown", "min", "max", "upper", "lower", "limits", "z",
    ]),
    ("mm³", &["volume"]),
    ("N", &["force"]),
    ("N·m", &["torque"]),
    ("MPa", &["stress", "stress_inner"]),
    ("m/s", &["pitch_line_speed"]),
    ("rpm", &["speed"]),
];

/// The unit of a number in a part's or a set's JSON, by its name. It is empty for counts, ratios
/// and multiples of the module. A rack's speed is in mm/min, not in rpm.
///
/// It knows the figures that stand directly in a part or a set, and those of their flanks and
/// inspection sizes. For the others, see the manual.
///
/// ```
/// use gearcut::figures::unit_of;
///
/// assert_eq!(["tip_diameter", "axial_forces"].map(unit_of), ["mm", "N"]);
/// assert_eq!(["contact_ratio", "cutter_tip_radius"].map(unit_of), ["", ""]);
/// ```
pub fn unit_of(name: &str) -> &'static str {
    // A list of two has the plural.
    let forms = [name, name.strip_suffix('s').unwrap_or(name)];
    let fits = |ending: &&str| forms.iter().any(|form| form.ends_with(ending));
    let found = ENDINGS.iter().find(|(_, endings)| endings.iter().any(fits));
    found.map_or("", |(unit, _)| unit)
}
