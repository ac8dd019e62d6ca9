//! What the families build their sentences from.

/// A name from the file. It is quoted, and quotes, line breaks, invisible characters and marks
/// that change the direction of text are escaped, so that it cannot pass for the checker's words.
pub fn quoted(name: &str) -> String {
    format!("{name:?}")
}

pub fn join<T>(items: &[T], separator: &str, show: impl Fn(&T) -> String) -> String {
    items.iter().map(show).collect::<Vec<_>>().join(separator)
}
