//! One case of a system of equations, and the steps that split it into simpler ones.
//!
//! Each step gives cases that exclude each other and together have the solutions of the first, among
//! the values at which the original equations are defined.

use corrigenda_expr::{Expr, Func, Name, Node, Op, Relation};
use dashu_ratio::RBig;

use crate::Witness;
use crate::algebra::{Algebra, Atom, Budget, Factoring, Polynomial, TooLarge, powers};
use crate::goal::{States, Test};
use crate::witness::bind_all;

/// The work of the normal forms of one step, and of factoring one of them.
const STEP_BUDGET: Budget = Budget(200_000);
const FACTOR_BUDGET: Budget = Budget(30_000);
/// Beyond this degree, the search for linear factors costs more than it can save.
const MAX_FACTORED_DEGREE: u32 = 16;
/// A larger side condition is not multiplied out for the factors that it keeps from zero.
const MAX_SIDE_SIZE: u64 = 300;

#[derive(Clone, Default)]
pub(super) struct Case {
    pub(super) free: Vec<Name>,
    /// The other names, as formulas in the free ones.
    pub(super) solved: Vec<(Name, Expr)>,
    pub(super) equations: Vec<Expr>,
    /// Formulas with the states that they must be in.
    pub(super) sides: Vec<(Expr, States)>,
    /// Equations that were found to have one factor.
    primes: Vec<Expr>,
}

/// A case whose equations are polynomials in atoms.
pub(super) struct Expanded {
    pub(super) case: Case,
    pub(super) algebra: Algebra,
    pub(super) equations: Vec<Polynomial>,
}

pub(super) enum Step {
    Split(Vec<Case>),
    /// A split that may put poles where the case itself, which comes with it, has none.
    Risky(Vec<Case>, Box<Case>),
    Stuck(Box<Expanded>),
}

pub(super) fn not_zero() -> States {
    States::satisfying(Relation::Ne)
}

impl Case {
    pub(super) fn new(free: Vec<Name>, equations: Vec<Expr>, sides: Vec<(Expr, States)>) -> Self {
        Self { free, equations, sides, ..Self::default() }
    }

    fn replacing(&self, index: usize, equations: impl IntoIterator<Item = Expr>) -> Self {
        let mut case = self.clone();
        case.equations.splice(index..=index, equations);
        case
    }

    fn given(mut self, formula: Expr, states: States) -> Self {
        self.sides.push((formula, states));
        self
    }

    pub(super) fn with(mut self, name: &Name, value: Expr) -> Self {
        let given = [(name.clone(), value)];
        self.free.retain(|other| other != name);
        self.equations = bind_all(&self.equations, &given);
        let sides = self.sides.iter_mut().map(|side| &mut side.0);
        for formula in self.solved.iter_mut().map(|solved| &mut solved.1).chain(sides) {
            *formula = formula.bind(&given);
        }
        self.solved.extend(given);
        self
    }

    /// The two sides of a kink of `abs`, `min` or `max`.
    fn at_kink(&self) -> Option<Vec<Self>> {
        let mut first = None;
        Expr::fold_all(&self.equations, |part, _| {
            let pieces = match part.node() {
                Node::Call(Func::Abs, a) => (a.clone(), a.clone(), -a),
                Node::Binary(Op::Max, a, b) => (a - b, a.clone(), b.clone()),
                Node::Binary(Op::Min, a, b) => (a - b, b.clone(), a.clone()),
                _ => return,
            };
            first.get_or_insert((part.clone(), pieces));
        });
        let (kink, (switch, above, below)) = first?;
        let case = |(piece, states): (Expr, States)| {
            let equations = Expr::fold_all(&self.equations, |part, operands| {
                if *part == kink { piece.clone() } else { part.with_operands(operands) }
            });
            Self { equations, ..self.clone() }.given(switch.clone(), states)
        };
        Some([(above, States::NOT_NEGATIVE), (below, States::NEGATIVE)].map(case).into())
    }

    /// Splits by factors, or solves for a name. The names in `positive` are known to be so.
    pub(super) fn step(&self, positive: &[Name]) -> Result<Step, TooLarge> {
        if let Some(cases) = self.at_kink() {
            return Ok(Step::Split(cases));
        }
        let mut algebra = Algebra::new(STEP_BUDGET);
        for name in &self.free {
            algebra.declare(name, false);
        }
        let tops = self.equations.iter().map(|formula| Ok(algebra.normal(formula)?.top));
        let tops: Vec<Polynomial> = tops.collect::<Result<_, _>>()?;
        let mut nonzero = Vec::new();
        for (formula, states) in self.sides.iter().filter(|side| side.0.size() <= MAX_SIDE_SIZE) {
            let Ok(normal) = algebra.normal(formula) else { continue };
            let sign = normal.as_constant().map(|value| value.cmp(&RBig::ZERO));
            if sign.is_some_and(|sign| !states.includes(States::of(sign))) {
                return Ok(Step::Split(Vec::new()));
            }
            nonzero.extend((!states.includes(States::ZERO)).then_some(normal.top));
        }
        let expanded = Expanded { case: self.clone(), algebra, equations: Vec::new() };
        let mut products = Vec::new();
        for (top, formula) in tops.iter().zip(&self.equations).filter(|(top, _)| !top.is_zero()) {
            let mut factors = factors(top, self.primes.contains(formula));
            factors.retain(|factor| {
                !expanded.keeps_its_sign(factor, positive)
                    && nonzero.iter().all(|multiple| multiple.divide(factor).is_none())
            });
            if factors.is_empty() {
                return Ok(Step::Split(Vec::new()));
            } else if !factors.iter().any(|factor| expanded.sign(factor) == Some(States::ZERO)) {
                products.push(factors);
            }
        }
        Ok(expanded.with_products(products))
    }
}

/// The distinct factors, simplest first.
fn factors(top: &Polynomial, is_prime: bool) -> Vec<Polynomial> {
    let mut budget = FACTOR_BUDGET;
    let is_worthwhile = !is_prime && top.degree() <= MAX_FACTORED_DEGREE;
    let found = is_worthwhile.then(|| Factoring::default().of(top, &mut budget).ok()).flatten();
    let mut factors: Vec<Polynomial> = found.map_or_else(
        || {
            let (common, rest) = top.primitive().1.without_common_variables();
            common.into_iter().map(|(index, _)| Polynomial::variable(index)).chain([rest]).collect()
        },
        |(_, factors)| factors.into_keys().collect(),
    );
    factors.retain(|factor| factor.as_constant().is_none());
    factors.sort_by_key(|factor| (factor.terms().len(), factor.degree()));
    factors
}

/// What solving an equation for a name does to the others, least harm first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Way {
    /// It gives a constant.
    Closed,
    /// It puts a polynomial into polynomials.
    Plain,
    Quotient,
    /// It puts a polynomial inside a function.
    Inside,
    /// It undoes `exp`, `ln` or a root.
    Inverse,
    /// A quotient inside a function cannot be cleared, and may be 0/0 on an edge.
    QuotientInside,
}

/// An equation a·T + b = 0 in which a name occurs only within the atom T.
struct Pivot {
    /// A name that has another equation to itself is kept longest, and a short equation is used first.
    rank: (bool, Way, usize),
    equation: usize,
    atom: usize,
    parts: [Polynomial; 2],
}

impl Expanded {
    /// By Horner's rule with the last atom outermost, so that an exponential occurs as seldom as may be.
    pub(super) fn written(&self, polynomial: &Polynomial) -> Expr {
        let Some(&last) = polynomial.variables().last() else {
            return Expr::rational(polynomial.as_constant().unwrap_or_default());
        };
        let (atom, parts) = (&self.algebra.variables[last].formula, polynomial.coefficients(last));
        let (mut sum, mut gap) = (Expr::integer(0), 0);
        for part in parts.iter().rev() {
            gap += 1;
            if !part.is_zero() {
                (sum, gap) = (sum * atom.powi(gap) + self.written(part), 0);
            }
        }
        sum * atom.powi(gap)
    }

    fn names(&self, polynomial: &Polynomial) -> Vec<&Name> {
        self.case.free.iter().filter(|name| !self.carriers(polynomial, name).is_empty()).collect()
    }

    /// The atoms of the polynomial in which the name occurs.
    fn carriers(&self, polynomial: &Polynomial, name: &Name) -> Vec<usize> {
        let carries = |index: &usize| self.algebra.variables[*index].formula.mentions(name);
        polynomial.variables().into_iter().filter(carries).collect()
    }

    fn is_name(&self, atom: usize) -> bool {
        matches!(self.algebra.variables[atom].atom, Atom::Name)
    }

    /// The sign of a polynomial without names, if that is certain.
    fn sign(&self, polynomial: &Polynomial) -> Option<States> {
        self.names(polynomial).is_empty().then(|| sign(&self.written(polynomial)))?
    }

    fn keeps_its_sign(&self, factor: &Polynomial, positive: &[Name]) -> bool {
        let is_positive = |(index, _): (usize, u32)| {
            let variable = &self.algebra.variables[index];
            variable.is_positive
                || matches!(variable.formula.node(), Node::Name(name) if positive.contains(name))
        };
        let is_plainly_positive = factor.terms().all(|(term, value)| {
            *value > RBig::ZERO && powers(term).all(|power| power.1 % 2 == 0 || is_positive(power))
        }) && factor
            .terms()
            .any(|(term, _)| powers(term).all(is_positive));
        is_plainly_positive || self.sign(factor).is_some_and(|sign| sign != States::ZERO)
    }

    /// Goes on from equations that are given by the factors that may vanish.
    fn with_products(mut self, mut products: Vec<Vec<Polynomial>>) -> Step {
        products.sort_by_key(Vec::len);
        let mut open = Vec::new();
        for factors in products {
            match &factors[..] {
                _ if factors.iter().any(|factor| self.equations.contains(factor)) => {}
                [only] => self.equations.push(only.clone()),
                _ => open.push(factors.iter().map(|part| self.written(part)).collect::<Vec<_>>()),
            }
        }
        self.case.equations = self.equations.iter().map(|part| self.written(part)).collect();
        self.case.primes = self.case.equations.clone();
        let Some(factors) = open.pop() else {
            return self.solving();
        };
        let product = |factors: Vec<Expr>| factors.into_iter().reduce(|a, b| a * b);
        let mut rest = self.case;
        rest.equations.extend(open.into_iter().filter_map(product));
        let case = |factor: Expr| {
            let mut case = rest.clone();
            case.equations.push(factor.clone());
            case.primes.push(factor.clone());
            rest.sides.push((factor, not_zero()));
            case
        };
        Step::Split(factors.into_iter().map(case).collect())
    }

    fn solving(self) -> Step {
        let pivots = (0..self.equations.len()).flat_map(|equation| {
            let this = &self;
            self.case.free.iter().filter_map(move |name| this.pivot(equation, name))
        });
        let best = pivots.min_by_key(|pivot| pivot.rank);
        if let Some(closed) = best.as_ref().filter(|pivot| pivot.rank.1 == Way::Closed) {
            return Step::Split(self.isolating(closed));
        }
        match ((0..self.equations.len()).find_map(|equation| self.quadratic(equation)), best) {
            (Some(cases), _) => Step::Split(cases),
            (_, Some(pivot)) if pivot.rank.1 == Way::Plain => Step::Split(self.isolating(&pivot)),
            (_, Some(pivot)) => Step::Risky(self.isolating(&pivot), Box::new(self.case)),
            (None, None) => Step::Stuck(Box::new(self)),
        }
    }

    fn pivot(&self, equation: usize, name: &Name) -> Option<Pivot> {
        let polynomial = &self.equations[equation];
        let [atom] = self.carriers(polynomial, name)[..] else { return None };
        let parts: [Polynomial; 2] = polynomial.coefficients(atom).try_into().ok()?;
        let [is_b_constant, is_a_constant] = parts.each_ref().map(|p| self.names(p).is_empty());
        let others = || self.equations.iter().filter(|other| *other != polynomial);
        let is_inside =
            others().flat_map(|other| self.carriers(other, name)).any(|atom| !self.is_name(atom));
        let way = match &self.algebra.variables[atom].atom {
            Atom::Name | Atom::Call(Func::Exp | Func::Ln, _) | Atom::Root(..)
                if is_a_constant && is_b_constant =>
            {
                Way::Closed
            }
            Atom::Name => match (is_a_constant, is_inside) {
                (true, false) => Way::Plain,
                (false, false) => Way::Quotient,
                (true, true) => Way::Inside,
                (false, true) => Way::QuotientInside,
            },
            Atom::Call(Func::Exp | Func::Ln, inside) | Atom::Root(inside, _) => {
                let [own] = self.carriers(&inside.top, name)[..] else { return None };
                let is_linear = self.is_name(own)
                    && inside.top.degree_in(own) == 1
                    && inside.bottom.keys().all(|part| self.carriers(part, name).is_empty());
                is_linear.then_some(Way::Inverse)?
            }
            _ => return None,
        };
        let is_pinned = way != Way::Closed && others().any(|other| self.names(other) == [name]);
        Some(Pivot { rank: (is_pinned, way, polynomial.terms().len()), equation, atom, parts })
    }

    /// Either a is not zero and T = -b/a, or a and b are both zero.
    fn isolating(&self, Pivot { equation, atom, parts, .. }: &Pivot) -> Vec<Case> {
        let [b, a] = parts.each_ref().map(|part| self.written(part));
        let value = self.written(&parts[0].scale(&RBig::NEG_ONE)) / &a;
        let variable = &self.algebra.variables[*atom];
        let undone = |inside, target: Expr| {
            self.case.replacing(*equation, [self.algebra.formula(inside) - target])
        };
        let regular = match (&variable.atom, variable.formula.node()) {
            (Atom::Call(Func::Exp, inside), _) => {
                let is_fraction =
                    value.constant().is_some_and(|it| 0.0 < it.float() && it.float() < 1.0);
                let logarithm = match is_fraction {
                    true => -(Expr::integer(1) / &value).call(Func::Ln),
                    false => value.call(Func::Ln),
                };
                undone(inside, logarithm).given(value, States::POSITIVE)
            }
            (Atom::Call(_, inside), _) => undone(inside, value.call(Func::Exp)),
            (Atom::Root(inside, degree), _) => {
                undone(inside, value.powi(degree.cast_signed())).given(value, States::NOT_NEGATIVE)
            }
            (_, Node::Name(name)) => self.case.replacing(*equation, []).with(name, value),
            _ => self.case.clone(),
        };
        if parts[1].as_constant().is_some() {
            return vec![regular];
        }
        vec![regular.given(a.clone(), not_zero()), self.case.replacing(*equation, [a, b])]
    }

    /// The roots of a quadratic in one atom, with constant coefficients.
    fn quadratic(&self, equation: usize) -> Option<Vec<Case>> {
        let polynomial = &self.equations[equation];
        let [atom] = self.carriers(polynomial, self.names(polynomial).first()?)[..] else {
            return None;
        };
        let parts: [Polynomial; 3] = polynomial.coefficients(atom).try_into().ok()?;
        if parts.iter().any(|part| !self.names(part).is_empty())
            || self.sign(&parts[2])? == States::ZERO
        {
            return None;
        }
        let [c, b, a] = parts.each_ref().map(|part| self.written(part));
        let discriminant = &b * &b - Expr::integer(4) * &a * c;
        let roots = match sign(&discriminant)? {
            States::NEGATIVE => Vec::new(),
            States::ZERO => vec![Expr::integer(0)],
            _ => vec![-discriminant.call(Func::Sqrt), discriminant.call(Func::Sqrt)],
        };
        let variable = &self.algebra.variables[atom].formula;
        let case = |root: Expr| {
            let value = (root - &b) / (Expr::integer(2) * &a);
            match variable.node() {
                Node::Name(name) => self.case.replacing(equation, []).with(name, value),
                _ => self.case.replacing(equation, [variable - value]),
            }
        };
        Some(roots.into_iter().map(case).collect())
    }

    /// A step of Euclid's algorithm on two equations that are polynomials in one name. Where the
    /// divisor's leading coefficient is not zero, the remainder can stand for the dividend.
    pub(super) fn dividing(&self, budget: &mut Budget) -> Option<Vec<Case>> {
        let count = self.equations.len();
        let pairs = (0..count).flat_map(|i| (0..count).map(move |j| (i, j)));
        let choices = pairs.filter(|(i, j)| i != j).flat_map(|(i, j)| {
            self.case.free.iter().enumerate().filter_map(move |(atom, name)| {
                let pair = [&self.equations[i], &self.equations[j]];
                let [high, low] = pair.map(|part| part.degree_in(atom));
                (high >= low && pair.iter().all(|part| self.carriers(part, name) == [atom]))
                    .then_some((low, high, atom, i, j))
            })
        });
        let (low, _, atom, dividend, divisor) = choices.min()?;
        let power = |count: u32| {
            let monomial = (0..=atom).map(|index| if index == atom { count as u8 } else { 0 });
            Polynomial::term(monomial.collect(), RBig::ONE)
        };
        let (mut rest, below) = (self.equations[dividend].clone(), &self.equations[divisor]);
        let lead = below.coefficients(atom).pop()?;
        while let Some(gap) = rest.degree_in(atom).checked_sub(low) {
            let quotient = budget.mul(&rest.coefficients(atom).pop()?, &power(gap)).ok()?;
            rest = budget.mul(&rest, &lead).ok()?.sub(&budget.mul(&quotient, below).ok()?);
        }
        let regular = self.case.replacing(dividend, [self.written(&rest)]);
        if lead.as_constant().is_some() {
            return Some(vec![regular]);
        }
        let tail = below.clone().sub(&budget.mul(&lead, &power(low)).ok()?);
        let [lead, tail] = [&lead, &tail].map(|part| self.written(part));
        Some(vec![
            regular.given(lead.clone(), not_zero()),
            self.case.replacing(divisor, [lead, tail]),
        ])
    }

    /// The case with its only equation replaced.
    pub(super) fn with_equation(&self, polynomial: &Polynomial) -> Case {
        self.case.replacing(0, [self.written(polynomial)])
    }
}

fn sign(constant: &Expr) -> Option<States> {
    let (here, formulas) = (Witness::new(Vec::new()), std::slice::from_ref(constant));
    let signs = [States::POSITIVE, States::NEGATIVE, States::ZERO];
    signs.into_iter().find(|&sign| here.passes(formulas, &Test::Is(0, sign)))
}
