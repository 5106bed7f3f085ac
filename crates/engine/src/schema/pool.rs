//! Bounds the memory of compiled schemas, which are about fifteen times the size of their source.
use super::{Schema, Verdict};
use crate::table::Table;
use crate::tape::Cell;

struct Entry {
    source: Box<str>,
    compiled: Option<Box<Schema>>,
    /// Whether it was used since the eviction hand last passed.
    used: bool,
}

/// Holds any number of schemas by handle. Those in use stay compiled, and the others wait as source text.
pub struct SchemaPool {
    entries: Table<Entry>,
    capacity: usize,
    compiled: usize,
    hand: u32,
}

fn compile(source: &str) -> Result<Box<Schema>, String> {
    let (schema, resources, names) = serde_json::from_str(source).map_err(|error| error.to_string())?;
    Schema::compile(schema, resources, names).map(Box::new)
}

impl SchemaPool {
    /// At most `capacity` schemas, and at least one, are compiled at a time.
    pub const fn new(capacity: usize) -> Self {
        Self { entries: Table::new(), capacity, compiled: 0, hand: 0 }
    }

    /// Compiles the JSON text of `[schema, resources, names]`, the arguments of [`Schema::compile`].
    ///
    /// # Errors
    /// Says why the schema does not compile.
    pub fn add(&mut self, source: &str) -> Result<u32, String> {
        let compiled = Some(compile(source)?);
        self.make_room();
        Ok(self.entries.insert(Entry { source: source.into(), compiled, used: false }))
    }

    /// `None` for an unknown handle.
    pub fn check(&mut self, handle: u32, cells: &[Cell], text: &[u8]) -> Option<Verdict> {
        let entry = self.entries.get_mut(handle)?;
        entry.used = true;
        if let Some(schema) = &entry.compiled {
            return Some(schema.check(cells, text));
        }
        let schema = compile(&entry.source).ok()?;
        self.make_room();
        Some(self.entries.get_mut(handle)?.compiled.insert(schema).check(cells, text))
    }

    pub fn remove(&mut self, handle: u32) {
        if self.entries.remove(handle).is_some_and(|entry| entry.compiled.is_some()) {
            self.compiled -= 1;
        }
    }

    /// How many schemas are held, compiled or not.
    pub fn count(&self) -> usize {
        self.entries.count()
    }

    /// Counts one more compiled schema. When the pool is full, the next one that has lain unused for a round gives way.
    fn make_room(&mut self) {
        while self.compiled >= self.capacity.max(1) {
            self.hand = self.entries.after(self.hand);
            if let Some(entry) = self.entries.get_mut(self.hand)
                && !std::mem::take(&mut entry.used)
                && entry.compiled.take().is_some()
            {
                self.compiled -= 1;
            }
        }
        self.compiled += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::{SchemaPool, Verdict};
    use crate::tape::OwnedTape;

    fn judge(pool: &mut SchemaPool, handle: u32, value: u32) -> Option<Verdict> {
        let tape = OwnedTape::from(&value.into());
        pool.check(handle, &tape.cells, &tape.text)
    }

    #[test]
    fn evicted_schemas_still_answer_and_a_busy_one_stays_compiled() {
        let mut pool = SchemaPool::new(4);
        let is_compiled = |pool: &mut SchemaPool, handle| pool.entries.get_mut(handle).unwrap().compiled.is_some();
        for number in 0..50 {
            assert_eq!(pool.add(&format!(r#"[{{"const":{number}}},{{}},[]]"#)), Ok(number));
            assert!(is_compiled(&mut pool, 0));
            judge(&mut pool, 0, 0);
        }
        for number in 0..50 {
            assert_eq!(judge(&mut pool, number, number), Some(Verdict::Valid));
            assert_eq!(judge(&mut pool, number, 50), Some(Verdict::Invalid));
        }
        assert_eq!((0..50).filter(|&handle| is_compiled(&mut pool, handle)).count(), 4);
        (0..50).for_each(|handle| pool.remove(handle));
        assert_eq!((pool.count(), pool.compiled, judge(&mut pool, 0, 0)), (0, 0, None));
    }
}
