/// An ID pattern in UTF-16 units, where `*` stands for any run of them.
pub(super) enum Glob {
    /// A pattern with `?`.
    Never,
    /// `@system` among the callers.
    System,
    Exact(Vec<u32>),
    Wild {
        head: Vec<u32>,
        middle: Vec<Vec<u32>>,
        tail: Vec<u32>,
    },
}

pub(super) fn spells(units: &[u32], text: &str) -> bool {
    units.iter().copied().eq(text.bytes().map(u32::from))
}

impl Glob {
    pub(super) fn new(pattern: &[u32], for_callers: bool) -> Self {
        if pattern.contains(&'?'.into()) {
            return Self::Never;
        }
        if for_callers && spells(pattern, "@system") {
            return Self::System;
        }
        let mut pieces = pattern.split(|&unit| unit == u32::from('*')).map(<[u32]>::to_vec);
        let head = pieces.next().unwrap_or_default();
        match pieces.next_back() {
            Some(tail) => Self::Wild { head, middle: pieces.filter(|piece| !piece.is_empty()).collect(), tail },
            None => Self::Exact(head),
        }
    }

    pub(super) fn matches(&self, id: &[u32], is_system: bool) -> bool {
        match self {
            Self::Never => false,
            Self::System => is_system,
            Self::Exact(exact) => id == exact,
            Self::Wild { head, middle, tail } => {
                let Some(end) = id.len().checked_sub(tail.len()).filter(|&end| end >= head.len()) else { return false };
                // These are mostly empty or short, and comparing slices would call `memcmp`, which is slow for those.
                head.iter().eq(&id[..head.len()])
                    && tail.iter().eq(&id[end..])
                    && middle.iter().try_fold(&id[head.len()..end], |rest, piece| after(rest, piece)).is_some()
            }
        }
    }
}

/// What follows the first occurrence of `piece`.
fn after<'a>(text: &'a [u32], piece: &[u32]) -> Option<&'a [u32]> {
    text.windows(piece.len()).position(|window| window == piece).map(|found| &text[found + piece.len()..])
}
