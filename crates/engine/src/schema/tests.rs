use serde_json::{Map, Value, json};

use super::{Judge, Schema, Verdict};
use crate::tape::{NAMED, OwnedTape};

fn compile(schema: Value) -> Schema {
    Schema::compile(schema, Map::new(), vec!["id".into()]).unwrap()
}

fn judge(schema: &Schema, value: &Value) -> Verdict {
    let tape = OwnedTape::from(value);
    schema.check(&tape.cells, &tape.text)
}

#[test]
fn the_tape_gets_the_verdicts_of_the_value_it_holds() {
    let schemas = [
        json!({"type": "integer", "minimum": 1}),
        json!({"minLength": 2, "maxLength": 2}),
        json!({"required": ["a"], "properties": {"a": {"type": "array"}}, "additionalProperties": false}),
        json!({"prefixItems": [{"const": {"a": [1]}}], "unevaluatedItems": {"type": "null"}}),
        json!({"propertyNames": {"pattern": "^a$"}, "minProperties": 1}),
        json!({"uniqueItems": true, "contains": {"enum": [null, [], 1.5]}}),
    ];
    let values = json!([
        null, true, 0, 1.0, 1.5, "é😀", "abc", [], {}, [{"a": [1]}, null], [{"a": [1]}, {"a": [1.0]}, []],
        {"a": [[], {}]}, {"a": [], "b": 1}
    ]);
    for schema in schemas {
        let ours = compile(schema.clone());
        for value in values.as_array().unwrap() {
            let expected = if jsonschema::is_valid(&schema, value) { Verdict::Valid } else { Verdict::Invalid };
            assert_eq!(judge(&ours, value), expected, "{schema} on {value}");
        }
    }
}

#[test]
fn plain_schemas_get_the_verdicts_of_the_general_validator() {
    let parts = json!([
        {}, {"type": "integer"}, {"type": ["integer", "number"]}, {"type": ["string", "null"]}, {"type": "boolean"},
        {"minimum": 1}, {"maximum": 1.5}, {"exclusiveMinimum": 0}, {"exclusiveMaximum": 0}, {"exclusiveMaximum": 1e300},
        {"minLength": 2}, {"maxLength": 1}, {"pattern": "^é"}, {"enum": [null, true, 1, "a", 0]}, {"enum": []},
        {"minItems": 1}, {"maxItems": 1}, {"items": {"const": 1.5}}, {"items": false},
        {"properties": {"id": {"type": "integer"}, "a": false}}, {"properties": {"id": true}, "required": ["id"]},
        {"additionalProperties": false}, {"additionalProperties": {"type": "null"}},
        {"anyOf": [{"type": "null"}, {"minimum": 1, "items": {"type": "null"}}]}
    ]);
    let values = json!([
        null, true, false, 0, -0.0, 5e-324, 1, 1.5, -1, 1e300, 9.3e18, "", "a", "😀", "é😀", [], [1.5], [null, null], [[]],
        {}, {"id": 1}, {"id": "1"}, {"a": null}, {"b": null, "id": 2}, {"b": {"id": 1}}
    ]);
    let parts = parts.as_array().unwrap();
    for (first, second) in parts.iter().flat_map(|first| parts.iter().map(move |second| (first, second))) {
        let schema: Value = [first, second]
            .into_iter()
            .flat_map(|part| part.as_object().unwrap().clone())
            .collect::<Map<_, _>>()
            .into();
        let plain = compile(schema.clone());
        assert!(matches!(plain.judge, Judge::Plain(_)), "{schema}");
        let general = Schema::compile_general(schema.clone(), Map::new(), vec![]).unwrap();
        for value in values.as_array().unwrap() {
            assert_eq!(judge(&plain, value), judge(&general, value), "{schema} on {value}");
        }
    }
}

#[test]
fn a_member_can_be_named_by_index() {
    for schema in [json!({"required": ["id"]}), json!({"required": ["id"], "properties": {"id": true}})].map(compile) {
        let mut tape = OwnedTape::from(&json!({"": null}));
        assert_eq!(schema.check(&tape.cells, &tape.text), Verdict::Invalid);
        tape.cells[1][0] |= NAMED;
        assert_eq!(schema.check(&tape.cells, &tape.text), Verdict::Valid);
    }
}

#[test]
fn a_tape_without_a_root_or_with_broken_text_is_undecided() {
    let schema = compile(json!(true));
    assert_eq!(schema.check(&[], b""), Verdict::Undecided);
    assert_eq!(schema.check(&[[0; 4]], b"\xff"), Verdict::Undecided);
}

#[test]
fn a_tape_nested_past_the_stack_is_undecided() {
    let array = OwnedTape::from(&json!([[]])).cells[0];
    let cells = vec![[array[0], 0, 1, u32::MAX]; 1_000_000];
    for schema in [json!({"items": {"$ref": "#"}}), json!({"uniqueItems": true})] {
        let schema = compile(schema);
        assert_eq!(schema.check(&cells, b""), Verdict::Undecided);
        assert_eq!(judge(&schema, &json!([[]])), Verdict::Valid);
    }
}

#[test]
fn property_patterns_in_resources_keep_their_meaning() {
    let resources = Map::from_iter([("urn:digits".into(), json!({"patternProperties": {"\\d": false}}))]);
    let schema = Schema::compile(json!({"$ref": "urn:digits"}), resources, vec![]).unwrap();
    assert_eq!(judge(&schema, &json!({"٣": 1})), Verdict::Valid);
    assert_eq!(judge(&schema, &json!({"3": 1})), Verdict::Invalid);
}

#[test]
fn a_property_named_like_a_keyword_is_left_alone() {
    let inner = json!({"patternProperties": {"a": 1}});
    let schema = compile(json!({"properties": {"patternProperties": {"type": "null"}, "const": {"const": inner}}}));
    assert_eq!(judge(&schema, &json!({"const": inner})), Verdict::Valid);
    assert_eq!(judge(&schema, &json!({"patternProperties": 1})), Verdict::Invalid);
}
