//! Tables of objectives with known hidden values, computed by plain loops and not by the engine.

use corrigenda_control::{Control, Goal, Printed, Problem, Row, Table, Unknown};
use corrigenda_expr::{Expr, Name, Number};
use fastrand::Rng;

const UNIT: f64 = 1e-4;

/// A name, the range from which its true value is drawn, and the wider one that is searched.
type Value = (&'static str, [f64; 2], [f64; 2]);

/// From values, state and control to the next state and the payoff.
type Step = fn(&[f64], [f64; 2], f64) -> ([f64; 2], f64);

struct Model {
    /// Each variable's name, next value and start.
    variables: &'static [[&'static str; 3]],
    payoff: &'static str,
    /// The starts come first.
    values: &'static [Value],
    /// The same map and payoff.
    step: Step,
}

const MODELS: [Model; 4] = [
    Model {
        variables: &[["x", "r*x*(1 - x) - h*x", "x0"]],
        payoff: "h*x - c*h^2",
        values: &[
            ("x0", [0.05, 0.6], [0.0, 1.0]),
            ("r", [1.8, 2.9], [1.0, 4.0]),
            ("c", [0.01, 0.9], [0.0, 1.0]),
        ],
        step: |v, [x, _], h| ([v[1] * x * (1.0 - x) - h * x, 0.0], h * x - v[2] * h * h),
    },
    Model {
        variables: &[["x", "(1 - h)*x*exp(r*(1 - x))", "x0"]],
        payoff: "p*h*x - c*h^2",
        values: &[
            ("x0", [0.05, 1.5], [0.0, 2.0]),
            ("r", [0.7, 1.9], [0.0, 3.0]),
            ("p", [0.5, 9.0], [0.0, 10.0]),
            ("c", [0.05, 2.0], [0.0, 10.0]),
        ],
        step: |v, [x, _], h| {
            ([(1.0 - h) * x * (v[1] * (1.0 - x)).exp(), 0.0], v[2] * h * x - v[3] * h * h)
        },
    },
    Model {
        variables: &[["x", "2*x/(1 + x/K) - h*x", "x0"]],
        payoff: "d^n*(h*x - c*h)",
        values: &[
            ("x0", [1.0, 40.0], [0.0, 100.0]),
            ("K", [10.0, 90.0], [1.0, 100.0]),
            ("d", [0.8, 0.99], [0.0, 1.0]),
            ("c", [0.1, 5.0], [0.0, 10.0]),
        ],
        // The second coordinate counts the steps.
        step: |v, [x, n], h| {
            ([2.0 * x / (1.0 + x / v[1]) - h * x, n + 1.0], v[2].powf(n) * (h * x - v[3] * h))
        },
    },
    Model {
        variables: &[["x", "x + 0.8*x*(1 - x) - a*x*y", "x0"], ["y", "y*(0.7 + b*x - h)", "y0"]],
        payoff: "h*y - c*h^2",
        values: &[
            ("x0", [0.2, 0.9], [0.0, 2.0]),
            ("y0", [0.1, 0.6], [0.0, 2.0]),
            ("a", [0.3, 0.9], [0.0, 2.0]),
            ("b", [0.85, 1.2], [0.0, 2.0]),
            ("c", [0.01, 0.5], [0.0, 1.0]),
        ],
        step: |v, [x, y], h| {
            (
                [x + 0.8 * x * (1.0 - x) - v[2] * x * y, y * (0.7 + v[3] * x - h)],
                h * y - v[4] * h * h,
            )
        },
    },
];

/// A table with the values that made it.
pub(super) struct Synthetic {
    pub(super) table: Table,
    /// In the order of the table's unknowns.
    pub(super) hidden: Vec<f64>,
}

/// Four to six rows, with one to three hidden values of one or two digits, the horizon perhaps among
/// them. One table in four with a stated horizon is computed over one step fewer.
pub(super) fn synthetic(seed: u64) -> Synthetic {
    let mut random = Rng::with_seed(seed);
    let model = &MODELS[seed as usize % MODELS.len()];
    let mut truth: Vec<f64> =
        model.values.iter().map(|(_, range, _)| round_value(*range, &mut random)).collect();
    truth.push(random.usize(10..=60) as f64);
    let ranges =
        model.values.iter().map(|(name, _, range)| (*name, *range)).chain([("T", [5.0, 100.0])]);
    let mut is_hidden = vec![false; truth.len()];
    is_hidden[..random.usize(1..=3)].fill(true);
    random.shuffle(&mut is_hidden);

    let (mut unknowns, mut hidden, mut stated) =
        (Vec::new(), Vec::new(), Vec::<(Name, Expr)>::new());
    for (((name, [lower, upper]), value), is_hidden) in ranges.zip(&truth).zip(&is_hidden) {
        if *is_hidden {
            unknowns.push(Unknown { name: name.into(), lower, upper, integer: name == "T" });
            hidden.push(*value);
        } else {
            stated.extend(Number::shortest(*value).map(|value| (name.into(), value.into())));
        }
    }
    let slips = is_hidden.last() == Some(&false) && random.usize(..4) == 0;
    let steps = truth[truth.len() - 1] as usize - usize::from(slips);
    let mut levels: Vec<f64> = (1..=10).map(|k| f64::from(k) / 20.0).collect();
    random.shuffle(&mut levels);
    levels.truncate(random.usize(4..=6));
    let row = |&h: &f64| {
        let mut state = [truth[0], if model.variables.len() > 1 { truth[1] } else { 0.0 }];
        let mut total = 0.0;
        for _ in 0..steps {
            let (next, payoff) = (model.step)(&truth, state, h);
            (state, total) = (next, total + payoff);
        }
        Row {
            controls: vec![h],
            printed: Printed { value: (total / UNIT).round() * UNIT, unit: UNIT },
        }
    };
    let rows = levels.iter().map(row).collect();
    Synthetic {
        table: Table {
            readings: vec![model.problem().with(&stated)],
            unknowns,
            rows,
            optimum: None,
        },
        hidden,
    }
}

/// The table with each row moved up or down by 5 to 50 units of its last digit.
pub(super) fn decoy(table: &Table, seed: u64) -> Table {
    let mut random = Rng::with_seed(!seed);
    let mut decoy = table.clone();
    for Row { printed, .. } in &mut decoy.rows {
        let units = f64::from(random.u8(5..=50));
        printed.value += printed.unit * if random.bool() { units } else { -units };
    }
    decoy
}

fn round_value([least, most]: [f64; 2], random: &mut Rng) -> f64 {
    loop {
        let decimals = random.usize(0..=1);
        let text = format!("{:.decimals$e}", least + (most - least) * random.f64());
        if let Some(value) = text.parse().ok().filter(|value| (least..=most).contains(value)) {
            return value;
        }
    }
}

impl Model {
    fn problem(&self) -> Problem {
        let formula =
            |text: &str| text.parse::<Expr>().expect("the models' formulas are well formed");
        let variables = self
            .variables
            .iter()
            .map(|[name, next, start]| ((*name).into(), formula(next), formula(start)));
        let control = Control { name: "h".into(), lower: formula("0"), upper: formula("0.5") };
        Problem::new(
            variables.collect(),
            vec![control],
            Goal::Maximize,
            formula(self.payoff),
            formula("T"),
        )
    }
}
