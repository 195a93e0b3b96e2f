//! One key of a design, set to another value.

use super::declare::KeyList;
use super::key::Form;
use super::units::Units;
use super::value::Value;

#[derive(Clone, Debug)]
pub struct Change {
    /// The kind of table, such as `gear` or `print`.
    pub kind: &'static str,
    /// The table's name, which is empty for `[print]`.
    pub name: String,
    /// The part whose own table holds the key, such as a bevel pair's `pinion`.
    pub role: Option<&'static str>,
    pub key: &'static str,
    /// The new value, in the key's own unit.
    pub value: Value,
    /// What the key takes, or `None` if the table has no such key.
    pub form: Option<&'static Form>,
    /// The indices of the steps that differ, if the value is a shaft's list of steps.
    pub items: Vec<usize>,
}

impl PartialEq for Change {
    fn eq(&self, other: &Self) -> bool {
        self.overlaps(other) && self.value == other.value
    }
}

impl Change {
    /// Sets `key` in the table called `name`, which is of this `kind` and has the `declared` keys.
    pub fn new(
        kind: &'static str,
        declared: KeyList,
        name: &str,
        role: Option<&'static str>,
        key: &'static str,
        value: Value,
    ) -> Self {
        let outer = declared()
            .into_iter()
            .find(|known| known.name == role.unwrap_or(key));
        let form = outer.and_then(|outer| role.map_or(Some(&outer.form), |_| outer.form.part(key)));
        Self {
            kind,
            name: name.to_owned(),
            role,
            key,
            value,
            form,
            items: Vec::new(),
        }
    }

    /// The name of the part that the change is to.
    pub fn part_name(&self) -> String {
        member_name(&self.name, self.role)
    }

    /// Whether both changes set the same key of the same table.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.path() == other.path()
    }

    /// The tables that lead to the key, and then the key itself.
    pub fn path(&self) -> Vec<&str> {
        let mut path = vec![self.kind, &self.name, self.role.unwrap_or(""), self.key];
        path.retain(|step| !step.is_empty());
        path
    }

    /// The new value as a design in `units` writes it.
    pub fn written(&self, units: Units) -> Value {
        self.form.map_or_else(
            || self.value.clone(),
            |form| units.express(form, &self.value),
        )
    }
}

/// The name of the part that has this `role` in the table called `table`.
pub fn member_name(table: &str, role: Option<&str>) -> String {
    match role {
        Some(role) => format!("{table}-{role}"),
        None => table.to_owned(),
    }
}
