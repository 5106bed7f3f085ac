//! JSON equality on the tape, for `const`, `enum` and `uniqueItems`.
use ahash::RandomState;
use jsonschema::json::{Array, Node, Object};
use serde_json::Value;

use super::node::{Elements, TapeNode};

pub(super) fn equals_value(node: TapeNode<'_>, expected: &Value) -> bool {
    match expected {
        Value::Null => node.is_null(),
        Value::Bool(expected) => node.as_boolean() == Some(*expected),
        Value::Number(expected) => node.as_number().is_some_and(|number| Some(number.0) == expected.as_f64()),
        Value::String(expected) => node.as_string().is_some_and(|text| text == *expected),
        Value::Array(expected) => node.as_array().is_some_and(|array| {
            array.count as usize == expected.len() && array.elements().zip(expected).all(|(a, b)| equals_value(a, b))
        }),
        Value::Object(expected) => node.as_object().is_some_and(|object| {
            object.count as usize == expected.len()
                && object.members().all(|(name, a)| expected.get(name).is_some_and(|b| equals_value(a, b)))
        }),
    }
}

fn equal(left: TapeNode<'_>, right: TapeNode<'_>) -> bool {
    if let (Some(left), Some(right)) = (left.as_object(), right.as_object()) {
        let [mut left, mut right] = [left.members().collect::<Vec<_>>(), right.members().collect()];
        left.sort_unstable_by_key(|member| member.0);
        right.sort_unstable_by_key(|member| member.0);
        left.len() == right.len() && left.iter().zip(&right).all(|(a, b)| a.0 == b.0 && equal(a.1, b.1))
    } else if let (Some(left), Some(right)) = (left.as_array(), right.as_array()) {
        left.count == right.count && left.elements().zip(right.elements()).all(|(a, b)| equal(a, b))
    } else {
        left.json_type() == right.json_type()
            && left.as_string() == right.as_string()
            && left.as_boolean() == right.as_boolean()
            && left.as_number().map(|number| number.0) == right.as_number().map(|number| number.0)
    }
}

/// Equal values hash alike, whatever the order of their members.
fn hash(node: TapeNode<'_>, keys: &RandomState) -> u64 {
    if let Some(text) = node.as_string() {
        keys.hash_one(text)
    } else if let Some(number) = node.as_number() {
        // Adding zero turns -0 into 0.
        keys.hash_one((0_u8, (number.0 + 0.0).to_bits()))
    } else if let Some(object) = node.as_object() {
        let hashes = object.members().map(|(name, member)| keys.hash_one((name, hash(member, keys))));
        keys.hash_one((1_u8, hashes.fold(0, u64::wrapping_add)))
    } else if let Some(array) = node.as_array() {
        array.elements().fold(keys.hash_one(2_u8), |sum, element| keys.hash_one((sum, hash(element, keys))))
    } else {
        keys.hash_one((3_u8, node.as_boolean()))
    }
}

/// The hash keys are random, so a caller cannot choose values that collide.
pub(super) fn all_distinct(elements: Elements<'_>) -> bool {
    let keys = RandomState::new();
    let mut hashed: Vec<_> = elements.map(|element| (hash(element, &keys), element)).collect();
    hashed.sort_unstable_by_key(|entry| entry.0);
    hashed
        .chunk_by(|a, b| a.0 == b.0)
        .all(|alike| (1..alike.len()).all(|last| alike[..last].iter().all(|entry| !equal(entry.1, alike[last].1))))
}
