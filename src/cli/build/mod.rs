//! `gearcut build`: which files a design and the flags ask for.

mod args;
mod job;
mod sheet;
mod solids;

pub use args::Args;

use self::args::{Cuts, Format};
use self::job::Job;
use self::sheet::Layout;
use self::solids::Solids;
use super::failure::{Failure, tell, warn};
use super::files::output::{Staging, list};
use super::{parallel, watch};
use crate::advice::Warning;
use crate::base::error::{Error, Problem, ProblemCode};
use crate::base::words::{all_of, quoted};
use crate::design::Design;
use crate::geometry::shape::Outline;
use crate::model::{Part, Phase, Set};
use crate::nesting::printed_sets;

pub fn run(args: &Args) -> Result<(), Failure> {
    args.refuse_unused()?;
    args.refuse_sheet_with_section()?;
    args.refuse_simplified_for_making()?;
    args.mind_print_flags();
    watch::run(&args.input, args.watch, || args.build(&args.input.load()?))
}

impl Args {
    fn layout(&self, design: &Design, kerf: f64) -> Result<Option<Layout>, Error> {
        let title = self.input.title();
        let lay_out = |size| Layout::new(design, size, kerf, self.outline_tolerance(), &title);
        self.sheet.as_deref().map(lay_out).transpose()
    }

    /// Returns the parts of a `design`, with or without their teeth.
    fn parts(&self, design: &Design) -> Vec<Part> {
        let change = if self.simplified {
            Part::simplified
        } else {
            Part::clone
        };
        design.parts().iter().map(change).collect()
    }

    /// Returns the sets of a `design` as their assemblies show them. Refuses `--turn` if it has none.
    fn sets(&self, design: &Design) -> Result<Vec<Set>, Error> {
        if self.turn.is_some() && design.sets().is_empty() {
            let message = "--turn does nothing, since the design has no assembly";
            let hint = "add a pair, a planetary set or a train, or leave out --turn";
            return Err(ProblemCode::Usage.problem(message, hint).into());
        }
        let change = if self.simplified {
            Set::simplified
        } else {
            Set::clone
        };
        let posed = |set: &Set| change(set).turned(self.turn.unwrap_or(0.0));
        design.sets().iter().map(posed).collect()
    }

    /// Returns the outline of each part's cutter, if `--format` asks for them. Prints a note on the
    /// teeth that get no cutter, and refuses if then nothing would be written.
    fn cutters<'a>(&self, design: &'a Design) -> Result<Vec<(&'a Part, Outline)>, Problem> {
        if !self.wants(Format::Cutter) {
            return Ok(Vec::new());
        }
        let gears = design.built.gears.iter().map(|gear| &gear.alone);
        let others = design
            .built
            .in_phase(Phase::OwnParts)
            .flat_map(|item| item.element.parts());
        let shafts = design.parts().iter().filter(|part| part.body.is_shaft());
        let others = others.chain(shafts.filter(|shaft| shaft.body.cut_on().is_empty()));
        let (mut cutters, mut lacking) = (Vec::new(), Vec::new());
        for part in gears.chain(others) {
            match part.cutter(self.outline_tolerance()) {
                Some(outline) => cutters.push((part, outline)),
                None => lacking.push(quoted(part.name())),
            }
        }
        let message = format!(
            "no cutter is drawn for {}: only cylindrical gears, beveloids and racks that a rack or a \
             shaper cuts have one",
            all_of(&lacking)
        );
        if cutters.is_empty() && self.format.iter().all(|&format| format == Format::Cutter) {
            let hint = "for a form cutter, take the shape of the space from --format dxf";
            return Err(ProblemCode::Usage.problem(message, hint));
        }
        if !lacking.is_empty() {
            tell(format_args!("note: {message}"));
        }
        Ok(cutters)
    }

    /// Returns the sets that get an STL file of all their parts in mesh. Gears without teeth would run
    /// into each other, so under `--simplified` such a set gets a note instead.
    fn sets_to_print_in_place<'a>(&self, design: &'a Design) -> Vec<&'a Set> {
        let wanted = |set: &&Set| self.wants(Format::Stl) && set.is_printed_in_place();
        let sets: Vec<&Set> = printed_sets(design).filter(wanted).collect();
        if !self.simplified {
            return sets;
        }
        for name in sets.iter().map(|set| quoted(set.name())) {
            tell(format_args!(
                "note: {name} gets no STL file of its own, since its gears overlap under --simplified"
            ));
        }
        Vec::new()
    }

    /// Prints the design's warnings, and those that arise from the formats asked for. Under
    /// `--strict`, any of them is a failure.
    fn warn(&self, design: &Design, cuts: &Cuts) -> Result<(), Failure> {
        let check = design.check_sets();
        let mut warnings = check.warnings().to_vec();
        let has_no_warning = |name: &&String| {
            let mut warnings = warnings.iter();
            !warnings.any(|warning| warning.code == "unrated" && warning.subject == **name)
        };
        let unrated = check.unrated().iter().filter(has_no_warning);
        let names: Vec<String> = unrated.map(|name| quoted(name)).collect();
        if !names.is_empty() {
            tell(format_args!(
                "note: load on {}: strength not rated",
                all_of(&names)
            ));
        }
        if self.wants(Format::ThreeMf) {
            warnings.extend(design.in_place_warnings());
        } else if self.wants(Format::Stl) {
            // STL is a default, so it is no sign of printing, and must not fail --strict.
            for warning in design.in_place_warnings() {
                let (subject, message, hint) = (warning.subject, warning.message, warning.hint);
                tell(format_args!("note: {subject}: {message}\n  hint: {hint}"));
            }
        }
        let has_kerf = |part: &&Part| cuts.kerf > 0.0 && part.has_outline();
        for part in design.parts().iter().filter(has_kerf) {
            let mut of_part: Vec<Warning> = Vec::new();
            for (_, z) in cuts.of(part) {
                let mut found = part.kerf_warnings(z, cuts.kerf)?;
                found.retain(|warning| !of_part.contains(warning));
                of_part.extend(found);
            }
            warnings.extend(of_part);
        }
        warn(&warnings, self.strict)
    }

    fn build(&self, design: &Design) -> Result<(), Failure> {
        self.mind_missing_outlines(design)?;
        let cuts = self.cuts(design.units())?;
        let layout = self.layout(design, cuts.kerf)?;
        let mut jobs = Vec::new();
        if let Some(layout) = &layout {
            layout.tell_notes(design.units());
            for (name, sheet) in layout.files() {
                let wanted = Format::OUTLINES
                    .into_iter()
                    .filter(|&format| self.wants(format));
                jobs.extend(wanted.map(|format| Job::Sheet(name, sheet, format)));
            }
        }
        if self.wants(Format::ThreeMf) {
            jobs.push(Job::Plate);
        }
        if self.wants(Format::Parts) {
            jobs.push(Job::PartsList);
        }
        let (parts, sets) = (self.parts(design), self.sets(design)?);
        for format in Format::SOLIDS
            .into_iter()
            .filter(|&format| self.wants(format))
        {
            jobs.extend(sets.iter().map(|set| Job::Assembly(set, format)));
        }
        jobs.extend(
            self.sets_to_print_in_place(design)
                .into_iter()
                .map(Job::InPlace),
        );
        let formats = [
            Format::Step,
            Format::Brep,
            Format::Stl,
            Format::Dxf,
            Format::Svg,
            Format::Points,
        ];
        for part in &parts {
            let is_on_a_sheet = layout.as_ref().is_some_and(|layout| layout.holds(part));
            let has_own_outline = part.has_outline() && !is_on_a_sheet;
            let wanted = formats.into_iter().filter(|&format| self.wants(format));
            let wanted =
                wanted.filter(|format| has_own_outline || !Format::OUTLINES.contains(format));
            jobs.extend(wanted.map(|format| Job::Part(part, format)));
        }
        let check = self.wants(Format::Drawing).then(|| design.check());
        if let Some(check) = &check {
            jobs.extend(design.parts().iter().map(|part| Job::Drawing(part, check)));
            jobs.extend(design.sets().iter().map(|set| Job::Housing(set, check)));
        }
        let cutters = self.cutters(design)?;
        for (part, outline) in &cutters {
            jobs.push(Job::Cutter(part, outline));
        }
        if self.strict {
            self.warn(design, &cuts)?;
        } else {
            jobs.push(Job::Warnings);
        }
        let staging = Staging::new(&self.output)?;
        let solids = Solids::new(design, self.solid_tolerance());
        parallel::run(&jobs, |job| {
            self.write(design, &cuts, &solids, *job, &staging)
        })?;
        list(&staging.commit()?)
    }
}
