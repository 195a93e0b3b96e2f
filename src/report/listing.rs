//! A design's figures in words, as data and as plain text.

use std::fmt;

use serde::Serialize;

use crate::base::words::quoted;
use crate::keys::Units;
use crate::kinds::shaft::{ShaftRating, SteppedShaftFigures};
use crate::kinds::train::TrainFigures;
use crate::model::{Check, CheckEntry, NamedMesh, Section};
use crate::rating::verdict::{BY_AN_ESTIMATE, Verdict, weakest};
use crate::tables::{Row, Table};

/// The tables that `gearcut check` prints, for a program to lay out. Their wording may change.
///
/// It serialises to a list of subjects, each with a `kind`, a `name` and `tables`. A table has a
/// `title`, `rows` and `remarks`, and a row has a `label`, a `value` with its unit, and a `note`.
///
/// It needs the `report` feature.
#[derive(Clone, Debug, Serialize)]
pub struct Listing(Vec<Subject>);

#[derive(Clone, Debug, Serialize)]
struct Subject {
    kind: String,
    name: String,
    tables: Vec<Table>,
}

impl Listing {
    /// Puts the figures into words, in the design's units.
    pub fn new(check: &Check) -> Self {
        let units = check.units.unwrap_or(Units::Millimetres);
        let subject = |kind: &str, name: &str, tables| Subject {
            kind: kind.to_owned(),
            name: name.to_owned(),
            tables,
        };
        let mut subjects = Vec::new();
        for entry in check.iter() {
            let tables = verdict_tables(entry, units);
            if !tables.is_empty() {
                subjects.push(subject("strength of", entry.name(), tables));
            }
        }
        for entry in check.iter() {
            let tables = entry.figures.tables(units);
            subjects.push(subject(entry.figures.noun(), entry.name(), tables));
        }
        subjects.extend(print_table(check, units).map(|table| subject("print", "", vec![table])));
        Self(subjects)
    }
}

/// Returns the table of the allowances for printing, if the design has any.
pub fn print_table(check: &Check, units: Units) -> Option<Table> {
    Some(Table::of("Added for printing", &check.print?, units))
}

/// The tables of the verdict on each loaded mesh of a set.
pub fn verdict_tables(entry: &CheckEntry, units: Units) -> Vec<Table> {
    let mut tables = Vec::new();
    for NamedMesh { title, figures, .. } in entry.figures.each_mesh() {
        let Some(verdict) = figures.verdict() else {
            continue;
        };
        for table in verdict.tables(units) {
            tables.push(if title.is_empty() {
                table
            } else {
                table.within(title)
            });
        }
    }
    tables
}

/// Whether a set holds, in a few words. A train holds only if each of its stages does.
fn standing(entry: &CheckEntry, check: &Check) -> String {
    let stages: Vec<&CheckEntry> = match entry.figures::<TrainFigures>() {
        Some(train) => train
            .pairs
            .iter()
            .filter_map(|name| check.entry(name))
            .collect(),
        None => vec![entry],
    };
    let verdicts: Vec<&Verdict> = stages
        .iter()
        .flat_map(|set| set.figures.verdicts())
        .collect();
    // A loaded cycloid has no verdict, since no method gives it any checks.
    let has_no_method = |stage: &&&CheckEntry| {
        stage.figures.verdicts().next().is_none()
            && check.unrated().iter().any(|name| name == stage.name())
    };
    let cycloid = stages
        .iter()
        .find(has_no_method)
        .map(|_| "no method covers cycloidal discs".to_owned());
    if verdicts.is_empty() && cycloid.is_none() {
        return "It has no load, so its strength is not checked".to_owned();
    }
    let checks = verdicts.iter().flat_map(|verdict| &verdict.checks);
    let by = if verdicts.iter().any(|verdict| verdict.estimate) {
        format!(", {BY_AN_ESTIMATE}")
    } else {
        String::new()
    };
    let gap = verdicts.iter().find_map(|verdict| verdict.gap.as_ref());
    let gap = gap.map(ToString::to_string).or(cycloid);
    let unloaded = stages
        .iter()
        .find(|set| set.figures.verdicts().next().is_none());
    let is_rated_failure = verdicts.iter().any(|verdict| verdict.passes == Some(false));
    match (weakest(checks.clone()), gap, unloaded) {
        (Some(check), ..) if check.fails() => {
            let how = if is_rated_failure {
                by.as_str()
            } else {
                " even by a generous estimate"
            };
            match checks.filter(|check| check.fails()).count() {
                1 => format!("It FAILS{how}: {check}"),
                count => format!("It FAILS {count} checks{how}: at its weakest, {check}"),
            }
        }
        (_, Some(gap), _) => format!("Its strength is not rated: {gap}"),
        (.., Some(stage)) => format!(
            "Its strength is not checked, since {} has no load",
            quoted(stage.name())
        ),
        (Some(check), ..) if verdicts.iter().any(|verdict| verdict.has_no_speed) => {
            format!("It holds at a standstill, as it has no speed: at its weakest, {check}")
        }
        (Some(check), ..) => format!("It holds{by}: at its weakest, {check}"),
        (None, ..) => "Its strength is not rated".to_owned(),
    }
}

/// Returns the name and the rating of each shaft that has a load.
fn loaded_shafts(check: &Check) -> impl Iterator<Item = (&str, &ShaftRating)> {
    check.iter().filter_map(|entry| {
        Some((
            entry.name(),
            entry.figures::<SteppedShaftFigures>()?.rating.as_ref()?,
        ))
    })
}

/// Returns a sentence on each shaft of a set that does not hold, since its gears alone do not make a drive.
fn doubtful_shafts(set: &CheckEntry, check: &Check) -> String {
    let stages = set
        .figures::<TrainFigures>()
        .map_or(&[][..], |train| &train.pairs);
    let is_its_own = |stage: &String| stage == set.name() || stages.contains(stage);
    let own = loaded_shafts(check).filter(|(_, rating)| rating.stages.iter().any(is_its_own));
    let sentence = |(name, rating): (&str, &ShaftRating)| match rating.passes {
        Some(true) => String::new(),
        Some(false) => format!(" Its shaft {} FAILS.", quoted(name)),
        None => format!(" Its shaft {} is not rated.", quoted(name)),
    };
    own.map(sentence).collect()
}

/// Returns a line for each set and each loaded shaft: what it is, its ratio and whether it holds. The trains
/// come first.
pub fn summaries(check: &Check) -> Vec<String> {
    let is_set = |entry: &&CheckEntry| entry.figures.section().part_kind().is_none();
    let mut sets: Vec<&CheckEntry> = check.iter().filter(is_set).collect();
    sets.sort_by_key(|entry| entry.figures.section() != Section::Trains);
    let line = |entry: &CheckEntry| {
        let (name, what) = (entry.name(), entry.figures.summary());
        format!(
            "{name}: {what}. {}.{}",
            standing(entry, check),
            doubtful_shafts(entry, check)
        )
    };
    let shafts =
        loaded_shafts(check).map(|(name, rating)| format!("{name}: Shaft. {}.", rating.standing()));
    sets.into_iter().map(line).chain(shafts).collect()
}

/// Writes the summaries, and then a line that names the kinds of warning.
fn write_summary(check: &Check, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    let sets = summaries(check);
    sets.iter().try_for_each(|line| writeln!(out, "{line}"))?;
    let mut codes: Vec<&str> = check
        .warnings()
        .iter()
        .map(|warning| warning.code)
        .collect();
    codes.sort_unstable();
    codes.dedup();
    if !codes.is_empty() {
        writeln!(
            out,
            "The warnings are given at the end: {}.",
            codes.join(", ")
        )?;
    }
    if sets.is_empty() && codes.is_empty() {
        Ok(())
    } else {
        writeln!(out)
    }
}

/// What `gearcut check` prints: a line on each set, and then the tables. The wording may change.
impl fmt::Display for Check {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_summary(self, out)?;
        for (index, Subject { kind, name, tables }) in Listing::new(self).0.iter().enumerate() {
            let gap = if index > 0 { "\n" } else { "" };
            writeln!(out, "{gap}{}", format!("{kind} {name}").trim_end())?;
            tables
                .iter()
                .try_for_each(|table| write_table(table, out))?;
        }
        Ok(())
    }
}

fn write_table(table: &Table, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    writeln!(out, "  {}", table.title)?;
    for Row { label, value, note } in &table.rows {
        writeln!(out, "    {label:<33} {value}")?;
        if !note.is_empty() {
            writeln!(out, "      ({note})")?;
        }
    }
    for remark in &table.remarks {
        writeln!(out, "    - {remark}")?;
    }
    Ok(())
}
