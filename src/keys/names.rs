//! Names become file names, so they must be safe and distinct as such.

use std::collections::HashMap;

use super::limits;
use crate::base::error::{Problem, ProblemCode};
use crate::base::words::quoted;

/// The names taken so far, as a file system that ignores letter case sees them.
#[derive(Default)]
pub struct Names(HashMap<String, String>);

impl Names {
    /// Takes `name` for a part or a set. Refuses it if it is no safe file name, or if it collides
    /// with an earlier one.
    pub fn claim(&mut self, name: &str) -> Result<(), Problem> {
        let unusable = |c: char| {
            c.is_control()
                || "/\\\u{fffe}\u{ffff}".contains(c)
                || (cfg!(windows) && "<>:\"|?*".contains(c))
        };
        let fault = if name.trim().is_empty() {
            "is empty".to_owned()
        } else if name.len() > limits::NAME_LENGTH {
            format!("is longer than {} bytes", limits::NAME_LENGTH)
        } else if let Some(bad) = name.chars().find(|&c| unusable(c)) {
            format!(
                "holds {}, which a file name cannot",
                quoted(&bad.to_string())
            )
        } else if name.starts_with('.') {
            "starts with a dot, which would hide its files".to_owned()
        } else {
            return self.claim_file(name);
        };
        let hint = "choose a plain name, such as `pinion`";
        Err(ProblemCode::BadName.problem(format!("the name {} {fault}", quoted(name)), hint))
    }

    /// Returns `name`, with as many underscores after it as make it differ from all that are taken.
    pub fn unused(&self, name: &str) -> String {
        let mut name = name.to_owned();
        while self.0.contains_key(&name.to_uppercase().to_lowercase()) {
            name.push('_');
        }
        name
    }

    /// Takes `name`, and refuses it only if it collides with an earlier one.
    pub fn claim_file(&mut self, name: &str) -> Result<(), Problem> {
        match self
            .0
            .insert(name.to_uppercase().to_lowercase(), name.to_owned())
        {
            None => Ok(()),
            Some(earlier) => Err(ProblemCode::Duplicate.problem(
                format!(
                    "the names {} and {} would collide as files",
                    quoted(&earlier),
                    quoted(name)
                ),
                "rename one; names must differ by more than letter case",
            )),
        }
    }
}
