//! Values that meet the hypothesis of a theorem, which may lie on equations.

use std::collections::BTreeSet;

use corrigenda_expr::{Condition, Expr, Name, Number, Relation};
use corrigenda_prove::{Implication, Witness, factored};

use crate::gate::statement::{Theorem, assuming};

/// Scattered samples are drawn until there are so many, or the draws run out.
const SAMPLES: usize = 32;
const DRAWS: usize = 400;
/// A draw that needs an equation solved costs as much as this many that do not.
const SOLVING: usize = 8;
/// Each value moves from that of an earlier sample by up to this factor.
const STRIDE: f64 = 3.0;

/// Left minus right of each equation that the hypothesis demands, with the given values put in.
pub(super) fn equations(theorem: &Theorem) -> Vec<Expr> {
    let parts = theorem.forward().hypothesis.into_conjuncts();
    let differences = parts.iter().filter_map(|part| difference(part, &theorem.base.fixed));
    differences.filter(|it| !it.names().is_empty()).collect()
}

pub(super) fn difference(part: &Condition, values: &[(Name, Expr)]) -> Option<Expr> {
    let Condition::Compare(left, Relation::Eq, right) = part else { return None };
    Some((left - right).bind(values))
}

/// The names that have no given value.
pub(super) fn open_names(theorem: &Theorem) -> BTreeSet<Name> {
    let whole = theorem.forward();
    let formulas =
        whole.assumed_defined.iter().chain(&whole.needed).map(|it| it.bind(&whole.fixed).names());
    let conditions = [&whole.hypothesis, &whole.conclusion].map(|it| it.bind(&whole.fixed).names());
    formulas.chain(conditions).flatten().filter(|name| !whole.counters.contains(name)).collect()
}

/// Values that meet all that the theorem assumes, if a short search finds some; typical ones first.
pub(super) fn example(theorem: &Theorem) -> Option<Witness> {
    let whole = assuming(&theorem.forward(), theorem.tacit.domain.clone());
    let whole = Implication { conclusion: Condition::True, needed: Vec::new(), ..whole };
    let first = whole.example()?;
    let typical = Condition::all(theorem.tacit.typical.clone());
    let better = (first.holds(&typical) != Some(true)).then(|| assuming(&whole, typical).example());
    Some(plain(&better.flatten().unwrap_or(first)))
}

/// The witness with each value worked out that comes from solving an equation.
pub(super) fn plain(witness: &Witness) -> Witness {
    if witness.exact_values().iter().any(|(_, value)| !value.names().is_empty()) {
        return witness.clone();
    }
    let worked_out = |(name, value): &(Name, Expr)| {
        let short = value.constant().map(Expr::from).or_else(|| factored(value));
        let is_new = value.as_number().is_none() && witness.value(value).is_defined();
        (
            name.clone(),
            short
                .filter(|short| is_new && short.size() <= value.size())
                .unwrap_or_else(|| value.clone()),
        )
    };
    Witness::new(witness.values().iter().map(worked_out).collect())
}

/// A random walk from an example. Each sample draws all names but one for each equation.
pub(super) fn scattered(theorem: &Theorem) -> Vec<Witness> {
    let (mut names, solved) = (Vec::from_iter(open_names(theorem)), equations(theorem).len());
    let whole = Implication {
        conclusion: Condition::True,
        needed: Vec::new(),
        ..assuming(&theorem.forward(), theorem.tacit.domain.clone())
    };
    let (mut samples, mut random) = (Vec::from_iter(example(theorem)), fastrand::Rng::with_seed(1));
    for _ in 0..if solved == 0 { DRAWS } else { DRAWS / SOLVING } {
        let Some(from) =
            random.choice(&samples).filter(|_| samples.len() < SAMPLES && solved < names.len())
        else {
            break;
        };
        random.shuffle(&mut names);
        let mut draw = |name: &Name| {
            let value = from.value(&Expr::name(name.clone())).to_f64()
                * STRIDE.powf(2.0 * random.f64() - 1.0);
            Some((name.clone(), Expr::from(Number::decimal(&format!("{value:.2e}"))?)))
        };
        let drawn: Vec<(Name, Expr)> = names[solved..].iter().filter_map(&mut draw).collect();
        let given = whole.fixed.iter().map(|(name, value)| (name.clone(), value.bind(&drawn)));
        let there = Implication { fixed: given.chain(drawn.clone()).collect(), ..whole.clone() };
        let closed = Witness::new(there.fixed.clone());
        match closed.holds(&there.hypothesis) {
            Some(is_met) => samples.extend(is_met.then_some(closed)),
            None => samples.extend(there.example()),
        }
    }
    samples
}
