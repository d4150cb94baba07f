//! A forcing without a period: whether a run has seen all that it does, and what is left if it fades.

use corrigenda_expr::{Expr, Func, Long, Name, Node, Program};

use crate::landmarks::marked_steps;
use crate::linear::distance;
use crate::lyapunov::moments;
use crate::{Attractor, Doubt, Effort, Fate, System, Trial, short_fraction};

/// The steps around which the map is compared with that of the run, and the steps drawn at each.
const FUTURES: [f64; 3] = [1e8, 1e11, 1e14];
const DRAWN: usize = 256;

/// A part of a formula that has one value at both of these steps, to 25 digits, tends to it.
const ENDLESS: [f64; 2] = [1e60, 1e120];
const SAME_LIMIT: f64 = 1e-25;

/// The turns that each wave must make in the second half of a run.
const LEAST_TURNS: f64 = 2.0;

/// What is left of a forcing is slight below this share.
const SLIGHT: f64 = 1e-4;

/// The steps after which a forcing may have faded.
const FADED_BY: [usize; 4] = [1 << 10, 1 << 14, 1 << 18, 1 << 21];

/// A sink holds an orbit against a slight forcing if a lap contracts by this share, and the orbit is
/// this near.
const FIRM: f64 = 1e-2;

impl Trial<'_> {
    /// The fate of an orbit whose forcing has no period. `run` follows it for an effort.
    pub(crate) fn under_drift(&self, effort: Effort, run: &dyn Fn(Effort) -> Fate) -> Fate {
        if let Some(fate) = self.after_fading(effort) {
            return fate;
        }
        let fate = run(effort);
        match fate.attractor {
            Attractor::Chaos | Attractor::Unsettled(Doubt::Aperiodic | Doubt::Flat)
                if !(self.covers(self.system, &fate)
                    && self
                        .system
                        .moving_edges()
                        .is_none_or(|edges| self.covers(&edges, &fate))) =>
            {
                match fate.is_chaos() && effort == Effort::Normal {
                    true => self.under_drift(Effort::Patient, run),
                    false => fate.doubted(Doubt::Drift),
                }
            }
            _ => fate,
        }
    }

    /// The last step that the formulas single out. Until then the map may do anything.
    fn last_mark(&self, system: &System) -> f64 {
        marked_steps(system, &self.values).into_iter().fold(0.0, f64::max)
    }

    /// The values of formulas at a state and a step.
    fn evaluator(&self, formulas: &[Expr]) -> impl Fn(&[f64], f64) -> Vec<Long> + use<> {
        let (program, values) =
            (Program::compile(formulas, &self.system.inputs()), self.long_values());
        move |state, n| {
            let state = state.iter().map(|&x| x.into());
            program.eval(&state.chain(values.iter().copied()).chain([n.into()]).collect::<Vec<_>>())
        }
    }

    fn is_forcing(&self, part: &Expr) -> bool {
        let is_state = |name: &Name| self.system.state().contains(name);
        self.system.uses_step(part) && !part.names().iter().any(is_state)
    }

    /// The limit of a part that depends on the step alone, and its distance from it at step `n` as a
    /// share of the greatest early one.
    fn limit_of(&self, part: &Expr, n: f64) -> Option<(Long, f64)> {
        let value = self.evaluator(std::slice::from_ref(part));
        let at = |n: f64| value(&self.start, n)[0];
        let limit = at(ENDLESS[1]);
        let gap = |n: f64| (at(n) - limit).to_f64().abs();
        let swing = [0.0, 1.0, 2.0, n].map(gap).into_iter().fold(f64::MIN_POSITIVE, f64::max);
        let is_zero = limit.to_f64().abs() <= SAME_LIMIT * swing;
        (swing.is_finite() && gap(ENDLESS[0]) <= SAME_LIMIT * swing)
            .then(|| (if is_zero { Long::default() } else { limit }, gap(n) / swing))
    }

    /// Whether the second half of the run has met the formulas of `system` as they will be ever after.
    fn covers(&self, system: &System, fate: &Fate) -> bool {
        let half = (fate.walker.n / 2) as f64;
        let is_seen = |part: &Expr| match part.node() {
            _ if !self.is_forcing(part) => true,
            _ if self.limit_of(part, half).is_some_and(|(_, left)| left > SLIGHT) => false,
            Node::Call(Func::Sin | Func::Cos, angle) => {
                let angle = self.evaluator(std::slice::from_ref(angle));
                let turned =
                    (angle(&self.start, 2.0 * half)[0] - angle(&self.start, half)[0]).to_f64();
                // An angle that is itself a wave, or has a limit, does not advance.
                let advances = angle(&self.start, ENDLESS[0])[0].to_f64().abs() > 1e2;
                !advances || turned.abs() >= LEAST_TURNS * std::f64::consts::TAU
            }
            _ => true,
        };
        let seen = Expr::fold_all(system.map(), |part, operands: &[bool]| {
            !operands.contains(&false) && is_seen(part)
        });
        let image = self.evaluator(system.map());
        let mut random = fastrand::Rng::with_seed(6);
        let mut spread = |from: f64| -> Vec<(f64, f64)> {
            let step = |_| (from * (1.0 + random.f64())).round();
            let images: Vec<_> = (0..DRAWN).map(step).map(|n| image(&self.start, n)).collect();
            let column = |i: usize| images.iter().map(|x| x[i].to_f64()).collect::<Vec<_>>();
            (0..system.map().len()).map(|i| moments(&column(i))).collect()
        };
        let (now, size) = (spread(half), self.sizes().into_iter().fold(f64::MAX, f64::min));
        // Half a deviation is more than five standard errors of the difference of two means.
        let is_alike =
            |(&(mean, deviation), (later, later_deviation)): (&(f64, f64), (f64, f64))| {
                let slack = deviation / 2.0 + SLIGHT * mean.abs().max(SLIGHT * size);
                (later - mean).abs() <= slack && later_deviation <= deviation + 2.0 * slack
            };
        !seen.contains(&false)
            && self.last_mark(system) < half
            && FUTURES.into_iter().all(|from| now.iter().zip(spread(from)).all(is_alike))
    }

    /// The system with each part of the forcing that has a limit replaced by it.
    fn faded(&self) -> System {
        let map = Expr::fold_all(self.system.map(), |part, operands: &[Expr]| {
            let rebuilt = part.with_operands(operands);
            let limit = self.is_forcing(part).then(|| self.limit_of(part, 0.0)).flatten();
            let Some((limit, _)) = limit else { return rebuilt };
            let value = self.evaluator(std::slice::from_ref(&rebuilt))(&self.start, 0.0)[0];
            let is_limit = (value - limit).to_f64().abs() <= SAME_LIMIT * limit.to_f64().abs();
            match is_limit && !self.system.uses_step(&rebuilt) {
                true => rebuilt,
                false => short_fraction(limit).unwrap_or_else(|| part.clone()),
            }
        });
        self.system.rewritten(map, self.system.domain().clone(), &[])
    }

    /// The sink of the limiting map, if the orbit is at it by the time that the forcing is slight.
    fn after_fading(&self, effort: Effort) -> Option<Fate> {
        let (faded, sizes) = (self.faded(), self.sizes());
        faded.period_with_domain(&self.values)?;
        let images = [self.system.map(), faded.map()].map(|map| self.evaluator(map));
        let units = |state: &[f64]| -> Vec<f64> {
            state.iter().zip(&sizes).map(|(x, size)| x.abs().max(*size)).collect()
        };
        let has_faded = |state: &[f64], first: usize| {
            (0..32).map(|k| (first << k) as f64 + f64::from(k)).all(|n| {
                let [own, limit] = (images.each_ref())
                    .map(|image| image(state, n).iter().map(|x| x.to_f64()).collect::<Vec<_>>());
                distance(&own, &limit, &units(state)) <= SLIGHT
            })
        };
        let mut walker = self.walker();
        let waits = &FADED_BY[..if effort == Effort::Quick { 2 } else { FADED_BY.len() }];
        // What begins at a mark gets as long again to show.
        let earliest = 2.0 * self.last_mark(self.system);
        let is_due = |steps: usize| steps as f64 >= earliest && has_faded(&self.start, steps);
        for &steps in waits.iter().filter(|&&steps| is_due(steps)) {
            while walker.n < steps {
                walker.step().ok()?;
            }
            let start = walker.state();
            if !has_faded(&start, steps) {
                continue;
            }
            let rest = Trial { system: &faded, values: self.values.clone(), start, phase: steps };
            let mut fate = rest.follow(effort.at_most_normal());
            let Attractor::Cycle(cycle) = &mut fate.attractor else { return None };
            let is_near = |point: &Vec<f64>| distance(point, &rest.start, &units(point)) < FIRM;
            if cycle.radius() < 1.0 - FIRM && cycle.points().iter().any(is_near) {
                cycle.is_asymptotic = true;
                return Some(Fate { constraint: None, ..fate });
            }
        }
        None
    }
}
