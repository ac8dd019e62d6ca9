//! Chooses cases for a region: the cheapest few that finish every sample word.

use crate::sums::remainder::CaseId;

/// One bit for each sample in use.
pub type Mask = u128;

#[derive(Clone, Copy)]
pub struct Offer {
    pub case: CaseId,
    pub cost: u32,
    pub finishes: Mask,
}

/// The cheapest choice of at most `most` cases that finish all of `wanted`.
pub fn cheapest(offers: &[Offer], wanted: Mask, most: usize) -> Option<Vec<CaseId>> {
    let mut sorted = offers.to_vec();
    sorted.sort_by_key(|offer| (offer.cost, offer.finishes.count_zeros()));
    let mut useful: Vec<Offer> = Vec::new();
    for offer in sorted {
        if useful
            .iter()
            .all(|cheaper| offer.finishes & !cheaper.finishes != 0)
        {
            useful.push(offer);
        }
    }
    let mut best = (u32::MAX, None);
    extend(&useful, wanted, most, 0, &mut Vec::new(), &mut best);
    best.1
}

fn extend(
    offers: &[Offer],
    open: Mask,
    most: usize,
    cost: u32,
    chosen: &mut Vec<CaseId>,
    best: &mut (u32, Option<Vec<CaseId>>),
) {
    if open == 0 {
        *best = (cost, Some(chosen.clone()));
    } else if chosen.len() < most {
        // The latest sample is the likeliest to be hard, so it has the fewest branches.
        let sample: Mask = 1 << open.ilog2();
        for offer in offers.iter().filter(|offer| offer.finishes & sample != 0) {
            if cost + offer.cost >= best.0 {
                break;
            }
            chosen.push(offer.case);
            extend(
                offers,
                open & !offer.finishes,
                most,
                cost + offer.cost,
                chosen,
                best,
            );
            chosen.pop();
        }
    }
}
