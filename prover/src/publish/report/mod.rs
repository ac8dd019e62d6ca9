//! A proof explained for a reader. `explain` composes a `document` of plain text, and `render`
//! writes it in one format. Only `render` makes markup, and it escapes all that it is given.

mod document;
mod explain;
mod figure;
mod layout;
mod render;

use crate::certificate::Checked;
use figure::Room;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Html,
    Latex,
    Dot,
}

pub fn write(checked: &Checked, format: Format) -> String {
    match format {
        Format::Html => render::html::page(&explain::document(checked, Room::PAGE)),
        Format::Latex => render::latex::article(&explain::document(checked, Room::PAGE)),
        Format::Dot => render::dot::graph(&explain::document(checked, Room::GRAPHVIZ)),
    }
}
