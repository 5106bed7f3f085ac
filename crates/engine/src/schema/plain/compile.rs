//! Reads a schema as a [`Rule`]. Whatever is unusual or malformed is left to the general validator.
use std::collections::HashMap;

use serde_json::{Map, Value};

use super::{Arrays, Numbers, Objects, Property, Rule, Texts};
use crate::pattern::Pattern;
use crate::tape::{ARRAY, FALSE, NULL, NUMBER, OBJECT, STRING, TRUE};

const MAX_PROPERTIES: usize = u64::BITS as usize;
const MAX_CHOICES: usize = 32;
/// The branches of all unions of a schema.
const MAX_BRANCHES: usize = 64;
const ALL_TAGS: u32 = (1 << (OBJECT + 1)) - 1;

impl Rule {
    /// `None` unless the schema is plain, and `names` holds no name twice.
    pub(in crate::schema) fn compile(schema: &Value, names: &[String]) -> Option<Self> {
        let places: HashMap<_, _> = names.iter().map(String::as_str).zip(0..).collect();
        (places.len() == names.len()).then(|| Compiler { places, branches_left: MAX_BRANCHES }.rule(schema))?
    }

    fn anything() -> Self {
        Self {
            tags: ALL_TAGS,
            settled: ALL_TAGS,
            number: Numbers { whole: false, bounds: (f64::MIN, f64::MAX), choices: None },
            string: Texts { length: (0, u32::MAX), pattern: None, choices: None },
            array: Arrays { length: (0, u32::MAX), items: None },
            object: Objects { properties: Box::new([]), required: 0, others: None },
            any_of: Box::new([]),
        }
    }

    fn limit_to_types(&mut self, types: &[Value]) -> Option<()> {
        let has = |name: &str| types.iter().any(|listed| listed == name);
        self.number.whole = has("integer") && !has("number");
        self.tags &= types.iter().try_fold(0, |tags, name| Some(tags | tags_of(name.as_str()?)?))?;
        Some(())
    }

    fn limit_to_choices(&mut self, choices: &[Value]) -> Option<()> {
        if choices.len() > MAX_CHOICES || self.string.choices.is_some() {
            return None;
        }
        self.tags &= choices.iter().try_fold(0, |tags, choice| Some(tags | 1 << scalar_tag(choice)?))?;
        self.number.choices = Some(choices.iter().filter_map(Value::as_f64).collect());
        self.string.choices = Some(choices.iter().filter_map(Value::as_str).map(Box::from).collect());
        Some(())
    }
}

fn tags_of(type_name: &str) -> Option<u32> {
    Some(match type_name {
        "null" => 1 << NULL,
        "boolean" => 1 << FALSE | 1 << TRUE,
        "number" | "integer" => 1 << NUMBER,
        "string" => 1 << STRING,
        "array" => 1 << ARRAY,
        "object" => 1 << OBJECT,
        _ => return None,
    })
}

fn scalar_tag(value: &Value) -> Option<u32> {
    match value {
        Value::Null => Some(NULL),
        Value::Bool(value) => Some(if *value { TRUE } else { FALSE }),
        Value::Number(_) => Some(NUMBER),
        Value::String(_) => Some(STRING),
        _ => None,
    }
}

/// The tags of the values that a keyword tests further. `None` for a keyword that is not plain.
fn tags_tested_by(keyword: &str) -> Option<u32> {
    Some(match keyword {
        "type" => 0,
        "enum" | "const" => 1 << NUMBER | 1 << STRING,
        "minimum" | "maximum" | "exclusiveMinimum" | "exclusiveMaximum" => 1 << NUMBER,
        "minLength" | "maxLength" | "pattern" => 1 << STRING,
        "minItems" | "maxItems" | "items" => 1 << ARRAY,
        "properties" | "required" | "additionalProperties" => 1 << OBJECT,
        "anyOf" => ALL_TAGS,
        _ => return None,
    })
}

struct Compiler<'a> {
    places: HashMap<&'a str, u32>,
    branches_left: usize,
}

impl Compiler<'_> {
    fn rule(&mut self, schema: &Value) -> Option<Rule> {
        let mut rule = Rule::anything();
        if schema == false {
            rule.tags = 0;
        } else if schema != true {
            let keywords = schema.as_object()?;
            for (keyword, value) in keywords {
                rule.settled &= !tags_tested_by(keyword)?;
                self.apply(&mut rule, keyword, value)?;
            }
            rule.object = self.object(keywords)?;
        }
        rule.settled &= rule.tags & !(u32::from(rule.number.whole) << NUMBER);
        Some(rule)
    }

    fn apply(&mut self, rule: &mut Rule, keyword: &str, value: &Value) -> Option<()> {
        let count = || u32::try_from(value.as_u64()?).ok();
        let (min, max) = &mut rule.number.bounds;
        match keyword {
            "type" => rule.limit_to_types(value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice))?,
            "enum" => rule.limit_to_choices(value.as_array()?)?,
            "const" => rule.limit_to_choices(std::slice::from_ref(value))?,
            "minimum" => *min = min.max(value.as_f64()?),
            "maximum" => *max = max.min(value.as_f64()?),
            "exclusiveMinimum" => *min = min.max(value.as_f64()?.next_up()),
            "exclusiveMaximum" => *max = max.min(value.as_f64()?.next_down()),
            "minLength" => rule.string.length.0 = count()?,
            "maxLength" => rule.string.length.1 = count()?,
            "pattern" => rule.string.pattern = Some(Box::new(Pattern::new(value.as_str()?).ok()?)),
            "minItems" => rule.array.length.0 = count()?,
            "maxItems" => rule.array.length.1 = count()?,
            "items" => rule.array.items = Some(Box::new(self.rule(value)?)),
            "anyOf" => {
                let branches = value.as_array().filter(|branches| !branches.is_empty())?;
                self.branches_left = self.branches_left.checked_sub(branches.len())?;
                rule.any_of = branches.iter().map(|branch| self.rule(branch)).collect::<Option<_>>()?;
            }
            _ => {}
        }
        Some(())
    }

    fn object(&mut self, keywords: &Map<String, Value>) -> Option<Objects> {
        let mut properties = Vec::new();
        if let Some(declared) = keywords.get("properties") {
            for (key, schema) in declared.as_object().filter(|declared| declared.len() <= MAX_PROPERTIES)? {
                let name = self.places.get(key.as_str()).copied().unwrap_or(u32::MAX);
                properties.push(Property { key: key.as_str().into(), name, rule: self.rule(schema)? });
            }
        }
        // Names are listed as they first occur in the schema, which is the likeliest order of the members.
        properties.sort_by_key(|property| property.name);
        let mut required = 0;
        if let Some(keys) = keywords.get("required") {
            for key in keys.as_array()? {
                required |= 1 << properties.iter().position(|property| key == &*property.key)?;
            }
        }
        let others = match keywords.get("additionalProperties") {
            Some(schema) => Some(Box::new(self.rule(schema)?)),
            None => None,
        };
        Some(Objects { properties: properties.into(), required, others })
    }
}
