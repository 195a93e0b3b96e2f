//! The flags of `build`, and those that cannot go together.

use std::path::PathBuf;

use clap::{ValueEnum, ValueHint};

use crate::base::error::{Problem, ProblemCode};
use crate::base::words::{all_of, either, quoted};
use crate::cli::failure::tell;
use crate::cli::flags::length;
use crate::cli::input::Input;
use crate::design::Design;
use crate::export::DxfVersion;
use crate::keys::Units;
use crate::model::{Part, Tolerance};

const EXAMPLES: &str = "\
Examples:
  gearcut build design.toml
  gearcut build -m 3 -z 24 -b 15 --helix-angle 15 --cone-angle 15 --bore 10 --name beveloid
  gearcut build -m 2 -z 30 -b 6 --bore 12 --keyway --format dxf --kerf 0.15
  gearcut build -m 2 -z 25 -b 10 --pressure-angle left=20,right=28 -o parts
  gearcut build design.toml --format svg --sheet 600x400 --kerf 0.15
  gearcut build design.toml --format drawing,cutter,parts
  gearcut build design.toml --format step --simplified
  gearcut build gears.csv --format 3mf";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub struct Args {
    /// The folder to write to
    #[arg(short, long, value_name = "DIR", default_value = "out", value_hint = ValueHint::DirPath)]
    pub(super) output: PathBuf,

    /// The formats to write, with commas between [default: step,stl,dxf]
    #[arg(long, value_delimiter = ',', ignore_case = true)]
    pub(super) format: Vec<Format>,

    /// Leave the teeth off: each body is filled up to its tips, and keeps every other feature
    #[arg(long)]
    pub(super) simplified: bool,

    /// Write each assembly with its input turned by this angle, counter-clockwise
    #[arg(long, value_name = "DEG")]
    pub(super) turn: Option<f64>,

    /// Also write the DXF or SVG section at this height, as NAME-zZ; may be repeated
    #[arg(long, value_name = "Z")]
    pub(super) section: Vec<String>,

    /// Lay all flat parts out on as few DXF or SVG sheets of this size as possible, such as 600x400
    #[arg(long, value_name = "WIDTHxHEIGHT")]
    pub(super) sheet: Option<String>,

    /// The width of the cut: DXF and SVG outlines grow, and holes shrink, by half of it
    #[arg(long, value_name = "WIDTH")]
    pub(super) kerf: Option<String>,

    /// The release of DXF [default: r12]
    #[arg(long, value_name = "RELEASE", ignore_case = true)]
    pub(super) dxf_version: Option<Release>,

    /// Write loft points with a decimal comma, and semicolons between them
    #[arg(long)]
    pub(super) decimal_comma: bool,

    /// How far any point of a STEP or BREP face, or of a loft, may lie from the true surface [default: 0.0001]
    #[arg(long, value_name = "MM", value_parser = tolerance)]
    step_tolerance: Option<Tolerance>,

    /// How far a DXF or SVG outline may lie from the true curve [default: 0.001]
    #[arg(long, value_name = "MM", value_parser = tolerance)]
    pub(super) dxf_tolerance: Option<Tolerance>,

    /// How far an STL or 3MF triangle may lie from the true surface [default: 0.01]
    #[arg(long, value_name = "MM", value_parser = tolerance)]
    pub(super) mesh_tolerance: Option<Tolerance>,

    /// On any warning, write nothing and exit with status 3
    #[arg(long)]
    pub(super) strict: bool,

    /// Build again whenever the design is saved
    #[arg(long, requires = "path")]
    pub(super) watch: bool,

    #[command(flatten)]
    pub(super) input: Input,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Step,
    Brep,
    Stl,
    Dxf,
    Svg,
    #[value(name = "3mf")]
    ThreeMf,
    Points,
    Drawing,
    Cutter,
    Parts,
}

impl Format {
    const USUAL: [Self; 3] = [Self::Step, Self::Stl, Self::Dxf];
    pub const SOLIDS: [Self; 2] = [Self::Step, Self::Brep];
    pub const OUTLINES: [Self; 2] = [Self::Dxf, Self::Svg];

    /// Returns the word that `--format` takes for this format.
    pub fn name(self) -> String {
        let value = self.to_possible_value();
        value.map_or(String::new(), |value| value.get_name().to_owned())
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Release {
    R12,
    R2000,
}

fn tolerance(text: &str) -> Result<Tolerance, &'static str> {
    text.parse()
        .ok()
        .and_then(|mm| Tolerance::new(mm).ok())
        .ok_or("use a length in mm from 0.000001 to 10")
}

/// The kerf of the outlines and the heights of their sections, in mm.
pub struct Cuts {
    pub kerf: f64,
    /// The heights of the sections besides mid-width, each with the suffix of its files' names.
    sections: Vec<(String, f64)>,
}

impl Cuts {
    /// Returns the file suffix and the height of each section of `part`, with mid-width first.
    pub fn of(&self, part: &Part) -> impl Iterator<Item = (&str, f64)> {
        let others = self
            .sections
            .iter()
            .map(|(suffix, z)| (suffix.as_str(), *z));
        [("", part.mid_width())].into_iter().chain(others)
    }
}

impl Args {
    pub(super) fn wants(&self, format: Format) -> bool {
        self.format.contains(&format) || (self.format.is_empty() && Format::USUAL.contains(&format))
    }

    fn wants_any(&self, formats: &[Format]) -> bool {
        formats.iter().any(|&format| self.wants(format))
    }

    /// Prints a note if the flags ask for outlines that some parts do not have, and refuses if no
    /// part has one. The parts of bevel, worm and face pairs have no outline.
    pub(super) fn mind_missing_outlines(&self, design: &Design) -> Result<(), Problem> {
        let options = self.sheet.is_some()
            || self.kerf.is_some()
            || !self.section.is_empty()
            || (self.dxf_version.is_some() && !self.wants_any(&[Format::Drawing, Format::Cutter]))
            || (self.dxf_tolerance.is_some() && !self.wants(Format::Cutter));
        let is_outline = |format: &Format| Format::OUTLINES.contains(format);
        let is_named = self.format.iter().any(is_outline);
        let lacking = design.parts().iter().filter(|part| !part.has_outline());
        let names: Vec<String> = lacking.map(|part| quoted(part.name())).collect();
        if names.is_empty() || !(options || is_named) {
            return Ok(());
        }
        let message = format!(
            "no DXF or SVG is written for {}, which cannot be cut from an outline",
            all_of(&names)
        );
        let has_other_formats = !self.format.iter().all(is_outline);
        if names.len() < design.parts().len() || (has_other_formats && !options) {
            tell(format_args!("note: {message}"));
            return Ok(());
        }
        let hint = "use --format step,stl without the options for outlines";
        Err(ProblemCode::Usage.problem(message, hint))
    }

    /// Refuses an option that does nothing for the formats asked for.
    pub(super) fn refuse_unused(&self) -> Result<(), Problem> {
        use Format::{Brep, Cutter, Drawing, Dxf, Points, Step, Stl, Svg, ThreeMf};
        let refuse = |option: &str, is_given: bool, formats: &[Format]| {
            if !is_given || self.wants_any(formats) {
                return Ok(());
            }
            let names: Vec<String> = formats.iter().map(|format| format.name()).collect();
            let hint = format!(
                "add {} to --format, or leave out --{option}",
                either(&names)
            );
            let message = format!("--{option} does nothing for the formats asked for");
            Err(ProblemCode::Usage.problem(message, hint))
        };
        refuse("sheet", self.sheet.is_some(), &Format::OUTLINES)?;
        refuse("section", !self.section.is_empty(), &Format::OUTLINES)?;
        refuse("kerf", self.kerf.is_some(), &Format::OUTLINES)?;
        refuse(
            "dxf-version",
            self.dxf_version.is_some(),
            &[Dxf, Drawing, Cutter],
        )?;
        refuse("turn", self.turn.is_some(), &Format::SOLIDS)?;
        refuse("decimal-comma", self.decimal_comma, &[Points])?;
        refuse(
            "step-tolerance",
            self.step_tolerance.is_some(),
            &[Step, Brep, Points],
        )?;
        refuse(
            "dxf-tolerance",
            self.dxf_tolerance.is_some(),
            &[Dxf, Svg, Cutter],
        )?;
        refuse(
            "mesh-tolerance",
            self.mesh_tolerance.is_some(),
            &[Stl, ThreeMf],
        )
    }

    /// Prints a note if `--print-…` flags change none of the formats asked for. They are not
    /// refused, because they also turn on the checks for printing.
    pub(super) fn mind_print_flags(&self) {
        let flags = self.input.print_flags();
        if !flags.is_empty() && !self.wants_any(&[Format::Stl, Format::ThreeMf]) {
            tell(format_args!(
                "note: only STL and 3MF files are changed by {}\n  \
                 hint: for other files, use --backlash, a larger --bore or --kerf",
                all_of(&flags)
            ));
        }
    }

    /// Refuses `--simplified` with the files that serve only to make or to measure teeth.
    pub(super) fn refuse_simplified_for_making(&self) -> Result<(), Problem> {
        use Format::{Cutter, Drawing, Points, ThreeMf};
        let formats = [ThreeMf, Points, Drawing, Cutter].into_iter();
        let formats = formats.filter(|&format| self.wants(format));
        let mut conflicts: Vec<String> = formats
            .map(|format| format!("--format {}", format.name()))
            .collect();
        conflicts.extend(self.sheet.as_ref().map(|_| "--sheet".to_owned()));
        conflicts.extend(self.kerf.as_ref().map(|_| "--kerf".to_owned()));
        if !self.simplified || conflicts.is_empty() {
            return Ok(());
        }
        let conflicts = all_of(&conflicts);
        let message =
            format!("--simplified leaves the teeth off, so it cannot go with {conflicts}");
        let hint = format!("leave out {conflicts}, or leave out --simplified");
        Err(ProblemCode::Usage.problem(message, hint))
    }

    pub(super) fn refuse_sheet_with_section(&self) -> Result<(), Problem> {
        let Some((sheet, z)) = self.sheet.as_ref().zip(self.section.first()) else {
            return Ok(());
        };
        let message = format!(
            "--sheet {} cannot go with --section {}, since a flat part has only one section",
            quoted(sheet),
            quoted(z)
        );
        let hint = "leave out one of them, or build twice";
        Err(ProblemCode::Usage.problem(message, hint))
    }

    pub(super) fn solid_tolerance(&self) -> Tolerance {
        self.step_tolerance.unwrap_or(Tolerance::SOLID)
    }

    pub(super) fn outline_tolerance(&self) -> Tolerance {
        self.dxf_tolerance.unwrap_or(Tolerance::OUTLINE)
    }

    pub(super) fn dxf_version(&self) -> DxfVersion {
        match self.dxf_version {
            Some(Release::R2000) => DxfVersion::R2000,
            Some(Release::R12) | None => DxfVersion::R12,
        }
    }

    pub(super) fn cuts(&self, units: Units) -> Result<Cuts, Problem> {
        let kerf = self
            .kerf
            .as_deref()
            .map_or(Ok(0.0), |text| length("kerf", text, units))?;
        let mut sections: Vec<(String, f64)> = Vec::new();
        for text in &self.section {
            let z = length("section", text, units)?;
            let suffix = format!("-z{}", units.stated(z));
            if sections.iter().all(|(known, _)| *known != suffix) {
                sections.push((suffix, z));
            }
        }
        Ok(Cuts { kerf, sections })
    }
}
