use std::ops::Range;

use super::class::Class;

pub(super) const UNBOUNDED: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Anchor {
    Start,
    End,
    WordEdge,
    NotWordEdge,
}

#[derive(Clone, Copy)]
pub(super) struct Count {
    pub(super) min: u32,
    pub(super) max: u32,
    pub(super) greedy: bool,
}

/// A parsed pattern. Groups are numbered from 0.
pub(super) enum Term {
    Set(Class),
    Anchor(Anchor),
    Sequence(Vec<Term>),
    Choice(Vec<Term>),
    Group(usize, Box<Term>),
    BackReference(usize),
    Look { behind: bool, negated: bool, body: Box<Term> },
    Repeat { count: Count, groups: Range<usize>, body: Box<Term> },
}

impl Term {
    /// The term in the syntax of the `regex` crate, unless it is not regular.
    pub(super) fn to_regex(&self) -> Option<String> {
        let all = |terms: &[Term]| terms.iter().map(Term::to_regex).collect::<Option<Vec<_>>>();
        Some(match self {
            Self::Set(class) => class_to_regex(class),
            Self::Anchor(Anchor::Start) => "^".into(),
            Self::Anchor(Anchor::End) => "$".into(),
            Self::Anchor(Anchor::WordEdge) => r"(?-u:\b)".into(),
            Self::Anchor(Anchor::NotWordEdge) => r"(?-u:\B)".into(),
            Self::Sequence(terms) => all(terms)?.concat(),
            Self::Choice(terms) => format!("(?:{})", all(terms)?.join("|")),
            Self::Group(_, body) => body.to_regex()?,
            Self::Repeat { count: Count { min, max, .. }, body, .. } => match *max {
                UNBOUNDED => format!("(?:{}){{{min},}}", body.to_regex()?),
                max => format!("(?:{}){{{min},{max}}}", body.to_regex()?),
            },
            Self::BackReference(_) | Self::Look { .. } => return None,
        })
    }
}

fn class_to_regex(class: &Class) -> String {
    // UTF-8 text holds no surrogates, and the crate refuses to name them.
    let ranges: String = class
        .ranges
        .iter()
        .flat_map(|&(first, last)| [(first, last.min(0xD7FF)), (first.max(0xE000), last)])
        .filter(|(first, last)| first <= last)
        .map(|(first, last)| format!(r"\x{{{first:X}}}-\x{{{last:X}}}"))
        .collect();
    if ranges.is_empty() { "[a&&b]".into() } else { format!("[{ranges}]") }
}
