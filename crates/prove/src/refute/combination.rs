//! A contradiction in one line: zero as a sum of products of the facts and of squares, each of which
//! is non-negative and one of which is positive, plus multiples of the equations.
//!
//! The weights are found by a linear program in floats. It only picks the products: the exact weights
//! come from Gaussian elimination on those.

use std::collections::{BTreeMap, BTreeSet};

use corrigenda_certificate::Signs;
use dashu_int::ops::Abs;
use dashu_ratio::RBig;
use microlp::{ComparisonOp, OptimizationDirection, Problem};

use super::table::{Id, Identity, Table};
use crate::algebra::{Budget, Monomial, Polynomial, TooLarge, powers, product, quotient};

/// The most products that one linear program chooses among.
const MAX_COLUMNS: usize = 1500;
/// Squares of differences are tried among this many monomials.
const MAX_ROOTS: usize = 8;
/// The solver is reliable while the coefficients span six orders of magnitude.
const SMALLEST_SHARE: f64 = 1e-6;

/// A product of polynomials of the table, with its signs.
#[derive(Clone)]
struct Product {
    factors: Vec<Id>,
    value: Polynomial,
    signs: Signs,
}

impl Product {
    fn times(&self, other: &Self, budget: &mut Budget) -> Result<Self, TooLarge> {
        let signs = self.signs.times(other.signs);
        Ok(Self {
            factors: [&self.factors[..], &other.factors].concat(),
            value: budget.mul(&self.value, &other.value)?,
            signs: if self.factors == other.factors { signs & !Signs::NEGATIVE } else { signs },
        })
    }

    fn has_a_sign(&self) -> bool {
        !self.signs.includes(!Signs::ZERO)
    }
}

/// An identity that the facts make absurd. Products of one fact are tried first, then of two and three.
pub(super) fn find(
    table: &mut Table,
    facts: &[(Id, Signs)],
    budget: &mut Budget,
) -> Result<Option<Identity>, TooLarge> {
    let single = |table: &Table, (id, signs): (Id, Signs)| Product {
        factors: vec![id],
        value: table[id].clone(),
        signs,
    };
    let singles: Vec<Product> = facts
        .iter()
        .map(|&fact| single(table, fact))
        .filter(|fact| fact.value.degree() > 1 || fact.value.terms().len() > 1)
        .collect();
    let mut targets: BTreeSet<Monomial> =
        singles.iter().flat_map(|fact| fact.value.terms()).map(|term| term.0.clone()).collect();
    targets.insert(Monomial::new());
    let highest = singles.iter().map(|fact| fact.value.degree()).max().unwrap_or(0).max(2);
    let (mut bases, mut latest) = (singles.clone(), singles.clone());
    for round in 0..3 {
        if round == 1 {
            for root in differences(&targets) {
                let root = (table.id(root), Signs::ANY);
                bases.push(single(table, root).times(&single(table, root), budget)?);
            }
        }
        if round > 0 {
            let mut next = Vec::new();
            for base in &latest {
                for fact in singles.iter().filter(|fact| base.factors.last() <= fact.factors.last())
                {
                    if base.value.degree() + fact.value.degree() < highest + round
                        && next.len() < MAX_COLUMNS
                    {
                        next.push(base.times(fact, budget)?);
                    }
                }
            }
            bases.extend(next.iter().cloned());
            latest = next;
        }
        let Some(columns) = columns(table, facts, &bases, &targets, budget)? else { break };
        if let Some(identity) = solve(&columns, budget)? {
            return Ok(Some(identity));
        }
        if round > 0 {
            targets.extend(
                columns.iter().flat_map(|column| column.value.terms()).map(|term| term.0.clone()),
            );
        }
    }
    Ok(None)
}

/// a - b and a + b, for monomials whose squares occur.
fn differences(targets: &BTreeSet<Monomial>) -> Vec<Polynomial> {
    let squares = targets.iter().filter(|monomial| monomial.iter().all(|power| power % 2 == 0));
    let root = |square: &Monomial| {
        Polynomial::term(square.iter().map(|power| power / 2).collect(), RBig::ONE)
    };
    let roots: Vec<Polynomial> = squares.take(MAX_ROOTS).map(root).collect();
    let pairs = roots.iter().enumerate().flat_map(|(i, a)| roots[..i].iter().map(move |b| (a, b)));
    pairs.flat_map(|(a, b)| [a.clone().sub(b), a.clone().add(b.clone())]).collect()
}

/// Each base times each monomial that takes one of its terms to a target, and the monomials that
/// then occur. `None` if they are too many.
fn columns(
    table: &mut Table,
    facts: &[(Id, Signs)],
    bases: &[Product],
    targets: &BTreeSet<Monomial>,
    budget: &mut Budget,
) -> Result<Option<Vec<Product>>, TooLarge> {
    let mut lone = |monomial: &Monomial| {
        let (factors, mut term) = (table.variables(monomial), Identity::default());
        term.add_term(RBig::ONE, factors.clone());
        let signs = term
            .signs(|id| facts.iter().find(|fact| fact.0 == id).map_or(Signs::ANY, |fact| fact.1));
        Product { factors, value: Polynomial::term(monomial.clone(), RBig::ONE), signs }
    };
    let (mut columns, mut occurring) = (Vec::new(), targets.clone());
    for base in bases.iter().filter(|base| base.has_a_sign()) {
        budget.spend(base.value.terms().len() * targets.len() / 4)?;
        let shifts = targets
            .iter()
            .flat_map(|target| base.value.terms().filter_map(|term| quotient(target, term.0)));
        for shift in shifts.chain([Monomial::new()]).collect::<BTreeSet<_>>() {
            let column = base.times(&lone(&shift), budget)?;
            if column.has_a_sign() {
                occurring.extend(base.value.terms().filter_map(|term| product(term.0, &shift)));
                columns.push(column);
            }
            if columns.len() + occurring.len() > MAX_COLUMNS {
                return Ok(None);
            }
        }
    }
    columns.extend(occurring.iter().map(lone).filter(Product::has_a_sign));
    Ok(Some(columns))
}

/// The weights that are least in sum, which tends to leave few products.
fn solve(columns: &[Product], budget: &mut Budget) -> Result<Option<Identity>, TooLarge> {
    let mut problem = Problem::new(OptimizationDirection::Minimize);
    let (mut rows, mut strict, mut unknowns) =
        (BTreeMap::<&Monomial, Vec<_>>::new(), Vec::new(), Vec::new());
    for column in columns {
        let largest =
            column.value.terms().map(|term| term.1.clone().abs()).max().unwrap_or(RBig::ONE);
        let shares: Vec<f64> =
            column.value.terms().map(|term| (term.1 / &largest).to_f64().value()).collect();
        // The product, or its negative, as long as that cannot be negative.
        for (side, against) in [(1, Signs::NEGATIVE), (-1, Signs::POSITIVE)] {
            if column.signs.includes(against)
                || shares.iter().any(|share| share.abs() < SMALLEST_SHARE)
            {
                continue;
            }
            let degree: u32 =
                column.value.terms().flat_map(|term| powers(term.0)).map(|(_, power)| power).sum();
            let unknown = problem.add_var(f64::from(1 + degree), (0.0, f64::INFINITY));
            for (term, share) in column.value.terms().zip(&shares) {
                rows.entry(term.0).or_default().push((unknown, f64::from(side) * share));
            }
            strict.extend((!column.signs.includes(Signs::ZERO)).then_some((unknown, 1.0)));
            unknowns.push((unknown, column, RBig::from(side) / &largest));
        }
    }
    // The simplex method takes about as many steps as there are rows, and each reads every entry.
    budget.spend(rows.values().map(Vec::len).sum::<usize>() * (2 + rows.len() / 2))?;
    rows.values().for_each(|row| problem.add_constraint(&row[..], ComparisonOp::Eq, 0.0));
    problem.add_constraint(&strict[..], ComparisonOp::Eq, 1.0);
    let Some(solution) = problem.solve().ok().and_then(|outcome| outcome.into_solution().ok())
    else {
        return Ok(None);
    };
    unknowns.retain(|(unknown, ..)| solution.var_value(*unknown) > SMALLEST_SHARE.powi(2));
    exactly(unknowns.iter().map(|(_, column, scale)| (*column, scale)), budget)
}

/// The first linear dependence among the scaled products, with the weight 1 on the last of them.
/// A vertex of the linear program has only one.
fn exactly<'a>(
    chosen: impl Iterator<Item = (&'a Product, &'a RBig)>,
    budget: &mut Budget,
) -> Result<Option<Identity>, TooLarge> {
    // Each row is a polynomial, and the combination of products that makes it.
    let mut rows: Vec<(Polynomial, Identity)> = Vec::new();
    for (column, scale) in chosen {
        let (mut rest, mut identity) = (column.value.scale(scale), Identity::default());
        identity.add_term(scale.clone(), column.factors.clone());
        for (row, source) in &rows {
            let Some((pivot, unit)) = row.terms().next() else { continue };
            let Some(weight) = rest.terms().find(|term| term.0 == pivot).map(|term| -term.1 / unit)
            else {
                continue;
            };
            budget.spend(row.terms().len() + source.terms().len())?;
            rest = rest.add(row.scale(&weight));
            source
                .terms()
                .for_each(|(factors, value)| identity.add_term(value * &weight, factors.clone()));
        }
        if rest.is_zero() {
            return Ok(Some(identity));
        }
        rows.push((rest, identity));
    }
    Ok(None)
}
