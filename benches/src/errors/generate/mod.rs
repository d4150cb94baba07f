//! Random models built so that their answers are known, with true claims and false twins.
//!
//! Each model is triangular in hidden coordinates u, so its multipliers are the diagonal.
//! The file shows it in shifted, scaled and sheared coordinates x, where nothing is plain.

mod control;
mod events;
mod orbits;
mod points;
mod theorems;

use fastrand::Rng;
use serde_json::{Value, json};

/// Each hidden map by name, with the share of the rounds in which it is made: one in so many.
/// Those whose claims scan a parameter take seconds each.
const FAMILIES: [(&str, Family, usize); 15] = [
    ("linear", theorems::linear_part, 1),
    ("quadratic", theorems::quadratic, 1),
    ("crossing", points::crossing, 1),
    ("linearisation", points::linearisation, 1),
    ("counts", points::counts, 1),
    ("logistic", orbits::logistic, 1),
    ("tent", orbits::tent, 1),
    ("rotation", orbits::rotation, 3),
    ("regions", orbits::regions, 3),
    ("local", events::local_bifurcation, 1),
    ("normal-form", events::normal_form, 1),
    ("cascade", events::cascade, 3),
    ("crisis", events::crisis, 3),
    ("regulator", control::regulator, 1),
    ("cake", control::cake, 1),
];

type Family = fn(&mut Draft);

/// A paper file for each round, dimension and family, with the truth of its claims.
pub(super) fn papers(rounds: usize, dimensions: &[usize]) -> Vec<(Value, Vec<bool>)> {
    let mut papers = Vec::new();
    for round in 0..rounds {
        for &dimension in dimensions {
            for (name, family, every) in FAMILIES.iter().filter(|(.., every)| round % every == 0) {
                let id = format!("{name}-{dimension}d-{round}");
                let mut draft = Draft::new(dimension, super::seeded(&id));
                draft.turn = round / every + dimension;
                family(&mut draft);
                draft.document["id"] = json!(id);
                papers.extend((!draft.truths.is_empty()).then_some((draft.document, draft.truths)));
            }
        }
    }
    papers
}

/// A paper in the making. Its one model has the parameter p, which acts as `r = gain*p + bias`.
struct Draft {
    rng: Rng,
    /// Counts a family's papers, so that it can take its variants in turn.
    turn: usize,
    /// x[i] = shift[i] + scale[i]*(u[i] + shear[i]*u[i + 1])
    shift: Vec<f64>,
    scale: Vec<f64>,
    shear: Vec<f64>,
    gain: f64,
    bias: f64,
    /// The multiplier of each coordinate that a family leaves to follow the others.
    rates: Vec<f64>,
    document: Value,
    truths: Vec<bool>,
}

impl Draft {
    fn new(dimension: usize, mut rng: Rng) -> Self {
        let mut pick = |count: usize, choices: &[f64]| -> Vec<f64> {
            (0..count).map(|_| choices[rng.usize(..choices.len())]).collect()
        };
        Self {
            shift: pick(dimension, &[0.0, 1.0, -2.0, 0.5, 30.0]),
            scale: pick(dimension, &[1.0, 1.0, -1.0, 2.0, 0.01, 100.0]),
            shear: pick(dimension, &[1.0, -1.0, 0.5, 0.0]),
            rates: pick(dimension, &[0.1, -0.2, 0.25, -0.3, 0.4, -0.5]),
            gain: pick(1, &[1.0, 3.0, 0.7, -2.0, 0.001, 250.0])[0],
            bias: pick(1, &[0.0, 0.3, -1.7, 5.0])[0],
            document: json!({"format": 1, "claims": []}),
            truths: Vec::new(),
            turn: 0,
            rng,
        }
    }

    fn dimension(&self) -> usize {
        self.shift.len()
    }

    /// A number of two decimals from `low` to `high` hundredths.
    fn hundredths(&mut self, low: i32, high: i32) -> f64 {
        f64::from(self.rng.i32(low..=high)) / 100.0
    }

    /// The formulas for x at these formulas for the first u, where the others are 0.
    fn state(&self, first: &[&str]) -> Vec<String> {
        let u = |i: usize| first.get(i).copied().unwrap_or("0");
        (0..self.dimension())
            .map(|i| (self.shift[i], self.scale[i], self.shear[i], u(i), u(i + 1)))
            .map(|(shift, scale, shear, u, next)| {
                format!("{shift} + {scale}*(({u}) + {shear}*({next}))")
            })
            .collect()
    }

    /// Writes the model whose first hidden coordinates have these next values. Each further
    /// one contracts, driven by the square of the one before it. The point P is u = 0.
    fn model(&mut self, leading: &[&str], parameters: &[&str]) {
        let dimension = self.dimension();
        let mut define = json!({"r": format!("{}*p + {}", self.gain, self.bias)});
        for i in 0..dimension {
            let next = if i + 1 < dimension { format!("u{}", i + 1) } else { "0".to_owned() };
            let (shift, scale, shear) = (self.shift[i], self.scale[i], self.shear[i]);
            define[format!("u{i}")] = json!(format!("(x{i} - {shift})/{scale} - {shear}*{next}"));
        }
        let follower = |i: usize| format!("{}*u{i} + u{}^2/4", self.rates[i], i - 1);
        let next: Vec<String> = (0..dimension)
            .map(|i| leading.get(i).map_or_else(|| follower(i), |&f| f.into()))
            .collect();
        let next = self.state(&next.iter().map(String::as_str).collect::<Vec<_>>());
        let state: Vec<String> = (0..dimension).map(|i| format!("x{i}")).collect();
        let map: Value = state.iter().cloned().zip(next).collect();
        self.document["models"] = json!({"m": {
            "state": state, "parameters": parameters, "define": define, "map": map,
            "points": {"P": {"at": self.state(&[])}},
        }});
    }

    /// The formula for the p at which r has this value.
    fn p(&self, r: impl std::fmt::Display) -> String {
        format!("({r} - {})/{}", self.bias, self.gain)
    }

    /// The values of p at which r has these, the lower first.
    fn range(&self, low: f64, high: f64) -> [String; 2] {
        if self.gain > 0.0 { [low, high] } else { [high, low] }.map(|r| self.p(r))
    }

    /// The condition on p under which r lies strictly between these values.
    fn between(&self, low: f64, high: f64) -> String {
        self.range(low, high).join(" < p < ")
    }

    /// A relative error of 10^-1 to 10^-`most`.
    fn slip(&mut self, most: i32) -> String {
        format!("1e-{}", self.rng.i32(1..=most))
    }

    /// The digits of `value`, and others that are three to nine units off.
    fn digits(&mut self, value: f64, places: usize) -> [String; 2] {
        let units = f64::from(self.rng.i32(3..=9)) * if self.rng.bool() { 1.0 } else { -1.0 };
        [value, value + units / 10f64.powi(places as i32)].map(|x| format!("{x:.places$}"))
    }

    /// The digits of the p at which r has this value, as fine as `places` decimals of r.
    fn digits_of_p(&mut self, r: f64, places: i32) -> [String; 2] {
        let places = (f64::from(places) + self.gain.abs().log10().round()) as usize;
        self.digits((r - self.bias) / self.gain, places)
    }

    /// Adds a claim, and gives its id.
    fn claim(&mut self, is_true: bool, kind: &str, body: Value) -> String {
        let id = format!("{kind}-{}", self.truths.len());
        if let Some(claims) = self.document["claims"].as_array_mut() {
            claims.push(json!({"id": id, kind: body}));
        }
        self.truths.push(is_true);
        id
    }

    /// A true claim, and its twin with `key` changed to the false `slip`.
    fn pair(&mut self, kind: &str, mut body: Value, key: &str, slip: impl Into<Value>) {
        self.claim(true, kind, body.clone());
        body[key] = slip.into();
        self.claim(false, kind, body);
    }

    /// A claim that prints the first of these, and its twin that prints the second.
    fn printed_pair(&mut self, kind: &str, mut body: Value, [right, wrong]: [String; 2]) {
        body["printed"] = json!(right);
        self.pair(kind, body, "printed", wrong);
    }
}
