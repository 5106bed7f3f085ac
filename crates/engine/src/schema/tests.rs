use serde_json::{Map, Value, json};

use super::{Schema, Verdict};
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
fn a_member_can_be_named_by_index() {
    let schema = compile(json!({"required": ["id"]}));
    let mut tape = OwnedTape::from(&json!({"": null}));
    assert_eq!(schema.check(&tape.cells, &tape.text), Verdict::Invalid);
    tape.cells[1][0] |= NAMED;
    assert_eq!(schema.check(&tape.cells, &tape.text), Verdict::Valid);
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
