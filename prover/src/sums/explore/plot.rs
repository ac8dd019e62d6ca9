//! A(n)/n against n on a logarithmic axis, as SVG.

use super::density::{Density, Share};
use crate::base::cast::{count, real};
use crate::sums::digits::Radix;

const LEFT: f64 = 64.0;
const RIGHT: f64 = 776.0;
const TOP: f64 = 64.0;
const BOTTOM: f64 = 400.0;
const MOST_TICKS: usize = 12;

pub fn svg(density: &Density, radix: Radix, title: &str) -> String {
    let log = |n: usize| real(count(n)).ln();
    let x = |n: usize| LEFT + (RIGHT - LEFT) * log(n) / log(density.bound);
    // The axis has five equal steps of whole hundredths, down from 1.
    let step = ((1.0 - density.least.ratio()) * 20.0).ceil().max(1.0) / 100.0;
    let y = |ratio: f64| TOP + (BOTTOM - TOP) * (1.0 - ratio) / (5.0 * step);
    let mut marks = String::new();
    for tick in 0..=5 {
        let ratio = (1.0 - step * f64::from(tick)).abs();
        let y = y(ratio);
        marks += &format!(
            "<path d='M{LEFT} {y:.1}H{RIGHT}' stroke='#ddd'/>\
             <text x='56' y='{y:.1}' dy='4' text-anchor='end'>{ratio:.2}</text>\n"
        );
    }
    let (base, powers) = (radix.base, radix.length(density.bound));
    for exponent in (0..powers).step_by(powers.div_ceil(MOST_TICKS)) {
        let x = x(radix.power(exponent));
        marks += &format!(
            "<path d='M{x:.1} {TOP}V{BOTTOM}' stroke='#ddd'/><text x='{x:.1}' y='422' \
             text-anchor='middle'>{base}<tspan dy='-6' font-size='10'>{exponent}</tspan></text>\n"
        );
    }
    let extremes = density.spans.iter().flat_map(|span| {
        let mut both = [span.least, span.greatest];
        both.sort_by_key(|share| share.n);
        both
    });
    let point = |share: Share| format!("{:.1},{:.1}", x(share.n), y(share.ratio()));
    let mut points = Vec::from_iter(extremes.map(point));
    points.dedup();
    let (points, title) = (points.join(" "), html_escape::encode_text(title));
    let least = density.least;
    let (least_x, least_y) = (x(least.n), y(least.ratio()));
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 800 456' width='800' height='456' \
         font-family='sans-serif' font-size='13'>
<title>{title}</title>
<rect width='800' height='456' fill='white'/>
<text x='{LEFT}' y='26' font-size='16'>{title}</text>
<text x='{LEFT}' y='46' fill='#b3261e'>least: {least}</text>
{marks}<text x='420' y='446' text-anchor='middle'>n</text>
<text transform='translate(18 232) rotate(-90)' text-anchor='middle'>A(n) / n</text>
<polyline fill='none' stroke='#1f5fa8' stroke-width='1.5' stroke-linejoin='round' points='{points}'/>
<circle cx='{least_x:.1}' cy='{least_y:.1}' r='4' fill='#b3261e'/>
</svg>
"
    )
}
