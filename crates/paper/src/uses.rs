//! What the text of a formula refers to, found before any of it has a meaning.

use std::collections::BTreeSet;

use corrigenda_expr::{Call, Expr, ParseError, Scope, Syntax};

/// The references of some texts. Their errors are left to the reading proper.
#[derive(Default)]
pub(crate) struct Uses {
    pub(crate) names: BTreeSet<String>,
    pub(crate) points: BTreeSet<String>,
    /// The states under `next`.
    pub(crate) images: BTreeSet<String>,
    /// Whether they need the Jacobian.
    pub(crate) is_linearised: bool,
}

impl Uses {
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
                self.images.extend(first);
                return Some(Ok(Expr::integer(0)));
            }
            ("jacobian", 3) | ("charpoly", 2) | ("trace" | "det" | "radius", 1) | ("at", 2) => true,
            ("jacobian" | "charpoly" | "trace" | "det" | "diff", _) => false,
            _ => return Some(Ok(Expr::integer(0))),
        };
        self.is_linearised |= !matches!(function.as_str(), "at" | "diff");
        self.points.extend(first.filter(|_| names_point));
        for argument in &call.arguments[usize::from(names_point)..] {
            let _ = argument.formula(self);
        }
        Some(Ok(Expr::integer(0)))
    }
}
