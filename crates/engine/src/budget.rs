//! The limits of the validation that runs on this thread.
//!
//! The `jsonschema` crate cannot be interrupted, so a passed limit is recorded here. From then on no container opens,
//! which ends the walk quickly, and its result is discarded.
use std::cell::Cell;

/// Containers open only within this many bytes of the stack position where validation began.
const STACK_BYTES: usize = 512 * 1024;

struct Budget {
    /// Negative once the verdict is abandoned.
    visits: Cell<i64>,
    pattern_steps: Cell<u64>,
    stack_start: Cell<usize>,
}

thread_local! {
    static BUDGET: Budget =
        const { Budget { visits: Cell::new(0), pattern_steps: Cell::new(0), stack_start: Cell::new(0) } };
}

#[inline]
fn stack_position() -> usize {
    let marker = 0_u8;
    std::ptr::from_ref(&marker).addr()
}

/// Runs `work` with limits that grow with the size of the value. `None` if it passed one.
#[inline]
pub(crate) fn limited<T>(cells: usize, text_bytes: usize, work: impl FnOnce() -> T) -> Option<T> {
    BUDGET.with(|budget| {
        budget.visits.set((1_000_000 + 256 * cells as i64).min(200_000_000));
        budget.pattern_steps.set(1_000_000 + 32 * text_bytes as u64);
        budget.stack_start.set(stack_position());
        let result = work();
        (budget.visits.get() >= 0).then_some(result)
    })
}

/// Pays for opening a container of `children` values. False when validation must stop.
#[inline]
pub(crate) fn visit(children: u32) -> bool {
    BUDGET.with(|budget| {
        let deep = budget.stack_start.get().abs_diff(stack_position()) > STACK_BYTES;
        let left = if deep { -1 } else { budget.visits.get() - 1 - i64::from(children) };
        budget.visits.set(left.max(-1));
        left >= 0
    })
}

/// The answer, if there is one. Without one, the verdict is given up.
#[inline]
pub(crate) fn or_abandon(answer: Option<bool>) -> bool {
    answer.unwrap_or_else(|| {
        BUDGET.with(|budget| budget.visits.set(-1));
        false
    })
}

/// Lends `work` the steps left for backtracking.
pub(crate) fn with_pattern_steps<T>(work: impl FnOnce(&mut u64) -> T) -> T {
    BUDGET.with(|budget| {
        let mut steps = budget.pattern_steps.get();
        let result = work(&mut steps);
        budget.pattern_steps.set(steps);
        result
    })
}
