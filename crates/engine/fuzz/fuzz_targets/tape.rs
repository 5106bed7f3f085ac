//! Any bytes, read as a tape, must get an answer: no panic, no hang and no large allocation.
#![no_main]

use std::sync::LazyLock;

use apcore_engine::Schema;
use serde_json::{Map, json};

static SCHEMAS: LazyLock<[Schema; 6]> = LazyLock::new(|| {
    let this = json!({"$ref": "#"});
    [
        json!({"items": this, "additionalProperties": this, "minLength": 2, "multipleOf": 0.1}),
        json!({"uniqueItems": true, "not": {"enum": [1, "a", null, [true], {"a": {"b": 1.5}}]}}),
        json!({"prefixItems": [this], "contains": {"type": "integer"}, "unevaluatedItems": this, "minItems": 1}),
        json!({"anyOf": [{"properties": {"a": this}}, {"required": ["b"]}], "unevaluatedProperties": this}),
        json!({"patternProperties": {"^\\w+$": this}, "propertyNames": {"maxLength": 3}, "pattern": "(.)(?!\\1)"}),
        json!({"oneOf": [{"items": this}, {"items": this, "maxItems": 2}], "dependentRequired": {"a": ["b"]}}),
    ]
    .map(|schema| Schema::compile(schema, Map::new(), vec!["a".into(), "b".into()]).unwrap())
});

libfuzzer_sys::fuzz_target!(|tape: (&str, Vec<[u32; 4]>)| {
    let (text, cells) = tape;
    // Random offsets and spans are nearly always out of range, so the tape is also read with small ones.
    let small: Vec<_> = cells.iter().map(|cell| [cell[0] % 64, cell[1] % 4, cell[2] % 8, cell[3] % 16]).collect();
    for schema in &*SCHEMAS {
        schema.check(&cells, text.as_bytes());
        schema.check(&small, text.as_bytes());
    }
});
