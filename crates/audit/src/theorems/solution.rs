//! A closed form of the orbit, proved by induction on the step.
//!
//! Let the map F look back d steps, and let the claim begin at step s. The orbit equals X at every
//! step from s on if and only if it does at the steps s to s + d, and
//! X(n + 1) = F(X(n), …, X(n - d), n) for every whole n ≥ s + d. That is one theorem about a whole
//! number, and values at which it fails refute the closed form.

use std::sync::Arc;

use corrigenda_expr::{Condition, Expr, Name, Node, Op, Relation};
use corrigenda_paper::{Bindings, Kind, List, Map, Model, Resolver, Start, Text};
use corrigenda_prove::Witness;
use schemars::JsonSchema;
use serde::Deserialize;

use super::theorem::{self, Premise, Theorem};
use super::verdict::Conclusion;
use crate::assumptions::Assumptions;
use crate::check::{Check, Context};
use crate::digits::shown_exact;
use crate::gate::Judgement;
use crate::gate::logic::Standing;
use crate::gate::statement::Direction;
use crate::prose::prose;
use crate::{Prose, Strength};

/// The latest step at which a closed form may begin. The orbit is written out up to there.
const MAX_FIRST: usize = 8;
/// How many steps past the start of the induction are searched for a plain counterexample.
const EARLY_STEPS: usize = 3;
/// An orbit with more symbols than this, written out, is not searched.
const MAX_EARLY_SIZE: u64 = 5000;

/// The orbit has a closed form in the step `n`.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Solution")]
pub(crate) struct Source {
    /// The value of each state variable at the step `n`.
    is: Map<Text>,
    /// The start, at n = 0. If it is left out, the closed form gives it.
    from: Option<Start>,
    /// Further names, such as those of the start.
    #[serde(default)]
    names: List<Text>,
    /// A condition on the names. A part like `n >= 1` leaves out the first steps.
    r#if: Option<Text>,
    /// Values of names.
    #[serde(default)]
    with: Map<Text>,
}

#[derive(Clone)]
pub(crate) struct Solution {
    model: Arc<Model>,
    step: Name,
    /// One for each written state variable.
    forms: Vec<Expr>,
    from: Option<Vec<Expr>>,
    /// Without its bounds on the step.
    premise: Premise,
    /// The first step that is claimed.
    first: usize,
    /// The step of the latest start.
    origin: usize,
}

impl Kind for Solution {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let model = resolver.model()?;
        let (mut names, declared) = theorem::names(Some(&model), &source.names, resolver)?;
        let Some(step) = model.step().filter(|step| !declared.contains(step)) else {
            return resolver.fail(
                resolver.here(),
                "a solution is a formula in the step `n`, so `n` cannot be declared",
            );
        };
        let forms = resolver.state_formulas(&model, &source.is, &mut names);
        let from = source.from.as_ref().map(|from| resolver.state_vector(&model, from, &mut names));
        let premise =
            Premise::resolve([&source.r#if, &None, &None], &source.with, &mut names, resolver);
        let (forms, mut premise) = (forms?, premise?);
        let from = from.map_or(Some(None), |from| from.map(Some))?;

        let state_in = |formula: &Expr| model.state.iter().find(|name| formula.mentions(name));
        let moves = |formula: &Expr| state_in(formula).is_some() || formula.mentions(&step);
        if let Some(name) = forms.iter().find_map(state_in) {
            let message = format!(
                "a closed form cannot use the state `{name}`: name the start under `names`, and give it in `from`"
            );
            return resolver.fail(source.is.span(), message);
        } else if let Some(text) = source.from.as_ref().filter(|_| from.iter().flatten().any(moves))
        {
            return resolver
                .fail(text.span(), "a start cannot use the state or `n`: name it under `names`");
        } else if premise
            .with
            .iter()
            .any(|(name, value)| moves(&Expr::name(name.clone())) || moves(value))
        {
            return resolver.fail(
                source.with.span(),
                "`with` cannot use the state or `n` here: give the start in `from`",
            );
        } else if names.points().iter().any(|point| point.implicit.is_some()) {
            return resolver
                .fail(source.is.span(), "a closed form can only use points that have `at`");
        }
        let (timed, timeless): (Vec<_>, Vec<_>) = premise
            .condition
            .into_conjuncts()
            .into_iter()
            .partition(|it| it.names().contains(&step));
        let Some(first) =
            timed.iter().try_fold(0, |first, bound| Some(first_step(bound)?.max(first)))
        else {
            let message = format!(
                "`if` can only bound `n` from below, as in `n >= 1`; the limit is {MAX_FIRST}"
            );
            return resolver
                .fail(source.r#if.as_ref().map(Text::span).unwrap_or_default(), message);
        };
        premise.condition = Condition::all(timeless.into_iter().chain([names.existence()]));
        let origin = if from.is_some() { 0 } else { first + model.longest_lag() };
        let solution = Self { model: model.clone(), step, forms, from, premise, first, origin };
        let written_out = solution.orbit().nth(first + model.longest_lag() - origin)?;
        match written_out.iter().find_map(|value| value.excess(0)) {
            Some(excess) => resolver.fail(source.is.span(), excess),
            None => Some(solution),
        }
    }
}

/// The least step that meets a bound like `n >= 1`.
fn first_step(bound: &Condition) -> Option<usize> {
    let (step, least, is_strict) = match bound {
        Condition::Compare(step, relation @ (Relation::Ge | Relation::Gt), least)
        | Condition::Compare(least, relation @ (Relation::Le | Relation::Lt), step) => {
            (step, least, matches!(relation, Relation::Gt | Relation::Lt))
        }
        _ => return None,
    };
    let first = least.constant()?.integer()?.saturating_add(is_strict.into()).max(0) as usize;
    (matches!(step.node(), Node::Name(_)) && first <= MAX_FIRST).then_some(first)
}

fn whole(count: usize) -> Expr {
    Expr::integer(count as i64)
}

/// The formula at `step + count`, with b^(c(n + k) + e) written as b^(cn + e)·b^(ck), so that all
/// steps share their powers. Where the product is defined, the power is too and has its value.
fn later(formula: &Expr, step: &Name, count: usize) -> Expr {
    formula.fold(|part, operands: &[Expr]| match part.node() {
        _ if count == 0 => part.clone(),
        Node::Name(name) if name == step => part + whole(count),
        Node::Binary(Op::Pow, base, exponent)
            if !base.mentions(step)
                && let Some(rate) = exponent.derivative(step).constant().map(Expr::from)
                && is_linear(exponent, step) =>
        {
            part * Expr::binary(Op::Pow, base, &(rate * whole(count)))
        }
        _ => part.with_operands(operands),
    })
}

/// Whether the step occurs only in sums and products, so that a constant slope means a straight line.
fn is_linear(formula: &Expr, step: &str) -> bool {
    formula.fold(|part, operands: &[bool]| match part.node() {
        Node::Name(_) | Node::Neg(_) | Node::Binary(Op::Add | Op::Sub | Op::Mul | Op::Div, ..) => {
            !operands.contains(&false)
        }
        _ => !part.mentions(step),
    })
}

/// Equations between the orbit, on the left, and the closed form.
struct Equations(Vec<[Expr; 2]>);

impl Solution {
    fn at_step(&self, formula: &Expr, step: usize) -> Expr {
        formula.expanded().bind(&[(self.step.clone(), whole(step))])
    }

    /// The state whose written variable `of` has the value `value(of, k)` k steps ago.
    fn state(&self, value: impl Fn(usize, usize) -> Expr) -> Vec<Expr> {
        let lags = (0..self.model.state.len()).map(|position| self.model.lag(position));
        lags.map(|lag| value(lag.of, lag.steps)).collect()
    }

    fn start(&self) -> Vec<Expr> {
        let own = || self.state(|of, back| self.at_step(&self.forms[of], self.origin - back));
        self.from.clone().unwrap_or_else(own)
    }

    fn placed(&self, state: &[Expr], step: Expr) -> Bindings {
        let state = self.model.state.iter().cloned().zip(state.iter().cloned());
        state.chain([(self.step.clone(), step)]).collect()
    }

    fn image(&self, state: &[Expr], step: Expr) -> Vec<Expr> {
        let now = self.placed(state, step);
        self.model.map.iter().map(|formula| formula.expanded().bind(&now)).collect()
    }

    /// The states from the step `origin` on.
    fn orbit(&self) -> impl Iterator<Item = Vec<Expr>> {
        let next =
            |(step, state): &(usize, Vec<Expr>)| Some((step + 1, self.image(state, whole(*step))));
        std::iter::successors(Some((self.origin, self.start())), next).map(|(_, state)| state)
    }

    /// That the orbit has the closed form at one step. Before `origin` its values are the older starts.
    fn at(&self, step: usize) -> Vec<[Expr; 2]> {
        let state = self.orbit().nth(step.saturating_sub(self.origin)).unwrap_or_default();
        let equation = |(position, value): (usize, Expr)| {
            let lag = self.model.lag(position);
            (lag.steps == self.origin.saturating_sub(step)).then(|| {
                let label = format!("{}({step})", self.model.state[lag.of]);
                [value.named(label), self.at_step(&self.forms[lag.of], step)]
            })
        };
        state.into_iter().enumerate().filter_map(equation).collect()
    }

    /// The first steps, and the step from each to the next.
    fn induction(&self) -> Equations {
        let last = self.first + self.model.longest_lag();
        let form = |of: usize, count| later(&self.forms[of].expanded(), &self.step, count);
        let state = self.state(|of, back| form(of, last - back));
        let image = self.image(&state, Expr::name(self.step.clone()) + whole(last));
        let steps =
            self.model.written_state().iter().zip(image).enumerate().map(|(of, (name, image))| {
                [image.named(format!("{name}({}+{})", self.step, last + 1)), form(of, last + 1)]
            });
        let starts =
            (self.first..=last).filter(|_| self.from.is_some()).flat_map(|step| self.at(step));
        Equations(starts.chain(steps).collect())
    }

    /// The start lies in the domain, and a state name in `if` stands for its start.
    fn theorem(&self, equations: &Equations) -> Theorem {
        let start = self.placed(&self.start(), whole(self.origin));
        let at_start =
            |condition: &Condition| condition.map(&mut |side| side.expanded().bind(&start));
        let condition = at_start(&self.model.with_past(self.premise.condition.clone()));
        let assumptions = Assumptions::new(Some(&self.model), &self.premise.with)
            .and(at_start(&self.model.domain))
            .and(condition);
        let equal = |[orbit, form]: &[Expr; 2]| {
            Condition::Compare(orbit.clone(), Relation::Eq, form.clone())
        };
        let premise = Premise { with: self.premise.with.clone(), ..Premise::default() };
        Theorem::under(&assumptions, &premise, Condition::all(equations.0.iter().map(equal)))
    }

    /// A refutation at the first step that a short search shows to be wrong.
    fn early_refutation(&self, context: &Context<'_>) -> Option<Judgement> {
        let steps =
            self.first.max(self.origin)..=self.first + self.model.longest_lag() + EARLY_STEPS;
        let each = steps.map(|step| Equations(self.at(step)));
        each.take_while(|equations| {
            equations.0.iter().all(|[orbit, _]| orbit.size() <= MAX_EARLY_SIZE)
        })
        .find_map(|equations| {
            let theorem = self.theorem(&equations);
            theorem.quick_exception(Direction::If, Condition::True)?;
            let ruling = theorem.decide(context);
            ruling.witness().map(|_| theorem.finding(&ruling, &equations))
        })
    }

    /// The finding, and whether it confirms the closed form.
    fn by_induction(&self, context: &Context<'_>) -> (Judgement, bool) {
        let equations = self.induction();
        let theorem = self.theorem(&equations);
        let ruling = theorem.decide(context);
        let finding = theorem.finding(&ruling, &equations);
        if !matches!(ruling.standing(), Standing::Holds(_)) {
            return (finding, false);
        }
        let method = "By induction: the closed form gives the first values, and the map takes it from each step to the next.";
        (
            if finding.strength == Some(Strength::Proved) {
                finding.continued(method)
            } else {
                finding
            },
            true,
        )
    }

    /// Papers number the starts of a lagged equation up to 0, or from 0.
    fn renumbered(&self) -> Option<Self> {
        let origin = self.model.longest_lag();
        (origin > self.origin && !self.model.is_forced()).then(|| Self { origin, ..self.clone() })
    }
}

impl Conclusion for Equations {
    fn extent(&self) -> &'static str {
        "at every step, for all values that meet the hypothesis"
    }

    fn state(&self, witness: &Witness) -> String {
        let differs = |[orbit, form]: &&[Expr; 2]| {
            witness.holds(&Condition::Compare(orbit.clone(), Relation::Eq, form.clone()))
                == Some(false)
        };
        let Some([orbit, form]) = self.0.iter().find(differs) else {
            return "the orbit has the closed form".into();
        };
        let [own, claimed] = [orbit, form].map(|side| shown_exact(&witness.value(side)));
        if own == claimed {
            let gap = shown_exact(&witness.value(&(orbit - form)));
            format!("the closed form misses {orbit} by {}", gap.trim_start_matches('-'))
        } else {
            format!("the equation gives {orbit} = {own}, and the closed form {claimed}")
        }
    }
}

impl Check for Solution {
    fn describe(&self) -> Prose {
        let model = &self.model;
        let forms =
            model.written_state().iter().zip(&self.forms).map(|(name, form)| {
                prose![Expr::name(format!("{name}({})", self.step)), " = ", form]
            });
        let starts = self.from.as_ref().map(|from| {
            let history = (0..self.forms.len()).flat_map(|of| model.history(of));
            prose![" from ", Prose::join(history.map(|position| &from[position]), ", ")]
        });
        let step = Expr::name(self.step.clone());
        let steps = Condition::Compare(step, Relation::Ge, whole(self.first));
        let forms = Prose::join(forms, " and ");
        prose![
            "The orbit",
            starts.unwrap_or_default(),
            " is ",
            forms,
            " for ",
            steps,
            self.premise.describe()
        ]
    }

    fn check(&self, context: &Context<'_>) -> Judgement {
        let (finding, is_confirmed) = self.by_induction(context);
        if is_confirmed && finding.strength != Some(Strength::Numerical) {
            return finding;
        }
        let label = format!("{} (oldest start at 0)", context.label);
        let other = self.renumbered().filter(|_| !is_confirmed);
        match other.map(|other| other.by_induction(&Context { label: &label, ..*context })) {
            Some((other, true)) => other.continued("The oldest start counts as step 0."),
            Some((other, false)) if !other.verdict.is_discrepancy() && finding.verdict.is_discrepancy() => {
                other.withdrawn().continued("The oldest start counts as step 0 here; with the latest as step 0 the closed form is false.")
            }
            _ => self.early_refutation(context).unwrap_or(finding),
        }
    }
}
