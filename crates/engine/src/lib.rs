//! The hot path of apcore: JSON Schema verdicts over a flat [`tape`], and ACL rule matching.
#![forbid(unsafe_code)]

mod acl;
mod budget;
mod pattern;
mod schema;
mod table;
pub mod tape;

pub use acl::{Rule, RuleSet};
pub use schema::{Schema, SchemaPool, Verdict};
pub use table::Table;
