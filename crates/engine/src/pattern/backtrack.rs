//! Runs a program in the order that ECMAScript prescribes, counting its steps.
use super::class::Class;
use super::program::{Instruction, Program};
use super::syntax::Anchor;

const UNSET: usize = usize::MAX;
const MAX_TRAIL: usize = 1 << 20;

/// What to do on failure, most recent first.
enum Undo {
    Retry {
        next: usize,
        position: usize,
    },
    /// Give back one character of a run that may not end before `shortest`.
    Shorten {
        next: usize,
        position: usize,
        shortest: usize,
    },
    Restore {
        register: usize,
        value: usize,
    },
}

struct Machine<'a> {
    instructions: &'a [Instruction],
    text: &'a str,
    steps: &'a mut u64,
    registers: Vec<usize>,
    trail: Vec<Undo>,
}

/// Whether the program matches anywhere in `text`, or `None` once `steps` are spent.
pub(super) fn search(program: &Program, text: &str, steps: &mut u64) -> Option<bool> {
    let instructions = &program.instructions;
    let mut machine = Machine { instructions, text, steps, registers: vec![UNSET; program.registers], trail: vec![] };
    if matches!(instructions[0], Instruction::Anchor(Anchor::Start)) {
        return machine.run(1, 0);
    }
    for position in (0..=text.len()).filter(|&position| text.is_char_boundary(position)) {
        if machine.run(0, position)? {
            return Some(true);
        }
    }
    Some(false)
}

impl Machine<'_> {
    #[inline]
    fn spend(&mut self, steps: usize) -> Option<()> {
        let left = self.steps.checked_sub(steps as u64).filter(|_| self.trail.len() < MAX_TRAIL);
        *self.steps = left.unwrap_or(0);
        left.map(drop)
    }

    fn set(&mut self, register: usize, value: usize) {
        self.trail.push(Undo::Restore { register, value: self.registers[register] });
        self.registers[register] = value;
    }

    #[inline]
    fn holds(&self, anchor: Anchor, position: usize) -> bool {
        let word =
            |at| self.text.as_bytes().get(at).is_some_and(|&byte: &u8| byte.is_ascii_alphanumeric() || byte == b'_');
        match anchor {
            Anchor::Start => position == 0,
            Anchor::End => position == self.text.len(),
            _ => (word(position.wrapping_sub(1)) != word(position)) == (anchor == Anchor::WordEdge),
        }
    }

    /// Passes up to `most` characters of the class. Gives the new position and their number.
    #[inline]
    fn skip(&self, class: &Class, start: usize, most: u32) -> (usize, u32) {
        let (mut position, mut count) = (start, 0);
        for character in self.text[start..].chars() {
            if count == most || !class.contains(character) {
                break;
            }
            position += character.len_utf8();
            count += 1;
        }
        (position, count)
    }

    /// Undoes the trail down to its latest choice above `base`, and gives where that resumes.
    fn fall_back(&mut self, base: usize) -> Option<(usize, usize)> {
        while self.trail.len() > base {
            match self.trail.pop()? {
                Undo::Restore { register, value } => self.registers[register] = value,
                Undo::Retry { next, position } => return Some((next, position)),
                Undo::Shorten { next, position, shortest } => {
                    let position = position - self.text[..position].chars().next_back()?.len_utf8();
                    if position > shortest {
                        self.trail.push(Undo::Shorten { next, position, shortest });
                    }
                    return Some((next, position));
                }
            }
        }
        None
    }

    /// A look-around is never re-entered: its choices go, and its captures stay until something before it fails.
    fn look(&mut self, body: usize, position: usize) -> Option<bool> {
        let base = self.trail.len();
        let found = self.run(body, position)?;
        self.trail.extract_if(base.., |undo| !matches!(undo, Undo::Restore { .. })).for_each(drop);
        Some(found)
    }

    fn run(&mut self, mut next: usize, mut position: usize) -> Option<bool> {
        let (base, instructions, text) = (self.trail.len(), self.instructions, self.text);
        loop {
            self.spend(1)?;
            next += 1;
            let passed = match instructions[next - 1] {
                Instruction::Accept => return Some(true),
                Instruction::Anchor(anchor) => self.holds(anchor, position),
                Instruction::Set { ref class, backward } => {
                    let read =
                        if backward { text[..position].chars().next_back() } else { text[position..].chars().next() };
                    let width = read.filter(|&character| class.contains(character)).map_or(0, char::len_utf8);
                    position = if backward { position - width } else { position + width };
                    width > 0
                }
                Instruction::Run { ref class, min, max } => {
                    let (shortest, required) = self.skip(class, position, min);
                    let (end, extra) = self.skip(class, shortest, max - min);
                    self.spend((required + extra) as usize)?;
                    position = end;
                    // Giving characters back cannot bring the end of the text nearer.
                    if extra > 0 && !matches!(instructions[next], Instruction::Anchor(Anchor::End)) {
                        self.trail.push(Undo::Shorten { next, position, shortest });
                    }
                    required == min
                }
                Instruction::BackReference { group, backward } => {
                    let captured = text.get(self.registers[group * 2]..self.registers[group * 2 + 1]).unwrap_or("");
                    self.spend(captured.len() / 8)?;
                    let found = if backward {
                        text[..position].ends_with(captured)
                    } else {
                        text[position..].starts_with(captured)
                    };
                    if found {
                        position = if backward { position - captured.len() } else { position + captured.len() };
                    }
                    found
                }
                Instruction::Look { negated, after } => {
                    let found = self.look(next, position)?;
                    next = after;
                    found != negated
                }
                Instruction::TurnEnd { register, min, choose } => {
                    let turns = self.registers[register];
                    self.set(register, turns + 1);
                    next = choose;
                    // An optional turn must consume something.
                    turns < min as usize || position != self.registers[register + 1]
                }
                ref control => {
                    next = self.steer(control, next, position);
                    true
                }
            };
            if !passed {
                let Some(resumed) = self.fall_back(base) else { return Some(false) };
                (next, position) = resumed;
            }
        }
    }

    /// Runs an instruction that reads nothing and cannot fail. Gives the next one.
    fn steer(&mut self, instruction: &Instruction, next: usize, position: usize) -> usize {
        match *instruction {
            Instruction::Jump(target) => return target,
            Instruction::Fork(target) => self.trail.push(Undo::Retry { next: target, position }),
            Instruction::Save(register) => self.set(register, position),
            Instruction::LoopStart { register } => self.set(register, 0),
            Instruction::TurnStart { register, ref captures } => {
                self.set(register + 1, position);
                *self.steps = self.steps.saturating_sub(captures.len() as u64);
                captures.clone().for_each(|capture| self.set(capture, UNSET));
            }
            Instruction::LoopChoose { register, count, after } => {
                let turns = self.registers[register];
                if turns >= count.max as usize {
                    return after;
                }
                if turns >= count.min as usize {
                    let (first, second) = if count.greedy { (next, after) } else { (after, next) };
                    self.trail.push(Undo::Retry { next: second, position });
                    return first;
                }
            }
            _ => {}
        }
        next
    }
}
