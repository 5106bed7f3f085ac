//! The Node-API binding of `apcore-engine`.
//!
//! Compiled schemas and rules live in a table of the thread that made them and go with it, so workers share nothing.
//! Every function that runs the engine turns a panic into a JavaScript exception.

use std::cell::RefCell;

use apcore_engine::{Rule, RuleSet, SchemaPool, Table};
use napi::bindgen_prelude::Uint32ArraySlice;
use napi::{Error, Result};
use napi_derive::napi;

const FIRST_COMPILED: usize = 128;
const MAX_COMPILED: usize = 8192;
const EVICTED: u32 = 3;

thread_local! {
    static SCHEMAS: RefCell<SchemaPool> = const { RefCell::new(SchemaPool::new(FIRST_COMPILED, MAX_COMPILED)) };
    static RULES: RefCell<Table<RuleSet>> = const { RefCell::new(Table::new()) };
    static FOUND: RefCell<Vec<u32>> = const { RefCell::new(Vec::new()) };
}

fn failure(reason: impl ToString) -> Error {
    Error::from_reason(reason.to_string())
}

/// The version of `@apcore/native` that this addon was built for.
#[napi]
pub fn version() -> &'static str {
    env!("APCORE_NATIVE_VERSION")
}

/// Takes the JSON text of `[schema, resources, names]` and gives a handle.
#[napi(catch_unwind)]
pub fn compile_schema(source: String) -> Result<u32> {
    SCHEMAS.with_borrow_mut(|pool| pool.add(&source)).map_err(failure)
}

#[napi(catch_unwind)]
pub fn restore_schema(handle: u32, source: String) -> Result<()> {
    SCHEMAS.with_borrow_mut(|pool| pool.restore(handle, &source)).map_err(failure)
}

/// Judges the first `cell_count` cells and `text_length` bytes of the tape: 0 invalid, 1 valid, 2 undecided, or
/// 3 if the schema must be restored first.
#[napi(catch_unwind)]
pub fn check(handle: u32, words: &[u32], cell_count: u32, text: &[u8], text_length: u32) -> Result<u32> {
    let tape = words.as_chunks().0.get(..cell_count as usize).zip(text.get(..text_length as usize));
    let (cells, text) = tape.ok_or_else(|| failure("the tape is shorter than its stated length"))?;
    let verdict = SCHEMAS.with_borrow_mut(|pool| pool.check(handle, cells, text));
    Ok(verdict.map_or(EVICTED, |verdict| verdict as u32))
}

/// Takes the JSON text of a list of `[callers, targets]` and gives a handle.
#[napi(catch_unwind)]
pub fn compile_rules(source: String) -> Result<u32> {
    let lists: Vec<[Vec<String>; 2]> = serde_json::from_str(&source).map_err(failure)?;
    let units = |list: &[String]| list.iter().map(|pattern| pattern.encode_utf16().map(u32::from).collect()).collect();
    let rules: Vec<_> =
        lists.iter().map(|[callers, targets]| Rule { callers: units(callers), targets: units(targets) }).collect();
    Ok(RULES.with_borrow_mut(|table| table.insert(RuleSet::new(&rules))))
}

/// `words` holds the caller's length, the target's length, 1 for a system identity, then the units of both IDs. It is
/// overwritten with the indexes of the matching rules, whose number is returned.
#[napi(catch_unwind)]
pub fn match_rules(handle: u32, mut words: Uint32ArraySlice<'_>) -> Result<u32> {
    // SAFETY: this is the only view of the array in Rust, and no JavaScript runs until the call returns.
    let words = unsafe { words.as_mut() };
    let short = || failure("the buffer is too short");
    FOUND.with_borrow_mut(|found| {
        let [caller_length, target_length, is_system, ids @ ..] = &*words else { return Err(short()) };
        let (caller, rest) = ids.split_at_checked(*caller_length as usize).ok_or_else(short)?;
        let target = rest.get(..*target_length as usize).ok_or_else(short)?;
        RULES
            .with_borrow_mut(|table| {
                table.get_mut(handle).map(|rules| rules.find(caller, target, *is_system == 1, found))
            })
            .ok_or_else(|| failure("no rules have this handle"))?;
        words.get_mut(..found.len()).ok_or_else(short)?.copy_from_slice(found);
        Ok(found.len() as u32)
    })
}

#[napi(catch_unwind)]
pub fn release_schema(handle: u32) {
    SCHEMAS.with_borrow_mut(|pool| pool.remove(handle));
}

#[napi(catch_unwind)]
pub fn release_rules(handle: u32) {
    RULES.with_borrow_mut(|table| table.remove(handle));
}

/// How many schemas and rule sets this thread holds.
#[napi]
pub fn live_handles() -> u32 {
    (SCHEMAS.with_borrow(SchemaPool::count) + RULES.with_borrow(Table::count)) as u32
}
