//! What a run in floats does not show: a limit outside the domain, a drift below the last digit, and
//! a diagonal that rounding alone leaves or keeps.

use corrigenda_expr::{Expr, Func, Long, Node, Program, Wide, jacobian};

use crate::walker::Walker;
use crate::{Attractor, Doubt, Fate, Limit, Trial};

/// The steps for which an orbit is watched with twice the digits.
const WATCHED: usize = 1024;

/// The steps for which an orbit whose limit is outside the domain is awaited at the edge.
const AWAITED: usize = 1 << 14;

/// Values with twice the digits are equal within this share.
const SAME: f64 = 1e-28;

/// A step below this share of a variable is too short to show in a run's ranges.
const CREEP: f64 = 1e-12;

/// Steps that have no trend add up to about `1/√WATCHED` of their lengths, far below this share.
const TREND: f64 = 0.25;

/// A distance beyond this share of a variable is no rounding.
const APART: f64 = 1e-6;

/// The steps within which variables may become equal, and for which they must then stay so.
const EARLY: usize = 8;

impl Trial<'_> {
    /// Whether a limit is outside the domain by more than its error.
    fn is_outside(&self, limit: &Limit) -> bool {
        let domain = self.system.domain();
        let sides: Vec<Expr> = (domain.comparisons().into_iter())
            .flat_map(|(left, _, right)| [left.clone(), right.clone()])
            .collect();
        if sides.is_empty() {
            return false;
        }
        let (program, values) =
            (Program::compile(&sides, &self.system.inputs()), self.long_values());
        limit.points.iter().enumerate().any(|(n, point)| {
            let gaps = |point: &[Long]| -> Vec<(Wide, Wide)> {
                let sides = program.eval(&[point, &values, &[(n as f64).into()]].concat());
                let gap = |pair: &[Long]| ((pair[0] - pair[1]).to_wide(), pair[0].to_wide().abs());
                sides.chunks(2).map(gap).collect()
            };
            // An edge may be nearer to a limit of zero than the error of that limit.
            let is_zero = |i: usize| point[i].to_wide().abs() <= limit.error(n, i);
            let kept: Vec<usize> = (0..point.len()).filter(|&i| !is_zero(i)).collect();
            let snap = |i: usize| if is_zero(i) { Long::default() } else { point[i] };
            let point: Vec<Long> = (0..point.len()).map(snap).collect();
            let own = gaps(&point);
            let mut slack: Vec<Wide> = own.iter().map(|(_, size)| *size * SAME.into()).collect();
            for i in kept {
                let mut moved = point.clone();
                moved[i] = moved[i] + (limit.error(n, i) * 4.0.into()).into();
                for (k, (gap, _)) in gaps(&moved).into_iter().enumerate() {
                    slack[k] = slack[k] + (gap - own[k].0).abs();
                }
            }
            let mut gaps = own.iter().zip(slack);
            Some(false)
                == domain.decide(&mut |_, relation, _| {
                    let ((gap, _), slack) = gaps.next()?;
                    let side = gap.partial_cmp(&Wide::default())?;
                    (gap.abs() > slack).then(|| relation.holds(side))
                })
        })
    }

    /// The fate of an orbit that has come to a cycle at or beyond the domain's edge, once it has been
    /// followed further. It cannot stay at a limit that is outside.
    pub(crate) fn review_edge(&self, fate: Fate) -> Fate {
        let limit = fate.cycle().and_then(|cycle| cycle.limit());
        if !fate.walker.map.has_domain() || !limit.is_some_and(|limit| self.is_outside(limit)) {
            return fate;
        }
        let mut walker = self.long_walker();
        match (0..AWAITED).try_for_each(|_| walker.step()) {
            Err(stop) if stop.reason == crate::Reason::LeftDomain => fate.ended(stop),
            _ => fate.doubted(Doubt::Rounding),
        }
    }

    /// Whether a variable moves one way by steps that floats lose, and has far to go.
    pub(crate) fn creeps(&self, fate: &Fate) -> bool {
        let size = self.start.len();
        let mut walker = fate.walker.clone().lengthened(&self.long_values());
        let mut slopes = vec![Long::default(); size * size];
        // For each variable, the sums of its steps, of their lengths, and of its rate of return.
        let mut sums = vec![[0.0; 3]; size];
        for _ in 0..WATCHED {
            let before = walker.coordinates().to_vec();
            if walker.step_long(&mut slopes).is_err() {
                return false;
            }
            for (i, [net, gross, rate]) in sums.iter_mut().enumerate() {
                let step = (walker.coordinates()[i] - before[i]).to_f64();
                (*net, *gross) = (*net + step, *gross + step.abs());
                *rate += (Long::from(1.0) - slopes[i * size + i]).to_f64();
            }
        }
        sums.iter().enumerate().any(|(i, &[net, gross, rate])| {
            let unit = if walker.map.logged[i] { 1.0 } else { walker.point[i].abs() };
            (SAME * unit..CREEP * unit).contains(&(gross / WATCHED as f64))
                && net.abs() > TREND * gross
                && net.abs() > APART * unit * rate
        })
    }

    /// Whether two variables soon become equal in only one of two arithmetics, and part in the other.
    pub(crate) fn mistakes_diagonal(&self, fate: &Fate) -> bool {
        let states = |mut walker: Walker, steps: usize| -> Vec<Vec<Long>> {
            (0..steps).map_while(|_| walker.step().ok().map(|()| walker.centred())).collect()
        };
        let (floats, long) =
            (states(self.walker(), 2 * EARLY), states(self.long_walker(), 2 * EARLY));
        let gap = |a: Long, b: Long| ((a - b) / a).to_f64().abs();
        let are_equal = |states: &[Vec<Long>], i: usize, j: usize| {
            states.windows(EARLY).any(|run| {
                gap(run[0][i], run[1][i]) > APART && run.iter().all(|x| gap(x[i], x[j]) <= SAME)
            })
        };
        let part = |walker: Walker, i: usize, j: usize| {
            states(walker, WATCHED).iter().skip(WATCHED / 2).any(|x| gap(x[i], x[j]) > APART)
        };
        let mut pairs = (0..self.start.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
        pairs.any(|(i, j)| match (are_equal(&floats, i, j), are_equal(&long, i, j)) {
            (false, true) => part(fate.walker.clone(), i, j),
            (true, false) => part(self.long_walker(), i, j),
            _ => false,
        })
    }

    /// Whether an unsettled orbit ends its run with a variable that still moves one way, and on which
    /// the map's slopes depend other than as on an angle. Its exponents are those of a transient.
    pub fn has_drifting_slopes(&self, fate: &Fate) -> bool {
        if !matches!(fate.attractor, Attractor::Unsettled(Doubt::Slow)) {
            return false;
        }
        let slopes = jacobian(self.system.map(), self.system.state()).concat();
        self.system.state().iter().enumerate().any(|(i, name)| {
            let steps = || fate.sample.windows(2).map(|pair| pair[1][i] - pair[0][i]);
            let (net, gross) = (steps().sum::<f64>(), steps().map(f64::abs).sum::<f64>());
            let depends = |part: &Expr, operands: &[bool]| match part.node() {
                Node::Name(other) => other == name,
                Node::Call(Func::Sin | Func::Cos, _) => false,
                _ => operands.contains(&true),
            };
            net.abs() > TREND * gross && Expr::fold_all(&slopes, depends).contains(&true)
        })
    }
}
