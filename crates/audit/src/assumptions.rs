//! What a claim assumes. Every family of claims asks here, so that none drops a part.

use corrigenda_expr::{Condition, Expr, Name, Relation};
use corrigenda_paper::{Bindings, Model};
use corrigenda_prove::{Implication, Witness};

/// The model's `assume`, `domain` and `period`, and a claim's `with` and standing conditions.
#[derive(Clone)]
pub(crate) struct Assumptions<'a> {
    model: Option<&'a Model>,
    with: &'a [(Name, Expr)],
    standing: Condition,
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
    /// The file states no period.
    Unstated,
}

impl<'a> Assumptions<'a> {
    pub(crate) fn new(model: Option<&'a Model>, with: &'a [(Name, Expr)]) -> Self {
        Self { model, with, standing: Condition::True }
    }

    /// With one more standing condition, such as a point's `when`.
    pub(crate) fn and(self, condition: Condition) -> Self {
        Self { standing: Condition::all([self.standing, condition]), ..self }
    }

    /// The statement that `conclusion` holds under the assumptions. `condition` is the rest of what
    /// the claim mentions.
    pub(crate) fn implying(&self, conclusion: Condition, condition: &Condition) -> Implication {
        let mut statement = Implication {
            fixed: self.with.to_vec(),
            hypothesis: self.standing.clone(),
            conclusion,
            ..Implication::default()
        };
        if let Some(model) = self.model {
            let parts = [&self.standing, &statement.conclusion, condition];
            let mut names = parts.into_iter().flat_map(Condition::names);
            let is_general = names.any(|name| model.state.contains(&name));
            let domain = if is_general { model.domain.clone() } else { Condition::True };
            statement.hypothesis =
                Condition::all([model.assume.clone(), domain, statement.hypothesis]);
            statement.order = model.parameters.iter().chain(&model.state).cloned().collect();
            statement.counters = model.step().into_iter().collect();
        }
        statement
    }

    /// The assumptions on the parameters that certainly fail at `values`, in exact arithmetic.
    pub(crate) fn broken_at(&self, values: &Bindings) -> Vec<Condition> {
        let assume = self.model.map(|model| model.assume.clone()).unwrap_or_default();
        let point = Witness::new(values.clone());
        let parts = Condition::all([assume, self.standing.clone()]).into_conjuncts().into_iter();
        parts.filter(|part| point.holds(&part.bind(self.with)) == Some(false)).collect()
    }

    /// The model's `period`, checked at the values of `with`.
    pub(crate) fn forcing(&self) -> Forcing {
        let Some((model, step)) = self
            .model
            .filter(|model| model.is_forced())
            .and_then(|model| Some((model, model.step()?)))
        else {
            return Forcing::Repeats(1);
        };
        let Some(period) = model.period else { return Forcing::Unstated };
        let later = [(step.clone(), Expr::name(step) + Expr::integer(period as i64))];
        let same = |formula: &Expr| {
            Condition::Compare(formula.bind(&later), Relation::Eq, formula.clone())
        };
        let statement = self.implying(Condition::all(model.map.iter().map(same)), &Condition::True);
        if statement.counterexample().is_some() {
            Forcing::Contradicts(period)
        } else if model.map.iter().all(|formula| {
            corrigenda_prove::multiplied_out(&(formula.bind(&later) - formula).bind(self.with))
                .is(0)
        }) {
            Forcing::Repeats(period)
        } else {
            Forcing::Unverified(period)
        }
    }
}
