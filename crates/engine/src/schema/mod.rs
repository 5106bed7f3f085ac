//! Compiles a JSON Schema, with the `jsonschema` crate unless it is plain, and judges tapes against it.
mod keywords;
mod plain;
mod pool;
mod prepare;
#[cfg(test)]
mod tests;

use std::error::Error;
use std::sync::Arc;

use jsonschema::{Draft, PatternOptions, PatternSyntax, Retrieve, Uri, Validator};
use serde_json::{Map, Value};

use crate::budget;
use crate::tape::{Cell, Strings, TapeJson, TapeNode, split_first};
use plain::Rule;
pub use pool::SchemaPool;
use prepare::Preparer;

/// The answer to one validation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Invalid = 0,
    Valid = 1,
    /// A limit was passed, or the tape is malformed.
    Undecided = 2,
}

/// A compiled schema.
pub struct Schema {
    judge: Judge,
    names: Vec<String>,
}

enum Judge {
    Plain(Box<Rule>),
    General(Box<Validator<TapeJson>>),
}

/// Serves `$ref`s from the documents that were passed in, and from nowhere else.
struct Resources {
    documents: Map<String, Value>,
    preparer: Arc<Preparer>,
}

impl Resources {
    fn get(&self, uri: &str) -> Option<&Value> {
        let uri = uri.trim_end_matches('#');
        self.documents.get(uri).or_else(|| self.documents.get(&format!("{uri}#")))
    }

    /// The draft that a custom meta-schema among the documents builds on.
    fn draft_behind(&self, schema: &Value) -> Option<Draft> {
        let metas = std::iter::successors(Some(schema), |schema| self.get(schema.get("$schema")?.as_str()?));
        metas.skip(1).take(16).last().map(|meta| Draft::default().detect(meta))
    }
}

impl Retrieve for Resources {
    fn retrieve(&self, uri: &Uri<String>) -> Result<Value, Box<dyn Error + Send + Sync>> {
        let mut document = self.get(uri.as_str()).ok_or("it is not among the given resources")?.clone();
        self.preparer.prepare(&mut document)?;
        Ok(document)
    }
}

impl Schema {
    /// Compiles `schema`. `resources` maps URIs to the schemas it may refer to, and `names` lists the property names
    /// that tapes give by index. `format` and the content keywords are annotations.
    ///
    /// # Errors
    /// Says why the schema is invalid, or why this engine cannot judge it exactly and within bounds.
    pub fn compile(schema: Value, resources: Map<String, Value>, names: Vec<String>) -> Result<Self, String> {
        match Rule::compile(&schema, &names) {
            Some(rule) => Ok(Self { judge: Judge::Plain(Box::new(rule)), names }),
            None => Self::compile_general(schema, resources, names),
        }
    }

    fn compile_general(mut schema: Value, resources: Map<String, Value>, names: Vec<String>) -> Result<Self, String> {
        let preparer = Arc::new(Preparer::default());
        preparer.prepare(&mut schema)?;
        let resources = Resources { documents: resources, preparer };
        let mut options = jsonschema::options_for::<TapeJson>()
            .should_validate_formats(false)
            .with_pattern_options(PatternOptions::regex().syntax(PatternSyntax::Engine))
            .with_keyword("pattern", keywords::pattern)
            .with_keyword("multipleOf", keywords::multiple_of)
            .with_keyword("contentEncoding", keywords::annotation)
            .with_keyword("contentMediaType", keywords::annotation);
        if let Some(draft) = resources.draft_behind(&schema).filter(|draft| *draft != Draft::default()) {
            options = options.with_draft(draft);
        }
        let validator =
            options.with_retriever(resources).build(&schema).map_err(|error| match error.instance_path().as_str() {
                "" => error.to_string(),
                place => format!("{error} (at {place})"),
            })?;
        Ok(Self { judge: Judge::General(Box::new(validator)), names })
    }

    /// Judges the value on a tape.
    pub fn check(&self, cells: &[Cell], text: &[u8]) -> Verdict {
        let Ok(text) = std::str::from_utf8(text) else { return Verdict::Undecided };
        let strings = Strings { text, names: &self.names };
        let Some((root, _)) = split_first(cells) else { return Verdict::Undecided };
        let judge = || match &self.judge {
            Judge::Plain(rule) => rule.accepts(root, &strings),
            Judge::General(validator) => validator.is_valid(TapeNode::new(root, &strings)),
        };
        match budget::limited(cells.len(), text.len(), judge) {
            Some(true) => Verdict::Valid,
            Some(false) => Verdict::Invalid,
            None => Verdict::Undecided,
        }
    }
}
