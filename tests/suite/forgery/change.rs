//! Small changes to a certificate that mostly leave it well formed.

use crate::brute_force::KINDS;
use proptest::sample::Index;
use proptest::strategy::Strategy;
use serde_json::{Value, json};

#[derive(Clone, Debug)]
pub struct Change {
    in_proof: bool,
    place: Index,
    way: Index,
    pick: Index,
    detail: Index,
}

pub fn any() -> impl Strategy<Value = Change> {
    proptest::arbitrary::any::<(bool, [Index; 4])>().prop_map(
        |(in_proof, [place, way, pick, detail])| Change {
            in_proof,
            place,
            way,
            pick,
            detail,
        },
    )
}

impl Change {
    pub fn apply(&self, certificate: &mut Value) {
        let has_proof = certificate["proof"].get("search").is_none();
        let part = if self.in_proof && has_proof {
            "proof"
        } else {
            "statement"
        };
        let part = &mut certificate[part];
        let place: String = self.place.get(&places(part)).clone();
        match part.pointer_mut(&place).unwrap() {
            Value::Array(items) => self.change_list(items),
            Value::Bool(flag) => *flag = !*flag,
            Value::String(word) => self.change_keyword(word),
            // Little else in the statement can change while `tight_at` stays.
            number if place == "/tight_at" && self.detail.index(2) == 0 => *number = Value::Null,
            number => *number = self.near(number.as_i64().unwrap_or(0)).into(),
        }
    }

    fn near(&self, number: i64) -> i64 {
        let small = self.pick.index(8) as i64;
        *self
            .way
            .get(&[number - 1, number + 1, number + small - 4, -number, small])
    }

    fn change_keyword(&self, word: &mut String) {
        for family in [&KINDS[..], &["all", "even", "odd"]] {
            if family.contains(&word.as_str()) {
                *word = self.pick.get(family).to_string();
            }
        }
    }

    fn change_list(&self, items: &mut Vec<Value>) {
        if items.is_empty() {
            // The list may be one of numbers, of calls or of returns.
            let [a, b] = [self.pick.index(8), self.detail.index(3)];
            let shapes = [json!(a), json!([a / 2, 0, b]), json!([a / 2, 0, 0, b])];
            return items.push(self.way.get(&shapes).clone());
        }
        let at = self.pick.index(items.len());
        match self.way.index(5) {
            0 => drop(items.remove(at)),
            1 => items.truncate(at),
            2 => items.swap(0, at),
            3 => items.push(items[at].clone()),
            _ => items.push(self.varied(&items[at])),
        }
    }

    /// A new transition, case or exception is most telling when it is close to an old one.
    fn varied(&self, item: &Value) -> Value {
        let (mut numbers, mut item) = (places(item), item.clone());
        numbers.retain(|place| item.pointer(place).unwrap().is_number());
        if !numbers.is_empty() {
            let place: &String = self.detail.get(&numbers);
            *item.pointer_mut(place).unwrap() = json!(self.detail.index(1 << 16) % 4);
        }
        item
    }
}

/// The JSON pointer of each value but the objects and the names.
fn places(value: &Value) -> Vec<String> {
    let inner: Vec<(String, &Value)> = match value {
        Value::Object(fields) => fields.iter().map(|(key, v)| (key.clone(), v)).collect(),
        Value::Array(items) => (0..).map(|i: usize| i.to_string()).zip(items).collect(),
        _ => Vec::new(),
    };
    let mut found = Vec::from_iter((!value.is_object()).then(String::new));
    for (key, value) in inner {
        let is_kind_of_summand = value.as_str().is_some_and(|word| KINDS.contains(&word));
        if is_kind_of_summand || !["kind", "name", "letters"].contains(&key.as_str()) {
            found.extend(places(value).iter().map(|place| format!("/{key}{place}")));
        }
    }
    found
}
