//! Linear relations between the variables that an orbit keeps, such as `x = y` or `x + y = 1`.

use corrigenda_expr::{Exact, Expr, Long, Node, Op, Program, Scalar};

use crate::Trial;
use crate::system::decimal;

/// A few steps with 32 digits keep a relation to this share of its terms.
const KEPT: f64 = 1e-26;

/// A relation that floating point breaks by this share within this many steps repels.
const BROKEN: f64 = 1e-6;
pub(crate) const WATCHED_STEPS: usize = 4096;

/// A variable as the sum of a constant and multiples of others.
struct Relation {
    variable: usize,
    terms: Vec<(usize, Expr)>,
}

/// The fraction that is `x` to 24 digits, if one with parts below 1e9 times a power of ten is.
pub fn short_fraction(x: Long) -> Option<Expr> {
    if x.to_wide().is_zero() {
        return Some(Expr::integer(0));
    }
    let decade =
        Expr::integer(10).powi(Some(x.to_f64().abs().log10()).filter(|d| d.abs() < 99.0)? as i32);
    let scaled = x / decade.value();
    // The convergents of a continued fraction.
    let (mut rest, mut last, mut before) = (scaled, [1.0, 0.0], [0.0, 1.0]);
    loop {
        let whole = rest.to_f64().round();
        (last, before) = ([0, 1].map(|k| whole * last[k] + before[k]), last);
        last.iter().all(|part: &f64| part.abs() < 1e9).then_some(())?;
        if (scaled - Long::from(last[0]) / last[1].into()).to_f64().abs() <= 1e-24 {
            return Some(Expr::integer(last[0] as i64) / Expr::integer(last[1] as i64) * decade);
        }
        rest = Long::from(1.0) / (rest - whole.into());
    }
}

/// The columns of `rows` that are combinations of earlier ones, by Gauss-Jordan elimination.
/// Entries below `noise` for their column are zero.
fn dependent_columns(mut rows: Vec<Vec<Long>>, noise: &[f64]) -> Option<Vec<Relation>> {
    let (mut pivots, mut relations) = (Vec::new(), Vec::new());
    for column in 0..noise.len() {
        let (rank, size) = (pivots.len(), |row: &Vec<Long>| row[column].to_f64().abs());
        let best = (rank..rows.len()).max_by(|&a, &b| size(&rows[a]).total_cmp(&size(&rows[b])))?;
        if size(&rows[best]) <= noise[column] {
            let counts = |&(row, &pivot): &(&Vec<Long>, &usize)| {
                size(row) * noise[pivot] > 1e-15 * noise[column]
            };
            let term =
                |(row, &pivot): (&Vec<Long>, &usize)| Some((pivot, short_fraction(row[column])?));
            let terms = rows.iter().zip(&pivots).filter(counts).map(term).collect::<Option<_>>()?;
            relations.push(Relation { variable: column, terms });
            continue;
        }
        rows.swap(rank, best);
        let pivot: Vec<Long> = rows[rank].iter().map(|&x| x / rows[rank][column]).collect();
        for row in &mut rows {
            let factor = row[column];
            row.iter_mut().zip(&pivot).for_each(|(x, &unit)| *x = *x - factor * unit);
        }
        rows[rank] = pivot;
        pivots.push(column);
    }
    Some(relations)
}

/// Whether a decimal has more than so many `places`, or the terms of a sum lie more `digits` apart.
fn has_long_number(formulas: &[Expr], places: usize, digits: usize) -> bool {
    let is_long = |part: &Expr| match part.node() {
        Node::Number(number) => {
            let text = number.to_string();
            let figures = text.split('e').next().unwrap_or_default().replace(['.', '-'], "");
            figures.trim_matches('0').len() > places
        }
        Node::Binary(Op::Add | Op::Sub, a, b) if part.names().is_empty() => {
            let gap = a.value::<Long>().to_wide().ln_size() - b.value::<Long>().to_wide().ln_size();
            gap.is_finite() && gap.abs() > digits as f64 * std::f64::consts::LN_10
        }
        _ => false,
    };
    Expr::fold_all(formulas, |part, operands: &[bool]| operands.contains(&true) || is_long(part))
        .contains(&true)
}

impl Trial<'_> {
    /// Whether the start or a constant of the map differs from a short fraction only in digits that
    /// are not computed with, as 1 + 1e-35 does.
    pub(crate) fn has_hidden_digits(&self) -> bool {
        let hides = |number: &Expr| {
            let gap = short_fraction(number.value()).map(|short| (number - short).value::<Exact>());
            gap.and_then(|gap| gap.sign()).is_some_and(|sign| sign.is_ne())
        };
        let mut formulas = self.system.at_values(&self.values).map().to_vec();
        formulas.extend(self.system.exact_start(&self.start));
        let hidden = Expr::fold_all(&formulas, |part, operands: &[bool]| {
            operands.contains(&true) || part.names().is_empty() && hides(part)
        });
        hidden.contains(&true)
    }

    /// Whether the start or a constant of the map is written with more than so many digits, as a
    /// decimal or as a sum of terms that far apart.
    pub(crate) fn has_digits_beyond(&self, digits: usize) -> bool {
        self.has_constant_beyond(digits) || self.has_start_beyond(digits, digits)
    }

    /// The same for the constants of the map alone.
    pub(crate) fn has_constant_beyond(&self, digits: usize) -> bool {
        has_long_number(self.system.map(), digits, digits)
            || has_long_number(&self.system.exact_values(&self.values), digits, digits)
    }

    /// The same for the start alone, with a count of `places` for decimals and of `digits` for sums.
    pub(crate) fn has_start_beyond(&self, places: usize, digits: usize) -> bool {
        has_long_number(&self.system.exact_start(&self.start), places, digits)
    }

    /// Variables that the orbit keeps at linear formulas in the others. The relations are read from
    /// its first steps, and must hold in exact arithmetic after a step from unrelated states that meet
    /// them too, both of the orbit's own sizes and of others.
    ///
    /// A sum of terms loses digits where they cancel, so without `thorough` one is listed only if
    /// floating point falls off it.
    pub(crate) fn ties(&self, thorough: bool) -> Vec<(usize, Expr)> {
        self.kept_relations(thorough).unwrap_or_default()
    }

    fn kept_relations(&self, thorough: bool) -> Option<Vec<(usize, Expr)>> {
        let (names, size) = (self.system.state(), self.start.len());
        (size > 1).then_some(())?;
        let (map, values) =
            (Program::compile(self.system.map(), &self.system.inputs()), self.long_values());
        let step = |state: &[Long], k: usize| {
            map.eval(&[state, &values, &[((self.phase + k) as f64).into()]].concat())
        };
        let start = self.system.exact_start(&self.start);
        let mut states: Vec<Vec<Long>> = vec![start.iter().map(Expr::value).collect()];
        (0..=size).for_each(|k| states.push(step(&states[k], k)));
        let sizes: Vec<f64> = (0..size)
            .map(|i| states.iter().map(|x| x[i].to_f64().abs()).fold(0.0, f64::max))
            .collect();
        let moves =
            |state: &Vec<Long>| state.iter().zip(&states[0]).map(|(&a, &b)| a - b).collect();
        let noise: Vec<f64> = sizes.iter().map(|size| KEPT * size).collect();
        let relations = dependent_columns(states[1..].iter().map(moves).collect(), &noise)?;
        let formula = |relation: &Relation| {
            let terms = || relation.terms.iter();
            let constant = terms()
                .fold(start[relation.variable].simplified(), |rest, (j, factor)| {
                    rest - factor * start[*j].simplified()
                });
            constant
                + terms().map(|(j, factor)| factor * Expr::name(names[*j].clone())).sum::<Expr>()
        };
        let ties: Vec<(usize, Expr)> = relations.iter().map(|r| (r.variable, formula(r))).collect();
        relations.iter().any(|relation| !relation.terms.is_empty()).then_some(())?;

        let formulas: Vec<Expr> = ties.iter().map(|(_, formula)| formula.clone()).collect();
        let tied = Program::compile(&formulas, names);
        let is_kept = |state: &[Long], share: f64| {
            ties.iter().zip(tied.eval(state)).all(|(&(i, _), value)| {
                (state[i] - value).to_f64().abs() <= share * sizes[i].max(state[i].to_f64().abs())
            })
        };

        let mut walker = self.walker();
        let mut is_broken = |_| walker.step().is_err() || !is_kept(&walker.centred(), BROKEN);
        let is_plain = |formula: &Expr| formula.size() == 1;
        (thorough || formulas.iter().all(is_plain) || (0..WATCHED_STEPS).any(&mut is_broken))
            .then_some(())?;

        let values: Vec<Exact> =
            self.system.exact_values(&self.values).iter().map(Expr::value).collect();
        let mut random = fastrand::Rng::with_seed(4);
        let largest = sizes.iter().copied().fold(0.0, f64::max);
        let survives = |k: usize| {
            let reach = [0.01, 0.3, 3.0][k % 3];
            // A variable that is rare now may move the others only once it has grown.
            let draw = |x: &Long| {
                let size = [x.to_f64(), largest / 8.0, x.to_f64(), 0.125][k % 4];
                decimal(size * (reach * (2.0 * random.f64() - 1.0)).exp()).value::<Exact>()
            };
            let mut state: Vec<Exact> = states[k % states.len()].iter().map(draw).collect();
            ties.iter().zip(tied.eval(&state)).for_each(|(&(i, _), value)| state[i] = value);
            let n = Expr::integer((self.phase + k) as i64).value();
            let image = map.eval(&[&state[..], &values, &[n]].concat());
            ties.iter().zip(tied.eval(&image)).all(|(&(i, _), value)| {
                Exact::binary(Op::Sub, &image[i], &value).sign().is_none_or(|sign| sign.is_eq())
            })
        };
        (0..12).all(survives).then_some(ties)
    }
}
