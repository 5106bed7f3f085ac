//! The pattern grammar of ECMAScript 2024, and of its Annex B when the `u` flag is off.
use super::class::{self, Class, Ranges};
use super::escape::Escape;
use super::syntax::{Anchor, Count, Term, UNBOUNDED};

const MAX_NESTING: usize = 64;

pub(super) enum Refusal {
    /// JavaScript rejects the pattern in this mode.
    Syntax,
    /// JavaScript may accept the pattern, but this engine cannot run it.
    Unsupported(&'static str),
}

pub(super) struct Parsed {
    pub(super) root: Term,
    pub(super) unicode: bool,
    /// How many groups must be recorded: none unless something refers back to one.
    pub(super) captures: usize,
}

pub(super) fn parse(source: &str) -> Result<Parsed, &'static str> {
    let parsed = match Parser::run(source.chars().map(u32::from).collect(), true) {
        Err(Refusal::Syntax) => Parser::run(source.encode_utf16().map(u32::from).collect(), false),
        other => other,
    };
    parsed.map_err(|refusal| match refusal {
        Refusal::Syntax => "is not a regular expression",
        Refusal::Unsupported(why) => why,
    })
}

pub(super) struct Parser {
    units: Vec<u32>,
    pub(super) at: usize,
    pub(super) unicode: bool,
    /// The name of each group in the whole pattern; empty for one without.
    pub(super) groups: Vec<String>,
    pub(super) refers_back: bool,
    opened: usize,
    depth: usize,
}

impl Parser {
    fn run(units: Vec<u32>, unicode: bool) -> Result<Parsed, Refusal> {
        let mut parser = Self { units, at: 0, unicode, groups: Vec::new(), refers_back: false, opened: 0, depth: 0 };
        parser.list_groups()?;
        let root = parser.choice()?;
        if parser.peek().is_some() {
            return Err(Refusal::Syntax);
        }
        Ok(Parsed { root, unicode, captures: if parser.refers_back { parser.groups.len() } else { 0 } })
    }

    /// The next unit, for telling syntax apart. A surrogate shows as U+FFFD.
    pub(super) fn peek(&self) -> Option<char> {
        self.units.get(self.at).map(|&unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER))
    }

    pub(super) fn take(&mut self) -> Result<u32, Refusal> {
        self.at += 1;
        self.units.get(self.at - 1).copied().ok_or(Refusal::Syntax)
    }

    pub(super) fn eat(&mut self, text: &str) -> bool {
        let found = text.bytes().zip(self.at..).all(|(byte, at)| self.units.get(at) == Some(&byte.into()));
        self.at += if found { text.len() } else { 0 };
        found
    }

    /// Reads up to `most` digits. Large numbers saturate.
    pub(super) fn number(&mut self, radix: u32, most: usize) -> Option<u32> {
        let (start, mut value) = (self.at, 0_u32);
        while let Some(digit) = self.peek().and_then(|next| next.to_digit(radix)).filter(|_| self.at - start < most) {
            value = value.saturating_mul(radix).saturating_add(digit);
            self.at += 1;
        }
        (self.at > start).then_some(value)
    }

    /// Reads a group name and its closing `>`.
    pub(super) fn group_name(&mut self) -> Result<String, Refusal> {
        let mut name = String::new();
        while !self.eat(">") {
            match self.peek().ok_or(Refusal::Syntax)? {
                next @ ('a'..='z' | 'A'..='Z' | '_' | '$') => name.push(next),
                next @ '0'..='9' if !name.is_empty() => name.push(next),
                '\\' | '\u{80}'.. => return Err(Refusal::Unsupported("has a group name that is not plain ASCII")),
                _ => return Err(Refusal::Syntax),
            }
            self.at += 1;
        }
        if name.is_empty() { Err(Refusal::Syntax) } else { Ok(name) }
    }

    /// What `\2` or `\k` means depends on groups that come later.
    fn list_groups(&mut self) -> Result<(), Refusal> {
        let mut in_class = false;
        while let Some(next) = self.peek() {
            self.at += 1;
            match next {
                '\\' => self.at += 1,
                '[' | ']' => in_class = next == '[',
                '(' if in_class || self.eat("?<=") || self.eat("?<!") => {}
                '(' if self.eat("?<") => {
                    let name = self.group_name()?;
                    if self.groups.contains(&name) {
                        return Err(Refusal::Unsupported("names two groups alike"));
                    }
                    self.groups.push(name);
                }
                '(' if !self.eat("?") => self.groups.push(String::new()),
                _ => {}
            }
        }
        self.at = 0;
        Ok(())
    }

    fn choice(&mut self) -> Result<Term, Refusal> {
        let mut branches = Vec::new();
        loop {
            let mut terms = Vec::new();
            while !matches!(self.peek(), None | Some('|' | ')')) {
                terms.push(self.term()?);
            }
            branches.push(if terms.len() == 1 { terms.remove(0) } else { Term::Sequence(terms) });
            if !self.eat("|") {
                return Ok(if branches.len() == 1 { branches.remove(0) } else { Term::Choice(branches) });
            }
        }
    }

    fn term(&mut self) -> Result<Term, Refusal> {
        let anchors =
            [("^", Anchor::Start), ("$", Anchor::End), ("\\b", Anchor::WordEdge), ("\\B", Anchor::NotWordEdge)];
        if let Some((_, anchor)) = anchors.into_iter().find(|(text, _)| self.eat(text)) {
            return Ok(Term::Anchor(anchor));
        }
        let first_group = self.opened;
        let looks = [("(?=", false, false), ("(?!", false, true), ("(?<=", true, false), ("(?<!", true, true)];
        let atom = match looks.into_iter().find(|(text, ..)| self.eat(text)) {
            Some((_, behind, negated)) => {
                let look = Term::Look { behind, negated, body: Box::new(self.group_body()?) };
                if behind || self.unicode {
                    return Ok(look);
                }
                look
            }
            None => self.atom()?,
        };
        Ok(match self.count()? {
            Some(count) => Term::Repeat { count, groups: first_group..self.opened, body: Box::new(atom) },
            None => atom,
        })
    }

    fn count(&mut self) -> Result<Option<Count>, Refusal> {
        let signs = [("*", (0, UNBOUNDED)), ("+", (1, UNBOUNDED)), ("?", (0, 1))];
        let start = self.at;
        let sign = signs.into_iter().find_map(|(text, bounds)| self.eat(text).then_some(bounds));
        match sign.or_else(|| self.braces()) {
            Some((min, max)) if min > max => Err(Refusal::Syntax),
            Some((min, max)) => Ok(Some(Count { min, max, greedy: !self.eat("?") })),
            None => {
                self.at = start;
                Ok(None)
            }
        }
    }

    fn braces(&mut self) -> Option<(u32, u32)> {
        let min = self.eat("{").then(|| self.number(10, usize::MAX))??;
        let max = if self.eat(",") { self.number(10, usize::MAX).unwrap_or(UNBOUNDED) } else { min };
        self.eat("}").then_some((min, max))
    }

    fn group_body(&mut self) -> Result<Term, Refusal> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(Refusal::Unsupported("nests groups too deeply"));
        }
        let body = self.choice()?;
        self.depth -= 1;
        if self.eat(")") { Ok(body) } else { Err(Refusal::Syntax) }
    }

    fn atom(&mut self) -> Result<Term, Refusal> {
        if self.count()?.is_some() {
            return Err(Refusal::Syntax);
        }
        let next = self.peek();
        let unit = self.take()?;
        let ranges = match next {
            Some('(') if self.eat("?:") => return self.group_body(),
            Some('(') => {
                if self.eat("?<") {
                    self.group_name()?;
                }
                self.opened += 1;
                return Ok(Term::Group(self.opened - 1, Box::new(self.group_body()?)));
            }
            Some('[') => return self.class(),
            Some('.') => class::complement(class::LINE_END),
            Some('\\') => match self.back_reference()? {
                Some(group) => return Ok(Term::BackReference(group)),
                None => self.escape(false)?.into_ranges(),
            },
            Some('{' | '}' | ']') if self.unicode => return Err(Refusal::Syntax),
            _ => vec![(unit, unit)],
        };
        Ok(Term::Set(Class::new(ranges, false)))
    }

    fn class(&mut self) -> Result<Term, Refusal> {
        let negated = self.eat("^");
        let mut ranges = Ranges::new();
        while !self.eat("]") {
            let first = self.class_atom()?;
            if self.units.get(self.at + 1) == Some(&u32::from(']')) || !self.eat("-") {
                ranges.extend(first.into_ranges());
                continue;
            }
            match (first, self.class_atom()?) {
                (Escape::Unit(first), Escape::Unit(last)) if first <= last => ranges.push((first, last)),
                (Escape::Unit(_), Escape::Unit(_)) => return Err(Refusal::Syntax),
                _ if self.unicode => return Err(Refusal::Syntax),
                (first, last) => {
                    ranges.extend([first, Escape::Unit('-'.into()), last].into_iter().flat_map(Escape::into_ranges));
                }
            }
        }
        Ok(Term::Set(Class::new(ranges, negated)))
    }

    fn class_atom(&mut self) -> Result<Escape, Refusal> {
        if self.eat("\\") { self.escape(true) } else { self.take().map(Escape::Unit) }
    }
}
