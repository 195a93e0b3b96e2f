//! Tables, pictures and the HTML report. Every curve comes from the same sections as the solids.

mod body_rows;
mod chapter;
mod chart;
mod charts;
mod contact_view;
mod drawing;
mod family_rows;
mod gear_rows;
mod html;
mod key_rows;
mod listing;
mod load_rows;
mod mesh_view;
mod page;
mod panels;
mod scene;
mod set_rows;
mod sheet;
mod shop;
mod skew_view;
mod stress_field;
mod stress_model;
mod table;
mod tooth_outline;
mod tooth_view;
mod verdict_rows;
mod view;

pub use listing::Listing;
pub use page::Report;
pub use panels::{Curve, Panel, write_panels};
pub use sheet::{FigureTable, inert, io_error};
pub use shop::ShopDrawing;
pub use stress_model::StressModel;
pub use view::View;
