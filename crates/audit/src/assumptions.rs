//! What a claim assumes. Every family of claims asks here, so that none drops a part.

use std::collections::BTreeSet;

use corrigenda_expr::{Condition, Expr, Name, Relation};
use corrigenda_paper::{Bindings, Model, Point};
use corrigenda_prove::{Implication, Witness};

use crate::steps;

/// The named points at which a claim about all states is tried. Each costs a short search.
const MAX_RESTS: usize = 8;

/// The model's `assume`, `domain` and `period`, and a claim's `with` and standing conditions.
#[derive(Clone)]
pub(crate) struct Assumptions<'a> {
    model: Option<&'a Model>,
    with: &'a [(Name, Expr)],
    standing: Condition,
    points: Vec<&'a Point>,
    step: Option<Name>,
}

/// What is assumed beyond a statement's own hypothesis. A proof may do without it; a
/// counterexample must meet it.
#[derive(Clone, Default)]
pub(crate) struct Tacit {
    /// That the domain holds a state, where that restricts the parameters.
    pub(crate) domain: Condition,
    /// The assumptions that mention the step, and so are made for every step.
    pub(crate) always: Condition,
    /// The model's parameters.
    pub(crate) parameters: Vec<Name>,
    /// The step index, unless `n` means something else.
    pub(crate) step: Option<Name>,
    /// What a counterexample should meet if it can, most important first: that its points lie in
    /// the domain, and that its parameters have their usual signs.
    pub(crate) typical: [Condition; 2],
    /// Ways for the state to be at rest, if the claim is about all states. A strict inequality, as for
    /// a Lyapunov function, often fails there and nowhere else.
    pub(crate) rests: Vec<Condition>,
    /// The coordinates of the points that the claim uses, as far as they can be undefined. A Jacobian
    /// that is constant does not mention them.
    pub(crate) coordinates: Vec<Expr>,
    /// The points that the claim uses and that have no formula.
    pub(crate) implicit: Vec<Point>,
}

/// How the map depends on the step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Forcing {
    /// It repeats after this many steps, for all states and open parameters; 1 if it never changes.
    Repeats(usize),
    /// The file states this period, and the map does not repeat after it.
    Contradicts(usize),
    /// The file states this period, and it could be neither shown nor disproved.
    Unverified(usize),
    /// The file states no period, and the map's form shows none.
    Unstated,
}

impl Tacit {
    /// The condition at every step, as far as the prover can be told.
    pub(crate) fn written_out(&self, condition: &Condition, with: &[(Name, Expr)]) -> Condition {
        self.step
            .as_ref()
            .map_or_else(|| condition.clone(), |step| steps::written_out(condition, step, with))
    }

    /// Whether the condition holds at every step; `None` if that is not certain.
    pub(crate) fn holds_always(&self, condition: &Condition, point: &Witness) -> Option<bool> {
        match self.step.as_ref().filter(|step| condition.names().contains(*step)) {
            Some(step) => steps::holds_always(condition, step, point),
            None => point.holds(condition),
        }
    }

    /// The condition at a step at which it is false at `point`, if one is found.
    pub(crate) fn at_failing_step(
        &self,
        condition: &Condition,
        point: &Witness,
    ) -> Option<Condition> {
        let step = self.step.as_ref()?;
        Some(steps::at_step(condition, step, steps::failing_step(condition, step, point)?))
    }

    /// Whether the condition is false at `point` beyond all steps that are searched.
    pub(crate) fn fails_far_out(&self, condition: &Condition, point: &Witness) -> bool {
        self.step.as_ref().is_some_and(|step| steps::fails_far_out(condition, step, point))
    }

    /// The parts of a condition that mention the step.
    pub(crate) fn timed(&self, condition: &Condition) -> Condition {
        let is_timed =
            |part: &Condition| self.step.as_ref().is_some_and(|step| part.names().contains(step));
        Condition::all(condition.clone().into_conjuncts().into_iter().filter(is_timed))
    }
}

impl<'a> Assumptions<'a> {
    pub(crate) fn new(model: Option<&'a Model>, with: &'a [(Name, Expr)]) -> Self {
        Self {
            model,
            with,
            standing: Condition::True,
            points: Vec::new(),
            step: model.and_then(Model::step),
        }
    }

    /// With one more standing condition.
    pub(crate) fn and(self, condition: Condition) -> Self {
        Self { standing: Condition::all([self.standing, condition]), ..self }
    }

    /// With points that the claim uses, which are assumed to exist.
    pub(crate) fn using(mut self, points: impl IntoIterator<Item = &'a Point>) -> Self {
        for point in points {
            self.points.push(point);
            self = self.and(point.when.clone());
        }
        self
    }

    /// With names that the claim declares itself. If `n` is one, it is a real number like the rest.
    pub(crate) fn declaring(self, names: &[Name]) -> Self {
        Self { step: self.step.filter(|step| !names.contains(step)), ..self }
    }

    /// The statement that `conclusion` holds under the assumptions, and those that it leaves tacit.
    /// `condition` is the rest of what the claim mentions.
    pub(crate) fn implying(
        &self,
        conclusion: Condition,
        condition: &Condition,
    ) -> (Implication, Tacit) {
        let mut statement = Implication {
            fixed: self.with.to_vec(),
            hypothesis: self.standing.clone(),
            conclusion,
            ..Implication::default()
        };
        let Some(model) = self.model else { return (statement, Tacit::default()) };
        let parts = [&self.standing, &statement.conclusion, condition];
        let used: BTreeSet<Name> = parts.into_iter().flat_map(Condition::names).collect();
        let is_general = model.state.iter().any(|name| used.contains(name));
        let (spoken, domain) = match is_general {
            true => (model.domain.clone(), Condition::True),
            false => (Condition::True, restricting_domain(model)),
        };
        statement.hypothesis = Condition::all([model.assume.clone(), spoken, statement.hypothesis]);
        statement.order = model.parameters.iter().chain(&model.state).cloned().collect();
        statement.counters = self.step.iter().cloned().collect();

        let typical = [self.points_in_domain(model), self.usual_signs(model, &used)];
        let mut tacit = Tacit {
            domain,
            always: Condition::True,
            parameters: model.parameters.clone(),
            step: self.step.clone(),
            typical,
            coordinates: self.coordinates(),
            implicit: self.implicit(),
            rests: if is_general { rests(model) } else { Vec::new() },
        };
        let existence = self.points.iter().map(|point| point.when.clone());
        tacit.always = tacit.timed(&Condition::all(existence.chain([model.assume.clone()])));
        (statement, tacit)
    }

    /// The coordinates of the points in use, as far as they can be undefined.
    pub(crate) fn coordinates(&self) -> Vec<Expr> {
        let all = self.points.iter().flat_map(|point| &point.at);
        all.filter(|coordinate| !coordinate.hazards().is_empty()).cloned().collect()
    }

    /// The `when` of one point may bring in another.
    fn implicit(&self) -> Vec<Point> {
        let mentioned = self.standing.names();
        let is_used = |point: &&Point| point.unknowns().iter().any(|name| mentioned.contains(name));
        self.model.iter().flat_map(|model| &model.points).filter(is_used).cloned().collect()
    }

    /// A point on the edge of an open domain, like the origin for `x > 0`, counts as inside.
    fn points_in_domain(&self, model: &Model) -> Condition {
        let closed =
            model.domain.clone().into_conjuncts().into_iter().filter_map(|part| match part {
                Condition::Compare(left, Relation::Lt | Relation::Le, right)
                | Condition::Compare(right, Relation::Gt | Relation::Ge, left) => {
                    Some(Condition::Compare(left, Relation::Le, right))
                }
                _ => None,
            });
        let closed = Condition::all(closed);
        Condition::all(self.points.iter().map(|point| closed.bind(&model.state_at(point))))
    }

    /// The sign that each parameter has in the model's `values`; positive if it has none there.
    fn usual_signs(&self, model: &Model, used: &BTreeSet<Name>) -> Condition {
        let is_open = |name: &&Name| {
            used.contains(*name) && self.with.iter().all(|(given, _)| given != *name)
        };
        Condition::all(model.parameters.iter().filter(is_open).map(|name| {
            let name = Expr::name(name.clone());
            let is_negative = name.bind(&model.values).value::<f64>() < 0.0;
            Condition::Compare(
                name,
                if is_negative { Relation::Lt } else { Relation::Gt },
                Expr::integer(0),
            )
        }))
    }

    /// The assumptions on the parameters that certainly fail at `values`, in exact arithmetic.
    pub(crate) fn broken_at(&self, values: &Bindings) -> Vec<Condition> {
        let assume = self.model.map(|model| model.assume.clone()).unwrap_or_default();
        let (point, tacit) =
            (Witness::new(values.clone()), Tacit { step: self.step.clone(), ..Tacit::default() });
        let parts = Condition::all([assume, self.standing.clone()]).into_conjuncts().into_iter();
        parts
            .filter(|part| tacit.holds_always(&part.bind(self.with), &point) == Some(false))
            .collect()
    }

    /// The model's `period`, checked at the values of `with`; or else the one that its form shows.
    pub(crate) fn forcing(&self) -> Forcing {
        let Some((model, step)) =
            self.model.filter(|model| model.is_forced()).zip(self.step.as_ref())
        else {
            return Forcing::Repeats(1);
        };
        let map: Vec<Expr> = model.map.iter().map(|formula| formula.bind(self.with)).collect();
        let shown = steps::period(&map, step)
            .or_else(|| steps::period(&map.iter().map(Expr::simplified).collect::<Vec<_>>(), step));
        let Some(stated) = model.period else {
            return shown.map_or(Forcing::Unstated, Forcing::Repeats);
        };
        if shown.is_some_and(|period| stated.is_multiple_of(period)) {
            return Forcing::Repeats(stated);
        }
        let later = [(step.clone(), Expr::name(step.clone()) + Expr::integer(stated as i64))];
        let same = |formula: &Expr| {
            Condition::Compare(formula.bind(&later), Relation::Eq, formula.clone())
        };
        let (repeats, _) =
            self.implying(Condition::all(model.map.iter().map(same)), &Condition::True);
        let differences = map.iter().map(|formula| formula.bind(&later) - formula);
        let vanishes_at = |difference: &Expr, n: usize| {
            corrigenda_prove::multiplied_out(
                &difference.bind(&[(step.clone(), Expr::integer(n as i64))]),
            )
            .is(0)
        };
        let fails_at = |n: i64| {
            let conclusion = steps::at_step(&repeats.conclusion, step, n);
            Implication { conclusion, ..repeats.clone() }.counterexample().is_some()
        };
        if repeats.counterexample().is_some() || (0..steps::FIRST_STEPS as i64).any(fails_at) {
            Forcing::Contradicts(stated)
        } else if shown.is_some_and(|period| {
            differences.clone().all(|difference| (0..period).all(|n| vanishes_at(&difference, n)))
        }) {
            Forcing::Repeats(stated)
        } else {
            Forcing::Unverified(stated)
        }
    }
}

/// That the state is one of the named points, or any that the map leaves as it is.
fn rests(model: &Model) -> Vec<Condition> {
    let state_is = |values: &[Expr]| {
        let equation = |(name, value): (&Name, &Expr)| {
            Condition::Compare(Expr::name(name.clone()), Relation::Eq, value.clone())
        };
        Condition::all(model.state.iter().zip(values).map(equation))
    };
    let explicit = model.points.iter().filter(|point| point.implicit.is_none());
    let named = explicit.take(MAX_RESTS).map(|point| state_is(&point.at));
    named.chain([state_is(&model.map)]).collect()
}

/// The parts of the domain that mention a parameter, and those tied to them through a state.
fn restricting_domain(model: &Model) -> Condition {
    let parts = model.domain.clone().into_conjuncts();
    let mut tied: BTreeSet<Name> = model.parameters.iter().cloned().collect();
    for _ in &parts {
        for names in parts.iter().map(Condition::names) {
            if !names.is_disjoint(&tied) {
                tied.extend(names);
            }
        }
    }
    Condition::all(parts.into_iter().filter(|part| !part.names().is_disjoint(&tied)))
}
