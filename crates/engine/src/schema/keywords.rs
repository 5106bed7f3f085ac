//! The keywords whose meaning in JavaScript differs from the one that the `jsonschema` crate gives them.
use jsonschema::json::{JsonNumber, Node};
use jsonschema::paths::Location;
use jsonschema::{Keyword, ValidationError};
use serde_json::{Map, Value};

use crate::budget;
use crate::pattern::Pattern;
use crate::tape::{TapeJson, TapeNode};

type Compiled<'a> = Result<Box<dyn for<'i> Keyword<'i, TapeJson>>, ValidationError<'a>>;

struct Check<F>(F);

impl<'i, F: Fn(TapeNode<'_>) -> bool + Send + Sync> Keyword<'i, TapeJson> for Check<F> {
    fn validate(&self, node: TapeNode<'i>) -> Result<(), ValidationError<'i>> {
        if self.0(node) { Ok(()) } else { Err(ValidationError::custom("the keyword is not satisfied")) }
    }

    fn is_valid(&self, node: TapeNode<'i>) -> bool {
        self.0(node)
    }
}

fn check<'a>(test: impl Fn(TapeNode<'_>) -> bool + Send + Sync + 'static) -> Compiled<'a> {
    Ok(Box::new(Check(test)))
}

pub(super) fn annotation<'a>(_: &'a Map<String, Value>, _: &'a Value, _: Location) -> Compiled<'a> {
    check(|_| true)
}

pub(super) fn pattern<'a>(_: &'a Map<String, Value>, value: &'a Value, _: Location) -> Compiled<'a> {
    let source = value.as_str().ok_or_else(|| ValidationError::custom("pattern must be a string"))?;
    let pattern = Pattern::new(source).map_err(|why| ValidationError::custom(format!("pattern {source:?} {why}")))?;
    check(move |node| node.as_string().is_none_or(|text| budget::or_abandon(pattern.is_match(&text))))
}

/// Exact on the shortest decimal form of both numbers, which is what their author wrote: 0.3 is a multiple of 0.1.
pub(super) fn multiple_of<'a>(_: &'a Map<String, Value>, value: &'a Value, _: Location) -> Compiled<'a> {
    let divisor = value.as_f64().filter(|divisor| *divisor > 0.0);
    let divisor = divisor.ok_or_else(|| ValidationError::custom("multipleOf must be a number above 0"))?;
    let (whole, decimal) = (value.as_i64(), Decimal::of(divisor));
    check(move |node| {
        node.as_number().is_none_or(|number| match (number.as_i64(), whole) {
            (Some(number), Some(divisor)) => number % divisor == 0,
            _ => number.0 == 0.0 || decimal.divides(&Decimal::of(number.0)),
        })
    })
}

/// `digits × 10^exponent`, where `digits` does not end in 0.
struct Decimal {
    digits: u64,
    exponent: i32,
}

impl Decimal {
    fn of(number: f64) -> Self {
        // This prints the digits that JavaScript prints, also where two shortest forms are equally near.
        let text = Value::from(number.abs()).to_string();
        let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let mut digits = whole.bytes().chain(fraction.bytes()).fold(0, |sum, digit| sum * 10 + u64::from(digit - b'0'));
        let mut exponent = exponent.parse().unwrap_or(0) - fraction.len() as i32;
        while digits != 0 && digits % 10 == 0 {
            digits /= 10;
            exponent += 1;
        }
        Self { digits, exponent }
    }

    fn divides(&self, number: &Self) -> bool {
        // Powers of ten only cancel the factors 2 and 5, and 17 digits hold fewer than 64 of those.
        let shifts = (number.exponent - self.exponent).min(64);
        shifts >= 0 && (0..shifts).fold(number.digits % self.digits, |rest, _| rest * 10 % self.digits) == 0
    }
}
