//! What the text of a formula refers to, found before any of it has a meaning.

use std::collections::BTreeSet;

use corrigenda_expr::{Call, Expr, ParseError, Scope, Syntax};

use crate::lags;
use crate::model::STEP;

/// The references of some texts. Their errors are left to the reading proper.
#[derive(Default)]
pub(crate) struct Uses {
    pub(crate) names: BTreeSet<String>,
    pub(crate) points: BTreeSet<String>,
    /// The names under `next`.
    pub(crate) advanced: BTreeSet<String>,
    /// Whether what is under `next` may need the whole map, as it does for several steps.
    pub(crate) advances_all: bool,
    /// Each name with an index in the past, and how many steps back that is.
    pub(crate) lags: BTreeSet<(String, usize)>,
    /// Whether they need the Jacobian.
    pub(crate) is_linearised: bool,
}

impl Uses {
    pub(crate) fn uses_map(&self) -> bool {
        self.is_linearised || self.advances_all || !self.advanced.is_empty()
    }

    pub(crate) fn formula(mut self, text: &str) -> Self {
        let _ = Syntax::parse(text).map(|syntax| syntax.formula(&mut self));
        self
    }

    pub(crate) fn condition(mut self, text: &str) -> Self {
        let _ = Syntax::parse(text).map(|syntax| syntax.condition(&mut self));
        self
    }
}

impl Scope for Uses {
    fn name(&mut self, name: &str) -> Result<Expr, String> {
        self.names.insert(name.to_owned());
        Ok(Expr::integer(0))
    }

    fn call(&mut self, call: &Call<'_>) -> Option<Result<Expr, Vec<ParseError>>> {
        let function = call.name.to_lowercase();
        let first = call.arguments.first().and_then(Syntax::as_name).map(str::to_owned);
        let names_point = match (function.as_str(), call.arguments.len()) {
            ("next", _) => {
                let mut inner = Self::default();
                for argument in call.arguments {
                    let _ = argument.formula(&mut inner);
                }
                self.advances_all |= call.arguments.len() > 1 || inner.uses_map();
                self.is_linearised |= inner.is_linearised;
                self.advanced.extend(inner.names.iter().cloned());
                self.names.extend(inner.names);
                self.points.extend(inner.points);
                self.lags.extend(inner.lags);
                return Some(Ok(Expr::integer(0)));
            }
            ("jacobian", 3) | ("charpoly", 2) | ("trace" | "det" | "radius", 1) | ("at", 2) => true,
            ("jacobian" | "charpoly" | "trace" | "det" | "diff", _) => false,
            _ => {
                if let Some(offset) = lags::index(call).and_then(|it| lags::offset(&it, STEP)) {
                    self.names.insert(call.name.to_owned());
                    let back = (call.name.to_owned(), offset.unsigned_abs() as usize);
                    self.lags.extend((offset < 0).then_some(back));
                }
                return Some(Ok(Expr::integer(0)));
            }
        };
        self.is_linearised |= !matches!(function.as_str(), "at" | "diff");
        self.points.extend(first.filter(|_| names_point));
        for argument in &call.arguments[usize::from(names_point)..] {
            let _ = argument.formula(self);
        }
        Some(Ok(Expr::integer(0)))
    }
}
