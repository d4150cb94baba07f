//! A certified limit by dynamic programming, where the controls move one state variable that matters.
//!
//! The reachable values of that variable are cut into cells. Going back from the last step, the payoff
//! to come is bounded on each cell by a straight line. For any `slope`,
//!
//! ```text
//! running + ahead(map) <= [running + slope * map] + [most of ahead(y) - slope * y over the map's range]
//! ```
//!
//! and with a fitting slope both brackets are nearly constant on a small box, so the error is of second
//! order in its width. Straying from the optimum costs in second order too, so the cells may widen in
//! proportion to their distance from the best path. No concavity is needed, and kinks do no harm.

use std::collections::BinaryHeap;

use corrigenda_expr::{Expr, Func, Instruction, Interval, Program};

use crate::enclose::{magnitude, meet};
use crate::instance::{Instance, Staged, Trajectory, gradients};
use crate::partial::Partial;
use crate::problem::Problem;
use crate::supremum::{Cell, Search};

/// The boxes that all grids may examine together, and the most for one cell.
const MAX_BOXES: usize = 300_000;
const CELL_BOXES: usize = 96;
/// About how many a cell takes, to tell beforehand whether a grid can be afforded.
const USUAL_BOXES: usize = 20;
/// The grids that are tried in turn: a cell's width as a part of its distance from the best path.
const GRADINGS: [f64; 3] = [0.5, 0.2, 0.07];
/// No cell is wider than this many times the grading, as a part of the reachable range.
const WIDEST: f64 = 0.1;

/// A control's estimate is first sought at this many points on each side of its middle. Their spacing
/// is then divided by three so often, which leaves 1e-11 of the range.
const FIRST_POINTS: i32 = 16;
const ZOOMS: i32 = 21;

/// On `range`, the payoff to come is at most `height + slope * (x - range.mid())`.
struct Line {
    range: Interval,
    height: f64,
    slope: f64,
}

/// One step of the recursion.
struct Backup<'a> {
    instance: &'a Instance,
    search: &'a Search,
    /// The signed payoff and the variable's next value; and the same, then the gradient of each.
    programs: &'a [Program; 2],
    variable: usize,
    n: usize,
    region: &'a [Interval],
    /// The lines of the next step, in order; `None` at the final state.
    ahead: Option<&'a [Line]>,
}

impl Instance {
    /// An upper bound of the signed objective. The work stops once it is below `aim`.
    pub(crate) fn cell_limit(
        &self,
        best: &Trajectory,
        aim: f64,
        search: &Search,
        reachable: &[Vec<Interval>],
    ) -> Option<f64> {
        let variable = match self.problem().live_states()[..] {
            [] => 0,
            [variable] => variable,
            _ => return None,
        };
        let compile = |problem: &Problem, payoff: Expr, next: Expr| {
            let mut outputs = vec![payoff, next];
            let alone = Program::compile(&outputs, &problem.inputs());
            outputs.extend(gradients(&outputs, &problem.variables()));
            [alone, Program::compile(&outputs, &problem.inputs())]
        };
        let stage = Staged::build(self.problem(), |stage| {
            compile(stage, stage.signed().running, stage.map[variable].clone())
        });
        let last = compile(self.problem(), self.problem().signed().terminal, Expr::integer(0));
        // The errors of all steps add up to about the magnitude times the squared relative width.
        let room = (aim - self.sign() * best.value).abs() / best.scale.max(f64::MIN_POSITIVE);
        // At a kink, which an edge of the domain makes too, they are of first order.
        let is_kink = |step: &Instruction| matches!(step, Instruction::Call(Func::Sign, _));
        let has_kink =
            [stage.at(1), &last].iter().any(|it| it[1].instructions().iter().any(is_kink));
        let needed = if has_kink || best.rests_on_edge() {
            room / self.steps as f64
        } else {
            room.sqrt() / 4.0
        };
        let (mut limit, mut boxes) = (f64::INFINITY, MAX_BOXES);
        for grading in GRADINGS {
            let finest = (grading * grading * needed).clamp(1e-9, grading * WIDEST);
            let grids: Vec<Vec<f64>> = (reachable.iter().zip(best.states.chunks(self.start.len())))
                .map(|(region, state)| nodes(region[variable], state[variable], grading, finest))
                .collect();
            if limit < aim || grids.iter().map(Vec::len).sum::<usize>() * USUAL_BOXES > boxes {
                break;
            }
            let (mut ahead, mut estimates) = (None::<Vec<Line>>, Vec::new());
            for (n, (region, grid)) in reachable.iter().zip(&grids).enumerate().rev() {
                let programs = if n < self.steps { stage.at(n) } else { &last };
                let (instance, next) = (self, ahead.as_deref());
                let backup =
                    Backup { instance, search, programs, variable, n, region, ahead: next };
                let nodes = grids.get(n + 1).unwrap_or(grid);
                estimates = grid.iter().map(|&x| backup.estimate(x, nodes, &estimates)).collect();
                ahead = Some(backup.lines(grid, &estimates, &mut boxes));
            }
            limit = limit.min(envelope(&ahead?, reachable[0][variable], 0.0, 0.0)?);
        }
        Some(limit)
    }
}

/// The ends of the cells of `range`, which widen away from `centre`; `finest` is a part of the range.
fn nodes(range: Interval, centre: f64, grading: f64, finest: f64) -> Vec<f64> {
    let (width, mut nodes) = (range.width(), vec![range.lo(), range.hi()]);
    let centre = centre.clamp(range.lo(), range.hi());
    // A range that only rounding has given a width is one cell.
    let mut distance = if width > 1e-12 * magnitude(range) { 0.0 } else { f64::INFINITY };
    while distance < width {
        nodes.extend(
            [centre - distance, centre + distance].into_iter().filter(|x| range.contains(*x)),
        );
        distance += (grading * distance).clamp(finest * width, grading * WIDEST * width);
    }
    nodes.sort_by(f64::total_cmp);
    nodes.dedup();
    nodes.resize(nodes.len().max(2), range.hi());
    nodes
}

/// The most of `lines(y) - slope * (y - origin)` over `range`; `None` if no line reaches into it.
fn envelope(lines: &[Line], range: Interval, slope: f64, origin: f64) -> Option<f64> {
    let first = lines.partition_point(|line| line.range.hi() < range.lo());
    let touched = lines[first..].iter().take_while(|line| line.range.lo() <= range.hi());
    let tops = touched.flat_map(|line| {
        [line.range.lo().max(range.lo()), line.range.hi().min(range.hi())].map(|y| {
            let terms = [line.height, line.slope * (y - line.range.mid()), slope * (origin - y)];
            // Intervals would take most of the time here. No term passes more than five roundings
            // of half an epsilon each, and an underflow loses less than the least normal number.
            let error = 4.0 * f64::EPSILON * terms.iter().map(|term| term.abs()).sum::<f64>();
            let top = terms.iter().sum::<f64>() + (error + f64::MIN_POSITIVE);
            if top.is_nan() { f64::INFINITY } else { top }
        })
    });
    tops.reduce(f64::max)
}

impl Backup<'_> {
    /// A line for each cell from which the orbit can go on. Its slope is the secant of the estimates:
    /// that of the bounds would pass their errors on, divided by the width.
    fn lines(&self, nodes: &[f64], estimates: &[f64], boxes: &mut usize) -> Vec<Line> {
        let line = |(ends, values): (&[f64], &[f64])| {
            let range = Interval::new(ends[0], ends[1]);
            let secant = (values[1] - values[0]) / range.width();
            let slope = if secant.is_finite() && nodes.len() > 2 { secant } else { 0.0 };
            Some(Line { range, slope, height: self.top(range, slope, boxes)? })
        };
        nodes.windows(2).zip(estimates.windows(2)).filter_map(line).collect()
    }

    /// The payoff to come from `x` in floats, given its `values` at the `nodes` of the next step. Each
    /// control is sought on a grid that closes in on its best point.
    fn estimate(&self, x: f64, nodes: &[f64], values: &[f64]) -> f64 {
        let instance = self.instance;
        let middles = self.region.iter().map(|side| side.mid());
        let mut input: Vec<f64> = middles.chain([self.n as f64]).collect();
        input[self.variable] = x;
        let (mut scratch, mut output) = (Vec::new(), [0.0; 2]);
        let mut worth = |input: &[f64]| {
            self.programs[0].run(input, &mut scratch, &mut output);
            let [payoff, y] = output;
            if self.ahead.is_none() {
                return payoff;
            }
            let k = nodes.partition_point(|node| *node < y).clamp(1, nodes.len() - 1);
            let share = (y - nodes[k - 1]) / (nodes[k] - nodes[k - 1]).max(f64::MIN_POSITIVE);
            let is_allowed = (-1e-9..=1.0 + 1e-9).contains(&share)
                && (!self.search.restricts()
                    || instance.domain(self.n).contains(input, &mut scratch));
            let ahead = values[k - 1] + share * (values[k] - values[k - 1]);
            if is_allowed { payoff + ahead } else { f64::NAN }
        };
        let mut best = worth(&input).max(f64::NEG_INFINITY);
        for zoom in (0..ZOOMS).filter(|_| self.ahead.is_some()) {
            for (j, side) in self.region.iter().enumerate().skip(instance.start.len()) {
                let (count, mut chosen) = (if zoom == 0 { FIRST_POINTS } else { 2 }, input[j]);
                let (centre, spacing) = (chosen, side.width() / 2.0 / f64::from(FIRST_POINTS));
                for k in (-count..=count).filter(|k| *k != 0) {
                    let offset = f64::from(k) * spacing / 3_f64.powi(zoom);
                    input[j] = (centre + offset).clamp(side.lo(), side.hi());
                    let value = worth(&input);
                    if value > best {
                        (best, chosen) = (value, input[j]);
                    }
                }
                input[j] = chosen;
            }
        }
        best
    }

    /// The most of `payoff + ahead(map) - slope * (x - middle)` over `states` and the controls, which
    /// are halved until they move the map by no more than that cell is wide. `None` if no control is feasible.
    fn top(&self, states: Interval, slope: f64, boxes: &mut usize) -> Option<f64> {
        let width = states.width();
        let mut input = [self.region, &[Interval::point(self.n as f64)]].concat();
        input[self.variable] = states;
        let mut open = BinaryHeap::from_iter(self.examine(input, width, slope));
        for _ in 0..CELL_BOXES / 2 {
            let cell = open.pop()?;
            if cell.split == self.variable || *boxes == 0 {
                return Some(cell.top);
            }
            *boxes = boxes.saturating_sub(2);
            open.extend(cell.halves().filter_map(|input| self.examine(input, width, slope)));
        }
        open.pop().map(|cell| cell.top)
    }

    /// Bounds one box. Its `split` is the state variable if no control is left to halve.
    fn examine(&self, input: Vec<Interval>, width: f64, slope: f64) -> Option<Cell> {
        (self.search.decide(self.n, &input) != Some(false)).then_some(())?;
        let (d, z) = (self.instance.start.len(), self.region.len());
        let over =
            self.programs[1].eval(&input.iter().map(|&side| side.into()).collect::<Vec<Partial>>());
        let (payoff, next) = (over[0].range, over[1].range);
        (payoff.is_defined() && next.is_defined()).then_some(())?;
        let middle: Vec<Interval> = input.iter().map(|side| Interval::point(side.mid())).collect();
        let offset = |i: usize| input[i] - middle[i];
        let at = self.programs[1].eval(&middle);
        let [by_payoff, by_map] = [2, 2 + z].map(|first| &over[first..][..z]);
        let is_total = over[..2].iter().all(|value| value.total().is_defined());
        let wide = || (0..z).filter(|&i| input[i].width() > 0.0);
        let spread = wide().fold(at[1], |sum, i| sum + by_map[i].slope() * offset(i));
        let next = if is_total && spread.is_defined() { meet(next, spread) } else { next };
        let ahead =
            |tilt, origin| self.ahead.map_or(Some(0.0), |it| envelope(it, next, tilt, origin));
        let own = Interval::point(slope) * offset(self.variable);
        let mut top = (payoff - own + Interval::new(f64::NEG_INFINITY, ahead(0.0, 0.0)?)).hi();

        let reach = |i: usize| input[i].width() * magnitude(by_map[i].range);
        let share = |i: usize| input[i].width() / self.region[i].width().max(f64::MIN_POSITIVE);
        let fine = width / self.region[self.variable].width().max(f64::MIN_POSITIVE);
        // The start is a single state, from which the controls are halved as far as the budget goes.
        let (fine, width) = if self.n == 0 { (0.0, 0.0) } else { (fine, width) };
        let coarse =
            (d..z).filter(|&j| self.ahead.is_some() && (share(j) > fine || reach(j) > width));
        let split = coarse.max_by(|&a, &b| share(a).total_cmp(&share(b))).unwrap_or(self.variable);

        let origin = at[1].mid();
        let lines = self.ahead.unwrap_or_default();
        let below = lines.get(lines.partition_point(|line| line.range.hi() < origin));
        // The slope of the line there, or the price at which a control is stationary, as it is where
        // an edge or a kink ahead holds it.
        let prices = (d..z).map(|j| -at[2 + j].mid() / at[2 + z + j].mid());
        let tilts = [below.map_or(0.0, |line| line.slope)].into_iter().chain(prices);
        for tilt in tilts.filter(|tilt| is_total && tilt.is_finite()) {
            let weight = Interval::point(tilt);
            let first = at[0] + weight * (at[1] - Interval::point(origin));
            let mean_value = wide().fold(first, |sum, i| {
                let own = Interval::point(if i == self.variable { slope } else { 0.0 });
                sum + (by_payoff[i].slope() + weight * by_map[i].slope() - own) * offset(i)
            });
            top =
                top.min((mean_value + Interval::new(f64::NEG_INFINITY, ahead(tilt, origin)?)).hi());
        }
        Some(Cell { input, top: if top.is_nan() { f64::INFINITY } else { top }, split })
    }
}
