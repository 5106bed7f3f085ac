//! A full transition table: costly to build, and then one lookup for each byte of text.
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::util::primitives::StateID;
use regex_automata::util::start;

const MAX_BYTES: usize = 64 * 1024;

pub(super) struct Dfa {
    table: dense::DFA<Vec<u32>>,
    start: StateID,
}

impl Dfa {
    /// Takes the syntax of the `regex` crate. `None` if the table would be too large.
    pub(super) fn new(regex: &str) -> Option<Self> {
        // A table reads bytes, so it would also find `\B` in the middle of a character.
        if regex.contains(r"\B") {
            return None;
        }
        let config = dense::Config::new()
            .start_kind(StartKind::Unanchored)
            .accelerate(false)
            .dfa_size_limit(Some(MAX_BYTES))
            .determinize_size_limit(Some(MAX_BYTES));
        let nfa = regex_automata::nfa::thompson::Config::new().nfa_size_limit(Some(MAX_BYTES));
        let table = dense::Builder::new().configure(config).thompson(nfa).build(regex).ok()?;
        let start = table.start_state(&start::Config::new()).ok()?;
        Some(Self { table, start })
    }

    #[inline]
    pub(super) fn is_match(&self, text: &str) -> bool {
        let Self { table, start } = self;
        let mut state = *start;
        for byte in text.bytes() {
            state = table.next_state(state, byte);
            if table.is_special_state(state) && (table.is_match_state(state) || table.is_dead_state(state)) {
                return table.is_match_state(state);
            }
        }
        table.is_match_state(table.next_eoi_state(state))
    }
}
