//! Equations of higher order. Each past value that the map needs is one more state variable, named
//! like `x(n-1)`, whose next value is the variable that it remembers.

use std::collections::BTreeMap;

use corrigenda_expr::{Call, Condition, Expr, Name, Scope};

use crate::model::STEP;
use crate::resolver::all;
use crate::{List, Model, Names, Resolver, Text};

/// A past value of a state variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lag {
    /// The position of the written variable.
    pub of: usize,
    /// How many steps ago it had this value.
    pub steps: usize,
}

pub(crate) fn lag_name(name: &str, steps: usize) -> Name {
    if steps == 0 { name.into() } else { format!("{name}({STEP}-{steps})").into() }
}

/// A key like `x[n - 1]` or `x(n)`, spelt as the variable's name is.
pub(crate) fn respelt(key: &str) -> String {
    if !key.ends_with([')', ']']) {
        return key.to_owned();
    }
    let key = key.replace(' ', "").replace('−', "-").replace('[', "(").replace(']', ")");
    key.trim_end_matches("(n)").to_owned()
}

struct AnyName;

impl Scope for AnyName {
    fn name(&mut self, name: &str) -> Result<Expr, String> {
        Ok(Expr::name(name))
    }
}

/// The only argument of a call, with its names unread.
pub(crate) fn index(call: &Call<'_>) -> Option<Expr> {
    let [argument] = call.arguments else { return None };
    argument.formula(&mut AnyName).ok()
}

/// The whole number k, if the index is `step + k`.
pub(crate) fn offset(index: &Expr, step: &str) -> Option<i32> {
    (index.derivative(step).constant()?.integer()? == 1).then_some(())?;
    index.bind(&[(step.into(), Expr::integer(0))]).constant()?.integer()
}

/// One item for each written variable, extended to the lags by repeating it.
pub(crate) fn repeated<T: Clone>(mut written: Vec<T>, lags: &[Lag]) -> Vec<T> {
    for lag in lags {
        written.push(written[lag.of].clone());
    }
    written
}

impl Model {
    /// The state variables that the file lists. The rest of `state` are their [`lags`](Self::lags).
    pub fn written_state(&self) -> &[Name] {
        &self.state[..self.state.len() - self.lags.len()]
    }

    /// What the state variable at `position` holds. A written one is its own value 0 steps ago.
    pub fn lag(&self, position: usize) -> Lag {
        match position.checked_sub(self.written_state().len()) {
            Some(index) => self.lags[index],
            None => Lag { of: position, steps: 0 },
        }
    }

    /// The positions of the values of the written variable at `of`, oldest first.
    pub fn history(&self, of: usize) -> Vec<usize> {
        (0..self.state.len()).rev().filter(|&position| self.lag(position).of == of).collect()
    }

    /// The most steps that the map looks back.
    pub fn longest_lag(&self) -> usize {
        self.lags.iter().map(|lag| lag.steps).max().unwrap_or(0)
    }

    /// A condition on the state, with the same for its past values: `x > 0` gains `x(n-1) > 0`.
    ///
    /// Each part of an `and` goes back as far as all its variables are remembered. A part that names
    /// a past value itself stays as it is.
    pub fn with_past(&self, condition: Condition) -> Condition {
        if self.lags.is_empty() {
            return condition;
        }
        let earlier = |part: &Condition, steps: usize| {
            let names = part.names();
            let spoken = self.state.iter().filter(|name| names.contains(*name));
            let past = spoken.map(|name| {
                let past = lag_name(name, steps);
                self.state.contains(&past).then(|| (name.clone(), Expr::name(past)))
            });
            let mut past = past.collect::<Option<Vec<_>>>().filter(|past| !past.is_empty())?;
            past.push((STEP.into(), Expr::name(STEP) - Expr::integer(steps as i64)));
            Some(part.map(&mut |side| side.expanded().bind(&past)))
        };
        let parts = condition.into_conjuncts();
        let past = (1..=self.longest_lag())
            .flat_map(|steps| parts.iter().filter_map(move |part| earlier(part, steps)));
        Condition::all(parts.iter().cloned().chain(past))
    }

    /// Adds the variables for `depths`, which gives each written one its longest lag.
    pub(crate) fn remember(&mut self, depths: &BTreeMap<usize, usize>) {
        for (&of, &depth) in depths {
            for steps in 1..=depth {
                self.state.push(lag_name(&self.state[of], steps));
                self.lags.push(Lag { of, steps });
            }
        }
    }

    /// The next values of the lags.
    pub(crate) fn shifts(&self) -> impl Iterator<Item = Expr> {
        self.lags.iter().map(|lag| Expr::name(lag_name(&self.state[lag.of], lag.steps - 1)))
    }

    /// The variable that holds the value of `name` so many steps ago, or why there is none.
    pub(crate) fn past(&self, name: &str, steps: usize) -> Result<Expr, String> {
        let past = lag_name(name, steps);
        if self.state.contains(&past) {
            return Ok(Expr::name(past));
        }
        Err(format!(
            "the map does not look back as far as `{past}`, so that is no part of the state: \
             move the formula forward with `next`"
        ))
    }
}

impl Resolver<'_> {
    /// The whole state from one entry for each written variable.
    pub(crate) fn starts(
        &mut self,
        model: &Model,
        list: &List<Text>,
        names: &mut Names<'_>,
    ) -> Option<Vec<Expr>> {
        let written = model.written_state();
        let entry = |of: usize| {
            let history = model.history(of).into_iter().map(|position| &*model.state[position]);
            match &history.collect::<Vec<&str>>()[..] {
                [only] => (*only).to_owned(),
                several => format!("[{}]", several.join(", ")),
            }
        };
        let form = (0..written.len()).map(entry).collect::<Vec<_>>().join(", ");
        let fix = format!("write the start as [{form}]");
        if model.lags.is_empty() {
            self.length(
                list,
                written.len(),
                &format!("the state has {} component(s)", written.len()),
            )?;
        } else if list.len() != written.len() {
            return self.fail(
                list.span(),
                format!("a lagged variable has a list of starts, oldest first: {fix}"),
            );
        }
        let mut state = vec![Expr::integer(0); model.state.len()];
        all(list.iter().enumerate().map(|(of, entry)| {
            let (history, name) = (model.history(of), &written[of]);
            if entry.items().len() != history.len() {
                let message = match history.len() {
                    1 => format!("`{name}` has no lag, so it has one start: {fix}"),
                    count => format!("`{name}` needs {count} starts, oldest first: {fix}"),
                };
                return self.fail(entry.span(), message);
            }
            let values = all(entry.items().iter().map(|text| self.formula(text, names)))?;
            history.into_iter().zip(values).for_each(|(position, value)| state[position] = value);
            Some(())
        }))?;
        Some(state)
    }
}
