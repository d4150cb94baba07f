//! Writing formulas in a paper's own abbreviations, which then count as unknowns.
//!
//! A paper states its thresholds in G and W, having found that F(-1) = 4 - 2Gh + Wh². Written out in
//! seven parameters the theorem is large; in G, W and h it is the same small lemma in every paper.

use std::collections::HashMap;

use corrigenda_expr::{Condition, Expr, Name, Node, Op, is_name};
use dashu_ratio::RBig;

use crate::Implication;
use crate::algebra::{Algebra, Budget, Fraction, Polynomial};

/// The work on all the normal forms.
const WORK: Budget = Budget(100_000);
/// Parts are examined down to this depth, if they have this many nodes.
const MAX_DEPTH: usize = 8;
const MIN_SIZE: u64 = 8;
/// Unless some formula has this many terms, there is nothing to gain.
const MIN_TERMS: usize = 12;
/// A part with more terms is only abridged by its own parts.
const MAX_TERMS: usize = 200;
const MAX_DEFINITIONS: usize = 24;

/// The values of a fraction at three fixed points, by which a likely match is picked.
type Fingerprint = [RBig; 3];

/// Parts of formulas that are polynomials in one name, with coefficients a + b·D for definitions D.
pub(crate) struct Abridgement {
    /// The definitions that those need.
    pub(crate) definitions: Vec<Expr>,
    parts: HashMap<Expr, Expr>,
}

struct Matcher {
    algebra: Algebra,
    candidates: Vec<(Expr, Fraction, Fingerprint)>,
    found: Abridgement,
    most_terms: usize,
}

/// The unknown that stands for a definition.
pub(crate) fn unknown(definition: &Expr) -> Expr {
    if let Node::Named(name, _) = definition.node() {
        Expr::name(name.clone())
    } else {
        definition.clone()
    }
}

fn definitions_in(formulas: &[Expr]) -> Vec<Expr> {
    let mut found = Vec::new();
    Expr::fold_all(formulas, |part, _| {
        if matches!(part.node(), Node::Named(name, _) if is_name(name)) && !found.contains(part) {
            found.push(part.clone());
        }
    });
    found
}

fn fingerprint(fraction: &Fraction) -> Option<Fingerprint> {
    let count = fraction.variables().last().map_or(0, |last| last + 1);
    let at = |seed: usize| {
        let point: Vec<RBig> = (0..count)
            .map(|index| RBig::from(17 + seed * 29 + (index + seed) * (index + 7)))
            .collect();
        let value = |part: &Polynomial| {
            part.term_values(|index| &point[index]).fold(RBig::ZERO, |sum, term| sum + term)
        };
        fraction.bottom.iter().try_fold(value(&fraction.top), |quotient, (factor, &power)| {
            Some(value(factor))
                .filter(|below| !below.is_zero())
                .map(|below| quotient / below.pow(power as isize))
        })
    };
    Some([at(0)?, at(1)?, at(2)?])
}

impl Abridgement {
    /// `None` unless the formulas are large, and a part can be written in definitions that it does not mention.
    pub(crate) fn of(formulas: &[Expr]) -> Option<Self> {
        let all = definitions_in(formulas);
        let free: Vec<Expr> = formulas.iter().flat_map(Expr::names).map(Expr::name).collect();
        // A name that has two meanings cannot stand for one unknown.
        let is_unique = |definition: &&Expr| {
            let name = unknown(definition);
            !free.contains(&name) && all.iter().filter(|other| unknown(other) == name).count() == 1
        };
        let (mut algebra, mut candidates) = (Algebra::new(WORK), Vec::new());
        for definition in all.iter().filter(is_unique).take(MAX_DEFINITIONS) {
            if let Ok(normal) = algebra.normal(definition)
                && let Some(values) = fingerprint(&normal)
                && values[0] != values[1]
            {
                candidates.push((definition.clone(), normal, values));
            }
        }
        let found = Self { definitions: Vec::new(), parts: HashMap::new() };
        let mut matcher = Matcher { algebra, candidates, found, most_terms: 0 };
        let mut level: Vec<&Expr> =
            formulas.iter().filter(|_| !matcher.candidates.is_empty()).collect();
        for _ in 0..MAX_DEPTH {
            let mut next = Vec::new();
            for part in level {
                if part.size() >= MIN_SIZE && !all.contains(part) && !matcher.matches(part) {
                    next.extend(
                        part.node()
                            .operands()
                            .filter(|operand| !next.contains(operand))
                            .collect::<Vec<_>>(),
                    );
                }
            }
            level = next;
        }
        (matcher.most_terms >= MIN_TERMS && !matcher.found.definitions.is_empty())
            .then_some(matcher.found)
    }

    /// The formula with an unknown for each definition. Where it is defined, it keeps its value if
    /// the unknowns have theirs. With `keeps_domain` it is also undefined where it was.
    pub(crate) fn apply(&self, formula: &Expr, keeps_domain: bool) -> Expr {
        formula.fold(|part, operands| {
            let short = if self.definitions.contains(part) {
                Some(unknown(part))
            } else {
                self.parts.get(part).cloned()
            };
            match short {
                Some(short) if keeps_domain => with_domain_of(short, part),
                Some(short) => short,
                None => part.with_operands(operands),
            }
        })
    }
}

/// Zero times the part has no terms, but keeps the part's domain.
pub(crate) fn with_domain_of(formula: Expr, part: &Expr) -> Expr {
    let domain = Expr::new(Node::Binary(Op::Mul, Expr::integer(0), part.clone()));
    Expr::new(Node::Binary(Op::Add, formula, domain))
}

impl Matcher {
    fn matches(&mut self, part: &Expr) -> bool {
        // A label such as F(1) is kept, and what it stands for is rewritten.
        let is_label = |part: &Expr| matches!(part.node(), Node::Named(name, _) if !is_name(name));
        if is_label(part) || part.node().operands().any(is_label) {
            return false;
        }
        let Ok(normal) = self.algebra.normal(part) else { return false };
        self.most_terms = self.most_terms.max(normal.top.terms().len());
        if normal.top.terms().len() > MAX_TERMS {
            return false;
        }
        let inner = definitions_in(std::slice::from_ref(part));
        let is_outer = |index: &usize| {
            matches!(self.algebra.variables[*index].formula.node(), Node::Name(_))
                && self.candidates.iter().any(|(_, value, _)| !value.variables().contains(index))
                && normal.bottom.keys().all(|factor| factor.degree_in(*index) == 0)
        };
        let outer = normal.top.variables().into_iter().filter(is_outer).map(Some);
        let mut forms = [None]
            .into_iter()
            .chain(outer)
            .filter_map(|variable| self.in_powers_of(variable, &normal, &inner));
        let Some((short, used)) = forms.find(|(_, used)| !used.is_empty()) else { return false };
        self.found.parts.insert(part.clone(), short);
        for definition in used {
            if !self.found.definitions.contains(&definition) {
                self.found.definitions.push(definition);
            }
        }
        true
    }

    /// The fraction as Σ (a + b·D)·hᵏ, and the definitions D.
    fn in_powers_of(
        &self,
        variable: Option<usize>,
        normal: &Fraction,
        inner: &[Expr],
    ) -> Option<(Expr, Vec<Expr>)> {
        let coefficients = variable
            .map_or_else(|| vec![normal.top.clone()], |index| normal.top.coefficients(index));
        let base = variable.map_or_else(
            || Expr::integer(1),
            |index| self.algebra.variables[index].formula.clone(),
        );
        let (mut sum, mut used) = (Expr::integer(0), Vec::new());
        for (power, top) in (0..).zip(coefficients) {
            let coefficient = Fraction { top, bottom: normal.bottom.clone() };
            let [x, y, z] = fingerprint(&coefficient)?;
            let fits = |(definition, value, [u, v, w]): &(Expr, Fraction, Fingerprint)| {
                let slope = (&y - &x) / (v - u);
                let offset = &x - &slope * u;
                let is_exact = || {
                    value
                        .scale(slope.clone())
                        .add(&offset.clone().into())
                        .is_ok_and(|line| line.equals(&coefficient))
                };
                (z == &offset + &slope * w && !inner.contains(definition) && is_exact())
                    .then(|| (offset.clone(), slope.clone(), definition.clone()))
            };
            let term = if x == y && coefficient.equals(&x.clone().into()) {
                Expr::rational(x.clone())
            } else {
                let (offset, slope, definition) = self.candidates.iter().find_map(fits)?;
                let term = Expr::rational(offset) + Expr::rational(slope) * unknown(&definition);
                used.push(definition);
                term
            };
            sum = sum + term * base.powi(power);
        }
        Some((sum, used))
    }
}

impl Implication {
    /// The statement at its given values, with its large formulas written in its own definitions, and
    /// those definitions, whose names are unknowns in it. `None` if nothing can be written so.
    pub fn abridged(&self) -> Option<(Self, Vec<(Name, Expr)>)> {
        let bound: [Condition; 2] =
            [&self.hypothesis, &self.conclusion].map(|part| part.bind(&self.fixed));
        let comparisons = bound.iter().flat_map(Condition::comparisons);
        let sides: Vec<Expr> =
            comparisons.flat_map(|(left, _, right)| [left.clone(), right.clone()]).collect();
        let abridgement = Abridgement::of(&sides)?;
        let [hypothesis, conclusion] =
            bound.map(|part| part.map(&mut |side| abridgement.apply(side, false)));
        let named = |definition: &Expr| {
            Some((unknown(definition).names().pop_first()?, definition.clone()))
        };
        let definitions = abridgement.definitions.iter().filter_map(named).collect();
        Some((Self { hypothesis, conclusion, ..self.clone() }, definitions))
    }
}
