//! Tables, pictures and the HTML report.

pub mod sheet;
pub mod table;
