//! What a printed Hamiltonian, adjoint equation or control law must equal.

use corrigenda_control::{Control, Problem};
use corrigenda_expr::{Condition, Expr, Func, Name, Node, Op, Relation};
use corrigenda_prove::multiplied_out;

/// The part of the maximum principle that a formula states.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Subject {
    Hamiltonian,
    /// The costate of this state at step `n`.
    Costate(usize),
    /// That costate at the last step.
    FinalCostate(usize),
    /// The Hamiltonian's derivative by this control.
    Gradient(usize),
    /// The optimal value of this control.
    Law(usize),
}

/// The ways in which the Hamiltonian is written. All lead to the same optimal control.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Convention {
    Usual,
    NegatedPayoff,
    NegatedCostates,
    Increments,
}

impl Convention {
    pub(crate) const ALL: [Self; 4] =
        [Self::Usual, Self::NegatedPayoff, Self::NegatedCostates, Self::Increments];

    pub(crate) fn form(self) -> &'static str {
        match self {
            Self::Usual => "H = payoff + costates·map",
            Self::NegatedPayoff => "H = -payoff + costates·map",
            Self::NegatedCostates => "H = payoff - costates·map",
            Self::Increments => "H = payoff + costates·(map - state)",
        }
    }
}

/// The derived conditions of one problem in one convention.
pub(crate) struct Derivation<'a> {
    pub(crate) problem: Problem,
    pub(crate) costates: &'a [Name],
    pub(crate) convention: Convention,
}

/// What has to be shown of a printed formula.
pub(crate) struct Requirement {
    pub(crate) hypothesis: Condition,
    pub(crate) conclusion: Condition,
    /// The printed and the derived formula, where the conclusion is that they are equal.
    pub(crate) sides: Option<[Expr; 2]>,
}

impl Derivation<'_> {
    /// The problem with the sign on its payoff that these costates are the shadow prices of.
    fn priced(&self) -> Problem {
        let mut problem = self.problem.clone();
        if self.flips_costates() {
            (problem.running, problem.terminal) = (-&problem.running, -&problem.terminal);
        }
        problem
    }

    fn flips_costates(&self) -> bool {
        matches!(self.convention, Convention::NegatedPayoff | Convention::NegatedCostates)
    }

    fn hamiltonian(&self) -> Expr {
        let mut priced = self.priced();
        if self.convention == Convention::Increments {
            let increments =
                priced.map.iter().zip(&priced.state).map(|(next, x)| next - Expr::name(x.clone()));
            priced.map = increments.collect();
        }
        let hamiltonian = priced.hamiltonian(self.costates);
        if self.convention == Convention::NegatedCostates { -hamiltonian } else { hamiltonian }
    }

    /// Each costate at step `n`.
    pub(crate) fn adjoint(&self) -> Vec<Expr> {
        let priced = self.priced();
        priced.conditions(&priced.hamiltonian(self.costates), self.costates).adjoint
    }

    /// The Hamiltonian's slope along control `j`, positive if raising the control does good.
    pub(crate) fn benefit(&self, j: usize) -> Expr {
        let slope =
            self.priced().hamiltonian(self.costates).derivative(&self.problem.controls[j].name);
        if (self.problem.goal.sign() < 0.0) == self.flips_costates() { slope } else { -slope }
    }

    pub(crate) fn requirement(&self, subject: Subject, printed: &Expr) -> Requirement {
        let derived = match subject {
            Subject::Hamiltonian => self.hamiltonian(),
            Subject::Costate(i) => self.adjoint().swap_remove(i),
            Subject::FinalCostate(i) => self.priced().terminal.derivative(&self.problem.state[i]),
            Subject::Gradient(j) => self.hamiltonian().derivative(&self.problem.controls[j].name),
            Subject::Law(j) => return self.law(j, printed),
        };
        equal(printed.clone(), derived, Condition::True)
    }

    fn law(&self, j: usize, printed: &Expr) -> Requirement {
        let control = &self.problem.controls[j];
        let benefit = self.benefit(j);
        let at =
            |formula: &Expr, value: &Expr| formula.bind(&[(control.name.clone(), value.clone())]);
        let curvature = benefit.derivative(&control.name);
        let is_quadratic = !curvature.is(0)
            && !curvature.mentions(&control.name)
            && is_smooth(&benefit, &control.name);
        if !is_quadratic {
            // With no formula to compare, the printed control must meet the first-order conditions.
            let law = cut(printed, control);
            let (value, hypothesis) = if printed.mentions(&control.name) {
                let own = Expr::name(control.name.clone());
                (own.clone(), Condition::Compare(own, Relation::Eq, law))
            } else {
                (law, Condition::True)
            };
            let slope =
                |relation| Condition::Compare(at(&benefit, &value), relation, Expr::integer(0));
            let rests = |bound: &Expr, relation| {
                Condition::all([
                    Condition::Compare(value.clone(), Relation::Eq, bound.clone()),
                    slope(relation),
                ])
            };
            let cases = vec![
                slope(Relation::Eq),
                rests(&control.lower, Relation::Lt),
                rests(&control.upper, Relation::Gt),
            ];
            return Requirement { hypothesis, conclusion: Condition::Or(cases), sides: None };
        }
        let vertex = (-at(&benefit, &Expr::integer(0)).simplified()) / multiplied_out(&curvature);
        let is_cut = matches!(printed.body().node(), Node::Binary(Op::Min | Op::Max, ..));
        let (derived, inside) = if is_cut {
            (cut(&vertex, control), Condition::True)
        } else {
            (vertex.clone(), between(&vertex, control))
        };
        // A law that has solved for the other controls as well holds only where they are stationary.
        let others = self.problem.controls.iter().enumerate().filter(|(k, _)| *k != j);
        let solved_for = others
            .filter(|(_, other)| benefit.mentions(&other.name) && !printed.mentions(&other.name));
        let stationary = solved_for.map(|(k, _)| {
            Condition::all([
                Condition::Compare(at(&self.benefit(k), &vertex), Relation::Eq, Expr::integer(0)),
                between(&vertex, control),
            ])
        });
        let hypothesis = Condition::all(stationary.chain([inside]));
        equal(at(printed, &derived), derived, hypothesis)
    }
}

fn equal(printed: Expr, derived: Expr, hypothesis: Condition) -> Requirement {
    let conclusion = Condition::Compare(printed.clone(), Relation::Eq, derived.clone());
    Requirement { hypothesis, conclusion, sides: Some([printed, derived]) }
}

/// Whether `name` stays out of every `sign`, whose derivative is zero but which is not constant.
fn is_smooth(formula: &Expr, name: &str) -> bool {
    formula.fold(|expr, operands: &[bool]| {
        let jumps = matches!(expr.node(), Node::Call(Func::Sign, inner) if inner.mentions(name));
        !jumps && operands.iter().all(|smooth| *smooth)
    })
}

fn cut(formula: &Expr, control: &Control) -> Expr {
    Expr::binary(Op::Min, &Expr::binary(Op::Max, formula, &control.lower), &control.upper)
}

/// That the formula lies strictly between the control's bounds.
fn between(formula: &Expr, control: &Control) -> Condition {
    let below = |a: &Expr, b: &Expr| Condition::Compare(a.clone(), Relation::Lt, b.clone());
    Condition::all([below(&control.lower, formula), below(formula, &control.upper)])
}
