use regex_syntax::hir::{self, HirKind, Literal};

const MAX_CHAR: u32 = 0x10_FFFF;

pub(super) type Ranges = Vec<(u32, u32)>;

pub(super) const DIGIT: &[(u32, u32)] = &[(0x30, 0x39)];
pub(super) const WORD: &[(u32, u32)] = &[(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)];
pub(super) const LINE_END: &[(u32, u32)] = &[(0x0A, 0x0A), (0x0D, 0x0D), (0x2028, 0x2029)];
pub(super) const SPACE: &[(u32, u32)] = &[
    (0x09, 0x0D),
    (0x20, 0x20),
    (0xA0, 0xA0),
    (0x1680, 0x1680),
    (0x2000, 0x200A),
    (0x2028, 0x2029),
    (0x202F, 0x202F),
    (0x205F, 0x205F),
    (0x3000, 0x3000),
    (0xFEFF, 0xFEFF),
];

/// A set of code points.
#[derive(Clone)]
pub(super) struct Class {
    ascii: [u64; 2],
    /// Sorted and apart.
    pub(super) ranges: Ranges,
}

impl Class {
    pub(super) fn new(mut ranges: Ranges, negated: bool) -> Self {
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        if negated {
            ranges = complement(&ranges);
        }
        let mut ascii = [0; 2];
        for code in ranges.iter().flat_map(|&(first, last)| first..=last.min(127)) {
            ascii[code as usize / 64] |= 1 << (code % 64);
        }
        Self { ascii, ranges }
    }

    #[inline]
    pub(super) fn contains(&self, character: char) -> bool {
        let code = u32::from(character);
        if code < 128 {
            return self.ascii[code as usize / 64] >> (code % 64) & 1 == 1;
        }
        let index = self.ranges.partition_point(|range| range.1 < code);
        self.ranges.get(index).is_some_and(|range| range.0 <= code)
    }
}

/// All code points outside the sorted `ranges`.
pub(super) fn complement(ranges: &[(u32, u32)]) -> Ranges {
    let mut outside = Vec::with_capacity(ranges.len() + 1);
    let mut next = 0;
    for &(first, last) in ranges {
        if first > next {
            outside.push((next, first - 1));
        }
        next = last + 1;
    }
    if next <= MAX_CHAR {
        outside.push((next, MAX_CHAR));
    }
    outside
}

/// The code points of `\p{name}`.
pub(super) fn property(name: &str) -> Option<Ranges> {
    match regex_syntax::parse(&format!("\\p{{{name}}}")).ok()?.into_kind() {
        HirKind::Class(hir::Class::Unicode(class)) => {
            Some(class.iter().map(|range| (range.start().into(), range.end().into())).collect())
        }
        HirKind::Literal(Literal(bytes)) => {
            Some(std::str::from_utf8(&bytes).ok()?.chars().map(|only| (only.into(), only.into())).collect())
        }
        _ => None,
    }
}
