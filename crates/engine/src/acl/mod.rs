//! Finds the ACL rules whose patterns match a call.
//!
//! Each rule is filed under the literal text that one of its two lists needs at the start, at the end or inside of an
//! ID, whichever the fewest other rules share. A call then tries only the rules filed under its own IDs.
mod glob;
#[cfg(test)]
mod tests;
mod trie;

use ahash::AHashMap;

use glob::{Glob, spells};
use trie::Trie;

/// The pattern lists of one rule, in UTF-16 units. A list may start with `$or` or `$not`.
pub struct Rule {
    pub callers: Vec<Vec<u32>>,
    pub targets: Vec<Vec<u32>>,
}

const CALLERS: usize = 0;
const TARGETS: usize = 1;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Start,
    End,
    Inside,
}

/// Text that an ID must have to match a pattern.
type Clue<'a> = (Place, &'a [u32]);

fn clues(glob: &Glob) -> Vec<Clue<'_>> {
    let mut clues: Vec<Clue<'_>> = match glob {
        Glob::Exact(exact) => vec![(Place::Start, exact)],
        Glob::Wild { head, middle, tail } => {
            let inside = middle.iter().map(|piece| (Place::Inside, &piece[..]));
            [(Place::Start, &head[..]), (Place::End, tail)].into_iter().chain(inside).collect()
        }
        Glob::Never | Glob::System => Vec::new(),
    };
    clues.retain(|clue| !clue.1.is_empty());
    clues
}

struct List {
    negated: bool,
    globs: Vec<Glob>,
}

impl List {
    fn new(patterns: &[Vec<u32>], for_callers: bool) -> Self {
        let starts_with = |operator| patterns.first().is_some_and(|first| spells(first, operator));
        let negated = starts_with("$not");
        let patterns = patterns.iter().skip(usize::from(negated || starts_with("$or")));
        Self { negated, globs: patterns.map(|pattern| Glob::new(pattern, for_callers)).collect() }
    }

    fn matches(&self, id: &[u32], is_system: bool) -> bool {
        self.globs.iter().any(|glob| glob.matches(id, is_system)) != self.negated
    }

    /// The rarest clue of each pattern, unless an ID can match with none.
    fn best_clues(&self, sharers: &AHashMap<Clue<'_>, usize>) -> Option<Vec<Clue<'_>>> {
        if self.negated {
            return None;
        }
        self.globs.iter().map(|glob| clues(glob).into_iter().min_by_key(|clue| sharers[clue])).collect()
    }
}

/// Compiled rules.
pub struct RuleSet {
    rules: Vec<[List; 2]>,
    /// By list, then by [`Place`].
    filed: [[Trie; 3]; 2],
    unfiled: Vec<u32>,
}

impl RuleSet {
    pub fn new(rules: &[Rule]) -> Self {
        let rules: Vec<_> =
            rules.iter().map(|rule| [List::new(&rule.callers, true), List::new(&rule.targets, false)]).collect();
        let sharers = [CALLERS, TARGETS].map(|side| {
            let mut sharers = AHashMap::new();
            for clue in rules.iter().flat_map(|lists| &lists[side].globs).flat_map(clues) {
                *sharers.entry(clue).or_insert(0) += 1;
            }
            sharers
        });
        let mut filed: [[Trie; 3]; 2] = Default::default();
        let mut unfiled = Vec::new();
        for (index, lists) in (0..).zip(&rules) {
            let choices = [TARGETS, CALLERS].map(|side| Some((side, lists[side].best_clues(&sharers[side])?)));
            let crowd = |(side, clues): &(usize, Vec<Clue<'_>>)| clues.iter().map(|clue| sharers[*side][clue]).max();
            let Some((side, clues)) = choices.into_iter().flatten().min_by_key(crowd) else {
                unfiled.push(index);
                continue;
            };
            for (place, text) in clues {
                let trie = &mut filed[side][place as usize];
                if place == Place::End {
                    trie.insert(text.iter().rev(), index)
                } else {
                    trie.insert(text.iter(), index)
                }
            }
        }
        drop(sharers);
        Self { rules, filed, unfiled }
    }

    /// Replaces the contents of `found` with the indexes of the matching rules, in order. A call from outside has the
    /// caller `@external`.
    pub fn find(&self, caller: &[u32], target: &[u32], is_system: bool, found: &mut Vec<u32>) {
        self.candidates(caller, target, found);
        found.retain(|&index| {
            let [callers, targets] = &self.rules[index as usize];
            targets.matches(target, is_system) && callers.matches(caller, is_system)
        });
    }

    fn candidates(&self, caller: &[u32], target: &[u32], found: &mut Vec<u32>) {
        found.clone_from(&self.unfiled);
        for ([start, end, inside], id) in self.filed.iter().zip([caller, target]) {
            start.collect(id.iter(), found);
            end.collect(id.iter().rev(), found);
            if !inside.is_empty() {
                (0..id.len()).for_each(|offset| inside.collect(id[offset..].iter(), found));
            }
        }
        found.sort_unstable();
        found.dedup();
    }
}
