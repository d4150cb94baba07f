//! Formulas at other steps: `x(n-1)`, and `next(f, k)`.

use corrigenda_expr::{Call, Expr, Name, ParseError, Scope, Syntax};

use crate::model::STEP;
use crate::names::{Lowered, fail};
use crate::{Bindings, Model, Names, lags, limits};

impl Names<'_> {
    /// The meaning of a call like `x(n-1)`; `None` if it is not a name with an index.
    pub(crate) fn indexed(&mut self, call: &Call<'_>) -> Option<Lowered<Expr>> {
        let (model, name, index) = (self.model()?, call.name, lags::index(call)?);
        let meaning = self.name(name).ok()?;
        let is_state = model.state.iter().any(|state| **state == *name);
        let is_defined = model.definitions.iter().any(|(defined, _)| **defined == *name);
        let result = match lags::offset(&index, STEP) {
            _ if !index.mentions(STEP) => {
                let letter =
                    index.names().pop_first().filter(|it| is_state && !self.is_declared(it))?;
                lags::offset(&index, &letter)?;
                let index = index.bind(&[(letter, Expr::name(STEP))]);
                Err(format!("the step is called `{STEP}`: write `{name}({index})`"))
            }
            _ if model.step().is_none() => Err(format!(
                "`{STEP}` is declared, so it is not the step: rename it, or for a product write `{name}*(…)`"
            )),
            None if is_state => Err(format!(
                "a lag is a whole number of steps, as in `{name}(n-1)`; for a product write `{name}*(…)`"
            )),
            None => return None,
            Some(0) if is_state || is_defined => Ok(meaning),
            Some(ahead @ 1..) if is_state => {
                let count = if ahead == 1 { String::new() } else { format!(", {ahead}") };
                Err(format!(
                    "`{name}({index})` lies in the future: the map gives `{name}(n+1)` from `{name}(n)` \
                     and earlier values. Lower every index, or write `next({name}{count})`"
                ))
            }
            Some(back) if is_state => model.past(name, back.unsigned_abs() as usize),
            Some(_) if is_defined && model.state.iter().any(|state| meaning.mentions(state)) => {
                Err(format!(
                    "`{name}` depends on the state, so it takes no lag: write it out with the lags of the state"
                ))
            }
            Some(shift) if is_defined => {
                let value = meaning.expanded().bind(&[(STEP.into(), index)]);
                Ok(value.named(format!("{name}({STEP}{shift:+})")))
            }
            Some(_) => Err(format!(
                "`{name}` is not a state variable, so it is the same at every step: write `{name}`, or for a product `{name}*(…)`"
            )),
        };
        Some(result.map_err(|message| vec![ParseError::new(call.span.clone(), message)]))
    }

    /// The formula one step later, or `count` steps.
    pub(crate) fn next(
        &mut self,
        model: &Model,
        argument: &Syntax,
        count: Option<&Syntax>,
    ) -> Lowered<Expr> {
        let formula = argument.formula(self)?;
        let steps = count.map_or(Ok(1), |count| self.index(count, 0, limits::STEPS_AHEAD))?;
        let label = match steps {
            1 => format!("next({formula})"),
            _ => format!("next({formula}, {steps})"),
        };
        let image = |(name, own): (&Name, &Expr)| {
            (name.clone(), self.images.get(name).unwrap_or(own).clone())
        };
        let images: Bindings = model.state.iter().zip(&model.map).map(image).collect();
        let is_bare = |(name, _): &&(Name, Expr)| steps == 1 && formula == Expr::name(name.clone());
        if let Some((name, image)) = images.iter().find(is_bare) {
            let is_within_map = self.images.contains_key(name);
            return Ok(if is_within_map { image.clone() } else { image.clone().named(label) });
        }
        // A definition's name would stand for its value now, so all are written out.
        let mut later: Bindings =
            images.into_iter().map(|(name, image)| (name, image.expanded())).collect();
        let step = model.step().filter(|_| !self.declares_step);
        later.extend(step.map(|step| (step.clone(), Expr::name(step) + Expr::integer(1))));
        let mut value = formula.expanded();
        for _ in 0..steps {
            value = value.bind(&later);
            if let Some(excess) = value.excess(self.derived_size()) {
                return fail(count.unwrap_or(argument), excess);
            }
        }
        Ok(value.named(label))
    }
}
