//! Bounds the memory of compiled schemas, which are about fifteen times the size of their source.
use super::{Schema, Verdict};
use crate::table::Table;
use crate::tape::Cell;

struct Entry {
    compiled: Option<Box<Schema>>,
    /// Whether it was used since the eviction hand last passed.
    used: bool,
}

/// Holds any number of schemas by handle. Those in use stay compiled, and the host restores the others when it needs them.
pub struct SchemaPool {
    entries: Table<Entry>,
    capacity: usize,
    limit: usize,
    compiled: usize,
    hand: u32,
}

fn compile(source: &str) -> Result<Box<Schema>, String> {
    let (schema, resources, names) = serde_json::from_str(source).map_err(|error| error.to_string())?;
    Schema::compile(schema, resources, names).map(Box::new)
}

impl SchemaPool {
    /// At first `capacity` schemas stay compiled. Each one that must be restored shows that more are in use, and makes
    /// room for one more, up to `limit`.
    pub const fn new(capacity: usize, limit: usize) -> Self {
        Self { entries: Table::new(), capacity, limit, compiled: 0, hand: 0 }
    }

    /// Compiles the JSON text of `[schema, resources, names]`, the arguments of [`Schema::compile`].
    ///
    /// # Errors
    /// Says why the schema does not compile.
    pub fn add(&mut self, source: &str) -> Result<u32, String> {
        let compiled = Some(compile(source)?);
        self.make_room();
        Ok(self.entries.insert(Entry { compiled, used: false }))
    }

    /// Compiles an evicted schema again, from the source that [`Self::add`] was given.
    ///
    /// # Errors
    /// Says why the schema does not compile, or that the handle is not that of an evicted schema.
    pub fn restore(&mut self, handle: u32, source: &str) -> Result<(), String> {
        self.entries
            .get_mut(handle)
            .filter(|entry| entry.compiled.is_none())
            .ok_or("no evicted schema has this handle")?;
        let compiled = Some(compile(source)?);
        self.capacity = self.limit.min(self.capacity + 1);
        self.make_room();
        if let Some(entry) = self.entries.get_mut(handle) {
            entry.compiled = compiled;
        }
        Ok(())
    }

    /// `None` for a schema that was evicted or removed.
    pub fn check(&mut self, handle: u32, cells: &[Cell], text: &[u8]) -> Option<Verdict> {
        let entry = self.entries.get_mut(handle)?;
        entry.used = true;
        Some(entry.compiled.as_ref()?.check(cells, text))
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
    fn evicted_schemas_can_be_restored_and_a_busy_one_stays_compiled() {
        let mut pool = SchemaPool::new(4, 10);
        let source = |number| format!(r#"[{{"const":{number}}},{{}},[]]"#);
        let is_compiled = |pool: &mut SchemaPool, handle| pool.entries.get_mut(handle).unwrap().compiled.is_some();
        for number in 0..50 {
            assert_eq!(pool.add(&source(number)), Ok(number));
            assert!(is_compiled(&mut pool, 0));
            judge(&mut pool, 0, 0);
        }
        assert_eq!(pool.compiled, 4);
        for number in 0..50 {
            let evicted = judge(&mut pool, number, number).is_none();
            assert_eq!(pool.restore(number, &source(number)).is_ok(), evicted);
            assert_eq!(judge(&mut pool, number, number), Some(Verdict::Valid));
            assert_eq!(judge(&mut pool, number, 50), Some(Verdict::Invalid));
        }
        assert_eq!((0..50).filter(|&handle| is_compiled(&mut pool, handle)).count(), 10);
        (0..50).for_each(|handle| pool.remove(handle));
        assert_eq!((pool.count(), pool.compiled, judge(&mut pool, 0, 0)), (0, 0, None));
    }
}
