//! Control problems with optima and optimality conditions in closed form.

use serde_json::{Value, json};

use super::Draft;

impl Draft {
    /// The costate of u[i] in terms of the costates q of x: the sum of q[k]·∂x[k]/∂u[i].
    fn hidden_costate(&self, i: usize) -> String {
        match i {
            _ if i == self.dimension() => "0".to_owned(),
            0 => format!("({}*q0)", self.scale[0]),
            _ => {
                let (scale, shear) = (self.scale[i - 1], self.shear[i - 1]);
                format!("({}*q{i} + {scale}*{shear}*q{})", self.scale[i], i - 1)
            }
        }
    }

    /// The costate of x[0], given the Hamiltonian's slope along u[0] but for the first follower.
    /// No other u depends on x[0].
    fn first_costate(&self, slope: &str) -> String {
        format!("({slope} + {}*u0/2)/{}", self.hidden_costate(1), self.scale[0])
    }

    /// A formula in the costates q, and its twin.
    fn formula_pair(&mut self, kind: &str, mut body: Value, formulas: [String; 2]) {
        body["costates"] = (0..self.dimension()).map(|i| format!("q{i}")).collect();
        self.printed_pair(kind, body, formulas);
    }
}

/// Minimise the sum of u² + cp² under u' = au + p, whose optimum the Riccati recursion gives.
pub(super) fn regulator(draft: &mut Draft) {
    let [a, c, start, constant] = [(-120, 120), (10, 300), (20, 100), (-20, 20)]
        .map(|(low, high)| draft.hundredths(low, high));
    let steps = draft.rng.usize(2..=12);
    draft.model(&[&format!("{a}*u0 + p")], &["p"]);
    // The optimal feedback is at most |a| times a state that stays below the start.
    draft.document["problems"] = json!({"regulator": {
        "model": "m", "control": "p", "bounds": [-2, 2], "minimize": format!("u0^2 + {c}*p^2"),
        "steps": steps, "from": draft.state(&[&start.to_string()]),
    }});

    let states = std::iter::successors(Some(start), |u| Some(a * u + constant)).take(steps);
    let cost = draft.digits(states.map(|u| u * u + c * constant * constant).sum(), 4);
    draft.printed_pair("objective", json!({"problem": "regulator", "control": constant}), cost);

    let riccati = (0..steps).fold(0.0, |next, _| 1.0 + a * a * next * c / (c + next));
    let optimum = draft.digits(riccati * start * start, 4);
    draft.printed_pair("objective", json!({"problem": "regulator", "control": "optimal"}), optimum);

    // It has no twin, since existence is never refuted.
    draft.claim(true, "optimum_exists", json!({"problem": "regulator"}));

    // Each twin has one coefficient off.
    let factors = ["1".to_owned(), format!("(1 + {})", draft.slip(4))];
    let m = draft.hidden_costate(0);
    let priced: String = (0..draft.dimension()).map(|i| format!(" + q{i}*next(x{i})")).collect();
    let both = |formula: &dyn Fn(&String) -> String| factors.each_ref().map(formula);
    let hamiltonian = both(&|k| format!("u0^2 + {k}*{c}*p^2{priced}"));
    let costate = both(&|k| draft.first_costate(&format!("2*{k}*u0 + {a}*{m}")));
    let gradient = both(&|k| format!("2*{k}*{c}*p + {m}"));
    let law = both(&|k| format!("min(2, max(-2, -{m}/(2*{k}*{c})))"));
    draft.formula_pair("hamiltonian", json!({"problem": "regulator"}), hamiltonian);
    draft.formula_pair("adjoint", json!({"problem": "regulator", "of": "x0"}), costate);
    draft.formula_pair("adjoint", json!({"problem": "regulator", "of": "p"}), gradient);
    draft.formula_pair("control_law", json!({"problem": "regulator"}), law);
}

/// A stock u is eaten up, u' = u - p, and must not go below zero.
pub(super) fn cake(draft: &mut Draft) {
    let [d, stock, cap] =
        [(70, 98), (80, 200), (15, 35)].map(|(low, high)| draft.hundredths(low, high));
    let steps = draft.rng.i32(3..=10);
    draft.model(&["u0 - p"], &["p"]);
    draft.document["models"]["m"]["domain"] = json!("u0 >= 0");
    let mut problem = json!({
        "model": "m", "control": "p", "bounds": [0, stock],
        "steps": steps, "from": draft.state(&[&stock.to_string()]),
    });
    let (cake, m) = (json!({"problem": "cake"}), draft.hidden_costate(0));
    let factors = ["1".to_owned(), format!("(1 + {})", draft.slip(3))];
    let optimum = match draft.turn % 3 {
        // By Cauchy and Schwarz, the portions are in proportion to the squared discounts.
        0 => {
            problem["maximize"] = json!(format!("{d}^n*sqrt(p)"));
            let law = factors.map(|k| format!("{k}*({d}^n/(2*{m}))^2"));
            draft.formula_pair("control_law", cake, law);
            let weights: f64 = (0..steps).map(|n| d.powi(2 * n)).sum();
            let first = draft.digits(stock / weights, 3);
            draft.printed_pair("optimal_path", json!({"problem": "cake", "max": "p"}), first);
            let constant = json!({"problem": "cake", "is_optimal": false});
            draft.pair("best_constant", constant, "is_optimal", true);
            (stock * weights).sqrt()
        }
        // As much as the cap allows, as early as possible.
        1 => {
            problem["maximize"] = json!(format!("{d}^n*p"));
            problem["bounds"][1] = json!(cap);
            // At least two steps take the cap, and the stock does not last for fifteen.
            problem["steps"] = json!(steps + 15);
            let [full, less] = ["=", "<"].map(|is| json!({"that": format!("p {is} {cap}")}));
            let path = json!({"problem": "cake", "phases": [full, less]});
            draft.pair("optimal_path", path, "phases", json!([less, full]));
            (0..steps + 15).map(|n| d.powi(n) * (stock - cap * f64::from(n)).clamp(0.0, cap)).sum()
        }
        // Equal portions, one of which is left over.
        _ => {
            (problem["maximize"], problem["terminal"]) = (json!("ln(p)"), json!("ln(u0)"));
            problem["bounds"][0] = json!(0.001);
            draft.formula_pair("control_law", cake, factors.clone().map(|k| format!("{k}/{m}")));
            let last = factors.map(|k| format!("{k}/(u0*{})", draft.scale[0]));
            let terminal = json!({"problem": "cake", "of": "x0", "terminal": true});
            draft.formula_pair("adjoint", terminal, last);
            let portion = stock / f64::from(steps + 1);
            let [right, wrong] = draft.digits(portion, 3);
            draft.pair("best_constant", json!({"problem": "cake", "level": right}), "level", wrong);
            f64::from(steps + 1) * portion.ln()
        }
    };
    draft.document["problems"] = json!({"cake": problem});
    let digits = draft.digits(optimum, 4);
    draft.printed_pair("objective", json!({"problem": "cake", "control": "optimal"}), digits);
}
