//! The isolated values that meet a hypothesis.
//!
//! The equations are split into cases by their factors, and solved for names as far as closed forms go.
//! The zeros of what is left are enclosed, and each is then tested against the rest of the hypothesis.

mod boxes;
mod case;
mod hull;
mod singular;
mod sturm;

use corrigenda_expr::{Expr, Interval, Name, Node, Op};

use crate::algebra::{Budget, Univariate, multiplied_out};
use crate::goal::{Goal, States, Test};
use crate::system::{System, Zero};
use crate::witness::bind_all;
use crate::{Implication, Witness};
use boxes::{Boxes, Scope};
use case::{Case, Expanded, Step, not_zero};
use sturm::Roots;

/// The most alternatives of a hypothesis that have equations of their own.
const MAX_ALTERNATIVES: usize = 32;
/// The work of all boxes, in operations on intervals, which take about 30 ns each.
const WORK: usize = 12_000_000;
/// The work of a step of algebra, and of each symbol of its equations, in the same unit.
const STEP_WORK: usize = 10_000;
const SYMBOL_WORK: usize = 100;
/// The work of one search in boxes. Every way is tried briefly before any is tried at length.
const ROUNDS: [usize; 2] = [250_000, 2_500_000];
/// A region without enough equations is only searched for being empty, with this work.
const BRIEF: usize = 60_000;

/// Values at which a hypothesis certainly holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solutions {
    /// Distinct solutions, in the order of their values.
    pub found: Vec<Witness>,
    /// Whether it is certain that there are no others.
    pub is_complete: bool,
}

impl Implication {
    /// The isolated values of the free names that meet the hypothesis. Of a curve or a region of them
    /// none is given, and the list is not complete.
    pub fn solutions(&self) -> Solutions {
        let bare = Self { conclusion: Default::default(), needed: Vec::new(), ..self.clone() };
        solve(&bare.tests().goal(&[]), Budget(WORK))
    }
}

/// The solutions of a goal that has names, and at least as many equations.
pub(crate) fn isolated(goal: &Goal) -> Option<Solutions> {
    let equations = goal.test.leaves(false).iter().filter(|leaf| leaf.1 == States::ZERO).count();
    (1..=equations).contains(&goal.frame.free.len()).then(|| solve(goal, Budget(WORK)))
}

/// The isolated values that meet the goal.
pub(crate) fn solve(goal: &Goal, budget: Budget) -> Solutions {
    let mut solutions = Solutions { found: Vec::new(), is_complete: true };
    let Some(alternatives) = alternatives(&goal.test) else {
        return Solutions { is_complete: false, ..solutions };
    };
    let budget = Budget(budget.0 / alternatives.len().clamp(1, 4));
    for test in alternatives {
        let goal = Goal { frame: goal.frame, test };
        let mut solver =
            Solver { goal: &goal, budget, share: 0, was_cut_short: false, found: Vec::new() };
        solutions.is_complete &= solver.all();
        let earlier = solutions.found.len();
        for witness in solver.found {
            // Alternatives may overlap.
            let same = |known: &Witness| are_same(known, &witness, &goal);
            match solutions.found[..earlier].iter().map(same).find(|same| *same != Some(false)) {
                Some(same) => solutions.is_complete &= same.is_some(),
                None => solutions.found.push(witness),
            }
        }
    }
    let place = |witness: &Witness| -> Vec<f64> {
        witness.values().iter().map(|(_, value)| value.value()).collect()
    };
    let mut found: Vec<_> = solutions.found.into_iter().map(|at| (place(&at), at)).collect();
    found.sort_by(|(a, _), (b, _)| {
        let mut orders = a.iter().zip(b).map(|(a, b)| a.total_cmp(b));
        orders.find(|order| order.is_ne()).unwrap_or(std::cmp::Ordering::Equal)
    });
    Solutions { found: found.into_iter().map(|(_, at)| at).collect(), ..solutions }
}

/// `None` if the enclosures cannot tell.
fn are_same(a: &Witness, b: &Witness, goal: &Goal) -> Option<bool> {
    let names = || goal.frame.free.iter().map(|name| Expr::name(name.clone()));
    let is_apart = |name: Expr| {
        let ranges = a.value(&name).bounds().zip(b.value(&name).bounds());
        ranges.is_some_and(|(a, b)| a.1 < b.0 || b.1 < a.0)
    };
    let is_equal = |name: Expr| {
        let difference = &name - name.bind(b.exact_values());
        b.system().is_none() && a.passes(&[difference], &Test::Is(0, States::ZERO))
    };
    if names().any(is_apart) { Some(false) } else { names().all(is_equal).then_some(true) }
}

/// Tests of which one passes exactly if `test` does, with no equation left under an `or`.
fn alternatives(test: &Test) -> Option<Vec<Test>> {
    let has_equation = test.leaves(false).iter().any(|leaf| leaf.1 == States::ZERO);
    let all = match test {
        Test::Any(parts) if has_equation => {
            parts.iter().map(alternatives).collect::<Option<Vec<_>>>()?.concat()
        }
        Test::All(parts) if has_equation => {
            parts.iter().try_fold(vec![Test::All(Vec::new())], |all, part| {
                let own = alternatives(part)?;
                let both = |a: &Test| -> Vec<Test> {
                    own.iter().map(|b| Test::All(vec![a.clone(), b.clone()])).collect()
                };
                (all.len() * own.len() <= MAX_ALTERNATIVES)
                    .then(|| all.iter().flat_map(both).collect())
            })?
        }
        _ => vec![test.clone()],
    };
    (all.len() <= MAX_ALTERNATIVES).then_some(all)
}

struct Solver<'a> {
    goal: &'a Goal<'a>,
    budget: Budget,
    /// The work of one search in boxes, and whether one has run out of it.
    share: usize,
    was_cut_short: bool,
    found: Vec<Witness>,
}

/// Each method that searches returns whether it has missed nothing.
impl Solver<'_> {
    fn all(&mut self) -> bool {
        let Goal { frame, test } = self.goal;
        let required = test.leaves(true).into_iter();
        let (equations, mut sides): (Vec<_>, Vec<_>) = required
            .filter(|(_, states)| !states.includes(States::UNDEFINED))
            .map(|(index, states)| (frame.formulas[index].clone(), states))
            .partition(|(_, states)| *states == States::ZERO);
        let equations: Vec<Expr> = equations.into_iter().map(|(formula, _)| formula).collect();
        for hazard in equations.iter().flat_map(Expr::hazards) {
            if let Node::Binary(Op::Div, _, divisor) = hazard.node() {
                sides.push((divisor.clone(), not_zero()));
            }
        }
        let bounds: Vec<_> = frame.free.iter().map(|name| self.goal.affine_bounds(name)).collect();
        if bounds.iter().any(|bounds| bounds.is_empty()) {
            return true;
        }
        let positive = frame.free.iter().zip(&bounds).filter(|(_, bounds)| bounds.is_positive());
        let positive: Vec<Name> = positive.map(|(name, _)| name.clone()).collect();
        let (case, [first, second]) = (Case::new(frame.free.clone(), equations, sides), ROUNDS);
        self.share = first;
        self.either(
            |this| this.case(&case, &positive),
            |this| {
                this.share = second;
                this.was_cut_short && this.case(&case, &positive)
            },
        )
    }

    /// Two ways to the same solutions. If neither is complete, the one that finds more counts.
    fn either(
        &mut self,
        first: impl FnOnce(&mut Self) -> bool,
        second: impl FnOnce(&mut Self) -> bool,
    ) -> bool {
        let start = self.found.len();
        if first(self) {
            return true;
        }
        let earlier = self.found.split_off(start);
        let is_complete = second(self);
        if !is_complete && self.found.len() - start <= earlier.len() {
            self.found.truncate(start);
            self.found.extend(earlier);
        }
        is_complete
    }

    fn each(&mut self, cases: Vec<Case>, positive: &[Name]) -> bool {
        cases.iter().filter(|case| !self.case(case, positive)).count() == 0
    }

    fn case(&mut self, case: &Case, positive: &[Name]) -> bool {
        if case.free.is_empty() {
            return self.test(case, &[], Zero::default());
        }
        let size = case.equations.iter().fold(0, |sum, part| part.size().saturating_add(sum));
        let work = STEP_WORK + SYMBOL_WORK * size.min(STEP_WORK as u64) as usize;
        if self.budget.spend(work).is_err() {
            return false;
        }
        match case.step(positive) {
            Ok(Step::Split(cases)) => self.each(cases, positive),
            Ok(Step::Risky(cases, whole)) => {
                self.either(|this| this.each(cases, positive), |this| this.in_boxes(&whole))
            }
            Ok(Step::Stuck(expanded)) => self.without_closed_form(&expanded, positive),
            Err(_) => self.in_boxes(case),
        }
    }

    fn without_closed_form(&mut self, expanded: &Expanded, positive: &[Name]) -> bool {
        let Expanded { case, equations, .. } = expanded;
        if let ([_], [only]) = (&case.free[..], &equations[..])
            && only.variables().into_iter().eq([0])
        {
            match sturm::roots(only, 0) {
                Ok(Roots::Repeated(once)) => {
                    return self.case(&expanded.with_equation(&once), positive);
                }
                Ok(Roots::Simple(count)) => {
                    let parts = only.coefficients(0).into_iter();
                    let roots = Univariate::new(parts.map(|c| c.as_constant().into_iter()), false);
                    let near = |start| System::near(&case.free, &case.equations, vec![start]);
                    let zeros: Vec<_> =
                        roots.roots().into_iter().filter_map(|root| near(root.value)).collect();
                    if zeros.len() == count && zeros.windows(2).all(|z| z[0].is_apart_from(&z[1])) {
                        let zeros = zeros.into_iter().map(System::simplest).collect();
                        return self.test_each(case, &case.equations, zeros);
                    }
                }
                Err(_) => {}
            }
        }
        // Boxes are cheap where they succeed. Division also reaches multiple and shared zeros.
        let divided = |this: &mut Self| {
            expanded
                .dividing(&mut Budget::SMALL.clone())
                .is_some_and(|cases| this.each(cases, positive))
        };
        self.either(|this| this.in_boxes(case), divided)
    }

    /// The formulas and the test of a case, of which `solved` are equations that hold where defined.
    fn demands(&self, case: &Case, solved: &[Expr]) -> (Vec<Expr>, Test) {
        let Goal { frame, test } = self.goal;
        let mut formulas = bind_all(&frame.formulas, &case.solved);
        let mut parts = vec![without_equations(test)];
        let state = |formula| if solved.contains(formula) { States::DEFINED } else { States::ZERO };
        let equations = case.equations.iter().map(|formula| (formula.clone(), state(formula)));
        let values = case.solved.iter().map(|(_, value)| (value.clone(), States::DEFINED));
        for (formula, states) in case.sides.iter().cloned().chain(equations).chain(values) {
            parts.push(Test::Is(formulas.len(), states));
            formulas.push(formula);
        }
        (formulas, Test::All(parts))
    }

    fn in_boxes(&mut self, case: &Case) -> bool {
        let (formulas, test) = self.demands(case, &[]);
        // A hull says nothing of the places where a formula is undefined.
        if test.leaves(false).iter().any(|leaf| leaf.1.includes(States::UNDEFINED)) {
            return false;
        }
        let side = |name| boxes::side(&self.goal.affine_bounds(name));
        let region: Vec<Interval> = case.free.iter().map(side).collect();
        if !region.iter().all(|side| side.is_defined()) {
            return false;
        }
        let scope = Scope { names: &case.free, region, formulas, test };
        let square = independent(&case.equations, &case.free);
        let is_square = square.len() == case.free.len();
        let share = self.budget.0.min(if is_square { self.share } else { BRIEF });
        let mut budget = Budget(share);
        let (zeros, is_complete) = Boxes::new(&scope, &square).zeros(&mut budget);
        self.budget.0 -= share - budget.0;
        self.was_cut_short |= is_square && budget.0 == 0;
        self.test_each(case, &square, zeros) && is_complete
    }

    fn test_each(&mut self, case: &Case, solved: &[Expr], zeros: Vec<Zero>) -> bool {
        zeros.into_iter().map(|zero| self.test(case, solved, zero)).filter(|is| !is).count() == 0
    }

    /// Keeps a zero of the equations `solved` if it meets the goal. Returns whether that was settled.
    fn test(&mut self, case: &Case, solved: &[Expr], Zero { closed, rest }: Zero) -> bool {
        let frame = self.goal.frame;
        let (formulas, test) = self.demands(case, solved);
        let own = |name: &Name| (name.clone(), Expr::name(name.clone()).bind(&closed));
        let here = Witness::at_system(case.free.iter().map(own).collect(), rest.clone());
        if !here.passes(&formulas, &test) {
            return here.passes(&formulas, &test.complement());
        }
        let value = |name: &Name| {
            let value = Expr::name(name.clone()).bind(&case.solved).bind(&closed);
            (name.clone(), if value.names().is_empty() { tidied(value) } else { value })
        };
        let free: Vec<_> = frame.free.iter().map(value).collect();
        let fixed = frame.fixed.iter().map(|(name, value)| (name.clone(), value.bind(&free)));
        let equations =
            self.goal.test.leaves(true).into_iter().filter(|leaf| leaf.1 == States::ZERO);
        let zeros = equations.map(|(index, _)| frame.formulas[index].bind(&free)).collect();
        let witness = Witness::at_system(fixed.chain(free.clone()).collect(), rest).knowing(zeros);
        if let Some(counter) = frame.counters.iter().find(|name| !witness.counts(name)) {
            let value = witness.value(&Expr::name(counter.clone()));
            let range = value.to_interval();
            return value.rational().is_some() || range.lo().ceil() > range.hi();
        }
        self.found.push(witness);
        true
    }
}

/// The test that asks of its equations only that they are defined.
fn without_equations(test: &Test) -> Test {
    match test {
        Test::Is(index, States::ZERO) => Test::Is(*index, States::DEFINED),
        Test::All(parts) => Test::All(parts.iter().map(without_equations).collect()),
        Test::Any(parts) if parts.len() == 1 => without_equations(&parts[0]),
        _ => test.clone(),
    }
}

/// At most as many equations as names, the smallest first, and never more in some names than those are.
fn independent(equations: &[Expr], names: &[Name]) -> Vec<Expr> {
    let mut sorted = equations.to_vec();
    sorted.sort_by_key(Expr::size);
    let mut chosen: Vec<Expr> = Vec::new();
    for equation in sorted {
        let own = equation.names();
        let within = chosen.iter().filter(|other| other.names().is_subset(&own)).count();
        if within < own.len() && chosen.len() < names.len() {
            chosen.push(equation);
        }
    }
    chosen
}

/// The shortest form of a constant that is defined.
fn tidied(constant: Expr) -> Expr {
    let forms = [Some(multiplied_out(&constant)), crate::factored(&constant)];
    let forms = forms.into_iter().flatten().chain([constant.simplified()]);
    forms.min_by_key(|form| form.to_string().len()).unwrap_or(constant)
}
