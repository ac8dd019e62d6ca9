//! Names are plain words with one meaning each, so the sentence can print them as they are.

use crate::error::{Fault, Result, at, fail, require};
use crate::text::quoted;
use std::collections::BTreeMap;

pub struct Names<T>(BTreeMap<String, T>);

impl<T> Default for Names<T> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<T: Clone> Names<T> {
    pub fn declare(&mut self, name: &str, meaning: T) -> Result<()> {
        let inner = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '\'';
        let plain = name.starts_with(|c: char| c.is_ascii_alphabetic()) && name.chars().all(inner);
        let new = self.0.insert(name.to_string(), meaning).is_none();
        require(plain && new && name.len() <= 100, Fault::MEANINGLESS)
            .map_err(at("the name", quoted(name)))
    }

    pub fn get(&self, name: &str) -> Result<&T> {
        let unknown = || at("the unknown name", quoted(name))(fail(Fault::MEANINGLESS));
        self.0.get(name).ok_or_else(unknown)
    }

    /// Adds the outer names that are not declared here.
    pub fn inherit(&mut self, outer: &Self) -> Result<()> {
        for (name, meaning) in &outer.0 {
            self.0.entry(name.clone()).or_insert(meaning.clone());
        }
        require(self.0.len() <= 256, Fault::SCOPE_LIMIT)
    }
}
