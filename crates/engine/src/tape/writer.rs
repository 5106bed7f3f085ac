use serde_json::Value;

use super::{ARRAY, Cell, FALSE, NAME_LENGTH_SHIFT, NULL, NUMBER, OBJECT, STRING, TRUE};

/// The tape of a whole `serde_json` value, for callers in Rust.
#[derive(Default)]
pub struct OwnedTape {
    pub cells: Vec<Cell>,
    pub text: Vec<u8>,
}

impl From<&Value> for OwnedTape {
    fn from(value: &Value) -> Self {
        let mut tape = Self::default();
        tape.push("", value);
        tape
    }
}

impl OwnedTape {
    fn push_text(&mut self, text: &str) -> [u32; 2] {
        let offset = self.text.len() as u32;
        self.text.extend_from_slice(text.as_bytes());
        [offset, text.len() as u32]
    }

    fn push(&mut self, name: &str, value: &Value) {
        let at = self.cells.len();
        self.cells.push(Cell::default());
        let [name_offset, name_length] = self.push_text(name);
        let (tag, [first, second]) = match value {
            Value::Null => (NULL, [0, 0]),
            Value::Bool(value) => (if *value { TRUE } else { FALSE }, [0, 0]),
            Value::Number(number) => {
                let [a, b, c, d, e, f, g, h] = number.as_f64().unwrap_or_default().to_ne_bytes();
                (NUMBER, [u32::from_ne_bytes([a, b, c, d]), u32::from_ne_bytes([e, f, g, h])])
            }
            Value::String(text) => (STRING, self.push_text(text)),
            Value::Array(items) => {
                items.iter().for_each(|item| self.push("", item));
                (ARRAY, [items.len() as u32, (self.cells.len() - at) as u32])
            }
            Value::Object(members) => {
                members.iter().for_each(|(name, member)| self.push(name, member));
                (OBJECT, [members.len() as u32, (self.cells.len() - at) as u32])
            }
        };
        self.cells[at] = [tag | name_length << NAME_LENGTH_SHIFT, name_offset, first, second];
    }
}
