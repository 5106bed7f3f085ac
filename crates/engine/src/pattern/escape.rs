//! What follows a backslash.
use super::class::{self, Ranges};
use super::parse::{Parser, Refusal};

pub(super) enum Escape {
    Unit(u32),
    Set(Ranges),
}

impl Escape {
    pub(super) fn into_ranges(self) -> Ranges {
        match self {
            Self::Unit(unit) => vec![(unit, unit)],
            Self::Set(ranges) => ranges,
        }
    }
}

impl Parser {
    fn has_named_groups(&self) -> bool {
        self.groups.iter().any(|name| !name.is_empty())
    }

    /// Reads `1` or `k<name>` and gives the group's index, or reads nothing.
    pub(super) fn back_reference(&mut self) -> Result<Option<usize>, Refusal> {
        let start = self.at;
        let group = if matches!(self.peek(), Some('1'..='9')) {
            self.number(10, usize::MAX).map(|number| number as usize - 1).filter(|&index| index < self.groups.len())
        } else if self.has_named_groups() && self.eat("k<") {
            let name = self.group_name()?;
            Some(self.groups.iter().position(|group| *group == name).ok_or(Refusal::Syntax)?)
        } else {
            None
        };
        match group {
            Some(_) => self.refers_back = true,
            None => self.at = start,
        }
        Ok(group)
    }

    pub(super) fn escape(&mut self, in_class: bool) -> Result<Escape, Refusal> {
        let letter = self.peek().ok_or(Refusal::Syntax)?;
        let unit = self.take()?;
        let set = match letter {
            'd' | 'D' => class::DIGIT.to_vec(),
            'w' | 'W' => class::WORD.to_vec(),
            's' | 'S' => class::SPACE.to_vec(),
            'p' | 'P' if self.unicode => self.property()?,
            _ => {
                let after = self.at;
                if let Some(unit) = self.character(letter, in_class) {
                    return Ok(Escape::Unit(unit));
                }
                self.at = after;
                return self.loose_character(letter, unit, in_class).map(Escape::Unit);
            }
        };
        Ok(Escape::Set(if letter.is_ascii_uppercase() { class::complement(&set) } else { set }))
    }

    /// The escapes that mean the same with and without the `u` flag, and the flag's own.
    fn character(&mut self, letter: char, in_class: bool) -> Option<u32> {
        match letter {
            't' => Some(0x09),
            'n' => Some(0x0A),
            'v' => Some(0x0B),
            'f' => Some(0x0C),
            'r' => Some(0x0D),
            'b' if in_class => Some(0x08),
            '-' if in_class => Some(letter.into()),
            '0' if !matches!(self.peek(), Some('0'..='9')) => Some(0),
            'c' if self.peek()?.is_ascii_alphabetic() => Some(self.take().ok()? % 32),
            'x' => self.hex(2),
            'u' if self.unicode && self.eat("{") => {
                self.number(16, usize::MAX).filter(|&code| code <= 0x10_FFFF && self.eat("}"))
            }
            'u' => self.hex(4).map(|unit| self.join_surrogates(unit)),
            _ => "^$\\.*+?()[]{}|/".contains(letter).then_some(letter.into()),
        }
    }

    /// The escapes that only Annex B allows.
    fn loose_character(&mut self, letter: char, unit: u32, in_class: bool) -> Result<u32, Refusal> {
        match letter {
            _ if self.unicode => Err(Refusal::Syntax),
            'k' if self.has_named_groups() => Err(Refusal::Syntax),
            'c' if in_class && matches!(self.peek(), Some('0'..='9' | '_')) => Ok(self.take()? % 32),
            'c' => {
                self.at -= 1;
                Ok('\\'.into())
            }
            '0'..='7' => {
                self.at -= 1;
                self.number(8, if letter <= '3' { 3 } else { 2 }).ok_or(Refusal::Syntax)
            }
            _ => Ok(unit),
        }
    }

    fn hex(&mut self, digits: usize) -> Option<u32> {
        let start = self.at;
        self.number(16, digits).filter(|_| self.at - start == digits)
    }

    fn join_surrogates(&mut self, lead: u32) -> u32 {
        let start = self.at;
        if self.unicode
            && (0xD800..0xDC00).contains(&lead)
            && self.eat("\\u")
            && let Some(trail @ 0xDC00..0xE000) = self.hex(4)
        {
            return 0x1_0000 + ((lead - 0xD800) << 10) + (trail - 0xDC00);
        }
        self.at = start;
        lead
    }

    /// Names are looked up loosely, as `regex-syntax` does. A host that must refuse `\p{greek}` checks them first.
    fn property(&mut self) -> Result<Ranges, Refusal> {
        let mut name = String::new();
        if !self.eat("{") {
            return Err(Refusal::Syntax);
        }
        while let Some(next @ ('a'..='z' | 'A'..='Z' | '0'..='9' | '_' | '=')) = self.peek() {
            name.push(next);
            self.at += 1;
        }
        if name.is_empty() || !self.eat("}") {
            return Err(Refusal::Syntax);
        }
        class::property(&name).ok_or(Refusal::Unsupported("names an unknown Unicode property"))
    }
}
