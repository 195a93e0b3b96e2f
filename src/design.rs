//! A design, from typed values or from text.

use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;

use crate::advice::{Cure, Warning};
use crate::base::error::{Error, Note, ProblemCode};
use crate::base::words::quoted;
use crate::keys::{Change, Units};
use crate::model::cures::treatment;
use crate::model::{Built, Check, DesignBuilder, DesignSpec, Detail, Part, Set};
use crate::read::{Document, Extras, Format, Reading, Remarks, text};

/// Gears, racks, pairs and sets that can all exist.
///
/// ```
/// let design = gearcut::Design::from_toml("gear.pinion = { module = 2, teeth = 12, face_width = 10 }")?;
/// assert_eq!(design.parts()[0].name(), "pinion");
/// assert_eq!(design.warnings()[0].code, "undercut");
/// # Ok::<(), gearcut::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Design {
    pub(crate) spec: Arc<DesignSpec>,
    pub(crate) built: Arc<Built>,
    notes: Vec<Note>,
    /// The text that it was read from, if there is one.
    document: Option<Arc<Document>>,
}

/// A design with cures applied, from [`Design::fix`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fix {
    /// The cured design. It keeps the warnings that have no cure.
    pub design: Design,
    /// The warnings that were cured, in order, each with only the cure that was applied.
    pub applied: Vec<Warning>,
}

impl DesignBuilder {
    /// Checks every key, and cuts the gears.
    ///
    /// # Errors
    /// With every key that is out of range, and every gear or set that cannot exist.
    pub fn build(self) -> Result<Design, Error> {
        Design::new(Reading {
            spec: self.0,
            remarks: Remarks::default(),
        })
    }
}

impl Design {
    /// Starts a design from typed values.
    ///
    /// ```
    /// let design = gearcut::Design::builder()
    ///     .gear("pinion", gearcut::GearSpec::new(2.0, 20, 10.0).helix_angle(15.0).bore(8.0))
    ///     .gear("wheel", gearcut::GearSpec::new(2.0, 41, 10.0).helix_angle(-15.0))
    ///     .pair("stage", gearcut::PairSpec::new("pinion", "wheel").torque(40.0))
    ///     .build()?;
    /// let text: String = design.to_toml();
    /// assert!(text.starts_with("[gear.pinion]\nmodule = 2\n"));
    /// # Ok::<(), gearcut::Error>(())
    /// ```
    pub fn builder() -> DesignBuilder {
        DesignBuilder::default()
    }

    pub(crate) fn new(Reading { spec, remarks }: Reading) -> Result<Self, Error> {
        /// A long table could have one for each row.
        const MOST_NOTES: usize = 20;
        let built = Built::new(&spec, remarks.problems)?;
        let notes = remarks
            .notes
            .iter()
            .chain(&built.notes)
            .take(MOST_NOTES)
            .cloned()
            .collect();
        Ok(Self {
            spec: Arc::new(spec),
            built: Arc::new(built),
            notes,
            document: None,
        })
    }

    fn from_document(document: Document) -> Result<Self, Error> {
        let design = Self::new(document.read()).map_err(|error| error.in_text(&document.source))?;
        Ok(Self {
            document: Some(Arc::new(document)),
            ..design
        })
    }

    /// Reads a design file's text.
    ///
    /// # Errors
    /// With every gear or set that is misspelt, out of range or impossible.
    pub fn from_toml(text: &str) -> Result<Self, Error> {
        Self::from_document(Document::new(text, Format::Toml, Extras::default())?)
    }

    /// Reads a table with one gear a row and keys as headings.
    ///
    /// ```
    /// let design = gearcut::Design::from_csv("name;module;teeth;face width\nidler;2,5;21;0.5 in")?;
    /// assert_eq!(design.parts()[0].height(), 12.7);
    /// # Ok::<(), gearcut::Error>(())
    /// ```
    ///
    /// # Errors
    /// With every bad row.
    pub fn from_csv(text: &str) -> Result<Self, Error> {
        Self::from_document(Document::new(text, Format::Csv, Extras::default())?)
    }

    /// One gear from keys and their values, written as in a table's headings and cells.
    ///
    /// ```
    /// let keys = [("module", "3"), ("teeth", "24"), ("face_width", "15"), ("pressure_angle.right", "25")];
    /// assert!(gearcut::Design::from_keys("pinion", keys)?.warnings().is_empty());
    /// # Ok::<(), gearcut::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a key is unknown or out of range, or the gear cannot exist.
    pub fn from_keys<'a>(
        name: &str,
        keys: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<Self, Error> {
        Self::new(Reading::from_keys(name, keys, &Extras::default()))
    }

    /// Reads a file's contents in UTF-8, UTF-16 or a legacy code page, which is guessed.
    ///
    /// `path` is not opened. It names the file in errors, and an ending of `.csv`, `.tsv` or `.txt`
    /// makes it a table.
    ///
    /// # Errors
    /// As [`from_toml`](Self::from_toml) and [`from_csv`](Self::from_csv), and if the bytes are not
    /// text.
    pub fn from_bytes(bytes: &[u8], path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::decode(bytes, path.as_ref(), None, Extras::default())
    }

    pub(crate) fn decode(
        bytes: &[u8],
        path: &Path,
        encoding: Option<&'static encoding_rs::Encoding>,
        extras: Extras,
    ) -> Result<Self, Error> {
        let decoded = text::decode(bytes, encoding)?;
        let document = Document::new(&decoded.text, Format::of(path), extras)?;
        let mut design = Self::from_document(document)
            .map_err(|error| error.in_file(&path.display().to_string()))?;
        // Code pages agree on ° and µ, so a guess can only have changed a name.
        let names = design
            .parts()
            .iter()
            .map(Part::name)
            .chain(design.sets().iter().map(Set::name));
        let foreign = { names }.find(|name| !name.is_ascii());
        if let (true, Some(name)) = (decoded.is_guess, foreign) {
            let message = format!(
                "the file is not UTF-8, so its code page was guessed as {}, which gives the name \
                 {}; \
                 if that is wrong, save it as UTF-8 or name its encoding",
                decoded.encoding.name(),
                quoted(name)
            );
            design.notes.push(Note {
                key: "encoding",
                message,
            });
        }
        Ok(design)
    }

    /// What is made: the gears and racks in the order written, with a compound in place of its
    /// gears; then any carriers; and then the parts of the tables that make their own, such as `[bevel]`.
    pub fn parts(&self) -> &[Part] {
        &self.built.parts
    }

    /// The part called `name`. The name of a compound's gear gives that gear alone, with the
    /// compound's bore. The [bought](Part::is_bought) parts of the assemblies are found too.
    pub fn part(&self, name: &str) -> Option<&Part> {
        let gears = self.built.gears.iter().map(|gear| &gear.alone);
        self.built
            .parts
            .iter()
            .chain(&self.built.cut_on_shafts)
            .chain(gears)
            .chain(&self.built.bought)
            .find(|part| part.name() == name)
    }

    /// The sets: first the `[pair]` tables, then the planetary sets, then the pairs that make their own
    /// parts, such as `[bevel]`, and last the trains.
    pub fn sets(&self) -> &[Set] {
        &self.built.sets
    }

    /// The pair of any kind, planetary set or train called `name`.
    pub fn set(&self, name: &str) -> Option<&Set> {
        self.built.sets.iter().find(|set| set.name() == name)
    }

    /// The units of its plain lengths, its tables and its DXF files.
    pub fn units(&self) -> Units {
        self.built.units
    }

    /// Remarks on how it was read, such as a column that was passed over.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// What is doubtful about the design, each with its cures.
    pub fn warnings(&self) -> Vec<Warning> {
        self.check_sets().warnings().to_vec()
    }

    /// Dimensions, inspection sizes, contact, interference and strength, with the warnings.
    /// Their cures are worked out only if they are read.
    pub fn check(&self) -> Check {
        Check::new(&self.spec, &self.built)
    }

    pub(crate) fn check_sets(&self) -> Check {
        Check::of_sets(&self.spec, &self.built, Detail::ForWarnings)
    }

    /// The design with a cure of one of its warnings applied.
    ///
    /// ```
    /// let design = gearcut::Design::from_toml("[gear.pinion]\nmodule = 2\nteeth = 14\nface_width = 8")?;
    /// let cured = design.with_cure(&design.warnings()[0].cures[0])?;
    /// assert!(cured.warnings().is_empty());
    /// assert!(cured.text().ends_with("face_width = 8\nprofile_shift = 0.182"));
    /// # Ok::<(), gearcut::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the cure is for another design, and does not suit this one.
    pub fn with_cure(&self, cure: &Cure) -> Result<Self, Error> {
        self.with_changes(&cure.changes)
    }

    /// Applies the best cure of each warning in turn, until no warning that is left has one.
    /// No cure changes a module, a tooth count, a load, or a stated centre distance or shaft angle,
    /// or any part that is `locked`.
    ///
    /// # Errors
    /// If the cured text would pass the limit on a design's size.
    pub fn fix(&self) -> Result<Fix, Error> {
        let applied = treatment(&self.spec, self.check_sets().bare_warnings());
        // A later cure can set a key again, and then it alone counts.
        let (mut changes, mut known) = (Vec::<Change>::new(), HashMap::new());
        for change in applied.iter().flat_map(|warning| &warning.cures[0].changes) {
            let at = *known.entry(change.path()).or_insert(changes.len());
            changes.splice(at..changes.len().min(at + 1), [change.clone()]);
        }
        Ok(Fix {
            design: self.with_changes(&changes)?,
            applied,
        })
    }

    fn with_changes(&self, changes: &[Change]) -> Result<Self, Error> {
        let is_absent = |change: &&Change| {
            let name = &change.name;
            change.kind != "print" && self.part(name).is_none() && self.set(name).is_none()
        };
        if let Some(change) = changes.iter().find(is_absent) {
            let message = format!(
                "the cure changes {}, which this design does not have",
                quoted(&change.name)
            );
            let hint = "apply it to the design that it was worked out for";
            return Err(ProblemCode::UnknownName.problem(message, hint).into());
        }
        match &self.document {
            Some(document) => Self::from_document(document.with(changes, self.units())?),
            None => Self::new(Reading {
                spec: self.spec.with(changes),
                remarks: Remarks::default(),
            }),
        }
    }

    /// The TOML or CSV that it was read from, with its comments and layout, and with any cures
    /// written in. A design that has no text gives [`to_toml`](Self::to_toml).
    pub fn text(&self) -> String {
        match &self.document {
            Some(document) => document.source.text().to_owned(),
            None => self.to_toml(),
        }
    }

    /// The keys that were stated, as a design file that reads back as this design. A file's racks
    /// come after its gears in [`parts`](Self::parts).
    pub fn to_toml(&self) -> String {
        self.spec.to_toml()
    }
}
