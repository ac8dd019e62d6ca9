//! An article that needs only the packages of the smallest LaTeX installations.

use crate::base::cast::{count, real};
use crate::publish::latex::escape;
use crate::publish::report::document::{Addition, Block, Document};
use crate::publish::report::figure::Figure;
use crate::publish::report::layout::{Layout, Point, RADIUS};

/// In points, as the preamble sets it.
const TEXT_WIDTH: f64 = 450.0;
const COLUMN_GAP: f64 = 12.0;

pub fn article(document: &Document) -> String {
    let (title, statement) = (escape(document.title), joined(&document.statement, "\n\n"));
    let blocks = String::from_iter(document.blocks.iter().map(|part| block(part) + "\n\n"));
    format!(
        r"\documentclass[11pt]{{article}}
\usepackage[utf8]{{inputenc}}
\usepackage[textwidth={TEXT_WIDTH}pt,vmargin=25mm]{{geometry}}
\usepackage{{array,color,longtable}}
\setlength{{\parindent}}{{0pt}}
\setlength{{\parskip}}{{1ex}}
\sloppy
\begin{{document}}
\begin{{center}}\LARGE {title}\end{{center}}
\begin{{quote}}\raggedright
{statement}
\end{{quote}}

{blocks}\end{{document}}
"
    )
}

fn joined(texts: &[impl AsRef<str>], separator: &str) -> String {
    Vec::from_iter(texts.iter().map(|text| escape(text.as_ref()))).join(separator)
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(text) => format!("\\section*{{{}}}", escape(text)),
        Block::Paragraph(text) | Block::Summary(text) => escape(text),
        Block::Formula { latex, .. } => format!("\\[ {latex} \\]"),
        Block::Code(text) => format!("{{\\small\\quad\\texttt{{{}}}}}", escape(text)),
        Block::Table { head, rows } => table(head, rows),
        Block::Addition(sum) => addition(sum),
        Block::Figure(graph) => figure(graph),
    }
}

fn table(head: &[&str], rows: &[Vec<String>]) -> String {
    // Each column gets what its longest cell needs, or its share of the page.
    let needs = Vec::from_iter(head.iter().enumerate().map(|(at, name)| {
        let lengths = rows.iter().map(|row| row[at].chars().count());
        real(count(lengths.fold(name.len(), usize::max).min(36))) * 6.0 + 4.0
    }));
    let room = TEXT_WIDTH - COLUMN_GAP * real(count(head.len()));
    let scale = (room / needs.iter().sum::<f64>()).min(1.0);
    let column = |need: &f64| format!(">{{\\raggedright}}p{{{:.0}pt}}", (need * scale).floor());
    let row = |cells: &Vec<String>| joined(cells, " & ") + " \\tabularnewline\n";
    format!(
        "{{\\small\\begin{{longtable}}{{{}}}\n\\hline\n{} \\tabularnewline\\hline\\endhead\n\
         {}\\hline\n\\end{{longtable}}}}",
        String::from_iter(needs.iter().map(column)),
        joined(head, " & "),
        String::from_iter(rows.iter().map(row))
    )
}

fn addition(addition: &Addition) -> String {
    let mut rows = format!(
        " & \\scriptsize {} \\\\\n",
        joined(&addition.carries, " & \\scriptsize ")
    );
    for (at, cells) in addition.summands.iter().enumerate() {
        let sign = if at == 0 { "" } else { "+" };
        rows += &format!("{sign} & {} \\\\\n", joined(cells, " & "));
    }
    format!(
        "\\begin{{center}}\\setlength{{\\tabcolsep}}{{2pt}}\n\\begin{{tabular}}{{*{{{}}}{{c}}}}\n\
         {rows}\\hline\n= & {}\n\\end{{tabular}}\n\\end{{center}}",
        addition.total.len() + 1,
        joined(&addition.total, " & ")
    )
}

fn figure(figure: &Figure) -> String {
    let (layout, mut marks) = (Layout::of(figure), String::new());
    let Point(width, height) = layout.size;
    let unit = (TEXT_WIDTH / width.max(height).ceil()).min(0.7) - 0.001;
    let Point(left, top) = layout.origin;
    let pair = |Point(x, y)| format!("({:.1},{:.1})", x - left, top + height - y);
    let label = |at, text: &str| format!("\\put{}{{\\makebox(0,0){{{text}}}}}\n", pair(at));
    for arrow in &layout.arrows {
        let ([from, bend, to], [left, right]) = (arrow.curve.map(pair), arrow.barbs.map(pair));
        marks += &format!("\\qbezier{from}{bend}{to}\n");
        marks += &format!("\\qbezier[16]{left}{left}{to}\\qbezier[16]{right}{right}{to}\n");
    }
    for arrow in layout.arrows.iter().filter(|a| !a.label.is_empty()) {
        let text = escape(&arrow.label);
        marks += &label(
            arrow.label_at,
            &format!("\\colorbox{{white}}{{\\tiny {text}}}"),
        );
    }
    for (at, (vertex, &centre)) in figure.vertices.iter().zip(&layout.centres).enumerate() {
        let circle = |size: f64| format!("\\put{}{{\\circle{{{size:.0}}}}}", pair(centre));
        marks += &circle(2.0 * RADIUS);
        if vertex.accepting {
            marks += &circle(1.5 * RADIUS);
        }
        marks += &label(centre, &format!("\\scriptsize {at}"));
    }
    format!(
        "\\begin{{center}}\\setlength{{\\unitlength}}{{{unit:.3}pt}}\\setlength{{\\fboxsep}}{{1pt}}\n\
         \\begin{{picture}}({width:.0},{height:.0})\n{marks}\\end{{picture}}\\\\*\n\
         {{\\small {}}}\n\\end{{center}}",
        escape(&figure.caption)
    )
}
