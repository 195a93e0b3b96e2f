//! Tables, pictures and the HTML report. Every curve comes from the same sections as the solids.

mod chart;
mod charts;
mod drawing;
mod mesh_view;
pub mod page;
mod scene;
pub mod sheet;
mod skew_view;
pub mod stress_field;
pub mod table;
mod tooth_view;
