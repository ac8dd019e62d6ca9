//! One page with no script, which loads nothing.

use crate::base::diagnostic::printable;
use crate::publish::report::document::{Addition, Block, Document};
use crate::publish::report::figure::{Figure, caption};
use crate::publish::report::layout::{Layout, Point, RADIUS};

const STYLE: &str = include_str!("page.css");

/// The one way by which text enters the page. None goes into an attribute.
fn element(tag: &str, text: &str) -> String {
    let name = tag.split(' ').next().unwrap_or(tag);
    let text = printable(text);
    format!("<{tag}>{}</{name}>", html_escape::encode_text(&text))
}

fn elements(tag: &str, texts: &[impl AsRef<str>]) -> String {
    String::from_iter(texts.iter().map(|text| element(tag, text.as_ref())))
}

pub fn page(document: &Document) -> String {
    let (title, heading) = (
        element("title", document.title),
        element("h1", document.title),
    );
    let statement = elements("p", &document.statement);
    let blocks = String::from_iter(document.blocks.iter().map(|part| block(part) + "\n"));
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
{title}
<style>
{STYLE}</style>
</head>
<body>
<main>
{heading}
<div class="statement">{statement}</div>
{blocks}</main>
</body>
</html>
"#
    )
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(text) => element("h2", text),
        Block::Paragraph(text) | Block::Summary(text) => element("p", text),
        Block::Formula { html, .. } => format!("<p class='formula'>{html}</p>"),
        Block::Code(text) => element("pre", text),
        Block::Table { head, rows } => {
            let row = |cells: &Vec<String>| format!("<tr>{}</tr>\n", elements("td", cells));
            let (head, rows) = (
                elements("th", head),
                String::from_iter(rows.iter().map(row)),
            );
            format!("<div class='wide'><table>\n<tr>{head}</tr>\n{rows}</table></div>")
        }
        Block::Addition(sum) => addition(sum),
        Block::Figure(graph) => figure(graph),
    }
}

fn addition(addition: &Addition) -> String {
    let row = |class: &str, sign: &str, cells: &[String]| {
        let cells = elements("td", cells);
        format!("<tr class='{class}'><td>{sign}</td>{cells}</tr>\n")
    };
    let mut rows = row("carries", "", &addition.carries);
    for (at, cells) in addition.summands.iter().enumerate() {
        rows += &row("summand", if at == 0 { "" } else { "+" }, cells);
    }
    rows += &row("total", "=", &addition.total);
    format!("<div class='wide'><table class='addition'>\n{rows}</table></div>")
}

fn figure(figure: &Figure) -> String {
    let (layout, mut marks) = (Layout::of(figure), String::new());
    let label = |Point(x, y), text: &str| element(&format!("text x='{x:.1}' y='{y:.1}'"), text);
    let pair = |Point(x, y)| format!("{x:.1} {y:.1}");
    for arrow in &layout.arrows {
        let ([from, bend, to], [left, right]) = (arrow.curve.map(pair), arrow.barbs.map(pair));
        marks += &format!(
            "<g class='arrow'>{}<path d='M{from}Q{bend} {to}M{left}L{to}L{right}'/>{}</g>\n",
            element("title", &caption(arrow.labels, 400)),
            label(arrow.label_at, &arrow.label)
        );
    }
    for (at, (vertex, &Point(x, y))) in figure.vertices.iter().zip(&layout.centres).enumerate() {
        let circle = |r| format!("<circle cx='{x:.1}' cy='{y:.1}' r='{r}'/>");
        let inner = vertex.accepting.then(|| circle(RADIUS - 3.0));
        marks += &format!(
            "<g class='vertex'>{}{}{}{}</g>\n",
            element("title", &vertex.detail),
            circle(RADIUS),
            inner.unwrap_or_default(),
            label(Point(x, y), &at.to_string())
        );
    }
    let corner = pair(layout.origin);
    // On a narrow screen it scrolls before its labels become too small to read.
    let (Point(width, height), least) = (layout.size, layout.size.0 * 0.65);
    format!(
        "<figure><div class='wide'><svg role='img' aria-label='A directed graph' \
         viewBox='{corner} {width:.0} {height:.0}' style='max-width:{width:.0}px;min-width:{least:.0}px'>\n\
         {marks}</svg></div>{}</figure>",
        element("figcaption", &figure.caption)
    )
}
