//! ECMAScript regular expressions, with the `u` flag where the pattern allows it.
//!
//! A pattern first runs on a backtracker, which costs almost nothing to compile. If it is regular and the backtracker
//! takes more than linear time, an automaton is built and used from then on. Any other pattern draws on a step budget.
//! A regular pattern that is used often gets a transition table, if that is small.
mod backtrack;
mod class;
mod dfa;
mod escape;
mod parse;
mod program;
mod syntax;
#[cfg(test)]
mod tests;

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering};

use regex::Regex;

use crate::budget;
use dfa::Dfa;
use program::Program;

const USES_BEFORE_TABLE: u32 = 2_000;

pub(crate) struct Pattern {
    source: Box<str>,
    program: Program,
    unicode: bool,
    /// `None` inside for a pattern that is not regular, or too large.
    automaton: OnceLock<Option<Regex>>,
    uses: AtomicU32,
    table: OnceLock<Option<Box<Dfa>>>,
}

impl Pattern {
    pub(crate) fn new(source: &str) -> Result<Self, &'static str> {
        let parsed = parse::parse(source)?;
        let program = Program::compile(&parsed);
        Ok(Self {
            source: source.into(),
            program,
            unicode: parsed.unicode,
            automaton: OnceLock::new(),
            uses: AtomicU32::new(0),
            table: OnceLock::new(),
        })
    }

    /// Whether the pattern matches somewhere in `text`, if that can be told within the budget.
    #[inline]
    pub(crate) fn is_match(&self, text: &str) -> Option<bool> {
        // Without the `u` flag an astral character is two units, which UTF-8 cannot part.
        if !self.unicode && text.bytes().any(|byte| byte >= 0xF0) {
            return None;
        }
        match self.table.get() {
            Some(Some(table)) => Some(table.is_match(text)),
            _ => self.search(text),
        }
    }

    /// The pattern in the syntax of the `regex` crate, if it is regular.
    fn to_regex(&self) -> Option<String> {
        parse::parse(&self.source).ok()?.root.to_regex()
    }

    fn search(&self, text: &str) -> Option<bool> {
        if self.table.get().is_none() && self.uses.fetch_add(1, Ordering::Relaxed) >= USES_BEFORE_TABLE {
            self.table.get_or_init(|| Dfa::new(&self.to_regex()?).map(Box::new));
        }
        if self.automaton.get().is_none() {
            let found = backtrack::search(&self.program, text, &mut (128 + 12 * text.len() as u64));
            if found.is_some() {
                return found;
            }
        }
        let build = || Regex::new(&self.to_regex()?).ok();
        match self.automaton.get_or_init(build) {
            Some(automaton) => Some(automaton.is_match(text)),
            None => budget::with_pattern_steps(|steps| {
                *steps += 128;
                backtrack::search(&self.program, text, steps)
            }),
        }
    }
}

/// The same pattern in the syntax of the `regex` crate.
pub(crate) fn translate(source: &str) -> Result<String, &'static str> {
    let parsed = parse::parse(source)?;
    if !parsed.unicode {
        return Err("is only valid without the u flag");
    }
    parsed.root.to_regex().ok_or("uses look-around or a back-reference")
}
