//! The sizes of a map's variables, read from its formulas by dimensional analysis.
//!
//! Terms that are added have one size, the argument of `exp` has size 1, and a formula has the size
//! of its variable. In logarithms these are linear equations, so a change of units moves their
//! solution with it.

use corrigenda_expr::{Expr, Func, Name, Node, Op, Wide};

use crate::linear::{Matrix, Vector, solve};
use crate::system::decimal;
use crate::{System, Trial};

/// Shares of the variables' sizes that are tried in turn for a start.
const USUAL_SHARES: [f64; 6] = [0.37, 0.11, 0.013, 1.3, -0.11, 0.000_17];

/// The steps that a start must last to be taken.
const TRIAL_STEPS: usize = 300;

/// The logarithm of a part's size: the power of each variable, then a constant. `None` for zero.
type Size = Option<Vector>;

/// The equations between sizes, each a combination that should vanish.
struct Balance<'a> {
    state: &'a [Name],
    equations: Vec<Vector>,
}

impl Balance<'_> {
    fn constant(&self, size: f64) -> Size {
        let logarithm = Some(size.abs().ln()).filter(|x| x.is_finite())?;
        Some(Vector::zeros(self.state.len()).push(logarithm))
    }

    fn degree(&self, size: &Vector) -> f64 {
        size.rows(0, self.state.len()).abs().sum()
    }

    /// A sum has the size of its term of the lowest degree.
    fn add(&mut self, a: &Size, b: &Size) -> Size {
        let (Some(a), Some(b)) = (a, b) else { return a.clone().or(b.clone()) };
        self.equations.push(a - b);
        let last = self.state.len();
        let is_first = (self.degree(a), -a[last]) <= (self.degree(b), -b[last]);
        Some(if is_first { a } else { b }.clone())
    }

    fn size(&mut self, part: &Expr, operands: &[Size]) -> Size {
        let is_constant = |x: &Expr| !x.names().iter().any(|name| self.state.contains(name));
        let one = self.constant(1.0);
        match (part.node(), operands) {
            (Node::Name(name), _) => match self.state.iter().position(|other| other == name) {
                Some(i) => Some(Vector::from_fn(self.state.len() + 1, |j, _| f64::from(i == j))),
                None => one,
            },
            (Node::Number(number), _) => self.constant(number.float()),
            (Node::Named(..) | Node::Neg(_) | Node::Call(Func::Abs, _), [a]) => a.clone(),
            (Node::Call(Func::Sqrt, _), [a]) => Some(a.as_ref()? / 2.0),
            (Node::Call(..), [a]) => self.add(a, &one).and(one),
            (Node::Binary(Op::Mul, ..), [a, b]) => Some(a.as_ref()? + b.as_ref()?),
            (Node::Binary(Op::Div, ..), [a, b]) => Some(a.as_ref()? - b.as_ref()?),
            (Node::Binary(Op::Pow, _, power), [a, b]) => match power.value::<Wide>().to_f64() {
                power if power.is_finite() => Some(a.as_ref()? * power),
                _ if is_constant(power) => a.clone(),
                _ => self.add(b, &one).and(one),
            },
            (_, [a, b]) => self.add(a, b),
            _ => one,
        }
    }

    /// The solution with the least sum of absolute errors, by reweighted least squares, so that a
    /// small rate in one term does not count. A size that no equation fixes is 1.
    fn solved(&self) -> Vector {
        let size = self.state.len();
        (0..12).fold(Vector::zeros(size), |logs, round| {
            let (mut normal, mut right) =
                (Matrix::identity(size, size) * 1e-6, Vector::zeros(size));
            for equation in &self.equations {
                let (powers, constant) = (equation.rows(0, size), equation[size]);
                let miss = if round == 0 { 0.0 } else { powers.dot(&logs) + constant };
                let weight = 1.0 / miss.abs().max(0.5);
                normal += powers * powers.transpose() * weight;
                right -= powers * (constant * weight);
            }
            solve(normal, &right).unwrap_or(logs)
        })
    }
}

/// The power of 1000 in which a size is between 0.13 and 130.
fn unit(size: f64) -> f64 {
    format!("1e{}", 3.0 * ((size.log10() + 0.9) / 3.0).floor()).parse().unwrap_or(1.0)
}

impl Trial<'_> {
    /// The size of each variable, as measured from the origin.
    fn magnitudes(&self) -> Vec<f64> {
        self.centred(|trial| {
            let (system, state) = (trial.system, trial.system.state());
            let values =
                system.parameters().iter().cloned().zip(self.values.iter().map(|&x| decimal(x)));
            let values: Vec<_> = values.collect();
            let map: Vec<Expr> =
                system.map().iter().map(|x| x.bind(&values).simplified()).collect();
            let mut balance = Balance { state, equations: Vec::new() };
            let images = Expr::fold_all(&map, |part, operands| balance.size(part, operands));
            for (name, image) in state.iter().zip(images) {
                let own = balance.size(&Expr::name(name.clone()), &[]);
                balance.add(&own, &image);
            }
            balance.solved().iter().map(|x| x.exp()).collect()
        })
    }

    /// The size of each variable: that of its start, and where that is zero what the formulas show.
    pub(crate) fn sizes(&self) -> Vec<f64> {
        let mut shown = None;
        let size = |(i, &x): (usize, &f64)| match x == 0.0 {
            true => unit(shown.get_or_insert_with(|| self.magnitudes())[i]),
            false => x.abs(),
        };
        self.start.iter().enumerate().map(size).collect()
    }
}

impl System {
    /// A start in general position whose orbit lasts, if one of the usual ones or of `others` does.
    /// It moves with the units and the origin of the variables.
    pub fn usual_start(&self, values: &[f64], others: &[Vec<f64>]) -> Vec<f64> {
        let origin = self.origin();
        let magnitudes = Trial::new(self, values, &origin).magnitudes();
        let units: Vec<f64> = magnitudes.iter().map(|&size| unit(size)).collect();
        let start = |sizes: &[f64], share: f64| -> Vec<f64> {
            (0..sizes.len())
                .map(|i| origin[i] + share * (1.0 + 0.1 * i as f64) * sizes[i])
                .collect()
        };
        let ones = vec![1.0; units.len()];
        let usual = [&units, &magnitudes, &ones]
            .into_iter()
            .flat_map(|sizes| USUAL_SHARES.map(|share| start(sizes, share)));
        // A parameter, such as a carrying capacity, may give the scale of the state.
        let scaled = values.iter().map(|value| start(&ones, USUAL_SHARES[0] * value));
        // A start on a repeller lasts too, but the orbits beside it do not.
        let lasts = |start: &Vec<f64>| {
            let stop = |start: &[f64]| self.orbit(values, start, TRIAL_STEPS).stop;
            let beside = || Trial::new(self, values, start).beside().start;
            stop(start).is_none() && stop(&beside()).is_none_or(|stop| stop.step == 0)
        };
        (usual.chain(others.iter().cloned()).chain(scaled))
            .find(lasts)
            .unwrap_or_else(|| start(&units, USUAL_SHARES[0]))
    }
}
