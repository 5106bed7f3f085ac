//! Rewrites a schema document so that the `jsonschema` crate reads it as JavaScript does.
use std::sync::atomic::{AtomicUsize, Ordering};

use serde_json::{Map, Value};

use crate::pattern;

/// Validation recurses once for each reference and each applicator around it, with no container in between where the
/// stack could be checked. Their total bounds the longest such chain.
const MAX_REFERENCE_WEIGHT: usize = 4_000;

/// Prepares the documents of one schema.
#[derive(Default)]
pub(super) struct Preparer {
    reference_weight: AtomicUsize,
}

impl Preparer {
    pub(super) fn prepare(&self, document: &mut Value) -> Result<(), String> {
        self.schema(document, 0)?;
        if self.reference_weight.load(Ordering::Relaxed) > MAX_REFERENCE_WEIGHT {
            return Err(format!("the schema has more than {MAX_REFERENCE_WEIGHT} references"));
        }
        Ok(())
    }

    /// `applicators` counts the enclosing schemas that apply to the same value.
    fn schema(&self, schema: &mut Value, applicators: usize) -> Result<(), String> {
        let keywords = match schema {
            Value::Object(keywords) => keywords,
            Value::Array(schemas) => return schemas.iter_mut().try_for_each(|schema| self.schema(schema, applicators)),
            other => {
                round_numbers(other);
                return Ok(());
            }
        };
        for (keyword, value) in keywords {
            match keyword.as_str() {
                "const" | "enum" => round_numbers(value),
                "default" | "examples" => {}
                "$ref" | "$dynamicRef" | "$recursiveRef" => {
                    self.reference_weight.fetch_add(applicators + 1, Ordering::Relaxed);
                }
                "allOf" | "anyOf" | "oneOf" | "not" | "if" | "then" | "else" => self.schema(value, applicators + 1)?,
                "dependentSchemas" | "dependencies" => self.each(value, applicators + 1)?,
                "properties" | "$defs" | "definitions" => self.each(value, 0)?,
                "patternProperties" => {
                    self.each(value, 0)?;
                    if let Value::Object(patterns) = value {
                        *patterns = translate_keys(std::mem::take(patterns))?;
                    }
                }
                _ => self.schema(value, 0)?,
            }
        }
        Ok(())
    }

    fn each(&self, schemas: &mut Value, applicators: usize) -> Result<(), String> {
        let mut schemas = schemas.as_object_mut().into_iter().flat_map(Map::values_mut);
        schemas.try_for_each(|schema| self.schema(schema, applicators))
    }
}

/// The crate matches property names with its own regex engine, so it is given each pattern in that engine's syntax.
fn translate_keys(patterns: Map<String, Value>) -> Result<Map<String, Value>, String> {
    let mut translated = Map::new();
    for (source, schema) in patterns {
        let mut key = pattern::translate(&source).map_err(|why| format!("patternProperties {source:?} {why}"))?;
        while translated.contains_key(&key) {
            key.push_str("(?:)");
        }
        translated.insert(key, schema);
    }
    Ok(translated)
}

/// JavaScript prints 2^63 as 9223372036854776000. Read as an integer, that is another number.
fn round_numbers(value: &mut Value) {
    match value {
        Value::Number(number) => {
            if let Some(float) = number.as_f64().filter(|float| float.abs() >= 2_f64.powi(53)) {
                *value = float.into();
            }
        }
        Value::Array(items) => items.iter_mut().for_each(round_numbers),
        Value::Object(members) => members.values_mut().for_each(round_numbers),
        _ => {}
    }
}
