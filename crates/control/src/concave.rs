//! A certified limit for problems whose Hamiltonian is concave (Mangasarian's condition).
//!
//! Suppose that the payoff to come from step `n + 1` is at most `a + p . x`. If
//! `H = running + p . map` is concave in the state and the controls, it lies below its tangent plane
//! at any point, so the payoff to come from step `n` has an affine bound too: its slope is `dH/dx`, and
//! each control adds the most that `dH/du` can gain within its bounds. At an optimum they gain nothing,
//! and the bound is the optimum itself. The points of tangency need not form an exact orbit.
//!
//! An edge `gap >= 0` of the domain enters `H` as `price * gap`. For any price that is not negative this
//! only raises `H` on feasible paths, and the optimum's own prices keep the bound tight.
//!
//! At a kink, each `|z|` gives way to `lean * z`. The rules that show `H` to be concave let `|z|` only lower
//! it, so for any lean from -1 to 1 this raises `H` too and keeps it concave.
//!
//! This covers every affine map with a concave payoff. The costates are kept rational while they can
//! be, so that terms of the map on which the payoff does not depend cancel. After that their enclosures
//! would grow as boxes do, so they are rounded, and the bound pays for the change on every orbit.

use corrigenda_expr::{Exact, Expr, Func, Interval, Number, Op, Program, Scalar};

use crate::curvature::is_concave;
use crate::enclose::magnitude;
use crate::instance::{Instance, Trajectory, gradients};
use crate::lagrangian::Lagrangians;

/// The exact operations that the whole horizon may take.
const MAX_WORK: usize = 1_000_000;
/// The part of the objective's magnitude that rounding one costate may cost.
const NEGLIGIBLE: f64 = 1e-13;

impl Instance {
    /// An upper bound of the signed objective, from tangent planes along `path`.
    pub(crate) fn tangent_limit(&self, path: &Trajectory) -> Option<f64> {
        let own = self.plain_tangent_limit(path).or_else(|| self.logarithmic_limit(path))?;
        Some(self.centred_limit(path).map_or(own, |centred| centred.min(own)))
    }

    /// That bound in the problem's own variables.
    pub(crate) fn plain_tangent_limit(&self, path: &Trajectory) -> Option<f64> {
        let (d, m) = self.shape();
        let lagrangians = Lagrangians::new(self);
        let leaning = (!path.leans.is_empty()).then(|| Leaning::new(self));
        (self.steps * lagrangians.at(self.steps - 1).with_gradient.instructions().len()
            <= MAX_WORK)
            .then_some(())?;

        let controls = self.control_box();
        let mut orbits = None;
        let mut costates = vec![Expr::integer(0).value::<Exact>(); d];
        let mut sum = Interval::point(0.0);
        for n in (0..=self.steps).rev() {
            let hamiltonian = lagrangians.at(n);
            let input: Vec<Exact> = (self.point(path, n).into_iter().map(decimal))
                .chain(costates.drain(..).map(Some))
                .chain(self.prices(path, n).into_iter().map(|price| decimal(price.max(0.0))))
                .collect::<Option<_>>()?;
            is_concave(&hamiltonian.alone, &input, d + m).then_some(())?;

            let output = match &leaning {
                Some(leaning) => leaning.tangent(n, &input, &path.leans),
                None => hamiltonian.with_gradient.eval(&input),
            };
            sum = sum + output[0].to_interval();
            for (i, (slope, at)) in output[1..].iter().zip(&input).enumerate() {
                // The state's own part of the plane is left to the step before.
                let reach = i.checked_sub(d).map_or(Interval::point(0.0), |j| controls[j]);
                sum = sum + slope.to_interval() * (reach - at.to_interval());
            }
            sum.hi().is_finite().then_some(())?;
            costates.extend_from_slice(&output[1..=d]);
            if orbits.is_none() && costates.iter().any(|costate| costate.rational().is_none()) {
                orbits = Some(self.enclose_all_orbits());
            }
            let states = orbits.iter().flat_map(|orbits| &orbits[n * d..]);
            for (costate, state) in costates.iter_mut().zip(states) {
                let rounded = decimal(costate.to_f64())?;
                let cost = Exact::binary(Op::Sub, costate, &rounded).to_interval() * *state;
                if magnitude(cost) <= NEGLIGIBLE * path.magnitude {
                    (*costate, sum) = (rounded, sum + cost);
                }
            }
        }
        let start = costates.iter().zip(self.enclosed_start());
        let limit = start.fold(sum, |sum, (costate, x)| sum + costate.to_interval() * x).hi();
        limit.is_finite().then_some(limit)
    }
}

/// The Lagrangians with a lean for each kink.
struct Leaning {
    lagrangians: Lagrangians,
    /// For each kink, its `z` and the gradient of that.
    kinks: Vec<Program>,
}

impl Leaning {
    fn new(instance: &Instance) -> Self {
        let problem = instance.problem();
        let (leaning, names) = problem.leaning();
        let compile = |z: Expr| {
            let slopes = gradients(std::slice::from_ref(&z), &problem.variables());
            Program::compile(&[vec![z], slopes].concat(), &problem.inputs())
        };
        let kinks = problem.kinks().into_iter().map(compile).collect();
        Self { lagrangians: Lagrangians::of(instance, &leaning, &names), kinks }
    }

    /// The value and the gradient at step `n`. A `z` that may be constant takes its own sign, since the
    /// rules of concavity say nothing of it.
    fn tangent(&self, n: usize, input: &[Exact], leans: &[f64]) -> Vec<Exact> {
        let mut all = input.to_vec();
        for (kink, lean) in self.kinks.iter().zip(&leans[n * self.kinks.len()..]) {
            let z = kink.eval(input);
            let varies = z[1..].iter().any(|slope| slope.sign().is_some_and(|it| it.is_ne()));
            let lean = decimal(lean.clamp(-1.0, 1.0)).filter(|_| varies);
            all.push(lean.unwrap_or_else(|| Exact::call(Func::Sign, &z[0])));
        }
        self.lagrangians.at(n).with_gradient.eval(&all)
    }
}

/// The shortest decimal that rounds to a finite float.
fn decimal(value: f64) -> Option<Exact> {
    Some(Exact::number(&Number::shortest(value)?))
}
