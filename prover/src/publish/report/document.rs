//! What a report says, in no format yet. However large the certificate, a document stays short.

use super::figure::Figure;
use crate::sums::decompose::Word;
use crate::sums::digits::spell;

const MAX_ROWS: usize = 64;
const MAX_CELL: usize = 400;
const MAX_LINE: usize = 4000;

pub struct Document {
    pub title: &'static str,
    /// The checker's sentence, by lines.
    pub statement: Vec<String>,
    pub blocks: Vec<Block>,
}

pub enum Block {
    Heading(String),
    Paragraph(String),
    /// A paragraph that can stand alone, so that a file of figures has it too.
    Summary(String),
    /// The one kind of block that is markup, and so is never made from a file's contents.
    Formula {
        html: &'static str,
        latex: &'static str,
    },
    Code(String),
    Table {
        head: &'static [&'static str],
        rows: Vec<Vec<String>>,
    },
    Addition(Addition),
    Figure(Figure),
}

/// A column addition. All rows have the same length, with empty cells on the left.
pub struct Addition {
    pub carries: Vec<String>,
    pub summands: Vec<Vec<String>>,
    pub total: Vec<String>,
}

/// At most so many characters, and `…` if there were more.
pub fn cut(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

pub fn list(items: impl IntoIterator<Item: ToString>) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(", ")
}

/// Such as "1 node" or "2 nodes".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl Document {
    pub fn new(title: &'static str, sentence: &str) -> Self {
        let lines = || sentence.lines().map(str::trim_start);
        let mut statement = Vec::from_iter(lines().take(MAX_ROWS).map(|line| cut(line, MAX_LINE)));
        if !lines().eq(&statement) {
            statement.push("This is cut short. The checker prints the whole statement.".to_owned());
        }
        Self {
            title,
            statement,
            blocks: Vec::new(),
        }
    }

    pub fn heading(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Heading(text.into()));
    }

    pub fn paragraph(&mut self, text: impl AsRef<str>) {
        (self.blocks).push(Block::Paragraph(cut(text.as_ref(), MAX_LINE)));
    }

    pub fn summary(&mut self, text: String) {
        self.blocks.push(Block::Summary(cut(&text, MAX_LINE)));
    }

    pub fn table<const N: usize>(
        &mut self,
        head: &'static [&'static str; N],
        rows: impl ExactSizeIterator<Item = [String; N]>,
    ) {
        let left_out = rows.len().saturating_sub(MAX_ROWS);
        let shorten = |row: [String; N]| row.iter().map(|cell| cut(cell, MAX_CELL)).collect();
        let rows = rows.take(MAX_ROWS).map(shorten).collect();
        self.blocks.push(Block::Table { head, rows });
        if left_out > 0 {
            let rows = counted(left_out, "more row");
            self.paragraph(format!("The table leaves out {rows}."));
        }
    }
}

impl Addition {
    pub fn new(base: usize, summands: &[Word], total: &[u8]) -> Self {
        let width = summands.iter().map(Vec::len).fold(total.len(), usize::max);
        let cells = |word: &[u8]| {
            let blanks = std::iter::repeat_n(String::new(), width - word.len());
            blanks.chain(word.iter().map(|&a| spell([a]))).collect()
        };
        let (mut carries, mut carry) = (Vec::new(), 0);
        for place in 0..width {
            carries.push(match carry {
                0 => String::new(),
                _ => carry.to_string(),
            });
            let column = summands.iter().flat_map(|w| w.iter().rev().nth(place));
            carry = (carry + column.map(|&a| usize::from(a)).sum::<usize>()) / base;
        }
        carries.reverse();
        Self {
            carries,
            summands: summands.iter().map(|word| cells(word)).collect(),
            total: cells(total),
        }
    }
}
