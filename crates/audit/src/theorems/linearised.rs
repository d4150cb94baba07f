//! A fixed point with its Jacobian: its class and multipliers at given values.

use corrigenda_dynamics::{Multiplier, eigenvalues};
use corrigenda_expr::{Expr, Matrix, Name};
use corrigenda_paper::{Bindings, Model, Point};
use corrigenda_prove::{Class, Multipliers, Witness};
use nalgebra::DMatrix;

use super::verdict::Conclusion;
use crate::Prose;
use crate::assumptions::{Assumptions, Forcing};
use crate::digits::{decimals, shown, tuple};

/// The longest period of forcing over which Jacobians are multiplied as formulas.
const MAX_PERIOD: usize = 12;

pub(crate) fn class_name(class: Class) -> &'static str {
    match class {
        Class::Sink => "a sink",
        Class::Source => "a source",
        Class::Saddle => "a saddle",
        Class::NonHyperbolic => "non-hyperbolic",
        _ => "of another class",
    }
}

pub(crate) struct Linearised {
    name: Name,
    at: Vec<Expr>,
    pub(crate) matrix: Matrix,
    pub(crate) multipliers: Multipliers,
}

impl Linearised {
    /// If the Jacobian changes with the step, the matrix is its product over one period;
    /// there is none unless the model states a short period.
    pub(crate) fn new(model: &Model, point: &Point, with: &Bindings) -> Option<Self> {
        let mut matrix = model.jacobian_at(point);
        if let Some(step) = model.step().filter(|_| model.is_forced()) {
            let varies = matrix.iter().flatten().any(|entry| entry.simplified().mentions(&step));
            let period = match Assumptions::new(Some(model), with).forcing() {
                _ if !varies => 1,
                Forcing::Repeats(period) | Forcing::Unverified(period) if period <= MAX_PERIOD => {
                    period
                }
                _ => return None,
            };
            let at_step = |n: usize| -> Matrix {
                let value = [(step.clone(), Expr::integer(n as i64))];
                matrix
                    .iter()
                    .map(|row| row.iter().map(|entry| entry.bind(&value)).collect())
                    .collect()
            };
            matrix = (0..period).map(at_step).reduce(|earlier, later| product(&later, &earlier))?;
        }
        let multipliers = Multipliers::of(&matrix);
        Some(Self { name: point.name.clone(), at: point.at.clone(), matrix, multipliers })
    }

    /// The multipliers in floating point, largest first. They are shown, and decide nothing.
    pub(crate) fn multipliers_at(&self, witness: &Witness) -> Vec<Multiplier> {
        let size = self.matrix.len();
        let numbers =
            DMatrix::from_fn(size, size, |i, j| witness.value(&self.matrix[i][j]).to_f64());
        eigenvalues(&numbers).unwrap_or_default()
    }
}

fn product(a: &Matrix, b: &Matrix) -> Matrix {
    let entry = |row: &[Expr], j: usize| row.iter().zip(b).map(|(x, other)| x * &other[j]).sum();
    a.iter().map(|row| (0..b.len()).map(|j| entry(row, j)).collect()).collect()
}

/// Rounding noise below the digits shown is dropped.
fn clean(value: f64) -> f64 {
    if value.abs() < 5e-7 { 0.0 } else { value }
}

fn complex(value: &Multiplier) -> String {
    let (real, imaginary) = (shown(clean(value.re)), clean(value.im));
    match imaginary {
        0.0 => real,
        _ => format!(
            "{real} {} {}i",
            if imaginary < 0.0 { '-' } else { '+' },
            shown(imaginary.abs())
        ),
    }
}

impl Conclusion for Linearised {
    fn state(&self, witness: &Witness) -> String {
        let class = self.multipliers.class_at(witness).map_or("in another class", class_name);
        format!("{} is {class}", self.name)
    }

    fn facts(&self, witness: &Witness) -> Vec<(String, Prose)> {
        let numbers = |row: &[Expr]| {
            tuple(&row.iter().map(|entry| witness.value(entry).to_f64()).collect::<Vec<_>>())
        };
        let (class, multipliers) =
            (self.multipliers.class_at(witness), self.multipliers_at(witness));
        let modulus = |value: &Multiplier| match shown(clean(value.norm())) {
            one if one == "1" && class != Some(Class::NonHyperbolic) => decimals(value.norm(), 12),
            other => other,
        };
        let items = [
            ("Point", Some(numbers(&self.at).into())),
            (
                "Jacobian, by rows",
                Some(Prose::join(self.matrix.iter().map(|row| numbers(row)), ", ")),
            ),
            ("Multipliers", Some(Prose::join(multipliers.iter().map(complex), ", "))),
            ("Moduli", Some(Prose::join(multipliers.iter().map(modulus), ", "))),
            (
                "Class (certified)",
                class.map(|class| class_name(class).trim_start_matches("a ").into()),
            ),
        ];
        let filled = |(label, text): (&str, Option<Prose>)| {
            Some((label.into(), text.filter(|text| !text.is_empty())?))
        };
        items.into_iter().filter_map(filled).collect()
    }

    fn is_readable(&self) -> bool {
        false
    }
}
