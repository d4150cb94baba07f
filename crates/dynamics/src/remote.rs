//! Limits that lie so far from the start that they pass for zero or for an escape.
//!
//! `k' = s·k^0.99 + 0.9·k` may rest at 1e-30 or at 1e300. So the variables that seem to vanish or to
//! overflow are moved much further that way. If they come back, the orbit is followed in logarithms.

use corrigenda_expr::{Expr, Func, Long, Name, Scalar, Wide};

use crate::hasten::cycle_at;
use crate::leap::{Landing, Leaper};
use crate::map::{Engine, Map};
use crate::walker::Walker;
use crate::{Attractor, Doubt, Fate, Reason, Trial};

/// The logarithms of the factors by which variables are moved. Beyond the last, an exponent has few
/// digits left for the change of one step.
const DEPTHS: [f64; 4] = [1.0, 1e2, 1e4, 1e12];

/// The steps at which a forcing without a period is asked whether growth lasts.
const LATER: [usize; 3] = [1 << 30, 1 << 35, 1 << 40];

/// The steps that stand for a lap of such a forcing, so that its ups and downs cancel.
const NOMINAL_LAP: usize = 64;

/// The laps in each half of a probe, and the change of a logarithm that is more than their rounding.
const PROBED_LAPS: usize = 8;
const NOTICEABLE: f64 = 1e-6;

/// A coordinate within this many errors of zero has too few digits to be told from it.
const FAINT: f64 = 1e6;

/// The logarithm of a size that only a variable on its way to overflow has.
const LN_VAST: f64 = 150.0;

/// The error allowed in a stride, as a share of it.
const TOLERANCE: f64 = 4e-3;

/// Short runs from a state whose `marked` variables are scaled.
struct Probe {
    map: Map,
    engine: Engine<Long>,
    state: Vec<Long>,
    marked: Vec<bool>,
    lap: usize,
}

impl Probe {
    fn moved(&self, depth: f64) -> Vec<Long> {
        let factor = Long::call(Func::Exp, &depth.into());
        let scaled = |(&x, &marked): (&Long, &bool)| if marked { x * factor } else { x };
        self.state.iter().zip(&self.marked).map(scaled).collect()
    }

    /// For each variable, the logarithm of its growth over a run from step `n`, and over its second half.
    fn growth(&mut self, depth: f64, n: usize) -> Vec<[f64; 2]> {
        let (first, half) = (self.moved(depth), PROBED_LAPS * self.lap);
        let (mut state, mut middle) = (first.clone(), Vec::new());
        for k in 0..2 * half {
            if k == half {
                middle = state.clone();
            }
            self.engine.step(&mut state, self.map.phase(n + k), &mut []);
        }
        let since = |old: &[Long], i: usize| (state[i] / old[i]).to_wide().ln_size();
        (0..state.len()).map(|i| [since(&first, i), since(&middle, i)]).collect()
    }

    /// Which marked variables, once moved by `depth`, go against `direction` as they do not where they are.
    fn returning(&mut self, direction: f64, depth: f64, [now, n]: [usize; 2]) -> Vec<bool> {
        let (here, there) = (self.growth(0.0, now), self.growth(direction * depth, n));
        let returns = |i: usize| {
            let ([whole, late], usual) =
                (there[i].map(|x| -direction * x), -direction * here[i][0]);
            self.marked[i] && whole > usual.max(0.0) + NOTICEABLE && late > -NOTICEABLE
        };
        (0..here.len()).map(returns).collect()
    }

    /// Whether nothing but their own size keeps the marked variables from zero.
    fn is_zero_invariant(&mut self) -> bool {
        let mut state = self.moved(-DEPTHS[3]);
        self.engine.step(&mut state, 0, &mut []);
        let is_deep = |x: &Long| x.to_wide().ln_size() < -DEPTHS[2];
        state.iter().zip(&self.marked).all(|(x, &marked)| !marked || is_deep(x))
    }
}

impl Trial<'_> {
    /// The same fate, unless its zero or its overflow is only a remote limit.
    pub(crate) fn review_remote(&self, fate: Fate) -> Fate {
        let returning = match &fate.attractor {
            Attractor::Cycle(_) => self.recovering(&fate),
            Attractor::Escape(stop) if stop.reason == Reason::Overflow => self.levelling(&fate),
            _ => None,
        };
        let Some((probe, remote)) = returning else { return fate };
        // A slow approach leaves an error beside which a variable of ordinary size is faint.
        let (now, sizes) = (fate.walker.state(), self.sizes());
        let is_ordinary = |i: usize| !remote[i] || (0.1..10.0).contains(&(now[i] / sizes[i]));
        let is_slow = fate.cycle().is_some() && (0..now.len()).all(is_ordinary);
        let doubt = if is_slow { Doubt::Slow } else { Doubt::Remote };
        self.in_logarithms(&fate, &probe, &remote).unwrap_or_else(|| fate.doubted(doubt))
    }

    fn probe(&self, state: Vec<Long>, marked: Vec<bool>, lap: usize) -> Probe {
        let map = Map::plain(self.system, &self.values, self.period());
        Probe { engine: map.long_engine(&self.long_values()), map, state, marked, lap }
    }

    /// The variables that seem to vanish on a cycle, and grow when they are rarer still.
    fn recovering(&self, fate: &Fate) -> Option<(Probe, Vec<bool>)> {
        let (limit, now) = (fate.cycle()?.limit()?, fate.walker.centred());
        let is_faint = |i: usize| {
            let mut lap = limit.points.iter().zip(&limit.errors);
            now[i].to_wide() > Wide::default()
                && lap.all(|(point, errors)| point[i].to_f64().abs() <= FAINT * errors[i])
        };
        let faint: Vec<bool> = (0..now.len()).map(is_faint).collect();
        faint.contains(&true).then_some(())?;
        let state = (0..now.len()).map(|i| if faint[i] { now[i] } else { limit.points[0][i] });
        let mut probe = self.probe(state.collect(), faint, limit.points.len());
        probe.is_zero_invariant().then_some(())?;
        let mut probes = DEPTHS.into_iter().map(|depth| probe.returning(-1.0, depth, [0, 0]));
        let remote = probes.find(|returning| returning.contains(&true))?;
        Some((probe, remote))
    }

    /// The variables that overflow, if they all shrink when they are larger still, or later on.
    fn levelling(&self, fate: &Fate) -> Option<(Probe, Vec<bool>)> {
        let (walker, period) = (&fate.walker, fate.walker.map.period);
        let vast = walker.depths().iter().map(|&depth| depth > LN_VAST).collect();
        let mut probe = self.probe(walker.centred(), vast, period.unwrap_or(NOMINAL_LAP));
        // Leaps have left the walker behind.
        if !probe.marked.contains(&true) {
            let rises = |&[whole, late]: &[f64; 2]| whole > late && late > 0.0;
            probe.marked = probe.growth(0.0, walker.n).iter().map(rises).collect();
        }
        let marked = Some(probe.marked.clone()).filter(|marked| marked.contains(&true))?;
        let mut shrink =
            |depth: f64, n: usize| probe.returning(1.0, depth, [walker.n, n]) == marked;
        let returns = DEPTHS[1..].iter().any(|&depth| shrink(depth, walker.n))
            || period.is_none() && LATER.into_iter().all(|n| shrink(0.0, n));
        returns.then_some((probe, marked))
    }

    /// The sink that leaps lead to when the `remote` variables are replaced by their logarithms.
    fn in_logarithms(&self, fate: &Fate, probe: &Probe, remote: &[bool]) -> Option<Fate> {
        let (system, forcing) = (self.system, probe.map.period?);
        let names = system.state().iter().zip(remote).filter(|(_, remote)| **remote);
        let lifted: Vec<(Name, Expr)> = names
            .map(|(name, _)| (name.clone(), Expr::name(name.clone()).call(Func::Exp)))
            .collect();
        let lowered = |(formula, &remote): (&Expr, &bool)| match remote {
            true => formula.bind(&lifted).call(Func::Ln),
            false => formula.bind(&lifted),
        };
        let formulas = system.map().iter().zip(remote).map(lowered).collect();
        let rewritten = system.rewritten(formulas, system.domain().bind(&lifted), &[]);
        let mut map = Map::plain(&rewritten, &self.values, Some(forcing));
        map.logged = remote.to_vec();
        let point = map.lower(&fate.walker.centred());
        let mut walker = Walker::new(map, &self.start, fate.walker.n)
            .lengthened(&self.long_values())
            .unbounded();
        walker.place(point);
        while !walker.n.is_multiple_of(forcing) {
            walker.step().ok()?;
        }
        let unit = |(&remote, size): (&bool, f64)| if remote { 1.0 } else { size };
        let floor: Vec<f64> = remote.iter().zip(self.sizes()).map(unit).collect();
        let mut leaper = Leaper::new(walker, 2 * probe.lap, &floor, TOLERANCE);
        let Landing::Rest(rest) = leaper.leap(&|_, _| false) else { return None };
        let cycle = cycle_at(&mut leaper, rest.limit).filter(|cycle| cycle.radius() < 1.0)?;
        Some(Fate {
            sample: cycle.points(),
            attractor: Attractor::Cycle(cycle),
            arrived: rest.is_sure,
            walker: leaper.walker,
            scale: floor,
            ..fate.clone()
        })
    }
}
