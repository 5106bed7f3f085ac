//! Any pattern must be refused or must answer for any text.
#![no_main]

use apcore_engine::Schema;
use apcore_engine::tape::OwnedTape;
use serde_json::{Map, json};

libfuzzer_sys::fuzz_target!(|input: (&str, &str)| {
    let (pattern, text) = input;
    if let Ok(schema) = Schema::compile(json!({"pattern": pattern}), Map::new(), vec![]) {
        let tape = OwnedTape::from(&json!(text));
        schema.check(&tape.cells, &tape.text);
    }
});
