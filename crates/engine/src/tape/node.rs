//! The tape as a representation that the `jsonschema` crate validates in place.
use std::borrow::Cow;

use jsonschema::JsonType;
use jsonschema::json::{Array, Json, JsonNumber, Node, NodeIdentity, Object};
use serde_json::Value;

use super::{
    ARRAY, Cell, FALSE, NOT_COPIED, NULL, NUMBER, OBJECT, STRING, Strings, TAG_MASK, TRUE, equality, number_of,
    split_first,
};
use crate::budget;

const MAX_EXACT_INTEGER: f64 = 9_007_199_254_740_992.0;

pub(crate) struct TapeJson;

impl Json for TapeJson {
    type Node<'a> = TapeNode<'a>;
    type PreparedKey = Box<str>;
    type StringBuffer = ();

    // A lookup scans the members, so one pass over them is never the worse choice.
    const KEYS_PER_LOOKUP: usize = 1 << 20;
    const MEMBERS_PER_PROPERTY: usize = 1 << 20;
    const ACYCLIC: bool = true;

    fn prepare_key(key: &str) -> Box<str> {
        key.into()
    }

    fn with_string_node<T>((): &mut (), text: &str, work: impl FnOnce(TapeNode<'_>) -> T) -> T {
        work(TapeNode { cells: &[[STRING, 0, 0, text.len() as u32]], strings: &Strings { text, names: &[] } })
    }
}

/// One value: its own cell, then those of its descendants. `cells` is never empty.
#[derive(Clone, Copy)]
pub(crate) struct TapeNode<'a> {
    cells: &'a [Cell],
    strings: &'a Strings<'a>,
}

impl<'a> TapeNode<'a> {
    pub(crate) fn new(cells: &'a [Cell], strings: &'a Strings<'a>) -> Self {
        Self { cells, strings }
    }

    #[inline]
    fn cell(&self) -> &'a Cell {
        self.cells.first().unwrap_or(&[NULL; 4])
    }

    #[inline]
    fn tag(&self) -> u32 {
        self.cell()[0] & TAG_MASK
    }

    #[inline]
    fn open(&self, tag: u32) -> Option<Container<'a>> {
        let [cell, cells @ ..] = self.cells else { return None };
        (cell[0] & TAG_MASK == tag && budget::visit(cell[2].min(cells.len() as u32)))
            .then_some(Container { count: cell[2], children: Elements { cells, strings: self.strings } })
    }
}

impl<'a> Node<'a, TapeJson> for TapeNode<'a> {
    type Object = Container<'a>;
    type Array = Container<'a>;
    type Number = Number;

    #[inline]
    fn as_object(&self) -> Option<Container<'a>> {
        self.open(OBJECT)
    }

    #[inline]
    fn as_array(&self) -> Option<Container<'a>> {
        self.open(ARRAY)
    }

    #[inline]
    fn as_string(&self) -> Option<Cow<'a, str>> {
        let cell = self.cell();
        (self.tag() == STRING).then(|| Cow::Borrowed(self.strings.slice(cell[2], cell[3])))
    }

    #[inline]
    fn as_number(&self) -> Option<Number> {
        if self.tag() != NUMBER {
            return None;
        }
        let number = number_of(self.cell());
        Some(Number(if number.is_finite() { number } else { 0.0 }))
    }

    #[inline]
    fn as_boolean(&self) -> Option<bool> {
        matches!(self.tag(), FALSE | TRUE).then(|| self.tag() == TRUE)
    }

    #[inline]
    fn is_null(&self) -> bool {
        self.json_type() == JsonType::Null
    }

    #[inline]
    fn json_type(&self) -> JsonType {
        match self.tag() {
            FALSE | TRUE => JsonType::Boolean,
            NUMBER => JsonType::Number,
            STRING => JsonType::String,
            ARRAY => JsonType::Array,
            OBJECT => JsonType::Object,
            _ => JsonType::Null,
        }
    }

    fn string_length(&self) -> Option<u64> {
        let [.., offset, length] = *self.cell();
        let text = self.as_string()?;
        Some(if offset == NOT_COPIED { length.into() } else { text.chars().count() as u64 })
    }

    #[inline]
    fn string_length_within(&self, min: u64, max: u64) -> Option<bool> {
        if self.tag() != STRING {
            return None;
        }
        // A character takes one to four bytes, which settles most lengths without counting.
        let bytes = u64::from(self.cell()[3]);
        Some((bytes <= max && bytes.div_ceil(4) >= min) || (min..=max).contains(&self.string_length()?))
    }

    fn equals_value(&self, expected: &Value) -> bool {
        equality::equals_value(*self, expected)
    }

    fn to_value(&self) -> Cow<'a, Value> {
        Cow::Owned(if let Some(object) = self.as_object() {
            object.members().map(|(name, member)| (name, member.to_value().into_owned())).collect()
        } else if let Some(array) = self.as_array() {
            array.elements().map(|element| element.to_value().into_owned()).collect()
        } else if let Some(number) = self.as_number() {
            Value::Number(number.to_number().into_owned())
        } else if let Some(text) = self.as_string() {
            text.into()
        } else {
            self.as_boolean().into()
        })
    }

    #[inline]
    fn identity(&self) -> Option<NodeIdentity> {
        Some(NodeIdentity::new(self.cells.as_ptr().addr()))
    }
}

/// A finite JavaScript number.
pub(crate) struct Number(pub(crate) f64);

impl JsonNumber for Number {
    #[inline]
    fn as_u64(&self) -> Option<u64> {
        self.as_i64().and_then(|integer| u64::try_from(integer).ok())
    }

    #[inline]
    fn as_i64(&self) -> Option<i64> {
        let integer = self.0 as i64;
        (integer as f64 == self.0 && self.0.abs() <= MAX_EXACT_INTEGER).then_some(integer)
    }

    #[inline]
    fn as_f64(&self) -> Option<f64> {
        Some(self.0)
    }

    fn as_str(&self) -> Cow<'_, str> {
        Cow::Owned(self.0.to_string())
    }

    fn to_number(&self) -> Cow<'_, serde_json::Number> {
        let integer = self.as_i64().map(serde_json::Number::from);
        Cow::Owned(integer.or_else(|| serde_json::Number::from_f64(self.0)).unwrap_or_else(|| 0.into()))
    }

    #[inline]
    fn is_integer(&self) -> bool {
        self.as_i64().is_some() || self.0.abs() > MAX_EXACT_INTEGER
    }

    fn is_written_as_integer(&self) -> bool {
        self.is_integer()
    }
}

/// An array or an object.
pub(crate) struct Container<'a> {
    pub(super) count: u32,
    children: Elements<'a>,
}

impl<'a> Object<'a, TapeJson> for Container<'a> {
    type Node = TapeNode<'a>;
    type MemberName = &'a str;
    type MembersIter = Members<'a>;

    #[inline]
    fn len(&self) -> usize {
        // Callers allocate by this count, so it never exceeds what the tape holds.
        (self.count as usize).min(self.children.cells.len())
    }

    #[inline]
    fn get(&self, key: &Box<str>) -> Option<TapeNode<'a>> {
        self.members().find_map(|(name, member)| (name == &**key).then_some(member))
    }

    #[inline]
    fn members(&self) -> Members<'a> {
        Members(self.children.clone())
    }
}

impl<'a> Array<'a, TapeJson> for Container<'a> {
    type Node = TapeNode<'a>;
    type ElementsIter = Elements<'a>;

    #[inline]
    fn len(&self) -> usize {
        self.count as usize
    }

    #[inline]
    fn elements(&self) -> Elements<'a> {
        self.children.clone()
    }

    fn is_unique(&self) -> bool {
        equality::all_distinct(self.elements())
    }
}

#[derive(Clone)]
pub(crate) struct Elements<'a> {
    cells: &'a [Cell],
    strings: &'a Strings<'a>,
}

impl<'a> Iterator for Elements<'a> {
    type Item = TapeNode<'a>;

    #[inline]
    fn next(&mut self) -> Option<TapeNode<'a>> {
        let (cells, rest) = split_first(self.cells)?;
        self.cells = rest;
        Some(TapeNode { cells, strings: self.strings })
    }
}

pub(crate) struct Members<'a>(Elements<'a>);

impl<'a> Iterator for Members<'a> {
    type Item = (&'a str, TapeNode<'a>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let member = self.0.next()?;
        Some((member.strings.name_of(member.cell()), member))
    }
}
