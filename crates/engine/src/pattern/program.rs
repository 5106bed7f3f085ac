//! The instructions of the backtracker.
use std::ops::Range;

use super::class::Class;
use super::parse::Parsed;
use super::syntax::{Anchor, Count, Term};

/// Group `n` keeps its ends in registers `2n` and `2n + 1`. A loop keeps its turn count in `register`, and the
/// position where the turn began in the next one.
pub(super) enum Instruction {
    /// One character, read leftwards inside a look-behind.
    Set {
        class: Class,
        backward: bool,
    },
    /// A greedy repeat of one character.
    Run {
        class: Class,
        min: u32,
        max: u32,
    },
    Anchor(Anchor),
    /// Go on, and try the target if that fails.
    Fork(usize),
    Jump(usize),
    Save(usize),
    BackReference {
        group: usize,
        backward: bool,
    },
    /// The body follows and ends in `Accept`.
    Look {
        negated: bool,
        after: usize,
    },
    LoopStart {
        register: usize,
    },
    LoopChoose {
        register: usize,
        count: Count,
        after: usize,
    },
    TurnStart {
        register: usize,
        captures: Range<usize>,
    },
    TurnEnd {
        register: usize,
        min: u32,
        choose: usize,
    },
    Accept,
}

pub(super) struct Program {
    pub(super) instructions: Vec<Instruction>,
    pub(super) registers: usize,
    captures: usize,
}

impl Program {
    pub(super) fn compile(parsed: &Parsed) -> Self {
        let mut program = Self { instructions: Vec::new(), registers: parsed.captures * 2, captures: parsed.captures };
        program.term(&parsed.root, false);
        program.push(Instruction::Accept);
        program.instructions.shrink_to_fit();
        program
    }

    fn push(&mut self, instruction: Instruction) -> usize {
        self.instructions.push(instruction);
        self.instructions.len() - 1
    }

    /// Holds a place for an instruction whose target is not known yet.
    fn reserve(&mut self) -> usize {
        self.push(Instruction::Accept)
    }

    fn term(&mut self, term: &Term, backward: bool) {
        match term {
            Term::Set(class) => _ = self.push(Instruction::Set { class: class.clone(), backward }),
            Term::Anchor(anchor) => _ = self.push(Instruction::Anchor(*anchor)),
            Term::BackReference(group) => _ = self.push(Instruction::BackReference { group: *group, backward }),
            Term::Sequence(terms) if backward => terms.iter().rev().for_each(|term| self.term(term, true)),
            Term::Sequence(terms) => terms.iter().for_each(|term| self.term(term, false)),
            Term::Choice(branches) => self.choice(branches, backward),
            Term::Group(_, body) if self.captures == 0 => self.term(body, backward),
            Term::Group(group, body) => {
                self.push(Instruction::Save(group * 2 + usize::from(backward)));
                self.term(body, backward);
                self.push(Instruction::Save(group * 2 + usize::from(!backward)));
            }
            Term::Look { behind, negated, body } => {
                let look = self.reserve();
                self.term(body, *behind);
                let after = self.push(Instruction::Accept) + 1;
                self.instructions[look] = Instruction::Look { negated: *negated, after };
            }
            Term::Repeat { count, groups, body } => match &**body {
                Term::Set(class) if count.greedy && !backward => {
                    self.push(Instruction::Run { class: class.clone(), min: count.min, max: count.max });
                }
                _ => self.repeat(*count, groups, body, backward),
            },
        }
    }

    fn choice(&mut self, branches: &[Term], backward: bool) {
        let Some((last, others)) = branches.split_last() else { return };
        let mut exits = Vec::new();
        for branch in others {
            let fork = self.reserve();
            self.term(branch, backward);
            exits.push(self.reserve());
            self.instructions[fork] = Instruction::Fork(self.instructions.len());
        }
        self.term(last, backward);
        for exit in exits {
            self.instructions[exit] = Instruction::Jump(self.instructions.len());
        }
    }

    fn repeat(&mut self, count: Count, groups: &Range<usize>, body: &Term, backward: bool) {
        let register = self.registers;
        self.registers += 2;
        let captures = if self.captures == 0 { 0..0 } else { groups.start * 2..groups.end * 2 };
        self.push(Instruction::LoopStart { register });
        let choose = self.reserve();
        self.push(Instruction::TurnStart { register, captures });
        self.term(body, backward);
        let after = self.push(Instruction::TurnEnd { register, min: count.min, choose }) + 1;
        self.instructions[choose] = Instruction::LoopChoose { register, count, after };
    }
}
