//! What a printed Hamiltonian, adjoint equation or control law must equal.

use corrigenda_control::{Control, Discount, Problem};
use corrigenda_expr::{Condition, Expr, Func, Name, Node, Op, Relation};
use corrigenda_prove::multiplied_out;

use super::convention::{Convention, Signs, Valuation};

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

/// The derived conditions of one problem in one convention.
#[derive(Clone)]
pub(crate) struct Derivation<'a> {
    pub(crate) problem: Problem,
    pub(crate) costates: &'a [Name],
    pub(crate) convention: Convention,
    pub(crate) discount: Option<Discount>,
    /// Whether the Hamiltonian keeps the discount as a factor, though its costates are current values.
    pub(crate) is_discounted: bool,
}

/// What has to be shown of a printed formula.
pub(crate) struct Requirement {
    pub(crate) hypothesis: Condition,
    pub(crate) conclusion: Condition,
    /// The printed and the derived formula, where the conclusion is that they are equal.
    pub(crate) sides: Option<[Expr; 2]>,
}

/// The bounds at which a control law is taken to be cut off. At the others it claims nothing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cut {
    Both,
    Lower,
    Upper,
    Neither,
}

impl Derivation<'_> {
    /// The problem with the payoff that these costates are the shadow prices of.
    fn priced(&self) -> Problem {
        let mut problem = self.problem.clone();
        if let Some(discount) = &self.discount {
            problem.running = discount.undiscounted.clone();
        }
        if self.convention.flips_costates() {
            (problem.running, problem.terminal) = (-&problem.running, -&problem.terminal);
        }
        let weight = self.convention.weight(self.discount.as_ref());
        if self.convention.signs == Signs::Increments {
            let increments = problem.map.iter().zip(&problem.state);
            problem.map = increments.map(|(next, x)| next - Expr::name(x.clone())).collect();
        }
        problem.map = problem.map.iter().map(|next| &weight * next).collect();
        problem
    }

    fn hamiltonian(&self) -> Expr {
        let mut hamiltonian = self.priced().hamiltonian(self.costates);
        if let Some(discount) = self.discount.as_ref().filter(|_| self.is_discounted) {
            hamiltonian = &discount.factor * hamiltonian;
        }
        if self.convention.signs == Signs::NegatedCostates { -hamiltonian } else { hamiltonian }
    }

    /// The factor that takes the money of step `n` to that in which its costates are counted.
    fn lag(&self) -> Expr {
        match (self.convention.valuation, &self.discount) {
            (Valuation::Lagged(_), Some(discount)) => discount.ratio.clone(),
            _ => Expr::integer(1),
        }
    }

    /// Each costate at step `n`.
    pub(crate) fn adjoint(&self) -> Vec<Expr> {
        let mut plain = self.clone();
        if plain.convention.signs == Signs::Increments {
            plain.convention.signs = Signs::Usual;
        }
        let hamiltonian = plain.priced().hamiltonian(self.costates);
        self.problem.state.iter().map(|x| self.lag() * hamiltonian.derivative(x)).collect()
    }

    /// A costate at the last step, which is `n` here.
    fn final_costate(&self, i: usize) -> Expr {
        let slope = self.priced().terminal.derivative(&self.problem.state[i]);
        self.discount.iter().fold(slope, |slope, discount| self.lag() * slope / &discount.factor)
    }

    /// The usual costates of step `n + 1` over those of this convention.
    pub(crate) fn unit(&self) -> Expr {
        let weight = self.convention.weight(self.discount.as_ref());
        let unit = self.discount.iter().fold(weight, |weight, discount| weight * &discount.factor);
        if self.convention.flips_costates() { -unit } else { unit }
    }

    /// The Hamiltonian, signed so that more is better.
    fn merit(&self) -> Expr {
        self.signed(self.priced().hamiltonian(self.costates))
    }

    fn signed(&self, formula: Expr) -> Expr {
        let is_kept = (self.problem.goal.sign() < 0.0) == self.convention.flips_costates();
        if is_kept { formula } else { -formula }
    }

    /// The Hamiltonian's slope along control `j`, positive if raising the control does good.
    fn benefit(&self, j: usize) -> Expr {
        let name = &self.problem.controls[j].name;
        self.signed(self.priced().hamiltonian(self.costates).derivative(name))
    }

    /// The formula that is derived for anything but a law.
    pub(crate) fn derived(&self, subject: Subject) -> Option<Expr> {
        Some(match subject {
            Subject::Hamiltonian => self.hamiltonian(),
            Subject::Costate(i) => self.adjoint().swap_remove(i),
            Subject::FinalCostate(i) => self.final_costate(i),
            Subject::Gradient(j) => self.hamiltonian().derivative(&self.problem.controls[j].name),
            Subject::Law(_) => return None,
        })
    }

    /// The ways to take a law, the strictest first. One with no kink but the problem's own is not cut off,
    /// unless it is a bound itself.
    pub(crate) fn cuts(&self, j: usize, printed: &Expr) -> &'static [Cut] {
        let is_cut = !self.is_bare(printed);
        let Control { lower, upper, .. } = &self.problem.controls[j];
        let is_bound = [lower, upper].iter().any(|it| it.simplified() == printed.simplified());
        match (is_cut, self.vertex(j).is_some()) {
            _ if is_bound => &[Cut::Both],
            (true, true) => &[Cut::Both, Cut::Lower, Cut::Upper],
            (false, _) if !self.curvature(j).is(0) => &[Cut::Neither],
            _ => &[Cut::Both],
        }
    }

    /// Whether a law has no `min`, `max` or `abs` but the problem's own.
    pub(crate) fn is_bare(&self, printed: &Expr) -> bool {
        let own =
            kinks(&[&self.problem.map[..], std::slice::from_ref(&self.problem.running)].concat());
        kinks(std::slice::from_ref(printed)).iter().all(|kink| own.contains(kink))
    }

    fn curvature(&self, j: usize) -> Expr {
        self.benefit(j).derivative(&self.problem.controls[j].name)
    }

    /// Where a Hamiltonian that is quadratic in the control is stationary.
    fn vertex(&self, j: usize) -> Option<Expr> {
        let (name, benefit, curvature) =
            (&self.problem.controls[j].name, self.benefit(j), self.curvature(j));
        let is_quadratic =
            !curvature.is(0) && !curvature.mentions(name) && is_smooth(&benefit, name);
        is_quadratic.then(|| {
            (-self.at(j, &benefit, &Expr::integer(0)).simplified()) / multiplied_out(&curvature)
        })
    }

    fn at(&self, j: usize, formula: &Expr, value: &Expr) -> Expr {
        formula.bind(&[(self.problem.controls[j].name.clone(), value.clone())])
    }

    /// The other controls on which the best value of control `j` depends, though the law is free of them.
    pub(crate) fn solved_for(&self, j: usize, printed: &Expr) -> Vec<usize> {
        let benefit = self.benefit(j);
        let is_solved = |name| benefit.mentions(name) && !printed.mentions(name);
        let controls = &self.problem.controls;
        (0..controls.len()).filter(|&k| k != j && is_solved(&controls[k].name)).collect()
    }

    /// Formulas none of which is negative if the first-order conditions give the best control: the
    /// coefficients of the Hessian's characteristic polynomial. `None` if the Hamiltonian has a kink.
    pub(crate) fn concavity(&self, j: usize, printed: &Expr) -> Option<Vec<Expr>> {
        let group = [vec![j], self.solved_for(j, printed)].concat();
        let benefits: Vec<Expr> = group.iter().map(|&k| self.benefit(k)).collect();
        let names: Vec<Name> =
            group.iter().map(|&k| self.problem.controls[k].name.clone()).collect();
        let is_smooth = benefits.iter().all(|slope| names.iter().all(|u| is_smooth(slope, u)));
        let hessian = corrigenda_expr::jacobian(&benefits, &names);
        is_smooth.then(|| corrigenda_expr::characteristic(&hessian)[..group.len()].to_vec())
    }

    /// That a law meets the first-order conditions.
    pub(crate) fn law(&self, j: usize, printed: &Expr, cut: Cut) -> Requirement {
        let control = &self.problem.controls[j];
        let own = Expr::name(control.name.clone());
        let is_zero = |slope: Expr| Condition::Compare(slope, Relation::Eq, Expr::integer(0));
        let Some(vertex) = self.vertex(j) else {
            let is_own = Condition::Compare(printed.clone(), Relation::Eq, own.clone());
            let (hypothesis, conclusion) = match cut {
                Cut::Neither => {
                    (Condition::all([between(&own, control), is_zero(self.benefit(j))]), is_own)
                }
                _ if printed.mentions(&control.name) => (is_own, self.is_stationary(j, &own)),
                _ => (Condition::True, self.is_stationary(j, printed)),
            };
            let others = self.solved_for(j, printed).into_iter().filter(|_| cut == Cut::Neither);
            let hypothesis = Condition::all(
                [hypothesis].into_iter().chain(others.map(|k| is_zero(self.benefit(k)))),
            );
            return Requirement { hypothesis, conclusion, sides: None };
        };
        let raised = Expr::binary(Op::Max, &vertex, &control.lower);
        let (derived, inside) = match cut {
            Cut::Both => (Expr::binary(Op::Min, &raised, &control.upper), Condition::True),
            Cut::Lower => (raised, Condition::True),
            Cut::Upper => (Expr::binary(Op::Min, &vertex, &control.upper), Condition::True),
            Cut::Neither => (vertex.clone(), between(&vertex, control)),
        };
        // A law that has solved for the other controls as well holds only where they are stationary.
        let stationary = self.solved_for(j, printed).into_iter().map(|k| {
            Condition::all([
                is_zero(self.at(j, &self.benefit(k), &vertex)),
                between(&vertex, control),
            ])
        });
        let hypothesis = Condition::all(stationary.chain([inside]));
        Requirement { hypothesis, ..Requirement::equal(self.at(j, printed, &derived), derived) }
    }

    /// That `value` is within the bounds, and the Hamiltonian's slope there is zero or points out of them.
    fn is_stationary(&self, j: usize, value: &Expr) -> Condition {
        let (control, slope) = (&self.problem.controls[j], self.at(j, &self.benefit(j), value));
        let sloped = |relation| Condition::Compare(slope.clone(), relation, Expr::integer(0));
        let rests = |bound: &Expr, relation| {
            let is_there = Condition::Compare(value.clone(), Relation::Eq, bound.clone());
            Condition::all([is_there, sloped(relation)])
        };
        Condition::Or(vec![
            Condition::all([within(value, control), sloped(Relation::Eq)]),
            rests(&control.lower, Relation::Lt),
            rests(&control.upper, Relation::Gt),
        ])
    }

    /// That a law is stationary, and no worse than any other value of its control. One point that
    /// fails this refutes it, whatever the shape of the Hamiltonian.
    pub(crate) fn is_best(&self, j: usize, printed: &Expr) -> Requirement {
        let merit = self.merit();
        let is_no_worse = Condition::Compare(self.at(j, &merit, printed), Relation::Ge, merit);
        let conclusion = Condition::all([self.is_stationary(j, printed), is_no_worse]);
        Requirement { hypothesis: Condition::True, conclusion, sides: None }
    }
}

impl Requirement {
    pub(crate) fn equal(printed: Expr, derived: Expr) -> Self {
        let conclusion = Condition::Compare(printed.clone(), Relation::Eq, derived.clone());
        Self { hypothesis: Condition::True, conclusion, sides: Some([printed, derived]) }
    }
}

/// Every `min`, `max` and `abs` in the formulas.
fn kinks(formulas: &[Expr]) -> Vec<Expr> {
    let mut kinks = Vec::new();
    Expr::fold_all(formulas, |expr, _| {
        if matches!(expr.node(), Node::Binary(Op::Min | Op::Max, ..) | Node::Call(Func::Abs, _)) {
            kinks.push(expr.clone());
        }
    });
    kinks
}

/// Whether `name` stays out of every `sign`, whose derivative is zero but which is not constant.
fn is_smooth(formula: &Expr, name: &str) -> bool {
    formula.fold(|expr, operands: &[bool]| {
        let jumps = matches!(expr.node(), Node::Call(Func::Sign, inner) if inner.mentions(name));
        !jumps && operands.iter().all(|smooth| *smooth)
    })
}

fn ordered(formula: &Expr, control: &Control, relation: Relation) -> Condition {
    let pair = |a: &Expr, b: &Expr| Condition::Compare(a.clone(), relation, b.clone());
    Condition::all([pair(&control.lower, formula), pair(formula, &control.upper)])
}

/// That the formula lies strictly between the control's bounds.
fn between(formula: &Expr, control: &Control) -> Condition {
    ordered(formula, control, Relation::Lt)
}

/// That it lies between them or on one.
pub(crate) fn within(formula: &Expr, control: &Control) -> Condition {
    ordered(formula, control, Relation::Le)
}
