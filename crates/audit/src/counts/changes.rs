//! Places at which the number of fixed points may change: a multiple root, or a root on an edge of
//! the region or on a kink. They are found in floats, and only say where to count.

use corrigenda_expr::{Condition, Expr, Name, Program, Relation, determinant, jacobian};

use super::formulas::{kink, parts};

/// A larger determinant is too long to differentiate.
const MAX_STATES: usize = 6;
/// The edges of the hypothesis, and of the region, on which places are sought.
const MAX_EDGES: usize = 5;
/// How far inside an edge of the hypothesis a place is sought: well above the error of a place.
const INSIDE: f64 = 1e-7;
/// Near a cusp Newton's method only halves the error, and a far start needs many damped steps.
const MAX_STEPS: usize = 80;
/// The longest step, relative to the values, so that a pole is seldom jumped.
const MAX_STEP: f64 = 0.5;
/// A relative step, or an error in an equation, that counts as none.
const SETTLED: f64 = 1e-10;
/// The share of a gradient that must be new for its equation to be independent of the earlier ones.
const INDEPENDENT: f64 = 1e-8;
/// The share of its start below which a value moves by absolute steps, so that it can reach zero.
const FLOOR: f64 = 1e-3;
/// A root this near to an edge of the region is on it.
const ON_EDGE: f64 = 1e-7;
/// The relative move of a parameter that shows whether a place depends on it.
const NUDGE: f64 = 1e-3;

/// Values of the parameters at which the count may change.
pub(crate) struct Place {
    pub(crate) values: Vec<f64>,
    /// The positions of the parameters whose change alone leads off such places.
    pub(crate) across: Vec<usize>,
    /// Whether the root lies well inside the region, so that it is one of those counted.
    pub(crate) is_interior: bool,
}

/// The places for each kind of change and each edge of the hypothesis. A start lists the state, then
/// the parameters.
pub(crate) fn places(
    [state, parameters]: [&[Name]; 2],
    [is_fixed, region, hypothesis]: [&Condition; 3],
    starts: &[Vec<f64>],
) -> Vec<Vec<Place>> {
    let names = [state, parameters].concat();
    let gap = |(a, _, b): (&Expr, Relation, &Expr)| (a - b).expanded();
    let fixed: Vec<Expr> = is_fixed.comparisons().into_iter().map(gap).collect();
    let is_known = |it: &Expr| it.names().iter().all(|name| names.contains(name));
    if state.len() > MAX_STATES || fixed.len() < state.len() || !fixed.iter().all(is_known) {
        return Vec::new();
    }
    let kinks = fixed.iter().flat_map(|it| parts(it, |part| kink(part).is_some()));
    let kinks = kinks.filter_map(|part| Some(kink(&part)?.0));
    let borders = kinks.chain(region.comparisons().into_iter().map(gap));
    let borders = borders.filter(|it| is_known(it) && state.iter().any(|name| it.mentions(name)));
    let multiple = determinant(&jacobian(&fixed[..state.len()], state));
    let changes = [(multiple, false)].into_iter();
    let changes = changes.chain(borders.take(MAX_EDGES).map(|border| (border, true)));

    let [ties, bounds] = [true, false].map(|is_tie| {
        let all = hypothesis.comparisons().into_iter().rev();
        let all = all.filter(|it| (it.1 == Relation::Eq) == is_tie).map(|it| (gap(it), it.1));
        let is_open = |it: &Expr| parameters.iter().any(|name| it.mentions(name));
        all.filter(|(it, _)| is_known(it) && is_open(it)).take(MAX_EDGES).collect::<Vec<_>>()
    });
    let margin = Expr::integer(1) / Expr::integer(INSIDE.recip().round() as i64);
    let mut edges = vec![ties.into_iter().map(|(tie, _)| tie).collect::<Vec<_>>()];
    for (bound, relation) in bounds {
        let inside = if matches!(relation, Relation::Lt | Relation::Le) {
            &bound + &margin
        } else {
            &bound - &margin
        };
        let on = matches!(relation, Relation::Le | Relation::Ge).then_some(bound);
        for edge in on.into_iter().chain([inside]) {
            edges.push([edges[0].clone(), vec![edge]].concat());
        }
    }

    let mut found = Vec::new();
    for (change, is_border) in changes {
        let own = [fixed.clone(), vec![change]].concat();
        let alone = Equations::new(&own, &names);
        for edge in &edges {
            let all = Equations::new(&[edge.clone(), own.clone()].concat(), &names);
            let place = |start: &Vec<f64>| {
                let (root, rank) = all.solve(start, names.len())?;
                // A root that always lies on the border, as the origin often does, crosses nothing.
                (!is_border || rank > edge.len() + state.len()).then_some(())?;
                let is_interior = is_interior(region, &names, &root)?;
                let leads_off = |k: &usize| {
                    let mut moved = root.clone();
                    moved[state.len() + k] += NUDGE * root[state.len() + k].abs().max(NUDGE);
                    alone.solve(&moved, state.len()).is_none()
                };
                let across = (0..parameters.len()).filter(leads_off).collect();
                Some(Place { values: root[state.len()..].to_vec(), across, is_interior })
            };
            found.push(starts.iter().filter_map(place).collect());
        }
    }
    found
}

/// Whether the root clearly meets the region; `None` if it clearly does not.
fn is_interior(region: &Condition, names: &[Name], root: &[f64]) -> Option<bool> {
    let mut is_clear = true;
    for part in region.clone().into_conjuncts() {
        let gap = match part {
            Condition::Compare(a, Relation::Gt | Relation::Ge, b) => a - b,
            Condition::Compare(a, Relation::Lt | Relation::Le, b) => b - a,
            _ => {
                is_clear = false;
                continue;
            }
        };
        let is_known = gap.names().iter().all(|name| names.contains(name));
        let value = if is_known { Program::compile(&[gap], names).eval(root)[0] } else { 0.0 };
        if value < -ON_EDGE {
            return None;
        }
        is_clear &= value > ON_EDGE;
    }
    Some(is_clear)
}

/// Gives each formula's value, followed by its gradient.
struct Equations(Program);

impl Equations {
    fn new(formulas: &[Expr], names: &[Name]) -> Self {
        let rows = formulas.iter().zip(jacobian(formulas, names));
        let outputs = rows.flat_map(|(formula, slopes)| [vec![formula.clone()], slopes].concat());
        Self(Program::compile(&outputs.collect::<Vec<_>>(), names))
    }

    /// A common zero and the rank there, by Newton's shortest steps in the first `moving` values.
    fn solve(&self, start: &[f64], moving: usize) -> Option<(Vec<f64>, usize)> {
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let floor = |start: f64| FLOOR * if start == 0.0 { 1.0 } else { start.abs() };
        let mut at = start.to_vec();
        for _ in 0..MAX_STEPS {
            let scales: Vec<f64> = (0..moving).map(|k| at[k].abs() + floor(start[k])).collect();
            let (mut step, mut is_met) = (vec![0.0; moving], true);
            let mut basis: Vec<Vec<f64>> = Vec::new();
            // Gram-Schmidt: each equation is met along what is new in its gradient.
            for row in self.0.eval(&at).chunks(at.len() + 1) {
                let mut slope: Vec<f64> =
                    row[1..].iter().zip(&scales).map(|(a, b)| a * b).collect();
                let (error, size) = (row[0] + dot(&slope, &step), dot(&slope, &slope).sqrt());
                (error + size).is_finite().then_some(())?;
                for unit in &basis {
                    let share = dot(&slope, unit);
                    slope.iter_mut().zip(unit).for_each(|(it, unit)| *it -= share * unit);
                }
                let new = dot(&slope, &slope).sqrt();
                if new <= INDEPENDENT * size {
                    is_met &= error.abs() <= SETTLED * size;
                    continue;
                }
                slope.iter_mut().for_each(|it| *it /= new);
                step.iter_mut().zip(&slope).for_each(|(it, unit)| *it -= error / new * unit);
                basis.push(slope);
            }
            let length = dot(&step, &step).sqrt();
            let damping = (MAX_STEP / length).min(1.0);
            (0..moving).for_each(|k| at[k] += damping * step[k] * scales[k]);
            if length < SETTLED {
                return is_met.then_some((at, basis.len()));
            }
        }
        None
    }
}
