//! The tape: one JSON value as a flat list of cells in document order, beside a buffer of UTF-8 text.
//!
//! | Word | Holds |
//! |---|---|
//! | 0 | The tag in bits 0 to 2. For a member, [`NAMED`] or else the byte length of its name from bit 4 up. |
//! | 1 | For a member, the index of its name in the schema's name list, or else the name's text offset. |
//! | 2, 3 | A number's `f64` bits; a string's text offset and byte length; a container's count and span. |
//!
//! A container's span counts its own cell and those of all its descendants, which follow it. An array's count is its
//! length even when its elements were left out. The reader trusts none of this: a malformed tape reads as some other
//! value or gets no verdict.
mod equality;
mod node;
mod writer;

pub(crate) use node::{TapeJson, TapeNode};
pub use writer::OwnedTape;

/// One value on the tape.
pub type Cell = [u32; 4];

pub(crate) const NULL: u32 = 0;
pub(crate) const FALSE: u32 = 1;
pub(crate) const TRUE: u32 = 2;
pub(crate) const NUMBER: u32 = 3;
pub(crate) const STRING: u32 = 4;
pub(crate) const ARRAY: u32 = 5;
pub(crate) const OBJECT: u32 = 6;
pub(crate) const TAG_MASK: u32 = 7;
/// Marks a member whose name is in the schema's name list.
pub const NAMED: u32 = 8;
const NAME_LENGTH_SHIFT: u32 = 4;
/// The offset of a string whose text is left out. Its length is one that the schema treats like the true one.
pub(crate) const NOT_COPIED: u32 = u32::MAX;

/// The strings that cells point to.
pub(crate) struct Strings<'a> {
    pub(crate) text: &'a str,
    pub(crate) names: &'a [String],
}

impl<'a> Strings<'a> {
    #[inline]
    pub(crate) fn slice(&self, offset: u32, length: u32) -> &'a str {
        let start = offset as usize;
        self.text.get(start..start.saturating_add(length as usize)).unwrap_or_default()
    }

    #[inline]
    pub(crate) fn name_of(&self, cell: &Cell) -> &'a str {
        if cell[0] & NAMED == 0 {
            self.slice(cell[1], cell[0] >> NAME_LENGTH_SHIFT)
        } else {
            self.names.get(cell[1] as usize).map_or("", String::as_str)
        }
    }
}

/// The two halves of a number as a `Float64Array` stores them.
#[inline]
pub(crate) fn number_of(cell: &Cell) -> f64 {
    let (low, high) = if cfg!(target_endian = "little") { (cell[2], cell[3]) } else { (cell[3], cell[2]) };
    f64::from_bits(u64::from(high) << 32 | u64::from(low))
}

/// Parts the first value, with its descendants, from the cells after it.
#[inline]
pub(crate) fn split_first(cells: &[Cell]) -> Option<(&[Cell], &[Cell])> {
    let cell = cells.first()?;
    let span = if cell[0] & TAG_MASK >= ARRAY { (cell[3] as usize).clamp(1, cells.len()) } else { 1 };
    Some(cells.split_at(span))
}
