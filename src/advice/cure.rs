//! A change to a design that removes a warning.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Serialize, Serializer};

use crate::base::words::{all_of, quoted};
use crate::keys::{Change, Units, Value, dotted};

/// Keys to set in a design, in one or more of its tables.
///
/// [`Design::with_cure`](crate::Design::with_cure) applies it. It serialises as a fragment to merge
/// into the design, such as `{"gear": {"ring": {"addendum": 0.83}}}`, and displays in words.
#[derive(Clone, Debug, PartialEq)]
pub struct Cure {
    pub(crate) changes: Vec<Change>,
    pub(crate) units: Units,
}

/// A cure has been tried, so every number in it is finite.
impl Eq for Cure {}

impl Cure {
    /// Words one `change`. Of a shaft's steps it gives only those that differ.
    fn setting(&self, change: &Change) -> String {
        match change.written(self.units) {
            Value::List(steps) if !change.items.is_empty() => {
                let step = |&index: &usize| format!("{} as step {}", steps[index], index + 1);
                all_of(&change.items.iter().map(step).collect::<Vec<_>>())
            }
            value => format!(
                "{} = {value}",
                dotted(change.role.unwrap_or(""), change.key)
            ),
        }
    }

    /// Leaves out "on `subject`" if nothing else changes.
    pub(crate) fn in_words(&self, subject: &str) -> String {
        let is_own = self.changes.iter().all(|change| change.name == subject);
        // One setting, with every part that gets it.
        let mut settings: Vec<(String, Vec<String>)> = Vec::new();
        for change in &self.changes {
            let mut setting = self.setting(change);
            if change.kind == "print" {
                setting += " under [print]";
            }
            let at = settings
                .iter()
                .position(|(known, _)| *known == setting)
                .unwrap_or(settings.len());
            if at == settings.len() {
                settings.push((setting, Vec::new()));
            }
            if !is_own && change.kind != "print" {
                settings[at].1.push(quoted(&change.name));
            }
        }
        let phrase = |(setting, parts): (String, Vec<String>)| {
            if parts.is_empty() {
                setting
            } else {
                format!("{setting} on {}", all_of(&parts))
            }
        };
        settings
            .into_iter()
            .map(phrase)
            .collect::<Vec<_>>()
            .join(", with ")
    }
}

impl fmt::Display for Cure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.in_words(""))
    }
}

/// A tree of tables with the values at its leaves.
#[derive(Serialize)]
#[serde(untagged)]
enum Fragment<'a> {
    Value(Value),
    Table(BTreeMap<&'a str, Fragment<'a>>),
}

impl<'a> Fragment<'a> {
    fn insert(&mut self, path: &[&'a str], value: Value) {
        match (self, path) {
            (Self::Table(tables), [name, rest @ ..]) => {
                let inner = tables
                    .entry(name)
                    .or_insert_with(|| Self::Table(BTreeMap::new()));
                inner.insert(rest, value);
            }
            (leaf, _) => *leaf = Self::Value(value),
        }
    }
}

impl Serialize for Cure {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fragment = Fragment::Table(BTreeMap::new());
        for change in &self.changes {
            fragment.insert(&change.path(), change.written(self.units));
        }
        fragment.serialize(serializer)
    }
}
