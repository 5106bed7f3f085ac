//! Judges plain schemas: those of types, bounds, patterns, choices, properties, items and small unions.
//!
//! Most schemas of modules are plain. For them this is several times quicker than the general validator, because it
//! finds a property by the index of its name and tests a scalar without a call. A plain schema has no references, so
//! the work is at most the size of the schema times the size of the value, and needs no budget.
mod compile;

use crate::budget;
use crate::pattern::Pattern;
use crate::tape::{ARRAY, Cell, NAMED, NOT_COPIED, NUMBER, OBJECT, STRING, Strings, TAG_MASK, number_of, split_first};

/// One subschema. A set of tags has the bit `1 << tag` for each.
pub(super) struct Rule {
    /// The tags that a value may have.
    tags: u32,
    /// Those of `tags` that need no further test.
    settled: u32,
    number: Numbers,
    string: Texts,
    array: Arrays,
    object: Objects,
    any_of: Box<[Rule]>,
}

struct Numbers {
    whole: bool,
    /// Both bounds are inclusive.
    bounds: (f64, f64),
    choices: Option<Box<[f64]>>,
}

struct Texts {
    length: (u32, u32),
    pattern: Option<Box<Pattern>>,
    choices: Option<Box<[Box<str>]>>,
}

struct Arrays {
    length: (u32, u32),
    items: Option<Box<Rule>>,
}

struct Objects {
    properties: Box<[Property]>,
    /// The bit `1 << index` for each required property.
    required: u64,
    others: Option<Box<Rule>>,
}

struct Property {
    key: Box<str>,
    /// The place of `key` in the schema's name list.
    name: u32,
    rule: Rule,
}

impl Rule {
    /// Judges the value that `cells` holds: its own cell, then those of its descendants.
    #[inline(always)]
    pub(super) fn accepts(&self, cells: &[Cell], strings: &Strings<'_>) -> bool {
        let [cell, inside @ ..] = cells else { return false };
        let tag = cell[0] & TAG_MASK;
        if self.settled >> tag & 1 == 1 {
            return true;
        }
        self.tags >> tag & 1 == 1
            && match tag {
                NUMBER => self.number.accepts(number_of(cell)),
                STRING => self.string.accepts(cell, strings),
                ARRAY => self.array.accepts(cell[2], inside, strings),
                OBJECT => self.object.accepts(inside, strings),
                _ => true,
            }
            && (self.any_of.is_empty() || self.a_branch_accepts(cells, strings))
    }

    #[inline(never)]
    fn a_branch_accepts(&self, cells: &[Cell], strings: &Strings<'_>) -> bool {
        self.any_of.iter().any(|branch| branch.accepts(cells, strings))
    }
}

impl Numbers {
    #[inline(always)]
    fn accepts(&self, number: f64) -> bool {
        // A number that is too large for the cast is whole.
        let is_whole = || number as i64 as f64 == number || number.abs() > i64::MAX as f64;
        (self.bounds.0..=self.bounds.1).contains(&number)
            && (!self.whole || is_whole())
            && self.choices.as_ref().is_none_or(|choices| choices.contains(&number))
    }
}

impl Texts {
    #[inline(always)]
    fn accepts(&self, &[.., offset, length]: &Cell, strings: &Strings<'_>) -> bool {
        let (min, max) = self.length;
        if offset == NOT_COPIED && self.pattern.is_none() && self.choices.is_none() {
            return (min..=max).contains(&length);
        }
        let text = strings.slice(offset, length);
        // A character takes one to four bytes, which settles most lengths without counting.
        ((length <= max && length.div_ceil(4) >= min) || (min..=max).contains(&(text.chars().count() as u32)))
            && self.choices.as_ref().is_none_or(|choices| choices.iter().any(|choice| **choice == *text))
            && self.pattern.as_ref().is_none_or(|pattern| budget::or_abandon(pattern.is_match(text)))
    }
}

impl Arrays {
    #[inline(never)]
    fn accepts(&self, length: u32, mut elements: &[Cell], strings: &Strings<'_>) -> bool {
        if let Some(items) = &self.items {
            while let Some((element, rest)) = split_first(elements) {
                if !items.accepts(element, strings) {
                    return false;
                }
                elements = rest;
            }
        }
        (self.length.0..=self.length.1).contains(&length)
    }
}

impl Objects {
    #[inline(never)]
    fn accepts(&self, mut members: &[Cell], strings: &Strings<'_>) -> bool {
        let (mut present, mut expected) = (0_u64, 0);
        while let Some((member, rest)) = split_first(members) {
            let rule = match self.find(&member[0], expected, strings) {
                Some((index, property)) => {
                    present |= 1 << index;
                    expected = index + 1;
                    Some(&property.rule)
                }
                None => self.others.as_deref(),
            };
            if rule.is_some_and(|rule| !rule.accepts(member, strings)) {
                return false;
            }
            members = rest;
        }
        present & self.required == self.required
    }

    /// Members mostly come in the schema's order, so the `expected` property is tried first.
    #[inline(always)]
    fn find(&self, cell: &Cell, expected: usize, strings: &Strings<'_>) -> Option<(usize, &Property)> {
        let mut all = self.properties.iter().enumerate();
        if cell[0] & NAMED == 0 {
            let key = strings.name_of(cell);
            return all.find(|(_, property)| *property.key == *key);
        }
        match self.properties.get(expected) {
            Some(property) if property.name == cell[1] => Some((expected, property)),
            _ => all.find(|(_, property)| property.name == cell[1]),
        }
    }
}
